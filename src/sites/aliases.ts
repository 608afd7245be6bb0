/** An object that is given a type with fewer contracts can be written to under that type, with no check. */
import ts from 'typescript';
import type { Contract, Sourced } from '../contracts/contract.js';
import { shorten } from '../contracts/wording.js';
import { shapeAtBirth, shapeOfAssigned, shapeOfExpression } from '../declared/shapes/expressions.js';
import { shapeOfMember } from '../declared/shapes/members.js';
import { allOf, beyond, FREE, lasting, type Move, type Shape } from '../declared/shapes/shape.js';
import { contractsOfSignature } from '../declared/shapes/signatures.js';
import { aliasesOf, storesThrough, type Alias, type Store } from '../declared/shapes/stores.js';
import { shapeOfType } from '../declared/shapes/types.js';
import { objectTypesIn } from '../declared/shapes/unions.js';
import { declarationOf } from '../program/symbols.js';
import { unitOf } from '../program/syntax.js';
import { isOpenType } from '../program/types.js';
import { isNeverAssigned, isVariableDeclaration, variableOf } from '../program/variables.js';
import type { Catalogue } from '../sources/catalogue.js';
import { ELEMENT } from '../sources/reading.js';
import { outermostOf } from './conversions.js';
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
  // A key that is not known can be any.
  if (move !== undefined)
    return (move === ELEMENT ? movesInto(own) : path.slice(0, 1)).flatMap((each) =>
      onward(each, { path: rest, isOfLength }, 0),
    );
  const isKept = ({ expectation }: Contract): boolean =>
    kept.contracts().some((each) => each.expectation === expectation);
  const contracts = own
    .contracts()
    .filter((each) => each.origin.source !== 'builtins' && !isKept(each) && (!isOfLength || each.lengths));
  if (contracts.length > 0) return [{ target, contracts }];
  // An object that is stored brings parts of its own.
  return isOfLength || depth > 1 ? [] : movesInto(own).flatMap((name) => onward(name, { path: [] }, depth + 1));
}

export function uncheckedStoresAt(catalogue: Catalogue, node: ts.Node): UncheckedStore[] {
  const { context } = catalogue;
  if (!ts.isExpression(node) || ts.isFunctionLike(node) || ts.isNewExpression(node)) return [];
  const type = context.checker.getTypeAtLocation(node);
  if (isOpenType(type) || objectTypesIn(context.checker, type).length === 0) return [];
  const [own, target] = [lasting(shapeOfExpression(catalogue, node)), { path: shorten(node.getText()) }];
  return aliasesOf(context, outermostOf(node)).flatMap((alias) => {
    const kept = shapeOfAlias(catalogue, alias);
    const through = (name: Alias, shape: Shape, other: Shape): readonly Store[] =>
      beyond(shape, other) === FREE ? [] : storesThrough(context, name);
    // The old name stays in use too, beside a new one that promises more.
    const source =
      ts.isIdentifier(node) && !ts.isFunctionLike(alias) && !ts.isParameter(alias)
        ? declarationOf(context.checker, node)
        : undefined;
    const isLater = ({ use }: Store): boolean =>
      use !== undefined && (use.pos >= node.end || unitOf(use) !== unitOf(node));
    const later = isVariableDeclaration(source) ? through(source, kept, own).filter(isLater) : [];
    return [
      ...through(alias, own, kept).flatMap((store) => lostAt(own, kept, target, store)),
      ...later.flatMap((store) => lostAt(kept, own, target, store)),
    ];
  });
}
