/** Tells the flow analysis what the types and contracts say. */
import ts from 'typescript';
import { isCountedOn, type Contract, type Sourced } from '../contracts/contract.js';
import { memoize, once, remember } from '../program/memo.js';
import { parametersOf, typeNodeOf } from '../program/syntax.js';
import { ANY_TYPE, valuesOfType, type TypeValues } from '../program/types.js';
import { isVariableDeclaration } from '../program/variables.js';
import type { Catalogue } from '../sources/catalogue.js';
import { ELEMENT } from '../sources/reading.js';
import { exceptKinds, isEmpty, join, NOTHING } from '../values/index.js';
import type { Declarations, Declared } from './declared.js';
import { relevanceOf } from './relevance/index.js';
import { invocationOf, moveFrom, shapeAtBirth, shapeOfAssigned, shapeOfExpression } from './shapes/expressions.js';
import { shapeOfOwnTags } from './shapes/members.js';
import { allOf, AWAITED, FREE, lasting, partsWhere, type Move, type Shape } from './shapes/shape.js';
import { contractsOfSignature, directContracts } from './shapes/signatures.js';
import { shapeOfType } from './shapes/types.js';
import { checksNull, declaredTypeOf, typingAfter, typingOf, type Typing } from './typing.js';

function factsOf(shape: Shape): Sourced<Contract>[] {
  const promised = partsWhere(shape, (part) => !part.isReplaceable);
  return promised.contracts().filter(isCountedOn);
}

/** A value's declared type and contracts, each worked out on first use. */
export class DeclaredValue implements Declared {
  readonly #catalogue: Catalogue;
  readonly #typing: () => Typing;
  readonly #shape: () => Shape;
  readonly #moves = new Map<Move, DeclaredValue>();

  constructor(catalogue: Catalogue, typing: () => Typing, shape: () => Shape) {
    this.#catalogue = catalogue;
    this.#typing = once(typing);
    this.#shape = once(shape);
  }

  get type(): TypeValues {
    const { types, values } = this.#typing();
    if (values ?? types.length === 0) return values ?? ANY_TYPE;
    const all = types.map((type) => valuesOfType(this.#catalogue.context.checker, type));
    const joined = all.map((each) => each.values).reduce(join, NOTHING);
    // A type of only `null` or `undefined` is most often inferred from a first value.
    return isEmpty(exceptKinds(joined, 'null', 'undefined'))
      ? ANY_TYPE
      : { values: joined, listed: all.flatMap((each) => each.listed) };
  }

  get isLoose(): boolean {
    return this.#typing().isLoose === true || !checksNull(this.#catalogue.context.checker);
  }

  get contracts(): readonly Sourced<Contract>[] {
    return factsOf(this.#shape());
  }

  get hasLastingLength(): boolean {
    const kept = lasting(this.#shape()).contracts();
    return this.contracts.every((contract) => !contract.lengths || kept.includes(contract));
  }

  property(name: string): Declared {
    return this.move(name);
  }

  element(): Declared {
    return this.move(ELEMENT);
  }

  awaited(): Declared {
    return this.move(AWAITED);
  }

  move(move: Move): DeclaredValue {
    const { checker } = this.#catalogue.context;
    const shape = (): Shape => {
      const [type = checker.getAnyType(), another] = this.#typing().types;
      return moveFrom(checker, this.#shape(), another ? checker.getAnyType() : type, move);
    };
    return remember(
      this.#moves,
      move,
      () => new DeclaredValue(this.#catalogue, () => typingAfter(checker, this.#typing().types, move), shape),
    );
  }
}

export interface FileDeclarations extends Declarations {
  of(node: ts.Node): DeclaredValue;
}

export const declarationsOf = memoize((catalogue: Catalogue): FileDeclarations => {
  const { checker } = catalogue.context;
  const relevance = relevanceOf(catalogue);
  const describe = (node: ts.Node, shape: () => Shape): DeclaredValue =>
    new DeclaredValue(
      catalogue,
      () => typingOf(checker, node),
      () =>
        relevance.mayPromise(node) ? allOf([shape(), shapeOfType(catalogue, declaredTypeOf(checker, node))]) : FREE,
    );
  return {
    of: memoize((node: ts.Node) =>
      describe(node, () =>
        isVariableDeclaration(node)
          ? shapeAtBirth(catalogue, node)
          : ts.isExpression(node)
            ? shapeOfExpression(catalogue, node)
            : FREE,
      ),
    ),
    ofAssigned: memoize((node: ts.Node) => describe(node, () => shapeOfAssigned(catalogue, node))),
    isAnnotated: (node) =>
      typeNodeOf(node) !== undefined || (ts.isVariableDeclaration(node) && shapeOfOwnTags(catalogue, node) !== FREE),
    preconditionsOf: (node) => (relevance.hasOwnContracts ? contractsOfSignature(catalogue, node).preconditions : []),
    postconditionsOf(call) {
      const invocation = relevance.mayPromise(call) ? invocationOf(catalogue, call) : undefined;
      const [callee, another] = invocation?.form === 'direct' && invocation.offset === 0 ? invocation.callees : [];
      if (!callee?.contracts.postconditions.length || another) return [];
      const result = callee.signature.getReturnType();
      return checker.getAwaitedType(result) === result ? callee.contracts.postconditions : [];
    },
    statedBy: memoize((node: ts.SignatureDeclaration) => {
      if (!relevance.hasOwnContracts) return { demands: false, promises: false };
      const { parameter, result, preconditions, postconditions } = contractsOfSignature(catalogue, node);
      return {
        demands:
          preconditions.length > 0 ||
          parametersOf(node).some((_, index) => directContracts(parameter(index)).length > 0),
        promises: postconditions.length > 0 || lasting(result()) !== result() || directContracts(result()).length > 0,
      };
    }),
  };
});
