/** The sites at which a value is handed to a schema: the argument of `parse`, and a default. */
import ts from 'typescript';
import { nameOfCallee } from '../declared/shapes/invocations.js';
import { shapeOfModel } from '../declared/shapes/schemas.js';
import { handlersOf } from '../program/control.js';
import { returnedBy } from '../program/returns.js';
import { accessedKey, hasBody, isAccess, unwrap } from '../program/syntax.js';
import type { Catalogue } from '../sources/catalogue.js';
import { schemaReaderOf } from '../sources/schemas/reader/index.js';
import type { ValueSites } from './obligations.js';

/** With a handler for its failure, a parse asks as `safeParse` does. */
function isHandled(call: ts.CallExpression): boolean {
  const { parent } = call;
  return handlersOf(call).length > 0 || (isAccess(parent) && accessedKey(parent) === 'catch');
}

/** Tells whether the call is one of a schema library that has a site. */
export function addSchemaSites(catalogue: Catalogue, call: ts.Node, values: ValueSites): boolean {
  const reader = schemaReaderOf(catalogue.context);
  if (!reader || !ts.isCallExpression(call)) return false;
  const [argument, fallback] = [reader.parsedBy(call)?.argument, reader.defaultAt(call)];
  if (argument && !ts.isSpreadElement(argument.node) && !isHandled(call)) {
    const owner = `the input of ${nameOfCallee(catalogue.context.checker, call.expression)}()`;
    values.add(argument.node, { shape: shapeOfModel(catalogue, argument.model(), 'parsed'), target: { path: '', owner } });
  }
  if (fallback && !ts.isSpreadElement(fallback.node)) {
    const [given, shape] = [unwrap(fallback.node), shapeOfModel(catalogue, fallback.model())];
    for (const node of hasBody(given) ? returnedBy(given) : [fallback.node])
      values.add(node, { shape, target: { path: '', owner: 'the default' } });
  }
  return (argument ?? fallback) !== undefined;
}
