/** Tells the calls that may be there to throw on a bad value. What has passed one is no longer taken for a witness. */
import ts from 'typescript';
import { relevanceOf } from '../declared/relevance/index.js';
import { invocationOf } from '../declared/shapes/expressions.js';
import type { Callee } from '../declared/shapes/invocations.js';
import { FREE } from '../declared/shapes/shape.js';
import { applicationsAt, isBuiltInCall } from '../program/applications.js';
import { calleesOf } from '../program/callees.js';
import { memoize } from '../program/memo.js';
import { contains, isNotFunction, type FunctionWithBody } from '../program/syntax.js';
import type { Catalogue } from '../sources/catalogue.js';
import { declaredParameters } from '../sources/subjects.js';
import { namesakesOf, type Reachability } from './reachability.js';

const hasThrow = memoize(({ body }: FunctionWithBody) => contains(body, ts.isThrowStatement, isNotFunction));
const anyHasThrow = memoize((functions: readonly FunctionWithBody[]) => functions.some(hasThrow));

/** Nothing tells `validate(n)` from `log(n)` where neither has a body in sight. A built-in or a tag says what it does. */
function isUnexplained(catalogue: Catalogue, call: ts.CallExpression): boolean {
  const { context } = catalogue;
  if (isBuiltInCall(context, call) || calleesOf(context, call.expression).some(({ body }) => body)) return false;
  const callees = relevanceOf(catalogue).mayDemand(call) ? (invocationOf(catalogue, call)?.callees ?? []) : [];
  const states = ({ contracts, declaration }: Callee): boolean =>
    contracts.preconditions.length > 0 ||
    declaredParameters(declaration).some((_, at) => contracts.parameter(at) !== FREE);
  return !callees.some(states);
}

/** For a call whose result is dropped. `hasWitnesses` is asked only if nothing else decides. */
export function mayReject(
  catalogue: Catalogue,
  guards: Reachability,
  call: ts.CallExpression,
  hasWitnesses: () => boolean,
): boolean {
  const { context } = catalogue;
  const [application] = applicationsAt(call);
  if (!application) return false;
  const namesakes = namesakesOf(context, application);
  const mayThrow =
    anyHasThrow(namesakes) || guards.fromArguments(application, (at) => at < call.arguments.length, namesakes) !== 0;
  if (
    mayThrow &&
    calleesOf(context, call.expression).some(({ body }) => !body || hasThrow(body) || guards.fromAny(body))
  )
    return true;
  return hasWitnesses() && isUnexplained(catalogue, call);
}
