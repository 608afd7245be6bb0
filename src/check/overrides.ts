/** Finds the overrides that demand more or promise less than their bases, each shown by a value. */
import ts from 'typescript';
import { breaks, keepAll, type Contract, type Origin, type Sourced } from '../contracts/contract.js';
import type { Relation } from '../contracts/relation.js';
import { listed, show } from '../contracts/wording.js';
import type { Flow } from '../flow/flow.js';
import { attempt } from '../program/limits.js';
import { keyOf, parametersOf, walk } from '../program/syntax.js';
import { valuesOfType } from '../program/types.js';
import type { Catalogue } from '../sources/catalogue.js';
import { ELEMENT } from '../sources/reading.js';
import { subjectOf } from '../sources/subjects.js';
import { exactly, has, isEmpty, mayBe, Numbers, type Primitive, type ValueSet } from '../values/index.js';
import { relevanceOf } from './relevance/index.js';
import { basesOfFunction, overriddenProperties, type Callable } from './shapes/bases.js';
import { shapeOfProperty, shapeOfSetter, shapeOfStated } from './shapes/declarations.js';
import { AWAITED, FREE, type Move, type Shape } from './shapes/shape.js';
import { contractsOfCallable, isRestAt, statedContracts, topicOf } from './shapes/signatures.js';
import { typesAfter } from './shapes/unions.js';
import { describeTarget, targetAfter, type Target } from './sites/site.js';

export interface Mismatch {
  readonly kind: 'demandsMore' | 'promisesLess';
  readonly node: ts.Node;
  readonly target: string;
  /** The member that it overrides: `Base.set`. */
  readonly base: string;
  /** Of the override if it demands more, and of the base if it promises less. */
  readonly expectation: string;
  readonly example: string;
  readonly origin: Origin;
}

type Difference = Pick<Mismatch, 'target' | 'expectation' | 'example' | 'origin'>;

const NUMBERS = [0, 1, -1, 2, 0.5, 3, 10, -10, 1000, 1e9, -1e9, Infinity];
const TEXTS = ['', 'a', 'A', '0', ' ', 'ab', 'a b'];
const LONGEST_TEXT = 10_000;
const DEEPEST = 3;

/** Values at and beside the ends of the contracts, then some ordinary ones. */
function candidatesFor(contracts: readonly Contract[]): Primitive[] {
  const near = contracts
    .flatMap(({ ends }) => ends)
    .flatMap(({ value }): Primitive[] => {
      if (typeof value === 'bigint') return [value, value + 1n, value - 1n];
      return typeof value === 'number' ? [value, value + 1, value - 1, value + 0.5, value - 0.5] : [value];
    });
  const numbers = [...near, ...NUMBERS].filter((value) => typeof value === 'number').filter(Number.isSafeInteger);
  const texts = numbers.filter((count) => count >= 0 && count <= LONGEST_TEXT).map((count) => 'a'.repeat(count));
  return [...near, ...NUMBERS, ...numbers.map(BigInt), ...TEXTS, ...texts];
}

function keeps(value: Primitive, contracts: readonly Contract[]): boolean {
  return contracts.every((contract) => isEmpty(contract.reject(exactly(value))));
}

/** A value that `wide` allows and one of `narrow` does not. */
function findExample(
  values: ValueSet,
  listedValues: readonly Primitive[],
  wide: readonly Contract[],
  narrow: readonly Sourced<Contract>[],
): Omit<Difference, 'target'> | undefined {
  const candidates = [...listedValues, ...candidatesFor([...wide, ...narrow])];
  for (const contract of narrow) {
    const { lengths, expectation, origin } = contract;
    const bad = candidates.filter((value) => has(values, value) && keeps(value, wide) && breaks(value, contract));
    if (bad.length > 0) return { example: show(bad[0]), expectation, origin };
    const isAllowed = (count: number): boolean =>
      Number.isInteger(count) && count >= 0 && wide.every((each) => Numbers.has(each.lengths ?? Numbers.ALL, count));
    const count =
      lengths && mayBe(keepAll(wide, values), 'array')
        ? candidates.find((each) => typeof each === 'number' && isAllowed(each) && !Numbers.has(lengths, each))
        : undefined;
    if (count !== undefined) return { example: `an array of length ${String(count)}`, expectation, origin };
  }
  return undefined;
}

/** `restates` is for promises: one that the override does not speak of is inherited. */
function compare(
  checker: ts.TypeChecker,
  type: ts.Type,
  wide: Shape,
  narrow: Shape,
  target: Target,
  restates: boolean,
  depth = 0,
): Difference | undefined {
  if (narrow === FREE || narrow === wide || depth > DEEPEST) return undefined;
  const topics = wide.contracts().map(topicOf);
  const own = narrow.contracts().filter((contract) => !restates || topics.includes(topicOf(contract)));
  const inherited = narrow.contracts().filter((contract) => !own.includes(contract));
  const { values, listed: members } = valuesOfType(checker, type);
  const example = findExample(values, members, [...wide.contracts(), ...inherited], own);
  if (example) return { ...example, target: describeTarget(target) };
  const moves: Move[] = [AWAITED, ELEMENT, ...narrow.names()];
  for (const move of moves) {
    for (const inner of typesAfter(checker, type, move).filter((each) => each !== type)) {
      const found = compare(
        checker,
        inner,
        wide.move(move),
        narrow.move(move),
        targetAfter(target, move),
        restates,
        depth + 1,
      );
      if (found) return found;
    }
  }
  return undefined;
}

