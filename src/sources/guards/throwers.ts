/** Recognises the calls that are a way to throw. */
import ts from 'typescript';
import { memoize } from '../../program/memo.js';
import type { Project } from '../../program/project.js';
import { hasBody, isAsync, lastName, typeNodeOf, withWrappers, type Call } from '../../program/syntax.js';
import { areAllSignatures, calleeAt } from './callees.js';
import { candidatesAt } from './candidates.js';
import { alwaysThrows } from './control.js';

/** These never return, and yet nothing has gone wrong. */
const EXIT = /redirect|notFound|exit/i;

function isDeclaredNever(signature: ts.SignatureDeclaration): boolean {
  return typeNodeOf(signature)?.kind === ts.SyntaxKind.NeverKeyword;
}

const onlyThrows = memoize(
  (signature: ts.SignatureDeclaration): boolean =>
    hasBody(signature) && !signature.asteriskToken && !isAsync(signature) && alwaysThrows(signature.body),
);

function neverReturns(project: Project, call: Call): boolean {
  const candidates = candidatesAt(project, call);
  if (candidates.some(isDeclaredNever) && areAllSignatures(project, call, isDeclaredNever)) return true;
  // A method that throws where others of its name do not is a stub.
  const callee = candidates.length > 0 && candidates.every(onlyThrows) ? calleeAt(project, call) : undefined;
  return callee?.isCertain() === true;
}

/** `return Promise.reject(error)`. */
export function isRejection(call: Call): boolean {
  const isReturned = ts.isReturnStatement(withWrappers(call).parent);
  return isReturned && lastName(call.expression) === 'reject' && call.expression.getText() === 'Promise.reject';
}

export function throwsAt(project: Project, call: Call): boolean {
  const name = lastName(call.expression) ?? '';
  if (!ts.isCallExpression(call) || EXIT.test(name)) return false;
  const isFailure = name === 'fail' && call.expression.getText() === 'assert.fail';
  return isFailure || isRejection(call) || neverReturns(project, call);
}
