import ts from 'typescript';
import { memoize } from '../../program/memo.js';
import { isNotFunction, parametersOf, walk, type FunctionWithBody } from '../../program/syntax.js';
import { exactly, join } from '../../values/index.js';
import type { Knowledge } from '../knowledge.js';
import { knowledgeOfDeclared } from '../reasoning/witnesses.js';
import { assumeRelations } from '../relations.js';
import type { Operands, Run } from '../run.js';
import type { Value } from '../value.js';
import { isHoisted, isVariableDeclaration, type VariableDeclaration } from '../variables.js';
import { makeArray } from './literals.js';
import { bindVariable, variableDeclaredBy } from './names.js';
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

function unknownArgument(run: Run, parameter: ts.ParameterDeclaration): Value {
  const value = run.values.declared(run.describe(parameter), { epoch: run.state.epoch });
  if (!parameter.initializer) return value;
  const { declared = run.describe(parameter) } = value;
  const omittable = (): Knowledge => ({
    ...knowledgeOfDeclared(declared()),
    values: join(value.atBirth().values, exactly(undefined)),
  });
  return run.values.opaque(omittable, { declared, epoch: value.epoch });
}

function givenArgument(run: Run, parameter: ts.ParameterDeclaration, given: readonly Value[], index: number): Value {
  if (!parameter.dotDotDotToken) return given[index] ?? run.values.undefined;
  const all = given.slice(index);
  return makeArray(run, {
    leading: all,
    all,
    isComplete: true,
    count: () => run.values.primitive(all.length, undefined),
  });
}

/** Runs a function on the given arguments, or on any that its declaration allows, and gives its result. */
export function runFunction(run: Run, node: FunctionWithBody, given?: readonly Value[]): Value {
  const { frame, surroundings } = run;
  const mark = run.jumps.length;
  const parameters = parametersOf(node).map((parameter, index) =>
    declare(run, parameter, given ? givenArgument(run, parameter, given, index) : unknownArgument(run, parameter)),
  );
  const operands: Operands = { receiver: frame.receiver, given: parameters, isComplete: true };
  frame.parameters = operands;
  if (!given) assumeRelations(run, surroundings.declarations.preconditionsOf(node), operands);
  // A generator's body starts at the first `next()`.
  if (node.asteriskToken) run.runUnknownCode();
  if (ts.isBlock(node.body)) {
    hoistVariables(run, node.body);
    executeAll(run, node.body.statements);
    run.jump('return', run.values.undefined);
  } else {
    executeReturn(run, node.body);
  }
  const returns = run.takeJumps(mark, (jump) => jump.kind === 'return');
  return given ? run.resume(returns) : run.values.undefined;
}
