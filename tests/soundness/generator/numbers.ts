/** Expressions of type number. Any with an operator is in parentheses, so each can be an operand. */
import { bounded } from '../markup.js';
import { condition } from './conditions.js';
import type { Scope } from './scope.js';
import { sinkCall } from './sites.js';
import { array, bigint, mixed, optional, string } from './values.js';

const ODD_CONSTANTS =
  'NaN Infinity (-Infinity) (-0) 0.1 1e308 5e-324 2147483647 4294967296 Number.MAX_SAFE_INTEGER Number.EPSILON Math.PI';
const DATE_PARTS = 'Month Date Day Hours Minutes Seconds Milliseconds UTCMonth FullYear Time TimezoneOffset';
const RARE_MATH =
  'sqrt cbrt sign fround clz32 exp expm1 log log2 log10 log1p sin cos tan asin acos atan sinh cosh tanh';

export const numeral = (value: number) => (value < 0 ? `(${value})` : String(value));

export function constant({ random, shared }: Scope): string {
  return random.chance(0.04) ? random.word(ODD_CONSTANTS) : numeral(random.pick(shared.constants));
}

export function operator({ random }: Scope): string {
  return random.word(random.chance(0.7) ? '+ + - - * / %' : '** & | ^ << >> >>>');
}

export function numberVariable(scope: Scope): string {
  return scope.given('number', 1) ? scope.use('number') : constant(scope);
}

export function number(scope: Scope, depth = 2): string {
  return depth > 0 && scope.random.chance(0.2)
    ? scope.random.pick([branching, branching, effectful])(scope, depth - 1)
    : armless(scope, depth);
}

/** A number that is judged whole at a site. */
export function armless(scope: Scope, depth = 2): string {
  const { random } = scope;
  if (depth <= 0) return random.chance(0.7) ? numberVariable(scope) : constant(scope);
  const inner = () => number(scope, depth - 1);
  return random.choose(
    [6, () => numberVariable(scope)],
    [3, () => constant(scope)],
    [5, () => `(${inner()} ${operator(scope)} ${constant(scope)})`],
    [3, () => `(${inner()} ${operator(scope)} ${inner()})`],
    [1, () => `(${random.word('- - + ~')}${inner()})`],
    [3, () => math(scope, inner)],
    [2, () => builtIn(scope, inner)],
    [0.7, () => random.word('read() drift()')],
    [scope.given('number', 1, true), () => step(scope)],
    [scope.given('helper', 4), () => helperCall(scope, depth - 1)],
  );
}

/** A helper's entry is its call, with `#` for the argument. That may be a site, so it has no arms. */
function helperCall(scope: Scope, depth: number): string {
  return scope.use('helper').replace('#', () => armless(scope, depth));
}

export function step(scope: Scope): string {
  const [target, sign] = [scope.use('number', true), scope.random.word('++ --')];
  return scope.random.chance(0.5) ? `(${target}${sign})` : `(${sign}${target})`;
}

export function assignment(scope: Scope, depth: number): string {
  const { random } = scope;
  const sign = random.choose([5, () => ''], [5, () => operator(scope)], [1, () => random.word('|| && ??')]);
  const value = random.chance(0.4) ? constant(scope) : number(scope, depth);
  return `${scope.use('number', true)} ${sign}= ${value}`;
}

function math(scope: Scope, inner: () => string): string {
  const { random } = scope;
  return random.choose(
    [4, () => `Math.${random.word('floor ceil round trunc abs')}(${inner()})`],
    [2, () => `Math.${random.word(RARE_MATH)}(${inner()})`],
    [3, () => `Math.${random.word('min max')}(${random.several(1, 2, inner).join(', ')}, ${constant(scope)})`],
    [2, () => `Math.min(Math.max(${inner()}, ${constant(scope)}), ${constant(scope)})`],
    [1, () => `Math.${random.word('pow imul hypot atan2')}(${inner()}, ${inner()})`],
    [1, () => `Math.floor(Math.random() * ${constant(scope)})`],
    [0.5, () => 'Math.random()'],
    [0.4, () => `Math.${random.word('min max')}(...${array(scope, 0)})`],
  );
}

function builtIn(scope: Scope, inner: () => string): string {
  const { random } = scope;
  return random.choose(
    [2 + scope.given('string', 4), () => `${string(scope, 1)}.length`],
    [1 + scope.given('array', 6), () => `${array(scope, 0)}.length`],
    [2, () => `${string(scope, 0)}.${random.word('indexOf lastIndexOf search localeCompare')}(${string(scope, 0)})`],
    [2, () => `${string(scope, 0)}.charCodeAt(${inner()})`],
    [1, () => `${array(scope, 0)}.${random.word('indexOf lastIndexOf push unshift')}(${inner()})`],
    [1, () => `${array(scope, 0)}.findIndex((item) => item > ${constant(scope)})`],
    [2, () => `new Date(${random.chance(0.7) ? inner() : '86400000'}).get${random.word(DATE_PARTS)}()`],
    [1, () => `${random.word('Number parseInt parseFloat')}(${string(scope, 1)})`],
    [0.5, () => `Number(${condition(scope, 0)})`],
    [scope.given('bigint', 4), () => `Number(${bigint(scope, 1)})`],
    [scope.given('mixed', 4), () => `Number(${mixed(scope)})`],
  );
}

function branching(scope: Scope, depth: number): string {
  const { random } = scope;
  const inner = () => number(scope, depth);
  const first = (items: string) => `(${items}.length > 0 ? ${items}[0] : ${inner()})`;
  const ifNumber = (value: string) => `(typeof ${value} === 'number' ? ${value} : ${inner()})`;
  return random.choose(
    [5, () => `(${condition(scope, depth)} ? ${inner()} : ${inner()})`],
    [3, () => `(${inner()} ${random.word('|| || &&')} ${inner()})`],
    [0.5 + scope.given('optional', 4), () => `(${optional(scope)} ?? ${inner()})`],
    [scope.given('array', 2), () => first(scope.use('array'))],
    [scope.given('mixed', 4), () => ifNumber(scope.use('mixed'))],
    [0.5, () => `[${inner()}, ${inner()}][${random.word('0 1')}]`],
  );
}

function effectful(scope: Scope, depth: number): string {
  const inner = () => number(scope, depth);
  const { pause } = scope.place;
  return scope.random.choose(
    [scope.given('number', 4, true), () => `(${assignment(scope, depth)})`],
    [scope.given('action', 4), () => `(${scope.use('action')}, ${inner()})`],
    [1, () => `(${sinkCall(scope, 0)}, ${inner()})`],
    [1, () => `(flush(), ${inner()})`],
    [scope.given('string', 1, true), () => `(${bounded(`${scope.use('string', true)} += 'a'`)}).length`],
    [pause ? 5 : 0, () => `(${pause} ${inner()})`],
  );
}
