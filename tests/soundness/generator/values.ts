/** Expressions of every type but number and boolean. At depth 0 each is a variable or a literal. */
import { bounded, site } from '../markup.js';
import { condition } from './conditions.js';
import { armless, constant, number } from './numbers.js';
import type { Scope, ValueType } from './scope.js';

export const STRINGS = ['', 'a', 'left', 'right', 'up', 'e1', '0', '12', ' Ab ', 'ß', '😀'];

export const stringLiteral = ({ random }: Scope) => `'${random.pick(STRINGS)}'`;

export const bigintLiteral = ({ random }: Scope) =>
  random.word('0n 0n 1n 1n 2n 5n 255n 256n (-1n) (-9n) 9007199254740993n');

export function string(scope: Scope, depth = 2): string {
  const { random } = scope;
  if (depth <= 0) return scope.given('string', 1) && random.chance(0.75) ? scope.use('string') : stringLiteral(scope);
  const inner = () => string(scope, depth - 1);
  const count = () => random.word('0 1 2 5');
  return random.choose(
    [6, () => string(scope, 0)],
    [2, () => bounded(`(${inner()} + ${random.chance(0.7) ? inner() : number(scope, 0)})`)],
    [2, () => bounded(`\`${random.pick(['', 'a', '#'])}\${${random.chance(0.5) ? inner() : number(scope, 1)}}\``)],
    [2, () => `(${condition(scope, 0)} ? ${inner()} : ${inner()})`],
    [1, () => `(${inner()} || ${inner()})`],
    [1, () => `${inner()}.${random.word('trim toUpperCase toLowerCase')}()`],
    [1, () => `${inner()}.${random.word('slice substring charAt')}(${number(scope, 0)})`],
    [0.5, () => `${inner()}.slice(${constant(scope)}, ${constant(scope)})`],
    [1, () => bounded(`${inner()}.${random.word('repeat padStart padEnd')}(${count()})`)],
    [1, () => `String(${number(scope, 1)})`],
    [0.3, () => `(typeof ${optional(scope)})`],
  );
}

export function bigint(scope: Scope, depth = 2): string {
  const { random } = scope;
  if (depth <= 0) return scope.given('bigint', 1) && random.chance(0.7) ? scope.use('bigint') : bigintLiteral(scope);
  const inner = () => bigint(scope, depth - 1);
  return random.choose(
    [3, () => bigint(scope, 0)],
    [5, () => bounded(`(${inner()} ${random.word('+ - * / % & | ^')} ${inner()})`)],
    [1, () => bounded(`(${inner()} ${random.word('** << >>')} ${random.word('0n 1n 2n 3n (-1n)')})`)],
    [1, () => `(${random.word('- ~')}${inner()})`],
    [1, () => `BigInt(${number(scope, 1)})`],
    [0.5, () => `BigInt.${random.word('asIntN asUintN')}(8, ${inner()})`],
    [1, () => `(${condition(scope, 0)} ? ${inner()} : ${inner()})`],
    [scope.given('bigint', 1, true), () => `(${scope.use('bigint', true)}${random.word('++ --')})`],
  );
}

export function array(scope: Scope, depth = 1): string {
  const { random } = scope;
  const literal = () => `[${random.several(1, 3, () => number(scope, 0)).join(', ')}]`;
  // Without the cast, an array of literal types could be pushed a value that its type rules out.
  if (depth <= 0)
    return scope.given('array', 1) && random.chance(0.85) ? scope.use('array') : `(${literal()}‹ as number[]›)`;
  const inner = () => array(scope, 0);
  return random.choose(
    [3, inner],
    [4, literal],
    [2, () => '([]‹ as number[]›)'],
    [1, () => bounded(`[...${inner()}, ${number(scope, 1)}]`)],
    [1, () => bounded(`${inner()}.concat(${inner()})`)],
    [1, () => `${inner()}.slice(${constant(scope)})`],
    [1, () => `${inner()}.filter((item) => item > ${constant(scope)})`],
    [1, () => `${inner()}.map((item) => item - ${constant(scope)})`],
    [1, () => `(${condition(scope, 0)} ? ${inner()} : ${literal()})`],
  );
}

export function optional(scope: Scope): string {
  const { random } = scope;
  return random.choose(
    [scope.given('optional', 8), () => scope.use('optional')],
    [2, () => `(${condition(scope, 0)} ? ${number(scope, 0)} : undefined)`],
    [1, () => `${array(scope, 0)}.${random.word('pop() shift() at(0) at(-1)')}`],
    [0.5, () => `${string(scope, 0)}.codePointAt(0)`],
    // The argument, and so its side effect, is skipped when the chain stops short.
    [1, () => `(${condition(scope, 0)} ? ${array(scope, 0)} : undefined)?.indexOf(${number(scope, 1)})`],
  );
}

export function mixed(scope: Scope): string {
  return scope.random.choose(
    [scope.given('mixed', 2), () => scope.use('mixed')],
    [1, () => number(scope, 1)],
    [2, () => `(${condition(scope, 0)} ? ${number(scope, 0)} : ${string(scope, 0)})`],
  );
}

export function box(scope: Scope): string {
  const { random } = scope;
  const inner = () => (random.chance(0.4) ? `, inner: { depth: ${constant(scope)} }` : '');
  const literal = () =>
    `{ size: ${number(scope, 1)}, count: ${constant(scope)}, label: ${string(scope, 0)}${inner()} }`;
  return random.choose(
    [3, literal],
    [scope.given('box', 4), () => scope.use('box')],
    [scope.given('box', 1), () => `{ ...${scope.use('box')}, size: ${number(scope, 1)} }`],
    [scope.given('box', 1), () => `(${condition(scope, 0)} ? ${scope.use('box')} : ${literal()})`],
  );
}

function gauge(scope: Scope): string {
  if (scope.given('gauge', 1) && scope.random.chance(0.5)) return scope.use('gauge');
  return `{ load: ${site('percent!', armless(scope, 0))} }`;
}

export function expression(scope: Scope, type: ValueType): string {
  return { number, bigint, string, boolean: condition, array, optional, mixed, box, gauge }[type](scope);
}
