/** Finds the parameters that a condition names, and makes the relation between them. */
import ts from 'typescript';
import { COMPARISONS, literalOf, LOGICAL } from '../../program/operators.js';
import { parseExpression } from '../../program/parse.js';
import { accessedKey, isAccess, walk, withWrappers } from '../../program/syntax.js';
import type { Reference, Relation } from '../relation.js';
import type { Cursor, Piece } from './cursor.js';
import { isParameterName } from './terms.js';

/** The function that a condition belongs to. */
export interface ConditionScope {
  /** The place whose constants it can name. */
  readonly node: ts.Node;
  reference(name: string): Reference | undefined;
  /** Throws a fault if the types say that a property on the path does not exist. */
  requirePath(reference: Reference, piece: Piece): void;
  /** Throws the fault for a name that is neither a parameter nor a constant. */
  refuseName(piece: Piece): never;
}

/** `options.size` as a reference, for the largest such chain that starts at `node`. */
export function referenceAt(node: ts.Node, base: Reference): { node: ts.Node; reference: Reference } {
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

export function referencesIn(
  cursor: Cursor,
  scope: ConditionScope,
  expression: ts.Expression,
): Map<ts.Node, Reference> {
  const references = new Map<ts.Node, Reference>();
  walk(expression, (node) => {
    const reference = isParameterName(cursor, node) ? scope.reference(node.getText()) : undefined;
    if (reference) references.set(node, reference);
    return true;
  });
  return references;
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
  const references = referencesIn(cursor, scope, expression);
  return { expression, references, scope: scope.node, expectation, subject, mentions: [...mentions.values()] };
}

/** The condition of a relation from `relationOf`, without the tests that let a missing value pass. */
export function writtenCondition({ expression }: Relation): ts.Expression {
  return ts.isBinaryExpression(expression) ? expression.right : expression;
}
