/** Node's globals, and its modules other than those for the network and for cryptography. */
import { integer } from '../../../contracts/multiples.js';
import { matching, parses, syntax } from '../../../contracts/texts.js';
import { atMost, having, must, on, whole, within, type Group } from './check.js';
import { ENCODING } from './web-texts.js';
import { NEW_URL } from './web.js';

const NUMBER_TYPES = {
  1: '{UInt,Uint,Int}8',
  2: '{UInt,Uint,Int}16{LE,BE}',
  4: '{UInt32,Uint32,Int32,Float}{LE,BE}',
  8: '{BigUInt64,BigUint64,BigInt64,Double}{LE,BE}',
};

function withinBuffer(size: string, words: string): ReturnType<typeof must> {
  return must(`find ${words} within the buffer`, `(offset ?? 0) + ${size} > this:length`);
}

const BUFFERS: readonly Group[] = [
  ...Object.entries(NUMBER_TYPES).flatMap(([size, types]) => {
    const check = withinBuffer(size, size === '1' ? 'a byte' : `${size} bytes`);
    return [on(`Buffer.read${types}(offset)`, check), on(`Buffer.write${types}(value, offset)`, check)];
  }),
  on('Buffer.read{UInt,Uint,Int}{LE,BE}(offset, size)', withinBuffer('size', 'its bytes')),
  on(
    'Buffer.write{UInt,Uint}{LE,BE}(value, offset, size)',
    withinBuffer('size', 'its bytes'),
    must('be given a value that fits its bytes', 'size >= 1 && value >= 2 ** (8 * size)'),
  ),
  on(
    'Buffer.writeInt{LE,BE}(value, offset, size)',
    withinBuffer('size', 'its bytes'),
    must(
      'be given a value that fits its bytes',
      'size >= 1 && (value >= 2 ** (8 * size - 1) || value < -(2 ** (8 * size - 1)))',
    ),
  ),
  ...[2, 4, 8].map((size) =>
    on(
      `Buffer.swap${String(size * 8)}()`,
      must(`be made on a buffer whose size is a multiple of ${String(size)}`, `this:length % ${String(size)} > 0`),
    ),
  ),
  on(
    'Buffer.prototype.write(text, offset, length)',
    { 'offset length': whole('0..') },
    must('stay within the buffer', 'offset > this:length || length > this:length'),
  ),
  on(
    'Buffer.prototype.fill(value, offset, end)',
    { 'offset end': whole('0..') },
    must('end within the buffer', 'end > this:length'),
  ),
  on('Buffer.prototype.copy(target, targetStart, sourceStart, sourceEnd)', {
    'targetStart sourceStart sourceEnd': within('-Infinity | 0.. | NaN'),
  }),
  on('Buffer.prototype.compare(target, targetStart, targetEnd, sourceStart, sourceEnd)', {
    'targetStart targetEnd sourceStart sourceEnd': whole('0..'),
  }),
  on(
    'Buffer.from(buffer, byteOffset, length)',
    must('stay within its buffer', 'byteOffset + (length > 0 ? Math.trunc(length) : 0) > buffer:bufferLength'),
  ),
  on('Buffer.copyBytesFrom(view, offset, length)', { 'offset length': whole('0..') }),
  ...having(
    { isOfConstants: true },
    on('Buffer.alloc{,Unsafe,UnsafeSlow}(size)', { size: atMost(Number.MAX_SAFE_INTEGER) }),
  ),
  ...having(
    { isOfConstants: true, upToNode: 20 },
    on('Buffer.alloc{,Unsafe,UnsafeSlow}(size)', { size: atMost(2 ** 32) }),
  ),
];

const NO_NULL = matching('free of null characters', /^[^\0]*$/);
const COMMAND = matching('a command that is not empty, and free of null characters', /^[^\0]+$/);
const OCTAL = matching('a number or a text of octal digits', /^[0-7]+$/);
const FILE_FLAGS = matching('flags such as "r", "w+" or "ax"', /^(?:r|rs|sr|w|wx|xw|a|ax|xa|as|sa)\+?$/);
const FILE_URL = syntax('a file: URL', (text) => parses(() => new URL(text)) && /^\s*file:/i.test(text));
const MODE = [OCTAL, atMost(2 ** 32 - 1)];

const OF_PATH =
  '{access,appendFile,chmod,chown,lstat,mkdir,mkdtemp,open,opendir,readdir,readFile,readlink,realpath,rm,rmdir,stat,truncate,unlink,utimes,writeFile}';

