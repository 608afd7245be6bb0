import { matching } from '../../../contracts/texts.js';
import { ELEMENT_SIZES } from '../ecmascript.js';
import { atMost, having, must, on, whole, type Group } from './check.js';
import * as Texts from './language-texts.js';

const ELEMENTS = Object.keys(ELEMENT_SIZES);
const TYPED = `{${ELEMENTS.join()}}Array`;
const SAFE = atMost(Number.MAX_SAFE_INTEGER);
/** No engine holds a string of this length. */
const TOO_LONG = String(2 ** 31);

function ofSize(size: number): Group[] {
  const elements = ELEMENTS.filter((element) => Reflect.get(ELEMENT_SIZES, element) === size);
  const [bytes, start] = [String(size), 'Math.trunc(byteOffset ?? 0)'];
  const leavesWholeElements = must(
    `be given a buffer whose size is a multiple of ${bytes}`,
    `length === undefined && buffer:bufferLength % ${bytes} > 0`,
  );
  return [
    on(
      `new {${elements.join()}}Array(buffer, byteOffset, length)`,
      must('stay within its buffer', `${start} + Math.trunc(length ?? 0) * ${bytes} > buffer:bufferLength`),
      ...(size > 1 ? [leavesWholeElements] : []),
    ),
    on(
      `DataView.prototype.{get,set}{${elements.filter((element) => element !== 'Uint8Clamped').join()}}(byteOffset)`,
      must(`find ${bytes} byte${size > 1 ? 's' : ''} within the view`, `${start} + ${bytes} > this:byteLength`),
    ),
  ];
}

const BINARY_DATA: readonly Group[] = [
  ...[1, 2, 4, 8].flatMap(ofSize),
  on(
    'new DataView(buffer, byteOffset, byteLength)',
    must('stay within its buffer', 'Math.trunc(byteOffset ?? 0) + Math.trunc(byteLength ?? 0) > buffer:bufferLength'),
  ),
  on(
    `${TYPED}.prototype.set(source, offset)`,
    must('fit its source into the array', 'source:length + Math.trunc(offset ?? 0) > this:length'),
    must('start within the array', 'Math.trunc(offset) > this:length'),
  ),
  on(
    'Atomics.{add,and,compareExchange,exchange,load,notify,or,store,sub,wait,waitAsync,xor}(array, index)',
    must('be given an index within the array', 'index >= array:length'),
  ),
  on(
    'new {,Shared}ArrayBuffer(byteLength, options)',
    must('start at no more than its greatest size', 'Math.trunc(byteLength) > options.maxByteLength'),
  ),
  on(
    'ArrayBuffer.prototype.resize SharedArrayBuffer.prototype.grow(newByteLength)',
    must('stay within the greatest size of the buffer', 'Math.trunc(newByteLength) > this:maxByteLength'),
    must('be made on a buffer that has a maxByteLength', 'this:bufferLength >= 0'),
  ),
  on('Uint8Array.fromHex(text)', { text: Texts.HEX }),
  on('Uint8Array.fromBase64(text)', { text: Texts.ANY_BASE64 }),
  ...having(
    { isOfConstants: true },
    on(`new ${TYPED} new {,Shared}ArrayBuffer(length)`, { length: SAFE }),
    on('BigInt.{asIntN,asUintN}(bits)', { bits: SAFE }),
  ),
];

const isUnicode = matching('flags with u', /u/);
const isSets = matching('flags with v', /v/);

const PATTERNS: readonly Group[] = [
  on(
    'RegExp(pattern, flags)',
    { pattern: Texts.PATTERN, flags: Texts.FLAGS },
    must(
      'be given a pattern that is valid with its flags',
      `isPattern(pattern) && (flags === undefined || (!isUnicode(flags) && !isSets(flags)) ? !isPlain(pattern) : isUnicode(flags) ? !isForU(pattern) : !isForV(pattern))`,
      {
        isUnicode,
        isSets,
        isPattern: Texts.PATTERN,
        isPlain: Texts.PLAIN_PATTERN,
        isForU: Texts.U_PATTERN,
        isForV: Texts.V_PATTERN,
      },
    ),
  ),
  on('String.prototype.{match,search}(pattern)', { pattern: Texts.PLAIN_PATTERN }),
  on(
    'String.prototype.{matchAll,replaceAll}(pattern)',
    must('be given a regular expression with the flag g', '!isGlobal(pattern:flags)', {
      isGlobal: matching('flags with g', /g/),
    }),
  ),
  ...having(
    { upToNode: 22 },
    on('RegExp(pattern)', { pattern: Texts.WITHOUT_MODIFIERS }, { pattern: Texts.WITH_DISTINCT_NAMES }),
  ),
];

export const LANGUAGE_CHECKS: readonly Group[] = [
  on('JSON.parse(text)', { text: Texts.JSON_TEXT }),
  on('BigInt(value)', { value: Texts.BIGINT_TEXT }),
  on('decodeURI decodeURIComponent(text)', { text: Texts.ENCODED_URI }),
  on('encodeURI encodeURIComponent(text)', { text: Texts.WELL_FORMED }),
  ...PATTERNS,
  on('Date.prototype.toISOString()', must('be made on a valid date', 'Number.isNaN(this:time)')),

  on('Array.prototype.length', { it: whole('0..4294967295') }),
  on(
    `{Array,ReadonlyArray}.prototype.with ${TYPED}.prototype.with(index)`,
    must('be given an index within the array', 'Math.trunc(index) >= this:length || Math.trunc(index) < -this:length'),
  ),
  ...having(
    { mostArguments: 1 },
    on(
      `{Array,ReadonlyArray}.prototype.{reduce,reduceRight} ${TYPED}.prototype.{reduce,reduceRight}(callback)`,
      must('be given an initial value if the array is empty', 'this:length === 0'),
    ),
  ),
  ...having(
    { isOfConstants: true },
    on('Array.from(items)', { 'items.length': atMost(2 ** 32 - 1) }),
    on(
      'String.prototype.repeat(count)',
      must('give a string that fits in memory', `count >= ${TOO_LONG} && this !== ''`),
    ),
    on(
      'String.prototype.{padStart,padEnd}(length, filler)',
      must('give a string that fits in memory', `length >= ${TOO_LONG} && filler !== ''`),
    ),
    on(
      '{Object,Reflect}.defineProperty(target, key, descriptor)',
      must(
        'describe either an accessor or a value',
        '(descriptor.get:exists || descriptor.set:exists) && (descriptor.value:exists || descriptor.writable:exists)',
      ),
    ),
  ),
  ...BINARY_DATA,
];
