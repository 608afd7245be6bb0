/** An index of each file by name, made from its syntax alone and kept for as long as the file is not edited. */
import ts from 'typescript';
import { append, memoize, once, remember } from './memo.js';
import {
  accessedKey,
  docsOf,
  isAccess,
  isInJavaScript,
  isWritten,
  keyOf,
  lastName,
  walk,
  type Access,
} from './syntax.js';

interface Outline {
  /** The names in types, imports and exports: all through which a written type can lead to a declaration. */
  readonly mentions: Map<string, ts.Node[]>;
  /** The declarations that `x.name` could stand for. */
  readonly members: Map<string, ts.Node[]>;
  /** The names of values that are declared below the top of the file. Any other means the same all through it. */
  readonly innerNames: Set<string>;
  /** The places that assign `x.name`. */
  readonly assigned: Map<string, Access[]>;
  /** The calls that may write a member of their first argument: `stub(x, 'name')`, and under `[]`, `Object.assign(x, y)`. */
  readonly patches: Map<string, ts.CallExpression[]>;
}

/** Stands for the name in `x[key]`. */
export const COMPUTED_KEY = '[]';

export function lastPartOf(name: ts.Node | undefined): ts.Node | undefined {
  if (name && ts.isQualifiedName(name)) return name.right;
  return name && ts.isPropertyAccessExpression(name) ? name.name : name;
}

function mentionIn(node: ts.Node): ts.Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isTypeQueryNode(node)) return node.exprName;
  if (ts.isImportTypeNode(node)) return node.qualifier;
  if (ts.isExpressionWithTypeArguments(node) || ts.isExportAssignment(node)) return node.expression;
  if (ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) return node.propertyName;
  if (ts.isImportEqualsDeclaration(node) && ts.isEntityName(node.moduleReference)) return node.moduleReference;
  return ts.isIndexedAccessTypeNode(node) && ts.isLiteralTypeNode(node.indexType) ? node.indexType.literal : undefined;
}

function addMention({ mentions }: Outline, node: ts.Node): void {
  const mention = lastPartOf(mentionIn(node));
  const name = keyOf(mention);
  if (mention && name !== undefined) append(mentions, name, mention);
  else if ((ts.isImportClause(node) || ts.isImportEqualsDeclaration(node)) && node.name)
    append(mentions, 'default', node.name);
}

function addPatch({ patches }: Outline, call: ts.CallExpression): void {
  const [, second] = call.arguments;
  if (second && ts.isStringLiteralLike(second)) append(patches, second.text, call);
  else if (second && lastName(call.expression) === 'assign') append(patches, COMPUTED_KEY, call);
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

function innerNameOf(node: ts.Node): string | undefined {
  switch (node.kind) {
    case ts.SyntaxKind.VariableDeclaration:
    case ts.SyntaxKind.Parameter:
    case ts.SyntaxKind.BindingElement:
    case ts.SyntaxKind.FunctionDeclaration:
    case ts.SyntaxKind.FunctionExpression:
    case ts.SyntaxKind.ClassDeclaration:
    case ts.SyntaxKind.ClassExpression:
    case ts.SyntaxKind.EnumDeclaration:
    case ts.SyntaxKind.ModuleDeclaration:
    case ts.SyntaxKind.ImportEqualsDeclaration: {
      const { parent } = ts.isVariableDeclaration(node) ? node.parent.parent : node;
      // Each of these kinds is a declaration that may have a name.
      return ts.isSourceFile(parent) ? undefined : keyOf((node as ts.NamedDeclaration).name);
    }
    default:
      return undefined;
  }
}

export const outlineOf = memoize((file: ts.SourceFile): Outline => {
  const outline: Outline = {
    mentions: new Map(),
    members: new Map(),
    innerNames: new Set(),
    assigned: new Map(),
    patches: new Map(),
  };
  const hasTypesInComments = isInJavaScript(file) && file.text.includes('/**');
  const visit = (node: ts.Node): boolean => {
    if (node.kind <= ts.SyntaxKind.LastToken && node.kind !== ts.SyntaxKind.EndOfFileToken) return false;
    addMention(outline, node);
    const member = memberNameOf(node);
    if (member !== undefined) append(outline.members, member, node);
    const inner = innerNameOf(node);
    if (inner !== undefined) outline.innerNames.add(inner);
    if (isAccess(node) && isWritten(node)) append(outline.assigned, accessedKey(node) ?? COMPUTED_KEY, node);
    if (ts.isCallExpression(node)) addPatch(outline, node);
    if (hasTypesInComments) for (const doc of docsOf(node)) walk(doc, visit);
    return true;
  };
  walk(file, visit);
  return outline;
});

/** After an edit few names are asked for, and a search of each file beats a merge of all. A whole run asks for most. */
const SEARCHES_BEFORE_MERGE = 64;

/** Joins one part of the outlines of a program's code, typings aside. */
function acrossFiles<T>(
  partOf: (outline: Outline) => ReadonlyMap<string, readonly T[]>,
): (program: ts.Program, name: string) => readonly T[] {
  const lookUpOf = memoize((program: ts.Program) => {
    const parts = program.getSourceFiles().flatMap((file) => (file.isDeclarationFile ? [] : partOf(outlineOf(file))));
    const merged = once(() => {
      const all = new Map<string, T[]>();
      for (const part of parts) for (const [name, items] of part) for (const item of items) append(all, name, item);
      return all;
    });
    const known = new Map<string, readonly T[]>();
    const search = (name: string): readonly T[] =>
      known.size < SEARCHES_BEFORE_MERGE ? parts.flatMap((part) => part.get(name) ?? []) : (merged().get(name) ?? []);
    return (name: string) => remember(known, name, () => search(name));
  });
  return (program, name) => lookUpOf(program)(name);
}

/** Every declaration that `x.name` could stand for, whatever `x` is. */
export const membersNamed = acrossFiles(({ members }) => members);

/** Every place that assigns a member of this name, whatever it is a member of. */
export const assignmentsTo = acrossFiles(({ assigned }) => assigned);

/** Every call that may write a member of this name, or for `COMPUTED_KEY`, of any name. */
export const patchesOf = acrossFiles(({ patches }) => patches);

/** Every place in a program that mentions one of the names. */
export function mentionsOf(program: ts.Program, names: ReadonlySet<string>): ts.Node[] {
  const found: ts.Node[][] = [];
  for (const file of program.getSourceFiles()) {
    if (program.isSourceFileDefaultLibrary(file)) continue;
    const { mentions } = outlineOf(file);
    // Going through the smaller of the two keeps the work linear in the size of the program.
    for (const name of mentions.size < names.size ? mentions.keys() : names) {
      const own = mentions.get(name);
      if (own && names.has(name)) found.push(own);
    }
  }
  return found.flat();
}
