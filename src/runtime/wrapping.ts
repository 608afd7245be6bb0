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

/** The text of the function or class as it was compiled. */
export function sourceOf(callable: Callable): string {
  return Function.prototype.toString.call(unwrap(callable));
}

/** Notes what a wrapper stands for, and returns it. */
export function standingFor(original: Callable, wrapper: Callable): Callable {
  originals.set(wrapper, unwrap(original));
  return wrapper;
}

/** A stand-in for a method or accessor, which runs the hooks. */
export function wrap(original: Callable, { before, after }: Hooks): Callable {
  const isAsync = Object.prototype.toString.call(original) === '[object AsyncFunction]';

  function wrapper(this: unknown, ...args: unknown[]): unknown {
    const call = (): unknown => {
      before?.(this, args);
      const result: unknown = Reflect.apply(original, this, args);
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

  // Inheriting from the original keeps the properties and the metadata that other decorators gave it.
  Object.setPrototypeOf(wrapper, original);
  for (const key of ['name', 'length']) {
    const descriptor = Object.getOwnPropertyDescriptor(original, key);
    if (descriptor) Object.defineProperty(wrapper, key, descriptor);
  }
  return standingFor(original, wrapper);
}
