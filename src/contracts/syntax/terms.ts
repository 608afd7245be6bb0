/** The bounds of ranges and the members of lists. */
import ts from 'typescript';
import { isCollection, type Constant } from '../../program/constant.js';
import { contains } from '../../program/syntax.js';
import type { Fault } from '../faults.js';
import { slipFor } from '../spelling.js';
import { NAME, QUOTED, type Cursor, type Piece } from './cursor.js';
import { expressionIn } from './expressions.js';

/** A bound or a member of a list: an expression with no spaces outside brackets. */
export interface Term extends Piece {
  readonly expression: ts.Expression | undefined;
  readonly constant: Constant | undefined;
  /** It names a parameter, so its value differs from call to call. */
  readonly isRelative: boolean;
}

/** Text that is not split, whatever it holds: a string or a link. */
const ATOM = new RegExp(String.raw`${QUOTED}|\x60[^\x60\n]*\x60|“[^”\n]*”|‘[^’\n]*’|\{@link[^}\n]*\}`, 'y');
const STARTS_WITH_NAME = new RegExp(`^[-+]?${NAME}`, 'u');
/** The `- 1` of `MAX - 1`. */
const OFFSET = /[ \t]+[-+][ \t]+\d[\d_]*(?:\.\d+)?n?(?![\w%]|\.\d)/y;
/** Dots, a separator, a closing bracket, or a full stop or colon that does not continue a number or a name. */
const TERM_END = /\.\.|[,|;)\]}。（]|[.:](?:\s|$)|—(?=\p{L})|$/uy;
const LOOKS_LIKE_CODE = /^(?!e\.g|i\.e)(?:[-+.]?\d|["']|\{@link|\p{Lu}[\p{Lu}\d]{2,}$|.*\w[_.]\p{L})/u;

/** How people write values outside JavaScript, and how JavaScript does. */
const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/\{@link\w*\s+([^\s}]+)\s*\}/g, '$1'],
  [/[−–]/g, '-'],
  [/∞|\binf(?:inity)?\b/gi, 'Infinity'],
  [/(?<=\d)['’](?=\d{3})/g, '_'],
  [/[×·⋅]/g, '*'],
  [/(?<=\d)(?:π|pi)$/i, '*Math.PI'],
  [/^(-?)(?:π|pi)$/i, '$1Math.PI'],
  [/[“”„«»]/g, '"'],
  [/[‘’]/g, "'"],
  [/^-(\w+\*\*\w+)/, '-($1)'],
  [/^0(?=\d$)/, ''],
  [/^0(?=[1-7][0-7]{2}$)/, '0o'],
];

export function isParameterName(cursor: Cursor, node: ts.Node): boolean {
  if (node.kind === ts.SyntaxKind.ThisKeyword) return cursor.names.isParameter('this');
  const isMemberName = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;
  return ts.isIdentifier(node) && !isMemberName && cursor.names.isParameter(node.text);
}

function skipTerm(cursor: Cursor, allowsSpaces: boolean): void {
  let depth = 0;
  while (!cursor.peek(/$|[\r\n]/y)) {
    if (depth === 0 && (cursor.peek(TERM_END) || (!allowsSpaces && cursor.peek(/\s/y)))) return;
    if (cursor.take(/[([]/y)) depth++;
    else if (cursor.take(/[)\]]/y)) depth--;
    else if (!cursor.take(ATOM)) cursor.take(/\w+|[^]/y);
  }
}

/** Reads a term, if one starts here. Within brackets, where no prose can follow, it may hold spaces. */
export function takeTerm(cursor: Cursor, allowsSpaces = false): Term | undefined {
  const start = cursor.position;
  skipTerm(cursor, allowsSpaces);
  if (STARTS_WITH_NAME.test(cursor.slice(start).text)) while (cursor.take(OFFSET));
  const text = cursor.slice(start).text.trimEnd();
  if (!text) return undefined;
  const expression = expressionIn(text);
  const isRelative = expression !== undefined && contains(expression, (node) => isParameterName(cursor, node));
  const constant = expression && !isRelative ? cursor.names.constant(expression) : undefined;
  return { text, start, end: start + text.length, expression, constant, isRelative };
}

/** The term at the cursor, or after `separator`, without moving the cursor. */
export function peekTerm(cursor: Cursor, separator?: RegExp): Term | undefined {
  return cursor.lookAhead(() => (!separator || cursor.take(separator) ? takeTerm(cursor) : undefined));
}

/** Whether a term is a constant or names a parameter. */
export function isKnown(term: Term | undefined): boolean {
  return term !== undefined && (term.constant !== undefined || term.isRelative);
}

/** Whether a word is written as a number or a constant would be, rather than as prose. */
export function looksLikeCode({ text }: Term): boolean {
  return LOOKS_LIKE_CODE.test(text);
}

/** `2^31` is 29 to JavaScript. */
export function refuseCaret(cursor: Cursor, piece: Piece, expression: ts.Expression): void {
  const isPower = (node: ts.Node): boolean =>
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind === ts.SyntaxKind.CaretToken &&
    /(?<![\w.])(?:2|10|16|256)n?$/.test(node.left.getText());
  if (contains(expression, isPower))
    throw cursor.fault('caretPower', piece, {}, [{ text: piece.text.replaceAll('^', '**') }]);
}

function constantOfText(cursor: Cursor, text: string): Constant | undefined {
  const expression = expressionIn(text);
  return expression && cursor.names.constant(expression);
}

/** The name with its last step put right, if a constant is one slip away. */
function nearestConstant(cursor: Cursor, name: string): string | undefined {
  const [, prefix = '', owner, last = name] = /^((.+)\.)(\w+)$/.exec(name) ?? [];
  const collection = owner === undefined ? undefined : constantOfText(cursor, owner);
  const choices = isCollection(collection) ? [...collection.entries.keys()] : owner ? [] : cursor.names.inScope();
  const meant = slipFor(last, choices);
  return meant && prefix + meant;
}

/** The fault for text that should be a constant, with the constant that was probably meant. */
export function notConstant(cursor: Cursor, piece: Piece, reason: Fault['reason'] = 'notConstant', needs = ''): Fault {
  const respelt = RESPELLINGS.reduce((text, [foreign, own]) => text.replace(foreign, own), piece.text);
  const meant = [respelt, nearestConstant(cursor, piece.text)].find((text) => text && constantOfText(cursor, text));
  return cursor.fault(reason, piece, { needs }, meant ? [{ text: meant }] : []);
}

export function constantOfTerm(cursor: Cursor, term: Term, needs: string): Constant {
  if (term.isRelative) throw cursor.fault('wrongOperand', term, { needs: 'a constant' });
  if (!term.expression) throw notConstant(cursor, term, 'unreadable', needs);
  refuseCaret(cursor, term, term.expression);
  if (!term.constant) throw notConstant(cursor, term);
  cursor.names.noteConstant?.(term.expression, term);
  return term.constant;
}

export function numberOfTerm(cursor: Cursor, term: Term): number | bigint {
  const constant = constantOfTerm(cursor, term, 'a number');
  const value = constant.kind === 'primitive' ? constant.value : undefined;
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  throw cursor.fault('wrongOperand', term, { needs: 'a number' });
}

/** The constant that a term consists of, for messages and suggestions to use in place of its value. */
export function nameOfTerm({ expression, text }: Term): string | undefined {
  const isName = expression && (ts.isIdentifier(expression) || ts.isPropertyAccessExpression(expression));
  return isName && !['NaN', 'Infinity'].includes(text) ? text : undefined;
}
