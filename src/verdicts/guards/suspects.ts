/** Clears the guards that the text and the types of a call's arguments decide, which takes no flow analysis. */
import ts from 'typescript';
import type { Flow } from '../../flow/flow.js';
import type { Value } from '../../flow/value.js';
import { memoizePair, once, remember } from '../../program/memo.js';
import { keyOf, unwrap, valueOf } from '../../program/syntax.js';
import type { Condition, Guard } from '../../sources/guards/guard.js';
import { argumentsOf, type Handover } from '../../sources/guards/handovers.js';
import { inputsOf, type Formula } from '../../sources/guards/terms.js';
import type { Primitive } from '../../values/index.js';
import type { Judge } from '../index.js';
import { outcomeOf, type Arrival } from './evaluation.js';

/** An argument, as far as it is written out. */
type Sight =
  | { readonly kind: 'primitive'; readonly value: Primitive }
  | { readonly kind: 'object'; readonly members: ReadonlyMap<string, Sight> }
  | { readonly kind: 'typed'; readonly node: ts.Expression };

const OMITTED: Sight = { kind: 'primitive', value: undefined };

function sightOf(judge: Judge, expression: ts.Expression): Sight {
  const node = unwrap(expression);
  if (!ts.isObjectLiteralExpression(node)) {
    const constant = judge.catalogue.context.sealedConstants.evaluate(node);
    return constant?.kind === 'primitive' ? constant : { kind: 'typed', node };
  }
  const members = new Map<string, Sight>();
  for (const member of node.properties) {
    const [key, value] = [keyOf(member.name), valueOf(member)];
    // A spread, a method, or a name such as `__proto__` or `valueOf` brings in more than is written.
    if (key === undefined || !value || key in Object.prototype) return { kind: 'typed', node };
    members.set(key, sightOf(judge, value));
  }
  return { kind: 'object', members };
}

/** Whether the flow analysis could know no more of what is at a path. */
function isFixed(sight: Sight, [key, ...rest]: readonly string[] = []): boolean {
  if (sight.kind !== 'object') return sight.kind === 'primitive';
  return key === undefined
    ? [...sight.members.values()].every((member) => isFixed(member))
    : isFixed(sight.members.get(key) ?? OMITTED, rest);
}

function arrivalOf({ declarations, flow }: Judge, sights: readonly Sight[]): Arrival {
  let moment = flow.blank();
  const make = (sight: Sight): Value => {
    if (sight.kind === 'primitive') return moment.constant(sight.value);
    if (sight.kind === 'typed') return moment.declared(declarations.of(sight.node));
    const members = [...sight.members].map(([key, member]) => [key, make(member)] as const);
    const object = moment.objectOf(members);
    moment = object.moment;
    return object.value;
  };
  const given = sights.map(make);
  return { moment, operands: { given, isComplete: true } };
}

/** By the constants that decide it. A file may hold hundreds of calls with the same ones. */
const outcomesOf = memoizePair<Flow, Formula, Map<string, boolean | undefined>>(() => new Map());

function keyOfConstants(sights: readonly Sight[]): string | undefined {
  if (!sights.every((sight) => sight.kind === 'primitive')) return undefined;
  return JSON.stringify(sights.map(({ value }) => [typeof value, String(value), Object.is(value, -0)]));
}

export function suspectsAmong(judge: Judge, node: Handover, guards: readonly Guard[]): readonly Guard[] {
  const args = argumentsOf(node);
  if (args.some(ts.isSpreadElement)) return guards;
  const sights = args.map((argument) => sightOf(judge, argument));
  const arrival = once(() => arrivalOf(judge, sights));
  const isCleared = ({ formula, outcome }: Condition): boolean => {
    const inputs = inputsOf(formula).flatMap(({ index, path, isRest }) =>
      (isRest ? sights.slice(index) : [sights[index] ?? OMITTED]).map((sight) => ({ sight, path })),
    );
    const key = keyOfConstants(inputs.map(({ sight }) => sight));
    const evaluate = (): boolean | undefined => outcomeOf(arrival(), formula);
    const found = key === undefined ? evaluate() : remember(outcomesOf(judge.flow, formula), key, evaluate);
    return found === undefined ? inputs.every(({ sight, path }) => isFixed(sight, path)) : found !== outcome;
  };
  // The check itself is the likeliest to clear its guard.
  return guards.filter(({ conditions }) => !conditions.findLast(isCleared));
}
