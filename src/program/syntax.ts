import ts from 'typescript';
import { lineAt } from './lines.js';

export type FunctionWithBody = ts.FunctionLikeDeclaration & { readonly body: ts.ConciseBody };
export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;
export type Call = ts.CallExpression | ts.NewExpression;
type Wrapper =
  ts.ParenthesizedExpression | ts.AsExpression | ts.TypeAssertion | ts.SatisfiesExpression | ts.NonNullExpression;

/** Brackets and type-level syntax, which leave a value as it is. */
export function isWrapper(node: ts.Node): node is Wrapper {
  switch (node.kind) {
    case ts.SyntaxKind.ParenthesizedExpression:
    case ts.SyntaxKind.AsExpression:
    case ts.SyntaxKind.TypeAssertionExpression:
    case ts.SyntaxKind.SatisfiesExpression:
    case ts.SyntaxKind.NonNullExpression:
      return true;
    default:
      return false;
  }
}

export function unwrap(expression: ts.Expression): ts.Expression {
  let inner = expression;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

/** The outermost wrapper around `node`, or `node` itself. */
export function withWrappers(node: ts.Node): ts.Node {
  let outer = node;
  while (isWrapper(outer.parent) && outer.parent.expression === outer) outer = outer.parent;
  return outer;
}

export function isAssertion(node: ts.Node): node is ts.AsExpression | ts.TypeAssertion {
  return ts.isAsExpression(node) || ts.isTypeAssertionExpression(node);
}

export function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function isCall(node: ts.Node): node is Call {
  return ts.isCallExpression(node) || ts.isNewExpression(node);
}

export function isFunctionValue(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

/** An object or an array that is written out, so that no other code holds it yet. */
export function isFreshObject(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  return ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
}

export function isEmptyLiteral(node: ts.Expression): boolean {
  if (ts.isObjectLiteralExpression(node)) return node.properties.length === 0;
  return ts.isArrayLiteralExpression(node) && node.elements.length === 0;
}

export function hasBody(node: ts.Node): node is FunctionWithBody {
  return ts.isFunctionLike(node) && 'body' in node && node.body !== undefined;
}

export function isAssignmentOperator(kind: ts.SyntaxKind): boolean {
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

export function isUpdate(node: ts.Node): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression {
  return (
    (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) &&
    (node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken)
  );
}

/** Whether `node` is assigned, updated or deleted where it stands, destructuring included. */
export function isWritten(node: ts.Node): boolean {
  const outer = withWrappers(node);
  const { parent } = outer;
  if (ts.isBinaryExpression(parent)) return parent.left === outer && isAssignmentOperator(parent.operatorToken.kind);
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === outer;
  if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return isWritten(parent);
  if (ts.isPropertyAssignment(parent)) return parent.initializer === outer && isWritten(parent.parent);
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name === outer && isWritten(parent.parent);
  if (ts.isSpreadAssignment(parent)) return isWritten(parent.parent);
  return isUpdate(parent) || ts.isDeleteExpression(parent);
}

export function hasModifier(node: ts.Declaration, flag: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node) & flag) !== 0;
}

export function isAsync(node: ts.Declaration): boolean {
  return hasModifier(node, ts.ModifierFlags.Async);
}

export function isConst(declaration: ts.Node): boolean {
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
}

/** The key that a name or a literal spells, if it does not depend on a variable. */
export function keyOf(name: ts.Node | undefined): string | undefined {
  if (!name) return undefined;
  if (ts.isMemberName(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name)) return name.text;
  return ts.isComputedPropertyName(name) && !ts.isIdentifier(name.expression) ? keyOf(name.expression) : undefined;
}

/** The name that `node` declares, if it is a declaration and has one. */
export function nameNodeOf(node: ts.Node | undefined): ts.DeclarationName | undefined {
  // Any node will do: the function only looks for a name on it.
  return ts.getNameOfDeclaration(node as ts.Declaration | undefined);
}

export function declaredName(node: ts.Node | undefined): string | undefined {
  return keyOf(nameNodeOf(node));
}

/** The property or the index that an element of a pattern takes. Meaningless for a rest element. */
export function keyOfElement(element: ts.BindingElement): string | undefined {
  const { parent: pattern, propertyName, name } = element;
  return ts.isArrayBindingPattern(pattern) ? String(pattern.elements.indexOf(element)) : keyOf(propertyName ?? name);
}

export function accessedKey(access: Access): string | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  return ts.isIdentifier(access.argumentExpression) ? undefined : keyOf(access.argumentExpression);
}

/** `f` for `f` and for `a.b.f`. */
export function lastName(expression: ts.Expression): string | undefined {
  const inner = unwrap(expression);
  if (ts.isIdentifier(inner)) return inner.text;
  return isAccess(inner) ? accessedKey(inner) : undefined;
}

/** The parameters that take arguments: all but `this`. */
export function parametersOf(signature: ts.SignatureDeclaration): readonly ts.ParameterDeclaration[] {
  const { parameters } = signature;
  return keyOf(parameters[0]?.name) === 'this' ? parameters.slice(1) : parameters;
}

