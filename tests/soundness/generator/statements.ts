/** Blocks, declarations and writes. */
import { bounded, braced, deletable } from '../markup.js';
import { condition } from './conditions.js';
import { branch, jumpingGuard, labelled, loop, switching, trying } from './control.js';
import { functionStatement } from './functions.js';
import { assignment, constant, number, step } from './numbers.js';
import { typeTexts, type Scope, type ValueType } from './scope.js';
import { siteStatement } from './sites.js';
import { array, bigint, box, expression, optional, string } from './values.js';

export function statements(scope: Scope, low = 1, high = 3): string {
  return scope.random.several(low, high, () => deletable(statement(scope))).join('');
}

export function block(scope: Scope, opening = ''): string {
  return braced(opening + statements(scope));
}

function statement(scope: Scope): string {
  const { depth, pause } = scope.place;
  const room = scope.shared.statementsLeft-- > 0 && depth < 4 ? 1 : 0;
  return scope.random.choose(
    [10, () => siteStatement(scope)],
    [3 * room, () => declaration(scope)],
    [5, () => write(scope)],
    [scope.given('action', 4), () => `${scope.use('action')};`],
    [0.5, () => 'flush();'],
    [pause ? 1.5 : 0, () => `${pause} 0;`],
    [1 * room, () => destructuring(scope)],
    [4 * room, () => branch(scope)],
    [2.5 * room, () => jumpingGuard(scope)],
    [2.5 * room, () => loop(scope)],
    [1 * room, () => switching(scope)],
    [1.2 * room, () => trying(scope)],
    [0.3 * room, () => labelled(scope)],
    [2.5 * room, () => functionStatement(scope)],
  );
}

export function anyType({ random }: Scope): ValueType {
  const others = ['boolean', 'boolean', 'string', 'array', 'box', 'bigint', 'optional', 'mixed', 'gauge'] as const;
  return random.chance(0.5) ? 'number' : random.pick(others);
}

export function declaration(scope: Scope, type = anyType(scope)): string {
  const { random } = scope;
  if (type === 'number' && random.chance(0.45)) return `let ${scope.declare(type, true)} = ${constant(scope)};`;
  if (type === 'boolean' && random.chance(0.25)) return `let ${scope.declare(type, true)} = ${random.chance(0.5)};`;
  const value = expression(scope, type);
  const keyword = random.word('const const const let let var');
  const inferred = keyword === 'const' && ['number', 'boolean', 'string', 'bigint'].includes(type);
  return `${keyword} ${scope.declare(type, keyword !== 'const')}${inferred ? '' : `‹: ${typeTexts[type]}›`} = ${value};`;
}

function destructuring(scope: Scope): string {
  const value = () => number(scope, 1);
  const bind = (pattern: (name: string) => string, source: string) =>
    `const ${pattern(scope.declare('number'))} = ${source};`;
  const fallback = value();
  const hoistedVar = () => {
    const [name, test, initial] = [scope.fresh('hoisted'), condition(scope), value()];
    scope.add(name, 'optional', true);
    return `if (${test}) ${braced(`\nvar ${name}‹: number | undefined› = ${initial};`)}`;
  };
  return scope.random.choose(
    [2, () => bind((name) => `{ size: ${name} = ${fallback} }`, `{ size: ${optional(scope)} }`)],
    [1, () => bind((name) => `[, ${name} = ${fallback}]`, `[${value()}, ${optional(scope)}]`)],
    [1, () => bind((name) => `[${name} = ${fallback}]`, array(scope))],
    [scope.given('box', 3), () => bind((name) => `{ size: ${name} }`, scope.use('box'))],
    [scope.given('box', 1), () => bind((name) => `{ inner: { depth: ${name} } = { depth: 1 } }`, scope.use('box'))],
    [1.5, hoistedVar],
  );
}

export function write(scope: Scope): string {
  const { random } = scope;
  const target = (type: ValueType) => scope.use(type, true);
  const writable = (type: ValueType, weight: number) => scope.given(type, weight, true);
  const swap = (a: string, b: string) => `[${a}, ${b}] = [${b}, ${random.chance(0.5) ? a : number(scope, 1)}];`;
  const others = ['boolean', 'string', 'bigint', 'optional', 'mixed', 'array', 'box'] as const;
  return random.choose(
    [0.2, () => siteStatement(scope)],
    [writable('number', 8), () => `${assignment(scope, 2)};`],
    [writable('number', 2), () => `${step(scope).slice(1, -1)};`],
    [writable('number', 0.6), () => swap(target('number'), target('number'))],
    [
      writable('number', 0.4),
      () => `({ size: ${target('number')} = ${constant(scope)} } = { size: ${optional(scope)} });`,
    ],
    [writable('string', 1), () => `${bounded(`${target('string')} += ${string(scope, 1)}`)};`],
    [
      writable('bigint', 3),
      () => `${bounded(`${target('bigint')} ${random.word('+ - * / % & | ^')}= ${bigint(scope, 1)}`)};`,
    ],
    [writable('optional', 2), () => `${target('optional')} ${random.word('??= ||= &&=')} ${number(scope, 1)};`],
    [scope.given('array', 5), () => arrayChange(scope)],
    [scope.given('box', 4), () => boxChange(scope)],
    ...others.map((type) => [writable(type, 2), () => `${target(type)} = ${expression(scope, type)};`] as const),
  );
}

function arrayChange(scope: Scope): string {
  const { random } = scope;
  const items = scope.use('array');
  return random.choose(
    [3, () => `${items}.${random.word('push push unshift fill')}(${number(scope, 1)});`],
    [3, () => `${items}.${random.word('pop() shift() splice(0,1) reverse() sort()')};`],
    [1, () => `${items}.length = 0;`],
    [1, () => `${items}[0] = ${number(scope, 1)};`],
    [2, () => `${random.word('scramble retain')}(${items});`],
  );
}

function boxChange(scope: Scope): string {
  const { random } = scope;
  const name = scope.use('box');
  return random.choose(
    [4, () => `${random.word('scramble retain')}(${name});`],
    [1, () => `Object.assign(${name}, ${box(scope)});`],
    [1, () => `${name}[${condition(scope, 0)} ? 'size' : 'count'] = ${constant(scope)};`],
    [1, () => `${name}['size'] = ${constant(scope)};`],
    [1, () => `${name}.inner = { depth: ${number(scope, 1)} };`],
    [1, () => `if (${name}.inner) ${name}.inner.depth = ${constant(scope)};`],
    [0.5, () => `delete ${name}.inner;`],
  );
}
