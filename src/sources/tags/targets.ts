/** Finds out which places a tag speaks of. */
import type { Cursor, Piece } from '../../contracts/syntax/cursor.js';
import { ambiguousProse } from '../../contracts/syntax/prose.js';
import { peekTerm } from '../../contracts/syntax/terms.js';
import { VALUE_TAGS, type ValueTag, type ValueTagName } from '../../contracts/tags.js';
import { keyOfPlace, RESULT, type Place } from '../reading.js';
import { followsParameter, parameterNamedBy, type ScannedTag } from './scan.js';
import { takeName, takeNamedTargets, type Target } from './target-lists.js';
import type { TargetNames } from './target-names.js';

/** After a word, what shows it to be a target: operands, perhaps behind more targets. */
const OPERANDS_FOLLOW = /^(?:\s*,\s*\S+)*\s+(?![-+]\s|\.\.\s)(?:[-+.\d[("'/^]|\S+\.\.|\p{Lu}\S*$)/u;
/** The same where a target is not expected, and so only the plainest operands count. */
const RANGE_OR_LIST_FOLLOWS = /^\s+(?:\S+\.\.|[[("'])/;
const PATTERN_FOLLOWS = /^\s+[/^]/;
/** After a parameter's name, what shows it to be a bound: the end, a description or a second bound. */
const NO_OPERANDS_FOLLOW = /\s*$|[ \t]+[-+]\s|[ \t]*(?:;|\.(?!\.))|,[ \t]*\S+[ \t]*$/my;
/** As in `width: 1..300` and `width in 1..300`. */
const LINKING = /[ \t]*(?:[,:=]|\b(?:in|is)\b)(?=\s)/y;

/** A word that is no constant, and what follows it on its line. */
interface Word extends Piece {
  readonly rest: string;
}

/** Reads the targets of one tag that speaks of one value, and leaves the cursor after them. */
export class TargetReader {
  readonly #definition: ValueTag;

  constructor(
    readonly name: ValueTagName,
    readonly tag: ScannedTag,
    readonly cursor: Cursor,
    readonly names: TargetNames,
  ) {
    this.#definition = VALUE_TAGS[name];
  }

  /** For a comment on a parameter, property, variable or alias, which speaks of `own` and the places within it. */
  within(own: Place): Place[] {
    const { cursor, names } = this;
    const word = this.#peekWord();
    if (!word) return [own];
    const place = names.placeNamed(word.text);
    if (place?.root === own.root && own.path.every((step, at) => step === place.path[at]))
      return this.#takeNamed().map((target) => target.place);
    const operands = this.name === 'pattern' ? PATTERN_FOLLOWS : RANGE_OR_LIST_FOLLOWS;
    const isMeantAsTarget = this.#hasOperands ? operands.test(word.rest) : place !== undefined && word.rest === '';
    if (!isMeantAsTarget) return [own];
    const mends = names.pathsTo(word.text).map((text) => ({ text }));
    throw cursor.fault('otherTarget', word, { target: names.places.describe(own) }, mends);
  }

  /** For a comment on a function: the places that the tag names, or else that of the `@param` which it follows. */
  ofFunction(): Place[] {
    const { cursor, names } = this;
    const named = this.#startsWithBound() ? [] : this.#takeNamed();
    if (named[0]) {
      this.#refuseDescriptionAsTarget(named[0]);
      return named.map(({ place }) => place);
    }
    const implied = this.#impliedPlace();
    const word = this.#peekWord();
    if (word && !names.placeNamed(word.text) && (!implied || this.#isMeantAsTarget(word)))
      throw names.unknownParameter(cursor, word, this.#definition.kinds);
    if (implied) return [implied];
    // `@range width - 1..300`, with a dash as in `@param`.
    const dashed = cursor.peek(/[\w.]+ - (?=\S+\.\.)/y);
    if (!dashed) throw names.missingTarget(cursor, this.#definition.kinds);
    throw cursor.fault('malformedRange', cursor.restOfLine(), {}, [{ ...dashed, text: dashed.text.slice(0, -2) }]);
  }

  get #hasOperands(): boolean {
    return this.#definition.operands !== undefined;
  }

  #takeNamed(): Target[] {
    const targets = takeNamedTargets(this.cursor, this.names, this.#hasOperands);
    if (targets.length > 0 && this.#hasOperands) this.cursor.take(this.name === 'pattern' ? /:(?=\s)/y : LINKING);
    return targets;
  }

  #peekWord(): Word | undefined {
    const { cursor } = this;
    // In backticks, a name is also a string. It is a target only if operands follow.
    const fenced = cursor.peek(/`[\w$.]+`(?=[ \t]+[^\s,|])/y)?.text.slice(1, -1);
    const isTarget = fenced !== undefined && this.names.placeNamed(fenced) !== undefined;
    if (!isTarget && peekTerm(cursor)?.constant) return undefined;
    return cursor.lookAhead(() => {
      const name = takeName(cursor);
      return name && { ...name, rest: cursor.peek(/.*/y)?.text.trimEnd() ?? '' };
    });
  }

  /** In `@param items - All. @length count` and in `@range low .. high`, the first name is a bound. */
  #startsWithBound(): boolean {
    const { cursor, tag } = this;
    if (!this.#hasOperands || !followsParameter(tag)) return false;
    return cursor.lookAhead(
      () =>
        !!takeName(cursor) && !!(cursor.peek(/[ \t]+\.\.\s/y) ?? (tag.isMidLine && cursor.peek(NO_OPERANDS_FOLLOW))),
    );
  }

  /** In `@param step - @positive count is divided by it`, `count` may be a target or only start the description. */
  #refuseDescriptionAsTarget({ place, piece }: Target): void {
    const { cursor } = this;
    const mayBeProse = this.tag.isMidLine && !this.#hasOperands && cursor.peek(/[ \t]+\p{L}/uy);
    const implied = mayBeProse ? this.#impliedPlace() : undefined;
    if (!implied || keyOfPlace(implied) === keyOfPlace(place)) return;
    const description = cursor.slice(piece.start, cursor.restOfLine().end);
    cursor.position = this.tag.body.start;
    throw ambiguousProse(cursor, description);
  }

  /** The place of the `@param` or `@returns` that the tag follows. */
  #impliedPlace(): Place | undefined {
    const { after } = this.tag;
    if (/^@returns?$/.test(after?.name.text ?? '')) return RESULT;
    const name = after && parameterNamedBy(after);
    if (!name) return undefined;
    const place = this.names.placeNamed(name.text);
    if (!place) throw this.names.unknownParameter(this.cursor, name, this.#definition.kinds);
    this.names.requirePath(this.cursor, place, name);
    return place;
  }

  /** Whether a word that names no place was meant to, though the tag has a place without it. */
  #isMeantAsTarget({ text, rest }: Word): boolean {
    if (this.#hasOperands) return (this.name === 'pattern' ? PATTERN_FOLLOWS : OPERANDS_FOLLOW).test(rest);
    if (this.tag.isMidLine || /^\p{Lu}/u.test(text)) return false;
    return this.names.isSlip(text) || /^(?:$|,| -|\s+(?:must|should|cannot)\b)/.test(rest);
  }
}
