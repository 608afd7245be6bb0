import ts from 'typescript';
import { byNearness, slipFor } from '../contracts/spelling.js';
import { NAME, type Cursor, type Piece } from '../contracts/syntax/cursor.js';
import { isKnown, peekTerm } from '../contracts/syntax/terms.js';
import { listed } from '../contracts/wording.js';
import type { Fault } from '../contracts/faults.js';
import type { Places } from './places.js';
import { ELEMENT, type Place } from './reading.js';
import { parameterNamedBy, type ScannedTag } from './scan.js';
import { nameOfSubject } from './subjects.js';

const PATH = String.raw`${NAME}(?:(?:\[\])?\.${NAME})*`;
/** A name that is not the start of a bound such as `lo..hi` or `n - 1..`. */
const TARGET = new RegExp(
  String.raw`${PATH}(?=$|[\s,:;([)]|\.(?:\s|$))(?![ \t]*(?:[-+] \d+[ \t]*)?\.\.(?![\w.-]))(?![ \t]+[-+] \d+\.\.)`,
  'uy',
);
const RESULT: Place = { root: 'result', path: [] };
const SELF: Place = { root: 'self', path: [] };

/** Finds out which places the tags of one comment speak of. */
export class TagTargets {
  readonly #places: Places;
  readonly #names: Map<string, Place>;
  /** The place that the comment stands on, for one that is not on a function. */
  readonly #own: Place | undefined;

