/** Fits the condition of a check to one call: what the call's text shows of its terms is filled in. */
import ts from 'typescript';
import type { Measure } from '../../contracts/relation.js';
import type { Project } from '../../program/project.js';
import { isAccess, isFreshObject, keyOf, unwrap, type Call } from '../../program/syntax.js';
import type { Condition, Term } from '../../sources/builtins/checks/conditions.js';
import { anyOf, exactly, exceptKinds, isEmpty, members, ofKinds, type Primitive } from '../../values/index.js';
import { FACTS } from './facts.js';
import { membersIn, partsAt, sharedLiteralOf, type Part } from './parts.js';
import { primitiveOf } from './sizes.js';

const MOST_TEXTS = 32;

const BYTES_OF_TEXT: Measure = {
  key: 'bytes of text',
  apply(values) {
    const texts = members(values, MOST_TEXTS);
    const isKnown = texts?.every((text) => typeof text === 'string');
    return isKnown ? anyOf((texts ?? []).map((text) => Buffer.byteLength(String(text)))) : ofKinds('number');
  },
};

/** True only of a value that is spelt out. */
const EXISTS: Measure = {
  key: 'exists',
  apply(values) {
    if (isEmpty(exceptKinds(values, 'undefined', 'null'))) return exactly(false);
    const isSure = members(values, MOST_TEXTS)?.every((value) => value !== undefined && value !== null);
    return isSure ? exactly(true) : ofKinds('boolean');
  },
};

function fixedAt(term: Term, value: Primitive): Term {
  const measure = { key: `fixed ${typeof value} ${String(value)}`, apply: () => exactly(value) };
  return { ...term, path: [], text: term.text.replace('bufferLength', 'byteLength'), measure };
}

export interface FittedTerm {
  readonly term: Term;
  /** Whether a fact decides it, or else the expressions that may tell its value. */
  readonly source: 'fact' | readonly Part[];
}

/** What a shared constant holds under a key. It has no spread, so a key that is not written is missing. */
function sharedValueOf(project: Project, operand: ts.Expression, [key, deeper]: readonly string[]): Primitive[] {
  const literal = key === undefined || deeper ? undefined : sharedLiteralOf(project, unwrap(operand), '*');
  if (!literal || !ts.isObjectLiteralExpression(literal) || !literal.properties.every(({ name }) => keyOf(name))) return [];
  const member = membersIn(literal).get(key ?? '');
  const constant = member && ts.isExpression(member) ? primitiveOf(project, member) : undefined;
  return member ? (constant ? [constant.value] : []) : [undefined];
}

/** Undefined if the term asks for a fact that is not known, without which the condition says nothing. */
function fit(project: Project, term: Term, operand: ts.Expression | undefined): FittedTerm | undefined {
  const last = term.path.at(-1) ?? '';
  // `options.length` and `source.type` are options like any other.
  const isOption = /^(?:options|source)\.(?:type|maxByteLength)$|^options\.length$/.test(term.text);
  const fact = Object.hasOwn(FACTS, last) && !isOption ? FACTS[last] : undefined;
  const path = fact ? term.path.slice(0, -1) : term.path;
  const parts = operand ? partsAt(project, operand, path) : [];
  if (!fact) {
    const shared = operand ? sharedValueOf(project, operand, path) : [];
    return { term: shared.length > 0 ? fixedAt(term, shared[0]) : term, source: parts };
  }
  const [only, another] = parts;
  const isPlain = operand !== undefined && (path.length === 0 || isFreshObject(operand));
  const known = isPlain && only?.rest.length === 0 && !another ? fact(project, only.node) : undefined;
  if (last === 'exists') {
    const isMethod = isPlain && path.length === 1 && isMethodOf(operand, path[0]);
    const measured = { ...term, path, text: term.text.replace(/\.exists$/, ''), measure: EXISTS, isUntold: true };
    return (known ?? isMethod) ? { term: { ...fixedAt(measured, true) }, source: 'fact' } : { term: measured, source: parts };
  }
  if (known !== undefined) return { term: fixedAt(term, known), source: 'fact' };
  if (parts.length === 0) return undefined;
  if (last === 'length') return { term, source: parts };
  return last === 'byteLength' && term.operand !== 'this'
    ? { term: { ...term, path, measure: BYTES_OF_TEXT }, source: parts }
    : undefined;
}

function isMethodOf(literal: ts.Expression, key = ''): boolean {
  const member = membersIn(unwrap(literal)).get(key);
  return member !== undefined && ts.isMethodDeclaration(member);
}

export function fitCondition(project: Project, { terms }: Condition, call: Call): FittedTerm[] | undefined {
  const callee = unwrap(call.expression);
  const receiver = isAccess(callee) ? callee.expression : undefined;
  const fitted: FittedTerm[] = [];
  for (const term of terms) {
    const each = fit(project, term, typeof term.operand === 'number' ? call.arguments?.[term.operand] : receiver);
    if (!each) return undefined;
    fitted.push(each);
  }
  return fitted;
}
