/** The parts of the web platform that servers have too. */
import { matching } from '../../../contracts/texts.js';
import { must, on, within, type ByPlace, type Group } from './check.js';
import { BASE64 } from './language-texts.js';
import * as Texts from './web-texts.js';

/** A record, or a list of pairs. */
function headersAt(place: string): ByPlace {
  return {
    [`${place}.#`]: Texts.HEADER_NAME,
    [`${place}.*.0`]: Texts.HEADER_NAME,
    [`${place}.* ${place}.*.1`]: Texts.HEADER_VALUE,
  };
}

const RESPONSE_INIT = { ...headersAt('init.headers'), 'init.statusText': Texts.FIELD_TEXT };
const HAS_NO_BODY = '(init.status === 204 || init.status === 205 || init.status === 304)';

const FETCHING: readonly Group[] = [
  on('Headers.prototype.{append,set}(name, value)', { name: Texts.HEADER_NAME, value: Texts.HEADER_VALUE }),
  on('Headers.prototype.{delete,get,has}(name)', { name: Texts.HEADER_NAME }),
  on('new Headers(init)', headersAt('init')),
  on(
    'fetch new Request(input, init)',
    { input: Texts.URL_REFERENCE, 'init.method': Texts.FETCH_METHOD, ...headersAt('init.headers') },
    { input: Texts.WITHOUT_CREDENTIALS },
    must('have a mode other than "navigate"', "init.mode === 'navigate'"),
    must(
      'have no body if its method is GET or HEAD',
      "init.body:exists && (init.method === undefined ? typeof input === 'string' : !isForBody(init.method))",
      { isForBody: matching('a method with a body', /^(?!(?:get|head)$)/i) },
    ),
    must(
      'have the mode "same-origin" if its cache is "only-if-cached"',
      "init.cache === 'only-if-cached' && (init.mode === undefined ? typeof input === 'string' : init.mode !== 'same-origin')",
    ),
  ),
  on(
    'new Response(body, init)',
    RESPONSE_INIT,
    must('have no body if its status is 204, 205 or 304', `body:exists && ${HAS_NO_BODY}`),
  ),
  on('Response.json(data, init)', RESPONSE_INIT, must('have a status that allows a body', HAS_NO_BODY)),
  on('Response.redirect(url)', { url: Texts.URL_REFERENCE }),
];

function ofAlgorithm(name: string): { isMeant: ReturnType<typeof matching> } {
  return { isMeant: matching(`the algorithm ${name}`, new RegExp(`^${name}$`, 'i')) };
}

/** `owner` is the interface, which Node's typings declare again. */
export function subtleChecks(owner: string): Group[] {
  const isNamed = (name: string): string => `typeof ${name} === 'string' && isMeant(${name})`;
  return [
    on(`${owner}.digest(algorithm)`, { 'algorithm algorithm.name': Texts.DIGEST }),
    on(
      `${owner}.{encrypt,decrypt}(algorithm)`,
      must(
        'be given an IV of 16 bytes for AES-CBC',
        `${isNamed('algorithm.name')} && algorithm.iv:byteLength !== 16`,
        ofAlgorithm('AES-CBC'),
      ),
      must(
        'be given a counter of 16 bytes for AES-CTR',
        `${isNamed('algorithm.name')} && algorithm.counter:byteLength !== 16`,
        ofAlgorithm('AES-CTR'),
      ),
    ),
    on(
      `${owner}.importKey(format, key, algorithm)`,
      must(
        'be given a key of 16, 24 or 32 bytes for AES',
        `format === 'raw' && ![16, 24, 32].includes(key:byteLength) && (${isNamed('algorithm')} || ${isNamed('algorithm.name')})`,
        ofAlgorithm('AES-(?:CBC|CTR|GCM|KW)'),
      ),
    ),
    on(
      `${owner}.deriveBits(algorithm, key, length)`,
      must(
        'ask HKDF and PBKDF2 for whole bytes',
        `${isNamed('algorithm.name')} && Math.trunc(length) % 8 > 0`,
        ofAlgorithm('(?:HKDF|PBKDF2)'),
      ),
    ),
  ];
}

export const NEW_URL = [
  { url: Texts.URL_REFERENCE, base: Texts.ABSOLUTE_URL },
  must('be given a base if its URL is relative', 'base === undefined && isUrl(url) && !isAbsolute(url)', {
    isUrl: Texts.URL_REFERENCE,
    isAbsolute: Texts.ABSOLUTE_URL,
  }),
  must('be given a base if its URL starts as a relative one', 'base === undefined && !isOpen(url:start)', {
    isOpen: matching('the start of an absolute URL', /^[\0- ]*(?:[a-z][\w\s+.-]*(?::|$)|$)/i),
  }),
] as const;

export const FEW_RANDOM_BYTES = must('be given at most 65536 bytes', 'array:byteLength > 65536');

export const WEB_CHECKS: readonly Group[] = [
  on('new URL(url, base)', ...NEW_URL),
  on('URL.prototype.href', { it: Texts.ABSOLUTE_URL }),
  on('atob WindowOrWorkerGlobalScope.atob(text)', { text: BASE64 }),
  on('btoa WindowOrWorkerGlobalScope.btoa(text)', { text: Texts.LATIN1 }),
  on('new TextDecoder{,Stream}(label)', { label: Texts.ENCODING }),
  ...FETCHING,
  on(
    'new WebSocket(url, protocols)',
    { url: Texts.URL_REFERENCE, 'protocols protocols.*': Texts.PROTOCOL },
    { url: Texts.SOCKET_URL },
  ),
  on('WebSocket.prototype.close(code, reason)', { reason: Texts.CLOSE_REASON }),
  on('new EventSource(url)', { url: Texts.URL_REFERENCE }),
  on(
    'new ReadableStream(source)',
    must('allocate chunks of at least one byte', "source.type === 'bytes' && source.autoAllocateChunkSize < 1"),
  ),

  on('Crypto.prototype.getRandomValues(array)', FEW_RANDOM_BYTES),
  ...subtleChecks('SubtleCrypto.prototype'),
  on(
    'Performance.prototype.measure(name, options)',
    { 'options.{start,end}': within('0.. | NaN') },
    must(
      'be given at most two of start, end and duration',
      'options.start:exists && options.end:exists && options.duration:exists',
    ),
  ),
  on(
    'new WebAssembly.Memory(limits)',
    { 'limits.{initial,maximum}': within('(-1, Infinity)') },
    must('start at no more than its maximum', 'Math.trunc(limits.initial) > limits.maximum'),
    must('have a maximum if it is shared', 'limits.shared === true && limits.maximum === undefined'),
  ),
  on(
    'new WebAssembly.Table(limits)',
    { 'limits.{initial,maximum}': within('(-1, Infinity)') },
    must('start at no more than its maximum', 'Math.trunc(limits.initial) > limits.maximum'),
  ),
];