  constructor(places: Places, tags: readonly ScannedTag[], parameter: Place | undefined) {
    this.#places = places;
    const { subject, signature } = places;
    this.#own = parameter ?? (subject.kind === 'value' && !signature ? SELF : undefined);
    this.#names = new Map([...places.parameters].filter(([, place]) => !parameter || place === parameter));
    if (parameter) return;
    // A destructured parameter has no name but the one that its `@param` gives it.
    const documented = tags.map(parameterNamedBy).filter((name) => name !== undefined && !name.includes('.'));
    documented.forEach((name = '', root) => {
      if (!this.#names.has(name) && signature?.parameters[root]?.name.startsWith('__'))
        this.#names.set(name, { root, path: [] });
    });
    const ownName = this.#own && nameOfSubject(subject);
    if (ownName) this.#names.set(ownName, SELF);
    const result = signature ? RESULT : ts.isGetAccessor(subject.declaration) ? SELF : undefined;
    for (const name of ['return', 'returns', 'result'])
      if (result && !this.#names.has(name)) this.#names.set(name, result);
  }

  placeNamed(text: string): Place | undefined {
    const [first = '', ...steps] = text.replaceAll('[]', '.[]').split('.');
    const base = this.#names.get(first);
    return base && { root: base.root, path: [...base.path, ...steps.map((step) => (step === '[]' ? ELEMENT : step))] };
  }

  /** How a condition would spell a place. */
  nameOf({ root, path }: Place): string | undefined {
    if (path.includes(ELEMENT)) return undefined;
    const isPrefix = (base: Place): boolean => base.root === root && base.path.every((step, at) => step === path[at]);
    const [name, base] = [...this.#names].findLast(([, place]) => isPrefix(place)) ?? [];
    return base && [name, ...path.slice(base.path.length)].join('.');
  }

  get #choices(): string[] {
    return [...this.#names.keys()].filter(
      (name) => this.#places.parameters.has(name) || !['returns', 'result'].includes(name),
    );
  }

  unknownParameter(cursor: Cursor, word: Piece): Fault {
    const [root = ''] = word.text.split('.');
    const piece = cursor.slice(word.start, word.start + root.length);
    const mends = byNearness(
      root,
      this.#choices.filter((name) => name !== 'return' || slipFor(root, [name])),
    ).slice(0, 2);
    return cursor.fault(
      'unknownParameter',
      piece,
      { choices: this.#quoted('and') },
      mends.map(({ candidate }) => ({ text: candidate })),
    );
  }

  #quoted(conjunction: 'and' | 'or'): string {
    return listed(
      this.#choices.map((name) => `'${name}'`),
      conjunction,
    );
  }

  requirePath(cursor: Cursor, place: Place, piece: Piece): void {
    const types = this.#places.typesAt(place);
    if (!('missing' in types)) return;
    const at = piece.text.lastIndexOf(`.${types.missing}`);
    const step = at === -1 ? piece : cursor.slice(piece.start + at + 1, piece.start + at + 1 + types.missing.length);
    const meant = at === -1 ? undefined : slipFor(types.missing, types.choices);
    throw cursor.fault(
      'unknownProperty',
      step,
      { found: types.missing, owner: piece.text.slice(0, Math.max(at, 0)) || piece.text },
      meant ? [{ text: meant }] : [],
    );
  }

  /** The targets that a tag names, leaving the cursor after them. */
  takeNamed(cursor: Cursor, hasOperands: boolean): { place: Place; piece: Piece }[] {
    const targets: { place: Place; piece: Piece }[] = [];
    const separator = hasOperands ? /\s*,\s*/y : /\s*,\s*(?:and\s+)?|[ \t]+(?:and[ \t]+)?/y;
    for (let end = cursor.position, gap = ''; ; end = cursor.position, gap = cursor.take(separator)?.text ?? '') {
      const piece = targets.length === 0 || gap ? cursor.take(TARGET) : undefined;
      const place = piece && this.placeNamed(piece.text);
      const isLast = /^[.,;]?$|^(?:,|and\b|--?\s)/.test(cursor.restOfLine().text);
      if (place && (targets.length === 0 || gap.includes(',') || isLast)) {
        this.requirePath(cursor, place, piece);
        targets.push({ place, piece });
        continue;
      }
      const isMeantAsTarget =
        piece && !place && gap.includes(',') && (hasOperands || isLast || slipFor(piece.text, this.#choices));
      cursor.position = piece?.start ?? end;
      if (isMeantAsTarget && !isKnown(peekTerm(cursor, /(?:)/y))) throw this.unknownParameter(cursor, piece);
      cursor.position = end;
      return targets;
    }
  }

  /** The place of the `@param` or `@returns` that a tag follows. */
  #placeAfter(cursor: Cursor, { after }: ScannedTag): Place | undefined {
    if (!after || this.#own) return undefined;
    if (/^@returns?$/.test(after.name.text)) return RESULT;
    const name = parameterNamedBy(after);
    if (name === undefined) return undefined;
    const start = after.body.start + after.body.text.indexOf(name, /^\s*\{.*?\} /.exec(after.body.text)?.[0].length);
    const piece = { text: name, start, end: start + name.length };
    const place = this.placeNamed(name);
    if (!place)
      throw cursor.fault(
        'unknownParameter',
        piece,
        { choices: this.#quoted('and') },
        [slipFor(name, this.#choices)].flatMap((text) => (text ? [{ text }] : [])),
      );
    if ('missing' in this.#places.typesAt(place))
      throw cursor.fault('unknownProperty', piece, {
        found: name.replace(/.*\./, ''),
        owner: name.replace(/\.[^.]*$/, ''),
      });
    return place;
  }

  /** Whether the word at the cursor was meant as a target, though it names none. */
  #isMistakenTarget(cursor: Cursor, tag: ScannedTag, word: Piece, hasOperands: boolean): boolean {
    if (isKnown(peekTerm(cursor, /(?:)/y))) return false;
    const rest = cursor.restOfLine().text.slice(word.text.length);
    if (hasOperands)
      return (
        /^(?:\s*,\s*\S+)*\s+(?:[-+.\d[("'/^]|\S+\.\.|\p{Lu}\S*$)/u.test(rest) && !/^\s+(?:\.\.\s|[-+]\s)/.test(rest)
      );
    return (
      !tag.isMidLine &&
      (/^(?:$|,)/.test(rest)
        ? /^\P{Lu}/u.test(word.text)
        : slipFor(word.text, this.#choices) !== undefined && word.text.length > 3)
    );
  }

  /** The targets of a tag that speaks of one value: those it names, or else the one that its position implies. */
  take(cursor: Cursor, tag: ScannedTag, hasOperands: boolean): Place[] {
    const start = cursor.position;
    const named = this.takeNamed(cursor, hasOperands);
    const implied = (): Place | undefined => this.#own ?? this.#placeAfter(cursor, tag);
    // In `@param items - All. @length count`, the name is a bound.
    const isBound =
      hasOperands && named.length > 0 && cursor.peek(/\s*$|[ \t]+[-+] \d+\s*$/y) && tag.isMidLine && implied();
    if (named.length > 0 && !isBound) {
      if (hasOperands) cursor.take(/[ \t]*[,:](?=\s)/y);
      return named.map(({ place }) => place);
    }
    cursor.position = start;
    const word = cursor.peek(TARGET);
    const place = implied();
    if (
      word &&
      !isBound &&
      !this.#own &&
      (place ? this.#isMistakenTarget(cursor, tag, word, hasOperands) : !isKnown(peekTerm(cursor, /(?:)/y)))
    ) {
      throw this.unknownParameter(cursor, word);
    }
    if (place) return [place];
    const mends = this.#choices
      .slice(0, 3)
      .map((name) => ({ start: tag.name.end, end: tag.name.end, text: ` ${name}` }));
    throw cursor.fault('missingTarget', tag.name, { choices: this.#quoted('or') }, mends);
  }
}
