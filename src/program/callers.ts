/** Finds the calls of a function, where all of them are in sight: its value never gets into other hands. */
import ts from 'typescript';
import { applicationsAt, isGenuine, type Application } from './applications.js';
import { finalCalleeOf } from './callees.js';
import { memoize, memoizePair } from './memo.js';
import { LOGICAL } from './operators.js';
import type { Project } from './project.js';
import { identifiersNamed, nodeAt, referencesTo } from './references.js';
import { isDecorated, isFinalMember } from './replacements.js';
import { symbolOf } from './symbols.js';
import {
  accessedKey,
  baseOf,
  contains,
  hasModifier,
  isAccess,
  isAssignmentOperator,
  isComponent,
  isConst,
  isFunctionValue,
  isWithin,
  keyOf,
  parametersOf,
  unitOf,
  withWrappers,
  type Access,
  type FunctionWithBody,
} from './syntax.js';

/** The mentions of a member's name in its file, its declarations aside. */
function mentionsOfMember(checker: ts.TypeChecker, member: ts.NamedDeclaration): ts.Node[] {
  const name = keyOf(member.name) ?? '';
  const file = member.getSourceFile();
  const found: ts.Node[] = [];
  for (let at = file.text.indexOf(name); at !== -1 && name; at = file.text.indexOf(name, at + name.length)) {
    const node = nodeAt(file, at);
    const { parent } = node;
    if (keyOf(node) !== name || node.getStart() > at) continue;
    // A namesake that is a variable, or the member of an unrelated class, is none of its business.
    if (isAccess(parent) && parent.expression !== node)
      found.push(...(mayBeMember(checker, parent, member) ? [parent] : []));
    else if (ts.isStringLiteralLike(node) || ts.isBindingElement(parent)) found.push(node);
  }
  return found;
}

function mayBeMember(checker: ts.TypeChecker, access: Access, member: ts.NamedDeclaration): boolean {
  return !isFinalMember(member) || (symbolOf(checker, access)?.declarations?.includes(member) ?? true);
}

const hasEval = memoize((file: ts.SourceFile) => identifiersNamed('eval', file).length > 0);

/** The mentions of a name as a value. Undefined if other files can name it too. */
function mentionsOfName(checker: ts.TypeChecker, declaration: ts.NamedDeclaration): ts.Identifier[] | undefined {
  const file = declaration.getSourceFile();
  const isGlobal = ts.isSourceFile(unitOf(declaration)) && (!ts.isExternalModule(file) || isComponent(file));
  if (
    isGlobal ||
    hasEval(file) ||
    hasModifier(declaration, ts.ModifierFlags.Export) ||
    keyOf(declaration.name) === undefined
  )
    return undefined;
  const isOfValue = ({ parent }: ts.Node): boolean =>
    !ts.isTypeReferenceNode(parent) &&
    !ts.isTypeQueryNode(parent) &&
    !ts.isJsxClosingElement(parent) &&
    !ts.isFunctionDeclaration(parent);
  return referencesTo(checker, declaration, isOfValue);
}

function isOwnerInAccess(mention: ts.Node): boolean {
  const outer = withWrappers(mention);
  return (
    isAccess(outer.parent) &&
    outer.parent.expression === outer &&
    !/^(?:constructor|prototype|__proto__)$/.test(accessedKey(outer.parent) ?? 'constructor')
  );
}

/** Whether code only ever takes named members from a class, and from those of its instances that `hasInstances` asks about. */
function staysInFile(checker: ts.TypeChecker, owner: ts.Node, hasInstances: boolean): boolean {
  if (!ts.isClassDeclaration(owner) || isDecorated(owner) || /\.constructor\b/.test(owner.getSourceFile().text))
    return false;
  const isKept = (instance: ts.Node): boolean => {
    const { parent } = withWrappers(instance);
    if (ts.isVariableDeclaration(parent)) return mentionsOfName(checker, parent)?.every(isOwnerInAccess) ?? false;
    return ts.isExpressionStatement(parent) || isOwnerInAccess(instance);
  };
  const isUsed = (name: ts.Node): boolean =>
    ts.isNewExpression(name.parent) && name.parent.expression === name
      ? !hasInstances || isKept(name.parent)
      : isOwnerInAccess(name);
  const leaksThis = (node: ts.Node): boolean => {
    if (node.kind !== ts.SyntaxKind.ThisKeyword || isOwnerInAccess(node)) return false;
    const member = ts.findAncestor(node, ts.isClassElement);
    return (
      hasInstances ||
      !member ||
      ts.isClassStaticBlockDeclaration(member) ||
      hasModifier(member, ts.ModifierFlags.Static)
    );
  };
  // A base class calls the methods of its heirs.
  return (
    !(hasInstances && baseOf(owner)) &&
    !contains(owner, leaksThis) &&
    (mentionsOfName(checker, owner)?.every(isUsed) ?? false)
  );
}

