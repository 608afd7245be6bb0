/** Finds the one body that a call is sure to run. */
import ts from 'typescript';
import type { Project } from '../../program/project.js';
import { referencesTo } from '../../program/references.js';
import { staticSymbolOf, symbolOf } from '../../program/symbols.js';
import {
  baseOf,
  hasBody,
  isAccess,
  isCall,
  isConst,
  isFunctionValue,
  isInJavaScript,
  isWritten,
  lastName,
  unwrap,
  valueOf,
  type Access,
  type Call,
  type FunctionWithBody,
} from '../../program/syntax.js';
import { subjectOf } from '../subjects.js';
import { calleeOf, type Handover } from './handovers.js';
import { isAssigned, isOverridden } from './replacements.js';

export interface Callee {
  readonly body: FunctionWithBody;
  /** Whether nothing else can run in its place. That takes a search of the program, so ask last. */
  readonly isCertain: () => boolean;
}

const MOST_ALIASES = 16;

function certain(body: FunctionWithBody): Callee {
  return { body, isCertain: () => true };
}

function provided(callee: Callee | undefined, condition: () => boolean): Callee | undefined {
  return callee && { body: callee.body, isCertain: () => callee.isCertain() && condition() };
}

/** A decorator may replace what it stands on. */
function isDecorated(node: ts.Node): boolean {
  return ts.canHaveDecorators(node) && ts.getDecorators(node) !== undefined;
}

export function declarationsOf(checker: ts.TypeChecker, name: ts.Expression): readonly ts.Declaration[] {
  if (lastName(name) === undefined) return [];
  return (staticSymbolOf(checker, name) ?? symbolOf(checker, name))?.declarations ?? [];
}

/** Whether a callee is declared as a function, and all its signatures pass a test. */
export function areAllSignatures(
  { checker }: Project,
  call: Call,
  test: (signature: ts.SignatureDeclaration) => boolean,
): boolean {
  const signatures = declarationsOf(checker, unwrap(call.expression))
    .flatMap((declaration) => (ts.isParameter(declaration) ? [] : (subjectOf(declaration)?.declaration ?? [])))
    .filter((node) => ts.isFunctionLike(node));
  return signatures.length > 0 && signatures.every(test);
}

/** The expression that a declaration starts out as. A default is not sure to be used. */
export function firstValueOf(declaration: ts.Node): ts.Expression | undefined {
  if (ts.isParameter(declaration) || ts.isBindingElement(declaration) || ts.isSpreadAssignment(declaration))
    return undefined;
  // In JavaScript, `exports.f = ...` is a declaration.
  return valueOf(isAccess(declaration) ? declaration.parent : declaration);
}

/** The expression that made the object that `node` stands for, if `node` can stand for no other. */
function originOf(checker: ts.TypeChecker, node: ts.Expression): ts.Node {
  const [holder] = declarationsOf(checker, unwrap(node));
  if (holder && ts.isClassLike(holder)) return holder;
  const isFixed = holder && (ts.isExportAssignment(holder) || (ts.isVariableDeclaration(holder) && isConst(holder)));
  const value = unwrap((isFixed ? firstValueOf(holder) : undefined) ?? node);
  const frozen = ts.isCallExpression(value) && value.expression.getText() === 'Object.freeze' && value.arguments[0];
  return frozen ? unwrap(frozen) : value;
}

/** Whether an access reaches this very member, and not an override or the member of a look-alike object. */
function reaches(project: Project, access: Access, member: ts.NamedDeclaration): boolean {
  const { checker } = project;
  const { parent: owner } = member;
  if (access.expression.kind === ts.SyntaxKind.SuperKeyword || staticSymbolOf(checker, access)) return true;
  const origin = originOf(checker, access.expression);
  if (ts.isObjectLiteralExpression(owner))
    return origin === owner && !owner.properties.some((each) => ts.isSpreadAssignment(each) && each.pos > member.pos);
  if (ts.isObjectLiteralExpression(origin)) return false;
  if (ts.isClassLike(origin)) return true;
  if (!ts.isNewExpression(origin) || !declarationsOf(checker, origin.expression).some(ts.isClassLike))
    return !isOverridden(project, member);
  const made = checker.getTypeAtLocation(origin).getProperty(lastName(access) ?? '');
  return made ? made.declarations?.includes(member) === true : !isOverridden(project, member);
}

