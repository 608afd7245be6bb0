/** The sites at which a value is handed to a schema: the argument of `parse`, and a default. */
import ts from 'typescript';
import { nameOfCallee } from '../declared/shapes/invocations.js';
import { typeArgumentsOf } from '../declared/shapes/iterables.js';
import { isLibraryObject, shapeOfModel } from '../declared/shapes/schemas.js';
import { FREE, type Move, type Shape } from '../declared/shapes/shape.js';
import { shapeOfType } from '../declared/shapes/types.js';
import { handlersOf } from '../program/control.js';
import { returnedBy } from '../program/returns.js';
import { accessedKey, hasBody, isAccess, unwrap } from '../program/syntax.js';
import type { Catalogue } from '../sources/catalogue.js';
import { ELEMENT } from '../sources/reading.js';
import { schemaReaderOf } from '../sources/schemas/reader/index.js';
import type { ValueSites } from './obligations.js';

const DEEPEST_PART = 3;

/** With a handler for its failure, a parse asks as `safeParse` does. */
function isHandled(call: ts.CallExpression): boolean {
  const { parent } = call;
  return handlersOf(call).length > 0 || (isAccess(parent) && accessedKey(parent) === 'catch');
}

export function addSchemaSites(catalogue: Catalogue, call: ts.Node, values: ValueSites): void {
  const reader = schemaReaderOf(catalogue.context);
  if (!reader || !ts.isCallExpression(call)) return;
  const [argument, fallback] = [reader.parsedBy(call)?.argument, reader.defaultAt(call)];
  if (argument && !ts.isSpreadElement(argument.node) && !isHandled(call)) {
    const owner = `the input of ${nameOfCallee(catalogue.context.checker, call.expression)}()`;
    values.add(argument.node, {
      shape: shapeOfModel(catalogue, argument.model(), 'parsed'),
      target: { path: '', owner },
    });
  }
  if (fallback && !ts.isSpreadElement(fallback.node)) {
    const [given, shape] = [unwrap(fallback.node), shapeOfModel(catalogue, fallback.model())];
    for (const node of hasBody(given) ? returnedBy(given) : [fallback.node])
      values.add(node, { shape, target: { path: '', owner: 'the default' } });
  }
}

/** The types of such calls are the dearest in most programs, and only `external` can put a contract on one. */
export function isOfSchemaLibrary({ context }: Catalogue, call: ts.Node): boolean {
  const reader = context.settings.external.size === 0 ? schemaReaderOf(context) : undefined;
  return reader !== undefined && ts.isCallExpression(call) && reader.takesNoContract(call);
}

function leadsToContract(shape: Shape, depth = 0): boolean {
  if (shape === FREE || depth > DEEPEST_PART) return false;
  const moves: Move[] = [...shape.names(), ELEMENT];
  return shape.contracts().length > 0 || moves.some((move) => leadsToContract(shape.move(move), depth + 1));
}

/**
 * The type of a schema is too large to be compared with another. That matters only where the other promises more of the
 * output, as `ZodType<Size>` does if `Size` has tags.
 */
export function isSchemaPassedOn(catalogue: Catalogue, node: ts.Node): boolean {
  const { checker } = catalogue.context;
  const reader = schemaReaderOf(catalogue.context);
  if (!reader || !ts.isExpression(node)) return false;
  const sort = reader.sortOf(node);
  const isOwn = sort === 'table' || sort === 'list' ? reader.sortOf(node.parent) === 'schema' : sort === 'action';
  if (isOwn) return true;
  if (sort !== 'schema' && !isLibraryObject(catalogue, checker.getTypeAtLocation(node))) return false;
  const wanted = checker.getContextualType(node);
  const [output] = wanted && isLibraryObject(catalogue, wanted) ? typeArgumentsOf(checker, wanted) : [];
  return !output || !leadsToContract(shapeOfType(catalogue, output));
}
