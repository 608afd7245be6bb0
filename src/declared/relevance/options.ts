/**
 * Finds the names of the objects that may be meant as options of a built-in. It starts from the values, as following
 * the option types through the platform's typings would cost more than all else on a small project.
 */
import ts from 'typescript';
import { memoize } from '../../program/memo.js';
import { isOnTopLevel, outlineOf } from '../../program/outline.js';
import type { Project } from '../../program/project.js';
import { identifiersNamed, scopeOf } from '../../program/references.js';
import { staticSymbolOf } from '../../program/symbols.js';
import {
  hasBody,
  isCall,
  isConst,
  isFunctionValue,
  isWritten,
  keyOf,
  lastName,
  typeNodeOf,
  unitOf,
  unwrap,
  valueOf,
  withWrappers,
} from '../../program/syntax.js';
import { BUILTIN_ENTRIES } from '../../sources/builtins/index.js';
import { nameOfSubject, subjectOf } from '../../sources/subjects.js';

/** The other owners in the table, and `ZlibParams`, are live objects, which are not made of literals. */
const OPTION = /(?:Options|Opts|Init|Params|Args|Timing|Strategy)\.(?!params)(\w+)$/;

export const OPTION_KEYS: ReadonlySet<string> = new Set(
  BUILTIN_ENTRIES.flatMap(({ name }) => OPTION.exec(name)?.[1] ?? []),
);

/** Whether a member of an object or of a type may be such an option. All but one of them are numbers. */
export function mayBeOption(member: ts.Node, key: string): boolean {
  if (!OPTION_KEYS.has(key)) return false;
  const value = valueOf(member);
  const type = typeNodeOf(member);
  const written = type && ts.isLiteralTypeNode(type) ? type.literal : value;
  const isText = written !== undefined && (ts.isStringLiteralLike(written) || ts.isTemplateExpression(written));
  const isFunction = hasBody(member) || (value !== undefined && isFunctionValue(value));
  return !isFunction && (!isText || key === 'currency');
}

function nameOfHolder(node: ts.Node): string | undefined {
  if (ts.isBinaryExpression(node))
    return node.operatorToken.kind === ts.SyntaxKind.EqualsToken ? lastName(node.left) : undefined;
  if (ts.isParameter(node)) return keyOf(node.name);
  const subject = subjectOf(node);
  return subject && nameOfSubject(subject);
}

/** The variables and properties that an object is written in, and the function that returns it. */
function holdersOf(object: ts.Node): ts.Node[] {
  const holders: ts.Node[] = [];
  for (let node = object.parent; !isCall(node) || lastName(node.expression) === 'freeze'; node = node.parent) {
    holders.push(ts.isReturnStatement(node) ? unitOf(node) : node);
    if (ts.isStatement(node) || hasBody(node) || ts.isParameter(node) || ts.isClassElement(node)) break;
    if (ts.isSourceFile(node)) break;
  }
  return holders;
}

/** The mentions that copy a variable, or its members, into another variable or a property. */
function copiesOf(holder: ts.Node, name: string): ts.Node[] {
  if (!ts.isVariableDeclaration(holder) && !ts.isParameter(holder)) return [];
  return identifiersNamed(name, scopeOf(holder)).filter((mention) => {
    const outer = withWrappers(mention);
    const isOperand = ts.isBinaryExpression(outer.parent) && !isWritten(outer.parent.left);
    return !isOperand && valueOf(outer.parent) === outer;
  });
}

const holdersIn = memoize((file: ts.SourceFile) => {
  const { members } = outlineOf(file);
  const [local, shared, declarations] = [new Set<string>(), new Set<string>(), new Set<ts.Node>()];
  const keys = [...OPTION_KEYS].flatMap((key) => members.get(key)?.filter((member) => mayBeOption(member, key)) ?? []);
  const objects = keys
    .map(({ parent }) => parent)
    .filter((node) => ts.isObjectLiteralExpression(node) || ts.isTypeLiteralNode(node));
  const holders = new Set(objects.flatMap(holdersOf));
  for (const holder of holders) {
    const name = nameOfHolder(holder);
    const isLocal = ts.isParameter(holder) || (ts.isVariableDeclaration(holder) && !isOnTopLevel(holder));
    if (name !== undefined) (isLocal ? local : shared).add(name);
    declarations.add(holder).add(subjectOf(holder)?.named ?? holder);
    for (const copy of name === undefined ? [] : copiesOf(holder, name).flatMap(holdersOf)) holders.add(copy);
  }
  return { local, shared, declarations };
});

const sharedHolders = memoize(
  (program: ts.Program) =>
    new Set(program.getSourceFiles().flatMap((file) => (file.isDeclarationFile ? [] : [...holdersIn(file).shared]))),
);

export function isNameOfHolder(program: ts.Program, member: string): boolean {
  return sharedHolders(program).has(member);
}

/** For a name, an access, or the result of a call of one. */
export function mayHoldOptions({ program, checker }: Project, value: ts.Expression): boolean {
  const node = unwrap(isCall(value) ? value.expression : value);
  const name = lastName(node);
  if (name === undefined) return false;
  if (ts.isIdentifier(node) && holdersIn(node.getSourceFile()).local.has(name)) return true;
  if (!isNameOfHolder(program, name)) return false;
  const isHolder = (declaration: ts.Node): boolean => {
    const file = declaration.getSourceFile();
    // A variable may be given its object later.
    const isAssigned = ts.isVariableDeclaration(declaration) && !isConst(declaration);
    return isAssigned || (!file.isDeclarationFile && holdersIn(file).declarations.has(declaration));
  };
  return staticSymbolOf(checker, node)?.declarations?.some(isHolder) ?? true;
}
