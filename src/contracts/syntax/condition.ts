import ts from 'typescript';
import { isCollection } from '../../program/constants.js';
import { ARITHMETIC, COMPARISONS, literalOf, LOGICAL } from '../../program/operators.js';
import { parseExpression } from '../../program/parse.js';
import { accessedKey, isAccess, walk, withWrappers } from '../../program/syntax.js';
import { mathFunctions } from '../../values/index.js';
import type { Reference, Relation } from '../relation.js';
import type { Cursor, Piece } from './cursor.js';
import { isParameterName } from './terms.js';

/** The function that a condition belongs to. */
export interface ConditionScope {
  readonly node: ts.Node;
  reference(name: string): Reference | undefined;
  /** Throws a fault if the types say that a property on the path does not exist. */
  requirePath(reference: Reference, piece: Piece): void;
  /** Throws the fault for a name that is neither a parameter nor a constant. */
  refuseName(piece: Piece): never;
}

const FUNCTIONS = new Set([
  ...Object.keys(mathFunctions)
    .filter((name) => name !== 'random')
    .map((name) => `Math.${name}`),
  ...['isInteger', 'isSafeInteger', 'isFinite', 'isNaN'].map((name) => `Number.${name}`),
  ...['isFinite', 'isNaN', 'Array.isArray', 'Object.is'],
]);
const STRING_TESTS = new Set(['startsWith', 'endsWith', 'includes']);

/** `options.size` as a reference, for the largest such chain that starts at `node`. */
function referenceAt(node: ts.Node, base: Reference): { node: ts.Node; reference: Reference } {
  const path = [...base.path];
  let outer = node;
  for (let { parent } = outer; isAccess(parent) && parent.expression === outer; parent = outer.parent) {
    const key = accessedKey(parent);
    if (key === undefined || (ts.isCallExpression(parent.parent) && parent.parent.expression === parent)) break;
    path.push(key);
    outer = parent;
  }
  return { node: outer, reference: { operand: base.operand, path, text: outer.getText() } };
}

function referencesIn(cursor: Cursor, scope: ConditionScope, expression: ts.Expression): Map<ts.Node, Reference> {
  const references = new Map<ts.Node, Reference>();
  walk(expression, (node) => {
    const reference = isParameterName(cursor, node) ? scope.reference(node.getText()) : undefined;
    if (reference) references.set(node, reference);
    return true;
  });
  return references;
}

/** The parts of `node` that are left to check, or undefined if the analysis cannot interpret it. */
function partsOf(cursor: Cursor, node: ts.Expression): readonly ts.Expression[] | undefined {
  if (literalOf(node) ?? isParameterName(cursor, node)) return [];
  if (ts.isParenthesizedExpression(node) || ts.isTypeOfExpression(node)) return [node.expression];
  if (ts.isPrefixUnaryExpression(node)) return /^(?:\+\+|--)/.test(node.getText()) ? undefined : [node.operand];
  if (ts.isConditionalExpression(node)) return [node.condition, node.whenTrue, node.whenFalse];
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    const isKnown = kind < ts.SyntaxKind.FirstAssignment && (ARITHMETIC[kind] ?? COMPARISONS[kind] ?? LOGICAL[kind]);
    return isKnown ? [node.left, node.right] : undefined;
  }
  if (isAccess(node)) return accessedKey(node) === undefined ? undefined : [node.expression];
  if (!ts.isCallExpression(node)) return undefined;
  if (FUNCTIONS.has(node.expression.getText())) return node.arguments;
  if (!ts.isPropertyAccessExpression(node.expression) || node.arguments.length !== 1) return undefined;
  const { expression: receiver, name } = node.expression;
  const constant = cursor.names.constant(receiver);
  if (
    name.text === 'test'
      ? constant?.kind === 'regexp'
      : ['includes', 'has'].includes(name.text) && isCollection(constant)
  )
    return node.arguments;
  return STRING_TESTS.has(name.text) ? [receiver, ...node.arguments] : undefined;
}

/** Refuses the first part of a condition that the analysis cannot interpret. */
export function requireInterpretable(
  cursor: Cursor,
  scope: ConditionScope,
  piece: Piece,
  expression: ts.Expression,
): void {
  const pieceOf = (node: ts.Node): Piece => cursor.slice(piece.start + node.getStart(), piece.start + node.end);
  const references = referencesIn(cursor, scope, expression);
  const isConstant = (node: ts.Expression): boolean =>
    ![...references.keys()].some((name) => node.pos <= name.pos && name.end <= node.end) &&
    cursor.names.constant(node) !== undefined;
  const pending = [expression];
  for (let node = pending.shift(); node; node = pending.shift()) {
    if (isConstant(node)) continue;
    if (isAccess(node) && isConstant(node.expression)) throw cursor.fault('notConstant', pieceOf(node));
    const parts = partsOf(cursor, node);
    if (!parts && ts.isIdentifier(node)) scope.refuseName(pieceOf(node));
    if (!parts) throw cursor.fault('uninterpretable', pieceOf(node));
    pending.unshift(...parts);
  }
  for (const [name, base] of references) {
    const { node, reference } = referenceAt(name, base);
    scope.requirePath(reference, pieceOf(node));
  }
}

