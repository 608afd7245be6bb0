/** An object that is given a type with fewer contracts can be written to under that type, with no check. */
import ts from 'typescript';
import { isCountedOn, type Contract, type Sourced } from '../contracts/contract.js';
import { shorten } from '../contracts/wording.js';
import { heritageOf, overriddenProperties } from '../declared/shapes/bases.js';
import { shapeAtBirth, shapeExpectedOf, shapeOfAssigned, shapeOfExpression } from '../declared/shapes/expressions.js';
import { shapeOfMember, shapeOfProperty } from '../declared/shapes/members.js';
import { allOf, AWAITED, beyond, filtered, FREE, lasting, type Move, type Shape } from '../declared/shapes/shape.js';
import { argumentOf, contractsOfSignature } from '../declared/shapes/signatures.js';
import {
  aliasesOf,
  isAlias,
  isMerge,
  storesOfMethod,
  storesThrough,
  storesThroughThis,
  type Alias,
  type Store,
} from '../declared/shapes/stores.js';
import { shapeOfType } from '../declared/shapes/types.js';
import { objectTypesIn, typesAfter } from '../declared/shapes/unions.js';
import { shapeOfTypeNode } from '../declared/shapes/written.js';
import { applicationsAt, isGenuine } from '../program/applications.js';
import { calleesOf, indirection } from '../program/callees.js';
import { referencesTo } from '../program/references.js';
import { assignmentsOf } from '../program/replacements.js';
import { declarationOf, isStandard, propertyOf, symbolOf } from '../program/symbols.js';
import {
  hasBody,
  hasModifier,
  isAccess,
  isAsync,
  isCall,
  isFunctionValue,
  lastName,
  parametersOf,
  typeNodeOf,
  unitOf,
  withWrappers,
} from '../program/syntax.js';
import { isOpenType } from '../program/types.js';
import { isNeverAssigned, isVariableDeclaration, variableOf } from '../program/variables.js';
import type { Catalogue } from '../sources/catalogue.js';
import { ELEMENT } from '../sources/reading.js';
import { outermostOf } from './conversions.js';
import { finallyBlocksAfter } from './results.js';
import { targetAfter, type Target } from './site.js';

export interface UncheckedStore {
  readonly target: Target;
  readonly contracts: readonly Sourced<Contract>[];
}

/** What writes through the alias are held to. */
function shapeOfAlias(catalogue: Catalogue, alias: Alias): Shape {
  const { checker } = catalogue.context;
  const typed = shapeOfType(catalogue, checker.getTypeAtLocation(alias));
  if (ts.isFunctionDeclaration(alias) || ts.isMethodDeclaration(alias)) {
    const result = checker.getSignatureFromDeclaration(alias)?.getReturnType();
    return allOf([
      lasting(contractsOfSignature(catalogue, alias).result()),
      result ? shapeOfType(catalogue, result) : FREE,
    ]);
  }
  if (!isVariableDeclaration(alias)) return allOf([shapeOfMember(catalogue, alias), typed]);
  const keepsFirst = !ts.isIdentifier(alias.name) || isNeverAssigned(variableOf(checker, alias));
  return allOf([lasting(keepsFirst ? shapeAtBirth(catalogue, alias) : shapeOfAssigned(catalogue, alias)), typed]);
}

function movesInto(shape: Shape): Move[] {
  return [ELEMENT, ...shape.names()];
}

