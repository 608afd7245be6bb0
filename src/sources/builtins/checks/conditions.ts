/** Turns the condition of a check into a relation, which the flow analysis then works out as it does a `@pre`. */
import ts from 'typescript';
import type { Contract } from '../../../contracts/contract.js';
import type { Measure, Reference, Relation } from '../../../contracts/relation.js';
import { memoizePair } from '../../../program/memo.js';
import { parseExpression } from '../../../program/parse.js';
import { walk } from '../../../program/syntax.js';
import { anyOf, isEmpty } from '../../../values/index.js';
import type { Group, RelationCheck } from './check.js';

/** A path in a condition, such as `options.style`. */
export interface Term extends Reference {
  /** What is asked of the value there, as in `key:byteLength`. */
  readonly fact?: string | undefined;
  /** What it is put to, as in `isUrl(text)`. */
  readonly test?: Contract | undefined;
}

export interface Condition {
  /** With `$0` in the place of the first term, and so on. */
  readonly text: string;
  readonly terms: readonly Term[];
}

export const conditionOf = memoizePair(({ parameters = [] }: Group, { failure, tests }: RelationCheck): Condition => {
  const path = String.raw`(?<![.\w])(?:${['this', ...parameters].join('|')})\b(?:\.\w+)*(?::\w+)?`;
  const terms: Term[] = [];
  const replace = (match: string, test?: string, tested?: string, plain?: string): string => {
    const [written, fact] = (tested ?? plain)?.split(':') ?? [];
    if (written === undefined) return match;
    const [root = '', ...steps] = written.split('.');
    const text = fact ? `${written}.${fact.replace('bufferLength', 'byteLength')}` : written;
    const operand = root === 'this' ? root : parameters.indexOf(root);
    const term: Term = { operand, path: steps, text, fact, test: tests[test ?? ''], isUntold: fact === 'exists' };
    return `$${String(terms.push(term) - 1)}`;
  };
  const text = failure.replace(new RegExp(String.raw`'[^']*'|(?<![.\w])(is\w+)\((${path})\)|(${path})`, 'g'), replace);
  return { text: `!(${text})`, terms };
});

function referenceFor({ test, ...reference }: Term): Reference {
  if (!test) return reference;
  const apply: Measure['apply'] = (given) => {
    const values = reference.measure?.apply(given) ?? given;
    return anyOf([true, false].filter((keeps) => !isEmpty(keeps ? test.keep(values) : test.reject(values))));
  };
  return { ...reference, measure: { key: `${test.operands} ${reference.measure?.key ?? ''}`, apply } };
}

/** `scope` is any place that sees the standard globals. */
export function relationFor({ text, terms }: Condition, expectation: string, scope: ts.Node): Relation {
  const expression = parseExpression(text);
  if (!expression) throw new Error(`A built-in has a condition that does not parse: ${text}`);
  const references = new Map<ts.Node, Reference>();
  walk(expression, (node) => {
    const term = ts.isIdentifier(node) && node.text.startsWith('$') ? terms[Number(node.text.slice(1))] : undefined;
    if (term) references.set(node, referenceFor(term));
    return true;
  });
  const mentions = [...new Map(terms.map((term) => [term.text, term])).values()];
  return { expression, references, scope, expectation, mentions, isInWords: true };
}
