/** Finds the calls of a function, where all of them are in sight: it is not exported, and is never used as a value. */
import ts from 'typescript';
import { applicationsAt, isGenuine, type Application } from './applications.js';
import { memoizePair } from './memo.js';
import type { Project } from './project.js';
import { identifiersNamed, nodeAt, referencesTo } from './references.js';
import { isDecorated, isFinalMember } from './replacements.js';
import { symbolOf } from './symbols.js';
import {
  hasModifier,
  isAccess,
  isComponent,
  isConst,
  isFunctionValue,
  isWithin,
  keyOf,
  nameNodeOf,
  unitOf,
  withWrappers,
  type FunctionWithBody,
} from './syntax.js';

/** The application whose callee a mention is, if it is one. */
function applicationOf(project: Project, mention: ts.Node): Application | undefined {
  const outer = withWrappers(mention);
  const { parent } = outer;
  const users = [parent, ...(isAccess(parent) ? [parent.parent] : [])];
  const applications = users
    .flatMap(applicationsAt)
    .filter(({ callee, form }) => callee === outer && form !== 'setter');
  return applications.find((each) => isGenuine(project, each));
}

/** The mentions of a member's name in its file, its declarations aside. */
function mentionsOfMember(member: ts.NamedDeclaration): ts.Node[] {
  const name = keyOf(member.name) ?? '';
  const file = member.getSourceFile();
  const found: ts.Node[] = [];
  for (let at = file.text.indexOf(name); at !== -1 && name; at = file.text.indexOf(name, at + name.length)) {
    const node = nodeAt(file, at);
    if (keyOf(node) !== name || node.getStart() > at || (ts.isClassElement(node.parent) && node.parent.name === node))
      continue;
    found.push(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node ? node.parent : node);
  }
  return found;
}

function isOutOfOtherFiles(declaration: ts.NamedDeclaration): boolean {
  const file = declaration.getSourceFile();
  const isGlobal = ts.isSourceFile(unitOf(declaration)) && (!ts.isExternalModule(file) || isComponent(file));
  return !isGlobal && !hasModifier(declaration, ts.ModifierFlags.Export) && identifiersNamed('eval', file).length === 0;
}

function mentionsOfFunction({ checker }: Project, owner: FunctionWithBody): ts.Node[] | undefined {
  const holder = isFunctionValue(owner) || ts.isConstructorDeclaration(owner) ? owner.parent : owner;
  if (isDecorated(holder) || ts.isAccessor(owner) || (ts.isFunctionExpression(owner) && owner.name)) return undefined;
  if (ts.isClassElement(holder)) {
    // A namesake that is a variable, or the member of another class, is none of its business.
    const isOwn = (mention: ts.Node): boolean =>
      isAccess(mention)
        ? (symbolOf(checker, mention)?.declarations?.includes(holder) ?? true)
        : !ts.isIdentifier(mention) || ts.isBindingElement(mention.parent);
    return isFinalMember(holder) ? mentionsOfMember(holder).filter(isOwn) : undefined;
  }
  const isNamed =
    ts.isFunctionDeclaration(holder) ||
    ts.isClassDeclaration(holder) ||
    (ts.isVariableDeclaration(holder) && isConst(holder));
  if (!isNamed || !holder.name || !isOutOfOtherFiles(holder)) return undefined;
  // A static method can construct its class as `this`.
  if (ts.isClassDeclaration(holder) && /\bnew\s+\(?this\b|\.constructor\b/.test(holder.getSourceFile().text))
    return undefined;
  const isOfValue = (name: ts.Identifier): boolean =>
    nameNodeOf(name.parent) !== name ||
    ts.isShorthandPropertyAssignment(name.parent) ||
    ts.isExportSpecifier(name.parent) ||
    ts.isExportAssignment(name.parent);
  const isInType = ({ parent }: ts.Node): boolean =>
    ts.isTypeReferenceNode(parent) || ts.isTypeQueryNode(parent) || ts.isJsxClosingElement(parent);
  return referencesTo(checker, holder, (name) => isOfValue(name) && !isInType(name));
}

/** Undefined if some call may be out of sight, or if only the function itself makes any. */
export const callersOf = memoizePair((project: Project, owner: FunctionWithBody): Application[] | undefined => {
  const applications = mentionsOfFunction(project, owner)?.map((mention) => applicationOf(project, mention));
  const isInSight = applications?.every((each) => each !== undefined);
  return isInSight && applications.some(({ node }) => !isWithin(node, owner)) ? applications : undefined;
});
