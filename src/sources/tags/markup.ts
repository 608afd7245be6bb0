/** Takes out of a comment what editors and Markdown put into it. Each character keeps its position. */
import { QUOTED, REGEXP } from '../../contracts/syntax/cursor.js';
import { looksLikeContractTag } from './names.js';

/** Text in which nothing is markup. */
const LITERAL = String.raw`(?<=[\s,|[(])(?:${QUOTED}|(?!/ )${REGEXP})|\x60[^\x60\n]*\x60|“[^”\n]*”|‘[^’\n]*’`;
const STARS = String.raw`(?<=^|[\s([{,|]|\.\.)(?<mark>\*{1,3}|_{1,3})(?<inner>[^\s*_](?:.{0,200}?[^\s*\\])??)\k<mark>(?=$|[\s.,;:)\]}|])`;
const ELEMENT = String.raw`<(?<element>b|i|em|strong)>(?<content>.{1,200}?)</\k<element>>`;
const EMPHASIS = new RegExp(`${LITERAL}|${STARS}|${ELEMENT}`, 'gm');
const HTML = new RegExp(
  String.raw`${LITERAL}|<code>(?<code>[^\x60\n]{1,500}?)</code>|(?<end><br ?/?>|</(?:p|li)>)`,
  'g',
);
const MINUS = new RegExp(`${LITERAL}|[−‐‑]`, 'g');

function blank(text: string): string {
  return ' '.repeat(text.length);
}

/** Blanks the marks of each emphasis that `isMarkup` takes for one. */
function withoutEmphasis(text: string, isMarkup: (inner: string, mark: string, at: number) => boolean): string {
  return replaceMatches(text, EMPHASIS, ({ 0: whole, index, groups }) => {
    const { mark = `<${groups?.element ?? ''}>`, inner = groups?.content } = groups ?? {};
    if (inner === undefined || !isMarkup(inner, mark, index)) return whole;
    return (blank(mark) + inner).padEnd(whole.length);
  });
}

function replaceMatches(text: string, pattern: RegExp, replace: (match: RegExpExecArray) => string): string {
  let [result, done] = ['', 0];
  for (const match of text.matchAll(pattern)) {
    result += text.slice(done, match.index) + replace(match);
    done = match.index + match[0].length;
  }
  return result + text.slice(done);
}

/** `**@nonzero**` as `@nonzero`. */
export function withPlainTags(text: string): string {
  if (!/[*_>]/.test(text)) return text;
  return withoutEmphasis(text, (inner) => inner.match(/(?<=@)[a-z][\w-]*/gi)?.some(looksLikeContractTag) ?? false);
}

/** The text after a contract tag, with no emphasis, with backticks for `<code>`, and with `-` for a minus sign. */
export function withPlainOperands(body: string, isPattern: boolean): string {
  // Within a pattern, any character may be meant as it stands.
  const mayBeMarkup = (at: number): boolean => !isPattern || /^[\s\w$.`*:]*$/.test(body.slice(0, at));
  // `_size_` may be a name.
  const plain = withoutEmphasis(
    body,
    (inner, mark, at) => mayBeMarkup(at) && !(mark.startsWith('_') && /^[\p{L}$]/u.test(inner)),
  );
  const fenced = replaceMatches(plain, HTML, ({ 0: whole, index, groups }) => {
    if (!mayBeMarkup(index)) return whole;
    if (groups?.code !== undefined) return `${blank('<code')}\`${groups.code}\``.padEnd(whole.length);
    return groups?.end === undefined ? whole : blank(whole);
  });
  return isPattern ? fenced : fenced.replace(MINUS, (found) => (found.length === 1 ? '-' : found));
}
