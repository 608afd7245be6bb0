/** What the methods of an array hand to a callback. */
import ts from 'typescript';
import { primitivesOf } from '../../program/constant.js';
import { elementPosition, ignoresArray, VISITING_METHODS } from '../../program/mutation.js';
import { isCall, isFunctionValue, lastName, walk } from '../../program/syntax.js';
import { anyOf, fromNumbers, isEmpty, Numbers, Strings } from '../../values/index.js';
import type { Knowledge, Value } from '../domain.js';
import { localValue, variableNamed } from '../interpreter/names.js';
import { knownAs, knownConstant, meetKnowledge } from '../knowledge.js';
import { resolve } from '../reasoning/knowledge-at.js';
import { knowledgeOfDeclared } from '../reasoning/witnesses.js';
import type { Run } from '../run.js';
import { resultOf, standardOwnerOf, type StandardCall } from './model.js';
import { changesNothing } from './purity.js';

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

function accumulatorOf(run: Run, parameter: ts.ParameterDeclaration): Knowledge | undefined {
  const held = run.surroundings.accumulated();
  if (!held) return undefined;
  const own = knowledgeOfDeclared(run.describe(parameter)());
  const both = meetKnowledge(own, held);
  return isEmpty(both.values) ? own : both;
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
  if (position < first) return accumulatorOf(run, parameter);
  if (position === first + 1) {
    const isStandard = isFrom
      ? standardOwnerOf(run, call.expression)?.endsWith('ArrayConstructor')
      : isArrayMethod(run, call.expression);
    // With no seed, `reduce` starts from the second element.
    const isFromZero = first === 0 || call.arguments.length > 1;
    const witnesses = isFromZero ? knownConstant(0, { kind: 'first index', node: callback }).witnesses : [];
    return isStandard ? { ...resultOf(`${name.text}()`, INDICES), witnesses } : undefined;
  }
  const isElement = position === 0 && VISITING_METHODS.has(name.text) && ignoresArray(name.text, callback);
  return isElement ? elementOfConstant(run, array) : undefined;
}

/** The callback can change the elements, but the array only if it can reach it. */
export function runCallback({ run, node, name, receiver, args }: StandardCall): void {
  if (ignoresArray(name, node.arguments?.[0]))
    run.state = run.memory.exposeContents(run.state, resolve(receiver, run.state));
  else run.expose(receiver);
  run.expose(...args);
  if (!changesNothing(run, node.arguments?.[0])) run.runUnknownCode();
}

/** The caller's variables that a callback looks at, as `page` in `rules.every((rule) => rule(page))`. */
export function capturedByCallback({ run, node, name }: StandardCall): Value[] {
  const [callback] = node.arguments ?? [];
  const found: Value[] = [];
  if (!callback || !isFunctionValue(callback) || (name !== 'every' && name !== 'some')) return found;
  walk(callback, (part) => {
    const isArgument = ts.isIdentifier(part) && isCall(part.parent) && part.parent.expression !== part;
    const variable = isArgument ? variableNamed(run, part) : undefined;
    const value = variable && localValue(run.memory, run.state, variable);
    if (value) found.push(value);
    return true;
  });
  return found;
}