function lostAt(own: Shape, kept: Shape, target: Target, { path, isOfLength }: Store, depth = 0): UncheckedStore[] {
  const [move, ...rest] = path;
  if (own === FREE || beyond(own, kept) === FREE) return [];
  const onward = (next: Move, store: Store, deeper: number): UncheckedStore[] =>
    lostAt(own.move(next), kept.move(next), targetAfter(target, next), store, deeper);
  const lost = (isAtStake: (contract: Contract) => boolean): UncheckedStore[] => {
    const isKept = ({ expectation }: Contract): boolean =>
      kept.contracts().some((each) => each.expectation === expectation);
    const contracts = own.contracts().filter((each) => isCountedOn(each) && !isKept(each) && isAtStake(each));
    return contracts.length > 0 ? [{ target, contracts }] : [];
  };
  const ofSize = path.length === 1 ? lost(({ keyCounts }) => keyCounts !== undefined) : [];
  if (ofSize.length > 0) return ofSize;
  // A key that is not known can be any.
  if (move !== undefined)
    return (move === ELEMENT ? movesInto(own) : path.slice(0, 1)).flatMap((each) =>
      onward(each, { path: rest, isOfLength }, 0),
    );
  const ofValue = lost(({ lengths }) => !isOfLength || lengths !== undefined);
  if (ofValue.length > 0) return ofValue;
  // An object that is stored brings parts of its own.
  return isOfLength || depth > 1 ? [] : movesInto(own).flatMap((name) => onward(name, { path: [] }, depth + 1));
}

/** What an array or a promise says of the values that it hands to a callback. */
function shapeFedTo(catalogue: Catalogue, callback: ts.Node, position: number): Shape {
  const application = applicationsAt(callback.parent)[1];
  const [source] = application?.callee === callback ? application.args : [];
  if (!source || (application?.form !== 'visit' && application?.form !== 'then')) return FREE;
  if (!isGenuine(catalogue.context, application)) return FREE;
  const whole = shapeOfExpression(catalogue, source);
  return position === 0 ? whole.move(application.form === 'visit' ? ELEMENT : AWAITED) : position === 2 ? whole : FREE;
}

/** A callback may take its arguments under types with fewer contracts than they come with. */
function storesOfCallback(catalogue: Catalogue, node: ts.Expression): UncheckedStore[] {
  const { context } = catalogue;
  const { checker } = context;
  if (checker.getTypeAtLocation(node).getCallSignatures().length === 0) return [];
  const expected = checker.getContextualType(node);
  const signatures = expected ? objectTypesIn(checker, expected).flatMap((type) => type.getCallSignatures()) : [];
  const handedAt = (position: number): Shape =>
    allOf([
      shapeFedTo(catalogue, outermostOf(node), position),
      ...signatures.flatMap((signature) => {
        const { declaration } = signature;
        if (!declaration || position >= signature.parameters.length) return [];
        const stated = argumentOf(contractsOfSignature(catalogue, declaration), declaration, position);
        return [stated, shapeOfType(catalogue, signature.getTypeParameterAtPosition(position))];
      }),
    ]);
  return (signatures.length > 0 ? calleesOf(context, node) : []).flatMap(({ body, bound }) =>
    (body ? parametersOf(body).slice(bound.length) : []).flatMap((parameter, position) => {
      // One that takes its type from where it stands takes the contracts too.
      if (parameter.dotDotDotToken || (isFunctionValue(node) && !typeNodeOf(parameter))) return [];
      const [own, kept] = [lasting(handedAt(position)), shapeOfAlias(catalogue, parameter)];
      const stores = beyond(own, kept) === FREE ? [] : storesThrough(context, parameter);
      return stores.flatMap((store) => lostAt(own, kept, { path: shorten(parameter.name.getText()) }, store));
    }),
  );
}

/** An object that is given more contracts can still be changed by its methods, or by a `finally` after its `return`. */
function storesAfterHandover(catalogue: Catalogue, node: ts.Expression): UncheckedStore[] {
  const { context } = catalogue;
  const { checker } = context;
  const [type, expected] = [checker.getTypeAtLocation(node), checker.getContextualType(node)];
  if (isOpenType(type) || objectTypesIn(checker, type).length === 0) return [];
  const methods = (expected ? objectTypesIn(checker, expected) : [])
    .flatMap((each) => each.getProperties())
    .flatMap(({ name }) => type.getProperty(name)?.declarations?.filter(hasBody) ?? []);
  const { parent } = outermostOf(node);
  const blocks = ts.isReturnStatement(parent) ? finallyBlocksAfter(parent, unitOf(parent)) : [];
  if (methods.length + blocks.length === 0) return [];
  const wanted = allOf([shapeExpectedOf(catalogue, node), expected ? shapeOfType(catalogue, expected) : FREE]);
  const [own, target] = [lasting(shapeOfExpression(catalogue, node)), { path: shorten(node.getText()) }];
  if (beyond(wanted, own) === FREE) return [];
  const source = blocks.length > 0 ? declarationOf(checker, node) : undefined;
  const isInFinally = ({ use }: Store): boolean =>
    blocks.some(({ pos, end }) => use && use.pos >= pos && use.end <= end);
  const late = isVariableDeclaration(source) ? storesThrough(context, source).filter(isInFinally) : [];
  return [
    ...late.flatMap((store) => lostAt(wanted, own, target, store)),
    ...methods
      .flatMap((method) => storesThroughThis(context, method))
      .flatMap((store) => lostAt(lasting(wanted), own, target, store)),
  ];
}

