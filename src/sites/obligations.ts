/** Takes a value apart, as far as its text allows, to find what has to keep which contracts. */
import ts from 'typescript';
import { isCountedOn } from '../contracts/contract.js';
import { relevanceOf } from '../declared/relevance/index.js';
import { mapperOf } from '../declared/shapes/containers.js';
import { namesMeantBy, shapeOfNames, slotCountOf } from '../declared/shapes/keys.js';
import {
  allOf,
  AWAITED,
  beyond,
  FREE,
  isIndex,
  lasting,
  shapeWith,
  type Move,
  type Shape,
} from '../declared/shapes/shape.js';
import { shapeOfType } from '../declared/shapes/types.js';
import { contractsFor, objectTypesIn, typesAfter } from '../declared/shapes/unions.js';
import { shapeOfTypeNode } from '../declared/shapes/written.js';
import { declaredTypeOf } from '../declared/typing.js';
import { hasIdleFallback } from '../program/expectations/look-ups.js';
import { attempt } from '../program/giving-up.js';
import { once } from '../program/memo.js';
import { ARITHMETIC, literalOf, LOGICAL } from '../program/operators.js';
import {
  hasBody,
  isAccess,
  isAssertion,
  isAsync,
  isFunctionValue,
  isWrapper,
  keyOf,
  valueOfMember,
} from '../program/syntax.js';
import { isOpenType } from '../program/types.js';
import type { Catalogue } from '../sources/catalogue.js';
import { ELEMENT } from '../sources/reading.js';
import { withBlanksForgiven } from './blanks.js';
import { mergedBy, shapeOfItems } from './collections.js';
import { ObjectParts } from './object-parts.js';
import { withoutKnownSizes } from './record-sizes.js';
import { returnedBy } from '../program/returns.js';
import { demandAfter, targetAfter, type Certainty, type Demand, type Obligation, type ValueSite } from './site.js';
import { placementsOf } from './tuples.js';

type Member = ts.ObjectLiteralElementLike | ts.JsxAttributeLike;
type NamedMember = Exclude<Member, ts.SpreadAssignment | ts.JsxSpreadAttribute>;

/** Collects the sites at which values meet contracts. */
export class ValueSites {
  readonly sites: ValueSite[] = [];
  readonly #catalogue: Catalogue;
  readonly #checker: ts.TypeChecker;
  readonly seeksUnproven: boolean;
  #obligations: Obligation[] = [];
  #certainty: Certainty = 'full';

  constructor(catalogue: Catalogue, seeksUnproven: boolean) {
    this.#catalogue = catalogue;
    this.#checker = catalogue.context.checker;
    this.seeksUnproven = seeksUnproven;
  }

