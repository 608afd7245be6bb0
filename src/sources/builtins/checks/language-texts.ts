/** The texts that the language parses. Each answer is the same whichever version of Node.js runs the linter. */
import type { Contract } from '../../../contracts/contract.js';
import { matching, parses, syntax } from '../../../contracts/texts.js';
import type { Primitive } from '../../../values/index.js';

export const JSON_TEXT = syntax('valid JSON', (text) => parses(() => JSON.parse(text)));
export const BIGINT_TEXT = syntax('the text of a whole number', (text) => parses(() => BigInt(text)));
export const ENCODED_URI = syntax('valid percent-encoded UTF-8', (text) => parses(() => decodeURIComponent(text)));
export const WELL_FORMED = syntax('free of lone surrogates', (text) => !/\p{Surrogate}/u.test(text));
export const HEX = matching('pairs of hexadecimal digits', /^(?:[\da-f]{2})*$/i);

function base64(noun: string, alphabet: RegExp): Contract {
  return syntax(noun, (text) => {
    const bare = text.replace(/[\t\n\f\r ]/g, '');
    const digits = bare.length % 4 === 0 ? bare.replace(/==?$/, '') : bare;
    return digits.length % 4 !== 1 && alphabet.test(digits);
  });
}

export const BASE64 = base64('valid base64', /^[a-z\d+/]*$/i);
/** Which alphabet is meant, and whether a partial chunk may stay, is up to the options. */
export const ANY_BASE64 = matching('base64 or base64url', /^[\w+/\t\n\f\r -]*(?:=[\t\n\f\r ]*){0,2}$/);

export const FLAGS = matching(
  'a set of the flags d, g, i, m, s, u or v, and y',
  /^(?!.*(.).*\1|.*u.*v|.*v.*u)[dgimsuvy]{0,8}$/,
);

/** An escape or a class, neither of which can hold a group. */
const ATOM = String.raw`\\[^]|\[(?:\\[^]|[^\]\\])*\]`;
const MODIFIERS = new RegExp(String.raw`(${ATOM})|\(\?(?:[ims]+(?:-[ims]*)?|-[ims]+):`, 'g');
const GROUP_NAMES = new RegExp(String.raw`(${ATOM})|\(\?<([^=!>][^>]*)>`, 'g');
const PROPERTIES = /(\\[^pP])|\\[pP]\{\w+(?:=\w+)?\}/g;

/** The pattern without what only later engines know: modifiers, a name in two alternatives, new Unicode properties. */
function forAnyEngine(pattern: string): string {
  const names = new Set<string>();
  const once = (match: string, atom?: string, name = ''): string => {
    const isRepeated = atom === undefined && names.has(name) && pattern.includes('|');
    names.add(name);
    return isRepeated ? '(' : match;
  };
  return pattern
    .replace(MODIFIERS, (_, atom?: string) => atom ?? '(?:')
    .replace(GROUP_NAMES, once)
    .replace(PROPERTIES, (_, other?: string) => other ?? String.raw`\p{L}`);
}

function compiles(pattern: string, flags: string): boolean {
  return parses(() => new RegExp(forAnyEngine(pattern), flags));
}

export const PATTERN = syntax('a valid regular expression', (text) =>
  ['', 'u', 'v'].some((flags) => compiles(text, flags)),
);
export const PLAIN_PATTERN = syntax('a regular expression that is valid without flags', (text) => compiles(text, ''));
export const U_PATTERN = syntax('a pattern for the flag u', (text) => compiles(text, 'u'));
export const V_PATTERN = syntax('a pattern for the flag v', (text) => compiles(text, 'v'));

export const WITHOUT_MODIFIERS = syntax('a pattern without modifiers such as (?i:…)', (text) =>
  Array.from(text.matchAll(MODIFIERS)).every(([, atom]) => atom !== undefined),
);
export const WITH_DISTINCT_NAMES = syntax('a pattern whose groups have different names', (text) => {
  const names = Array.from(text.matchAll(GROUP_NAMES)).flatMap(([, , name]) => name ?? []);
  return new Set(names).size === names.length;
});

export const LATEST_TIME = 8.64e15;
const ISO_START = /^[1-9]\d{3}-(\d\d)-(\d\d)(?:$|T(\d\d):(\d\d))/;

/** Engines read all sorts of texts as dates, but none without a digit, and none with a 13th month or a 25th hour. */
function mayBeDate(text: string): boolean {
  const [, month = 1, day = 1, hour = 0, minute = 0] = ISO_START.exec(text) ?? [];
  return /\d/.test(text) && +month >= 1 && +month <= 12 && +day >= 1 && +day <= 31 && +hour <= 24 && +minute <= 59;
}

export const DATE_TEXT = syntax('the text of a date', mayBeDate);

/** Whether `new Date(...args)` is the invalid date on every engine. */
export function makeInvalidDate(args: readonly Primitive[]): boolean {
  const [first] = args;
  if (args.length === 1 && typeof first === 'string') return !mayBeDate(first);
  if (args.length === 1) return !(Math.abs(Number(first)) <= LATEST_TIME);
  return args.slice(0, 7).some((field) => !Number.isFinite(Number(field)));
}
