/** Backticks are Markdown around code, but they also make a JavaScript string. */
import { kindOf } from '../../values/index.js';
import { primitivesOf, type Constant } from '../../program/constant.js';
import type { Cursor, Piece, TargetType } from './cursor.js';
import { notConstant, takeTerm, type Term } from './terms.js';

export const FENCED = /`[^`\n]+`/y;

/** What stands between the backticks of a piece, if it has them. */
export function insideFence(cursor: Cursor, { text, start, end }: Piece): Piece | undefined {
  const [, ticks] = /^(`+)[^`]+\1$/.exec(text) ?? [];
  return ticks === undefined ? undefined : cursor.slice(start + ticks.length, end - ticks.length);
}

/** The term between the backticks, in the place of the whole. */
function codeOf(cursor: Cursor, term: Term): Term | undefined {
  const inside = insideFence(cursor, term);
  const code = inside && takeTerm(cursor.over(inside), true);
  return code?.end === inside?.end ? code : undefined;
}

/** A term that has to be a number, so that backticks around it can only be Markdown. */
export function asNumber(cursor: Cursor, term: Term | undefined): Term | undefined {
  return term && (codeOf(cursor, term) ?? term);
}

function suits(constant: Constant, target: TargetType): boolean {
  const values = constant.kind === 'primitive' ? [constant.value] : 'entries' in constant && primitivesOf(constant);
  return !!values && values.some((value) => target.mayHold([kindOf(value)]));
}

/** A member of a list. In backticks it is code if that gives what the target can hold, and otherwise a string. */
export function asMember(cursor: Cursor, term: Term, target: TargetType): Term {
  const code = codeOf(cursor, term);
  if (!code) return term;
  const isMissing = /^(?:null|undefined)$/.test(code.text);
  if (!target.mayHold(['string']) || (code.constant && !isMissing && suits(code.constant, target))) return code;
  // `Mode.Fsat` and `STATSE` are slips, where `text.plain` and `GET` are strings.
  const slip =
    !code.constant && /^\p{Lu}[\p{Lu}\d_]{4,}$|^\p{Lu}\w*\.\w+$/u.test(code.text) && notConstant(cursor, code);
  if (slip && slip.mends.length > 0) throw slip;
  return term;
}
