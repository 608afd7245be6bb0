/** Names that are not a contract's, but were probably meant as one. */
import { editDistance } from '../../contracts/spelling.js';
import { normalise, TAG_NAMES, tagNamed, type TagName } from '../../contracts/tags.js';
import { memoizeText } from '../../program/memo.js';

/** Names that people bring from other languages, and slips that are too short to be told by their distance. */
const SYNONYMS = new Map<string, TagName>([
  ['inrange', 'range'],
  ['intrange', 'range'],
  ['floatrange', 'range'],
  ['len', 'length'],
  ['nonneg', 'nonnegative'],
  ['divisibleby', 'multipleOf'],
  ['precondition', 'pre'],
  ['postcondition', 'post'],
  ['psot', 'post'],
  ['mustuse', 'nodiscard'],
]);

/** The contract tag that a name is one slip away from. */
export function misspeltTag(spelling: string): TagName | undefined {
  const word = normalise(spelling).trim();
  const isSlipFor = (name: TagName): boolean =>
    name.length > 4 &&
    Math.abs(name.length - word.length) < 3 &&
    editDistance(word, normalise(name)) <= (name.length > 9 ? 2 : 1);
  return tagNamed(word) ?? SYNONYMS.get(word) ?? TAG_NAMES.find(isSlipFor);
}

/** The words that the name of a tag goes on from, as in `nonzero` and `oneOf`. */
export function isFirstWordOfTag(spelling: string): boolean {
  return /^(?:no|non|not|none|one|multiples?|in|must|divisible)$/i.test(spelling);
}

/** Whether a tag's name, without its `@`, is a contract's or one slip away from it. */
export const looksLikeContractTag = memoizeText(
  (spelling) => misspeltTag(spelling) !== undefined || isFirstWordOfTag(spelling),
);
