// The decorators that test the arguments of a method or constructor.

import { wrapClass } from './classes.js';
import { enforce, type Contract } from './contract.js';
import { declaredFields, takeParameters, waitingMembers, type ContractsByPosition } from './declarations.js';
import type { ContractDecorator } from './decorator.js';
import { isStandardContext, legacyKey, type Key, type Mode } from './modes.js';
import { readParameters } from './parameters.js';
import { watchField, type Descriptor } from './properties.js';
import { memberNameOf, show } from './wording.js';
import { isCallable, sourceOf, wrap, type Callable, type Hooks } from './wrapping.js';

/** Decorates a method or a class. */
export interface CallDecorator {
  /** As a legacy decorator of a class, or as a standard decorator. */
  (value: object, context?: { readonly kind: 'class' | 'method' | 'setter' }): void;
  /** As a legacy decorator of a method. */
  (target: object, key: Key, descriptor: PropertyDescriptor): void;
}

/** What `params` takes for one parameter: a contract, several, or `undefined` for none. */
export type ParameterContracts = ContractDecorator | readonly ContractDecorator[] | undefined;

/** Enforces the parameter decorators of a method, or of a class's constructor and methods. */
export const checked: CallDecorator = (target: object, second?: unknown, descriptor?: Descriptor): unknown => {
  // The standard mode has no parameter decorators, and its field decorators need no help.
  if (isStandardContext(second)) return undefined;
  const key = legacyKey(second);
  if (key !== undefined) return guardMember(descriptor, key, takeParameters(target, key));
  if (!isCallable(target)) throw misplaced();

  const { prototype = {} } = target;
  guardWaitingMembers(target);
  guardWaitingMembers(prototype);
  return watchingFields(guardClass(target, takeParameters(target, undefined), 'legacy'), prototype);
};

/** Gives contracts to the parameters of a method or of a class's constructor, by position, and enforces them. */
export function params(...byPosition: readonly ParameterContracts[]): CallDecorator {
  const contracts: ContractsByPosition = new Map();
  byPosition.forEach((given, position) => {
    if (given !== undefined) contracts.set(position, [given].flat().map(contractOf));
  });

  return (target: object | undefined, second?: unknown, descriptor?: Descriptor): unknown => {
    if (isStandardContext(second)) {
      if (second.kind === 'getter') throw misplaced();
      return second.kind === 'class'
        ? guardClass(target, contracts, 'standard')
        : guard(target, second.name, contracts);
    }
    const key = legacyKey(second);
    return key === undefined ? guardClass(target, contracts, 'legacy') : guardMember(descriptor, key, contracts);
  };
}

function contractOf(decorator: Partial<ContractDecorator> | null | undefined): Contract {
  if (decorator?.contract) return decorator.contract;
  throw new TypeError(`params() needs contracts, such as nonzero() with its parentheses, but got ${show(decorator)}.`);
}

function guardWaitingMembers(owner: object): void {
  for (const key of waitingMembers(owner)) {
    const guarded = guardMember(Object.getOwnPropertyDescriptor(owner, key), key, takeParameters(owner, key));
    // Only a function was replaced in it, so it is still a valid descriptor.
    Object.defineProperty(owner, key, guarded as PropertyDescriptor);
  }
}

function guardMember(descriptor: Descriptor | undefined, key: Key, contracts: ContractsByPosition): Descriptor {
  return descriptor?.set
    ? { ...descriptor, set: guard(descriptor.set, key, contracts) }
    : { ...descriptor, value: guard(descriptor?.value, key, contracts) };
}

function guard(method: unknown, key: Key, contracts: ContractsByPosition): Callable {
  if (!isCallable(method)) throw misplaced();
  return contracts.size === 0 ? method : wrap(method, testingArguments(method, key, contracts));
}

function guardClass(target: unknown, contracts: ContractsByPosition, mode: Mode): Callable {
  if (!isCallable(target)) throw misplaced();
  return contracts.size === 0 ? target : wrapClass(target, testingArguments(target, undefined, contracts), mode);
}

/** The hooks that test the arguments of a method, or of a class's constructor when there is no key. */
function testingArguments(callee: Callable, key: Key | undefined, contracts: ContractsByPosition): Hooks {
  const parameters = readParameters(sourceOf(callee), key === undefined);
  const calleeName = (receiver: unknown): string =>
    key === undefined ? `new ${callee.name}` : memberNameOf(receiver, key);

  return {
    before(receiver, args) {
      contracts.forEach((ofParameter, position) => {
        const { name, isRest = false } = parameters[position] ?? {};
        enforce(ofParameter, isRest ? args.slice(position) : args[position], (path) => {
          const parameter = name === undefined ? `Parameter ${String(position + 1)}${path}` : `'${name}${path}'`;
          return `${parameter} of ${calleeName(receiver)}()`;
        });
      });
    },
  };
}

/** A field that is defined, not assigned, bypasses its legacy decorator. It is found once the instance is built. */
function watchingFields(constructor: Callable, prototype: object): Callable {
  const fields = declaredFields(prototype);
  if (fields.length === 0) return constructor;
  const after: Hooks['after'] = (_receiver, instance) => {
    if (typeof instance !== 'object' || instance === null) return;
    for (const { key, contract } of fields) watchField(contract, instance, key);
  };
  return wrapClass(constructor, { after }, 'legacy');
}

function misplaced(): TypeError {
  return new TypeError('@checked and @params(...) decorate a method, a setter or a class.');
}