/** A field that a subclass declares anew with more contracts is still written by its base class. */
function storesOfBase(catalogue: Catalogue, node: ts.PropertyDeclaration): UncheckedStore[] {
  const { context } = catalogue;
  const { checker } = context;
  const isField = (each: ts.Node): boolean =>
    (ts.isPropertyDeclaration(each) || ts.isParameter(each)) && !hasModifier(each, ts.ModifierFlags.Abstract);
  const base = overriddenProperties(context, node).find(({ declarations }) => declarations?.some(isField));
  if (!base) return [];
  const own = allOf([shapeOfMember(catalogue, node), shapeOfType(catalogue, checker.getTypeAtLocation(node))]);
  const kept = allOf([
    shapeOfProperty(catalogue, base),
    shapeOfType(catalogue, checker.getTypeOfSymbol(base)),
    ...heritageOf(node)
      .filter(({ parent }) => ts.isHeritageClause(parent) && parent.token === ts.SyntaxKind.ExtendsKeyword)
      .map((type) => shapeOfTypeNode(catalogue, type).move(base.name)),
  ]);
  const target = { path: base.name };
  // With no first value of its own, it has that of the base.
  if (hasModifier(node, ts.ModifierFlags.Ambient)) return lostAt(own, kept, target, { path: [] });
  return checker
    .getTypeAtLocation(node.parent)
    .getProperties()
    .flatMap(({ declarations }) => declarations?.filter(hasBody) ?? [])
    .filter(({ parent }) => parent !== node.parent)
    .flatMap((method) => storesThroughThis(context, method))
    .filter(({ path }) => path[0] === base.name)
    .flatMap((store) => lostAt(own, kept, target, { ...store, path: store.path.slice(1) }));
}

export function uncheckedStoresAt(catalogue: Catalogue, node: ts.Node): UncheckedStore[] {
  if (ts.isPropertyDeclaration(node)) return storesOfBase(catalogue, node);
  if (!ts.isExpression(node)) return [];
  return [
    storesThroughAliases,
    storesThroughHolder,
    storesByReflection,
    storesOfBoundMethod,
    storesOfGeneric,
    storesUnderType,
    storesOfCallback,
    storesAfterHandover,
  ].flatMap((find) => find(catalogue, node));
}

/** The literal or the collection that a value is put in, and whether that has the value's parts as its own. */
function holderOf(value: ts.Node): { readonly holder: ts.Node; readonly isCopy: boolean } | undefined {
  const { parent } = value;
  if (ts.isSpreadAssignment(parent) || ts.isSpreadElement(parent)) return { holder: parent.parent, isCopy: true };
  if (ts.isArrayLiteralExpression(parent)) return { holder: parent, isCopy: false };
  const callee = ts.isCallExpression(parent) ? parent.expression : undefined;
  const isStored = callee && isAccess(callee) && /^(?:push|unshift|add|set)$/.test(lastName(callee) ?? '');
  return isStored ? { holder: callee.expression, isCopy: false } : undefined;
}

