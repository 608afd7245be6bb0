/** The sites of a JSX element: its attributes and its child. */
import ts from 'typescript';
import type { Catalogue } from '../sources/catalogue.js';
import { allOf, FREE } from '../declared/shapes/shape.js';
import { contractsOfSignature } from '../declared/shapes/signatures.js';
import { shapeOfType } from '../declared/shapes/types.js';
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
  const declaration = another ? checker.getResolvedSignature(node)?.declaration : only?.declaration;
  const shape = allOf([
    declaration ? contractsOfSignature(catalogue, declaration).parameter(0) : FREE,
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
