/** Reads the names at the start of a tag, as in `@nonzero rows, options.columns`. */
import { NAME, type Cursor, type Piece } from '../../contracts/syntax/cursor.js';
import { ambiguousProse } from '../../contracts/syntax/prose.js';
import { isKnown, peekTerm } from '../../contracts/syntax/terms.js';
import type { Place } from '../reading.js';
import type { TargetNames } from './target-names.js';

export interface Target {
  readonly place: Place;
  readonly piece: Piece;
}

const PATH = String.raw`${NAME}(?:\[\]|\??\.${NAME})*`;
/** A name, perhaps in backticks or with a rest parameter's dots, that does not start a bound such as `n - 1..`. */
const TARGET = new RegExp(
  String.raw`(?:\.\.\.)?(\x60?)${PATH}\1(?=$|[\s,:;=([)/]|\.(?:\s|$))(?![ \t]+[-+] \d+[ \t]*\.\.)`,
  'uy',
);
/** What parts two targets where operands follow. A space alone does so only before a range. */
const GAP_BEFORE_OPERANDS = /\s*,\s*(?:and\s+)?|[ \t]+and[ \t]+|[ \t]+(?=[\w.]+[ \t]+(?:\S+\.\.|\[))/y;
const GAP_BEFORE_PROSE = /\s*,\s*(?:and\s+)?|[ \t]*[&/|;][ \t]*|[ \t]+(?:(?:and(?: also)?|or|as well as)[ \t]+)?/y;
/** What follows a name in a list, and would not follow the first word of a description. */
const AFTER_LISTED = /^[.;]?$|^(?:,|and\b|--?\s|must\b|are\b)/;

/** Takes the name at the cursor, if it could be a target's. */
export function takeName(cursor: Cursor): Piece | undefined {
  const written = cursor.take(TARGET);
  if (!written) return undefined;
  const start = written.start + written.text.search(/[^.`]/);
  return cursor.slice(start, written.end - Number(written.text.endsWith('`')));
}

function takeFirst(cursor: Cursor, names: TargetNames): Target | undefined {
  const piece = takeName(cursor);
  const place = piece && names.placeNamed(piece.text);
  return place && { place, piece };
}

/** Undefined where operands or a description start instead. */
function takeFurther(cursor: Cursor, names: TargetNames, hasOperands: boolean): Target | undefined {
  const gap = cursor.take(hasOperands ? GAP_BEFORE_OPERANDS : GAP_BEFORE_PROSE);
  const isConstant = gap && isKnown(peekTerm(cursor));
  const piece = gap && takeName(cursor);
  if (!piece || cursor.peek(/[ \t]+\.\.\s/y)) return undefined;
  const rest = cursor.restOfLine().text;
  const isAfterComma = gap.text.includes(',');
  const seemsListed = hasOperands || AFTER_LISTED.test(rest) || names.placeNamed(rest) !== undefined;
  const place = names.placeNamed(piece.text);
  // In `x, y is divided by it`, the second name may only start the description.
  if (place && isAfterComma && !hasOperands && /^(?:is|gets|has)\s/.test(rest)) {
    const description = cursor.slice(gap.start, cursor.restOfLine().end);
    cursor.position = gap.start;
    throw ambiguousProse(cursor, description);
  }
  if (place) return isAfterComma || seemsListed ? { place, piece } : undefined;
  // Any two of these signs make an unknown word a target.
  const isAdverb = /^[a-z]{4,}ly$/.test(piece.text);
  const signs = [isAfterComma && !isAdverb, seemsListed, names.isSlip(piece.text)].filter(Boolean);
  if (signs.length > 1 && !isConstant) throw names.unknownParameter(cursor, piece);
  return undefined;
}

/** The targets that a tag names, leaving the cursor after them. */
export function takeNamedTargets(cursor: Cursor, names: TargetNames, hasOperands: boolean): Target[] {
  const targets: Target[] = [];
  let next = cursor.attempt(() => takeFirst(cursor, names));
  while (next) {
    names.requirePath(cursor, next.place, next.piece);
    targets.push(next);
    next = cursor.attempt(() => takeFurther(cursor, names, hasOperands));
  }
  return targets;
}
