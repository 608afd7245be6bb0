/** The contracts in written types, for the code that has no reader of its own. */
import type ts from 'typescript';
import type { Catalogue } from '../../sources/catalogue.js';
import { UNBOUND, type Bindings, type Shape } from './shape.js';
import { readBindings, readDeclarations, readWritten } from './type-syntax.js';
import { typeReaderOf } from './types.js';

export function shapeOfTypeNode(catalogue: Catalogue, node: ts.TypeNode | undefined, bindings = UNBOUND): Shape {
  return readWritten(typeReaderOf(catalogue), node, bindings);
}

/** Gives each of a declaration's type parameters the argument that is written for it. */
export function bind(
  catalogue: Catalogue,
  declaration: ts.Node,
  written: readonly ts.TypeNode[] | undefined,
  outer: Bindings,
): Bindings {
  return readBindings(typeReaderOf(catalogue), declaration, written, outer);
}

/** What the type arguments of `new Box<Percent>()` mean for the instance. */
export function shapeOfConstructed(catalogue: Catalogue, symbol: ts.Symbol, node: ts.NewExpression): Shape {
  return readDeclarations(typeReaderOf(catalogue), symbol, node, UNBOUND);
}
