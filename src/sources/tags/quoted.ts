/** A tag in backticks is a mention. But one that stands alone, and suits the declaration, was probably meant. */
import { Fault } from '../../contracts/faults.js';
import type { Piece } from '../../contracts/syntax/cursor.js';
import { tagNamed } from '../../contracts/tags.js';
import { scanTags, type ScannedTag } from './scan.js';

const FENCED_TAG = /(?<!`)(`|<code>)(@([\w-]+)[^`\n]*?)(?:`(?!`)|<\/code>)(?=\.?[ \t]*(?:\r?\n|\*\/))/g;
/** The start of the comment, of a paragraph or of a sentence, the head of a `@param`, or a line after another tag. */
const STANDS_ALONE =
  /(?:^\/\*\*|\n[ \t*]*\r?\n|(?<!e\.g|i\.e|cf)\.|@returns?(?: \{[^\n]*\})?|@param(?: \{[^\n]*\})? \S+|[\n*][ \t]*`?@[^\n]*[^\s:,a-z][ \t]*\r?\n)[\s*]*(?:- )?$/;

/** The tags that stand alone in backticks, each with the fault that it is if it reads as a contract. */
export function quotedTagsIn(comment: Piece): { tag: ScannedTag; fault: Fault }[] {
  return [...comment.text.matchAll(FENCED_TAG)].flatMap(
    ({ 0: whole, 1: mark = '', 2: text = '', 3: name = '', index }) => {
      const before = comment.text.slice(0, index);
      if (!tagNamed(name) || !STANDS_ALONE.test(before.slice(-200))) return [];
      const [start, end] = [comment.start + index, comment.start + index + whole.length];
      const bare = before + ' '.repeat(mark.length) + text;
      const tag = scanTags({ ...comment, text: bare }).find((each) => each.name.start === start + mark.length);
      // The code of a block that is still open, or of an example, shows tags at will.
      const isInCode = (before.match(/```|<\/?pre>/g)?.length ?? 0) % 2 === 1 || tag?.after?.name.text === '@example';
      return tag && !isInCode
        ? [{ tag, fault: new Fault('quotedTag', { start, end }, { tag: name }, [{ text }]) }]
        : [];
    },
  );
}
