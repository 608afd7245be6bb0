/** Tells the description that may follow a contract from text that was meant as more of the contract. */
import type { Fault, Mend } from '../faults.js';
import { continuedAmount, REMARK } from './amounts.js';
import type { Cursor, Piece } from './cursor.js';
import { isKnown, peekTerm } from './terms.js';

/** The start of something that only a contract would hold. */
const VALUE = String.raw`[[(]?(?:[-+.]?\d|["']|-?Infinity\b|NaN\b)`;
const OPERATOR = String.raw`(?:\*\*?|[/%+^&]|<<|>>>?)`;
const ARITHMETIC = new RegExp(String.raw`^(?:\s*(?:${OPERATOR}|-)\s*[\w.]+)+`);
const THOUSANDS = /^(?:,\d{3})+(?!\d)/;

const CONTINUATIONS: readonly RegExp[] = [
  // `..9`, `| 5`, a stray bracket
  /^\.\.(?!\.\s|\.$)|^[|\]∪]|^\+$/,
  // `* 1000`, `* Math.PI`, `- 1`
  new RegExp(String.raw`^${OPERATOR}\s*(?:[\d(]|\p{Lu}[\p{Lu}_\d]|\w+\.\w)`, 'u'),
  /^[-–]\s*[\d.]+n?$/,
  // `or -1`, `(or Infinity)`
  new RegExp(String.raw`^[,;]?\s*\(?(?:or|and|to|through|except|but not)\s+(?![-\d.]+${REMARK})${VALUE}`),
  // `; "b"`, `& "b"`, `; 2; 3`
  /^[;&]\s*(?:"[^"]*"|'[^']*'|\d+)\s*(?:[;&]|\.?$)/,
  // `, 5..6`, `, [5, 6]`, `,000`
  /^[,;]?\s*[-+.]?\d[\w.]*(?:$|\s*[,|]|\.\.|\s+(?:or|and|\d+)\b)|^[,;]\s*[[(][-+.]?\d|^,\d/,
];

/** A contract that is wrapped at an operator or a comma, or whose next line is only a range. */
const WRAPPED =
  /[ \t]*(?:[-+*/,][ \t]*\r?\n|\r?\n[ \t]*(?:[-+*/] |(?=[\d.]+\.\.)))[ \t]*(?:-?\d[\w.]*|[A-Z][A-Z_]+|Math\.\w+)(?=[ \t]*$)/my;

/** The fault for `rest`, which follows a complete contract. `joined` is the text that would make it part of that. */
export function ambiguousProse(cursor: Cursor, rest: Piece, joined?: string): Fault {
  const whole = { start: cursor.position, end: rest.end };
  const written = cursor.slice(whole.start, whole.end).text;
  const isApart = /^[\s,;]/.test(written) && !THOUSANDS.test(written);
  const mends: Mend[] = [
    ...(joined === undefined ? [] : [{ ...whole, text: joined }]),
    ...(isApart ? [{ ...whole, text: ` -- ${rest.text.replace(/^[,;]\s*|^[-–]\s+/, '')}` }] : []),
  ];
  return cursor.fault('ambiguousProse', rest, {}, mends);
}

/** `0..2 * Math.PI` with its spaces closed up, `or -1` as `| -1`, or `10,000` as `10_000`. */
function joinedUp({ text }: Piece, takesAlternatives: boolean): string | undefined {
  if (THOUSANDS.test(text)) return text.replace(THOUSANDS, (groups) => groups.replaceAll(',', '_'));
  if (ARITHMETIC.test(text)) return text.replace(ARITHMETIC, (sum) => sum.replace(/\s+/g, '').replaceAll('^', '**'));
  const [, alternative] = new RegExp(String.raw`^(?:,?\s*or|[,∪])\s+(${VALUE}.*)`).exec(text) ?? [];
  return takesAlternatives && alternative ? ` | ${alternative}` : undefined;
}

/** `or MAX`, `* count`, and `- used` after a name. After a number, a dash starts a description. */
function endsWithTerm(cursor: Cursor, rest: Piece): boolean {
  const isAfterName = /(?<!\w)[a-z_$][\w$]*$/i.test(cursor.slice(cursor.body.start).text);
  const next = peekTerm(cursor, isAfterName ? /[ \t]*(?:[-+*/,]|or|and)[ \t]+/y : /[ \t]*(?:[+*/,]|or|and)[ \t]+/y);
  // A missing value passes anyway, so only a list of what is forbidden would be changed by one.
  if (/^(?:null|undefined)$/.test(next?.text ?? '') && !/^@none/i.test(cursor.tag.text)) return false;
  return next !== undefined && isKnown(next) && next.end >= rest.end;
}

/** `@range width 1..300, height 1..200`. */
function startsSecondContract(cursor: Cursor, rest: Piece): boolean {
  const [, name] = /^[,;]?\s*(?:and\s+)?([\w$]+)[\w.]*\s+(?:\S*\.\.|\[)/.exec(rest.text) ?? [];
  return name !== undefined && cursor.names.isParameter(name);
}

/** Refuses what follows a complete contract if dropping it as prose might change what the writer meant. */
export function requireProse(cursor: Cursor, takesAlternatives = true): void {
  const rest = cursor.restOfLine();
  const continues = CONTINUATIONS.some((pattern) => pattern.test(rest.text));
  if (continues || endsWithTerm(cursor, rest) || startsSecondContract(cursor, rest))
    throw ambiguousProse(cursor, rest, joinedUp(rest, takesAlternatives));
  const wrapped = cursor.peek(WRAPPED);
  if (wrapped)
    throw cursor.fault('ambiguousProse', cursor.slice(wrapped.end - wrapped.text.trimStart().length, wrapped.end));
  const amount = continuedAmount(cursor, rest);
  if (amount) throw ambiguousProse(cursor, rest, amount.joined);
}
