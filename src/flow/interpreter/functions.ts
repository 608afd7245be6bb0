import ts from 'typescript';
import { memoize, once } from '../../program/memo.js';
import {
  contains,
  isCall,
  isNotFunction,
  parametersOf,
  unitOf,
  walk,
  type FunctionWithBody,
} from '../../program/syntax.js';
import { isHoisted, isVariableDeclaration, type VariableDeclaration } from '../../program/variables.js';
import { exactly, join } from '../../values/index.js';
import { testOfUpdatedState } from '../belief/components.js';
import type { Knowledge, Value } from '../domain.js';
import { asTested } from '../knowledge.js';
import { knowledgeOfDeclared } from '../reasoning/witnesses.js';
import { assumeRelations, defaultedPartsOf, keyOfPart } from '../relations.js';
import type { Run } from '../run.js';
import { givenToCallback, takesElement } from '../standard/callbacks.js';
import { arrayOf } from './literals.js';
import { bindVariable, readName, variableDeclaredBy } from './names.js';
import { declare } from './patterns.js';
import { executeAll, executeReturn } from './statements.js';

const hoistedIn = memoize((body: ts.Node): VariableDeclaration[] => {
  const found: VariableDeclaration[] = [];
  if (!body.getSourceFile().text.slice(body.pos, body.end).includes('var')) return found;
  walk(body, (node) => {
    if (isVariableDeclaration(node) && ts.isIdentifier(node.name) && isHoisted(node)) found.push(node);
    return node === body || (isNotFunction(node) && !ts.isClassLike(node));
  });
  return found;
});

/** A `var` is undefined from the start of its function. */
export function hoistVariables(run: Run, body: ts.Node): void {
  for (const declaration of hoistedIn(body)) {
    const variable = variableDeclaredBy(run, declaration);
    const isGlobal = ts.isSourceFile(body) && variable.isShared();
    if (variable.declaration === declaration && !isGlobal) bindVariable(run, variable, run.values.undefined);
  }
}

/** In a callback over a constant table, a test of the index is one of the element. */
function tiedToElement(run: Run, parameter: ts.ParameterDeclaration, index: number): Partial<Value> {
  const [before, element] = [parametersOf(parameter.parent)[index - 1], run.memory.arguments.at(-1)];
  const isOfTable = before && element && takesElement(before, index - 1) && givenToCallback(run, before, index - 1);
  return isOfTable ? { definition: { kind: 'opaque', inputs: [element] } } : {};
}

function unknownArgument(run: Run, parameter: ts.ParameterDeclaration, index: number): Value {
  const declared = once(run.describe(parameter));
  const knowledge = (): Knowledge => {
    const given = givenToCallback(run, parameter, index) ?? knowledgeOfDeclared(declared());
    const testOfState = (): ts.Node | undefined =>
      given.witnesses.length > 0 ? testOfUpdatedState(run.checker, parameter) : undefined;
    const known = asTested(given, takesElement(parameter, index) ? run.surroundings.testOfItems : testOfState());
    return parameter.initializer ? { ...known, values: join(known.values, exactly(undefined)) } : known;
  };
  const value = run.values.opaque(knowledge, {
    declared,
    epoch: run.state.epoch,
    ...tiedToElement(run, parameter, index),
  });
  const { item } = run.surroundings;
  const isRest = parameter.dotDotDotToken !== undefined;
  const ofItem = isRest
    ? undefined
    : takesElement(parameter, index)
      ? item?.element
      : takesElement(parameter, index - 1)
        ? item?.index
        : undefined;
  run.memory.arguments.push(value);
  run.memory.withProvenance(value, ofItem ?? { kind: 'argument', owner: unitOf(parameter), index, isRest });
  if (ts.isParameterPropertyDeclaration(parameter, parameter.parent)) run.expose(value);
  return value;
}

function givenArgument(run: Run, parameter: ts.ParameterDeclaration, given: readonly Value[], index: number): Value {
  return parameter.dotDotDotToken ? arrayOf(run, given.slice(index)) : (given[index] ?? run.values.undefined);
}

function partsOf(run: Run, node: FunctionWithBody): Map<string, Value> {
  const parts = new Map<string, Value>();
  parametersOf(node).forEach((parameter, index) => {
    for (const { element, path } of defaultedPartsOf(parameter))
      if (ts.isIdentifier(element.name)) parts.set(keyOfPart(index, path), readName(run, element.name));
  });
  return parts;
}

function followsInitialisers(node: FunctionWithBody): boolean {
  const runsCode = (member: ts.Node): boolean =>
    ts.isPropertyDeclaration(member) &&
    member.initializer !== undefined &&
    contains(member.initializer, isCall, isNotFunction);
  return ts.isConstructorDeclaration(node) && node.parent.members.some(runsCode);
}

/** Binds the parameters to the given arguments, or to any that the declaration allows. */
export function enterFunction(run: Run, node: FunctionWithBody, given?: readonly Value[]): void {
  const { frame, surroundings } = run;
  const parameters = parametersOf(node).map((parameter, index) =>
    declare(
      run,
      parameter,
      given ? givenArgument(run, parameter, given, index) : unknownArgument(run, parameter, index),
    ),
  );
  // No condition is held against a helper that is followed.
  const parts = given ? undefined : partsOf(run, node);
  frame.parameters = { receiver: frame.receiver, given: parameters, isComplete: true, parts };
  if (!given) assumeRelations(run, surroundings.declarations.preconditionsOf(node), frame.parameters);
  // A generator's body starts at the first `next()`, and a constructor's after the fields' initialisers.
  if (node.asteriskToken ?? followsInitialisers(node)) run.runUnknownCode();
}

/** Runs a function on these arguments, and gives its result. */
export function callFunction(run: Run, node: FunctionWithBody, given: readonly Value[]): Value {
  enterFunction(run, node, given);
  return runBody(run, node);
}

/** Runs a function that has been entered, and gives its result. */
export function runBody(run: Run, node: FunctionWithBody): Value {
  const mark = run.jumps.length;
  if (ts.isBlock(node.body)) {
    hoistVariables(run, node.body);
    executeAll(run, node.body.statements);
    run.jump('return', run.values.undefined);
  } else {
    executeReturn(run, node, node.body);
  }
  return run.resume(run.takeJumps(mark, (jump) => jump.kind === 'return'));
}
