import ts from 'typescript';
import type { Fault, Mend } from '../../contracts/faults.js';
import { byNearness, slipFor } from '../../contracts/spelling.js';
import type { Cursor, Piece } from '../../contracts/syntax/cursor.js';
import { listed } from '../../contracts/wording.js';
import type { Kind } from '../../values/index.js';
import type { Places } from '../places.js';
import { ELEMENT, RESULT, SELF, type Place } from '../reading.js';
import { parameterNamedBy, type ScannedTag } from './scan.js';
import { nameOfSubject } from '../subjects.js';

const RESULT_NAMES = ['return', 'returns', 'result'];
/** What people call a destructured parameter. */
const OPTIONS_NAME = /^(?:options|opts|props|params|config|args)$/;
const MOST_MENDS = 3;

/** The names by which the tags of one comment can refer to places. */
export class TargetNames {
  readonly #names: Map<string, Place>;

  constructor(
    readonly places: Places,
    tags: readonly ScannedTag[],
  ) {
    const { subject, signature } = places;
    this.#names = new Map(places.parameters);
    this.#nameDestructured(tags);
    const ownName = signature ? undefined : nameOfSubject(subject);
    if (ownName) this.#names.set(ownName, SELF);
    const result = signature ? RESULT : ts.isGetAccessor(subject.declaration) ? SELF : undefined;
    for (const name of RESULT_NAMES) if (result && !this.#names.has(name)) this.#names.set(name, result);
  }

  /** A destructured parameter has no name but the one that its `@param` gives it. */
  #nameDestructured(tags: readonly ScannedTag[]): void {
    const { unnamed } = this.places;
    const documented = [...new Set(tags.flatMap((tag) => parameterNamedBy(tag)?.text.split(/[.[]/, 1) ?? []))];
    const unknown = documented.filter((name) => !this.#names.has(name));
    for (const [at, name] of unknown.entries()) {
      const root = unknown.length === unnamed.length ? unnamed[at] : documented.indexOf(name);
      if (root !== undefined && unnamed.includes(root)) this.#names.set(name, { root, path: [] });
    }
  }

  placeNamed(text: string): Place | undefined {
    const [first = '', ...steps] = text.replaceAll('?.', '.').replaceAll('[]', '.[]').split('.');
    const [only, another] = this.places.unnamed;
    const isOptions = only !== undefined && another === undefined && steps.length > 0 && OPTIONS_NAME.test(first);
    const base = this.#names.get(first) ?? (isOptions ? { root: only, path: [] } : undefined);
    return base && { root: base.root, path: [...base.path, ...steps.map((step) => (step === '[]' ? ELEMENT : step))] };
  }

  /** How a condition would spell a place. */
  nameOf({ root, path }: Place): string | undefined {
    if (path.includes(ELEMENT)) return undefined;
    const isPrefix = (base: Place): boolean => base.root === root && base.path.every((step, at) => step === path[at]);
    const [name, base] = [...this.#names].findLast(([, place]) => isPrefix(place)) ?? [];
    return base && [name, ...path.slice(base.path.length)].join('.');
  }

  /** The names worth offering. A condition cannot name `return`. */
  choices(isInCondition = false): string[] {
    const offersResult = !isInCondition && this.places.hasResult;
    return [...this.#names]
      .filter(([name, place]) => place !== RESULT || (name === 'return' && offersResult))
      .map(([name]) => name);
  }

  /** Whether a word is one slip away from a choice. Short words are too often so by chance. */
  isSlip(word: string): boolean {
    return word.length > 3 && slipFor(word, this.choices()) !== undefined;
  }

  /** The choices whose type suits a tag, or all if none does. */
  #fitting(kinds: readonly Kind[] | undefined): string[] {
    const all = this.choices(!kinds);
    const fitting = all.filter((name) => kinds && this.places.mayHold(this.#names.get(name) ?? SELF, kinds));
    return fitting.length > 0 ? fitting : all;
  }

  #choicesText(isInCondition: boolean): string {
    const quoted = this.choices(isInCondition).map((name) => `'${name}'`);
    if (quoted.length === 0) return 'This function has no parameters.';
    return `The ${quoted.length > 1 ? 'choices are' : 'only choice is'} ${listed(quoted, 'and')}.`;
  }

  /** `options.retries` for `retries`. */
  pathsTo(property: string): string[] {
    return this.choices()
      .map((name) => `${name}.${property}`)
      .filter((text) => {
        const place = this.placeNamed(text);
        return place && this.places.declares(place);
      });
  }

  /** `kinds` are those that the tag speaks of. A condition has none. */
  unknownParameter(cursor: Cursor, word: Piece, kinds?: readonly Kind[]): Fault {
    const [root = ''] = word.text.split(/[.[?]/, 1);
    const slip = slipFor(root, this.choices(!kinds));
    const nearest = byNearness(root, this.#fitting(kinds)).map(({ candidate }) => candidate);
    const likely = slip ? [slip] : this.pathsTo(root);
    const mends = (likely.length > 0 ? likely : nearest).slice(0, MOST_MENDS).map((text) => ({ text }));
    const piece = { text: root, start: word.start, end: word.start + root.length };
    return cursor.fault('unknownParameter', piece, { choices: this.#choicesText(!kinds) }, mends);
  }

  missingTarget(cursor: Cursor, kinds: readonly Kind[]): Fault {
    const { end } = cursor.tag;
    const mends = this.#fitting(kinds).map((name): Mend => ({ start: end, end, text: ` ${name}` }));
    return cursor.fault('missingTarget', cursor.tag, { choices: this.#choicesText(false) }, mends.slice(0, MOST_MENDS));
  }

  /** Throws a fault if the types say that a property on the path, which `piece` spells, does not exist. */
  requirePath(cursor: Cursor, place: Place, piece: Piece): void {
    const gap = this.places.gapIn(place);
    if (!gap) return;
    const { step: found, choices, isInElements } = gap;
    const dot = piece.text.lastIndexOf(`.${found}`);
    if (dot === -1) throw cursor.fault('unknownProperty', piece, { found, owner: piece.text });
    const start = piece.start + dot + 1;
    const meant = slipFor(found, choices);
    const mends = isInElements ? [{ start: start - 1, text: `[].${found}` }] : meant ? [{ text: meant }] : [];
    const step = { text: found, start, end: start + found.length };
    throw cursor.fault('unknownProperty', step, { owner: piece.text.slice(0, dot) }, mends);
  }
}
