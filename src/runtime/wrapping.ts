/** A method, accessor or class. */
export interface Callable {
  (this: unknown, ...args: unknown[]): unknown;
  readonly prototype: object | undefined;
}

/** What a wrapper does around each call. */
export interface Hooks {
  readonly before?: (receiver: unknown, args: readonly unknown[]) => void;
  readonly after?: (receiver: unknown, result: unknown) => void;
}

const originals = new WeakMap<Callable, Callable>();

/** Whether `value` is a function or a class. */
export function isCallable(value: unknown): value is Callable {
  return typeof value === 'function';
}

/** The function as it was written, under all our wrappers. */
export function unwrap(callable: Callable): Callable {
  return originals.get(callable) ?? callable;
}

/** A stand-in for `original` that runs the hooks. */
export function wrap(original: Callable, { before, after }: Hooks): Callable {
  const isAsync = Object.prototype.toString.call(original) === '[object AsyncFunction]';

  function wrapper(this: unknown, ...args: unknown[]): unknown {
    const constructed: unknown = new.target;
    const call = (): unknown => {
      before?.(this, args);
      const result: unknown = isCallable(constructed)
        ? Reflect.construct(original, args, constructed)
        : Reflect.apply(original, this, args);
      after?.(this, result);
      return result;
    };
    // Callers of an async method expect a rejection, never a throw.
    return isAsync
      ? new Promise((resolve) => {
          resolve(call());
        })
      : call();
  }

  // Inheriting from the original keeps its statics and the metadata that other decorators gave it, which a Proxy
  // would hide. Sharing its prototype keeps `instanceof` true of instances made before it was wrapped.
  Object.setPrototypeOf(wrapper, original);
  for (const key of ['name', 'length', 'prototype']) {
    const descriptor = Object.getOwnPropertyDescriptor(original, key);
    if (descriptor) Object.defineProperty(wrapper, key, descriptor);
  }
  if (original.prototype?.constructor === original) {
    Object.defineProperty(original.prototype, 'constructor', { value: wrapper });
  }
  originals.set(wrapper, unwrap(original));
  return wrapper;
}
