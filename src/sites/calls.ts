/** The sites of one call: its arguments, the count of a rest parameter, and its preconditions. */
import ts from 'typescript';
import { arrayThatStores } from '../declared/shapes/containers.js';
import { invocationOf, shapeOfExpression } from '../declared/shapes/expressions.js';
import { invocationByValue, type Callee, type Invocation, type Invoking } from '../declared/shapes/invocations.js';
import { shapeOfNames, slotCountOf } from '../declared/shapes/keys.js';
import { allOf, beyond, FREE, lasting, shapeWith, type Shape } from '../declared/shapes/shape.js';
import { restOf } from '../declared/shapes/signatures.js';
import { shapeOfType } from '../declared/shapes/types.js';
import { anyOf, objectTypesIn } from '../declared/shapes/unions.js';
import { shapeOfTypeNode } from '../declared/shapes/written.js';
import { applicationsAt } from '../program/applications.js';
import { mayBeMerged } from '../program/merges.js';
import { REDUCING_METHODS } from '../program/mutation.js';
import { propertyOf } from '../program/symbols.js';
import { isAccess, isCall, isFreshObject, keyOf, lastName, typeNodeOf } from '../program/syntax.js';
import { isOfTestFramework } from '../program/test-frameworks.js';
import { literalOfType, valuesAt } from '../program/types.js';
import type { Catalogue } from '../sources/catalogue.js';
import { ELEMENT } from '../sources/reading.js';
import { declaredParameters } from '../sources/subjects.js';
import { mayBeObject } from '../values/index.js';
import { addFed, addUntraced } from './callbacks.js';
import { shapeOfInferred } from './inferred.js';
import { shapesByKey } from './keyed.js';
import type { ValueSites } from './obligations.js';
import { isSentinel } from './placeholders.js';
import { addSchemaSites, isOfSchemaLibrary } from './schemas.js';
import { targetAfter, type Certainty, type Demand, type Site, type Target } from './site.js';
import { placementsOf } from './tuples.js';

/** In `isEqual<T>(a: T, b: T)`, the type of `b` may be inferred from `a`, which does not make it a demand. */
function typeOfParameter(checker: ts.TypeChecker, node: Invoking, { declaration }: Callee, symbol: ts.Symbol): ts.Type {
  const written = symbol.valueDeclaration && typeNodeOf(symbol.valueDeclaration);
  const type =
    written && ts.isTypeReferenceNode(written) && !node.typeArguments
      ? checker.getTypeFromTypeNode(written)
      : undefined;
  const isInferred = type?.isTypeParameter() && type.symbol.declarations?.some(({ parent }) => parent === declaration);
  return type && isInferred
    ? (checker.getBaseConstraintOfType(type) ?? checker.getAnyType())
    : checker.getTypeOfSymbol(symbol);
}

function demandOfParameter(catalogue: Catalogue, node: Invoking, callee: Callee, index: number, owner: string): Demand {
  const { signature, declaration, contracts } = callee;
  const symbol = signature.parameters[index];
  // The checker spells a rest parameter of a tuple type out as several.
  const isAligned = signature.parameters.length === declaredParameters(declaration).length;
  const typed =
    symbol && (isAligned || index < restOf(declaration))
      ? shapeOfType(catalogue, typeOfParameter(catalogue.context.checker, node, callee, symbol))
      : FREE;
  const byKey = shapesByKey(catalogue, node, callee, index);
  return {
    shape: allOf([contracts.parameter(index), typed, ...(byKey.length === 1 ? byKey : [])]),
    target: { path: keyOf(declaredParameters(declaration)[index]?.name) ?? '', owner },
  };
}

function isOfLanguage({ context: { program } }: Catalogue, { callees }: Invocation): boolean {
  return callees.every(({ declaration }) => program.isSourceFileDefaultLibrary(declaration.getSourceFile()));
}

