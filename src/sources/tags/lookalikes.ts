/** Tags that look like contracts and may not be: slips, other tools' uses of the same names, and mentions in prose. */
import { editDistance } from '../../contracts/spelling.js';
import { isValueTag, normalise, TAG_NAMES, tagNamed, VALUE_TAGS, type TagName } from '../../contracts/tags.js';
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
  // A route, or the decorator for one.
  post: /^$|^\(\)|^\(?['"]?\/(?!.*\.test\()/,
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

/** The words that the name of a tag goes on from, as in `nonzero` and `oneOf`. */
export function isFirstWordOfTag(spelling: string): boolean {
  return /^(?:no|non|none|one|multiple)$/i.test(spelling);
}

/** `@non zero` as a tag whose name is both words. Undefined if they make no contract's name. */
export function rejoined(tag: ScannedTag): { tag: ScannedTag; name: TagName } | undefined {
  const { name: first, body } = tag;
  const second = /^ [a-z]+\b/i.exec(body.text)?.[0];
  const name = second && isFirstWordOfTag(first.text.slice(1)) && tagNamed(first.text.slice(1) + second.trim());
  if (!name) return undefined;
  const end = first.end + second.length;
  const rest = { ...body, text: body.text.slice(second.length), start: end };
  return { tag: { ...tag, name: { ...first, text: first.text + second, end }, body: rest }, name };
}

export function isAnotherToolsUse(name: TagName, { body }: ScannedTag): boolean {
  // `@range/core` is a package, and `@integer/positive` a contract that needs mending.
  const afterSlash = name === 'pattern' ? undefined : /^\/([a-z]\w*)/.exec(body.text)?.[1];
  const isPackage = afterSlash !== undefined && !tagNamed(afterSlash);
  return isPackage || (FOREIGN_BODIES[name]?.test(body.text.trim()) ?? false);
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

/** Whether a tag that cannot be read is only a word of its sentence: "use the @range tag", or a parameter's name. */
export function mayBeMention(tag: ScannedTag, namesParameter: boolean): boolean {
  if (goesOnLikeContract(tag)) return false;
  if (/^\s+instead\b/.test(tag.body.text) || (namesParameter && (tag.isMidSentence || tag.body.text.startsWith(':'))))
    return true;
  if (!tag.isMidSentence) return false;
  const isProse = /^(?:\s+\p{Ll}+){2}|^\s+(?:tags?|and|or)\b|^(?:\s+\p{Ll}+)?[.;)]|^,/u.test(tag.body.text);
  return isProse || (!followsParameter(tag) && tag.after !== undefined && tag.body.text.trim() === '');
}
