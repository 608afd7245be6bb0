/** What a base takes, besides what its tags say: type arguments, preconditions and guards all narrow it. */
import ts from 'typescript';
import type { Relation } from '../../contracts/relation.js';
import { overriddenProperties, type Callable } from '../../declared/shapes/bases.js';
import { allOf, bindingsOf, UNBOUND, type Bindings } from '../../declared/shapes/shape.js';
import { shapeOfTypeNode } from '../../declared/shapes/written.js';
import type { Flow } from '../../flow/flow.js';
import { hasBody } from '../../program/syntax.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { subjectOf } from '../../sources/subjects.js';
import { summariesOf } from '../../summaries/index.js';
import { inputsOf, testsOf } from '../../summaries/terms.js';
import type { Admits } from './examples.js';

/** What the heritage clauses of a member's owner give for the type parameters of its bases. */
export function bindingsOfBases(catalogue: Catalogue, member: ts.Node): Bindings {
  const owner = ts.findAncestor(member, (node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node));
  const bases = owner?.heritageClauses?.flatMap(({ types }) => types) ?? [];
  const bindings = bindingsOf(allOf(bases.map((base) => shapeOfTypeNode(catalogue, base))));
  return bindings.size > 0 ? bindings : UNBOUND;
}

/** The type of a base's method as the heir sees it, with the type arguments filled in. */
export function signatureAsInherited({ context }: Catalogue, node: ts.Node, base: Callable): ts.Signature | undefined {
  return overriddenProperties(context, subjectOf(node)?.named ?? node)
    .flatMap((property) =>
      context.checker.getNonNullableType(context.checker.getTypeOfSymbol(property)).getCallSignatures(),
    )
    .find(({ declaration }) => declaration === base.signature);
}

/** Whether a base is sure to take a value for a parameter, as far as its preconditions and guards go. */
export function admissionOf(
  catalogue: Catalogue,
  flow: Flow,
  base: Callable,
  preconditions: readonly Relation[],
  index: number,
): Admits {
  const guards = hasBody(base.signature) ? summariesOf(catalogue).needsOf(base.signature, 'guard') : [];
  const isGuarded = guards.some(({ condition }) => inputsOf(testsOf(condition)).some(({ root }) => root === index));
  const relations = preconditions.filter(({ mentions }) => mentions.some(({ operand }) => operand === index));
  if (!isGuarded && relations.length === 0) return () => true;
  const moment = flow.blank();
  return (example) => {
    if (isGuarded || !example) return false;
    const given = [...Array.from({ length: index }, () => moment.unknown()), moment.constant(example.value)];
    return relations.every(
      (each) => !moment.split(each, { given, isComplete: false, receiver: undefined }).fails.isPossible,
    );
  };
}
