import ts from 'typescript';
import {
  compare,
  constantOf,
  exactly,
  fromNumbers,
  has,
  isEmpty,
  isOfKinds,
  join,
  mathFunctions,
  NOTHING,
  Numbers,
  ofKinds,
  unary,
  without,
  type Primitive,
} from '../../values/index.js';
import type { Inverse, Knowledge, Operation, Value, Witness } from '../domain.js';
import { convert } from '../interpreter/conversion.js';
import { IMPOSSIBLE, joinKnowledge, knownAs } from '../knowledge.js';
import { knowledgeAt } from '../reasoning/knowledge-at.js';
import { narrowNumbers } from '../reasoning/operations.js';
import { knowledgeOfDeclared } from '../reasoning/witnesses.js';
import { each, resultOf, type Model, type Models, type StandardCall } from './model.js';

/** The bound of a clamp is a witness, whatever it clamps. The infinity that stands for "no bound" is not. */
function clampWitnesses(node: ts.Node, noBound: number): Operation['witnesses'] {
  return (operands, result) =>
    operands.flatMap((operand) => {
      const isBound = constantOf(operand.values) !== undefined && operands.some((other) => !constantOf(other.values));
      // In `Math.max(0, ...positives)`, 0 wins only if there are none, and an empty array is no witness.
      const canWin = (value: Primitive): boolean =>
        operands.every((other) => {
          const rivals = without(other.values, exactly(noBound));
          return isEmpty(rivals) || !compare(noBound < 0 ? '<=' : '>=', rivals, exactly(value), true).some(isEmpty);
        });
      const passing = operand.witnesses.filter(
        ({ value }) => value !== noBound && has(result, value) && (Number.isNaN(value) || canWin(value)),
      );
      return passing.map((witness): Witness => ({
        ...witness,
        isBound: undefined,
        cause: isBound ? { kind: 'clamp', node } : witness.cause,
      }));
    });
}

const invertAbs: Inverse = (result, [operand], learner) => {
  if (operand) narrowNumbers(learner, operand, join(result, unary('-', result)));
  return true;
};

/** No operand is above a maximum, or below a minimum. */
function invertExtreme(name: 'min' | 'max'): Inverse {
  return (result, operands, learner) => {
    if (has(result, NaN)) return false;
    const [low, high] =
      name === 'max' ? [-Infinity, Numbers.max(result.numbers)] : [Numbers.min(result.numbers), Infinity];
    for (const operand of operands) narrowNumbers(learner, operand, fromNumbers(Numbers.between(low, high)));
    return false;
  };
}

const math: Model = ({ run, node, name, args }) => {
  const apply = mathFunctions[name];
  if (!apply) return undefined;
  const extras =
    name === 'min' || name === 'max'
      ? { witnesses: clampWitnesses(node, name === 'min' ? Infinity : -Infinity), invert: invertExtreme(name) }
      : name === 'abs'
        ? { invert: invertAbs }
        : {};
  return run.compute({ key: `Math.${name}`, apply, ...extras }, ...args.map((value) => convert(run, value)));
};

/** Values this near to an end turn up once in a million calls. The open end itself counts only once it is rounded. */
const NEAR_ENDS = [0.000001, 0.999999];

const random: Model = ({ run }) =>
  run.values.opaque((): Knowledge => {
    const last = Numbers.nextDown(1);
    const known = resultOf('Math.random()', mathFunctions.random?.([]) ?? ofKinds('number'), [0, ...NEAR_ENDS, last]);
    return { ...known, witnesses: known.witnesses.map((each) => ({ ...each, isLatent: each.value === last })) };
  });

export const MATH: Models = { ...each(Object.keys(mathFunctions).join(' '), math), random };

/** The greatest or the least of all that is spread into a call. `count` is that of all its arguments. */
export function extremeOfSpreads({ run, node, name, args }: StandardCall, count: Value | undefined): Value {
  const { state } = run;
  const sources = (node.arguments ?? []).flatMap((each) =>
    ts.isSpreadElement(each) ? run.describe(each.expression) : [],
  );
  return run.values.opaque(() => {
    const elements = sources.map((source) => knowledgeOfDeclared(source().element())).reduce(joinKnowledge, IMPOSSIBLE);

    const hasSome = count !== undefined && Numbers.min(knowledgeAt(count, state).values.numbers) > args.length;
    const suspicions = hasSome || name === 'min' ? undefined : [{ kind: 'extreme of none' } as const];
    if (!isOfKinds(elements.values, 'number') || isEmpty(elements.values))
      return { ...knownAs(ofKinds('number')), suspicions };
    const ofNone = hasSome ? NOTHING : exactly(name === 'min' ? Infinity : -Infinity);
    return { ...knownAs(join(elements.values, ofNone)), suspicions, isDeclaredFinite: elements.isDeclaredFinite };
  });
}