function constructorOf(project: Project, owner: ts.ClassLikeDeclaration, depth: number): Callee | undefined {
  if (isDecorated(owner)) return undefined;
  const constructors: readonly ts.Node[] = owner.members.filter(ts.isConstructorDeclaration);
  const [own, base] = [constructors.find(hasBody), baseOf(owner)];
  return own ? certain(own) : base && calleeNamed(project, base.expression, depth + 1);
}

/** The function that a declaration starts out as. */
function calleeDeclared(project: Project, declaration: ts.Node, depth = 0): Callee | undefined {
  if (ts.isClassLike(declaration)) return constructorOf(project, declaration, depth);
  if (isDecorated(declaration) || ts.isGetAccessor(declaration)) return undefined;
  if (hasBody(declaration)) return certain(declaration);
  const value = firstValueOf(declaration);
  return value && calleeNamed(project, value, depth + 1);
}

/** The one declaration that has a value. The member of a union has those of several types. */
function implementationAmong(declarations: readonly ts.Declaration[]): ts.NamedDeclaration | undefined {
  const values = declarations.filter(
    (node) => !ts.isInterfaceDeclaration(node) && !ts.isModuleDeclaration(node) && !ts.isTypeAliasDeclaration(node),
  );
  const [own, another] = values.filter((node) => !ts.isFunctionLike(node) || hasBody(node));
  return !another && values.every(({ parent }) => parent === own?.parent) ? own : undefined;
}

function isNeverReplaced(project: Project, name: ts.Expression, declaration: ts.NamedDeclaration): boolean {
  if (ts.isVariableDeclaration(declaration) || ts.isFunctionDeclaration(declaration)) {
    const isFixed = ts.isVariableDeclaration(declaration) ? isConst(declaration) : !isInJavaScript(declaration);
    return isFixed || referencesTo(project.checker, declaration, isWritten).length === 0;
  }
  if (!isAccess(name) || ts.isClassLike(declaration) || ts.isExportAssignment(declaration)) return true;
  return reaches(project, name, declaration) && !isAssigned(project, declaration);
}

function calleeNamed(project: Project, expression: ts.Expression, depth: number): Callee | undefined {
  const node = unwrap(expression);
  if (isFunctionValue(node)) return certain(node);
  if (ts.isClassExpression(node)) return constructorOf(project, node, depth);
  const declaration = depth > MOST_ALIASES ? undefined : implementationAmong(declarationsOf(project.checker, node));
  if (!declaration || ts.isSetAccessor(declaration)) return undefined;
  return provided(calleeDeclared(project, declaration, depth), () => isNeverReplaced(project, node, declaration));
}

function setterOf(project: Project, place: ts.Expression): Callee | undefined {
  const declarations = declarationsOf(project.checker, place);
  const setter = implementationAmong(declarations.filter((node) => !ts.isGetAccessor(node)));
  if (!setter || !ts.isSetAccessor(setter) || !isAccess(place) || declarations.some(isDecorated)) return undefined;
  return provided(calleeDeclared(project, setter), () => reaches(project, place, setter));
}

export function calleeAt(project: Project, node: Handover): Callee | undefined {
  const name = calleeOf(node);
  if (!isCall(node)) return setterOf(project, name);
  const owner = name.kind === ts.SyntaxKind.SuperKeyword ? ts.findAncestor(node, ts.isClassLike) : undefined;
  const callee = calleeNamed(project, (owner && baseOf(owner))?.expression ?? name, 0);
  const constructs = owner !== undefined || ts.isNewExpression(node);
  return callee && (constructs || !ts.isConstructorDeclaration(callee.body)) ? callee : undefined;
}