/** Visits `root` and its descendants in source order, without recursion. Returning false skips a node's children. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean): void {
  const pending = [root];
  const collect = (child: ts.Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!visit(node) || node.kind <= ts.SyntaxKind.LastToken) continue;
    let first = pending.length;
    ts.forEachChild(node, collect);
    for (let last = pending.length - 1; first < last; first++, last--) {
      // Both indices are within the children that were just pushed.
      const swapped = pending[first] as ts.Node;
      pending[first] = pending[last] as ts.Node;
      pending[last] = swapped;
    }
  }
}

/** Whether `root` or a descendant passes `test`. Nested functions are searched only if `enter` allows it. */
export function contains(
  root: ts.Node,
  test: (node: ts.Node) => boolean,
  enter: (node: ts.Node) => boolean = () => true,
): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= test(node);
    return !found && (node === root || enter(node));
  });
  return found;
}

export function isNotFunction(node: ts.Node): boolean {
  return !ts.isFunctionLike(node);
}

export function isWithin(node: ts.Node, ancestor: ts.Node): boolean {
  return ts.findAncestor(node, (candidate) => candidate === ancestor) !== undefined;
}

export function lineOf(node: ts.Node): number {
  const file = node.getSourceFile();
  return lineAt(file, node.getStart(file));
}

/** Code that runs as a whole: a file, a function, a field's initialiser, a static block. */
export type Unit = ts.SourceFile | FunctionWithBody | ts.PropertyDeclaration | ts.ClassStaticBlockDeclaration;

/** The unit whose run evaluates `node`. Decorators and computed names belong to the unit around their class. */
export function unitOf(node: ts.Node): Unit {
  let child = node;
  let isInDecorator = false;
  for (let { parent } = node; ; child = parent, parent = parent.parent) {
    if (ts.isSourceFile(child)) return child;
    if (ts.isDecorator(child)) isInDecorator = true;
    if (ts.isClassLike(parent)) isInDecorator = false;
    if (isInDecorator) continue;
    if (hasBody(parent) && child !== parent.name) return parent;
    if (ts.isPropertyDeclaration(parent) && child === parent.initializer) return parent;
    if (ts.isClassStaticBlockDeclaration(parent)) return parent;
  }
}

export function isInJavaScript(node: ts.Node): boolean {
  return (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;
}

/** Whether a file has a template besides its script, and so code that TypeScript may not see. */
export function isComponent({ fileName }: ts.SourceFile): boolean {
  return /\.(?:vue|svelte|astro)$/.test(fileName);
}

/** All the JSDoc comments that the parser has attached to a node. */
export function docsOf(node: ts.Node): ts.JSDoc[] {
  if (ts.isSourceFile(node) || node.flags & ts.NodeFlags.JSDoc) return [];
  // Listing the children is slow, so it is left to the nodes that start earlier with their comments than without.
  return node.getStart(undefined, true) < node.getStart() ? node.getChildren().filter(ts.isJSDoc) : [];
}

/** What follows a class's `extends`. */
export function baseOf({ heritageClauses }: ts.ClassLikeDeclaration): ts.ExpressionWithTypeArguments | undefined {
  return heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
}

/** The expression that gives a declaration, a member of a literal or the target of an assignment its value. */
export function valueOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(node)) return node.name;
  if (ts.isExportAssignment(node) || ts.isSpreadAssignment(node)) return node.expression;
  if (ts.isBinaryExpression(node)) return node.right;
  return ts.hasOnlyExpressionInitializer(node) ? node.initializer : undefined;
}

/** The type written for a declaration, in TypeScript or in JSDoc. For a function, that of its result. */
export function typeNodeOf(declaration: ts.Node): ts.TypeNode | undefined {
  if (ts.isJSDocPropertyLikeTag(declaration)) return declaration.typeExpression?.type;
  if (ts.isJSDocSignature(declaration)) return declaration.type?.typeExpression?.type;
  // Every declaration that has a `type` holds a type node in it.
  const { type } = declaration as { type?: ts.TypeNode };
  if (type || !(declaration.flags & ts.NodeFlags.JavaScriptFile)) return type;
  return ts.isFunctionLike(declaration) ? ts.getJSDocReturnType(declaration) : ts.getJSDocType(declaration);
}

/** The expression that a member of an object literal, or an attribute of a JSX element, is given. */
export function valueOfMember(member: ts.ObjectLiteralElementLike | ts.JsxAttributeLike): ts.Expression | undefined {
  if (ts.isPropertyAssignment(member)) return member.initializer;
  if (ts.isShorthandPropertyAssignment(member)) return member.name;
  const value = ts.isJsxAttribute(member) ? member.initializer : undefined;
  if (value && ts.isJsxExpression(value)) return value.expression;
  // The compiler, and not the parser, decodes an entity such as `&amp;`.
  return value && ts.isStringLiteral(value) && !value.text.includes('&') ? value : undefined;
}
