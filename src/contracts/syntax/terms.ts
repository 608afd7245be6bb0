import ts from 'typescript';
import type { Constant } from '../../program/constants.js';
import { parseExpression } from '../../program/parse.js';
import { contains } from '../../program/syntax.js';
import { NAME, QUOTED, type Cursor, type Piece } from './cursor.js';

/** A bound or a member of a list: an expression with no spaces outside brackets. */
export interface Term extends Piece {
  readonly expression: ts.Expression | undefined;
  readonly constant: Constant | undefined;
  /** It names a parameter, so its value differs from call to call. */
  readonly isRelative: boolean;
}

const STRING = new RegExp(`${QUOTED}|\`[^\`\\n]*\``, 'y');
const STARTS_WITH_NAME = new RegExp(`^[-+]?${NAME}`, 'u');
const OFFSET = /[ \t]+[-+][ \t]+\d[\d_]*(?:\.\d+)?n?(?![\w%]|\.\d)/y;
/** A full stop or a colon that ends the sentence, rather than continuing a number or a name. */
const TERM_END = /\.\.|[,|;)\]}]|[.:](?:\s|$)|$/y;

export function isParameterName(cursor: Cursor, node: ts.Node): boolean {
  if (node.kind === ts.SyntaxKind.ThisKeyword) return cursor.names.isParameter('this');
  const isMemberName = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;
  return ts.isIdentifier(node) && !isMemberName && cursor.names.isParameter(node.text);
}

function skipTerm(cursor: Cursor, allowsSpaces: boolean): void {
  for (let depth = 0; !cursor.peek(/$|[\r\n]/y);) {
    if (depth === 0 && (cursor.peek(TERM_END) || (!allowsSpaces && cursor.peek(/\s/y)))) return;
    if (cursor.take(/[([]/y)) depth++;
    else if (cursor.take(/[)\]]/y)) depth--;
    else if (!cursor.take(STRING) && !cursor.take(/\w+|[^]/y)) return;
  }
}

/** Reads a term, if one starts here. Within a range's brackets, where no prose can follow, it may hold spaces. */
export function takeTerm(cursor: Cursor, allowsSpaces = false): Term | undefined {
  const start = cursor.position;
  skipTerm(cursor, allowsSpaces);
  if (STARTS_WITH_NAME.test(cursor.slice(start).text)) while (cursor.take(OFFSET));
  const text = cursor.slice(start).text.trimEnd();
  if (!text) return undefined;
  const expression = parseExpression(text);
  const isRelative = expression !== undefined && contains(expression, (node) => isParameterName(cursor, node));
  const constant = expression && !isRelative ? cursor.names.constant(expression) : undefined;
  return { text, start, end: start + text.length, expression, constant, isRelative };
}

/** The term that follows `separator`, without moving the cursor. */
export function peekTerm(cursor: Cursor, separator: RegExp): Term | undefined {
  const { position } = cursor;
  const term = cursor.take(separator) && takeTerm(cursor);
  cursor.position = position;
  return term;
}

export function isKnown(term: Term | undefined): boolean {
  return term !== undefined && (term.constant !== undefined || term.isRelative);
}

/** Whether a word is written as a number or a constant would be, rather than as prose. */
export function looksLikeCode(term: Term | undefined): boolean {
  return (
    term !== undefined &&
    /^[-+.]?\d|^["']|^\p{Lu}[\p{Lu}\d]{2,}$|\w[_.][\p{L}]/u.test(term.text) &&
    !/^(?:e\.g|i\.e)/.test(term.text)
  );
}

export function constantOfTerm(cursor: Cursor, term: Term, needs: string): Constant {
  if (term.constant) return term.constant;
  throw term.expression ? cursor.fault('notConstant', term) : cursor.fault('unreadable', term, { needs });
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

/** Refuses what follows a complete contract if dropping it as prose might change what the writer meant. */
export function requireProse(cursor: Cursor): void {
  const rest = cursor.restOfLine();
  const continues = [
    /^\.\.(?!\.\s|\.$)|^\||^\+$/,
    /^(?:[*/%+^&]|\*\*|<<|>>>?)\s*[\w(]/,
    /^[-–]\s*[\d.]+n?$/,
    /^(?:,|;|,?\s*(?:or|and|to|through|except|but not)\b)\s*(?:[-+.]?\d|["'])/,
    /^[-+.]?\d[\w.]*(?:$|\s*[,|]|\.\.)|^["']/,
    /^,?\s*\(?(?:or (?:more|less|fewer|greater|above|below|longer|shorter)|exclusive|excl\b|excluding|max(?:imum)?\)?$|min(?:imum)?\)?$|at (?:most|least)\)?$)/i,
  ].some((pattern) => pattern.test(rest.text));
  const next = peekTerm(cursor, /[ \t]*(?:,|-|or|and)?[ \t]+/y);
  const endsWithTerm = next && isKnown(next) && next.end >= rest.end;
  if (continues || endsWithTerm) throw cursor.fault('ambiguousProse', rest);
}
