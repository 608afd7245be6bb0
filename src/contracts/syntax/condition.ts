/** The conditions of `@pre` and `@post`. */
import ts from 'typescript';
import { isCollection } from '../../program/constant.js';
import { ARITHMETIC, COMPARISONS, literalOf, LOGICAL } from '../../program/operators.js';
import { accessedKey, contains, isAccess, unwrap, walk } from '../../program/syntax.js';
import { mathFunctions } from '../../values/index.js';
import type { Mend } from '../faults.js';
import type { Relation } from '../relation.js';
import { QUOTED, type Cursor, type Piece } from './cursor.js';
import { expressionIn } from './expressions.js';
import { referenceAt, referencesIn, relationOf, type ConditionScope } from './references.js';
import { isParameterName, notConstant, refuseCaret } from './terms.js';

const FUNCTIONS = new Set([
  ...Object.keys(mathFunctions)
    .filter((name) => name !== 'random')
    .map((name) => `Math.${name}`),
  ...['isInteger', 'isSafeInteger', 'isFinite', 'isNaN'].map((name) => `Number.${name}`),
  ...['isFinite', 'isNaN', 'Array.isArray', 'Object.is'],
]);
const STRING_TESTS = new Set(['startsWith', 'endsWith', 'includes']);

/** Up to ` -- `, a blank line or a closing full stop, but not within a string. */
const CONDITION = new RegExp(String.raw`(?:${QUOTED}|(?!\s--(?:\s|$)|\n\s*\n|[.;]\s*(?:$|\n\s*\n))[^])*`, 'y');
const ENCLOSED = /`[^`]+`|\{[^{}]+\}(?=\s*$|\s+--)/y;
const RESPELLINGS = new Map(
  Object.entries({
    and: '&&',
    or: '||',
    '≤': '<=',
    '≥': '>=',
    '≠': '!==',
    '<>': '!==',
    '=': '===',
    ';': ' &&',
    '×': '*',
    '∧': '&&',
    '∨': '||',
    '&lt;': '<',
    '&gt;': '>',
    '&amp;': '&',
    return: 'result',
  }),
);
const FOREIGN_WORD = new RegExp(
  String.raw`${QUOTED}|\b(?:and|or|return)\b|&(?:lt|gt|amp);|[≤≥≠;×∧∨]|<>|(?<![<>=!;])=(?![=>])`,
  'g',
);

/** The parts of a call that are left to check, or undefined if the analysis does not know the function. */
function partsOfCall(cursor: Cursor, call: ts.CallExpression): readonly ts.Expression[] | undefined {
  if (FUNCTIONS.has(call.expression.getText())) return call.arguments;
  if (!ts.isPropertyAccessExpression(call.expression) || call.arguments.length !== 1) return undefined;
  const { expression: receiver, name } = call.expression;
  const constant = cursor.names.constant(receiver);
  if (name.text === 'test' && constant?.kind === 'regexp') return call.arguments;
  if (['includes', 'has'].includes(name.text) && isCollection(constant)) return call.arguments;
  return STRING_TESTS.has(name.text) ? [receiver, ...call.arguments] : undefined;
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
  return ts.isCallExpression(node) ? partsOfCall(cursor, node) : undefined;
}

/** The mend for `a ≤ b and c = 1`. */
function respelt(condition: string): Mend[] {
  const text = condition.replace(FOREIGN_WORD, (word) => RESPELLINGS.get(word) ?? word);
  return text !== condition && expressionIn(text) ? [{ text }] : [];
}

/** The mend for a condition that runs on into its description. */
function setApart(text: string): Mend[] {
  const [, condition = '', description = ''] =
    /^(.*?[<>=].*?)(?:[,.;:]\s|\s+(?:-|\/\/)\s|\s*\n)\s*([^]+)/.exec(text) ?? [];
  return expressionIn(condition) && !description.includes('\n') ? [{ text: `${condition} -- ${description}` }] : [];
}

/** To JavaScript, the Markdown in ``x < `MAX` `` is a string. */
function refuseFencedCode(cursor: Cursor, piece: Piece, node: ts.Expression): void {
  const code = ts.isNoSubstitutionTemplateLiteral(node) ? expressionIn(node.text) : undefined;
  if (!code) return;
  const isCode =
    isOrdering(node.parent) ||
    ts.isStringLiteral(code) ||
    contains(code, (part) => isParameterName(cursor, part)) ||
    isParameterName(cursor, code);
  const isConstant = !/^[a-z]+$/.test(code.getText()) && cursor.names.constant(code) !== undefined;
  if (isCode || isConstant) throw cursor.fault('fencedCode', piece, {}, [{ text: code.getText() }]);
}

/** `x === 1 || 2` holds for any `x`. */
function refuseLoneLiterals(cursor: Cursor, condition: Piece, written: ts.Expression): void {
  const node = unwrap(written);
  const operator = ts.isBinaryExpression(node) ? LOGICAL[node.operatorToken.kind] : undefined;
  if (!ts.isBinaryExpression(node) || !operator || operator === '??') return;
  for (const side of [node.left, node.right]) {
    const literal = literalOf(ts.isPrefixUnaryExpression(side) ? side.operand : side);
    if (literal && typeof literal.value !== 'boolean')
      throw cursor.fault(
        'constantCondition',
        cursor.slice(condition.start + side.getStart(), condition.start + side.end),
      );
    refuseLoneLiterals(cursor, condition, side);
  }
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
  refuseCaret(cursor, piece, expression);
  const pending = [expression];
  for (let node = pending.shift(); node; node = pending.shift()) {
    refuseFencedCode(cursor, pieceOf(node), node);
    if (isConstant(node)) {
      cursor.names.noteConstant?.(node, pieceOf(node));
      continue;
    }
    if (isAccess(node) && isConstant(node.expression)) throw notConstant(cursor, pieceOf(node));
    const parts = partsOf(cursor, node);
    if (!parts && ts.isIdentifier(node)) scope.refuseName(pieceOf(node));
    if (!parts) throw cursor.fault('uninterpretable', pieceOf(node), {}, respelt(node.getText()));
    pending.unshift(...parts);
  }
  for (const [name, base] of references) {
    const { node, reference } = referenceAt(name, base);
    scope.requirePath(reference, pieceOf(node));
  }
}

function isOrdering(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && /^[<>]/.test(COMPARISONS[node.operatorToken.kind]?.operator ?? '');
}

/** `0 <= i < n` compares a boolean with `n`. */
function refuseChains(cursor: Cursor, condition: Piece, expression: ts.Expression): void {
  walk(expression, (node) => {
    if (!isOrdering(node) || !isOrdering(node.left)) return true;
    const second = [node.left.right, node.operatorToken, node.right].map((part) => part.getText()).join(' ');
    const chain = cursor.slice(condition.start + node.getStart(), condition.start + node.end);
    throw cursor.fault('chainedComparison', chain, {}, [{ text: `${node.left.getText()} && ${second}` }]);
  });
}

/** After backticks, what shows that they hold only a part of the condition. */
const GOES_ON =
  /\s*(?:[<>=!≤≥≠*/%]|&&|\|\||[-+] *(?:[\d.]+|`[^`]*`) *(?:$|[<>=\r\n])|(?:,|,? ?(?:and|or)\b)\s*`)|,?[ \t]+\(?(?:or|unless|except)\s/y;

/** Refuses ``` `a` < `b` ``` and ``` `a` must be sorted ```, where the first backticks hold less than was meant. */
function refusePart(cursor: Cursor, enclosed: Piece): void {
  const rest = cursor.restOfLine();
  const isSubject =
    /^`[\w$.]+`$/.test(enclosed.text) &&
    /^\p{L}/u.test(rest.text) &&
    !/^(?:is|must be) (?:true|truthy|set)\b/.test(rest.text);
  if (!isSubject && !cursor.peek(GOES_ON)) return;
  const whole = cursor.slice(enclosed.start, Math.max(rest.end, enclosed.end));
  const bare = whole.text.replaceAll('`', '');
  const mends = rest.text === '' ? [] : expressionIn(bare) ? [{ text: bare }] : respelt(bare);
  throw cursor.fault('unreadable', whole, { needs: 'one condition (put all of it in one pair of backticks)' }, mends);
}

function takeText(cursor: Cursor): Piece {
  const enclosed = cursor.take(ENCLOSED);
  if (enclosed) {
    refusePart(cursor, enclosed);
    return cursor.slice(enclosed.start + 1, enclosed.end - 1);
  }
  const start = cursor.position;
  return cursor.slice(start, start + (cursor.take(CONDITION)?.text.trimEnd().length ?? 0));
}

/** Reads a condition, which may span lines. */
export function takeCondition(cursor: Cursor, scope: ConditionScope): Relation {
  const condition = takeText(cursor);
  const { text } = condition;
  const expression = expressionIn(text);
  if (!expression) {
    const needs = "a JavaScript condition (a description needs ' -- ' before it)";
    throw cursor.fault('unreadable', condition, { needs }, [...respelt(text), ...setApart(text)]);
  }
  requireInterpretable(cursor, scope, condition, expression);
  refuseChains(cursor, condition, expression);
  refuseLoneLiterals(cursor, condition, expression);
  const relation = relationOf(cursor, scope, text, `satisfy ${text.trim().replace(/\s+/g, ' ')}`);
  if (relation.mentions.length === 0 && text !== 'true') throw cursor.fault('constantCondition', condition);
  return { ...relation, span: condition };
}
