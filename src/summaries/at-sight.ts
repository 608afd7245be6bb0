/** The arguments of a call as far as they are written out, which takes no flow analysis. */
import ts from 'typescript';
import type { Value } from '../flow/domain.js';
import type { Flow } from '../flow/flow.js';
import { memoizePair } from '../program/memo.js';
import { keyOf, unwrap, valueOf } from '../program/syntax.js';
import type { CallArrival } from './arrivals.js';
import type { Input } from './terms.js';

export interface Sight {
  readonly arrival: CallArrival;
  /** Whether the flow analysis could know no more of an input. */
  readonly isFixed: (input: Input) => boolean;
}

/** Undefined if a spread, a method, or a name such as `__proto__` or `valueOf` brings in more than is written. */
function membersOfLiteral(node: ts.Expression): Map<string, ts.Expression> | undefined {
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  const members = new Map<string, ts.Expression>();
  for (const member of node.properties) {
    const [key, value] = [keyOf(member.name), valueOf(member)];
    if (key === undefined || !value || key in Object.prototype) return undefined;
    members.set(key, value);
  }
  return members;
}

export const arrivalAtSight = memoizePair((flow: Flow, args: readonly ts.Expression[]): Sight => {
  const { sealedConstants } = flow.project;
  let moment = flow.blank();
  const make = (expression: ts.Expression): Value => {
    const node = unwrap(expression);
    const members = membersOfLiteral(node);
    if (members) {
      const properties = Array.from(members, ([key, member]) => [key, make(member)] as const);
      const object = moment.objectOf(properties);
      moment = object.moment;
      return object.value;
    }
    const constant = sealedConstants.evaluate(node);
    return constant?.kind === 'primitive'
      ? moment.constant(constant.value, { kind: 'constant', node })
      : moment.memory.values.declared(() => flow.declarations.of(node));
  };
  const isFixedAt = (expression: ts.Expression | undefined, [key, ...rest]: readonly string[]): boolean => {
    const members = expression && membersOfLiteral(unwrap(expression));
    if (!members) return !expression || sealedConstants.evaluate(expression)?.kind === 'primitive';
    return key === undefined
      ? [...members.values()].every((member) => isFixedAt(member, []))
      : isFixedAt(members.get(key), rest);
  };
  const given = args.map(make);
  return {
    arrival: { moment, operands: { given, isComplete: true, receiver: undefined }, kept: [], isSure: true },
    isFixed: ({ root, path, isRest }) =>
      typeof root === 'number' &&
      (isRest ? args.slice(root).every((each) => isFixedAt(each, [])) : isFixedAt(args[root], path)),
  };
});