/** What is taken out of a collection, or out of a copy, can be written to under the type of that. */
function storesThroughHolder(catalogue: Catalogue, node: ts.Expression): UncheckedStore[] {
  const { context } = catalogue;
  const found = holderOf(outermostOf(node));
  const own = found && !ts.isNewExpression(node) ? lasting(shapeOfExpression(catalogue, node)) : FREE;
  if (!found || own === FREE) return [];
  const { holder, isCopy } = found;
  const named =
    ts.isExpression(holder) && lastName(holder) !== undefined ? declarationOf(context.checker, holder) : undefined;
  return (isAlias(named) ? [named] : aliasesOf(context, holder)).flatMap((alias) => {
    const whole = shapeOfAlias(catalogue, alias);
    // A map's elements are its entries.
    const kept = isCopy ? whole : allOf([whole.move(ELEMENT), whole.move(ELEMENT).move('1')]);
    const deeper = storesThrough(context, alias).filter(
      ({ path, isOfLength }) => path.length + Number(isOfLength === true) > 1,
    );
    return deeper.flatMap((store) =>
      lostAt(own, kept, { path: shorten(node.getText()) }, isCopy ? store : { ...store, path: store.path.slice(1) }),
    );
  });
}

/** `Reflect.set`, `Object.defineProperty` and a proxy's traps take any value for the object that they are given. */
function storesByReflection(catalogue: Catalogue, node: ts.Expression): UncheckedStore[] {
  const { context } = catalogue;
  const { parent: call } = node;
  const [first, second] = isCall(call) ? (call.arguments ?? []) : [];
  if (!isCall(call) || first !== node || !second || lastName(call.expression) === 'assign') return [];
  if (!isMerge(context, call) && context.constants.globalName(call.expression) !== 'Proxy') return [];
  const key = ts.isStringLiteralLike(second) ? second.text : ELEMENT;
  return lostAt(lasting(shapeOfExpression(catalogue, node)), FREE, { path: shorten(node.getText()) }, { path: [key] });
}

/** `items.push.bind(items)` has a type that has forgotten the contracts on the items. */
function storesOfBoundMethod(catalogue: Catalogue, node: ts.Expression): UncheckedStore[] {
  const { context } = catalogue;
  const { parent: call } = node;
  const indirect = isCall(call) && call.arguments?.[0] === node ? indirection(context, call.expression) : undefined;
  if (indirect?.form !== 'bind' || !isStandard(context.program, symbolOf(context.checker, indirect.target))) return [];
  const [own, target] = [lasting(shapeOfExpression(catalogue, node)), { path: shorten(node.getText()) }];
  return storesOfMethod(lastName(indirect.target) ?? '').flatMap((store) => lostAt(own, FREE, target, store));
}

/** A generic function knows nothing of the contracts of its type argument, and may write to the `T` that it returns. */
function storesOfGeneric(catalogue: Catalogue, node: ts.Expression): UncheckedStore[] {
  const { context } = catalogue;
  const { checker } = context;
  const own = ts.isCallExpression(node) ? lasting(shapeOfExpression(catalogue, node)) : FREE;
  if (!ts.isCallExpression(node) || own === FREE) return [];
  return calleesOf(context, node.expression).flatMap(({ body }) => {
    const result = body?.typeParameters && checker.getSignatureFromDeclaration(body)?.getReturnType();
    if (!body || !result || !(result.flags & ts.TypeFlags.TypeParameter)) return [];
    return parametersOf(body)
      .filter((parameter) => checker.getTypeAtLocation(parameter) === result)
      .flatMap((parameter) =>
        storesThrough(context, parameter).flatMap((store) =>
          lostAt(own, shapeOfAlias(catalogue, parameter), { path: shorten(node.getText()) }, store),
        ),
      );
  });
}