  #site(node: ts.Node, certainty: Certainty, collect: () => void): void {
    if (certainty === 'unknown' && !this.seeksUnproven) return;
    const outer = [this.#obligations, this.#certainty] as const;
    [this.#obligations, this.#certainty] = [[], certainty];
    try {
      collect();
      const obligations = this.#obligations.map(withBlanksForgiven);
      if (obligations.length > 0) this.sites.push({ kind: 'value', node, obligations, certainty: this.#certainty });
    } finally {
      [this.#obligations, this.#certainty] = outer;
    }
  }

  /** The value of an expression meets a demand. */
  add(node: ts.Expression, demand: Demand, certainty: Certainty = 'full'): void {
    if (demand.shape !== FREE) this.#site(node, certainty, () => this.#enter(node, demand));
  }

  /** One element of a spread array meets a demand, or each does. */
  addElement(array: ts.Expression, move: Move, demand: Demand, certainty: Certainty): void {
    if (demand.shape !== FREE)
      this.#site(array, certainty, () => this.#obligations.push(...this.#partsOf(array).at(move, demand)));
  }

  /** What a promise resolves to meets a demand. */
  addAwaited(promise: ts.Expression, demand: Demand, certainty: Certainty): void {
    const resolved = this.#resolvedBy(promise);
    if (resolved) this.add(resolved, demand, certainty);
    else this.addElement(promise, AWAITED, demand, certainty);
  }

  /** The value that an update or a pattern writes to `place` meets a demand. */
  addWritten(node: ts.Node, place: ts.Expression, { shape, target }: Demand): void {
    this.#site(node, 'full', () =>
      this.#oblige({ node, observed: place, path: [], contracts: shape.contracts(), target }),
    );
  }

  /** Makes the sites that `add` adds unproven if `isInDoubt`, which is asked only if there are any. */
  doubting(isInDoubt: () => boolean, add: () => void): void {
    const start = this.sites.length;
    add();
    if (this.sites.length === start || !isInDoubt()) return;
    const doubted = this.sites.splice(start).map((site): ValueSite => ({ ...site, certainty: 'unknown' }));
    if (this.seeksUnproven) this.sites.push(...doubted);
  }

  /** The value meets the contracts of a type that was inferred from another. No built-in has a part in that. */
  addInferred(node: ts.Expression, demand: Demand): void {
    const start = this.sites.length;
    this.add(node, demand, 'unknown');
    const isOwn = ({ contracts }: Obligation): boolean => contracts.some(isCountedOn);
    this.sites.push(
      ...this.sites.splice(start).map((site) => ({ ...site, obligations: site.obligations.filter(isOwn) })),
    );
  }

  /** The properties of some objects meet a demand, as far as those of a later one do not hide them. */
  addSources(sources: readonly ts.Expression[], demand: Demand, certainty: Certainty = 'full'): void {
    const [last] = sources.slice(-1);
    if (last && demand.shape !== FREE) this.#site(last, certainty, () => this.#enterLayers(sources, demand));
  }

  addAttributes(attributes: ts.JsxAttributes, demand: Demand): void {
    this.#site(attributes, 'full', () => this.#enterMembers(attributes, demand));
  }

  #oblige(obligation: Obligation): void {
    if (obligation.contracts.length > 0) this.#obligations.push(obligation);
  }

  #enter(node: ts.Expression, demand: Demand): void {
    if (demand.shape === FREE || isFunctionValue(node) || ts.isOmittedExpression(node)) return;
    if (isWrapper(node)) return this.#enterWrapper(node, demand);
    if (ts.isBinaryExpression(node)) return this.#enterBinary(node, demand);
    if (ts.isObjectLiteralExpression(node)) return this.#enterMembers(node, demand);
    if (ts.isArrayLiteralExpression(node)) return this.#enterArray(node, demand);
    if (ts.isConditionalExpression(node) && !hasIdleFallback(this.#checker, node)) {
      this.#enter(node.whenTrue, demand);
      return this.#enter(node.whenFalse, demand);
    }
    if (ts.isNewExpression(node) && node.arguments?.[0])
      this.add(
        node.arguments[0],
        { ...demand, shape: shapeOfItems(this.#catalogue, node, demand.shape) },
        this.#certainty,
      );
    const [merged, mapper] = [mergedBy(this.#catalogue, node), mapperOf(this.#checker, node)];
    if (merged && demand.shape.contracts().length === 0) return this.#enterLayers(merged, demand);
    if (mapper && hasBody(mapper) && !isAsync(mapper) && !mapper.asteriskToken && !demand.shape.names().some(isIndex)) {
      const contracts = demand.shape.contracts().filter(({ kinds }) => kinds.includes('array'));
      this.#oblige({ node, observed: node, path: [], contracts, target: demand.target });
      return returnedBy(mapper).forEach((each) => this.add(each, demandAfter(demand, ELEMENT), this.#certainty));
    }
    const resolved = this.#resolvedBy(node);
    if (resolved) this.#enter(resolved, demandAfter(demand, AWAITED));
    else this.#enterWhole(node, demand);
  }

  /** `x` in `Promise.resolve(x)`. */
  #resolvedBy(node: ts.Expression): ts.Expression | undefined {
    if (!ts.isCallExpression(node) || !isAccess(node.expression) || node.expression.getText() !== 'Promise.resolve')
      return undefined;
    return this.#catalogue.context.constants.globalName(node.expression.expression) ? node.arguments[0] : undefined;
  }

  #enterWrapper(node: ts.Expression & { readonly expression: ts.Expression }, demand: Demand): void {
    if (!isAssertion(node) || ts.isConstTypeReference(node.type)) return this.#enter(node.expression, demand);
    const type = this.#checker.getTypeFromTypeNode(node.type);
    // A cast is a site of its own, and is trusted from there on.
    const cast = allOf([shapeOfTypeNode(this.#catalogue, node.type), shapeOfType(this.#catalogue, type)]);
    if (cast === FREE && !type.isUnion()) this.#enter(node.expression, demand);
    else this.#enterWhole(node, { ...demand, shape: beyond(demand.shape, cast) });
  }

  #enterBinary(node: ts.BinaryExpression, demand: Demand): void {
    const { left, operatorToken, right } = node;
    const operator = operatorToken.kind < ts.SyntaxKind.FirstAssignment ? LOGICAL[operatorToken.kind] : undefined;
    if (operatorToken.kind === ts.SyntaxKind.CommaToken || (operator === '&&' && demand.shape.contracts().length === 0))
      return this.#enter(right, demand);
    if ((operator !== '||' && operator !== '??') || hasIdleFallback(this.#checker, node))
      return this.#enterWhole(node, demand);
    this.#enterWhole(left, demand, operatorToken);
    this.#enter(right, demand);
  }

  #enterArray(node: ts.ArrayLiteralExpression, demand: Demand): void {
    const contracts = demand.shape.contracts().filter(({ kinds }) => kinds.includes('array'));
    this.#oblige({ node, observed: node, path: [], contracts, target: demand.target });
    const given = once(() => this.#checker.getTypeAtLocation(node));
    const isTuple = demand.shape.names().some(isIndex);
    let isPlaced = true;
    node.elements.forEach((element, index) => {
      isPlaced &&= !ts.isSpreadElement(element);
      const inner = demandAfter(demand, isPlaced ? String(index) : ELEMENT, given);
      if (!ts.isSpreadElement(element)) this.#enter(element, inner);
      else if (!isTuple) this.#obligations.push(...this.#partsOf(element.expression).at(ELEMENT, inner));
    });
    if (isTuple && node.elements.some(ts.isSpreadElement)) this.#enterSlots(node, demand);
  }

  /** From its first spread on, the elements of a tuple meet each position that they may end up at. */
  #enterSlots({ elements }: ts.ArrayLiteralExpression, { shape, target }: Demand): void {
    if (this.#certainty === 'cast') return;
    const start = elements.findIndex(ts.isSpreadElement);
    const items = elements
      .slice(start)
      .map((each) => ({ node: ts.isSpreadElement(each) ? each.expression : each, isSpread: ts.isSpreadElement(each) }));
    for (const { node, move, positions } of placementsOf(this.#checker, items, start, slotCountOf(shape))) {
      const names = positions.map(String);
      const inner = targetAfter(target, (names.length === 1 ? names[0] : undefined) ?? ELEMENT);
      const slots = allOf(names.map((name) => shape.move(name)));
      if (move === undefined) this.addInferred(node, { shape: shapeOfNames(shape, names), target: inner });
      else this.addElement(node, move, { shape: slots, target: inner }, 'unknown');
    }
  }

  /** A key that is not known may be that of any property that its type allows. */
  #enterComputed(key: ts.Expression, value: ts.Expression, demand: Demand, hidden: ReadonlySet<Move>): void {
    if (this.#certainty === 'cast' || !this.seeksUnproven) return;
    for (const name of namesMeantBy(this.#checker, key, demand.shape).filter((each) => !hidden.has(each)))
      this.addInferred(value, { shape: shapeOfNames(demand.shape, [name]), target: targetAfter(demand.target, name) });
  }

  #enterMembers(node: ts.ObjectLiteralExpression | ts.JsxAttributes, demand: Demand): void {
    const members: readonly Member[] = node.properties;
    const contracts = demand.shape.contracts().filter(({ keyCounts }) => keyCounts);
    this.#oblige({ node, observed: node, path: [], contracts, target: demand.target });
    const layers = members.map((each) =>
      ts.isSpreadAssignment(each) || ts.isJsxSpreadAttribute(each) ? each.expression : each,
    );
    this.#enterLayers(
      layers,
      demand,
      once(() => this.#checker.getTypeAtLocation(node)),
    );
  }

  /** Goes from the last member or spread object to the first, as a later one hides an earlier one, or may do so. */
  #enterLayers(layers: readonly (ts.Expression | NamedMember)[], demand: Demand, given?: () => ts.Type): void {
    const hidden = new Set<Move>();
    const spreads: ts.Type[] = [];
    const certaintyOf = (name?: Move): Certainty => {
      const mayHide = (type: ts.Type): boolean =>
        name === undefined || typesAfter(this.#checker, type, name).length > 0;
      return this.#certainty === 'full' && spreads.some(mayHide) ? 'sometimes' : this.#certainty;
    };
    for (const member of layers.toReversed()) {
      if (ts.isSpreadElement(member)) {
        this.addElement(member.expression, ELEMENT, demand, 'unknown');
        spreads.push(this.#checker.getAnyType());
        continue;
      }
      if (ts.isExpression(member)) {
        const type = this.#checker.getTypeAtLocation(member);
        for (const certainty of new Set([this.#certainty, certaintyOf()])) {
          const isOwn = (move: Move): boolean => !hidden.has(move) && certaintyOf(move) === certainty;
          const move = (step: Move): Shape => (isOwn(step) ? demand.shape.move(step, given) : FREE);
          this.add(member, { ...demand, shape: shapeWith({ names: demand.shape.names, move }) }, certainty);
        }
        spreads.push(type);
        for (const { name, flags } of type.getProperties()) if (!(flags & ts.SymbolFlags.Optional)) hidden.add(name);
        continue;
      }
      const name: Move = this.#keyOf(member);
      const values = ts.isGetAccessor(member) && hasBody(member) ? returnedBy(member) : [valueOfMember(member)];
      for (const value of name === ELEMENT || !hidden.has(name) ? values : [])
        if (value) this.add(value, demandAfter(demand, name, given), certaintyOf(name));
      if (name === ELEMENT && ts.isComputedPropertyName(member.name))
        for (const value of values) if (value) this.#enterComputed(member.name.expression, value, demand, hidden);
      if (!ts.isSetAccessor(member)) hidden.add(name);
    }
  }

  #keyOf({ name }: NamedMember): Move {
    if (!ts.isComputedPropertyName(name)) return keyOf(name) ?? name.getText();
    const constant = this.#catalogue.context.sealedConstants.evaluate(name.expression);
    return constant?.kind === 'primitive' ? String(constant.value) : ELEMENT;
  }

  #partsOf(node: ts.Expression, observed: ts.Node = node): ObjectParts {
    return new ObjectParts(this.#catalogue, node, observed, this.seeksUnproven);
  }

  #enterWhole(node: ts.Expression, demand: Demand, observed: ts.Node = node): void {
    const checker = this.#checker;
    const { shape, target } = demand;
    if (shape === FREE || (isOnlyOfParts(shape) && !relevanceOf(this.#catalogue).mayBindParts(node))) return;
    const declared = isPrimitiveBySyntax(node) ? undefined : attempt(() => declaredTypeOf(checker, node), undefined);
    const contracts = declared ? contractsFor(checker, shape, declared) : shape.contracts();
    this.#oblige({ node, observed, path: [], contracts: withoutKnownSizes(this.#catalogue, node, contracts), target });
    // An `any` that has to be a number is not also taken for an array of them.
    if (!declared || objectTypesIn(checker, declared).length === 0 || (isOpenType(declared) && contracts.length > 0))
      return;
    // Most objects are of the very type that is asked for.
    if (beyond(shape, shapeOfType(this.#catalogue, checker.getTypeAtLocation(node))) !== FREE)
      this.#obligations.push(...this.#partsOf(node, observed).within(demand));
  }
}

function isOnlyOfParts(shape: Shape): boolean {
  return shape.contracts().length === 0 && lasting(shape) === shape;
}

function isPrimitiveBySyntax(node: ts.Expression): boolean {
  return (
    literalOf(node) !== undefined ||
    ts.isPrefixUnaryExpression(node) ||
    ts.isTemplateExpression(node) ||
    (ts.isBinaryExpression(node) && ARITHMETIC[node.operatorToken.kind] !== undefined)
  );
}
