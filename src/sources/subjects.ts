import ts from 'typescript';
import { memoize } from '../program/memo.js';
import {
  declaredName,
  isFunctionValue,
  isInJavaScript,
  lastName,
  parametersOf,
  unwrap,
  withWrappers,
} from '../program/syntax.js';

export type Signature = ts.SignatureDeclaration | ts.JSDocSignature;

/**
 * Something that contracts are stated of. `const f = (n) => ...` is one subject, though it is two declarations, and
 * a parameter belongs to the subject of its function.
 */
export interface Subject {
  /** For a function, the node that holds its parameters. */
  readonly declaration: ts.Node;
  /** A `type` is a class or an interface, which can only be `@nodiscard`. */
  readonly kind: 'function' | 'value' | 'type';
  /** The declaration that gives it its name: itself, or the variable or property that a function is written in. */
  readonly named: ts.Node;
  /** The nodes whose comments speak of it. */
  readonly hosts: readonly ts.Node[];
}

function isAssignmentStatement(node: ts.Node): node is ts.BinaryExpression {
  return (
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    ts.isExpressionStatement(node.parent)
  );
}

function functionTypeIn(type: ts.TypeNode | undefined): ts.Node | undefined {
  if (!type || ts.isFunctionTypeNode(type) || ts.isConstructorTypeNode(type)) return type;
  if (ts.isParenthesizedTypeNode(type)) return functionTypeIn(type.type);
  const isMissing = (member: ts.TypeNode): boolean =>
    member.kind === ts.SyntaxKind.UndefinedKeyword ||
    (ts.isLiteralTypeNode(member) && member.literal.kind === ts.SyntaxKind.NullKeyword);
  const [only, another] = ts.isUnionTypeNode(type) ? type.types.filter((member) => !isMissing(member)) : [];
  return another ? undefined : functionTypeIn(only);
}

/** The function, or function type, that is written directly in a declaration. */
function functionIn(node: ts.Node): ts.Node | undefined {
  const ofValue = (value: ts.Expression | undefined): ts.Node | undefined =>
    [value && unwrap(value)].find((inner) => inner && isFunctionValue(inner));
  if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node))
    return functionTypeIn(node.type) ?? ofValue(node.initializer);
  if (ts.isPropertySignature(node) || ts.isTypeAliasDeclaration(node) || ts.isParameter(node))
    return functionTypeIn(node.type);
  if (ts.isPropertyAssignment(node)) return ofValue(node.initializer);
  if (ts.isExportAssignment(node)) return ofValue(node.expression);
  if (ts.isJSDocCallbackTag(node) || ts.isJSDocOverloadTag(node)) return node.typeExpression;
  if (ts.isJSDocTypedefTag(node) || ts.isJSDocPropertyTag(node)) {
    const { typeExpression } = node;
    return typeExpression && ts.isJSDocTypeExpression(typeExpression) ? functionTypeIn(typeExpression.type) : undefined;
  }
  return isAssignmentStatement(node) ? ofValue(node.right) : undefined;
}

function holderOf(signature: ts.Node): ts.Node {
  let { parent } = withWrappers(signature);
  while (ts.isParenthesizedTypeNode(parent) || ts.isUnionTypeNode(parent) || ts.isJSDocTypeExpression(parent))
    parent = parent.parent;
  return functionIn(parent) === signature ? parent : signature;
}

function kindOf(node: ts.Node): Subject['kind'] | undefined {
  // In TypeScript, `@typedef` and its kin declare nothing.
  if (node.flags & ts.NodeFlags.JSDoc && !isInJavaScript(node)) return undefined;
  if (ts.isAccessor(node) || ts.isIndexSignatureDeclaration(node)) return 'value';
  if (ts.isFunctionLike(node)) return 'function';
  if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) return 'type';
  const isValue =
    (ts.isVariableDeclaration(node) && ts.isIdentifier(node.name)) ||
    ts.isPropertySignature(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isShorthandPropertyAssignment(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isNamedTupleMember(node) ||
    ts.isJSDocTypedefTag(node) ||
    ts.isJSDocPropertyTag(node) ||
    (isAssignmentStatement(node) && isInJavaScript(node));
  return isValue ? 'value' : undefined;
}

function statementAround(node: ts.Node): ts.Node | undefined {
  if (isAssignmentStatement(node)) return node.parent;
  if (
    !ts.isVariableDeclaration(node) ||
    !ts.isVariableDeclarationList(node.parent) ||
    node.parent.declarations[0] !== node
  )
    return undefined;
  return ts.isVariableStatement(node.parent.parent) ? node.parent.parent : undefined;
}

const describe = memoize((declaration: ts.Node): Subject | undefined => {
  const kind = kindOf(declaration);
  if (!kind) return undefined;
  const named = kind === 'function' ? holderOf(declaration) : declaration;
  const hosts = new Set([declaration, named, statementAround(named)].filter((host) => host !== undefined));
  return { declaration, kind, named, hosts: [...hosts] };
});

/** The subject that a declaration is, or belongs to. */
export function subjectOf(node: ts.Node): Subject | undefined {
  const inner = functionIn(node);
  if (inner) return describe(inner);
  if (ts.isParameter(node)) return describe(node.parent);
  if (ts.isBindingElement(node)) {
    const root = ts.walkUpBindingElementsAndPatterns(node);
    return ts.isParameter(root) ? describe(root.parent) : undefined;
  }
  // In JavaScript, the left side of `exports.f = ...` is its declaration.
  const isAssigned =
    ts.isPropertyAccessExpression(node) && isAssignmentStatement(node.parent) && node.parent.left === node;
  return isAssigned ? subjectOf(node.parent) : describe(node);
}

/** The subject that a comment just before `node` speaks of. */
export function subjectBehind(node: ts.Node): Subject | undefined {
  if (ts.isVariableStatement(node))
    return node.declarationList.declarations[0] && subjectOf(node.declarationList.declarations[0]);
  return ts.isExpressionStatement(node) && isAssignmentStatement(node.expression)
    ? subjectOf(node.expression)
    : subjectOf(node);
}

export function nameOfSubject({ named }: Subject): string | undefined {
  if (ts.isBinaryExpression(named)) return lastName(named.left);
  return declaredName(named);
}

export function declaredParameters(signature: Signature): readonly (ts.ParameterDeclaration | ts.JSDocParameterTag)[] {
  return ts.isJSDocSignature(signature) ? signature.parameters : parametersOf(signature);
}
