/** Finds the schemas that no value can meet. */
import ts from 'typescript';
import { Fault } from '../../../contracts/faults.js';
import { listed } from '../../../contracts/wording.js';
import { attempt } from '../../../program/giving-up.js';
import { isAccess, walk } from '../../../program/syntax.js';
import { isVoid, type Case } from '../model/cases.js';
import type { Meaning } from './meaning.js';
import type { Scope } from './scope.js';

/** The first of its cases, if none has a value. */
function voidCaseOf(meaning: Meaning | undefined): Case | undefined {
  const cases = meaning?.kind === 'schema' ? meaning.schema.output() : [];
  return cases.every(isVoid) ? cases[0] : undefined;
}

/** Only the rules that the contradiction needs. */
function clashIn(whole: Case): Case {
  return whole.rules.reduce((clash, rule) => {
    const fewer = { ...clash, rules: clash.rules.filter((each) => each !== rule) };
    return isVoid(fewer) ? fewer : clash;
  }, whole);
}

/** In zod 3, a later bound on an array replaces an earlier one. */
function isMendedLater(scope: Scope, { parent }: ts.CallExpression): boolean {
  const next = isAccess(parent) && ts.isCallExpression(parent.parent) ? parent.parent : undefined;
  const meaning = next && scope.meaningOf(next);
  if (!next || meaning?.kind !== 'schema' || !meaning.schema.element || !meaning.schema.isNarrowing) return false;
  return !voidCaseOf(meaning) || isMendedLater(scope, next);
}

/** The call that first leaves no value is at fault, and not those that build on it. */
function faultAt(scope: Scope, call: ts.CallExpression): Fault | undefined {
  const meaning = scope.meaningOf(call);
  const found = meaning?.kind === 'schema' && meaning.schema.isNarrowing ? voidCaseOf(meaning) : undefined;
  const { expression: callee } = call;
  const parts = [...(isAccess(callee) ? [callee.expression] : []), ...call.arguments];
  if (!found || isMendedLater(scope, call) || parts.some((part) => voidCaseOf(scope.meaningOf(part)))) return undefined;
  const words = clashIn(found).rules.map(({ expectation }) => expectation);
  const start = (ts.isPropertyAccessExpression(callee) ? callee.name : call).getStart();
  const data = { what: found.kind, expectation: listed(words, 'and'), along: ', so this schema refuses every one' };
  return new Fault('unmeetable', { start, end: call.end }, data);
}

export function faultsOfSchemas(scope: Scope, file: ts.SourceFile): Fault[] {
  const faults: Fault[] = [];
  walk(file, (node) => {
    const fault = ts.isCallExpression(node) && attempt(() => faultAt(scope, node), undefined);
    if (fault) faults.push(fault);
    return !ts.isTypeNode(node);
  });
  return faults;
}
