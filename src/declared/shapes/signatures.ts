/** The contracts of a function: its own, its implementation's, and those that it inherits. */
import ts from 'typescript';
import { isCountedOn, type Contract, type Origin, type Sourced } from '../../contracts/contract.js';
import type { Relation } from '../../contracts/relation.js';
import { memoizePair, remember } from '../../program/memo.js';
import { hasBody, typeNodeOf } from '../../program/syntax.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { ELEMENT, mergeReadings, statesNothing, type Reading } from '../../sources/reading.js';
import { declaredParameters, subjectOf, type Signature } from '../../sources/subjects.js';
import { relevanceOf } from '../relevance/index.js';
import { basesOfFunction, heritageOf, type Callable } from './bases.js';
import { shapeOfProperty, shapeOfStated } from './members.js';
import { isRestAt, readingForOverload, restOf } from '../../sources/overloads.js';
import {
  allOf,
  AWAITED,
  beyond,
  bindingsOf,
  filtered,
  FREE,
  lasting,
  shapeOfAnnotations,
  shapeWith,
  UNBOUND,
  type Bindings,
  type Shape,
} from './shape.js';
import { anyOf } from './unions.js';
import { shapeOfTypeNode } from './written.js';

export { isRestAt, restOf };

export interface SignatureContracts {
  readonly parameter: (index: number) => Shape;
  readonly result: () => Shape;
  readonly preconditions: readonly Sourced<Relation>[];
  readonly postconditions: readonly Sourced<Relation>[];
  readonly mustUse: readonly Origin[];
}

/** Tags that speak of the same thing. An override that states one of them restates that thing. */
const TOPICS: Readonly<Record<string, string>> = {
  integer: 'step',
  multipleOf: 'step',
  flags: 'step',
  length: 'length',
  nonempty: 'length',
  pattern: 'pattern',
};

export function topicOf({ tag }: Contract): string {
  return TOPICS[tag] ?? 'bounds';
}

/** The contracts that a shape puts on the value, or on what it resolves to, or on its elements. */
export function directContracts(shape: Shape): readonly Sourced<Contract>[] {
  return allOf([shape, shape.move(AWAITED), shape.move(ELEMENT)]).contracts();
}

export function implementationOf({ context }: Catalogue, overload: Signature): ts.SignatureDeclaration | undefined {
  if (ts.isJSDocSignature(overload)) {
    const host = ts.isJSDocOverloadTag(overload.parent) ? overload.parent.parent.parent : undefined;
    return host && hasBody(host) ? host : undefined;
  }
  if (hasBody(overload) || overload.getSourceFile().isDeclarationFile) return undefined;
  if (ts.isConstructorDeclaration(overload))
    return overload.parent.members.filter(ts.isConstructorDeclaration).find(hasBody);
  return overload.name && context.checker.getSymbolAtLocation(overload.name)?.declarations?.find(hasBody);
}

/** What an implementation's tags say of an overload. */
function readingOfImplementation(catalogue: Catalogue, overload: Signature): Reading | undefined {
  const implementation = implementationOf(catalogue, overload);
  return implementation && readingForOverload(catalogue.readingOf(implementation), implementation, overload);
}

/** `constructor(public size: number)` stores its argument in a property, which may inherit contracts. */
function shapeAsProperty(catalogue: Catalogue, node: ts.Node | undefined): Shape {
  if (!node || !ts.isParameterPropertyDeclaration(node, node.parent) || !relevanceOf(catalogue).hasOwnContracts)
    return FREE;
  const [stated, symbol] = [shapeOfStated(catalogue, node), catalogue.context.checker.getSymbolAtLocation(node.name)];
  return symbol && heritageOf(node).length > 0 ? beyond(shapeOfProperty(catalogue, symbol), stated) : FREE;
}

/** What is written on a function and its holders, with nothing inherited. */
export function statedContracts(
  catalogue: Catalogue,
  { signature, holders }: Callable,
  bindings: Bindings = UNBOUND,
): SignatureContracts {
  const subjects = new Set([signature, ...holders].flatMap((node) => subjectOf(node)?.declaration ?? []));
  const reading = mergeReadings([
    ...[...subjects].map((node) => catalogue.readingOf(node)),
    readingOfImplementation(catalogue, signature),
  ]);
  const shapes = new Map<number | 'result', Shape>();
  const shapeAt = (place: number | 'result', node: ts.Node | undefined): Shape =>
    remember(shapes, place, () =>
      allOf([
        shapeOfAnnotations(
          reading.annotations.filter(({ root }) => root === place),
          true,
        ),
        shapeOfTypeNode(catalogue, node && typeNodeOf(node), bindings),
        shapeAsProperty(catalogue, node),
      ]),
    );
  return {
    ...reading,
    parameter: (index) => shapeAt(index, declaredParameters(signature)[index]),
    result: () => shapeAt('result', signature),
  };
}

