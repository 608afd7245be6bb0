import type ts from 'typescript';
import { constantOf, fromNumbers, has, join, mathFunctions, Numbers, ofKinds, unary } from '../../values/index.js';
import type { Inverse, Knowledge, Operation, Witness } from '../domain.js';
import { convert } from '../interpreter/conversion.js';
import { narrowNumbers } from '../reasoning/operations.js';
import { each, resultOf, type Model, type Models } from './model.js';

/** The bound of a clamp is a witness, whatever it clamps. The infinity that stands for "no bound" is not. */
function clampWitnesses(node: ts.Node, noBound: number): Operation['witnesses'] {
  return (operands, result) =>
    operands.flatMap((operand) => {
      const isBound = constantOf(operand.values) !== undefined && operands.some((other) => !constantOf(other.values));
      const passing = operand.witnesses.filter(({ value }) => value !== noBound && has(result, value));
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

const random: Model = ({ run }) =>
  run.values.opaque((): Knowledge => {
    const known = resultOf('Math.random()', mathFunctions.random?.([]) ?? ofKinds('number'), [0, Numbers.nextDown(1)]);
    return { ...known, witnesses: known.witnesses.map((witness) => ({ ...witness, isOpenEnd: witness.value !== 0 })) };
  });

export const MATH: Models = { ...each(Object.keys(mathFunctions).join(' '), math), random };
