import ts from 'typescript';
import type { Operand, Reference, Relation } from '../contracts/relation.js';
import { keyOfElement, parametersOf } from '../program/syntax.js';
import { ANYTHING, exactly, has, isSubset } from '../values/index.js';
import type { State, Value } from './domain.js';
import { readForCondition } from './memory/properties.js';
import type { Operands, Run } from './run.js';

/** The values that a relation's names stand for at one call or one `return`. */
export interface Bindings extends Operands {
  readonly result?: Value;
}

export function keyOfPart(operand: Operand, path: readonly string[]): string {
  return JSON.stringify([operand, ...path]);
}

/** The parts of a destructured parameter that have defaults, outermost first. */
export function defaultedPartsOf(
  { name }: ts.ParameterDeclaration | ts.BindingElement,
  outer: readonly string[] = [],
): { element: ts.BindingElement; path: string[] }[] {
  if (ts.isIdentifier(name)) return [];
  return [...name.elements].flatMap((element) => {
    if (ts.isOmittedExpression(element) || element.dotDotDotToken) return [];
    const key = keyOfElement(element);
    if (key === undefined) return [];
    const path = [...outer, key];
    return [...(element.initializer ? [{ element, path }] : []), ...defaultedPartsOf(element, path)];
  });
}

export function valueOfReference(run: Run, { operand, path, measure }: Reference, bindings: Bindings): Value {
  const { values, memory } = run;
  const omitted = typeof operand === 'number' && bindings.isComplete ? values.undefined : undefined;
  const base =
    (typeof operand === 'number'
      ? bindings.given[operand]
      : operand === 'this'
        ? bindings.receiver
        : bindings.result) ??
    omitted ??
    values.unknown();
  const value = path.reduce(
    (owner, name, at) =>
      bindings.parts?.get(keyOfPart(operand, path.slice(0, at + 1))) ??
      (owner === values.undefined ? owner : readForCondition(memory, run.state, owner, name)),
    base,
  );
  return measure
    ? run.compute({ key: measure.key, apply: ([given = ANYTHING]) => measure.apply(given) }, value)
    : value;
}

/** Splits the current state by whether a relation holds. */
export function testRelation(run: Run, relation: Relation, bindings: Bindings): { holds: State; fails: State } {
  const { expression, references, scope } = relation;
  const bound = new Map([...references].map(([node, reference]) => [node, valueOfReference(run, reference, bindings)]));
  const { whenTrue, whenFalse } = run.within({ receiver: run.values.unknown(), condition: { scope, bound } }, () =>
    run.test(expression),
  );
  run.state = whenFalse;
  return { holds: whenTrue, fails: whenFalse };
}

/** Takes declared relations as true. One that cannot hold has been reported where it is broken, and is passed over. */
export function assumeRelations(run: Run, relations: readonly Relation[], bindings: Bindings): void {
  for (const relation of relations) {
    const before = run.state;
    const takeBack = run.checkpoint();
    run.state = testRelation(run, relation, bindings).holds;
    takeBack();
    run.state = run.isDead() ? before : { ...run.state, path: before.path };
  }
}

/** What the parameters of a callee hold once their defaults apply. It is these that its promises speak of. */
function withDefaults(run: Run, call: ts.CallExpression, { given, isComplete }: Operands): readonly Value[] {
  const declaration = run.checker.getResolvedSignature(call)?.declaration;
  const parameters = declaration && !ts.isJSDocSignature(declaration) ? parametersOf(declaration) : [];
  const held = [...given];
  parameters.forEach(({ initializer, dotDotDotToken }, at) => {
    const value = given[at] ?? (isComplete && !dotDotDotToken ? run.values.undefined : undefined);
    if (!value) return;
    const values = initializer && run.valuesOf(value);
    const constant =
      values && isSubset(values, exactly(undefined))
        ? run.surroundings.project.sealedConstants.evaluate(initializer)
        : undefined;
    if (constant?.kind === 'primitive') held[at] = run.values.primitive(constant.value, undefined);
    else held[at] = values && has(values, undefined) ? run.values.unknown() : value;
  });
  return held;
}

/** Takes what a callee promises of a call that has just returned as true. */
export function assumePostconditions(run: Run, call: ts.CallExpression, operands: Operands, result: Value): void {
  const relations = run.surroundings.declarations.postconditionsOf(call);
  if (relations.length > 0)
    assumeRelations(run, relations, { ...operands, given: withDefaults(run, call, operands), result });
}