/** `suffix` is for the functions that come in two forms. */
function files(suffix: string): Group[] {
  return [
    ...having(
      { isOfConstants: true },
      on(`${OF_PATH}${suffix}(path)`, { path: NO_NULL }),
      on(`{copyFile,link,rename,symlink}${suffix}(from, to)`, { 'from to': NO_NULL }),
    ),
    on(`open${suffix}(path, flags, mode)`, { flags: FILE_FLAGS, mode: [OCTAL, ...whole('0..4294967295')] }),
    on(`{append,write}File${suffix}(path, data, options)`, { 'options.mode': OCTAL }),
    on(`chmod${suffix}(path, mode)`, { mode: MODE }),
    on(`chown${suffix}(path, uid, gid)`, { 'uid gid': whole('-1..4294967295') }),
    on(`truncate${suffix}(path, length)`, { length: integer }),
    on(`utimes${suffix}(path, atime, mtime)`, { 'atime mtime': within('(-Infinity, Infinity)') }),
  ];
}

const CHILD_OPTIONS = { 'options.maxBuffer': within('0..') };
const COUNT = whole('0..');
const STREAMS = 'new {Readable,Writable,Duplex,Transform,PassThrough}(options)';

export const NODE_CHECKS: Readonly<Record<string, readonly Group[]>> = {
  'Node.js': [
    ...BUFFERS,
    on('process.exit(code)', { code: integer }),
    on('process.exitCode', { it: integer }),
    on('process.umask(mask)', { mask: [OCTAL, ...whole('0..4294967295')] }),
  ],
  'node:child_process': [
    on('{exec,execFile,spawn}{,Sync}(command)', { command: COMMAND }),
    on('{execFile,spawn}{,Sync}(command, args)', { 'args.*': NO_NULL }),
    on('exec{,Sync}(command, options)', CHILD_OPTIONS),
    on('execFile{,Sync} spawnSync(command, args, options)', CHILD_OPTIONS),
  ],
  'node:events': [
    on('EventEmitter.setMaxListeners(count)', { count: within('0..') }),
    on('EventEmitter.defaultMaxListeners', { it: within('0..') }),
  ],
  'node:fs': [
    ...files('{,Sync}'),
    on(
      'createReadStream(path, options)',
      { 'options.highWaterMark': COUNT },
      must('start no later than it ends', 'options.start > options.end'),
    ),
    on('createWriteStream(path, options)', { 'options.highWaterMark': COUNT }),
    on(
      '{read,write}Sync(fd, buffer, offset, length)',
      must(
        'stay within its buffer',
        "typeof buffer !== 'string' && length >= 1 && offset + Math.trunc(length) > buffer:byteLength",
      ),
    ),
  ],
  'node:fs/promises': files(''),
  'node:perf_hooks': [
    on('RecordableHistogram.prototype.record(value)', { value: whole('1..') }),
    on(
      'createHistogram(options)',
      { 'options.figures': whole('1..5'), 'options.lowest': whole('1..') },
      must('have a highest of at least twice its lowest', 'options.highest < 2 * (options.lowest ?? 1)'),
    ),
  ],
  'node:readline': [
    on('createInterface promises.createInterface(options)', {
      'options.historySize': within('0..'),
      'options.tabSize': whole('1..4294967295'),
    }),
  ],
  'node:stream': [
    on(STREAMS, { 'options.highWaterMark': COUNT }),
    on(
      'new {Duplex,Transform,PassThrough}(options)',
      must(
        'be given high-water marks of at least 0',
        'options.highWaterMark === undefined && (options.readableHighWaterMark < 0 || options.writableHighWaterMark < 0)',
      ),
    ),
    on('Readable.from(items, options)', { 'options.highWaterMark': COUNT }),
    on('setDefaultHighWaterMark(isObjectMode, value)', { value: COUNT }),
    on('Readable.prototype.{drop,take}(count)', { count: within('0.. | NaN') }),
    on('Readable.prototype.{filter,map}(callback, options)', { 'options.concurrency': within('[1, Infinity)') }),
    on('Readable.prototype.read(size)', { size: within('[-Infinity, 1073741825) | Infinity | NaN') }),
  ],
  'node:url': [on('new URL(url, base)', ...NEW_URL), on('fileURLToPath(url)', { url: FILE_URL })],
  'node:util': [
    on('new TextDecoder(label)', { label: ENCODING }),
    on('new MIMEType(text)', {
      text: matching('a media type such as "text/plain"', /^\s*[\w!#$%&'*+.^`|~-]+\/[\w!#$%&'*+.^`|~-]+\s*(?:;|$)/),
    }),
    on('getSystemErrorName(code)', { code: whole('..-1') }),
  ],
  'node:vm': [
    on('runIn{,New}Context(code, context, options)', { 'options.timeout': whole('1..4294967295') }),
    on('runInThisContext(code, options)', { 'options.timeout': whole('1..4294967295') }),
  ],
  'node:zlib': [
    on('createGzip(options)', { 'options.windowBits': within('9.. | NaN') }),
    on('gzip{,Sync}(data, options)', { 'options.windowBits': within('9.. | NaN') }),
    on('createDeflate{,Raw}(options)', { 'options.windowBits': within('8.. | NaN') }),
    on('deflate{,Raw}{,Sync}(data, options)', { 'options.windowBits': within('8.. | NaN') }),
    on('crc32(data, value)', { value: whole('0..4294967295') }),
  ],
};
