// One factory for each tag. The linter knows them by these declarations, so each keeps the name of its tag.

import { decoratorFor, type ContractDecorator } from './decorator.js';
import { membersOf } from './members.js';
import { isFiniteNumeric, isFlagsOf, isMultipleOf, isWhole } from './predicates.js';
import { show, showList } from './wording.js';

type Numeric = number | bigint;
type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/** From `min` to `max`, both included. Use `-Infinity` or `Infinity` for no bound. NaN is in no range. */
export function range(min: Numeric, max: Numeric): ContractDecorator {
  if (!isNumeric(min) || !isNumeric(max) || !(min <= max)) {
    throw misuse('range', [min, max], 'two numbers or bigints, the lower first, and no NaN');
  }
  const requirement =
    max === Infinity ? `at least ${show(min)}` : min === -Infinity ? `at most ${show(max)}` : `in ${span(min, max)}`;
  return onNumbers(`be ${requirement}`, (value) => value >= min && value <= max);
}

/** Not `0`, `-0` or `0n`. */
export function nonzero(): ContractDecorator {
  return onNumbers('be nonzero', (value) => value !== 0 && value !== 0n);
}

/** A bigint, or a finite number with no fraction. */
export function integer(): ContractDecorator {
  return onNumbers('be an integer', isWhole);
}

/** Neither NaN nor infinite. */
export function finite(): ContractDecorator {
  return onNumbers('be finite', isFiniteNumeric);
}

/** Greater than 0. */
export function positive(): ContractDecorator {
  return onNumbers('be positive', (value) => value > 0);
}

/** 0 or greater. */
export function nonnegative(): ContractDecorator {
  return onNumbers('be nonnegative', (value) => value >= 0);
}

/** A whole number of steps. `multipleOf(0.01)` accepts 0.07. */
export function multipleOf(step: Numeric): ContractDecorator {
  if (!isNumeric(step) || !isFiniteNumeric(step) || Number(step) === 0) {
    throw misuse('multipleOf', [step], 'a finite step other than 0');
  }
  return onNumbers(`be a multiple of ${show(step)}`, (value) => isMultipleOf(value, step));
}

/** 0, or any bitwise OR of the listed flags, or of those in one enum, array, `Set` or constant object. */
export function flags(...listed: readonly Numeric[] | readonly [collection: object]): ContractDecorator {
  const members = membersOf(listed);
  if (members.length === 0 || !members.every(isNumeric) || !members.every(isWhole)) {
    throw misuse('flags', members, 'one or more integers');
  }
  return onNumbers(`be a combination of the flags ${showList(members)}`, (value) => isFlagsOf(value, members));
}

/** One of the listed values, or of those in one array, `Set`, enum or constant object. */
export function oneOf(...listed: readonly Primitive[] | readonly [collection: object]): ContractDecorator {
  const members = membersOf(listed);
  if (members.length === 0 || !members.every(isPrimitive)) {
    throw misuse('oneOf', members, 'one or more primitive values');
  }
  const allowed = new Set<unknown>(members);
  const kinds = new Set(members.filter((member) => member !== null).map((member) => typeof member));
  return onValues(`be one of ${showList(members)}`, (value) => allowed.has(value) || !kinds.has(typeof value));
}

/** None of the listed values, or of those in one array, `Set`, enum or constant object. */
export function noneOf(...listed: readonly Primitive[] | readonly [collection: object]): ContractDecorator {
  const members = membersOf(listed);
  if (listed.length === 0 || !members.every(isPrimitive)) throw misuse('noneOf', members, 'primitive values');
  const forbidden = new Set<unknown>(members);
  return onValues(`be none of ${showList(members)}`, (value) => !forbidden.has(value));
}

/** A string, array or typed array whose length is `min`, or from `min` to `max`. It counts a rest parameter. */
export function length(min: number, max: number = min): ContractDecorator {
  if (!Number.isInteger(min) || !(Number.isInteger(max) || max === Infinity) || min < 0 || min > max) {
    throw misuse('length', Object.is(min, max) ? [min] : [min, max], 'nonnegative integers, the lower first');
  }
  const requirement = min === max ? show(min) : max === Infinity ? `at least ${show(min)}` : `in ${span(min, max)}`;
  return onLength(`have length ${requirement}`, (count) => count >= min && count <= max);
}

/** A string, array, typed array or rest parameter with at least one element. */
export function nonempty(): ContractDecorator {
  return onLength('be nonempty', (count) => count > 0);
}

/** A string that matches. */
export function pattern(expression: RegExp | string): ContractDecorator {
  const regex = copyOf(expression);
  return onValues(`match ${String(regex)}`, (value) => {
    // A global or sticky expression would go on from its last match.
    regex.lastIndex = 0;
    return typeof value !== 'string' || regex.test(value);
  });
}

function copyOf(expression: RegExp | string): RegExp {
  // Unlike `instanceof`, this also knows a RegExp from another realm, such as a test runner's sandbox.
  if (typeof expression !== 'string' && Object.prototype.toString.call(expression) !== '[object RegExp]') {
    throw misuse('pattern', [expression], 'a RegExp or a string');
  }
  try {
    return new RegExp(expression);
  } catch {
    throw misuse('pattern', [expression], 'a valid regular expression');
  }
}

function onValues(requirement: string, accepts: (value: unknown) => boolean): ContractDecorator {
  return decoratorFor({ requirement, speaksOf: 'values', accepts });
}

function onNumbers(requirement: string, accepts: (value: Numeric) => boolean): ContractDecorator {
  return onValues(requirement, (value) => !isNumeric(value) || accepts(value));
}

function onLength(requirement: string, accepts: (count: number) => boolean): ContractDecorator {
  return decoratorFor({ requirement, speaksOf: 'length', accepts: (count) => accepts(Number(count)) });
}

function isNumeric(value: unknown): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint';
}

function isPrimitive(value: unknown): boolean {
  return Object(value) !== value;
}

function span(min: Numeric, max: Numeric): string {
  return `${show(min)}..${show(max)}`;
}

function misuse(factory: string, given: readonly unknown[], expected: string): TypeError {
  return new TypeError(`${factory}() needs ${expected}, but got ${given.length > 0 ? showList(given) : 'none'}.`);
}
