// Compilers differ on whether a decorated class's name, within its body, means the class or its replacement, and on
// which of the two holds the static `#private` members. Nothing but the compiled text tells.

import type { Mode } from './modes.js';
import { tokenize } from './tokens.js';

/** How the code of a class refers to the class. */
export interface SelfUse {
  /** Its body names the class as it was before any decorator replaced it. */
  readonly namesOriginal: boolean;
  /** Once it was replaced, it would look for a static `#private` member on the one of the two that lacks it. */
  readonly refusesStandIn: boolean;
  /** Whether a static method, given as its text, looks on `this` for a member that only the original has. */
  readonly needsOriginal: (source: string) => boolean;
}

/** What esbuild calls in place of `receiver.#member`. */
const privateHelper = /^__private(?:Get|Set|Wrapper|Method)\d*$/;

/** What it passes them for a static method or accessor, whose body it moves out of sight. */
const staticBrand = /^_\w+_static\d*$/;

/** Reads the text of a class, and that of the functions in its static fields, which a compiler may have moved out. */
export function readSelfUse(source: string, statics: readonly string[], name: string, mode: Mode): SelfUse {
  const tokens = tokenize(source);
  const words = [...tokens.map(({ text }) => text), ...statics.flatMap(wordsOf)];
  const privates = new Set(
    tokens.flatMap(({ text, depth }, at) => (text === 'static' && depth === 1 ? privateNameAt(words, at + 1) : [])),
  );
  const ownName = words[0] === 'class' && !['{', 'extends'].includes(words[1] ?? '') ? words[1] : undefined;
  const isClass = (word: string): boolean =>
    word === ownName || word === 'constructor' || stemOf(word) === stemOf(name);
  const lowered = loweredReceivers(words);
  return {
    namesOriginal: ownName !== undefined && words.includes(ownName, 2),
    refusesStandIn:
      nativeReceivers(words, privates).some((word) => word !== 'this' && word !== ownName) ||
      lowered.some((word) => isClass(word) && (mode === 'legacy' || word !== 'constructor')) ||
      (lowered.length > 0 && words.some((word) => staticBrand.test(word))),
    needsOriginal(member) {
      const text = wordsOf(member);
      // Standard decorators run before compiled-down fields are added, so there the replacement has them.
      return [...nativeReceivers(text, privates), ...(mode === 'legacy' ? loweredReceivers(text) : [])].includes(
        'this',
      );
    },
  };
}

function wordsOf(source: string): string[] {
  return tokenize(source).map(({ text }) => text);
}

/** A compiler puts `_` before a name, and a bundler numbers one that is taken. */
function stemOf(name: string): string {
  return name.replace(/^_|\d+$/g, '');
}

/** The `#name` of a member whose head starts here, if it has one. */
function privateNameAt(words: readonly string[], at: number): string[] {
  const word = words.slice(at, at + 3).find((each) => !['async', 'get', 'set', 'accessor', '*'].includes(each));
  return word?.startsWith('#') ? [word] : [];
}

/** The word before each `.#name`. */
function nativeReceivers(words: readonly string[], names: ReadonlySet<string>): string[] {
  return words.flatMap((word, at) =>
    names.has(word) && words[at - 1] === '.' ? (words[words[at - 2] === '?' ? at - 3 : at - 2] ?? []) : [],
  );
}

/** The last word of the first argument of each helper. */
function loweredReceivers(words: readonly string[]): string[] {
  return words.flatMap((word, at) => (privateHelper.test(word) ? (words[words.indexOf(',', at) - 1] ?? []) : []));
}
