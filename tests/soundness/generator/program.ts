/** A whole module: a few statements at the top level, then the function `main`. */
import { contractNamed, contracts } from '../contracts.js';
import { braced, deletable } from '../markup.js';
import { closure, helper } from './functions.js';
import { constant } from './numbers.js';
import { Random } from './random.js';
import { Scope, typeTexts, type ValueType } from './scope.js';
import { contractFor, siteStatement } from './sites.js';
import { anyType, declaration, statements } from './statements.js';

export interface Parameter {
  readonly type: ValueType;
  readonly contract?: string;
  /** A union of literals allows only these. */
  readonly members?: readonly number[];
  readonly hasDefault?: boolean;
}

export interface Program {
  readonly seed: number;
  readonly markup: string;
  readonly parameters: readonly Parameter[];
  readonly constants: readonly number[];
}

const CONSTANTS = [-9, -5, -2, -1, -1, -0.5, 0.5, 1.5, 2, 2, 3, 4, 5, 8, 10, 31, 32, 100, 255, 256, 300, 301];

export function generate(seed: number): Program {
  const random = new Random(seed);
  const constants = [0, 0, 1, 1, ...random.several(3, 5, () => random.pick(CONSTANTS))];
  const module = new Scope({ random, constants, recent: [], names: 0, statementsLeft: random.between(3, 9) });
  const top = random.chance(0.4) ? random.several(1, 3, () => deletable(topLevel(module))).join('') : '';

  const pause = random.chance(0.1) ? 'await' : undefined;
  const scope = module.inFunction({ pause });
  const parameters = random.several(1, 3, () => parameter(scope));
  const [low, high] = parameters.filter(({ type }) => type === 'number').map(({ name }) => name);
  const pre = low && high && random.chance(0.25) ? `${low} ${random.word('< <= !==')} ${high}` : undefined;
  const body = [
    pre ? `⟪if (!(${pre})) return;⟫` : '',
    ...random.several(1, 2, () => deletable(declaration(scope))),
    statements(scope, 2, 4),
    deletable(siteStatement(scope)),
  ];
  const head = `‹export ›${pause ? 'async ' : ''}function main(${parameters.map(({ text }) => text).join(', ')})`;
  const markup = `${top}${pre ? `\n‹/** @pre ${pre} */›` : ''}\n${head} ${braced(body.join(''))}\n`;
  return { seed, markup, parameters, constants };
}

function topLevel(scope: Scope): string {
  return scope.random.choose(
    [4, () => declaration(scope)],
    [3, () => helper(scope)],
    [scope.given('number', 3, true), () => closure(scope)],
    [1, () => statements(scope, 1, 1)],
  );
}

function parameter(scope: Scope): Parameter & { name: string; text: string } {
  const { random } = scope;
  const type = anyType(scope);
  const hasContracts = (key: string): key is keyof typeof contracts => key in contracts;
  // A contracted array could be changed to break its contract, and so could a parameter that is assigned.
  if (hasContracts(type) && type !== 'array' && random.chance(0.5)) {
    const contract = type === 'number' ? random.pick(Object.keys(contracts.number)) : contractFor(scope, type);
    const name = scope.declare(type);
    return { type, contract, name, text: `‹/** ${contractNamed(contract).tags} */ ›${name}‹: ${typeTexts[type]}›` };
  }
  if (type === 'number' && random.chance(0.12)) {
    const members = [...new Set(random.several(2, 3, () => random.pick(scope.shared.constants)))];
    const name = scope.declare(type);
    return { type, members, name, text: `${name}‹: ${members.join(' | ')}›` };
  }
  const hasDefault = type === 'number' && random.chance(0.15);
  const name = scope.declare(type, true);
  return { type, hasDefault, name, text: `${name}‹: ${typeTexts[type]}›${hasDefault ? ` = ${constant(scope)}` : ''}` };
}
