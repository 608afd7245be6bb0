// Only a replacement can see a constructor's arguments. This one is a proxy, so that the class has one set of statics
// whichever of the two the compiled code names.

import { copyMetadata } from './metadata.js';
import type { Key, Mode } from './modes.js';
import type { Descriptor } from './properties.js';
import { readSelfUse } from './self-use.js';
import { isCallable, sourceOf, standingFor, unwrap, type Callable, type Hooks } from './wrapping.js';

interface StaticFunction {
  readonly key: Key;
  readonly part: 'value' | 'get' | 'set';
  readonly member: Callable;
}

/** A stand-in for a class, which runs the hooks around its constructor. It is the class itself if none could work. */
export function wrapClass(target: Callable, { before, after }: Hooks, mode: Mode): Callable {
  const original = unwrap(target);
  const statics = staticFunctionsOf(original);
  const sources = statics.map(({ member }) => sourceOf(member));
  const use = readSelfUse(sourceOf(original), sources, original.name, mode);
  if (use.refusesStandIn) return target;

  const standIn: Callable = new Proxy(target, {
    construct(_target, args: unknown[], newTarget): object {
      before?.(undefined, args);
      // `new.target === Shape` has to hold for whichever class that name means within the body.
      const constructed = use.namesOriginal && newTarget === standIn ? original : newTarget;
      // What a constructor gives is always an object.
      const instance = Reflect.construct(target, args, constructed) as object;
      after?.(undefined, instance);
      return instance;
    },
  });
  // No proxy passes on a `#private` member, so the static methods that reach one through `this` get the original.
  for (const { key, part, member } of target === original ? statics : []) {
    if (use.needsOriginal(sourceOf(member)))
      Reflect.defineProperty(original, key, { [part]: calledOnOriginal(member, original) });
  }
  if (target.prototype?.constructor === target)
    Reflect.defineProperty(target.prototype, 'constructor', { value: standIn });
  copyMetadata(target, standIn);
  return standingFor(target, standIn);
}

function staticFunctionsOf(original: Callable): StaticFunction[] {
  return Reflect.ownKeys(original).flatMap((key) => {
    const descriptor: Descriptor = Object.getOwnPropertyDescriptor(original, key) ?? {};
    return (['value', 'get', 'set'] as const).flatMap((part) => {
      const member = descriptor[part];
      return isCallable(member) && !isClass(member) ? [{ key, part, member }] : [];
    });
  });
}

function isClass(member: Callable): boolean {
  return Object.getOwnPropertyDescriptor(member, 'prototype')?.writable === false;
}

function calledOnOriginal(member: Callable, original: Callable): Callable {
  const redirected = new Proxy(member, {
    apply(_member, receiver: unknown, args: unknown[]): unknown {
      const isStandIn = isCallable(receiver) && unwrap(receiver) === original;
      const result: unknown = Reflect.apply(member, isStandIn ? original : receiver, args);
      return isStandIn && result === original ? receiver : result;
    },
  });
  copyMetadata(member, redirected);
  return standingFor(member, redirected);
}
