/** Finds the tags of a comment. TypeScript's own parser splits a tag at an `@` within quotes, and drops some others. */
import { NAME, QUOTED, REGEXP, type Piece } from '../../contracts/syntax/cursor.js';
import { tagNamed, type TagName } from '../../contracts/tags.js';
import { withPlainOperands, withPlainTags } from './markup.js';
import { looksLikeContractTag } from './names.js';

/** One `@name` in a comment, of any tool, with the text that follows it. */
export interface ScannedTag {
  /** With its `@`. A dotted name, such as `@items.minimum`, is whole. */
  readonly name: Piece;
  /** Up to the next tag. The comment's margins are blanked, so that positions stay true. */
  readonly body: Piece;
  /** The text before it on its line. */
  readonly before: string;
  /** It stands after other text on its line. */
  readonly isMidLine: boolean;
  /** It stands in the middle of a sentence, and so may be only a mention. */
  readonly isMidSentence: boolean;
  /** The last tag before it that is not a contract, such as `@param`. */
  readonly after: ScannedTag | undefined;
  /** The positions of the Markdown marks that were blanked in the body. */
  readonly marks: readonly number[];
}

/** A link is part of the text around it. */
const TAG = /@(?!link)[a-z][\w-]*(?:\.[a-z]\w*)*/iy;
/** `@ range` is a slip where it starts a line. */
const SPACED_TAG = /@ [a-z][\w-]*/iy;
const ANY_TAG = new RegExp(`${TAG.source}|${SPACED_TAG.source}`, 'gi');
/** What may stand just before a contract tag, in place of a space. Some scripts have no spaces. */
const GLUE = /[[,.;:@>—–•。，、；：（\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;
const CODE = /<(pre|code)>[^]{0,2000}?<\/\1>|```[^]*?```|``.*?``|`[^`\n]*(?:\n[^`\n@]*)?`/y;
const OPERAND = new RegExp(String.raw`(?<=[\s,|[(])(?:${QUOTED}|(?!/ )${REGEXP}(?![^\s.,;}]))|\\.`, 'y');
const PARAMETER = new RegExp(String.raw`\s*\[?\s*(?:\.\.\.)?(${NAME}(?:(?:\[\])?\.${NAME})*)`, 'uy');
/** A no-break space or one of its kin, or else a literal, in which one is meant. */
const ODD_SPACE = new RegExp(String.raw`(?<=[\s,|[(])(?:${QUOTED}|${REGEXP})|[^\S\r\n\t ]`, 'g');
/** The tags whose strings and patterns may hold an `@`. */
const WITH_LITERALS = new Set<TagName | undefined>(['oneOf', 'noneOf', 'pattern', 'pre', 'post']);
const LONGEST_LOOK_BACK = 200;

/** The comment with spaces in place of its delimiters and of the stars that start its lines. */
function blankMargins(text: string): string {
  const blank = (margin: string): string => ' '.repeat(margin.length);
  return text
    .replace(/\*+\/$/, blank)
    .replace(/^\/(?:\*+|\/+)/, blank)
    .replace(/(?<=[\r\n])[^\S\r\n]*(?:\*+(?=\s|$)|\*(?=@))|^[^\S\r\n]*\*+(?=\s|$)/g, blank)
    .replace(/\r(?!\n)|[\u2028\u2029]/g, '\n')
    .replace(ODD_SPACE, (found) => (found.length === 1 ? ' ' : found));
}

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** The end of the braces that open at `at`, or of the text. */
function closingBrace(text: string, at: number): number {
  for (let depth = 0, end = at; end < text.length; end += matchAt(OPERAND, text, end)?.length ?? 1) {
    if (text[end] === '{') depth++;
    else if (text[end] === '}' && --depth === 0) return end;
  }
  return text.length;
}

/** What the scanner is in the midst of. */
interface Surroundings {
  /** The last tag that was not inline. */
  block: string;
  /** The contract tag whose operands these may be. */
  contract: TagName | undefined;
  isLineBlank: boolean;
}

function startsTag(text: string, at: number, name: string, { block, contract, isLineBlank }: Surroundings): boolean {
  const [before, after] = [text.charAt(at - 1), text.charAt(at + name.length)];
  // Within an example, only a line that starts with a tag, and not with a decorator, ends the code.
  if (block === '@example') return isLineBlank && after !== '(';
  if (isLineBlank) return true;
  if (tagNamed(name.slice(1)))
    return (
      /[\s{(]/.test(before) || (contract !== 'pattern' && (GLUE.test(before) || /\s-$/.test(text.slice(at - 2, at))))
    );
  // A pattern with no slashes may hold an `@` of its own.
  const isInPattern = contract === 'pattern' || block.endsWith('.pattern');
  return isInPattern ? /\s/.test(before) && /^\s?$/.test(after) : /[\s{(]/.test(before);
}

function nameAt(text: string, at: number, startsLine = true): string | undefined {
  const spaced = startsLine ? matchAt(SPACED_TAG, text, at) : undefined;
  return spaced && tagNamed(spaced.slice(2)) ? spaced : matchAt(TAG, text, at);
}

function tagStarts(text: string): number[] {
  const starts: number[] = [];
  const around: Surroundings = { block: '', contract: undefined, isLineBlank: true };
  for (let at = 0; at < text.length;) {
    const character = text.charAt(at);
    const name = character === '@' ? nameAt(text, at, around.isLineBlank) : undefined;
    if (name && startsTag(text, at, name, around)) {
      starts.push(at);
      if (text.charAt(at - 1) !== '{') around.block = name;
      around.contract = tagNamed(name.slice(1));
    }
    const skipped =
      name ??
      (WITH_LITERALS.has(around.contract) ? matchAt(OPERAND, text, at) : undefined) ??
      (character === '`' || character === '<' ? matchAt(CODE, text, at) : undefined);
    around.isLineBlank = character === '\n' || (around.isLineBlank && /\s/.test(character));
    at += skipped?.length ?? 1;
  }
  return starts;
}

/** Where the body of the tag at `start` ends: at the next tag, or at the bracket that closes its own. */
function bodyEnd(text: string, start: number, next = text.length): number {
  const end = next - Number(next < text.length && /[[{(]/.test(text.charAt(next - 1)));
  const opening = text.charAt(start - 1);
  if (opening === '{') return Math.min(end, closingBrace(text, start - 1));
  const closing = opening === '[' ? text.slice(start, end).lastIndexOf(']') : -1;
  return closing === -1 ? end : start + closing;
}

/** Whether the contract tags that follow this one may speak of what it names. */
function startsSection({ name, isMidLine, after }: ScannedTag): boolean {
  return (
    !tagNamed(name.text.slice(1)) && (!isMidLine || !after || /^@(?:param|returns?|prop(?:erty)?)$/.test(name.text))
  );
}

/** The positions at which `plain` has a space for what was written. */
function blankedIn(written: string, plain: Piece): number[] {
  if (written.startsWith(plain.text)) return [];
  return [...plain.text.matchAll(/ /g)].flatMap(({ index }) => (written[index] === ' ' ? [] : plain.start + index));
}

/** Every word after an `@`, among which are the names of all tags. This is far quicker than scanning. */
export function tagNamesIn(text: string): string[] {
  return text.match(ANY_TAG)?.map((name) => name.slice(1).replace(/-+$/, '')) ?? [];
}

/** The tags of a comment, or of a bare string of tags. Those in backticks or in an example's code are left out. */
export function scanTags(comment: Piece): ScannedTag[] {
  if (!comment.text.includes('@')) return [];
  const marked = blankMargins(comment.text);
  // Stars that start a line and close no emphasis are a margin after all.
  const text = withPlainTags(marked).replace(/^[^\S\r\n]*\*+(?=@)/gm, (margin) => ' '.repeat(margin.length));
  const piece = (start: number, end: number): Piece => ({
    text: text.slice(start, end),
    start: comment.start + start,
    end: comment.start + end,
  });
  const starts = tagStarts(text);
  const tags: ScannedTag[] = [];
  let after: ScannedTag | undefined;
  for (const [index, start] of starts.entries()) {
    const nameEnd = start + (nameAt(text, start)?.replace(/-+$/, '').length ?? 0);
    const recent = text.slice(Math.max(0, start - LONGEST_LOOK_BACK), start);
    const before = recent.slice(recent.lastIndexOf('\n') + 1);
    // The word after a tag is its name or its operand, unless it is a conjunction.
    const isMidSentence = /\p{L}\s+\(?$/u.test(before) && !/@[\w-]+(?:\s+(?!and\s|or\s)\S+)?\s+$/.test(before);
    const name = piece(start, nameEnd);
    const written = piece(nameEnd, bodyEnd(text, start, starts[index + 1]));
    const spelling = name.text.slice(1);
    const body = looksLikeContractTag(spelling)
      ? { ...written, text: withPlainOperands(written.text, tagNamed(spelling) === 'pattern') }
      : written;
    const marks = blankedIn(marked.slice(nameEnd), body);
    const tag = { name, body, before, isMidLine: /\S/.test(before), isMidSentence, after, marks };
    tags.push(tag);
    if (text.charAt(start - 1) !== '{' && startsSection(tag)) after = tag;
  }
  return tags;
}

/** Whether the last tag before it, contracts aside, is a `@param` or `@returns`. */
export function followsParameter({ after }: ScannedTag): boolean {
  return /^@(?:param|arg|argument|returns?)$/.test(after?.name.text ?? '');
}

/** The name in `@param {type} [name.path=default]`. */
export function parameterNamedBy({ name, body }: ScannedTag): Piece | undefined {
  if (!/^@(?:param|arg|argument)$/.test(name.text)) return undefined;
  const typeStart = /^\s*(?=\{)/.exec(body.text)?.[0].length;
  PARAMETER.lastIndex = typeStart === undefined ? 0 : closingBrace(body.text, typeStart) + 1;
  const text = PARAMETER.exec(body.text)?.[1];
  const end = body.start + PARAMETER.lastIndex;
  return text === undefined ? undefined : { text, start: end - text.length, end };
}