/** An object that goes into a collection or a property cannot be followed, so any write under its new type may be to it. */
function storesUnderType(catalogue: Catalogue, node: ts.Expression): UncheckedStore[] {
  const { context } = catalogue;
  const { checker } = context;
  const aliases = aliasesOf(context, outermostOf(node));
  const isFollowed =
    aliases.length > 0 && aliases.every((each) => isVariableDeclaration(each) || ts.isFunctionLike(each));
  const expected = isFollowed || ts.isNewExpression(node) ? undefined : checker.getContextualType(node);
  if (!expected || ts.isSpreadAssignment(outermostOf(node).parent)) return [];
  const [own, kept] = [
    lasting(shapeOfExpression(catalogue, node)),
    allOf([shapeExpectedOf(catalogue, node), shapeOfType(catalogue, expected)]),
  ];
  if (beyond(own, kept) === FREE) return [];
  const assignedIn = (types: readonly ts.Type[], way: readonly Move[], shape: Shape): UncheckedStore[] =>
    shape.names().flatMap((name) => {
      const lost = lostAt(own, kept, { path: shorten(node.getText()) }, { path: [...way, name] });
      const declarations =
        lost.length > 0 ? types.flatMap((each) => propertyOf(checker, each, name)?.declarations ?? []) : [];
      return declarations.some((each) => assignmentsOf(context, each).length > 0) ? lost : [];
    });
  return [
    ...assignedIn([expected], [], own),
    ...assignedIn(typesAfter(checker, expected, ELEMENT), [ELEMENT], own.move(ELEMENT)),
  ];
}

/** A parameter is done with when its call returns, unless its function waits, or hands the object on. */
function mayOutliveCall(checker: ts.TypeChecker, alias: Alias): boolean {
  if (!ts.isParameter(alias)) return true;
  const { parent: owner } = alias;
  const isKept = (use: ts.Node): boolean => unitOf(use) !== owner || !isAccess(withWrappers(use).parent);
  return (
    alias.modifiers !== undefined ||
    (hasBody(owner) && (isAsync(owner) || owner.asteriskToken !== undefined)) ||
    referencesTo(checker, alias, isKept).length > 0
  );
}

/** The other arguments of a call that spell the same object. */
function twinsOf(node: ts.Expression): ts.Expression[] {
  const all: readonly ts.Expression[] = (isCall(node.parent) ? node.parent.arguments : undefined) ?? [];
  return all.filter((other) => other !== node && !isCall(other) && other.getText() === node.getText());
}

function storesThroughAliases(catalogue: Catalogue, node: ts.Expression): UncheckedStore[] {
  const { context } = catalogue;
  if (ts.isFunctionLike(node) || ts.isNewExpression(node)) return [];
  const type = context.checker.getTypeAtLocation(node);
  if (isOpenType(type) || objectTypesIn(context.checker, type).length === 0) return [];
  const [own, target] = [lasting(shapeOfExpression(catalogue, node)), { path: shorten(node.getText()) }];
  return aliasesOf(context, outermostOf(node)).flatMap((alias) => {
    const kept = shapeOfAlias(catalogue, alias);
    const through = (name: Alias, shape: Shape, other: Shape): readonly Store[] =>
      beyond(shape, other) === FREE ? [] : storesThrough(context, name);
    // The old name stays in use too, beside a new one that promises more.
    const source =
      ts.isIdentifier(node) && !ts.isFunctionLike(alias) ? declarationOf(context.checker, node) : undefined;
    const isLater = ({ use }: Store): boolean =>
      use !== undefined &&
      (unitOf(use) !== unitOf(node) || (use.pos >= node.end && mayOutliveCall(context.checker, alias)));
    // A function trusts its parameter's tags for as long as it has the object, but those on a length only until code runs.
    const promised = ts.isParameter(alias)
      ? allOf([kept, filtered(beyond(shapeAtBirth(catalogue, alias), kept), ({ lengths }) => !lengths)])
      : kept;
    const later = [
      ...(isVariableDeclaration(source) ? through(source, promised, own).filter(isLater) : []),
      ...twinsOf(node)
        .flatMap((twin) => aliasesOf(context, twin))
        .flatMap((other) => through(other, promised, shapeOfAlias(catalogue, other))),
    ];
    return [
      ...through(alias, own, kept).flatMap((store) => lostAt(own, kept, target, store)),
      ...later.flatMap((store) => lostAt(promised, own, target, store)),
    ];
  });
}
