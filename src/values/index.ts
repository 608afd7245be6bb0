/** Sets of JavaScript values, and what the language's operators do to them. */
export * as BigInts from './bigints.js';
export * as Numbers from './numbers.js';
export * as Strings from './strings.js';

export type { BigIntSet } from './bigints.js';
export type { Interval } from './interval.js';
export type { NumberSet } from './numbers.js';
export type { StringSet } from './strings.js';
export type { Trait } from './traits.js';

export { mayBeObject, toNumber, toText } from './coercion.js';
export { compare, type Comparison } from './comparisons.js';
export { mathFunctions } from './math-functions.js';
export { binary, type BinaryOperator, unary, type UnaryOperator } from './operators.js';
export {
  anyOf,
  ANYTHING,
  constantOf,
  exactly,
  exceptKinds,
  falsy,
  FALSY,
  fromBigInts,
  fromNumbers,
  fromStrings,
  has,
  isEmpty,
  isOfKinds,
  isSubset,
  join,
  type Kind,
  kindOf,
  kindsOf,
  lengthsOf,
  mayBe,
  meet,
  members,
  NOTHING,
  ofKinds,
  onlyKinds,
  type Primitive,
  truthy,
  TRUTHY,
  type ValueSet,
  widen,
  withLengths,
  without,
  withTrait,
} from './value-set.js';
