/** Shows that no values can meet some conditions. It errs on one side only: what it cannot refute, it lets pass. */
import ts from 'typescript';
import type { Constant } from '../program/constant.js';
import { ARITHMETIC, COMPARISONS, LOGICAL, PREFIXES } from '../program/operators.js';
import { unwrap } from '../program/syntax.js';
import {
  anyOf,
  ANYTHING,
  binary,
  compare,
  constantOf,
  exactly,
  exceptKinds,
  falsy,
  isEmpty,
  mathFunctions,
  meet,
  truthy,
  unary,
  type ValueSet,
} from '../values/index.js';

/** What is known of the names in a condition. */
export interface Terms {
  /** The values of a parameter or of a property within one. Undefined for any other expression. */
  valuesOf(node: ts.Expression): ValueSet | undefined;
  constant(node: ts.Expression): Constant | undefined;
}

/** An expression with no logical operator at its top, and whether it is to be true. */
interface Literal {
  readonly node: ts.Expression;
  readonly holds: boolean;
}

/** `low <= high`, or `low < high`, between two expressions that are known by their text. */
interface Order {
  readonly low: string;
  readonly high: string;
  readonly isStrict: boolean;
}

const MOST_CASES = 64;
const MOST_LITERALS = 24;

function product(left: readonly Literal[][], right: readonly Literal[][]): Literal[][] {
  // To leave a side out only makes the rest easier to meet.
  if (left.length * right.length > MOST_CASES) return [...left];
  return left.flatMap((first) => right.map((second) => [...first, ...second].slice(0, MOST_LITERALS)));
}

/** The ways in which an expression can have an outcome, each as literals that hold together. */
function casesOf(written: ts.Expression, holds: boolean): Literal[][] {
  const node = unwrap(written);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken)
    return casesOf(node.operand, !holds);
  const operator = ts.isBinaryExpression(node) ? LOGICAL[node.operatorToken.kind] : undefined;
  if (!ts.isBinaryExpression(node) || !operator || operator === '??') return [[{ node, holds }]];
  const [left, right] = [casesOf(node.left, holds), casesOf(node.right, holds)];
  return (operator === '&&') === holds ? product(left, right) : [...left, ...right];
}

function keyOf(node: ts.Expression): string {
  return unwrap(node).getText();
}

/** What the literals of one case have shown so far. */
class Narrowing {
  readonly #known = new Map<string, ValueSet>();

  constructor(readonly terms: Terms) {}

  valuesOf(node: ts.Expression): ValueSet {
    return meet(this.#known.get(keyOf(node)) ?? ANYTHING, this.#computed(unwrap(node)));
  }

  #computed(node: ts.Expression): ValueSet {
    const declared = this.terms.valuesOf(node);
    const constant = declared ? undefined : this.terms.constant(node);
    if (constant?.kind === 'primitive') return exactly(constant.value);
    if (ts.isPrefixUnaryExpression(node)) return unary(PREFIXES[node.operator], this.valuesOf(node.operand));
    const comparison = ts.isBinaryExpression(node) ? COMPARISONS[node.operatorToken.kind] : undefined;
    if (ts.isBinaryExpression(node) && comparison) {
      const [left, right] = [this.valuesOf(node.left), this.valuesOf(node.right)];
      const mayBe = (holds: boolean): boolean =>
        !isEmpty(compare(comparison.operator, left, right, holds !== comparison.isNegated)[0]);
      return anyOf([true, false].filter(mayBe));
    }
    const operator = ts.isBinaryExpression(node) ? ARITHMETIC[node.operatorToken.kind] : undefined;
    if (ts.isBinaryExpression(node) && operator)
      return orAnything(binary(operator, this.valuesOf(node.left), this.valuesOf(node.right)));
    const name = ts.isCallExpression(node) ? /^Math\.(\w+)$/.exec(node.expression.getText())?.[1] : undefined;
    if (!ts.isCallExpression(node) || !name) return declared ?? ANYTHING;
    return orAnything(mathFunctions[name]?.(node.arguments.map((argument) => this.valuesOf(argument))));
  }