/** A parameter's own contracts replace those of its bases, which is how an override accepts more. */
function inheritParameter(catalogue: Catalogue, own: Shape, inherited: readonly Shape[]): Shape {
  const { checker } = catalogue.context;
  const options = inherited.filter((shape) => shape !== FREE).map((shape) => ({ type: checker.getAnyType(), shape }));
  if (options.length === 0 || lasting(own) !== own || directContracts(own).length > 0) return own;
  return allOf([own, anyOf(checker, options)]);
}

/** What a function demands of one argument, which it may gather in a rest. */
export function argumentOf(contracts: SignatureContracts, signature: Signature, position: number): Shape {
  const rest = restOf(signature);
  return position < rest ? contracts.parameter(position) : contracts.parameter(rest).move(String(position - rest));
}

/** What a base demands of the arguments that a parameter of its override takes. Either may gather them in a rest. */
function inPlaceOf(base: SignatureContracts & Pick<Callable, 'signature'>, index: number, isRest: boolean): Shape {
  const rest = restOf(base.signature);
  const argumentAt = (position: number): Shape => argumentOf(base, base.signature, position);
  if (!isRest) return argumentAt(index);
  if (index === rest) return base.parameter(index);
  return shapeWith({
    isFleeting: true,
    move: (move) => (typeof move === 'string' && /^\d+$/.test(move) ? argumentAt(index + Number(move)) : FREE),
  });
}

function inheritResult(own: Shape, inherited: Shape): Shape {
  const topics = inherited === FREE ? [] : directContracts(own).map(topicOf);
  return allOf([
    own,
    topics.length === 0 ? inherited : filtered(inherited, (contract) => !topics.includes(topicOf(contract))),
  ]);
}

/** The type arguments that the class of a method gives its bases. */
function bindingsOfBases(catalogue: Catalogue, signature: Signature): Bindings {
  const member = subjectOf(signature)?.named ?? signature;
  const bindings = bindingsOf(allOf(heritageOf(member).map((type) => shapeOfTypeNode(catalogue, type))));
  return bindings.size > 0 ? bindings : UNBOUND;
}

/** The limits of a built-in or a library are those of its own code, which an override in the project replaces. */
function withoutLimits(contracts: SignatureContracts): SignatureContracts {
  const parameter = (index: number): Shape => {
    const shape = contracts.parameter(index);
    // Only what is fleeting is stated on the function itself. The rest keeps its identity, by which it is known.
    const stated = beyond(shape, lasting(shape));
    return allOf([lasting(shape), filtered(stated, isCountedOn)]);
  };
  return { ...contracts, parameter, preconditions: contracts.preconditions.filter(isCountedOn) };
}

function withInherited(catalogue: Catalogue, callable: Callable, bindings: Bindings): SignatureContracts {
  const { signature } = callable;
  const own = statedContracts(catalogue, callable, bindings);
  const { isDeclarationFile } = signature.getSourceFile();
  const canInherit = !ts.isJSDocSignature(signature) && (isDeclarationFile || relevanceOf(catalogue).hasOwnContracts);
  const bases = (canInherit ? basesOfFunction(catalogue.context, signature) : []).map((base) => {
    const contracts = contractsOfCallable(catalogue, base, bindingsOfBases(catalogue, signature));
    const isOfOthers = !isDeclarationFile && base.signature.getSourceFile().isDeclarationFile;
    return { ...(isOfOthers ? withoutLimits(contracts) : contracts), signature: base.signature };
  });
  const [only, another] = bases.filter(({ preconditions }) => preconditions.length > 0);
  if (bases.length === 0) return own;
  return {
    parameter: (index) =>
      inheritParameter(
        catalogue,
        own.parameter(index),
        bases.map((base) => inPlaceOf(base, index, isRestAt(signature, index))),
      ),
    result: () => inheritResult(own.result(), allOf(bases.map((base) => base.result()))),
    preconditions: own.preconditions.length > 0 || another ? own.preconditions : (only?.preconditions ?? []),
    postconditions: [...own.postconditions, ...bases.flatMap((base) => base.postconditions)],
    mustUse: [...own.mustUse, ...bases.flatMap((base) => base.mustUse)],
  };
}

export const contractsOfSignature = memoizePair((catalogue: Catalogue, signature: Signature) =>
  withInherited(catalogue, { signature, holders: [] }, UNBOUND),
);

export function contractsOfCallable(
  catalogue: Catalogue,
  callable: Callable,
  bindings: Bindings = UNBOUND,
): SignatureContracts {
  const own = subjectOf(callable.signature);
  const holders = callable.holders.filter(
    (node) => subjectOf(node) !== own && !statesNothing(catalogue.readingOf(node)),
  );
  return holders.length === 0 && bindings.size === 0
    ? contractsOfSignature(catalogue, callable.signature)
    : withInherited(catalogue, { ...callable, holders }, bindings);
}
