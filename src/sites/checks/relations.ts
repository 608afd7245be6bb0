/** Fits the condition of a check to one call: what the call's text shows of its terms is filled in. */
import ts from 'typescript';
import type { Measure } from '../../contracts/relation.js';
import type { Project } from '../../program/project.js';
import { isAccess, isFreshObject, keyOf, unwrap, type Call } from '../../program/syntax.js';
import type { Term } from '../../sources/builtins/checks/conditions.js';
import { anyOf, exactly, isOfKinds, members, ofKinds, type Primitive } from '../../values/index.js';
import { FACTS } from './facts.js';
import { primitiveOf } from './glance.js';
import { membersIn, partsAt, sharedLiteralOf, type Part } from './parts.js';

export interface FittedTerm {
  readonly term: Term;
  /** Whether the call's text has decided it, or else the expressions that may tell its value. */
  readonly source: 'text' | readonly Part[];
}

const MOST_TEXTS = 32;

const BYTES_OF_TEXT: Measure = {
  key: 'bytes of text',
  apply(values) {
    const texts = isOfKinds(values, 'string') ? members(values, MOST_TEXTS) : undefined;
    return texts ? anyOf(texts.map((text) => Buffer.byteLength(String(text)))) : ofKinds('number');
  },
};

/** True only of a value that is spelt out. */
const EXISTS: Measure = {
  key: 'exists',
  apply(values) {
    if (isOfKinds(values, 'undefined', 'null')) return exactly(false);
    const isSure = members(values, MOST_TEXTS)?.every((value) => value !== undefined && value !== null);
    return isSure ? exactly(true) : ofKinds('boolean');
  },
};

function fixedAt(term: Term, value: Primitive): Term {
  return { ...term, path: [], measure: { key: `fixed ${typeof value} ${String(value)}`, apply: () => exactly(value) } };
}

/** What an object that is written out, or a shared constant, holds under a key, if that is a constant or is missing. */
function memberOf(project: Project, operand: ts.Expression, key: string): { value: Primitive } | undefined {
  const literal = sharedLiteralOf(project, unwrap(operand), '*') ?? unwrap(operand);
  const isPlain = ({ name }: ts.ObjectLiteralElementLike): boolean => (keyOf(name) ?? '__proto__') !== '__proto__';
  if (!ts.isObjectLiteralExpression(literal) || !literal.properties.every(isPlain)) return undefined;
  const member = membersIn(literal).get(key);
  if (!member) return { value: undefined };
  // The analysis can say where a constant in place comes from.
  return literal !== unwrap(operand) && ts.isExpression(member) ? primitiveOf(project, member) : undefined;
}

function fitPlain(project: Project, term: Term, operand: ts.Expression | undefined): FittedTerm {
  const [key, deeper] = term.path;
  if (key === undefined) return { term, source: operand ? [{ node: operand, steps: [], rest: [] }] : [] };
  // The flow analysis knows no property of an argument that is left out, or is a primitive.
  if (!operand || primitiveOf(project, operand)) return { term: fixedAt(term, undefined), source: [] };
  const known = deeper === undefined ? memberOf(project, operand, key) : undefined;
  const parts = partsAt(project, operand, term.path);
  // That a key is missing is worth knowing too.
  const source = parts.length > 0 ? parts : [{ node: operand, steps: [], rest: term.path }];
  return { term: known ? fixedAt(term, known.value) : term, source };
}

/** Undefined if the fact is not known, without which the condition says nothing. */
function fitFact(
  project: Project,
  term: Term,
  fact: string,
  operand: ts.Expression | undefined,
): FittedTerm | undefined {
  const { path } = term;
  const parts = operand ? partsAt(project, operand, path) : [];
  const [only, another] = parts;
  const isPlain = operand !== undefined && (path.length === 0 || isFreshObject(operand));
  const known = isPlain && only?.rest.length === 0 && !another ? FACTS[fact]?.(project, only.node) : undefined;
  if (known !== undefined) return { term: fixedAt(term, known), source: 'text' };
  if (fact === 'exists') {
    const member = isPlain && path.length === 1 ? membersIn(unwrap(operand)).get(path[0] ?? '') : undefined;
    if (member && ts.isMethodDeclaration(member)) return { term: fixedAt(term, true), source: 'text' };
    const constant = operand && path.length === 1 ? memberOf(project, operand, path[0] ?? '') : undefined;
    const isMissing = !operand || (constant !== undefined && constant.value === undefined);
    return { term: isMissing ? fixedAt(term, false) : { ...term, measure: EXISTS }, source: parts };
  }
  if (parts.length === 0) return undefined;
  if (fact === 'length') return { term: { ...term, path: [...path, fact] }, source: parts };
  const mayBeText = fact === 'byteLength' && term.operand !== 'this';
  return mayBeText ? { term: { ...term, measure: BYTES_OF_TEXT }, source: parts } : undefined;
}

export function fitTerms(project: Project, terms: readonly Term[], call: Call): FittedTerm[] | undefined {
  const callee = unwrap(call.expression);
  const receiver = isAccess(callee) ? callee.expression : undefined;
  const fitted: FittedTerm[] = [];
  for (const term of terms) {
    const operand = typeof term.operand === 'number' ? call.arguments?.[term.operand] : receiver;
    const each = term.fact ? fitFact(project, term, term.fact, operand) : fitPlain(project, term, operand);
    if (!each) return undefined;
    fitted.push(each);
  }
  return fitted;
}
