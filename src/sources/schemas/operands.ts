import type { Primitive } from '../../values/index.js';
import type { ScannedTag } from '../tags/scan.js';

/** A number that stands alone, unlike those in `5MB`, `1,000`, `2^31`, `1..5` and `010`. */
const NUMBER =
  /^([-+]?)(Infinity|0x[\da-f]+|(?:(?:0|[1-9]\d*(?:_\d+)*)(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?)(n?)(?=[.,;]?$|\s)/i;
const COUNTED = /^(?:char(?:acter)?|item|element)s?\.?$/i;
const UNIT =
  /^(?:[kmgt]i?(?:b|bps|hz)?|[mnµ]?s|h|d|px|(?:milli|micro|nano|kilo|mega|giga|tera)\w*|(?:sec|second|min|minute|hr|hour|day|week|month|year|byte|bit|percent|degree|radian|cent|digit|word|line|thousand|billion)s?)\b/i;
const QUALIFIER =
  /^(?:and|but|for|in|on|per|to|with|without)\b|\b(?:or|if|unless|when|except|otherwise|only|exclu\w+|recommended|default)\b/i;
const COMPLAINT = /\b(?:must|should|cannot|can't|needs?|required|invalid|too)\b/i;

/** Words that take something back, wherever they stand. */
const EXCEPTION = /\b(?:if|unless|when|except|otherwise|recommended|default)\b/i;
/** Words that carry on from the operand, as no message starts. */
const CONTINUATION = /^(?:and|but|for|in|on|or|per|to|with|without|exclu\w+)\b/;
/** `between 1 and 10`, `from 1 to 10`, `1-10`. */
const SPAN = /(?<![\w.])(-?\d+(?:\.\d+)?)(?:\s+(?:and|to)\s+|[-–])(-?\d+(?:\.\d+)?)/g;
const OR_BEYOND = /\bor (?:equal|more|less|fewer|greater|higher|lower|above|below|longer|shorter|older|younger)\b/gi;
const LOOSER_MATCH = /insensitiv|\b(?:any case|ignor\w+|or (?:be )?(?:empty|blank))\b/i;

/** The rest of a tag's line. */
export function lineAfter({ body }: ScannedTag): string {
  return (/^[:=]?(.*)/.exec(body.text)?.[1] ?? '').trim();
}

/** The number that a tag's text starts with, and the text after it. */
export function leadingNumber(text: string): { value: number | bigint; rest: string } | undefined {
  const [whole, sign, written = '', suffix] = NUMBER.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const digits = written.replaceAll('_', '');
  const isBigInt = suffix === 'n';
  const size = isBigInt && /^\d+$/.test(digits) ? BigInt(digits) : Number(digits + (suffix ?? ''));
  if (Number.isNaN(size)) return undefined;
  const rest = text.slice(whole.length).replace(/^[.,;]$/, '');
  return { value: sign === '-' && size !== 0 ? -size : size, rest: rest.trim() };
}

/** Whether the text after a length only says what is counted. */
export function namesWhatIsCounted(text: string): boolean {
  return COUNTED.test(text);
}

/** The text without the phrases that only say the bound again: `between 1 and 10`, `18 or older`. */
function withoutRestatements(text: string, bound: number | bigint): string {
  const isEnd = (end: string): boolean => Number(end) === Number(bound);
  return text
    .replace(SPAN, (span, low: string, high: string) => (isEnd(low) || isEnd(high) ? '' : span))
    .replace(OR_BEYOND, '');
}

/**
 * Whether the text after a bound leaves it as it is. A unit (`1 day`), a condition (`100 for free plans`) or a second
 * number (`1 - 0 turns it off`) does not. `expectsMessage` is for tsoa's form, where an error message follows.
 */
export function isRemark(text: string, bound: number | bigint, expectsMessage: boolean): boolean {
  const words = text.replace(/^(?:--?|\/\/)\s+/, '');
  if (!/^\p{L}\S*\s+\S/u.test(words) || UNIT.test(words) || CONTINUATION.test(words)) return false;
  const news = withoutRestatements(words, bound);
  const hasOtherNumber = news.match(/-?\d+(?:\.\d+)?/g)?.some((number) => Number(number) !== Number(bound));
  if (hasOtherNumber || QUALIFIER.test(news)) return false;
  return expectsMessage || words !== text || COMPLAINT.test(words);
}

/**
 * The same in a project of tsoa's, to which all text after a bound is a message. Not every comment there is for tsoa,
 * so a unit or an exception still counts.
 */
export function isMessage(text: string): boolean {
  // In `Month must be valid`, the unit is the subject of a sentence.
  const startsWithUnit = UNIT.test(text) && !(/^\p{Lu}\p{Ll}{2}/u.test(text) && COMPLAINT.test(text));
  return /^["'`]?\p{L}/u.test(text) && !startsWithUnit && !CONTINUATION.test(text) && !EXCEPTION.test(text);
}

/** Whether the text after a pattern is an error message, and neither more of the pattern nor an exception to it. */
export function isMessageOfPattern(text: string, expectsMessage: boolean): boolean {
  if (!/^["']?\p{L}{2}/u.test(text) || /[$\\]/.test(text)) return false;
  if (CONTINUATION.test(text) || EXCEPTION.test(text) || LOOSER_MATCH.test(text)) return false;
  return expectsMessage || COMPLAINT.test(text) || /\bonly\b/i.test(text);
}

/** The value after `@default`, if it is a number, a plain string or an empty array. */
export function defaultValueIn(text: string): Primitive | readonly [] {
  const bare = text.replace(/^`(.*)`$/, '$1');
  if (bare === '[]') return [];
  return leadingNumber(bare)?.value ?? /^(["'])([^\\]*)\1$/.exec(bare)?.[2];
}
