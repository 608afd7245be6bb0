import { matching } from '../../../contracts/texts.js';
import { atMost, having, must, on, whole, within, type Group, type RelationCheck } from './check.js';
import { FEW_RANDOM_BYTES, subtleChecks } from './web.js';

const INT32 = atMost(2 ** 31 - 1);

/** `pattern` names the ciphers for which the call fails on `failure`. */
function forCiphers(pattern: string, expectation: string, failure: string): RelationCheck {
  const isMeant = matching(`the cipher ${pattern}`, new RegExp(`^(?:${pattern})$`, 'i'));
  return must(expectation, `isMeant(algorithm) && options.encoding === undefined && (${failure})`, { isMeant });
}

function sized(part: 'key' | 'iv', bytes: number, pattern: string): RelationCheck {
  const expectation = `be given ${part === 'key' ? 'a key' : 'an IV'} of ${String(bytes)} bytes for this cipher`;
  return forCiphers(pattern, expectation, `${part}:byteLength !== ${String(bytes)}`);
}

const MODES = '(?:cbc|ccm|cfb[18]?|ctr|ecb|gcm|ocb|ofb)';
const AES = 'aes-(?:128|192|256)';

const CIPHERS = on(
  'create{Cipher,Decipher}iv(algorithm, key, iv, options)',
  sized('key', 16, `aes-128-${MODES}|aes128`),
  sized('key', 24, `aes-192-${MODES}|aes192|des-ede3(?:-cbc)?`),
  sized('key', 32, `aes-256-${MODES}|aes256|chacha20(?:-poly1305)?`),
  sized('iv', 16, `${AES}-(?:cbc|cfb[18]?|ctr|ofb)|aes(?:128|192|256)|chacha20`),
  forCiphers(`${AES}-ecb`, 'be given no IV for this cipher', 'iv:byteLength > 0'),
  forCiphers(
    `${AES}-ccm`,
    'be given an IV of 7 to 13 bytes for this cipher',
    'iv:byteLength < 7 || iv:byteLength > 13',
  ),
  forCiphers(`${AES}-ocb`, 'be given an IV of at most 15 bytes for this cipher', 'iv:byteLength > 15'),
  forCiphers('chacha20-poly1305', 'be given an IV of at most 12 bytes for this cipher', 'iv:byteLength > 12'),
  forCiphers(
    `${AES}-(?:cbc|ccm|cfb[18]?|ctr|gcm|ocb|ofb)|chacha20(?:-poly1305)?`,
    'be given an IV for this cipher',
    "iv === null || iv === ''",
  ),
  forCiphers(`${AES}-(?:ccm|ocb)`, 'be given an authTagLength for this cipher', 'options.authTagLength === undefined'),
  forCiphers(
    `${AES}-ocb|chacha20-poly1305`,
    'be given an authTagLength of at most 16 for this cipher',
    'options.authTagLength > 16',
  ),
);

function isNoPowerOfTwo(cost: string): string {
  return `${cost} === 1 || ${cost} > 0 && (${cost} & (${cost} - 1)) !== 0`;
}

export const CRYPTO_CHECKS: readonly Group[] = [
  CIPHERS,
  on(
    'DecipherGCM.prototype.setAuthTag(tag, encoding)',
    must(
      'be given a tag of 4, 8 or 12 to 16 bytes',
      'encoding === undefined && ![4, 8, 12, 13, 14, 15, 16].includes(tag:byteLength)',
    ),
  ),
  on('timingSafeEqual(a, b)', must('be given two values of one size', 'a:byteLength !== b:byteLength')),
  on(
    'randomInt(max, callback)',
    must(
      'be given a max above 0 and below 2 ** 48 if it has no min',
      "(max <= 0 || max >= 2 ** 48) && (callback === undefined || typeof callback === 'function')",
    ),
  ),
  on('randomInt(min, max)', must('be given a range of less than 2 ** 48', 'max - min >= 2 ** 48')),
  on(
    'randomFill{,Sync}(buffer, offset, size)',
    must(
      'stay within its buffer',
      "typeof offset === 'number' && Math.trunc(offset) + (typeof size === 'number' ? Math.trunc(size) : 0) > buffer:length",
    ),
  ),
  on('getRandomValues webcrypto.Crypto.getRandomValues(array)', FEW_RANDOM_BYTES),
  on(
    'scrypt{,Sync}(password, salt, keylen, options)',
    must(
      'be given a cost that is a power of two above 1',
      `${isNoPowerOfTwo('options.N')} || ${isNoPowerOfTwo('options.cost')}`,
    ),
    must(
      'be given a maxmem above the default 32 MiB for this cost',
      'options.maxmem === undefined && 128 * (options.N ?? options.cost ?? 16384) * (options.r ?? options.blockSize ?? 8) >= 2 ** 25',
    ),
  ),
  on(
    'hkdf{,Sync}(digest, key, salt, info, keylen)',
    must(
      'ask for at most 255 times the size of its hash',
      "digest === 'sha1' && keylen > 5100 || digest === 'sha256' && keylen > 8160 || digest === 'sha384' && keylen > 12240 || keylen > 16320",
    ),
    must('be given at most 1024 bytes of info', 'info:byteLength > 1024'),
  ),
  on(
    'generateKey{,Sync}(type, options)',
    must(
      'ask for 128, 192 or 256 bits for AES',
      "type === 'aes' && typeof options.length === 'number' && ![128, 192, 256].includes(options.length)",
    ),
    must('ask for at least 8 bits for HMAC', "type === 'hmac' && options.length < 8"),
  ),
  on(
    'generateKeyPair{,Sync}(type, options)',
    must('ask for at least 512 bits for RSA', "(type === 'rsa' || type === 'rsa-pss') && options.modulusLength < 512"),
  ),
  on('checkPrime{,Sync}(candidate, options)', { candidate: within('0n..'), 'options.checks': whole('0..2147483647') }),
  ...having(
    { isOfConstants: true },
    on('pbkdf2{,Sync}(password, salt, iterations, keylen)', { 'iterations keylen': INT32 }),
    on('scrypt{,Sync}(password, salt, keylen)', { keylen: INT32 }),
  ),
  ...subtleChecks('webcrypto.SubtleCrypto'),
];
