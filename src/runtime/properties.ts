// Enforces a contract on a field or accessor, as far as each decorator mode allows.

import { enforce, type Contract } from './contract.js';
import { declareField } from './declarations.js';
import type { Key } from './modes.js';
import { classNameOf } from './wording.js';
import { isCallable, wrap, type Callable } from './wrapping.js';

/** A property descriptor, without the built-in type's `any`. */
export interface Descriptor {
  readonly value?: unknown;
  readonly get?: unknown;
  readonly set?: unknown;
  readonly configurable?: boolean;
}

type Test = (receiver: unknown, value: unknown) => void;

/** Returns the replacement that a standard decorator of this kind gives back. */
export function decorateStandardProperty(contract: Contract, target: unknown, context: DecoratorContext): unknown {
  if (context.kind === 'class' || context.kind === 'method') throw misplaced();
  const test = testOf(contract, context.name);
  function init(this: unknown, value: unknown): unknown {
    test(this, value);
    return value;
  }

  switch (context.kind) {
    case 'getter':
      return testingResult(target, test);
    case 'setter':
      return testingArgument(target, test);
    case 'accessor':
      // An `accessor` is passed as its getter and setter.
      return { init, set: testingArgument((target as Descriptor).set, test) };
    case 'field':
      if (!context.private) {
        context.addInitializer(function () {
          // `this` is the instance, or the class of a static field.
          watchField(contract, this as object, context.name);
        });
      }
      return init;
  }
}

/** Returns the new descriptor of an accessor. A field has none, so its owner is changed instead. */
export function decorateLegacyProperty(
  contract: Contract,
  owner: object,
  key: Key | undefined,
  descriptor: Descriptor | undefined,
): Descriptor | undefined {
  if (key === undefined || isCallable(descriptor?.value)) throw misplaced();
  const test = testOf(contract, key);
  if (descriptor?.set) return { ...descriptor, set: testingArgument(descriptor.set, test) };
  if (descriptor?.get) return { ...descriptor, get: testingResult(descriptor.get, test) };

  if (!isCallable(owner)) declareField(owner, { key, contract });
  if (isCallable(owner) && Object.getOwnPropertyDescriptor(owner, key)) watchField(contract, owner, key);
  else awaitFirstWrite(contract, owner, key);
  return undefined;
}

/** Tests an own field's value, and turns it into an enumerable accessor that tests each later write. */
export function watchField(contract: Contract, holder: object, key: Key): void {
  const descriptor: Descriptor | undefined = Object.getOwnPropertyDescriptor(holder, key);
  if (!descriptor) return;
  const test = testOf(contract, key);
  let value: unknown = Reflect.get(holder, key);
  test(holder, value);
  if (!descriptor.configurable) return;

  if (descriptor.set) {
    Object.defineProperty(holder, key, { set: testingArgument(descriptor.set, test) });
    return;
  }
  Object.defineProperty(holder, key, {
    get: () => value,
    set(this: object, next: unknown): void {
      test(this, next);
      // As with a plain field, writing through an heir, such as a subclass, gives it a field of its own.
      if (!Object.getOwnPropertyDescriptor(this, key)) createField(contract, this, key, next);
      else value = next;
    },
  });
}

/** A field that is created by assignment passes through a setter on its prototype. */
function awaitFirstWrite(contract: Contract, owner: object, key: Key): void {
  const earlier: Descriptor | undefined = Object.getOwnPropertyDescriptor(owner, key);
  const test = testOf(contract, key);
  Object.defineProperty(owner, key, {
    configurable: true,
    set(this: object, value: unknown): void {
      test(this, value);
      if (!isCallable(earlier?.set)) {
        createField(contract, this, key, value);
        return;
      }
      earlier.set.call(this, value);
      watchField(contract, this, key);
    },
  });
}

function createField(contract: Contract, holder: object, key: Key, value: unknown): void {
  Object.defineProperty(holder, key, { value, configurable: true, enumerable: true, writable: true });
  watchField(contract, holder, key);
}

function testOf(contract: Contract, key: Key): Test {
  return (receiver, value) => {
    enforce([contract], value, (path) => `'${String(key)}${path}' of ${classNameOf(receiver) ?? 'an object'}`);
  };
}

function testingArgument(setter: unknown, test: Test): Callable {
  if (!isCallable(setter)) throw misplaced();
  return wrap(setter, {
    before: (receiver, [value]) => {
      test(receiver, value);
    },
  });
}

function testingResult(getter: unknown, test: Test): Callable {
  if (!isCallable(getter)) throw misplaced();
  return wrap(getter, { after: test });
}

function misplaced(): TypeError {
  return new TypeError('A contract decorates a parameter, field or accessor. On a method or class, use @params(...).');
}
