/** `@pattern` is a contract tag, except in the forms that only a schema tool's users and generators write. */
import type ts from 'typescript';
import { breaks, type Contract } from '../../contracts/contract.js';
import { catchFault, Fault } from '../../contracts/faults.js';
import { tryPattern } from '../../contracts/patterns.js';
import { Cursor, NO_NAMES } from '../../contracts/syntax/cursor.js';
import { takePattern } from '../../contracts/syntax/pattern.js';
import { exactly, isEmpty, onlyKinds, withTrait, type Trait } from '../../values/index.js';
import type { SourceContext } from '../reading.js';
import type { ScannedTag } from '../tags/scan.js';
import { dialectOf, type Dialect } from './dialects.js';
import { isMessageOfPattern, lineAfter } from './operands.js';

/** As Java, Go and Python write flags. */
const INLINE_FLAGS = /^\(\?([ims]{1,3})\)/;
/** The name of a parameter, before what can only be a pattern. */
const TARGET = /^[\w$.]+\s+(?=[\^([\\.])/;
/** Without Unicode mode, these match half of an emoji. */
const DEPENDS_ON_MODE = /(?<!\\)\.|\[\^|\\[DSW]|[\ud800-\udfff]/;

function withoutMessage(text: string, { takesMessages }: Dialect): string {
  if (/^[/`'"]/.test(text)) return text;
  // Nothing can match after a closing `$`. With none, tsoa ends the pattern at the first space.
  const [, source, message] =
    /^(.*?[^\\]\$\)*)\s+(.*)$/.exec(text) ?? (takesMessages ? /^(\S*[\^[(\\]\S*)\s+(.*)$/.exec(text) : null) ?? [];
  return source && message && isMessageOfPattern(message, takesMessages) ? source : text;
}

/** Reads text as the contract tag would. */
function readAsTag(tag: ScannedTag, text: string): Contract | undefined {
  const read = catchFault(() => takePattern(new Cursor(tag.name, { text, start: 0, end: text.length }, NO_NAMES)));
  return read instanceof Fault ? undefined : read;
}

function withFlags(contract: Contract, flags: string): Contract | undefined {
  const end = contract.operands.lastIndexOf('/');
  const all = new Set(contract.operands.slice(end + 1) + flags);
  const flagged = tryPattern(contract.operands.slice(1, end), [...all].join(''));
  return flagged instanceof SyntaxError ? undefined : flagged;
}

/** Reads text that is all pattern. Backticks tell the tag's reader so, which still refuses another language's syntax. */
function readWhole(tag: ScannedTag, text: string): Contract | undefined {
  const source = text.replace(INLINE_FLAGS, '').replace(/\\.|`/g, (found) => (found.endsWith('`') ? '\\x60' : found));
  // A slash at its start would pass for that of a literal.
  const contract = source === '' ? undefined : readAsTag(tag, `\`${source.replace(/^\//, '\\/')}\``);
  return contract && withFlags(contract, INLINE_FLAGS.exec(text)?.[1] ?? '');
}

function answerOf(contract: Contract, value: string | number): boolean | undefined {
  if (breaks(value, contract)) return false;
  return isEmpty(contract.reject(exactly(value))) || undefined;
}

/** Some validators of JSON Schema match in Unicode mode and some do not. Where that matters, there is no answer. */
function inEitherMode(plain: Contract): Contract {
  const unicode = DEPENDS_ON_MODE.test(plain.operands) ? withFlags(plain, 'u') : undefined;
  if (!unicode || unicode.operands === plain.operands) return plain;
  const trait: Trait = {
    key: `${plain.operands} in either mode`,
    kind: 'string',
    test(value) {
      const answer = answerOf(plain, value);
      return answer === answerOf(unicode, value) ? answer : undefined;
    },
  };
  return {
    ...plain,
    tag: 'schemaPattern',
    keep: (values) => withTrait(values, trait, true),
    reject: (values) => withTrait(onlyKinds(values, 'string'), trait, false),
  };
}

/** A generator escapes nothing but the end of a comment, so the text is taken from the file and not from the scanner. */
function readVerbatim(tag: ScannedTag, file: ts.SourceFile): Contract | undefined {
  const line = / (.*?)(?: \*\/|\r?\n\s*\*)/y;
  line.lastIndex = tag.name.end;
  const text = line.exec(file.text)?.[1];
  if (text === undefined) return undefined;
  // `/^a$/` in a schema could match nothing, unless the slashes are meant as JavaScript's.
  const contract = /^\/\^|\$\/[a-z]*$/.test(text) ? readAsTag(tag, text) : readWhole(tag, text);
  return contract && inEitherMode(contract);
}

/** The contract of `@pattern` or `@items.pattern`, whose line holds `operands` after any target. */
export function readPattern(
  tag: ScannedTag,
  operands: string,
  file: ts.SourceFile,
  dialect: Dialect,
): Contract | undefined {
  if (dialect.isVerbatim) return readVerbatim(tag, file);
  const source = withoutMessage(operands, dialect);
  if (source !== operands || INLINE_FLAGS.test(source)) return readWhole(tag, source);
  return source === '' ? undefined : readAsTag(tag, source);
}

/** Whether a tag is a `@pattern` that is read as a schema's, and so not as a contract tag. */
export function isSchemaPattern(tag: ScannedTag, file: ts.SourceFile, { program, settings }: SourceContext): boolean {
  if (tag.name.text !== '@pattern') return false;
  const dialect = dialectOf(program, file);
  // Nobody can mend a fault in generated code.
  if (dialect.isVerbatim) return true;
  const operands = lineAfter(tag).replace(TARGET, '');
  const source = withoutMessage(operands, dialect);
  const isForeign = source !== operands || (INLINE_FLAGS.test(source) && !/\s/.test(source));
  return settings.sources.schemas && isForeign && readWhole(tag, source) !== undefined;
}
