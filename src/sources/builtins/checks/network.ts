/** Node's sockets, servers and clients. */
import { isIP } from 'node:net';
import { matching, syntax } from '../../../contracts/texts.js';
import { atMost, having, must, on, whole, within, type ByPlace, type Group } from './check.js';
import { ABSOLUTE_URL, FIELD_TEXT, HEADER_NAME, METHOD } from './web-texts.js';

const IP_ADDRESS = syntax('an IP address', (text) => isIP(text.replace(/%.*/, '')) !== 0);
const SERVER_ADDRESS = syntax(
  'an IP address, with or without a port',
  (text) => isIP(text) !== 0 || isIP(/^\[(.*)\]/.exec(text)?.[1] ?? text.replace(/:\d+$/, '')) !== 0,
);
const REQUEST_PATH = matching('a path with its spaces and other such characters escaped', /^[!-\xff]*$/);

function headersAt(place: string): ByPlace {
  return { [`${place}.#`]: HEADER_NAME, [`${place}.*`]: FIELD_TEXT };
}

const REQUEST_OPTIONS = {
  'options.method': syntax(METHOD.operands + ', or empty', (text) => /^[\w!#$%&'*+.^`|~-]*$/.test(text)),
  'options.path': REQUEST_PATH,
  ...headersAt('options.headers'),
};

const SERVER_OPTIONS = [
  { 'options.headersTimeout': whole('0..') },
  must(
    'have a headersTimeout of at most its requestTimeout',
    '(options.requestTimeout ?? 300000) > 0 && options.headersTimeout > (options.requestTimeout ?? 300000)',
  ),
] as const;

/** An agent of the caller's own may speak either protocol. */
function clientOf(scheme: string): Group[] {
  const isOwn = matching(`a URL that starts with ${scheme}:`, new RegExp(String.raw`^\s*${scheme}:`, 'i'));
  return [
    on('request get(options)', REQUEST_OPTIONS),
    on(
      'request get(url, options)',
      { url: ABSOLUTE_URL, ...REQUEST_OPTIONS },
      must(
        `be given a URL that starts with ${scheme}:`,
        "isUrl(url) && !isOwn(url) && (options === undefined || typeof options === 'function')",
        { isOwn, isUrl: ABSOLUTE_URL },
      ),
    ),
    on('createServer new Server(options)', ...SERVER_OPTIONS),
  ];
}

/** A longer one is cut to this, with a warning. */
const TIMEOUT = { timeout: atMost(2 ** 31 - 1) };
const PORT = whole('0..65535');

export const NETWORK_CHECKS: Readonly<Record<string, readonly Group[]>> = {
  'node:net': [
    ...having({ isSilent: true }, on('Socket.prototype.setTimeout(timeout)', TIMEOUT)),
    on('BlockList.prototype.{addAddress,addSubnet}(address)', { address: IP_ADDRESS }),
    on('BlockList.prototype.addRange(start, end)', { 'start end': IP_ADDRESS }),
    on(
      'BlockList.prototype.addSubnet(address, prefix, type)',
      must(
        'be given a prefix of at most 32 for IPv4',
        "prefix > 32 && typeof address === 'string' && (type === undefined || type === 'ipv4')",
      ),
    ),
    on('new SocketAddress(options)', { 'options.address': IP_ADDRESS }),
    on('connect createConnection Socket.prototype.connect(options)', {
      'options.localAddress': syntax('an IP address, or empty', (text) => text === '' || isIP(text) !== 0),
    }),
    on('setDefaultAutoSelectFamilyAttemptTimeout(timeout)', { timeout: whole('1..2147483647') }),
  ],
  'node:dgram': [
    on('Socket.prototype.setMulticastTTL(ttl)', { ttl: within('-Infinity | (-2, 256) | Infinity | NaN') }),
    on('Socket.prototype.set{Recv,Send}BufferSize(size)', { size: whole('0..') }),
  ],
  'node:dns': [
    on('{,promises.}setServers {,promises.}Resolver.prototype.setServers(servers)', { 'servers.*': SERVER_ADDRESS }),
    on('new {,promises.}Resolver(options)', {
      'options.timeout': whole('-1..2147483647'),
      'options.tries': whole('1..2147483647'),
    }),
    on('{,promises.}lookup(hostname, options)', { 'options options.family': whole('0 | 4 | 6') }),
  ],
  'node:http': [
    ...clientOf('http'),
    on('OutgoingMessage.prototype.{set,append}Header(name, value)', {
      name: HEADER_NAME,
      'value value.*': FIELD_TEXT,
    }),
    on('validateHeaderName(name)', { name: HEADER_NAME }),
    on('validateHeaderValue(name, value)', { value: FIELD_TEXT }),
    on('ServerResponse.prototype.writeHead(status, headers)', { headers: FIELD_TEXT }, headersAt('headers')),
    on('ServerResponse.prototype.writeHead(status, message, headers)', headersAt('headers')),
    on('setMaxIdleHTTPParsers(max)', { max: whole('1..') }),
    on('ClientRequest.prototype.setTimeout(timeout)', { timeout: within('[0, Infinity)') }),
    ...having({ isSilent: true }, on('ClientRequest.prototype.setTimeout(timeout)', TIMEOUT)),
  ],
  'node:https': clientOf('https'),
  'node:http2': [
    on('getPackedSettings(settings)', {
      'settings.maxFrameSize': within('16384..16777215 | NaN'),
      'settings.{headerTableSize,initialWindowSize,maxConcurrentStreams,maxHeaderListSize}':
        within('0..4294967295 | NaN'),
    }),
  ],
  'node:tls': [
    on('connect(port)', { port: PORT }),
    on('Server.prototype.setTicketKeys(keys)', must('be given 48 bytes', 'keys:byteLength !== 48')),
  ],
};
