/** Says what a value is, and how it came to be so. */
import path from 'node:path';
import ts from 'typescript';
import { describe, describeNumbers, shorten, show } from '../../contracts/wording.js';
import type { Cause, Knowledge, Witness } from '../../flow/knowledge.js';
import { literalOf } from '../../program/operators.js';
import { isWithin, lineOf, unwrap } from '../../program/syntax.js';
import { constantOf, kindsOf, lengthsOf, type Primitive } from '../../values/index.js';
import type { Contract } from '../../contracts/contract.js';

function placeOf(node: ts.Node, site: ts.Node): string {
  const file = node.getSourceFile();
  const line = String(lineOf(node));
  return file === site.getSourceFile() ? `on line ${line}` : `at ${path.basename(file.fileName)}:${line}`;
}

/** The `for` loop around the site whose counter starts at `start`. */
function loopStartedBy(start: ts.Node, site: ts.Node): ts.Node | undefined {
  return ts.findAncestor(
    site,
    (node) => ts.isForStatement(node) && node.initializer !== undefined && isWithin(start, node.initializer),
  );
}

function reasonOf(cause: Cause | undefined, site: ts.Node, isCounting = false): string | undefined {
  switch (cause?.kind) {
    case undefined:
      return undefined;
    case 'constant':
      if (isWithin(cause.node, site) || cause.node.getSourceFile().fileName === 'tag.ts') return undefined;
      if (loopStartedBy(cause.node, site))
        return isCounting ? `loop ${placeOf(cause.node, site)}` : 'first pass of the loop';
      return `set ${placeOf(cause.node, site)}`;
    case 'default':
    case 'test':
    case 'clamp':
      return `${cause.kind} ${placeOf(cause.node, site)}`;
    case 'last pass':
      return 'last pass of the loop';
    case 'built-in':
      return `from ${cause.name}`;
    case 'contract':
      return `allowed by ${cause.origin.text}`;
    case 'type':
      return 'by its type';
  }
}

export function because(cause: Cause | undefined, site: ts.Node, isCounting = false): string {
  const reason = reasonOf(cause, site, isCounting);
  return reason ? ` (${reason})` : '';
}

/** A counter that has moved on from its start no longer has the value that is written there. */
export function becauseOfWitness({ cause, value }: Witness, site: ts.Node): string {
  const start = cause.kind === 'constant' && ts.isExpression(cause.node) ? cause.node.getText() : undefined;
  const isShifted = ts.isExpression(site) && !ts.isIdentifier(unwrap(site));
  return because(cause, site, isShifted || start !== String(value));
}

function isPlainLiteral(node: ts.Node): boolean {
  const inner = ts.isExpression(node) ? unwrap(node) : node;
  const isSigned = ts.isPrefixUnaryExpression(inner) && literalOf(inner.operand) !== undefined;
  return (
    isSigned ||
    literalOf(inner) !== undefined ||
    ts.isArrayLiteralExpression(inner) ||
    ['NaN', 'Infinity'].includes(inner.getText())
  );
}

/** The value as the subject of a clause, with the space that follows it. A literal needs none. */
export function subjectOf(node: ts.Node, suffix = ''): string {
  return isPlainLiteral(node) && !suffix ? '' : `'${shorten(node.getText())}${suffix}' `;
}

/** `is 0`, `has length 3`. */
export function stateOfValue(value: Primitive, contract: Contract, isOfLength: boolean, verb: 'is' | 'can be'): string {
  if (isOfLength) return value === 0 ? `${verb} empty` : `${verb === 'is' ? 'has' : 'can have'} length ${show(value)}`;
  const counted =
    contract.tag === 'length' && contract.lengths && typeof value === 'string'
      ? `, of length ${String(value.length)}`
      : '';
  return `${verb} ${show(value)}${counted}`;
}

/** `is greater than 300 here`, for values that all break the contract. */
export function stateOfValues({ values }: Knowledge, contract: Contract, isOfLength: boolean): string {
  const constant = constantOf(values);
  if (constant) return stateOfValue(constant.value, contract, isOfLength, 'is');
  const words = describe(values);
  if (isOfLength) return words ? `has a length that is ${words} here` : 'never has such a length here';
  if (words) return `is ${words} here`;
  const isText = kindsOf(values).join() === 'string' && contract.kinds.includes('array');
  return isText ? `has a length that is ${describeNumbers(lengthsOf(values))} here` : 'never does here';
}
