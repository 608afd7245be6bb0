/** The sites of a JSX element: its attributes and its child. */
import ts from 'typescript';
import { shapeOfExpression } from '../declared/shapes/expressions.js';
import { allOf, bindingsOf, FREE, UNBOUND } from '../declared/shapes/shape.js';
import { contractsOfCallable } from '../declared/shapes/signatures.js';
import { shapeOfType } from '../declared/shapes/types.js';
import { trace } from '../program/callees.js';
import type { Catalogue } from '../sources/catalogue.js';
import type { ValueSites } from './obligations.js';
import { demandAfter } from './site.js';

/** Text, and several children, become other values than those that are written. */
function onlyChildOf({ parent }: ts.JsxOpeningElement): ts.Expression | undefined {
  const [child, another] = parent.children.filter((each) => !ts.isJsxText(each) || !each.containsOnlyTriviaWhiteSpaces);
  return child && !another && ts.isJsxExpression(child) && !child.dotDotDotToken ? child.expression : undefined;
}

/** A component's first parameter takes the attributes. */
export function addElement(catalogue: Catalogue, node: ts.JsxOpeningLikeElement, values: ValueSites): void {
  const { checker } = catalogue.context;
  const type = checker.getContextualType(node.attributes);
  const [only, another] = checker.getTypeAtLocation(node.tagName).getCallSignatures();
  const traced = ts.isExpression(node.tagName) ? trace(catalogue.context, node.tagName) : undefined;
  // The type `FC`, and that of `memo(...)`, have forgotten the function that states the contracts.
  const body = !another && only && traced?.body && traced.sureness() !== 'unsure' ? traced.body : undefined;
  const signature = body ?? (another ? checker.getResolvedSignature(node)?.declaration : only?.declaration);
  const holders = body ? (traced?.holders ?? []) : [];
  const bindings =
    ts.isExpression(node.tagName) && !body ? bindingsOf(shapeOfExpression(catalogue, node.tagName)) : UNBOUND;
  const shape = allOf([
    signature
      ? contractsOfCallable(catalogue, { signature, holders }, bindings.size > 0 ? bindings : UNBOUND).parameter(0)
      : FREE,
    type ? shapeOfType(catalogue, type) : FREE,
  ]);
  const demand = { shape, target: { path: '', owner: `<${node.tagName.getText()}>` } };
  values.addAttributes(node.attributes, demand);
  const child = ts.isJsxOpeningElement(node) ? onlyChildOf(node) : undefined;
  if (child)
    values.add(
      child,
      demandAfter(demand, 'children', () => checker.getTypeAtLocation(node.attributes)),
    );
}