function nameOfMember(member: ts.Node): string {
  const named = subjectOf(member)?.named ?? member;
  const owner = ts.findAncestor(
    named.parent,
    (node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
  );
  // Any declaration will do: the function only looks for a name on it.
  const names = [owner, ts.isParameter(member) ? member : named].flatMap(
    (node) => keyOf(ts.getNameOfDeclaration(node as ts.Declaration | undefined)) ?? [],
  );
  return names.join('.') || 'its base';
}

/** Small numbers for the parameters that a precondition speaks of, which the base takes and the override does not. */
function findArguments(
  flow: Flow,
  relation: Relation,
  isTaken: (index: number, value: number) => boolean,
  others: readonly Relation[],
): string | undefined {
  const mentions = [relation, ...others].flatMap((each) => each.mentions);
  const positions = [...new Set(mentions.map(({ operand, path }) => (path.length === 0 ? operand : 'this')))];
  if (positions.length > DEEPEST || !positions.every((each) => typeof each === 'number')) return undefined;
  const choices = positions.reduce<number[][]>(
    (all, index) =>
      all.flatMap((start) =>
        NUMBERS.slice(0, 8)
          .filter((value) => isTaken(index, value))
          .map((value) => [...start, value]),
      ),
    [[]],
  );
  const moment = flow.blank();
  const bad = choices.find((values) => {
    const given = Array.from({ length: Math.max(...positions) + 1 }, (_, index) =>
      positions.includes(index) ? moment.constant(values[positions.indexOf(index)]) : moment.unknown(),
    );
    const split = (each: Relation): ReturnType<typeof moment.split> =>
      moment.split(each, { given, isComplete: false, receiver: undefined });
    return !split(relation).holds.isPossible && others.every((other) => !split(other).fails.isPossible);
  });
  return (
    bad &&
    listed(
      relation.mentions.map(({ operand, text }) => `${text} = ${String(bad[positions.indexOf(Number(operand))])}`),
      'and',
    )
  );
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
  const inherited = contractsOfCallable(catalogue, base);
  const [signature, baseSignature] = [node, base.signature].map((each) =>
    checker.getSignatureFromDeclaration(each as ts.SignatureDeclaration),
  );
  const owner = `${name.getText()}()`;
  const mismatch = (kind: Mismatch['kind'], at: ts.Node, found: Difference | undefined): Mismatch[] =>
    found ? [{ ...found, kind, node: at, base: `${nameOfMember(base.signature)}()` }] : [];
  const typeAt = (index: number): ts.Type => {
    const symbol = baseSignature?.parameters[index];
    const type = symbol && checker.getTypeOfSymbol(symbol);
    // A type parameter of the base stands for whatever the override takes.
    const mine = signature?.parameters[index];
    return type && !(type.flags & ts.TypeFlags.TypeParameter)
      ? type
      : symbol && mine
        ? checker.getTypeOfSymbol(mine)
        : checker.getVoidType();
  };
  const ofParameters = parametersOf(node).flatMap((parameter, index) => {
    if (!baseSignature?.parameters[index] || isRestAt(node, index) !== isRestAt(base.signature, index)) return [];
    const target = { path: keyOf(parameter.name) ?? '', owner };
    return mismatch(
      'demandsMore',
      parameter.name,
      compare(checker, typeAt(index), inherited.parameter(index), own.parameter(index), target, false),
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
      true,
    );
  return [...ofParameters, ...ofRelations, ...mismatch('promisesLess', name, result)];
}

function mismatchesOfProperty(catalogue: Catalogue, node: ts.Node, name: ts.Node, base: ts.Symbol): Mismatch[] {
  const { checker } = catalogue.context;
  const own = shapeOfStated(catalogue, node);
  const target = { path: name.getText() };
  const found = ts.isSetAccessor(node)
    ? compare(
        checker,
        checker.getTypeOfSymbol(base),
        shapeOfSetter(catalogue, base) ?? shapeOfProperty(catalogue, base),
        own,
        target,
        false,
      )
    : compare(checker, checker.getTypeAtLocation(name), own, shapeOfProperty(catalogue, base), target, true);
  const kind = ts.isSetAccessor(node) ? 'demandsMore' : 'promisesLess';
  return found ? [{ ...found, kind, node: name, base: nameOfMember(base.valueDeclaration ?? node) }] : [];
}

function mismatchesOf(catalogue: Catalogue, flow: Flow, member: ts.NamedDeclaration): Mismatch[] {
  const { name } = member;
  const subject = ts.isParameter(member) ? undefined : subjectOf(member);
  if (!name || !relevanceOf(catalogue).isDeclarationRelevant(member)) return [];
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
