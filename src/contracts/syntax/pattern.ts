/** The regular expression of `@pattern`. */
import type { Contract } from '../contract.js';
import { tryPattern } from '../patterns.js';
import { NAME, QUOTED, REGEXP, type Cursor, type Piece } from './cursor.js';
import { insideFence } from './fences.js';
import { ambiguousProse } from './prose.js';
import { notConstant, peekTerm } from './terms.js';

const LITERAL = new RegExp(String.raw`${REGEXP}(?=[.,;]?(?:\s|$))`, 'y');
const CONSTANT_NAME = new RegExp(String.raw`(?=\p{Lu}|\S*\p{Ll}\p{Lu})${NAME}(?:\.${NAME})*(?=\.?(?:\s|$))`, 'uy');
const IN_QUOTES = new RegExp(String.raw`(?:${QUOTED})(?=\.?[ \t]*$|\s+(?:-|\p{L}))`, 'muy');
const IN_BACKTICKS = /(`+)[^`\n]+\1(?=[.,;]?(?:\s|$))/y;
const WHOLE_LITERAL = new RegExp(`${REGEXP}$`, 'y');
const WHOLE_NAME = new RegExp(String.raw`${NAME}(?:\.${NAME})*$`, 'uy');
/** Quotes that cannot be a part of the pattern, since its anchors are within them. */
const WHOLE_STRING = /(["'])(?:\^.*|.*\$)\1$/y;
/** A pattern in what a word processor makes of quotes, or in Markdown that is not closed where the pattern ends. */
const ENCLOSED = /^[“„‘«](.+)[”“’»]\.?$|^[`"'_]+(\/?\^.*)$/;
/** `email` and `yyyy-mm-dd` describe a string. Few would mean them as regular expressions. */
const PLAIN_WORDS = /^[\p{L}\d :/,'-]+\.?$/u;
/** `<owner>/<repo>` and `user_{id}` describe one too. */
const PLACEHOLDER = /<[a-z][\w-]*>|\{[a-z][\w-]*\}/i;
/** Text after a closing `$`, or plain words after a class or a quantifier, as in tsoa's `[a-z]+ must be a word`. */
const PROSE =
  /(?<=[^\\]\$\s+)[^\s|)].*|(?<=[^\\][\])}+*?]\s+)(?:(?:[-–—] )?\p{L}[\p{L}\d ,.'!-]*|\(\p{L}+(?: \p{L}+)+\))$/u;
/** Syntax of Java, Ruby or PCRE that JavaScript would quietly take for plain characters. */
const FOREIGN_SYNTAX =
  /(?<=(?<!\\)(?:\\\\)*)(?:\\[AGHKQRXZaehz]|\\[pP][A-Z]|\\x\{|\[:\^?[a-z]+:\]|&&\[|\{\d+, \d+\}|(?<=\[[^\]]*)[a-zA-Z\d]–[a-zA-Z\d])/;

/** Text before the pattern itself, as in `matches ^a$` and `is /a/`. Nothing can match before a `^`. */
const LEAD_IN = /^[\w\s"'<{=,:-]+(?:\(["'])?(?=\/?\^)|^(?:(?:[a-z]+|[-=,]) )+(?=\/.+\/[a-z]*$)/;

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

/** Flags or a second pattern, after a space. */
function refuseSecondPattern(cursor: Cursor): void {
  if (cursor.peek(/[ \t]+[gimsuv]+[ \t]*$|[ \t]*(?:\|\|?|,|,? ?or|,? ?and)[ \t]*(?:\/\S|[`"'][/^])/my))
    throw ambiguousProse(cursor, cursor.restOfLine());
}

function readLiteral(cursor: Cursor, literal: Piece): Contract {
  refuseSecondPattern(cursor);
  const end = literal.text.lastIndexOf('/');
  return compile(cursor, literal, literal.text.slice(1, end), literal.text.slice(end + 1));
}

function readNamed(cursor: Cursor): Contract | undefined {
  const term = peekTerm(cursor);
  const name = cursor.peek(CONSTANT_NAME);
  const { constant, expression } = term ?? {};
  const text = name && constant?.kind === 'primitive' ? constant.value : undefined;
  const named =
    constant?.kind === 'regexp'
      ? constant
      : typeof text === 'string' && { source: text, flags: flagsOfBarePattern(text) };
  if (term && expression && named) {
    cursor.position = term.end;
    cursor.names.noteConstant?.(expression, term);
    return compile(cursor, term, named.source, named.flags);
  }
  if (name && cursor.peek(/\S+(?:[ \t]*$|[ \t]+--)/my)) throw notConstant(cursor, name);
  return undefined;
}

/** Backticks may hold a pattern in any of its forms. */
function readFenced(cursor: Cursor): Contract | undefined {
  const fenced = cursor.take(IN_BACKTICKS);
  const inside = fenced && insideFence(cursor, fenced);
  if (!inside) return undefined;
  refuseSecondPattern(cursor);
  const inner = cursor.over(inside);
  if (inner.peek(WHOLE_LITERAL) && /^[dgimsuvy]*$/.test(inside.text.replace(/^.*\//, '')))
    return readLiteral(cursor, inside);
  // A word that is no constant is the pattern itself, unless it is spelt as only a constant would be.
  const isName = inner.peek(WHOLE_NAME) && (peekTerm(inner)?.constant ?? /^[A-Z]+_[A-Z_]+$/.test(inside.text));
  return (
    (isName ? readNamed(inner) : undefined) ??
    (inner.peek(WHOLE_STRING) ? readQuoted(inner) : undefined) ??
    compileBare(cursor, fenced, inside.text)
  );
}

function readQuoted(cursor: Cursor): Contract | undefined {
  const quoted = cursor.take(IN_QUOTES);
  if (!quoted) return undefined;
  // In quotes, a backslash may or may not have been meant to escape the next one.
  if (quoted.text.includes('\\\\')) throw cursor.fault('unreadable', quoted, { needs: 'a pattern' });
  refuseSecondPattern(cursor);
  const inside = cursor.slice(quoted.start + 1, quoted.end - 1);
  // No string has a slash before its start or after its end.
  const isLiteral = /^\/\^|\$\/[a-z]*$/.test(inside.text) && cursor.over(inside).peek(WHOLE_LITERAL);
  return isLiteral ? readLiteral(cursor, inside) : compileBare(cursor, quoted, inside.text);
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
  const [isEnclosed, meant] = ENCLOSED.exec(source) ?? [];
  if (isEnclosed) throw cursor.fault('unreadable', bare, { needs: 'a pattern' }, meant ? [{ text: meant }] : []);
  const leadIn = LEAD_IN.exec(source)?.[0];
  if (leadIn)
    throw cursor.fault(
      'unreadable',
      bare,
      { needs: 'a pattern' },
      leadIn.endsWith(' ') ? [{ text: source.slice(leadIn.length) }] : [],
    );
  const isTemplate = PLACEHOLDER.test(source) && !/[\\^$[(*+?|]/.test(source);
  if (PLAIN_WORDS.test(source) || isTemplate)
    throw cursor.fault('plainPattern', bare, {}, [{ text: `/${source.replaceAll('/', '\\/')}/` }]);
  const prose = PROSE.exec(source);
  cursor.position = bare.start + source.slice(0, prose?.index).trimEnd().length;
  if (!prose) return compileBare(cursor, bare, source);
  throw ambiguousProse(cursor, cursor.slice(bare.start + prose.index, bare.end));
}

/** Reads `/^[a-z]+$/i`, `^[a-z]+$`, either in quotes, or the name of a constant. */
export function takePattern(cursor: Cursor): Contract {
  const literal = cursor.take(LITERAL);
  return literal
    ? readLiteral(cursor, literal)
    : (readFenced(cursor) ?? readQuoted(cursor) ?? readNamed(cursor) ?? readBare(cursor));
}
