/** The functions that a call, or an assignment to a property, may run, going by names alone. */
import ts from 'typescript';
import { Candidates } from '../../program/candidates.js';
import { memoize, remember } from '../../program/memo.js';
import { membersNamed } from '../../program/outline.js';
import type { Project } from '../../program/project.js';
import { isAccess, isCall, isInJavaScript, lastName, parametersOf } from '../../program/syntax.js';
import { subjectOf } from '../subjects.js';
import { argumentsOf, calleeOf, type Handover } from './handovers.js';

type Signatures = readonly ts.SignatureDeclaration[];

function signatureIn(declaration: ts.Node): ts.SignatureDeclaration | undefined {
  if (ts.isAccessor(declaration) || ts.isParameter(declaration) || ts.isBindingElement(declaration)) return undefined;
  const written = subjectOf(declaration)?.declaration;
  return written && ts.isFunctionLike(written) ? written : undefined;
}

const functionsOf = memoize((project: Project) => new Candidates(project, { inDeclaration: signatureIn }));
const settersAmong = memoize((members: readonly ts.Node[]) => members.filter(ts.isSetAccessor));

const byCount = memoize<Signatures, Map<number, Signatures>>(() => new Map());

function canTake(signature: ts.SignatureDeclaration, count: number): boolean {
  const next = parametersOf(signature)[count];
  const isOptional = !next || (next.questionToken ?? next.initializer ?? next.dotDotDotToken) !== undefined;
  return isOptional || isInJavaScript(signature) || next.type?.getText().includes('void') === true;
}

/** Calls of one name mostly get the very same list, so that what is worked out from it can be kept. */
export function candidatesAt(project: Project, node: Handover): Signatures {
  const callee = calleeOf(node);
  if (!isCall(node)) return settersAmong(membersNamed(project.program, lastName(callee) ?? ''));
  const all = functionsOf(project).of(callee);
  const args = argumentsOf(node);
  // The compiler holds a call to its callee's parameters, so a namesake that needs more arguments is not the one.
  if (all.length < 2 || !isAccess(callee) || isInJavaScript(node) || args.some(ts.isSpreadElement)) return all;
  return remember(byCount(all), args.length, () => all.filter((each) => canTake(each, args.length)));
}