class CallSites {
  constructor(
    readonly catalogue: Catalogue,
    readonly node: Invoking,
    readonly invocation: Invocation,
    readonly values: ValueSites,
  ) {}

  /** `isOrLater` is for an argument that may stand at any later position too. */
  #demandOf(callee: Callee, position: number, isOrLater: boolean): Demand {
    const { catalogue, invocation } = this;
    const rest = restOf(callee.declaration);
    const whole = demandOfParameter(catalogue, this.node, callee, Math.min(position, rest), invocation.name);
    if (position < rest) return whole;
    const move = isOrLater ? ELEMENT : String(position - rest);
    const array = arrayThatStores(catalogue.context.checker, this.node, position);
    if (!array) return { shape: whole.shape.move(move), target: targetAfter(whole.target, ELEMENT) };
    return this.#demandOfStore(array, whole.shape.move(move));
  }

  #demandOfStore(array: ts.Expression, typed: Shape): Demand {
    const shape = allOf([typed, lasting(shapeOfExpression(this.catalogue, array)).move(ELEMENT)]);
    return { shape, target: targetAfter({ path: array.getText() }, ELEMENT) };
  }

  /** Hands `add` what the callees demand at a position. In a union, some may demand more than others. */
  #atPosition(position: number, isOrLater: boolean, add: (demand: Demand, certainty: Certainty) => void): void {
    const { checker } = this.catalogue.context;
    const array = position === 0 ? arrayThatStores(checker, this.node, 0) : undefined;
    const demands = this.invocation.callees.map((callee) => {
      const demand = this.#demandOf(callee, position, isOrLater);
      return array && position < restOf(callee.declaration) ? this.#demandOfStore(array, demand.shape) : demand;
    });
    const [first, another] = demands;
    if (!first) return;
    const shape = anyOf(
      checker,
      demands.map((each) => ({ type: checker.getAnyType(), shape: each.shape })),
    );
    const isStoredInMerged = (): boolean => {
      const store = arrayThatStores(checker, this.node, position);
      return store !== undefined && mayBeMerged(checker, store);
    };
    this.values.doubting(isStoredInMerged, () =>
      add({ ...first, shape }, this.invocation.isPartial ? 'sometimes' : 'full'),
    );
    if (another && !this.invocation.isUndecided) for (const demand of demands) add(demand, 'sometimes');
  }

  /** What is no demand of the callee's, but is trusted of its result or of the object that it writes to. */
  #addInferred(argument: ts.Expression, position: number): void {
    const { catalogue, node, invocation, values } = this;
    const { checker } = catalogue.context;
    for (const callee of invocation.callees) {
      const { signature, declaration } = callee;
      const { shape: demanded, target } = this.#demandOf(callee, position, false);
      // Only a generic function's result can bring the value back under the inferred type.
      const returned =
        !ts.isJSDocSignature(declaration) && declaration.typeParameters && signature.parameters[position]
          ? checker.getSignatureFromDeclaration(declaration)?.getReturnType()
          : undefined;
      const mayReturn = returned !== undefined && objectTypesIn(checker, returned).length > 0;
      const inferred = mayReturn ? shapeOfInferred(catalogue, signature.getTypeParameterAtPosition(position)) : FREE;
      // What is known of the elements of a new copy is trusted of those that are stored in it at once.
      const array = arrayThatStores(checker, node, position);
      const stored = array && isCall(array) ? shapeOfExpression(catalogue, array).move(ELEMENT) : FREE;
      for (const shape of [inferred, stored, ...shapesByKey(catalogue, node, callee, position)])
        values.addInferred(argument, { shape: beyond(shape, demanded), target });
    }
  }

  #lengthOf(array: ts.Expression): number | undefined {
    const { checker } = this.catalogue.context;
    const length = propertyOf(checker, checker.getTypeAtLocation(array), 'length');
    const value = length && literalOfType(checker, checker.getTypeOfSymbol(length))?.value;
    return typeof value === 'number' ? value : undefined;
  }

  /** An object that is bound may be filled in later, unless it is written out on the spot. */
  #mayChangeBeforeCall(argument: ts.Expression): boolean {
    const { checker } = this.catalogue.context;
    if (!['bind', 'timer'].includes(this.invocation.form) || isFreshObject(argument)) return false;
    return mayBeObject(valuesAt(checker, argument));
  }

  /**
   * The `{ count: 0 }` that `reduce` starts from is taken for an element only because the first overload fits, and
   * what `concat` is given does not end up in its array. `new Array<Id>(n).fill(0)` only makes room.
   */
  #mayBeNoElement(argument: ts.Expression, position: number): boolean {
    const { node, catalogue, invocation } = this;
    if (!ts.isCallExpression(node) || !isAccess(node.expression) || !isOfLanguage(catalogue, invocation)) return false;
    const method = lastName(node.expression) ?? '';
    if (REDUCING_METHODS.has(method)) return position === 1 && (!node.typeArguments || isSentinel(catalogue, argument));
    const isOfNew = ts.isNewExpression(node.expression.expression);
    return method === 'concat' || (method === 'fill' && isOfNew && isSentinel(catalogue, argument));
  }

  /** Adds the arguments, and tells how many there are at least. */
  addArguments(): { count: number; isExact: boolean } {
    const { values, invocation } = this;
    const widest = Math.max(...invocation.callees.map(({ declaration }) => declaredParameters(declaration).length));
    const rest = Math.max(...invocation.callees.map(({ declaration }) => restOf(declaration)));
    let [count, isExact] = [invocation.offset, true];
    for (const { node, isSpread } of invocation.args) {
      const length = isSpread ? this.#lengthOf(node) : 1;
      if (isExact && length !== undefined) {
        for (let index = 0; index < length; index++)
          this.#atPosition(count + index, false, (demand, given) => {
            const certainty = this.#mayChangeBeforeCall(node) || this.#mayBeNoElement(node, count) ? 'unknown' : given;
            if (isSpread) values.addElement(node, String(index), demand, certainty);
            else values.add(node, demand, certainty);
          });
        if (!isSpread) this.#addInferred(node, count);
      } else {
        for (let position = count; position < Math.max(widest, count + 1); position++)
          this.#atPosition(position, true, (demand, given) => {
            const certainty = count >= rest ? given : 'unknown';
            if (isSpread) values.addElement(node, ELEMENT, demand, certainty);
            else values.add(node, demand, certainty);
          });
      }
      isExact &&= length !== undefined;
      count += length ?? 0;
    }
    if (!isExact) for (const callee of invocation.callees) this.#addSlots(callee);
    return { count, isExact };
  }

  /** After a spread of unknown length, an argument meets each position of a rest tuple that it may end up at. */
  #addSlots(callee: Callee): void {
    const { catalogue, invocation, values } = this;
    const rest = restOf(callee.declaration);
    if (rest === Infinity) return;
    const whole = demandOfParameter(catalogue, this.node, callee, rest, invocation.name);
    const count = slotCountOf(whole.shape);
    if (count === 0) return;
    const placements = placementsOf(catalogue.context.checker, invocation.args, invocation.offset - rest, count);
    for (const { node, move, positions } of placements.filter(({ isCounted }) => !isCounted)) {
      const shape = shapeOfNames(whole.shape, positions.filter((at) => at >= 0).map(String));
      const demand = { shape, target: targetAfter(whole.target, ELEMENT) };
      if (move === undefined) values.addInferred(node, demand);
      else values.addElement(node, move, demand, 'unknown');
    }
  }

  countSites(callee: Callee, count: number, isExact: boolean): Site[] {
    const { invocation, node } = this;
    const rest = restOf(callee.declaration);
    const contracts =
      rest < Infinity
        ? callee.contracts
            .parameter(rest)
            .contracts()
            .filter(({ lengths }) => lengths)
        : [];
    if (contracts.length === 0 || invocation.form === 'bind') return [];
    const target: Target = {
      path: keyOf(declaredParameters(callee.declaration)[rest]?.name) ?? '',
      owner: invocation.name,
    };
    const last = invocation.args.at(-1);
    if (isExact || count !== rest || !last?.isSpread || invocation.offset + invocation.args.length !== rest + 1)
      return [{ kind: 'count', node, least: Math.max(0, count - rest), isExact, contracts, target }];
    // One spread array is the whole of the rest parameter.
    this.values.add(last.node, { shape: shapeWith({ contracts: () => contracts }), target });
    return [];
  }
}

