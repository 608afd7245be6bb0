// A decorator's second argument shows the mode: standard decorators pass a context, legacy ones a key or nothing.

export type Mode = 'standard' | 'legacy';

/** The name of a class member. */
export type Key = string | symbol;

/** Whether a decorator's second argument is the context of the standard mode. */
export function isStandardContext(argument: unknown): argument is DecoratorContext {
  return typeof argument === 'object' && argument !== null;
}

/** The member that a legacy decorator's second argument names. It names none for a class or its constructor. */
export function legacyKey(argument: unknown): Key | undefined {
  if (typeof argument === 'number') return String(argument);
  return typeof argument === 'string' || typeof argument === 'symbol' ? argument : undefined;
}
