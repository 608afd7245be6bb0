/** Finds the overrides that demand more or promise less than their bases, each shown by a value. */
import ts from 'typescript';
import { relevanceOf } from '../../declared/relevance/index.js';
import { basesOfFunction, overriddenProperties, type Callable } from '../../declared/shapes/bases.js';
import { shapeOfProperty, shapeOfSetter, shapeOfStated } from '../../declared/shapes/members.js';
import { contractsOfCallable, isRestAt, statedContracts } from '../../declared/shapes/signatures.js';
import type { Flow } from '../../flow/flow.js';
import { attempt } from '../../program/giving-up.js';
import { once } from '../../program/memo.js';
import { declaredName, keyOf, parametersOf, walk } from '../../program/syntax.js';
import { valuesOfType } from '../../program/types.js';
import { describeTarget } from '../../sites/site.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { subjectOf } from '../../sources/subjects.js';
import { has } from '../../values/index.js';
import { admissionOf, bindingsOfBases, signatureAsInherited } from './base.js';
import { compare, findArguments, keeps, type Difference } from './examples.js';

export interface Mismatch extends Difference {
  readonly kind: 'demandsMore' | 'promisesLess';
  readonly node: ts.Node;
  /** The member that it overrides: `Base.set`. */
  readonly base: string;
}

const OF_PROMISES = { restates: true };

function nameOfMember(member: ts.Node): string {
  const named = subjectOf(member)?.named ?? member;
  const owner = ts.findAncestor(
    named.parent,
    (node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
  );
  const names = [owner, ts.isParameter(member) ? member : named].flatMap((node) => declaredName(node) ?? []);
  return names.join('.') || 'its base';
}

function mismatchesOfFunction(
  catalogue: Catalogue,
  flow: Flow,
  node: ts.SignatureDeclaration,
  name: ts.Node,
  base: Callable,
): Mismatch[] {
  const { checker } = catalogue.context;
  const own = statedContracts(catalogue, { signature: node, holders: [] });
  const inherited = contractsOfCallable(catalogue, base, bindingsOfBases(catalogue, node));
  const signature = checker.getSignatureFromDeclaration(node);
  // The function takes a JSDoc signature too, though its type does not say so.
  const baseSignature =
    signatureAsInherited(catalogue, node, base) ??
    checker.getSignatureFromDeclaration(base.signature as ts.SignatureDeclaration);
  const owner = `${name.getText()}()`;
  const mismatch = (kind: Mismatch['kind'], at: ts.Node, found: Difference | undefined): Mismatch[] =>
    found ? [{ ...found, kind, node: at, base: `${nameOfMember(base.signature)}()` }] : [];
  const typeAt = (index: number): ts.Type => {
    const [theirs, mine] = [baseSignature, signature].map((each) => {
      const symbol = each?.parameters[index];
      return symbol && checker.getTypeOfSymbol(symbol);
    });
    // A type parameter of the base stands for whatever the override takes.
    return (theirs?.isTypeParameter() ? mine : theirs) ?? checker.getVoidType();
  };
  const ofParameters = parametersOf(node).flatMap((parameter, index) => {
    if (!baseSignature?.parameters[index] || isRestAt(node, index) !== isRestAt(base.signature, index)) return [];
    const target = { path: keyOf(parameter.name) ?? '', owner };
    // It reads the base's guards, which most parameters never need.
    const admission = once(() => admissionOf(catalogue, flow, base, inherited.preconditions, index));
    return mismatch(
      'demandsMore',
      parameter.name,
      compare(checker, typeAt(index), inherited.parameter(index), own.parameter(index), target, {
        restates: false,
        admits: (example) => admission()(example),
      }),
    );
  });
  const isTaken = (index: number, value: number): boolean =>
    baseSignature?.parameters[index] !== undefined &&
    has(valuesOfType(checker, typeAt(index)).values, value) &&
    keeps(value, inherited.parameter(index).contracts());
  const ofRelations = own.preconditions.flatMap((relation) => {
    const example = findArguments(flow, relation, isTaken, inherited.preconditions);
    const target = describeTarget(
      relation.subject ? { path: relation.subject.text, owner } : { path: '', owner: `a call of ${owner}` },
    );
    return mismatch('demandsMore', name, example === undefined ? undefined : { ...relation, example, target });
  });
  const result =
    signature &&
    compare(
      checker,
      signature.getReturnType(),
      own.result(),
      inherited.result(),
      { path: '', owner: `the result of ${owner}` },
      OF_PROMISES,
    );
  return [...ofParameters, ...ofRelations, ...mismatch('promisesLess', name, result)];
}

function mismatchesOfProperty(catalogue: Catalogue, node: ts.Node, name: ts.Node, base: ts.Symbol): Mismatch[] {
  const { checker } = catalogue.context;
  const own = shapeOfStated(catalogue, node);
  const target = { path: name.getText() };
  const inherited = shapeOfProperty(catalogue, base);
  const kind = ts.isSetAccessor(node) ? 'demandsMore' : 'promisesLess';
  const found =
    kind === 'demandsMore'
      ? compare(checker, checker.getTypeOfSymbol(base), shapeOfSetter(catalogue, base) ?? inherited, own, target, {
          restates: false,
        })
      : compare(checker, checker.getTypeAtLocation(name), own, inherited, target, OF_PROMISES);
  return found ? [{ ...found, kind, node: name, base: nameOfMember(base.valueDeclaration ?? node) }] : [];
}

function mismatchesOf(catalogue: Catalogue, flow: Flow, member: ts.NamedDeclaration): Mismatch[] {
  const { name } = member;
  const subject = ts.isParameter(member) ? undefined : subjectOf(member);
  if (!name || !relevanceOf(catalogue).mayDemand(member)) return [];
  if (subject?.kind !== 'function' || !ts.isFunctionLike(subject.declaration))
    return overriddenProperties(catalogue.context, member).flatMap((base) =>
      mismatchesOfProperty(catalogue, member, name, base),
    );
  const { declaration } = subject;
  return basesOfFunction(catalogue.context, declaration).flatMap((base) =>
    mismatchesOfFunction(catalogue, flow, declaration, name, base),
  );
}

export function findMismatches(catalogue: Catalogue, flow: Flow, file: ts.SourceFile): Mismatch[] {
  const found = new Map<ts.Node, Mismatch>();
  if (!relevanceOf(catalogue).hasOwnContracts) return [];
  walk(file, (node) => {
    if (!(ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) || !node.heritageClauses)
      return !ts.isTypeNode(node);
    const members: readonly ts.NamedDeclaration[] = node.members;
    const holders = members.flatMap((member): readonly ts.NamedDeclaration[] =>
      ts.isConstructorDeclaration(member) ? member.parameters : [member],
    );
    for (const mismatch of holders.flatMap((member) => attempt(() => mismatchesOf(catalogue, flow, member), [])))
      if (!found.has(mismatch.node)) found.set(mismatch.node, mismatch);
    return true;
  });
  return [...found.values()];
}
