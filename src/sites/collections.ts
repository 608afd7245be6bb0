/** The sites at which the items of a collection are handed on, one by one. */
import ts from 'typescript';
import { isVariableDeclaration, variableOf } from '../program/variables.js';
import { isChangedInPlace } from '../program/mutation.js';
import { literalOf } from '../program/operators.js';
import { declarationOf, isStandard } from '../program/symbols.js';
import { keyOf, lastName, unwrap } from '../program/syntax.js';
import type { Catalogue } from '../sources/catalogue.js';
import { ELEMENT } from '../sources/reading.js';
import { declaredParameters } from '../sources/subjects.js';
import { nameOfCallee } from '../declared/shapes/invocations.js';
import { arrayThatVisits } from '../declared/shapes/containers.js';
import { bindingsOf, FREE, isIndex, shapeWith, type Move, type Shape } from '../declared/shapes/shape.js';
import { contractsOfCallable, isRestAt } from '../declared/shapes/signatures.js';
import { trace } from '../declared/shapes/tracing.js';
import { shapeOfTypeNode } from '../declared/shapes/written.js';
import type { ValueSites } from './obligations.js';

const STOPPING_EARLY = /^(?:some|every|find)/;

/** The positions of the entries whose key a later entry has too. */
function replacedEntries(entries: ts.Expression | undefined): Set<Move> {
  const list = entries && unwrap(entries);
  const keys = (list && ts.isArrayLiteralExpression(list) ? [...list.elements] : []).map((entry) => {
    const key = ts.isArrayLiteralExpression(entry) ? entry.elements[0] : undefined;
    return key && (literalOf(key) ?? lastName(key)) ? key.getText() : undefined;
  });
  const lastPositions = new Map(keys.map((key, at) => [key, at]));
  return new Set(keys.flatMap((key, at) => (key !== undefined && lastPositions.get(key) !== at ? String(at) : [])));
}

/** What the items of `new Set(items)` or `new Map(items)` have to be like, if the collection is to have this shape. */
export function shapeOfItems(catalogue: Catalogue, node: ts.NewExpression, shape: Shape): Shape {
  const bindings = node.typeArguments ? [] : [...bindingsOf(shape)];
  const name = bindings.length > 0 ? catalogue.context.constants.globalName(node.expression) : undefined;
  if (name !== 'Set' && name !== 'Map') return FREE;
  const argumentFor = (parameter: string): Shape => {
    const [, written] =
      bindings.find(([symbol]) => symbol.name === parameter && isStandard(catalogue.context.program, symbol)) ?? [];
    return shapeOfTypeNode(catalogue, written?.node, written?.bindings);
  };
  const entry = shapeWith({
    names: () => ['0', '1'],
    move: (move) => (move === '0' ? argumentFor('K') : move === '1' ? argumentFor('V') : FREE),
  });
  const item = name === 'Set' ? argumentFor('T') : entry;
  const replaced = name === 'Map' ? replacedEntries(node.arguments?.[0]) : new Set<Move>();
  return shapeWith({ move: (move) => (isIndex(move) && !replaced.has(move) ? item : FREE) });
}

function isChangedByClosure(checker: ts.TypeChecker, array: ts.Expression): boolean {
  const declaration = declarationOf(checker, array);
  return (
    isVariableDeclaration(declaration) &&
    variableOf(checker, declaration).isCaptured() &&
    isChangedInPlace(checker, declaration)
  );
}

/** `sizes.forEach(resize)` calls `resize` with each element. */
export function addVisited(catalogue: Catalogue, call: ts.Node, values: ValueSites): void {
  const { checker } = catalogue.context;
  const callback = ts.isCallExpression(call) ? call.arguments[0] : undefined;
  const array = callback && lastName(callback) !== undefined ? arrayThatVisits(checker, call) : undefined;
  if (!ts.isCallExpression(call) || !callback || !array) return;
  const [only, another] = checker.getTypeAtLocation(callback).getCallSignatures();
  const { holders, bound, isOneOfSeveral } = trace(catalogue, callback);
  const signature = only?.declaration;
  if (!signature || another || bound > 0 || isOneOfSeveral || isRestAt(signature, 0)) return;
  const shape = contractsOfCallable(catalogue, { signature, holders }).parameter(0);
  const target = {
    path: keyOf(declaredParameters(signature)[0]?.name) ?? '',
    owner: `${nameOfCallee(checker, callback)}()`,
  };
  const certainty = STOPPING_EARLY.test(lastName(call.expression) ?? '') ? 'sometimes' : 'full';
  const mayChange = declaredParameters(signature).length > 2 || isChangedByClosure(checker, array);
  values.addElement(array, ELEMENT, { shape, target }, mayChange ? 'unknown' : certainty);
}