  /** False if the literal cannot hold. */
  assume({ node, holds }: Literal): boolean {
    const comparison = ts.isBinaryExpression(node) ? COMPARISONS[node.operatorToken.kind] : undefined;
    if (!this.#narrow(node, (holds ? truthy : falsy)(this.valuesOf(node)))) return false;
    if (!ts.isBinaryExpression(node) || !comparison) return true;
    const outcome = holds !== comparison.isNegated;
    // A missing value is let through, but it does not meet the condition.
    const side = (operand: ts.Expression): ValueSet =>
      outcome && /^[<>]/.test(comparison.operator)
        ? exceptKinds(this.valuesOf(operand), 'null', 'undefined')
        : this.valuesOf(operand);
    const [left, right] = compare(comparison.operator, side(node.left), side(node.right), outcome);
    return this.#narrow(node.left, left) && this.#narrow(node.right, right);
  }

  #narrow(node: ts.Expression, values: ValueSet): boolean {
    this.#known.set(keyOf(node), values);
    return !isEmpty(values);
  }
}

/** An operation that can only throw is for the type checker to report. */
function orAnything(values: ValueSet | undefined): ValueSet {
  return values && !isEmpty(values) ? values : ANYTHING;
}

/** A comparison that fails says nothing of order, since either side may be NaN. */
function ordersOf({ node, holds }: Literal): Order[] {
  const comparison = ts.isBinaryExpression(node) ? COMPARISONS[node.operatorToken.kind] : undefined;
  if (!ts.isBinaryExpression(node) || !comparison || holds === comparison.isNegated) return [];
  const { operator } = comparison;
  const [low, high, isStrict] = [keyOf(node.left), keyOf(node.right), operator.length === 1];
  const [rising, falling] = [
    { low, high, isStrict },
    { low: high, high: low, isStrict },
  ];
  return operator.startsWith('<') ? [rising] : operator.startsWith('>') ? [falling] : [rising, falling];
}

/** The order of the constants themselves, which also binds a value of no known type. */
function ordersOfConstants(literals: readonly Literal[], narrowing: Narrowing): Order[] {
  const numbers = literals
    .flatMap(({ node }) => (ts.isBinaryExpression(node) ? [node.left, node.right] : []))
    .flatMap((node) => {
      const value = narrowing.terms.valuesOf(node) ? undefined : constantOf(narrowing.valuesOf(node))?.value;
      return typeof value === 'number' ? [{ key: keyOf(node), value }] : [];
    });
  return numbers.flatMap((a) =>
    numbers.filter((b) => a.value < b.value).map((b) => ({ low: a.key, high: b.key, isStrict: true })),
  );
}

function isAtMost(orders: readonly Order[], from: string, to: string): boolean {
  const reached = new Set([from]);
  for (const key of reached) for (const { low, high } of orders) if (low === key) reached.add(high);
  return reached.has(to);
}

/** `a === b` beside `a !== b`, whichever way round they are written. */
function hasOpposites(literals: readonly Literal[]): boolean {
  const outcomes = new Map<string, boolean>();
  return literals.some(({ node, holds }) => {
    const comparison = ts.isBinaryExpression(node) ? COMPARISONS[node.operatorToken.kind] : undefined;
    if (!ts.isBinaryExpression(node) || !comparison?.operator.startsWith('=')) return false;
    const key = [keyOf(node.left), keyOf(node.right)].sort().join(comparison.operator);
    const outcome = holds !== comparison.isNegated;
    const isOpposed = outcomes.get(key) === !outcome;
    outcomes.set(key, outcome);
    return isOpposed;
  });
}

function isRefuted(literals: readonly Literal[], terms: Terms): boolean {
  const narrowing = new Narrowing(terms);
  // The second pass lets an early literal use what a later one shows.
  if (hasOpposites(literals) || ![...literals, ...literals].every((literal) => narrowing.assume(literal))) return true;
  const orders = [...literals.flatMap(ordersOf), ...ordersOfConstants(literals, narrowing)];
  return orders.some(({ low, high, isStrict }) => isStrict && isAtMost(orders, high, low));
}

/** Whether it is sure that the conditions never hold at once. */
export function cannotBeMet(conditions: readonly ts.Expression[], terms: Terms): boolean {
  // The newest comes first, so that it is the last to be left out.
  const cases = conditions.map((condition) => casesOf(condition, true)).reduceRight(product, [[]]);
  return cases.every((literals) => isRefuted(literals, terms));
}
