/** Tells whether, and when, the closures around a place run once their function is called. */
import ts from 'typescript';
import { callsFeeding } from '../flow/standard/collections.js';
import { isBuiltInCall, isTimer } from '../program/applications.js';
import { handlersOf } from '../program/control.js';
import type { Project } from '../program/project.js';
import {
  contains,
  declaredName,
  hasBody,
  isAsync,
  isCall,
  isConst,
  isFunctionValue,
  isNotFunction,
  lastName,
  unitOf,
  unwrap,
  valueOfMember,
  withWrappers,
  type Call,
  type FunctionWithBody,
  type Unit,
} from '../program/syntax.js';
import type { Circumstances } from './need.js';

type Running = Omit<Circumstances, 'isWarnedOf'>;

const AT_ONCE: Running = { isSure: true, isDeferred: false, throwing: 'throws' };
const LATER: Running = { isSure: true, isDeferred: true, throwing: 'detached' };
const PERHAPS: Running = { ...LATER, isSure: false };
const RETURNED: Running = { ...LATER, isInResult: true };

/** `when(n > 0, () => ...)` may run its callback on a condition that is out of sight. A list of values is no such thing. */
function mayTest(call: Call, closure: ts.Node, mentionsInput: (node: ts.Node) => boolean): boolean {
  const others = (call.arguments ?? []).filter(
    (each) => each !== closure && !ts.isArrayLiteralExpression(each) && !isFunctionValue(each),
  );
  return [call.expression, ...others].some(mentionsInput);
}

/** The same for `<button disabled={page === 0} onClick={() => ...}>`. */
function mayTestAsElement({ parent }: ts.JsxExpression, mentionsInput: (node: ts.Node) => boolean): boolean {
  const attributes = ts.isJsxAttribute(parent)
    ? parent.parent
    : ts.isJsxElement(parent)
      ? parent.openingElement.attributes
      : undefined;
  const isValue = (attribute: ts.JsxAttributeLike): boolean => !isFunctionValue(valueOfMember(attribute) ?? attribute);
  return attributes?.properties.filter(isValue).some(mentionsInput) ?? false;
}

const CANCELLERS = /^clear(?:Timeout|Interval|Immediate)$/;

function mayBeCancelled(timer: Call): boolean {
  const cancels = (node: ts.Node): boolean =>
    node.pos >= timer.end && isCall(node) && CANCELLERS.test(lastName(node.expression) ?? '');
  const unit = unitOf(timer);
  return contains(unit, cancels, (node) => node === unit || isNotFunction(node));
}

/** Undefined for a closure that is called by its name, or on a condition that cannot be read. */
function runningOf(project: Project, closure: Unit, mentionsInput: (node: ts.Node) => boolean): Running | undefined {
  if (!hasBody(closure) || closure.asteriskToken) return undefined;
  const outer = withWrappers(closure);
  const { parent } = outer;
  if (!isCall(parent)) {
    const holder = ts.isPropertyAssignment(parent)
      ? parent.parent
      : ts.isObjectLiteralExpression(parent)
        ? parent
        : outer;
    const { parent: user } = withWrappers(holder);
    if (ts.isJsxExpression(user)) return mayTestAsElement(user, mentionsInput) ? undefined : PERHAPS;
    if (!ts.isReturnStatement(user) && !ts.isArrowFunction(user)) return undefined;
    return holder === outer ? RETURNED : PERHAPS;
  }
  // The path of an array's callback holds the test that there are elements.
  if (parent.expression === outer || callsFeeding(closure).length > 0) return isAsync(closure) ? LATER : AT_ONCE;
  if (parent.arguments?.[0] === outer) {
    if (ts.isNewExpression(parent) && project.constants.globalName(parent.expression) === 'Promise')
      return { ...AT_ONCE, throwing: 'rejects' };
    if (isTimer(parent) && isBuiltInCall(project, parent)) return mayBeCancelled(parent) ? undefined : LATER;
  }
  return mayTest(parent, outer, mentionsInput) ? undefined : PERHAPS;
}

function within(outer: Running, inner: Running): Running {
  const throwing = inner.throwing === 'throws' || outer.throwing === 'detached' ? outer.throwing : inner.throwing;
  // What a closure returns is not the result of the call.
  const isSure = outer.isSure && inner.isSure && !inner.isInResult;
  return { isSure, isInResult: outer.isInResult, isDeferred: outer.isDeferred || inner.isDeferred, throwing };
}

/** How a place within `owner` is reached from a call of it. `isHandled` says that a `catch` on the way takes its throws. */
export function runningAt(
  project: Project,
  place: ts.Node,
  owner: FunctionWithBody,
  mentionsInput: (node: ts.Node) => boolean,
): (Running & { readonly isHandled: boolean }) | undefined {
  let running = AT_ONCE;
  let isHandled = handlersOf(place).length > 0;
  for (let unit = unitOf(place); unit !== owner; unit = unitOf(unit)) {
    const own = runningOf(project, unit, mentionsInput);
    if (!own) return undefined;
    running = within(own, running);
    isHandled ||= running.throwing !== 'detached' && handlersOf(unit).length > 0;
  }
  return {
    ...(isAsync(owner) ? within({ ...AT_ONCE, isDeferred: true, throwing: 'rejects' }, running) : running),
    isHandled,
  };
}

/** Whether the function that a call returns is called at once, or by the next statement. */
export function isResultCalled(call: ts.Node): boolean {
  const { parent } = withWrappers(call);
  if (ts.isCallExpression(parent)) return unwrap(parent.expression) === call;
  const statement = ts.isVariableDeclaration(parent) && isConst(parent) ? parent.parent.parent : undefined;
  const siblings: readonly ts.Node[] =
    statement && (ts.isBlock(statement.parent) || ts.isSourceFile(statement.parent)) ? statement.parent.statements : [];
  const next = statement && siblings[siblings.indexOf(statement) + 1];
  const action = next && ts.isExpressionStatement(next) ? next.expression : undefined;
  const callee = action && ts.isCallExpression(action) ? action.expression : undefined;
  return callee !== undefined && ts.isIdentifier(callee) && callee.text === declaredName(parent);
}
