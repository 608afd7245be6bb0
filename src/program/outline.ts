/** An index of each file by name, made from its syntax alone and kept for as long as the file is not edited. */
import ts from 'typescript';
import { append, memoize, remember } from './memo.js';
import { docsOf, isAccess, isInJavaScript, keyOf, lastName, walk } from './syntax.js';

interface Outline {
  /** The places that mention a type, by its name, or the type of a value, by `typeof` and its name. */
  readonly mentions: Map<string, ts.Node[]>;
  /** The declarations that `x.name` could stand for. */
  readonly members: Map<string, ts.Node[]>;
}

export function typeOfName(name: string): string {
  return `typeof ${name}`;
}

function lastPartOf(name: ts.EntityName): string {
  return ts.isIdentifier(name) ? name.text : name.right.text;
}

/** An import or an export passes on both a type and a value. */
function bothMeanings(name: string | undefined): string[] {
  return name === undefined ? [] : [name, typeOfName(name)];
}

function mentionedBy(node: ts.Node): readonly string[] | undefined {
  if (ts.isTypeReferenceNode(node)) return [lastPartOf(node.typeName)];
  if (ts.isTypeQueryNode(node)) return [typeOfName(lastPartOf(node.exprName))];
  if (ts.isImportTypeNode(node)) return bothMeanings(node.qualifier ? lastPartOf(node.qualifier) : 'default');
  if (ts.isExpressionWithTypeArguments(node)) return [lastName(node.expression) ?? ''];
  if (ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) return bothMeanings(node.propertyName?.text);
  if (ts.isImportClause(node)) return bothMeanings(node.name && 'default');
  if (ts.isExportAssignment(node)) return bothMeanings(lastName(node.expression));
  if (ts.isImportEqualsDeclaration(node))
    return bothMeanings(ts.isEntityName(node.moduleReference) ? lastPartOf(node.moduleReference) : 'default');
  const index = ts.isIndexedAccessTypeNode(node) && ts.isLiteralTypeNode(node.indexType) && node.indexType.literal;
  return index ? [typeOfName(keyOf(index) ?? '')] : undefined;
}

/** Whether code in other files can name a declaration. */
export function isOnTopLevel(declaration: ts.Node): boolean {
  const { parent } = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return ts.isSourceFile(parent) || ts.isModuleBlock(parent);
}

function memberNameOf(node: ts.Node): string | undefined {
  if (ts.isClassElement(node) || ts.isTypeElement(node) || ts.isObjectLiteralElement(node)) return keyOf(node.name);
  if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node) || ts.isVariableDeclaration(node))
    return isOnTopLevel(node) ? keyOf(node.name) : undefined;
  if (ts.isExportSpecifier(node) || ts.isJSDocPropertyTag(node)) return keyOf(node.name);
  if (ts.isParameter(node)) return node.modifiers && keyOf(node.name);
  const isDeclaring =
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    isAccess(node.left) &&
    isInJavaScript(node);
  return isDeclaring ? lastName(node.left) : undefined;
}

export const outlineOf = memoize((file: ts.SourceFile): Outline => {
  const outline: Outline = { mentions: new Map(), members: new Map() };
  const hasTypesInComments = isInJavaScript(file) && file.text.includes('/**');
  const visit = (node: ts.Node): boolean => {
    if (node.kind <= ts.SyntaxKind.LastToken && node.kind !== ts.SyntaxKind.EndOfFileToken) return false;
    for (const name of mentionedBy(node) ?? []) append(outline.mentions, name, node);
    const member = memberNameOf(node);
    if (member !== undefined) append(outline.members, member, node);
    if (hasTypesInComments) for (const doc of docsOf(node)) walk(doc, visit);
    return true;
  };
  walk(file, visit);
  return outline;
});

const indexOf = memoize((program: ts.Program) => ({
  outlines: program.getSourceFiles().map(outlineOf),
  members: new Map<string, readonly ts.Node[]>(),
}));

/** Every declaration in a program that `x.name` could stand for, whatever `x` is. */
export function membersNamed(program: ts.Program, name: string): readonly ts.Node[] {
  const { outlines, members } = indexOf(program);
  return remember(members, name, () => {
    const found: ts.Node[][] = [];
    for (const outline of outlines) {
      const own = outline.members.get(name);
      if (own) found.push(own);
    }
    return found.flat();
  });
}

/** Every place in a program that mentions one of the names. */
export function mentionsOf(program: ts.Program, names: ReadonlySet<string>): ts.Node[] {
  const found: ts.Node[][] = [];
  for (const { mentions } of indexOf(program).outlines) {
    // Going through the smaller of the two keeps the work linear in the size of the program.
    for (const name of mentions.size < names.size ? mentions.keys() : names) {
      const own = mentions.get(name);
      if (own && names.has(name)) found.push(own);
    }
  }
  return found.flat();
}