/** Whether the condition says for itself what holds when this value is missing. */
function isTestedForPresence(node: ts.Node): boolean {
  const outer = withWrappers(node);
  const { parent } = outer;
  if (isAccess(parent)) return parent.questionDotToken !== undefined;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (ts.isConditionalExpression(parent)) return parent.condition === outer;
  if (!ts.isBinaryExpression(parent)) return !ts.isCallExpression(parent);
  return (
    LOGICAL[parent.operatorToken.kind] !== undefined ||
    [parent.left, parent.right].some((side) => /^(?:null|undefined)$/.test(side.getText()))
  );
}

/** `mode !== "fixed"` is as true of a missing mode as of any other, but `lo <= hi` and `a !== b` need both. */
function isComparedWithConstant(cursor: Cursor, node: ts.Node): boolean {
  const { parent } = withWrappers(node);
  if (!ts.isBinaryExpression(parent) || !COMPARISONS[parent.operatorToken.kind]?.operator.startsWith('=')) return false;
  return [parent.left, parent.right].some((side) => literalOf(side) ?? (isAccess(side) && cursor.names.constant(side)));
}

/** The values that the condition computes with. When one is `undefined` or `null` the contract passes, as any does. */
function requiredValues(cursor: Cursor, references: ReadonlyMap<ts.Node, Reference>): string[] {
  const [required, tested] = [new Set<string>(), new Set<string>()];
  for (const [name, base] of references) {
    const { node: whole } = referenceAt(name, base);
    for (let node = name; node !== whole.parent; node = node.parent) {
      const isChained = node === whole && ts.isOptionalChain(node) && !isTestedForPresence(node);
      if (!isChained && isTestedForPresence(node)) tested.add(node.getText());
      else if (!isComparedWithConstant(cursor, node)) required.add(node.getText());
    }
  }
  return [...required].filter((text) => !tested.has(text) && text !== 'this');
}

/** The relation for a condition whose parts are known to be interpretable. */
export function relationOf(
  cursor: Cursor,
  scope: ConditionScope,
  condition: string,
  expectation: string,
  subject?: Reference,
): Relation {
  const parse = (text: string): ts.Expression => {
    const expression = parseExpression(text);
    if (!expression) throw cursor.fault('unreadable', cursor.tag, { found: condition, needs: 'a condition' });
    return expression;
  };
  const written = referencesIn(cursor, scope, parse(condition));
  const mentions = new Map(
    [...written].map(([name, base]) => referenceAt(name, base).reference).map((each) => [each.text, each]),
  );
  const expression = parse(
    [...requiredValues(cursor, written).map((text) => `${text} == null`), `(${condition})`].join(' || '),
  );
  const clause = { expression, outcome: true, references: referencesIn(cursor, scope, expression), scope: scope.node };
  return { clauses: [clause], expectation, subject, mentions: [...mentions.values()] };
}

/** Reads the condition of `@pre` or `@post`. It may span lines, and ` -- ` or a blank line ends it. */
export function takeCondition(cursor: Cursor, scope: ConditionScope): Relation {
  const all = cursor.take(/[^]*?(?=\s+--(?:\s|$)|\s*\n\s*\n|[.;]?\s*$)/y) ?? cursor.restOfLine();
  const expression = parseExpression(all.text);
  if (!expression)
    throw cursor.fault('unreadable', all, { needs: "a JavaScript condition (a description needs ' -- ' before it)" });
  requireInterpretable(cursor, scope, all, expression);
  walk(expression, (node) => {
    const isOrdering = (part: ts.Node): part is ts.BinaryExpression =>
      ts.isBinaryExpression(part) && /^[<>]/.test(COMPARISONS[part.operatorToken.kind]?.operator ?? '');
    if (!isOrdering(node) || !isOrdering(node.left)) return true;
    // `0 <= i < n` compares a boolean with `n`.
    const text = `${node.left.getText()} && ${node.left.right.getText()} ${node.operatorToken.getText()} ${node.right.getText()}`;
    const piece = cursor.slice(all.start + node.getStart(), all.start + node.end);
    throw cursor.fault('unreadable', piece, { needs: 'a chain of comparisons, which JavaScript does not have' }, [
      { text },
    ]);
  });
  return relationOf(cursor, scope, all.text, `satisfy ${all.text.replace(/\s+/g, ' ')}`);
}
