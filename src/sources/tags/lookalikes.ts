/** Tags that look like contracts and may not be: slips, other tools' uses of the same names, and mentions in prose. */
import { isValueTag, tagNamed, VALUE_TAGS, type TagName } from '../../contracts/tags.js';
import type { Fault } from '../../contracts/faults.js';
import { isFirstWordOfTag, misspeltTag } from './names.js';
import { followsParameter, type ScannedTag } from './scan.js';

export { misspeltTag };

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

/** Before a tag, words that deny it, make it one case among others, or point to it. */
const DENIAL =
  /\b(?:(?<!or )not|never|unlike|without|than|instead of|if|when|whether|unless|may|might|can|could|usually|typically|often|see|like)\s+(?:(?:be|an?|the|it is|it's)\s+)?$/i;
const NAMED_AS_TAG = /^\s+(?:tag|annotation|decorator)s?\b/;

/** The faults that only text which was meant as a contract has. */
const FAULTS_OF_DETAIL = new Set<Fault['reason']>(['hedged', 'reversedRange', 'chainedComparison']);

/** `@non zero` as a tag whose name is both words. Undefined if they make no contract's name. */
export function rejoined(tag: ScannedTag): { tag: ScannedTag; name: TagName } | undefined {
  const { name: first, body } = tag;
  const [second, word = ''] = /^(?:[ \t]*[-–\u00ad\u200b][ \t]*|\s+)([a-z]+)\b/i.exec(body.text) ?? [];
  const name = second && isFirstWordOfTag(first.text.slice(1)) && misspeltTag(first.text.slice(1) + word);
  // `@one off` is no slip for `@oneOf`.
  if (
    !name ||
    (word.length < 4 &&
      word.toLowerCase() !== 'of' &&
      word.toLowerCase() !== 'by' &&
      name !== 'nodiscard' &&
      name !== 'nonnegative')
  )
    return undefined;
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
export function isDenied(name: TagName, { before, body, isMidSentence }: ScannedTag): boolean {
  if (!isMidSentence || (isValueTag(name) && VALUE_TAGS[name].operands)) return false;
  return DENIAL.test(before) || NAMED_AS_TAG.test(body.text);
}

/** Whether a tag that is misspelt, and has a second fault, is still surely meant as this contract. */
export function isMeantDespite({ reason, mends }: Fault, name: TagName, tag: ScannedTag): boolean {
  if (FAULTS_OF_DETAIL.has(reason) || /\d\s*\.\./.test(tag.name.text + tag.body.text)) return true;
  if (reason === 'malformedRange') return mends.length > 0 && name === 'range' && !/s$/i.test(tag.name.text);
  return reason === 'missingTarget' && /^(?:non|positive)/.test(name) && !tag.isMidLine && tag.body.text.trim() === '';
}

/** `@pattern Factory Method`. */
export function namesDesignPattern(tag: ScannedTag): boolean {
  return !(tag.isMidLine && followsParameter(tag)) && /^\s*\p{Lu}\p{Ll}[\p{L} -]*(?:[,.:(\r\n]|$)/u.test(tag.body.text);
}

/** Whether the text after a tag holds a range, a number or a string, within its first two words. */
export function goesOnLikeContract({ body }: ScannedTag): boolean {
  return /^(?!["'](?:[\s.,;)]|$))[ \t]*(?:\S+[ \t]+)?(?:[[(]?-?\d|["']|\S*\w\.\.|\.\.\w)/.test(body.text);
}

/** Whether a tag that cannot be read is only a word of its sentence: "use the @range tag", or a parameter's name. */
export function mayBeMention(tag: ScannedTag, namesParameter: boolean): boolean {
  if (goesOnLikeContract(tag)) return false;
  if (/^\s+instead\b/.test(tag.body.text) || (namesParameter && (tag.isMidSentence || tag.body.text.startsWith(':'))))
    return true;
  if (!tag.isMidSentence) return false;
  const isProse = /^(?:\s+\p{Ll}+){2}|^\s+(?:tags?|and|or)\b|^(?:\s+\p{Ll}+)?[.;)]|^[,"”]/u.test(tag.body.text);
  return isProse || (!followsParameter(tag) && tag.after !== undefined && tag.body.text.trim() === '');
}
