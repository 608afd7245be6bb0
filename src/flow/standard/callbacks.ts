/** What the methods of an array hand to a callback. */
import ts from 'typescript';
import { primitivesOf } from '../../program/constant.js';
import { elementPosition, ignoresArray, VISITING_METHODS } from '../../program/mutation.js';
import { lastName } from '../../program/syntax.js';
import { anyOf, fromNumbers, Numbers, Strings } from '../../values/index.js';
import type { Knowledge } from '../domain.js';
import { knownAs, knownConstant } from '../knowledge.js';
import type { Run } from '../run.js';
import { resultOf, standardOwnerOf } from './model.js';

const INDICES = fromNumbers(Numbers.integers(0, Strings.LONGEST - 1));

/** Whether the callee is a standard method of arrays or typed arrays. */
export function isArrayMethod(run: Run, callee: ts.Expression): boolean {
  return standardOwnerOf(run, callee)?.endsWith('Array') === true;
}

export function takesElement({ parent: { parent: call } }: ts.ParameterDeclaration, position: number): boolean {
  return ts.isCallExpression(call) && elementPosition(lastName(call.expression) ?? '') === position;
}

function elementOfConstant(run: Run, array: ts.Expression): Knowledge | undefined {
  const constant = run.surroundings.project.sealedConstants.evaluate(array);
  const elements = constant?.kind === 'array' ? primitivesOf(constant) : undefined;
  if (!elements) return undefined;
  const cause = { kind: 'constant', node: array } as const;
  return {
    ...knownAs(anyOf(elements)),
    cause,
    witnesses: elements.flatMap((each) => knownConstant(each, cause).witnesses),
  };
}

/** What is known of an argument of a callback that is written in a call such as `items.map(...)`. */
export function givenToCallback(run: Run, parameter: ts.ParameterDeclaration, position: number): Knowledge | undefined {
  const { parent: callback } = parameter;
  const { parent: call } = callback;
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression) || parameter.dotDotDotToken)
    return undefined;
  const { name, expression: array } = call.expression;
  const isFrom = name.text === 'from';
  const first = isFrom ? 0 : elementPosition(name.text);
  if (first === undefined || call.arguments[isFrom ? 1 : 0] !== callback) return undefined;
  if (position === first + 1) {
    const isStandard = isFrom
      ? standardOwnerOf(run, call.expression)?.endsWith('ArrayConstructor')
      : isArrayMethod(run, call.expression);
    return isStandard ? resultOf(`${name.text}()`, INDICES) : undefined;
  }
  const isElement = position === 0 && VISITING_METHODS.has(name.text) && ignoresArray(name.text, callback);
  return isElement ? elementOfConstant(run, array) : undefined;
}
