/** The ways in which code hands values to a function. */
import ts from 'typescript';
import { indirection } from './callees.js';
import { VISITING_METHODS } from './mutation.js';
import { isOfPlatform } from './packages.js';
import type { Project } from './project.js';
import { declarationsNamed } from './replacements.js';
import { isAccess, isCall, keyOf, lastName, unwrap, valueOfMember, type Call } from './syntax.js';
import { isArrayType, membersOfType } from './types.js';

/** One function, applied to some arguments. A call such as `setTimeout(f, 10, x)` holds two applications. */
export interface Application {
  /** The call, the JSX element, or the assignment that runs a setter. */
  readonly node: ts.Expression;
  /**
   * - `call` and `apply`: those methods of functions.
   * - `timer`: the callee is run later, with the arguments that follow the delay.
   * - `then` and `visit`: the callee gets the value of a promise, or each element of an array, which is the one argument.
   */
  readonly form: 'direct' | 'call' | 'apply' | 'setter' | 'element' | 'timer' | 'then' | 'visit';
  readonly callee: ts.Expression;
  /** As they are written. For `apply`, the one list. */
  readonly args: readonly ts.Expression[];
}

/** By function: how many arguments come before those that its callback gets. */
const TIMERS = new Map(
  Object.entries({ setTimeout: 2, setInterval: 2, setImmediate: 1, nextTick: 1, queueMicrotask: 1 }),
);

export function isTimer(call: Call): boolean {
  return TIMERS.has(lastName(call.expression) ?? '');
}

/** How many arguments of a timer come before those that its callback gets. */
export function argumentsBeforeCallback(timer: Call): number {
  return TIMERS.get(lastName(timer.expression) ?? '') ?? 0;
}

function indirectAt(node: ts.CallExpression): Application | undefined {
  const callee = unwrap(node.expression);
  const name = lastName(callee) ?? '';
  const [first] = node.arguments;
  if (!first || ts.isSpreadElement(first)) return undefined;
  if (isAccess(callee) && (name === 'call' || name === 'apply'))
    return { node, form: name, callee: callee.expression, args: node.arguments.slice(1) };
  const skipped = TIMERS.get(name);
  if (skipped !== undefined)
    return node.arguments.slice(0, skipped).some(ts.isSpreadElement)
      ? undefined
      : { node, form: 'timer', callee: first, args: node.arguments.slice(skipped) };
  const form = name === 'then' ? 'then' : VISITING_METHODS.has(name) ? 'visit' : undefined;
  return form && isAccess(callee) ? { node, form, callee: first, args: [callee.expression] } : undefined;
}

/** The applications that a node may hold, going by its text alone. `isGenuine` tells which it does. */
export function applicationsAt(node: ts.Node): Application[] {
  if (isCall(node)) {
    const direct: Application = { node, form: 'direct', callee: node.expression, args: node.arguments ?? [] };
    const indirect = ts.isCallExpression(node) ? indirectAt(node) : undefined;
    return indirect ? [direct, indirect] : [direct];
  }
  if (ts.isJsxOpeningLikeElement(node))
    return isComponentName(node.tagName)
      ? [{ node, form: 'element', callee: node.tagName, args: [node.attributes] }]
      : [];
  const isStore = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return isStore && isAccess(node.left) ? [{ node, form: 'setter', callee: node.left, args: [node.right] }] : [];
}

/** JSX takes a name in lower case for that of an element of the platform. */
function isComponentName(name: ts.JsxTagNameExpression): name is ts.Identifier | ts.JsxTagNamePropertyAccess {
  return ts.isPropertyAccessExpression(name) || (ts.isIdentifier(name) && !/^[a-z]/.test(name.text));
}

/** Whether a callee is declared by the typings of the language or the platform, and not by a namesake. */
export function isBuiltInCall({ checker, program }: Project, call: Call): boolean {
  return declarationsNamed(checker, unwrap(call.expression)).some((each) => isOfPlatform(program, each));
}

export function isGenuine(project: Project, { node, form, args: [first] }: Application): boolean {
  if (!isCall(node) || form === 'direct') return true;
  if (form === 'call' || form === 'apply') return indirection(project, node.expression) !== undefined;
  if (form !== 'visit' || !first) return isBuiltInCall(project, node);
  const type = project.checker.getNonNullableType(project.checker.getTypeAtLocation(first));
  return membersOfType(type).every((member) => isArrayType(project.checker, member));
}

/** As much of a value as is written out, and the properties that lead on from there. */
export interface WrittenPart {
  readonly node: ts.Expression;
  readonly rest: readonly string[];
}

/** What gives a parameter, or a property within it, its value. */
export function writtenFor(
  { form, args }: Application,
  index: number,
  path: readonly string[] = [],
): WrittenPart | undefined {
  const list = form === 'apply' && args[0] ? unwrap(args[0]) : undefined;
  const written = list ? (ts.isArrayLiteralExpression(list) ? list.elements : []) : args;
  const argument = written.slice(0, index + 1).some(ts.isSpreadElement) ? undefined : written[index];
  return (
    argument && (form === 'then' || form === 'visit' ? { node: argument, rest: [] } : writtenWithin(argument, path))
  );
}

function writtenWithin(node: ts.Expression, path: readonly string[]): WrittenPart {
  const [inner, [key, ...rest]] = [unwrap(node), path];
  const members: readonly (ts.ObjectLiteralElementLike | ts.JsxAttributeLike)[] =
    ts.isObjectLiteralExpression(inner) || ts.isJsxAttributes(inner) ? inner.properties : [];
  const member = members.findLast(({ name }) => keyOf(name) === undefined || keyOf(name) === key);
  const elements =
    ts.isArrayLiteralExpression(inner) && !inner.elements.some(ts.isSpreadElement) ? inner.elements : undefined;
  const value = member && keyOf(member.name) === key ? valueOfMember(member) : elements?.[Number(key)];
  return key !== undefined && value ? writtenWithin(value, rest) : { node, rest: path };
}

/** Whether each argument that is written goes to the parameter at its own position. */
export function isPositional({ form, args }: Application): boolean {
  return form !== 'apply' && !args.some(ts.isSpreadElement);
}
