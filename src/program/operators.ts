import ts from 'typescript';
import type { BinaryOperator, Primitive, UnaryOperator } from '../values/index.js';

const { SyntaxKind } = ts;

/** The arithmetic and bitwise operators, plain and compound. */
export const ARITHMETIC: Partial<Record<ts.SyntaxKind, BinaryOperator>> = {
  [SyntaxKind.PlusToken]: '+',
  [SyntaxKind.PlusEqualsToken]: '+',
  [SyntaxKind.MinusToken]: '-',
  [SyntaxKind.MinusEqualsToken]: '-',
  [SyntaxKind.AsteriskToken]: '*',
  [SyntaxKind.AsteriskEqualsToken]: '*',
  [SyntaxKind.SlashToken]: '/',
  [SyntaxKind.SlashEqualsToken]: '/',
  [SyntaxKind.PercentToken]: '%',
  [SyntaxKind.PercentEqualsToken]: '%',
  [SyntaxKind.AsteriskAsteriskToken]: '**',
  [SyntaxKind.AsteriskAsteriskEqualsToken]: '**',
  [SyntaxKind.AmpersandToken]: '&',
  [SyntaxKind.AmpersandEqualsToken]: '&',
  [SyntaxKind.BarToken]: '|',
  [SyntaxKind.BarEqualsToken]: '|',
  [SyntaxKind.CaretToken]: '^',
  [SyntaxKind.CaretEqualsToken]: '^',
  [SyntaxKind.LessThanLessThanToken]: '<<',
  [SyntaxKind.LessThanLessThanEqualsToken]: '<<',
  [SyntaxKind.GreaterThanGreaterThanToken]: '>>',
  [SyntaxKind.GreaterThanGreaterThanEqualsToken]: '>>',
  [SyntaxKind.GreaterThanGreaterThanGreaterThanToken]: '>>>',
  [SyntaxKind.GreaterThanGreaterThanGreaterThanEqualsToken]: '>>>',
};

export const PREFIXES: Record<ts.PrefixUnaryOperator, UnaryOperator> = {
  [SyntaxKind.PlusToken]: '+',
  [SyntaxKind.MinusToken]: '-',
  [SyntaxKind.TildeToken]: '~',
  [SyntaxKind.ExclamationToken]: '!',
  [SyntaxKind.PlusPlusToken]: '++',
  [SyntaxKind.MinusMinusToken]: '--',
};

export type LogicalOperator = '&&' | '||' | '??';

/** The operators that may skip their right side, plain and compound. */
export const LOGICAL: Partial<Record<ts.SyntaxKind, LogicalOperator>> = {
  [SyntaxKind.AmpersandAmpersandToken]: '&&',
  [SyntaxKind.AmpersandAmpersandEqualsToken]: '&&',
  [SyntaxKind.BarBarToken]: '||',
  [SyntaxKind.BarBarEqualsToken]: '||',
  [SyntaxKind.QuestionQuestionToken]: '??',
  [SyntaxKind.QuestionQuestionEqualsToken]: '??',
};

export interface ComparisonOperator {
  readonly operator: '<' | '<=' | '>' | '>=' | '===' | '==';
  readonly isNegated: boolean;
}

export const COMPARISONS: Partial<Record<ts.SyntaxKind, ComparisonOperator>> = {
  [SyntaxKind.LessThanToken]: { operator: '<', isNegated: false },
  [SyntaxKind.LessThanEqualsToken]: { operator: '<=', isNegated: false },
  [SyntaxKind.GreaterThanToken]: { operator: '>', isNegated: false },
  [SyntaxKind.GreaterThanEqualsToken]: { operator: '>=', isNegated: false },
  [SyntaxKind.EqualsEqualsEqualsToken]: { operator: '===', isNegated: false },
  [SyntaxKind.ExclamationEqualsEqualsToken]: { operator: '===', isNegated: true },
  [SyntaxKind.EqualsEqualsToken]: { operator: '==', isNegated: false },
  [SyntaxKind.ExclamationEqualsToken]: { operator: '==', isNegated: true },
};

/** The value of a number, bigint, string, boolean or null literal. */
export function literalOf(node: ts.Node): { value: Primitive } | undefined {
  if (ts.isNumericLiteral(node)) return { value: Number(node.text) };
  if (ts.isStringLiteralLike(node)) return { value: node.text };
  if (ts.isBigIntLiteral(node)) return { value: BigInt(node.text.slice(0, -1)) };
  if (node.kind === SyntaxKind.TrueKeyword) return { value: true };
  if (node.kind === SyntaxKind.FalseKeyword) return { value: false };
  return node.kind === SyntaxKind.NullKeyword ? { value: null } : undefined;
}