const ASKING = /^(?:has|get|delete|includes|indexOf|lastIndexOf)$/;
const COMPARING = /^to(?:Be|(?:Strict)?Equal|MatchObject|Contain(?:Equal)?)$/;

/** A standard collection may be asked for a value that it could never hold, and a test may compare with one. */
function onlyAsks(catalogue: Catalogue, node: Invoking, invocation: Invocation): boolean {
  if (!ts.isCallExpression(node)) return false;
  const name = lastName(node.expression) ?? '';
  if (COMPARING.test(name)) return isOfTestFramework(catalogue.context, node);
  return ASKING.test(name) && isOfLanguage(catalogue, invocation);
}

/** Adds a call's arguments to `values`, and returns its other sites. */
export function sitesOfCall(catalogue: Catalogue, node: Invoking, values: ValueSites): Site[] {
  addSchemaSites(catalogue, node, values);
  if (isOfSchemaLibrary(catalogue, node)) return [];
  const invocations = [
    invocationOf(catalogue, node),
    ...applicationsAt(node).map((each) => invocationByValue(catalogue, each)),
  ];
  if (invocations.every((each) => !each)) addUntraced(catalogue, node, values);
  return invocations.flatMap((invocation) =>
    invocation ? sitesOfInvocation(catalogue, node, invocation, values) : [],
  );
}

