/** Tags that look like contracts and may not be: slips, other tools' uses of the same names, and mentions in prose. */
import { editDistance } from '../contracts/spelling.js';
import { isValueTag, normalise, TAG_NAMES, VALUE_TAGS, type TagName } from '../contracts/tags.js';
import { followsParameter, type ScannedTag } from './scan.js';

/** Names that people bring from other languages. */
const SYNONYMS = new Map<string, TagName>([
  ['inrange', 'range'],
  ['intrange', 'range'],
  ['floatrange', 'range'],
  ['nonneg', 'nonnegative'],
  ['precondition', 'pre'],
  ['postcondition', 'post'],
  ['mustuse', 'nodiscard'],
]);

/** The bodies with which other tools use our names. */
const FOREIGN_BODIES: Partial<Record<TagName, RegExp>> = {
  // Protobuf's marker.
  oneOf: /^$/,
  // The flags of a test's process.
  flags: /^:?\s*--\w/,
  // A route.
  post: /^$|^\(?['"]?\/(?!.*\.test\()/,
  // RDF's `xsd:integer`, or a URL.
  range: /^<?[a-z]+:[a-z/]/i,
};

/** A JSDoc type, as in `@range {double}`. */
export const TYPE_IN_BRACES = /\s*\{(?![\d"'@-]|[^{}]*(?:\w\.\.|\s[<>=!]=*\s))[^{}]*\}/y;

const DENIAL = /\b(?:(?<!or )not|never|unlike|without|than|instead of)\s+(?:(?:be|an?|the)\s+)?$/i;

/** The contract tag that a name is one slip away from. */
export function misspeltTag(spelling: string): TagName | undefined {
  const word = normalise(spelling);
  const isSlipFor = (name: TagName): boolean =>
    name.length > 4 &&
    Math.abs(name.length - word.length) < 3 &&
    editDistance(word, normalise(name)) <= (name.length > 9 ? 2 : 1);
  return SYNONYMS.get(word) ?? TAG_NAMES.find(isSlipFor);
}

export function isAnotherToolsUse(name: TagName, { body }: ScannedTag): boolean {
  return FOREIGN_BODIES[name]?.test(body.text.trim()) ?? false;
}

/** "Unlike @positive" names a tag, and does not apply it. One that takes operands shows this by having none. */
export function isDenied(name: TagName, { before, isMidSentence }: ScannedTag): boolean {
  return isMidSentence && !(isValueTag(name) && VALUE_TAGS[name].operands) && DENIAL.test(before);
}

/** `@pattern Factory Method`. */
export function namesDesignPattern(tag: ScannedTag): boolean {
  return !(tag.isMidLine && followsParameter(tag)) && /^\s*\p{Lu}\p{Ll}[\p{L} -]*(?:[,.:(\r\n]|$)/u.test(tag.body.text);
}

/** Whether the text after a tag holds a range, a number or a string, within its first two words. */
export function goesOnLikeContract({ body }: ScannedTag): boolean {
  return /^[ \t]*(?:\S+[ \t]+)?(?:[[(]?-?\d|["']|\S*\w\.\.|\.\.\w)/.test(body.text);
}

/** Whether a tag that cannot be read is only a word of its sentence, as in "use the @range tag". */
export function mayBeMention(tag: ScannedTag): boolean {
  if (!tag.isMidSentence || goesOnLikeContract(tag)) return false;
  const isProse = /^(?:\s+\p{Ll}+){2}|^\s+(?:tags?|and|or)\b|^(?:\s+\p{Ll}+)?[.;)]|^,/u.test(tag.body.text);
  return isProse || (!followsParameter(tag) && tag.after !== undefined && tag.body.text.trim() === '');
}
