/** Text after a number that may be more of that number: `10 000`, `2 PI`, `60 × 1000`, `5 million`. */
import type { Cursor, Piece } from './cursor.js';
import { isKnown, peekTerm } from './terms.js';

/** What makes a number the subject of a remark, as in "100 is typical". */
export const REMARK = String.raw`\s*(?:[=:]|(?:is|are|was|being|means?|gives?|makes?|will|would|by default|recommended)\b)`;

/** What may follow the last operand of a sum, and would not follow the first word of a description. */
const SUM_END = String.raw`(?=\s*(?:$|[,;)]|\.(?:\s|$)|[-+*/]\s|\(?(?:in|ex)clusive))`;
const ENDS_SUM = new RegExp(SUM_END, 'my');

const GROUPS = new RegExp(String.raw`^(?: 0\d\d| \d{3}(?!${REMARK}))(?: \d{3})*(?![\d%]|\.\.)`);
const TIMES = new RegExp(String.raw`^(?:[×✕⋅·∙∗*]\s*|[xX]\s+|x(?=\d)|times\s+)(\d[\d_.]*(?<!\.))(?!\d|${REMARK})`);
const PI = /^(?:[×⋅·*]\s*)?(?:Math\.PI|pi|π)(?![\p{L}\d])/iu;
const MAGNITUDE = /^(hundred|thousand|k|million|M|mio|billion|bn|trillion)(?![\p{L}\d/])/u;
const EXPONENTS: Readonly<Record<string, number>> = {
  hundred: 2,
  thousand: 3,
  k: 3,
  million: 6,
  M: 6,
  mio: 6,
  billion: 9,
  bn: 9,
  trillion: 12,
};

const OPERATIONS: readonly RegExp[] = [
  // `÷ 2`, `± 0.5`, `minus one`, `squared`, `1/2`, `½`, `e6`
  /^(?:÷|±|\+\/?-)\s*[\d.]|^(?:plus|minus|divided by|to the power(?: of)?)\s+(?:\d|one\b)/,
  /^(?:squared|cubed|tau)\b|^[τ½¼¾¹²³⁴-⁹]|^\d\/\d\b|^[eE][-+]?\d/,
  // `* radius`
  /^\*\s+\p{L}+(?:$|[.,;])/u,
  // `- 1.`, `– 1 (inclusive)`, `- 1 bytes`
  new RegExp(String.raw`^[-–—]\s*\d+n?(?:\s+(?:ms|px|bytes?))?${SUM_END}(?!,\s*\d|\s*-\s+\p{L})`, 'u'),
];

/** `- 1` after `2**31`, where a description would be a coincidence, and a dash that Word has put after a name. */
function subtracts(before: string, rest: string): boolean {
  if (/\*\*\w+\)?$|<<\w+\)?$/.test(before)) return new RegExp(String.raw`^[-–—]\s*\d+(?!\d|${REMARK})`).test(rest);
  return /(?<!\w)[a-z_$][\w$]*$/i.test(before) && new RegExp(String.raw`^–\s*\d+(?!\d|${REMARK})`).test(rest);
}

/** `* count` before more words, `- used - 1` after a name, and the `MB` of `10 MB` where that is a constant. */
function goesOnWithTerm(cursor: Cursor, before: string): boolean {
  if (isKnown(peekTerm(cursor, /[ \t]*[*×÷+][ \t]+/y))) return true;
  const isAfterName = /(?<!\w)[a-z_$][\w$]*$/i.test(before);
  const operand = peekTerm(cursor, isAfterName ? /[ \t]+[-–/][ \t]+/y : /[ \t]+(?=\p{Lu}\w)/uy);
  const isNumber = operand?.constant?.kind === 'primitive' && typeof operand.constant.value === 'number';
  if (!operand || !(isNumber || (isAfterName && operand.isRelative)) || /^[\d.]/.test(operand.text)) return false;
  return cursor.lookAhead(() => ((cursor.position = operand.end), cursor.peek(ENDS_SUM) !== undefined));
}

/**
 * Whether `rest`, which follows a number or a name, may go on with it. If so, `joined` is that text as JavaScript would
 * have it, where that is clear.
 */
export function continuedAmount(cursor: Cursor, rest: Piece): { joined?: string } | undefined {
  const before = cursor.slice(cursor.body.start).text.slice(-100);
  if (!/[\w$)]$/.test(before) || /[[(].*,.*\)$/.test(before)) return undefined;
  const { text } = rest;
  const written = cursor.slice(cursor.position, rest.end).text;
  if (/(?<![\w])(?:\d*\.)?\d{1,3}$/.test(before) && GROUPS.test(written))
    return { joined: written.replace(GROUPS, (groups) => groups.replaceAll(' ', '_')) };
  if (TIMES.test(text)) return { joined: text.replace(TIMES, '*$1') };
  if (/\d$/.test(before) && PI.test(text)) return { joined: text.replace(PI, '*Math.PI') };
  if (/\d$/.test(before) && MAGNITUDE.test(text))
    return { joined: text.replace(MAGNITUDE, (word) => `*1e${String(EXPONENTS[word])}`) };
  const goesOn = OPERATIONS.some((pattern) => pattern.test(text)) || subtracts(before, text);
  return goesOn || goesOnWithTerm(cursor, before) ? {} : undefined;
}
