import type { Primitive } from '../../values/index.js';

/** A number that stands alone, unlike those in `5MB`, `1,000`, `2^31`, `1..5` and `010`. */
const NUMBER =
  /^([-+]?)(Infinity|0x[\da-f]+|(?:(?:0|[1-9]\d*(?:_\d+)*)(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?)(n?)(?=[.,;]?$|\s)/i;
const COUNTED = /^(?:char(?:acter)?|item|element)s?\.?$/i;
const UNIT =
  /^(?:[kmgt]i?(?:b|bps|hz)?|[mnµ]?s|h|d|px|(?:milli|micro|nano|kilo|mega|giga|tera)\w*|(?:sec|second|min|minute|hr|hour|day|week|month|year|byte|bit|percent|degree|radian|cent|digit|word|line|thousand|billion)s?)\b/i;
const QUALIFIER =
  /^(?:and|but|for|in|on|per|to|with|without)\b|\b(?:or|if|unless|when|except|otherwise|only|exclu\w+|recommended|default)\b/i;
const COMPLAINT = /\b(?:must|should|cannot|can't|needs?|required|invalid|too)\b/i;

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

/**
 * Whether the text after a bound leaves it as it is. A unit (`1 day`), a condition (`100 for free plans`) or a second
 * number (`1 - 0 turns it off`) does not. `expectsMessage` is for tsoa's form, where an error message follows.
 */
export function isRemark(text: string, bound: number | bigint, expectsMessage: boolean): boolean {
  const words = text.replace(/^(?:--?|\/\/)\s+/, '');
  const hasOtherNumber = words.match(/-?\d+(?:\.\d+)?/g)?.some((number) => Number(number) !== Number(bound));
  if (!/^\p{L}\S*\s+\S/u.test(words) || hasOtherNumber || UNIT.test(words) || QUALIFIER.test(words)) return false;
  return expectsMessage || words !== text || COMPLAINT.test(words);
}

/** The value after `@default`, if it is a number, a plain string or an empty array. */
export function defaultValueIn(text: string): Primitive | readonly [] {
  const bare = text.replace(/^`(.*)`$/, '$1');
  if (bare === '[]') return [];
  return leadingNumber(bare)?.value ?? /^(["'])([^\\]*)\1$/.exec(bare)?.[2];
}
