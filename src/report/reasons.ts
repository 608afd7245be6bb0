/** Says what a value is, and how it came to be so. */
import ts from 'typescript';
import type { Contract } from '../contracts/contract.js';
import { describe, describeNumbers, quote, shorten, show } from '../contracts/wording.js';
import { AWAITED, type Move } from '../declared/shapes/shape.js';
import type { Assessment } from '../flow/assessment/values.js';
import type { Verdict } from '../flow/assessment/verdict.js';
import type { Cause, Knowledge, Witness } from '../flow/domain.js';
import { literalOf } from '../program/operators.js';
import { isWithin, unitOf, unwrap } from '../program/syntax.js';
import { membersOfType } from '../program/types.js';
import type { Obligation } from '../sites/site.js';
import { ELEMENT } from '../sources/reading.js';
import { constantOf, kindsOf, lengthsOf, type Primitive } from '../values/index.js';
import { doubtAbout } from './doubts.js';
import { placeOf } from './places.js';

export { titleOf } from './places.js';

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
    case 'write':
      return `set ${placeOf(cause.node, site)}`;
    case 'default':
    case 'test':
    case 'clamp':
      return `${cause.kind} ${placeOf(cause.node, site)}`;
    case 'growth':
      return `it only grows, ${placeOf(cause.node, site)}`;
    case 'first state':
      return `first state, ${placeOf(cause.node, site)}`;
    case 'first index':
      return 'first call of the callback';
    case 'fraction':
      return 'nothing rounds it';
    case 'last pass':
      return 'last pass of the loop';
    case 'built-in':
      return `from ${cause.name}`;
    case 'contract':
      return `by ${cause.origin.text}`;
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
  if (cause.kind === 'contract') return ` (allowed by ${cause.origin.text})`;
  if (cause.kind === 'type') return ' (allowed by its type)';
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

function isFallback(node: ts.Node): boolean {
  const { parent } = node;
  return (
    ts.isBinaryExpression(parent) && parent.right === node && ['??', '||'].includes(parent.operatorToken.getText())
  );
}

/** The value as the subject of a clause, with the space that follows it. A literal needs none. */
export function subjectOfClause(node: ts.Node, suffix = ''): string {
  if (suffix === '[…]') return `an element of ${quote(shorten(node.getText()))} `;
  if (isPlainLiteral(node) && !suffix) return isFallback(node) ? 'its fallback ' : '';
  return `${quote(shorten(node.getText()) + suffix)} `;
}

/** `is 0`, `has length 3`. */
function stateOfValue(value: Primitive, contract: Contract, isOfLength: boolean, verb: 'is' | 'can be'): string {
  if (isOfLength) return value === 0 ? `${verb} empty` : `${verb === 'is' ? 'has' : 'can have'} length ${show(value)}`;
  if (typeof value !== 'string' || !contract.expectation.startsWith('have a length')) return `${verb} ${show(value)}`;
  if (contract.unit) return `${verb} ${show(value)}, which has ${String(contract.unit.count(value))}`;
  // Any other contract on strings alone comes from a schema, which counts code points.
  const length = contract.lengths ? value.length : Array.from(value).length;
  return `${verb} ${show(value)}, of length ${String(length)}`;
}

/** `is greater than 300 here`, for values that all break the contract. */
function stateOfValues({ values }: Knowledge, contract: Contract, isOfLength: boolean): string {
  const constant = constantOf(values);
  if (constant) return stateOfValue(constant.value, contract, isOfLength, 'is');
  const words = describe(values);
  if (isOfLength) return words ? `has a length that is ${words} here` : 'never has such a length here';
  if (words) return `is ${words} here`;
  const isText = kindsOf(values).join() === 'string' && contract.kinds.includes('array');
  return isText
    ? `has a length that is ${describeNumbers(lengthsOf(values))} here`
    : 'breaks that here, whatever its value';
}

export function suffixOf(path: readonly Move[]): string {
  const text = (move: Move): string =>
    move === AWAITED ? '' : move === ELEMENT ? '[…]' : /^\d+$/.test(move) ? `[${move}]` : `.${move}`;
  return path.map(text).join('');
}

/** `State.Dead`, for the value that it stands for in the type of `node`. */
function enumMemberOf(checker: ts.TypeChecker, node: ts.Node, value: Primitive): string | undefined {
  const member = membersOfType(checker.getTypeAtLocation(node)).find(
    (type) => type.flags & ts.TypeFlags.EnumLiteral && type.isLiteral() && type.value === value,
  );
  return member && checker.typeToString(member);
}

/** Completes "must ..., but ...". */
export function actualOf(
  checker: ts.TypeChecker,
  verdict: Verdict,
  assessment: Assessment,
  contract: Contract,
  { node, observed, path }: Obligation,
): string {
  const { known, witness, isOfLength = false } = assessment;
  if (contract.keyCounts)
    return verdict === 'violation'
      ? `its size is ${describeNumbers(known.values.numbers).replace(/^in (\d+)\.\.\d{16}$/, 'at least $1')}`
      : 'nothing here tells how many keys it has';
  const isUpdate = observed !== node && observed.parent === node;
  const subject = isUpdate ? 'the new value ' : subjectOfClause(node, suffixOf(path));
  const memberFor = (only: { readonly value: Primitive } | undefined): string | undefined =>
    only && path.length === 0 && !isOfLength ? enumMemberOf(checker, node, only.value) : undefined;
  if (verdict === 'violation') {
    // A contract that lists members by name is best answered by name.
    const member =
      contract.ends.some(({ name }) => name) && contract.tag === 'oneOf' && memberFor(constantOf(known.values));
    if (member && member === node.getText()) return `is ${member}`;
    const state = member ? `is ${member}` : stateOfValues(known, contract, isOfLength);
    const reason = because(known.cause, node, true);
    return subject + state + (isUpdate ? reason.replace('(set ', '(the old one was set ') : reason);
  }
  if (verdict === 'unproven' || !witness)
    return doubtAbout(checker, subject || 'this value ', assessment, contract, node);
  const member = memberFor(witness);
  const state = member ? `can be ${member}` : stateOfValue(witness.value, contract, isOfLength, 'can be');
  const value = member && contract.tag !== 'oneOf' ? `, which is ${show(witness.value)}` : '';
  return subject + state + value + becauseOfWitness(witness, node);
}

/** `is 0`, `can be 0 (set on line 3)`: what is bad about a value that has no text of its own at the site. */
export function stateAt(
  { known, witness, mayKeep, isOfLength = false }: Assessment,
  contract: Contract,
  site: ts.Node,
): string {
  if (mayKeep && witness)
    return stateOfValue(witness.value, contract, isOfLength, 'can be') + becauseOfWitness(witness, site);
  // The constants of a callee have a part in it too, but are not why it is bad.
  const isOfCallee =
    known.cause?.kind === 'constant' &&
    unitOf(known.cause.node) !== unitOf(site) &&
    !ts.isVariableDeclaration(known.cause.node);
  return stateOfValues(known, contract, isOfLength) + (isOfCallee ? '' : because(known.cause, site, true));
}
