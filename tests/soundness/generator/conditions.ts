/** Expressions of type boolean, in every form that narrows. */
import { constant, number, numberVariable } from './numbers.js';
import type { Scope } from './scope.js';
import { array, bigint, bigintLiteral, string, stringLiteral } from './values.js';

export const comparison = ({ random }: Scope) => random.word('< <= > >= < <= > >= === !== === !== == !=');

export function condition(scope: Scope, depth = 1): string {
  const { random } = scope;
  const inner = () => condition(scope, depth - 1);
  const compound = depth > 0 ? 1 : 0;
  return random.choose(
    [10, () => numberTest(scope, depth)],
    [scope.given('boolean', 6), () => scope.use('boolean')],
    [scope.given('condition', 3), () => scope.use('condition')],
    [scope.given('predicate', 5), () => `${scope.use('predicate')}(${numberVariable(scope)})`],
    [scope.given('string', 3), () => stringTest(scope)],
    [scope.given('array', 3), () => arrayTest(scope)],
    [scope.given('bigint', 4), () => `(${bigint(scope, 0)} ${comparison(scope)} ${bigintLiteral(scope)})`],
    [scope.given('bigint', 1), () => `(${bigint(scope, 0)} ${random.word('< <= > >=')} ${number(scope, 0)})`],
    [scope.given('optional', 2), () => `(${scope.use('optional')} ${random.word('=== !== == !=')} undefined)`],
    [scope.given('optional', 1), () => `(${scope.use('optional')} ${random.word('=== !==')} ${constant(scope)})`],
    [scope.given('mixed', 3), () => typeTest(scope)],
    [scope.given('mixed', 1), () => `(${scope.use('mixed')} ${random.word('== != ===')} ${constant(scope)})`],
    [scope.given('box', 0.5), () => `(${scope.use('box')} ${random.word('=== !==')} ${scope.use('box')})`],
    [3 * compound, () => `(${inner()} ${random.word('&& ||')} ${inner()})`],
    [2 * compound, () => `(!${inner()})`],
    [0.3 * compound, () => `(${inner()} ? ${inner()} : ${inner()})`],
    [0.3 * compound, () => `(${inner()} ${random.word('=== !==')} ${random.word('true false')})`],
  );
}

/** What an `if` or a loop tests: a condition, which later code may test again, or a bare value. */
export function test(scope: Scope): string {
  const { random } = scope;
  const type = random.pick(['number', 'number', 'string', 'optional', 'bigint', 'mixed'] as const);
  if (scope.given(type, 1) && random.chance(0.2)) return `${random.pick(['', '!'])}${scope.use(type)}`;
  return scope.add(condition(scope), 'condition');
}

function typeTest(scope: Scope): string {
  const { random } = scope;
  return `(typeof ${scope.use('mixed')} ${random.word('=== !==')} '${random.word('number string')}')`;
}

function numberTest(scope: Scope, depth: number): string {
  const { random } = scope;
  const n = numberVariable(scope);
  const constants = () => random.several(1, 3, () => constant(scope)).join(', ');
  const bounds = () =>
    random.pick([
      [1, 300],
      [0, 255],
      [0, 1],
      [1, 10],
      [0, 100],
    ] as const);
  const inside = ([low, high]: readonly [number, number]) => `(${n} >= ${low} && ${n} ${random.word('<= <')} ${high})`;
  const outside = ([low, high]: readonly [number, number]) => `(${n} < ${low} || ${n} > ${high})`;
  return random.choose(
    [8, () => `(${n} ${comparison(scope)} ${constant(scope)})`],
    [2, () => `(${constant(scope)} ${comparison(scope)} ${n})`],
    [3, () => `(${n} ${comparison(scope)} ${scope.useOther('number', n)})`],
    [depth > 0 ? 4 : 0, () => `(${number(scope, 1)} ${comparison(scope)} ${number(scope, 1)})`],
    [2, () => inside(bounds())],
    [1, () => outside(bounds())],
    [
      2,
      () => `${random.word('Number.isInteger Number.isSafeInteger Number.isFinite Number.isNaN isNaN isFinite')}(${n})`,
    ],
    [1, () => `(${n} % ${random.word('1 2 4 8')} ${random.word('=== !==')} 0)`],
    [0.5, () => `(Math.abs(${n}) ${comparison(scope)} ${constant(scope)})`],
    [1, () => `[${constants()}].includes(${n})`],
    [0.5, () => `new Set‹<number>›([${constants()}]).has(${n})`],
    [0.5, () => `Object.is(${n}, ${constant(scope)})`],
    [0.3, () => `(${n} ${random.word('=== !==')} ${n})`],
    [1, () => `${random.word('Boolean ! !!')}(${n})`],
  );
}

function stringTest(scope: Scope): string {
  const { random } = scope;
  const text = scope.use('string');
  return random.choose(
    [4, () => `(${text} ${comparison(scope)} ${string(scope, 0)})`],
    [3, () => `(${text}.length ${comparison(scope)} ${random.word('0 0 1 4')})`],
    [2, () => `['left', ${random.chance(0.6) ? "'right'" : stringLiteral(scope)}].includes(${text})`],
    [2, () => `${random.word('/^[a-z]+$/ /^[a-z]+$/ /^[a-z]+$/i /^[a-z]*$/ /[a-z]+/')}.test(${text})`],
    [1, () => `${text}.${random.word('startsWith endsWith includes')}(${stringLiteral(scope)})`],
  );
}

function arrayTest(scope: Scope): string {
  const { random } = scope;
  const items = array(scope, 0);
  return random.choose(
    [3, () => `(${items}.length ${comparison(scope)} ${random.word('0 0 1 2')})`],
    [2, () => `(${numberVariable(scope)} ${comparison(scope)} ${items}.length)`],
    [1, () => `${items}.includes(${numberVariable(scope)})`],
  );
}