/** A function that declares `this` has a contract on what it is called on. */
function addReceiver(
  catalogue: Catalogue,
  node: Invoking,
  { callees, form, name }: Invocation,
  values: ValueSites,
): void {
  const [callee, another] = callees;
  const first = callee?.declaration.parameters[0];
  if (!first || another || keyOf(first.name) !== 'this' || !ts.isCallExpression(node)) return;
  const [written, method] = [typeNodeOf(first), node.expression];
  const receiver = ['call', 'apply', 'bind'].includes(form)
    ? node.arguments[0]
    : form === 'direct' && isAccess(method) && method.expression;
  if (!receiver || !written) return;
  const typed = shapeOfInferred(catalogue, catalogue.context.checker.getTypeFromTypeNode(written));
  values.addInferred(receiver, {
    shape: allOf([shapeOfTypeNode(catalogue, written), typed]),
    target: { path: 'this', owner: name },
  });
}

function sitesOfInvocation(catalogue: Catalogue, node: Invoking, invocation: Invocation, values: ValueSites): Site[] {
  if (onlyAsks(catalogue, node, invocation)) return [];
  if (isCall(node) && (invocation.form === 'then' || invocation.form === 'visit')) {
    addFed(catalogue, node, invocation, values);
    return [];
  }
  const call = new CallSites(catalogue, node, invocation, values);
  const { count, isExact } = call.addArguments();
  addReceiver(catalogue, node, invocation, values);
  const [callee, another] = invocation.callees;
  if (!callee || another || invocation.isPartial) return [];
  const preconditions = callee.contracts.preconditions.map((relation): Site => ({
    kind: 'precondition',
    node,
    relation,
    invocation,
    callee: callee.declaration,
  }));
  return [...call.countSites(callee, count, isExact), ...preconditions];
}
