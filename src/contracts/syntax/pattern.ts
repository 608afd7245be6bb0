/** The regular expression of `@pattern`. */
import type { Contract } from '../contract.js';
import { tryPattern } from '../patterns.js';
import { NAME, QUOTED, REGEXP, type Cursor, type Piece } from './cursor.js';
import { ambiguousProse } from './prose.js';
import { notConstant, peekTerm } from './terms.js';

const LITERAL = new RegExp(String.raw`${REGEXP}(?=[.,;]?(?:\s|$))`, 'y');
const CONSTANT_NAME = new RegExp(String.raw`(?=\p{Lu}|\S*\p{Ll}\p{Lu})${NAME}(?:\.${NAME})*(?=\.?(?:\s|$))`, 'uy');
const IN_QUOTES = new RegExp(String.raw`(?:${QUOTED})(?=\.?[ \t]*$|\s+(?:-|\p{L}))`, 'muy');
const IN_BACKTICKS = /(`+)[^`\n]+\1(?=\.?(?:\s|$))/y;
/** `email` and `yyyy-mm-dd` describe a string. Few would mean them as regular expressions. */
const PLAIN_WORDS = /^[\p{L}\d :/,'-]+\.?$/u;
/** `<owner>/<repo>` and `user_{id}` describe one too. */
const PLACEHOLDER = /<[a-z][\w-]*>|\{[a-z][\w-]*\}/i;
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
function flagsOfBarePattern(source: string): string {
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

function readLiteral(cursor: Cursor, literal: Piece): Contract {
  // Flags or a second pattern, after a space.
  if (cursor.peek(/[ \t]+[gimsuv]+[ \t]*$|[ \t]*(?:\|\|?|,|or)[ \t]*\/\S/my))
    throw ambiguousProse(cursor, cursor.restOfLine());
  const end = literal.text.lastIndexOf('/');
  return compile(cursor, literal, literal.text.slice(1, end), literal.text.slice(end + 1));
}

function readNamed(cursor: Cursor): Contract | undefined {
  const term = peekTerm(cursor);
  if (term?.constant?.kind === 'regexp') return compile(cursor, term, term.constant.source, term.constant.flags);
  const source = term?.constant?.kind === 'primitive' ? term.constant.value : undefined;
  const name = cursor.peek(CONSTANT_NAME);
  if (name && typeof source === 'string') return compile(cursor, name, source, flagsOfBarePattern(source));
  if (name && cursor.peek(/\S+(?:[ \t]*$|[ \t]+--)/my)) throw notConstant(cursor, name);
  return undefined;
}

function readQuoted(cursor: Cursor): Contract | undefined {
  const fenced = cursor.peek(IN_BACKTICKS);
  if (fenced) return compileBare(cursor, fenced, fenced.text.replace(/^`+|`+$/g, ''));
  const quoted = cursor.peek(IN_QUOTES);
  // In quotes, a backslash may or may not have been meant to escape the next one.
  if (quoted?.text.includes('\\\\')) throw cursor.fault('unreadable', quoted, { needs: 'a pattern' });
  return quoted && compileBare(cursor, quoted, quoted.text.slice(1, -1));
}

function readBare(cursor: Cursor): Contract {
  const line = cursor.restOfLine();
  // Nothing can match after a `$`, so a dot there is a full stop.
  const source = line.text.replace(/\s+--(?:\s.*)?$/, '').replace(/(?<=[^\\]\$)\.$/, '');
  const bare = cursor.slice(line.start, line.start + source.length);
  if (source.startsWith('/')) {
    const reason = 'it opens with a slash, but does not close with one and valid flags. Escape any slash within it';
    throw cursor.fault('invalidPattern', bare, { reason });
  }
  const isTemplate = PLACEHOLDER.test(source) && !/[\\^$[(*+?|]/.test(source);
  if (PLAIN_WORDS.test(source) || isTemplate)
    throw cursor.fault('plainPattern', bare, {}, [{ text: `/${source.replaceAll('/', '\\/')}/` }]);
  const prose = PROSE.exec(source);
  if (!prose) return compileBare(cursor, bare, source);
  cursor.position = bare.start + source.slice(0, prose.index).trimEnd().length;
  throw ambiguousProse(cursor, cursor.slice(bare.start + prose.index, bare.end));
}

/** Reads `/^[a-z]+$/i`, `^[a-z]+$`, either in quotes, or the name of a constant. */
export function takePattern(cursor: Cursor): Contract {
  const literal = cursor.take(LITERAL);
  return literal ? readLiteral(cursor, literal) : (readQuoted(cursor) ?? readNamed(cursor) ?? readBare(cursor));
}
