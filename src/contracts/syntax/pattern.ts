import type { Contract } from '../contract.js';
import { tryPattern } from '../patterns.js';
import { NAME, QUOTED, REGEXP, type Cursor, type Piece } from './cursor.js';
import { peekTerm } from './terms.js';

const LITERAL = new RegExp(String.raw`${REGEXP}(?=[.,;]?(?:\s|$))`, 'y');
const STRING = new RegExp(`^(?:${QUOTED})$`);
const CONSTANT_NAME = new RegExp(String.raw`^${NAME}(?:\.${NAME})*$`, 'u');
const IN_BACKTICKS = /^(`+)([^`]+)\1(?=\s|$)/;
/** Text after a closing `$`, or plain words after a class or a quantifier, as in tsoa's `[a-z]+ must be a word`. */
const PROSE = /(?<=[^\\]\$\s+)[^\s|)].*|(?<=[^\\][\])}+*?]\s+)\p{L}[\p{L}\d ,.'!-]*$/u;
/** Syntax of Java, Ruby or PCRE that JavaScript would quietly take for plain characters. */
const FOREIGN_SYNTAX = /(?<=(?<!\\)(?:\\\\)*)(?:\\[AGHKQRXZaehz]|\\[pP][A-Z]|\\x\{|\[:\^?[a-z]+:\]|&&\[)/;

/** Some generators write a pattern as it stands in JSON, with each backslash doubled. */
function hasDoubledEscapes(source: string): boolean {
  return /\\\\[dswDSW.]/.test(source) && !source.replaceAll('\\\\', '').includes('\\');
}

function compile(cursor: Cursor, piece: Piece, source: string, flags: string): Contract {
  const compiled = tryPattern(source, flags);
  if (!(compiled instanceof SyntaxError)) return compiled;
  throw cursor.fault('invalidPattern', piece, { reason: compiled.message.replace(/^.*: /s, '').toLowerCase() });
}

/** A pattern written with no slashes has no flags, so it gets Unicode mode only where it cannot do without. */
export function flagsOfBarePattern(source: string): string {
  return /\\[pP]\{|\\u\{/.test(source) ? 'u' : '';
}

/** A bare pattern may come from a schema, and so from another language. */
function compileBare(cursor: Cursor, piece: Piece, written: string): Contract {
  // A generator has to break up `*/`, which would end the comment.
  const source = written.replaceAll('*\u200b/', '*/');
  const foreign = FOREIGN_SYNTAX.exec(source)?.[0];
  if (foreign) throw cursor.fault('invalidPattern', piece, { reason: `JavaScript has no '${foreign}'` });
  if (hasDoubledEscapes(source))
    throw cursor.fault('invalidPattern', piece, {
      reason: 'its backslashes look doubled. If they are meant, put it between slashes',
    });
  return compile(cursor, piece, source, flagsOfBarePattern(source));
}

/** Reads `/^[a-z]+$/i`, `^[a-z]+$` or the name of a constant regular expression. */
export function takePattern(cursor: Cursor): Contract {
  const literal = cursor.take(LITERAL);
  if (literal) {
    const end = literal.text.lastIndexOf('/');
    return compile(cursor, literal, literal.text.slice(1, end), literal.text.slice(end + 1));
  }
  const named = peekTerm(cursor, /(?:)/y);
  if (named?.constant?.kind === 'regexp') return compile(cursor, named, named.constant.source, named.constant.flags);
  const line = cursor.restOfLine();
  const fenced = IN_BACKTICKS.exec(line.text)?.[2];
  if (fenced) return compileBare(cursor, line, fenced);
  const bare = cursor.slice(line.start, line.start + line.text.replace(/\s--(?:\s.*)?$/, '').trimEnd().length);
  if (bare.text.startsWith('/'))
    throw cursor.fault('invalidPattern', bare, { reason: 'it opens with a slash, but does not close with one' });
  if (CONSTANT_NAME.test(bare.text) && /^\p{Lu}|\p{Ll}\p{Lu}/u.test(bare.text)) {
    const source = named?.constant?.kind === 'primitive' ? named.constant.value : undefined;
    if (typeof source === 'string') return compile(cursor, bare, source, flagsOfBarePattern(source));
    throw cursor.fault('notConstant', bare, {}, [{ text: `/${bare.text}/` }]);
  }
  const prose = PROSE.exec(bare.text);
  if (prose) {
    const piece = cursor.slice(bare.start + prose.index, bare.end);
    throw cursor.fault('ambiguousProse', piece, {}, [{ text: `-- ${piece.text.replace(/^- /, '')}` }]);
  }
  // In quotes, a backslash may or may not have been meant to escape the next one.
  if (STRING.test(bare.text) && bare.text.includes('\\\\'))
    throw cursor.fault('unreadable', bare, { needs: 'a pattern' });
  return compileBare(cursor, bare, STRING.test(bare.text) ? bare.text.slice(1, -1) : bare.text);
}
