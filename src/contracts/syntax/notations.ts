/** Ways to write a range that are refused, each with what it probably means. */
import type { Cursor } from './cursor.js';

const NUMBER = String.raw`-?(?:\d[\d_]*(?:\.\d+)?|\.\d+)n?`;
const BOUND = String.raw`${NUMBER}|[A-Z][A-Z_\d]*`;

/** In a pattern, NUMBER and BOUND capture what they name, and a space stands for any gap or none. */
function notation(pattern: RegExp, meaning: string): { pattern: RegExp; meaning: string } {
  const source = pattern.source
    .replaceAll(' ', String.raw`[ \t]*`)
    .replace(/NUMBER|BOUND/g, (name) => `(${name === 'NUMBER' ? NUMBER : BOUND})`);
  return { pattern: new RegExp(source, 'y'), meaning };
}

const NOTATIONS = [
  notation(/(?:from|between)? NUMBER (?:[-–—…‥~:〜～]|to|and) BOUND(?![\w*]|\.[.\d]|\s+\.\.)/, '$1..$2'),
  notation(/BOUND (?:\.\.[.=]|[–…‥]|\bto\b) BOUND/, '$1..$2'),
  notation(/BOUND \.\.< BOUND/, '[$1, $2)'),
  notation(/\[NUMBER(?: [-–;] | to |\s+)BOUND\]/, '$1..$2'),
  notation(/[{"'“‘] BOUND (?:\.\.|,) BOUND [}"'”’]/, '$1..$2'),
  notation(/\]BOUND, BOUND\[/, '($1, $2)'),
  notation(/\[BOUND, BOUND\[/, '[$1, $2)'),
  notation(/\]BOUND, BOUND\]/, '($1, $2]'),
  notation(/min [=:]? BOUND,? max [=:]? BOUND/, '$1..$2'),
  notation(/BOUND <= \w+ <= BOUND/, '$1..$2'),
  notation(/BOUND <= \w+ < BOUND/, '[$1, $2)'),
  notation(/(?:>=|≥) BOUND (?:,|and|&&)? (?:<=|≤) BOUND/, '$1..$2'),
  notation(/(?:>=|≥|(?:min|at least)\s) BOUND/, '$1..'),
  notation(/(?:<=|≤|(?:max|at most|up to)\s) BOUND/, '..$1'),
  notation(/> BOUND/, '($1, Infinity]'),
  notation(/< BOUND/, '[-Infinity, $1)'),
  notation(/NUMBER\+(?=\s|$)/, '$1..'),
];

const GROUPED_RANGE = /-?\d{1,3}(?:,\d{3})+\.\.(?:-?\d+(?:,\d{3})*)?/y;

export function refuseForeignNotation(cursor: Cursor): void {
  // `-5 -1` is two bounds with a space between them, and so is `min 5` if `min` is a name.
  const word = cursor.peek(/[a-z]+/y)?.text;
  if (cursor.peek(/\S+ -\d/y) ?? (word && cursor.names.isParameter(word))) return;
  const grouped = cursor.peek(GROUPED_RANGE);
  if (grouped) throw cursor.fault('malformedRange', grouped, {}, [{ text: grouped.text.replaceAll(',', '_') }]);
  for (const { pattern, meaning } of NOTATIONS) {
    const found = cursor.peek(pattern);
    if (!found) continue;
    const text = found.text.replace(new RegExp(pattern.source), meaning);
    throw cursor.fault('malformedRange', found, {}, [{ text }]);
  }
}
