import { NAME, QUOTED, REGEXP, type Piece } from '../contracts/syntax/cursor.js';
import { tagNamed } from '../contracts/tags.js';

/** One `@name` in a comment, of any tool, with the text that follows it. */
export interface ScannedTag {
  /** With its `@`. A dotted name, such as `@items.minimum`, is whole. */
  readonly name: Piece;
  /** Up to the next tag. The comment's margins are blanked, so that positions stay true. */
  readonly body: Piece;
  /** It stands after other text on its line. */
  readonly isMidLine: boolean;
  /** It stands in the middle of a sentence, and so may be only a mention. */
  readonly isMidSentence: boolean;
  /** The last tag before it that is not a contract, such as `@param`. */
  readonly after: ScannedTag | undefined;
}

const TAG = /@[a-z][\w-]*(?:\.[a-z]\w*)*/iy;
const CODE = /```[^]*?(?:```|$)|``.*?``|`[^`\n]*(?:\n[^`\n@]*)?`/y;
const OPERAND = new RegExp(String.raw`(?<=[\s,|[(])(?:${QUOTED}|${REGEXP}(?![^\s.,;}]))|\\.`, 'y');
const PARAMETER = new RegExp(String.raw`^\s*\[?\s*(?:\.\.\.)?(${NAME}(?:(?:\[\])?\.${NAME})*)`, 'u');

/** The comment with spaces in place of its delimiters and of the stars that start its lines. */
function blankMargins(text: string): string {
  const blank = (margin: string): string => ' '.repeat(margin.length);
  return text
    .replace(/\*+\/$/, blank)
    .replace(/^\/(?:\*+|\/+)/, blank)
    .replace(/^[ \t]*\*+(?=[\s@]|$)/gm, blank)
    .replace(/\r(?!\n)|[\u2028\u2029]/g, '\n');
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

/** In a bare pattern, `(@` opens a group. */
function canStartTag(before: string, block: string): boolean {
  return before === '(' ? !/[@.]pattern$/i.test(block) : /^[\s{]?$/.test(before);
}

/** Where each tag starts. TypeScript's parser would split a tag at an `@` within quotes. */
function tagStarts(text: string): number[] {
  const starts: number[] = [];
  let block = '';
  let isInOperands = false;
  let isLineBlank = true;
  for (let at = 0; at < text.length;) {
    const character = text.charAt(at);
    const name = character === '@' && canStartTag(text.charAt(at - 1), block) ? matchAt(TAG, text, at) : undefined;
    // Within an example, only a line that starts with a tag, and not with a decorator, ends the code.
    const isTag = name && (block !== '@example' || (isLineBlank && text.charAt(at + name.length) !== '('));
    if (isTag) {
      starts.push(at);
      if (text.charAt(at - 1) !== '{') block = name;
      isInOperands = tagNamed(name.slice(1)) !== undefined;
    }
    const skipped =
      name ??
      (isInOperands ? matchAt(OPERAND, text, at) : undefined) ??
      (character === '`' ? matchAt(CODE, text, at) : undefined);
    isLineBlank = character === '\n' || (isLineBlank && /\s/.test(character));
    at += skipped?.length ?? 1;
  }
  return starts;
}

/** The tags of a comment, or of a bare string of tags. Those in backticks or in an example's code are left out. */
export function scanTags(comment: Piece): ScannedTag[] {
  if (!comment.text.includes('@')) return [];
  const text = blankMargins(comment.text);
  const piece = (start: number, end: number): Piece => ({
    text: text.slice(start, end),
    start: comment.start + start,
    end: comment.start + end,
  });
  const starts = tagStarts(text);
  const tags: ScannedTag[] = [];
  let after: ScannedTag | undefined;
  starts.forEach((start, index) => {
    const name = piece(start, start + (matchAt(TAG, text, start)?.replace(/-+$/, '').length ?? 0));
    const isInline = text.charAt(start - 1) === '{';
    const next = starts[index + 1];
    const untilNext = next === undefined ? text.length : next - Number(/[{(]/.test(text.charAt(next - 1)));
    const body = piece(
      start + name.text.length,
      isInline ? Math.min(untilNext, closingBrace(text, start - 1)) : untilNext,
    );
    const before = text.slice(Math.max(text.lastIndexOf('\n', start) + 1, start - 200), start);
    const isMidSentence = /\p{L}\s+\(?$/u.test(before) && !/@[\w-]+(?:\s+\S+)?\s+$/.test(before);
    const tag = { name, body, isMidLine: /\S/.test(before), isMidSentence, after };
    tags.push(tag);
    if (
      !isInline &&
      !tagNamed(name.text.slice(1)) &&
      (!tag.isMidLine || !after || /^@(?:param|returns?|prop(?:erty)?)$/.test(name.text))
    )
      after = tag;
  });
  return tags;
}

/** The name in `@param {type} [name.path=default]`. */
export function parameterNamedBy(tag: ScannedTag): string | undefined {
  if (!/^@(?:param|arg|argument)$/.test(tag.name.text)) return undefined;
  const text = tag.body.text.trimStart();
  return PARAMETER.exec(text.startsWith('{') ? text.slice(closingBrace(text, 0) + 1) : text)?.[1];
}