/** The places where a function's value first appears. */
function mentionsOfFunction({ checker }: Project, owner: FunctionWithBody): readonly ts.Node[] | undefined {
  const holder = isFunctionValue(owner) && ts.isPropertyDeclaration(owner.parent) ? owner.parent : owner;
  if (isDecorated(holder) || ts.isAccessor(owner) || (ts.isFunctionExpression(owner) && owner.name)) return undefined;
  if (ts.isFunctionDeclaration(holder)) return mentionsOfName(checker, holder);
  if (isFunctionValue(holder)) return [holder];
  const { parent } = holder;
  if (!ts.isClassLike(parent)) return undefined;
  if (ts.isConstructorDeclaration(holder))
    return staysInFile(checker, parent, false)
      ? mentionsOfName(checker, parent)?.filter((name) => !isOwnerInAccess(name))
      : undefined;
  const name = keyOf(holder.name);
  // The language calls these by itself.
  if (name === undefined || /^(?:toString|valueOf|toJSON|then)$/.test(name)) return undefined;
  const isClosed = isFinalMember(holder) || staysInFile(checker, parent, !hasModifier(holder, ts.ModifierFlags.Static));
  return isClosed ? mentionsOfMember(checker, holder) : undefined;
}

/** Where a function's value goes from one place: to calls of it, to further places, or out of sight. */
function usesAt(project: Project, mention: ts.Node): readonly (Application | ts.Node)[] | undefined {
  const { checker } = project;
  const outer = withWrappers(mention);
  const { parent } = outer;
  const users = [parent, ...(isAccess(parent) ? [parent.parent] : [])];
  const call = users
    .flatMap(applicationsAt)
    .find((each) => each.callee === outer && each.form !== 'setter' && isGenuine(project, each));
  // A callback of an array is followed as a part of the function around it.
  if (call) return call.form === 'visit' && isFunctionValue(mention) ? undefined : [call];
  if (ts.isConditionalExpression(parent)) return parent.condition === outer ? [] : [parent];
  if (ts.isIfStatement(parent)) return [];
  if (ts.isBinaryExpression(parent))
    return LOGICAL[parent.operatorToken.kind] && !isAssignmentOperator(parent.operatorToken.kind)
      ? [parent]
      : undefined;
  if (ts.isVariableDeclaration(parent)) return isConst(parent) ? mentionsOfName(checker, parent) : undefined;
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) return entriesUsed(checker, parent);
  const callee =
    ts.isCallExpression(parent) && !parent.arguments.some(ts.isSpreadElement)
      ? finalCalleeOf(project, parent.expression)
      : undefined;
  const parameter =
    callee && ts.isCallExpression(parent)
      ? parametersOf(callee)[parent.arguments.findIndex((each) => each === outer)]
      : undefined;
  const isInSight =
    parameter &&
    !parameter.dotDotDotToken &&
    callee?.getSourceFile() === mention.getSourceFile() &&
    identifiersNamed('arguments', callee).length === 0;
  return isInSight ? mentionsOfName(checker, parameter) : undefined;
}

/** The accesses that may take one entry from a table. */
function entriesUsed(
  checker: ts.TypeChecker,
  { parent: table, name }: ts.PropertyAssignment | ts.ShorthandPropertyAssignment,
): ts.Node[] | undefined {
  const { parent: holder } = withWrappers(table);
  const isPlain =
    ts.isVariableDeclaration(holder) &&
    isConst(holder) &&
    !contains(table, ({ kind }) => kind === ts.SyntaxKind.ThisKeyword);
  const accesses = isPlain
    ? mentionsOfName(checker, holder)?.map((mention) =>
        isAccess(mention.parent) && mention.parent.expression === mention ? mention.parent : undefined,
      )
    : undefined;
  if (!accesses?.every((each) => each !== undefined) || keyOf(name) === undefined) return undefined;
  return accesses.filter((each) => (accessedKey(each) ?? keyOf(name)) === keyOf(name));
}

/** Some may be of other functions too. Undefined if a call may be out of sight, or if only the function itself makes any. */
export const callersOf = memoizePair((project: Project, owner: FunctionWithBody): Application[] | undefined => {
  const first = mentionsOfFunction(project, owner);
  const [places, callers] = [new Set(first), new Array<Application>()];
  for (const place of places) {
    const uses = usesAt(project, place);
    if (!uses) return undefined;
    for (const use of uses) {
      if ('callee' in use) callers.push(use);
      else places.add(use);
    }
  }
  return callers.some(({ node }) => !isWithin(node, owner)) ? callers : undefined;
});
