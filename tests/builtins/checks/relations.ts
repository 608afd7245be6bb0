/** For each relation, by the start of its expectation: arguments that keep it, and arguments that break it. */
import { ELEMENT_SIZES } from '../../../src/sources/builtins/ecmascript.js';

/** A text with `.@` is a whole call, in which `@` stands for the name of the method. */
export type Pair = readonly [kept: string, broken: string];
type Pairs = readonly Pair[] | ((name: string, expectation: string) => readonly Pair[]);

/** `a‹b|c›` is the pair of `ab` and `ac`. */
function pairs(...texts: readonly string[]): Pair[] {
  const side = (text: string, which: string) => text.replace(/‹(.*?)\|(.*?)›/g, which);
  return texts.map((text) => [side(text, '$1'), side(text, '$2')]);
}

const elementOf = (name: string) => /(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?/.exec(name)?.[0] ?? '';
const sizeOf = (name: string): number => Reflect.get(ELEMENT_SIZES, elementOf(name));
const one = (name: string) => (name.includes('Big') ? '1n' : '1');
const count = (expectation: string) => Number(/\d+/.exec(expectation)?.[0] ?? 1);
const data = (size: string) => `new Uint8Array(${size})`;
const cipher = (algorithm: string, key: string, iv: string, rest = '') =>
  `'${algorithm}', ${data(key)}, ${iv.includes('null') ? iv : data(iv)}${rest}`;
const options = (...texts: readonly string[]) => pairs(...texts.map((text) => `'en', { ${text} }`));
const named = (type: string, codes: string) =>
  pairs(`new Intl.DisplayNames('en', { type: '${type}' }).@('‹${codes}›')`);
const DATE = 'year: 2024, month: 1, day: 1';
const fields = (name: string, text: string) =>
  `{ ${name.endsWith('from') ? `${DATE}, timeZone: 'UTC', ` : ''}${text} }, { overflow: 'reject' }`;

function withinBuffer(name: string): Pair[] {
  if (name.startsWith('randomFill')) return pairs(`${data('8')}, 4, ‹4|5›`);
  if (name.endsWith('Sync')) return pairs(`open(), ${data('8')}, 4, ‹4|5›`);
  const size = sizeOf(name) || 1;
  return pairs(`new ArrayBuffer(16), 8, ‹${8 / size}|${8 / size + 1}›`, `new ArrayBuffer(16), ‹16|${16 + size}›`);
}

const RELATIONS: Readonly<Record<string, Pairs>> = {
  'be given a pattern that is valid with': pairs(
    String.raw`'\\-', '‹i|u›'`,
    "'[(]', '‹u|v›'",
    String.raw`'[\\u{1}-\\u{2}]'‹, 'u'|›`,
  ),
  'be given a regular expression with the flag g': pairs('/a/‹g|i›', "new RegExp('a'‹, 'g'|›)"),
  'be made on a valid date': pairs(
    ...[
      '8.64e15|8.64e15 + 1',
      '0|NaN',
      "'2024-12-31'|'2024-13-01'",
      "'2024-01-31'|'2024-01-32'",
      "'May 1 2024'|'today'",
      "'2024-01-01T24:00'|'2024-01-01T25:00'",
      '2024, 0|2024, Infinity',
    ].map((each) => `new Date(‹${each}›).@()`),
  ),
  'be given an index within the array': (name) =>
    name.startsWith('Atomics')
      ? pairs('new Int32Array(new SharedArrayBuffer(16)), ‹3.5|4›')
      : pairs('‹7.5|8›', '‹-8.5|-9›'),
  'be given an initial value': (name) =>
    elementOf(name)
      ? pairs(`new ${elementOf(name)}Array(‹1|0›).@((a) => a)`)
      : pairs('[‹1|›].@((a) => a)', '[].@((a) => a‹, 0|›)'),
  'give a string that fits': (name) =>
    name.endsWith('repeat') ? pairs("'‹|a›'.@(2 ** 31)") : pairs("2 ** 31, '‹|a›'"),
  'describe either an accessor': pairs(
    "{}, 'a', { get() { return 1; }, ‹enumerable|writable›: true }",
    "{}, 'a', { set: ‹undefined|() => {}›, ‹get|value›: ‹noop|1› }",
  ),
  'stay within its buffer': withinBuffer,
  'be given a buffer whose size': (name) => pairs(`new ArrayBuffer(‹${sizeOf(name)}|${sizeOf(name) + 1}›)`),
  'find its bytes': (name) => pairs(`${name.includes('write') ? '1, ' : ''}‹5|6›, 3`),
  find(name, expectation) {
    const last = 8 - count(expectation);
    return pairs(`${name.includes('write') ? `${one(name)}, ` : ''}‹${last}|${last + 1}›`);
  },
  'fit its source': (name) => pairs(`[${one(name)}, ${one(name)}], ‹6|7›`, `new ${elementOf(name)}Array(‹8|9›)`),
  'start within the array': pairs('Array.from(new Set()), ‹8|9›'),
  'start at no more than its greatest': pairs('‹8|9›, { maxByteLength: 8 }'),
  'stay within the greatest size': pairs('‹8|9›'),
  'be made on a buffer that has': (name) => pairs(`new ${name.split('.')[0]}(0‹, { maxByteLength: 8 }|›).@(0)`),

  'name a currency': options("style: 'currency'‹, currency: 'EUR'|›"),
  'name a unit': options("style: 'unit'‹, unit: 'day'|›"),
  'round to fraction digits': options(
    'roundingIncrement: ‹1|5›, maximumSignificantDigits: 2',
    "roundingIncrement: 5, maximumFractionDigits: 0, roundingPriority: '‹auto|lessPrecision›'",
  ),
  'have a fixed number': options('roundingIncrement: 5, minimumFractionDigits: ‹2|1›, maximumFractionDigits: 2'),
  'not mix dateStyle': (name) =>
    /Time(?:String|\.)/.test(name)
      ? options("timeStyle: 'short', ‹hour12: true|second: 'numeric'›")
      : options(
          ...['weekday', 'era', 'month', 'dayPeriod', 'timeZoneName'].map(
            (part) => `dateStyle: 'short'‹|, ${part}: 'short'›`,
          ),
        ),
  'not be given a timeStyle': options("‹date|time›Style: 'short'"),
  'not be given a dateStyle': options("‹time|date›Style: 'short'"),
  'be given a valid date': pairs('new Date(‹0|NaN›)'),
  'start at a valid date': pairs('new Date(‹0|NaN›), new Date(1)'),
  'end at a valid date': pairs('new Date(0), new Date(‹1|NaN›)'),
  'be given a language tag': named('language', 'en-US|en_US'),
  'be given a region code': named('region', 'US|USA'),
  'be given a script code': named('script', 'Latn|Latin'),
  'be given a currency code': named('currency', 'EUR|EURO'),
  'be given words of': named('calendar', 'gregory|gregorian'),
  'be given parts of one sign': (name) =>
    name.startsWith('new')
      ? pairs('1, ‹0|-1›')
      : pairs(name.includes('YearMonth') ? '{ years: -1, months: ‹-1|1› }' : '{ hours: -1, seconds: ‹-1|1› }'),

  'be given a day that its month has': (name) =>
    name.includes('MonthDay')
      ? pairs('2, ‹29|30›', "2, 29, 'iso8601', ‹2024|2023›")
      : pairs('‹2024|2023›, 2, 29', '‹2000|1900›, 2, 29', '2024, 4, ‹30|31›', '2024, 2, ‹29|30›'),
  'be given a month and a day in range': (name) => pairs(fields(name, 'month: ‹12|14›'), fields(name, 'day: ‹31|32›')),
  'be given a time in range': (name) =>
    pairs(...['hour: ‹23|24›', 'minute: ‹59|60›', 'second: ‹0|-1›'].map((each) => fields(name, each))),
  'not be given years': pairs('{ years: ‹0|1› }', '{ weeks: ‹0|-1› }'),
  'not be given days': pairs('{ ‹hours|days›: 1 }'),
  'be given a relativeTo': (name) =>
    pairs(
      "'‹days|weeks›'",
      `{ ${name.endsWith('total') ? 'unit' : 'largestUnit'}: 'month'‹, relativeTo: '2024-01-01'|› }`,
    ),
  'be given a roundingIncrement that divides': (name) =>
    pairs(
      ...[
        "'minute', roundingIncrement: ‹30|60›",
        "'hours', roundingIncrement: ‹6|5›",
        "'microsecond', roundingIncrement: ‹125|3›",
      ].map((text) => `${name.endsWith('round') ? '' : "'2024-01-01T00:00+00:00[UTC]', "}{ smallestUnit: ${text} }`),
    ),

  'be given a base if its URL starts': pairs('`‹http:/|›/a${String(1)}`', "'‹mailto:|./›' + typeof noop"),
  'be given a base': pairs("'/path'‹, 'http://unused.invalid'|›", "'‹mailto:|›a'", "'‹http://|›unused.invalid'"),
  'have no body if its method': pairs(
    ...[
      "method: '‹PUT|get›', body: ''",
      "method: 'HEAD', body: ‹null|'a'›",
      "‹method: 'POST', |›body: JSON.stringify({})",
    ].map((text) => `'http://unused.invalid', { signal: aborted, ${text} }`),
  ),
  'have a mode other': pairs("'http://unused.invalid', { signal: aborted, mode: '‹cors|navigate›' }"),
  'have the mode': pairs(
    "'http://unused.invalid', { signal: aborted, cache: 'only-if-cached'‹, mode: 'same-origin'|› }",
  ),
  'have no body if its status': pairs(
    "‹null|''›, { status: 204 }",
    "'a', { status: ‹206|205› }",
    'new Blob([]), { status: ‹303|304› }',
  ),
  'have a status that allows': pairs('null, { status: ‹200|204› }'),
  'allocate chunks': pairs("{ type: 'bytes', autoAllocateChunkSize: ‹1|0› }"),
  'be given at most 65536': pairs(data('‹65536|65537›'), 'new Uint32Array(‹16384|16385›)'),
  'be given an IV of 16 bytes for AES-CBC': pairs(
    `{ name: (algorithm = 'AES-CBC', 'AES-CBC'), iv: ${data('‹16|12›')} }`,
  ),
  'be given a counter': pairs(`{ name: (algorithm = 'AES-CTR', 'AES-CTR'), counter: ${data('‹16|12›')}, length: 64 }`),
  'be given a key of 16, 24 or 32': pairs(
    `'raw', ${data('‹16|20›')}, 'AES-GCM'`,
    `'raw', new TextEncoder().encode('‹0123456789abcdef|secret›'), { name: 'aes-cbc' }`,
  ),
  'ask HKDF': pairs(
    "{ name: 'PBKDF2', hash: 'SHA-256', salt: bytes(), iterations: 1 }, await keyFor('PBKDF2'), ‹16|12›",
  ),
  'be given at most two of': pairs("'a', { start: 0, end: 1‹|, duration: 1› }"),
  'start at no more than its maximum': pairs("{ element: 'anyfunc', initial: ‹2|3›, maximum: 2 }"),
  'have a maximum if': pairs('{ initial: 1, shared: true‹, maximum: 1|› }'),

  'observe childList': pairs(
    'box, { subtree: true‹, childList: true|› }',
    'box, { ‹attributeFilter: []|attributes: false› }',
  ),
  'observe what it asks': pairs(
    'box, { childList: true, attributes: ‹true|false›, attributeFilter: [] }',
    'box, { childList: true, characterData: ‹true|false›, characterDataOldValue: true }',
  ),
  'be given a range that holds': pairs('‹1|2›, 1', "'a', 'a', ‹false|true›"),
  'be given one to four': pairs('0, 0, 9, 9, [‹1|›]', '0, 0, 9, 9, [1, 1, 1, 1‹|, 1›]'),
  'be given four bytes': pairs(
    ...['‹8|9›), 2', '‹8|0›), 1', '16), 2, ‹2|1›'].map((text) => `new Uint8ClampedArray(${text}`),
  ),
  'have a minDecibels': pairs(
    'audio, { minDecibels: ‹-31|-30› }',
    'audio, { minDecibels: -50, maxDecibels: ‹-49|-60› }',
  ),
  'be given two lists': pairs('[0, 1], [0, 1‹|, 1›]'),
  'be given a position within': pairs('{ duration: 9, position: ‹9|9.5› }'),
  'limit either the time': pairs("'a', { maxRetransmits: 0‹|, maxPacketLifeTime: 1› }"),

  'be given a value that fits': (name) =>
    name.includes('writeInt') ? pairs('‹32767|32768›, 0, 2', '‹-32768|-32769›, 0, 2') : pairs('‹65535|65536›, 0, 2'),
  'be made on a buffer whose size': pairs('Buffer.alloc(‹8|9›).@()'),
  'stay within the buffer': pairs("'a', ‹8|9›", "'a', 0, ‹8|9›"),
  'end within the buffer': pairs('1, 0, ‹8|9›'),
  'start no later': pairs('written(), { start: ‹1|2›, end: 1 }'),
  'have a highest': pairs('{ lowest: 2, highest: ‹4|3› }'),
  'be given high-water marks': pairs('{ readableHighWaterMark: ‹0|-1› }', '{ writableHighWaterMark: ‹0|-1› }'),
  'be given a prefix of at most 32': pairs("'127.0.0.0', ‹32|33›"),
  'have a headersTimeout': pairs(
    '{ requestTimeout: 1000, headersTimeout: ‹1000|1001› }',
    '{ requestTimeout: ‹0|1›, headersTimeout: 2 }',
    '{ headersTimeout: ‹300000|300001› }',
  ),
  'be given a URL that starts with http:': pairs("'‹http|https›://unused.invalid'"),
  'be given a URL that starts with https:': pairs("'‹https|http›://unused.invalid'"),
  'be given 48 bytes': pairs('Buffer.alloc(‹48|32›)'),

  'be given a key of 16 bytes': pairs(cipher('aes-128-cbc', '‹16|32›', '16')),
  'be given a key of 24 bytes': pairs(cipher('aes192', '‹24|16›', '16'), cipher('des-ede3-cbc', '‹24|16›', '8')),
  'be given a key of 32 bytes': pairs(
    cipher('AES-256-GCM', '‹32|31›', '12'),
    ...[
      "'‹0123456789abcdef0123456789abcdef|secret›'",
      "nodeCrypto.randomBytes(‹16|32›).toString('hex')",
      "nodeCrypto.createHash('sha256').update('a').digest(‹|'hex'›)",
    ].map((key) => `'aes-256-ctr', ${key}, bytes(16)`),
  ),
  'be given an IV of 16 bytes for this': pairs(
    cipher('aes-128-cbc', '16', '‹16|12›'),
    cipher('chacha20', '32', '‹16|12›'),
  ),
  'be given no IV': pairs(cipher('aes-128-ecb', '16', '‹0|16›')),
  'be given an IV of 7 to 13': pairs(
    ...['‹7|6›', '‹13|14›'].map((iv) => cipher('aes-128-ccm', '16', iv, ', { authTagLength: 16 }')),
  ),
  'be given an IV of at most 15': pairs(cipher('aes-128-ocb', '16', '‹15|16›', ', { authTagLength: 16 }')),
  'be given an IV of at most 12': pairs(cipher('chacha20-poly1305', '32', '‹12|13›')),
  'be given an IV for this': pairs(cipher('aes-128-gcm', '16', '‹bytes(12)|null›')),
  'be given an authTagLength for': pairs(cipher('aes-128-ccm', '16', '12', '‹, { authTagLength: 16 }|›')),
  'be given an authTagLength of at most': pairs(
    cipher('chacha20-poly1305', '32', '12', ', { authTagLength: ‹16|17› }'),
  ),
  'be given a tag of': pairs(...['‹16|17›', '‹12|11›', '‹4|0›'].map(data)),
  'be given two values of one size': pairs("Buffer.from('ab'), Buffer.from('‹é|a›')"),
  'be given a max above 0': pairs('‹1|0›', '‹1|-1›, noop', '2 ** 48‹ - 1|›'),
  'be given a range of less': pairs('‹0|-1›, 2 ** 48 - 1'),
  'be given a cost': pairs("'a', 'b', 1, { N: ‹2|1› }", "'a', 'b', 1, { cost: ‹1024|1000› }"),
  'be given a maxmem': pairs("'a', 'b', 1, { N: ‹16384|32768› }", "'a', 'b', 1, { N: 32768‹, maxmem: 2 ** 26|› }"),
  'ask for at most 255': pairs(
    ...Object.entries({ sha1: 20, sha256: 32, sha384: 48, sha512: 64 }).map(
      ([hash, size]) => `'${hash}', 'a', 'b', 'c', ${255 * size}‹| + 1›`,
    ),
  ),
  'be given at most 1024': pairs(`'sha256', 'a', 'b', ${data('‹1024|1025›')}, 1`),
  'ask for 128, 192': pairs("'aes', { length: ‹192|32› }"),
  'ask for at least 8': pairs("'hmac', { length: ‹8|7› }"),
  'ask for at least 512': pairs("'rsa', { modulusLength: ‹512|511› }"),
};

export function pairsOf(name: string, expectation: string): readonly Pair[] {
  const found = Object.entries(RELATIONS).find(([start]) => expectation.startsWith(start))?.[1];
  if (!found) throw new Error(`There are no calls that try "${expectation}".`);
  return typeof found === 'function' ? found(name, expectation) : found;
}
