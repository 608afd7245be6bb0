/** Writes values as code. */
import { literalText } from '../../contracts/wording.js';
import type { Primitive } from '../../values/index.js';

/** JSON leaves these as they are, though editors take them for line ends. */
const LINE_SEPARATORS = /[\u2028\u2029]/g;

/** A string between the given quotes, which may be backticks. */
export function stringLiteral(text: string, quote: string): string {
  const special = quote === '`' ? /`|\$(?=\{)/g : new RegExp(quote, 'g');
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\./g, (escape) => (escape === '\\"' ? '"' : escape))
    .replace(special, '\\$&')
    .replace(LINE_SEPARATORS, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`);
  return quote + escaped + quote;
}

export function literal(value: Primitive, quote: string): string {
  return typeof value === 'string' ? stringLiteral(value, quote) : literalText(value);
}

/** A literal in the manner of the one that it replaces: with its quotes, or in its base. */
export function literalLike(model: string, value: Primitive, usualQuote: string): string {
  if (typeof value === 'string') return stringLiteral(value, /^(['"`]).*\1$/s.exec(model)?.[1] ?? usualQuote);
  const [, prefix, digits = ''] = /^(0[xob])([\da-f_]+)n?$/i.exec(model) ?? [];
  const isNatural =
    (typeof value === 'bigint' || (typeof value === 'number' && Number.isSafeInteger(value))) && value >= 0;
  if (!prefix || !isNatural) return literalText(value);
  const text = value.toString(/x/i.test(prefix) ? 16 : /o/i.test(prefix) ? 8 : 2);
  return prefix + (/[A-F]/.test(digits) ? text.toUpperCase() : text) + (typeof value === 'bigint' ? 'n' : '');
}
