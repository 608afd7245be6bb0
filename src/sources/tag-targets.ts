/** Finds out which places a tag speaks of. */
import { slipFor } from '../contracts/spelling.js';
import { NAME, type Cursor, type Piece } from '../contracts/syntax/cursor.js';
import { ambiguousProse } from '../contracts/syntax/prose.js';
import { isKnown, peekTerm } from '../contracts/syntax/terms.js';
import type { ValueTag } from '../contracts/tags.js';
import { keyOfPlace, RESULT, type Place } from './reading.js';
import { followsParameter, parameterNamedBy, type ScannedTag } from './scan.js';
import type { TargetNames } from './target-names.js';

const PATH = String.raw`${NAME}(?:\[\]|\??\.${NAME})*`;
/** A name, perhaps in backticks or with a rest parameter's dots, that does not start a bound such as `lo..hi`. */
const TARGET = new RegExp(String.raw`(?:\.\.\.)?(\x60?)${PATH}\1(?=$|[\s,:;=([)/]|\.(?:\s|$))`, 'uy');
/** After a name, these make it a lower bound: `lo .. hi`, `n - 1..`. */
const REST_OF_BOUND = /[ \t]*\.\.(?![\w.-])|[ \t]+[-+] \d+[ \t]*\.\./y;
const STARTS_OPERANDS = /^(?:\s*,\s*\S+)*\s+(?![-+]\s|\.\.\s)(?:[-+.\d[("'/^]|\S+\.\.|\p{Lu}\S*$)/u;
/** What parts two targets. Where operands follow, a space does so only before a range. */
const BEFORE_OPERANDS = /\s*,\s*(?:and\s+)?|[ \t]+and[ \t]+|[ \t]+(?=[\w.]+[ \t]+(?:\S+\.\.|\[))/y;
const BEFORE_PROSE = /\s*,\s*(?:and\s+)?|[ \t]*[&/|;][ \t]*|[ \t]+(?:(?:and|or)[ \t]+)?/y;

interface Target {
  readonly place: Place;
  readonly piece: Piece;
}

/** The name at the cursor, if it could be a target's. The cursor moves past it. */
function takeName(cursor: Cursor, isFirst: boolean): Piece | undefined {
  const { position } = cursor;
  const written = cursor.take(TARGET);
  if (written && !(cursor.peek(REST_OF_BOUND) && !(isFirst && cursor.peek(/[ \t]+\.\.[ \t]*$/my)))) {
    const start = written.start + (/^[.`]*/.exec(written.text)?.[0].length ?? 0);
    return cursor.slice(start, written.end - Number(written.text.endsWith('`')));
  }
  cursor.position = position;
  return undefined;
}

function isKnownAt(cursor: Cursor, { start }: Piece): boolean {
  const { position } = cursor;
  cursor.position = start;
  const term = peekTerm(cursor);
  cursor.position = position;
  return isKnown(term);
}

/** The next of several targets. Undefined where operands or a description start instead. */
function takeFurtherTarget(cursor: Cursor, names: TargetNames, hasOperands: boolean): Target | undefined {
  const { position } = cursor;
  const gap = cursor.take(hasOperands ? BEFORE_OPERANDS : BEFORE_PROSE)?.text;
  const piece = gap === undefined ? undefined : takeName(cursor, false);
  if (piece) {
    const place = names.placeNamed(piece.text);
    const isAfterComma = gap?.includes(',') === true;
    const endsList = /^[.;]?$|^(?:,|and\b|--?\s|must\b|are\b)/.test(cursor.restOfLine().text);
    if (place && (hasOperands || isAfterComma || endsList || names.placeNamed(cursor.restOfLine().text)))
      return { place, piece };
    const isSlip = slipFor(piece.text, names.choices()) !== undefined && piece.text.length > 3;
    const isMeant = isAfterComma ? hasOperands || endsList || isSlip : endsList && isSlip;
    if (!place && isMeant && !isKnownAt(cursor, piece)) throw names.unknownParameter(cursor, piece);
  }
  cursor.position = position;
  return undefined;
}

/** The targets that a tag names, leaving the cursor after them. */
export function takeNamedTargets(cursor: Cursor, names: TargetNames, hasOperands: boolean): Target[] {
  const { position } = cursor;
  const piece = takeName(cursor, true);
  const place = piece && names.placeNamed(piece.text);
  if (!place) cursor.position = position;
  const targets: Target[] = [];
  for (let next = place && { place, piece }; next; next = takeFurtherTarget(cursor, names, hasOperands)) {
    names.requirePath(cursor, next.place, next.piece);
    targets.push(next);
  }
  return targets;
}

/** Reads the targets of one tag that speaks of one value. */
export class TargetReader {
  constructor(
    readonly cursor: Cursor,
    readonly tag: ScannedTag,
    readonly definition: ValueTag,
    readonly names: TargetNames,
  ) {}

  get #hasOperands(): boolean {
    return this.definition.operands !== undefined;
  }

  /** The place of the `@param` or `@returns` that the tag follows. */
  #placeAfter(): Place | undefined {
    const { after } = this.tag;
    if (/^@returns?$/.test(after?.name.text ?? '')) return RESULT;
    const name = after && parameterNamedBy(after);
    if (!name) return undefined;
    const place = this.names.placeNamed(name.text);
    if (!place) throw this.names.unknownParameter(this.cursor, name, this.definition.kinds);
    this.names.requirePath(this.cursor, place, name);
    return place;
  }

  /** The word at the cursor and what follows it on its line, unless it is a constant. */
  #peekWord(): { word: Piece; rest: string } | undefined {
    const { cursor } = this;
    const { position } = cursor;
    const word = takeName(cursor, true);
    const rest = cursor.peek(/.*/y)?.text.trimEnd() ?? '';
    cursor.position = position;
    return word && !peekTerm(cursor)?.constant ? { word, rest } : undefined;
  }

  /** Whether a word that names no place was meant to, though the tag has a place without it. */
  #isMeantAsTarget(word: Piece, rest: string): boolean {
    if (this.#hasOperands) return STARTS_OPERANDS.test(rest);
    if (this.tag.isMidLine || /^\p{Lu}/u.test(word.text)) return false;
    const isSlip = slipFor(word.text, this.names.choices()) !== undefined && word.text.length > 3;
    return isSlip || /^(?:$|,| -|\s+(?:must|should|cannot)\b)/.test(rest);
  }

  /** Takes the targets that the tag names. In `@param items - All. @length count`, the name is a bound instead. */
  #takeNamed(isImplied: boolean): Target[] {
    const { cursor } = this;
    const { position } = cursor;
    const targets = takeNamedTargets(cursor, this.names, this.#hasOperands);
    if (!this.#hasOperands || targets.length === 0) return targets;
    if (isImplied && cursor.peek(/\s*$|[ \t]+[-+]\s|[ \t]*[.;]|,[ \t]*\S+[ \t]*$/my) && !cursor.peek(/[ \t]*\.\./y)) {
      cursor.position = position;
      return [];
    }
    cursor.take(/[ \t]*(?:[,:=]|\b(?:in|is)\b)(?=\s)/y);
    return targets;
  }

  /** For a comment on a parameter, property, variable or alias, which speaks of `own` and the places within it. */
  within(own: Place): Place[] {
    const { cursor, names } = this;
    const found = this.#peekWord();
    const place = found && names.placeNamed(found.word.text);
    if (place?.root === own.root && own.path.every((step, at) => step === place.path[at])) {
      const named = this.#takeNamed(false);
      return named.map((target) => target.place);
    }
    if (!found) return [own];
    const { word, rest } = found;
    const isMeant = this.#hasOperands ? /^\s+(?:\S+\.\.|[[(]|["'])/.test(rest) : place !== undefined && rest === '';
    if (!isMeant || this.definition.kinds.join() === 'string') return [own];
    const paths = names.pathsTo(word.text).map((text) => ({ text }));
    throw cursor.fault('otherTarget', word, { target: names.places.describe(own) }, paths);
  }

  /** For a comment on a function: the places that the tag names, or else that of the `@param` which it follows. */
  ofFunction(): Place[] {
    const { cursor, names, tag, definition } = this;
    const start = cursor.position;
    const isAfterPlace = followsParameter(tag);
    const named = this.#takeNamed(isAfterPlace && tag.isMidLine);
    const [first] = named;
    if (first) {
      // In `@param step - @positive count is divided by it`, `count` may only start the description.
      const mayBeProse = isAfterPlace && tag.isMidLine && !this.#hasOperands && cursor.peek(/[ \t]+\p{L}/uy);
      const implied = mayBeProse ? this.#placeAfter() : undefined;
      if (!implied || keyOfPlace(implied) === keyOfPlace(first.place)) return named.map(({ place }) => place);
      cursor.position = start - 1;
      throw ambiguousProse(cursor, cursor.restOfLine());
    }
    const implied = this.#placeAfter();
    const { word, rest = '' } = this.#peekWord() ?? {};
    if (word && !names.placeNamed(word.text) && (!implied || this.#isMeantAsTarget(word, rest)))
      throw names.unknownParameter(cursor, word, definition.kinds);
    if (implied) return [implied];
    // `@range x - 1..300`, with a dash as in `@param`.
    const dashed = cursor.peek(/[\w.]+ - (?=\S+\.\.)/y);
    if (dashed)
      throw cursor.fault('malformedRange', cursor.restOfLine(), {}, [{ ...dashed, text: dashed.text.slice(0, -2) }]);
    throw names.missingTarget(cursor, definition.kinds);
  }
}
