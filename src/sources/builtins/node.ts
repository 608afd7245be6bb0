import { each, ranges, whole, type Table } from './table.js';
import { WEB_CRYPTO } from './web.js';

/** Beyond this a timer fires after 1 ms. Older typings call the parameter `ms`. */
const DELAY = ranges(['delay', 'ms'], '..2147483647 | NaN');
const PORT = '0..65535';
const OFFSET = whole('offset', '0..');
const STATUS = '[100, 1000)';
const ACCESS_MODE = '@range mode (-1, 8)';
const FILE_MODE = whole('mode', '0..');

/** What Buffer's methods for each type of number can write. NaN is written as 0. */
const BUFFER_TYPES = {
  UInt8: '0..255 | NaN',
  Int8: '-128..127 | NaN',
  UInt16: '0..65535 | NaN',
  Int16: '-32768..32767 | NaN',
  UInt32: '0..4294967295 | NaN',
  Int32: '-2147483648..2147483647 | NaN',
  BigUInt64: '0n..18446744073709551615n',
  BigInt64: '-9223372036854775808n..9223372036854775807n',
  UInt: '0.. | NaN',
  Int: undefined,
  Float: undefined,
  Double: undefined,
};

function bufferMethods([type, values]: [string, string | undefined]): [string, string][] {
  const spellings = [...new Set([type, type.replace('UInt', 'Uint')])];
  const names = type.endsWith('8') ? spellings : spellings.flatMap((name) => [`${name}LE`, `${name}BE`]);
  const place = type.endsWith('Int') ? `${OFFSET} ${whole('byteLength', '1..6')}` : OFFSET;
  return names.flatMap((name): [string, string][] => [
    [`Buffer.read${name}`, place],
    [`Buffer.write${name}`, values ? `@range value ${values} ${place}` : place],
  ]);
}

export const NODE: Readonly<Record<string, Table>> = {
  'Node.js': {
    ...each(['setTimeout', 'setInterval'], DELAY),
    ...each(['Buffer.alloc', 'Buffer.allocUnsafe', 'Buffer.allocUnsafeSlow'], '@nonnegative size'),
    ...Object.fromEntries(Object.entries(BUFFER_TYPES).flatMap(bufferMethods)),
    'NodeJS.EventEmitter.prototype.setMaxListeners': '@nonnegative n',
  },
  'node:timers/promises': each(['setTimeout', 'setInterval', 'scheduler.wait'], DELAY),
  'node:crypto': {
    randomBytes: '@range size 0..2147483647',
    // The overload without `min` skips the relation, and the one with it may have a negative `max`.
    randomInt: '@integer min @integer max @pre min < max',
    ...each(['pbkdf2', 'pbkdf2Sync'], `${whole('iterations', '1..')} ${whole('keylen', '0..')}`),
    ...each(['scrypt', 'scryptSync'], whole('keylen', '0..')),
    ...each(['hkdf', 'hkdfSync'], whole('keylen', '0..')),
    ...each(['generatePrime', 'generatePrimeSync'], whole('size', '2..')),
    randomFillSync: '@nonnegative offset, size',
    ...each(
      ['cost', 'blockSize', 'parallelization', 'N', 'r', 'p', 'maxmem'].map((name) => `ScryptOptions.${name}`),
      whole('', '0..'),
    ),
    'HashOptions.outputLength': whole('', '0..'),
    'CipherGCMOptions.authTagLength': '@oneOf 4, 8, 12, 13, 14, 15, 16',
    'CipherCCMOptions.authTagLength': '@oneOf 4, 6, 8, 10, 12, 14, 16',
    ...Object.fromEntries(Object.entries(WEB_CRYPTO).map(([name, tags]) => [`webcrypto.${name}`, tags])),
  },
  // An option of NaN takes its default.
  'node:zlib': {
    'ZlibOptions.level': '@range -1..9 | NaN',
    'ZlibOptions.memLevel': '@range 1..9 | NaN',
    'ZlibOptions.strategy': '@range 0..4 | NaN',
    // When decompressing, 0 takes the size from the header.
    'ZlibOptions.windowBits': '@range 0 | 8..15 | NaN',
    ...each(['ZlibOptions.flush', 'ZlibOptions.finishFlush'], '@range 0..5 | NaN'),
    ...each(['ZlibOptions.chunkSize', 'BrotliOptions.chunkSize'], '@range 64.. | NaN'),
    ...each(['ZlibOptions.maxOutputLength', 'BrotliOptions.maxOutputLength'], '@range 1.. | NaN'),
    'ZlibParams.params': '@range level -1..9 | NaN @range strategy 0..4 | NaN',
  },
  'node:net': {
    ...each(['Server.listen', 'Socket.connect', 'connect', 'createConnection'], whole('port', PORT)),
    ...each(['ListenOptions.port', 'TcpSocketConnectOpts.port', 'SocketAddressInitOptions.port'], whole('', PORT)),
    'Socket.setTimeout': '@range timeout [0, Infinity)',
    'BlockList.addSubnet': whole('prefix', '0..128'),
  },
  'node:dgram': {
    ...each(['Socket.connect', 'Socket.send'], whole('port', '1..65535')),
    'Socket.setTTL': '@range ttl [1, 256)',
  },
  'node:http': {
    // A port of NaN takes the default.
    'ClientRequestArgs.port': `@range ${PORT} | NaN`,
    'ClientRequestArgs.timeout': '@range [0, Infinity)',
    'ServerResponse.statusCode': `@range ${STATUS}`,
    'ServerResponse.writeHead': `@range statusCode ${STATUS}`,
    ...each(
      ['requestTimeout', 'keepAliveTimeout', 'connectionsCheckingInterval', 'maxHeaderSize'].map(
        (name) => `ServerOptions.${name}`,
      ),
      whole('', '0..'),
    ),
    'AgentOptions.maxTotalSockets': '@range 1..',
  },
  'node:fs': {
    ...each(['access', 'accessSync', 'copyFile', 'copyFileSync'], ACCESS_MODE),
    ...each(['chmod', 'chmodSync', 'fchmod', 'fchmodSync'], FILE_MODE),
    ...each(['closeSync', 'fstatSync', 'fsyncSync', 'ftruncateSync'], whole('fd', '0..')),
    createReadStream: `${whole('options.start', '0..')} @nonnegative options.end`,
    createWriteStream: whole('options.start', '0..'),
    'MakeDirectoryOptions.mode': whole('', '0..'),
    ...each(['RmOptions.maxRetries', 'RmOptions.retryDelay'], whole('', '0..')),
    'OpenDirOptions.bufferSize': whole('', '1..'),
  },
  'node:fs/promises': { ...each(['access', 'copyFile'], ACCESS_MODE), chmod: FILE_MODE },
  'node:os': { setPriority: whole('priority', '-20..19') },
  'node:child_process': { 'CommonOptions.timeout': whole('', '0..') },
  'node:perf_hooks': {
    'Histogram.percentile': '@range percentile (0, 100]',
    'EventLoopMonitorOptions.resolution': whole('', '1..'),
  },
};
