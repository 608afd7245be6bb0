/** How each checked built-in is called for real. */
import type { Checked } from '../../../src/sources/builtins/checks/index.js';
import { NODE_MODULES } from '../probes.js';

type ByPattern<T> = readonly (readonly [RegExp, T])[];

const ELEMENT = /^(?:new )?(\w+\d+(?:Clamped)?)Array/;

/** An instance of each owner. Those with a size have 8 elements. */
const RECEIVERS: Partial<Record<string, string>> = {
  Array: '[1, 2, 3, 4, 5, 6, 7, 8]',
  ReadonlyArray: '([1, 2, 3, 4, 5, 6, 7, 8])',
  ArrayBuffer: 'new ArrayBuffer(0, { maxByteLength: 8 })',
  SharedArrayBuffer: 'new SharedArrayBuffer(0, { maxByteLength: 8 })',
  DataView: 'new DataView(new ArrayBuffer(8))',
  String: "'aI'",
  Number: '(1)',
  BigInt: '(1n)',
  Date: 'new Date(0)',
  NumberFormat: "new Intl.NumberFormat('en')",
  DateTimeFormat: "new Intl.DateTimeFormat('en')",
  DurationFormat: "new Intl.DurationFormat('en')",
  PlainDate: 'new Temporal.PlainDate(2024, 1, 1)',
  PlainDateTime: 'new Temporal.PlainDateTime(2024, 1, 1)',
  PlainTime: 'new Temporal.PlainTime()',
  PlainYearMonth: 'new Temporal.PlainYearMonth(2024, 1)',
  PlainMonthDay: 'new Temporal.PlainMonthDay(1, 1)',
  ZonedDateTime: "new Temporal.ZonedDateTime(0n, 'Europe/Paris')",
  Instant: 'new Temporal.Instant(0n)',
  Duration: 'new Temporal.Duration()',

  URL: "new URL('http://unused.invalid')",
  Headers: 'new Headers()',
  WebSocket: "new WebSocket('/')",
  Crypto: 'crypto',
  SubtleCrypto: 'await crypto.subtle',
  Performance: 'performance',
  WindowOrWorkerGlobalScope: 'self.frames.parent',
  Window: 'self.frames.parent',
  DOMTokenList: 'box.classList',
  Document: 'document',
  ...Object.fromEntries(['Element', 'HTMLElement', 'ParentNode', 'Animatable'].map((owner) => [owner, 'box'])),
  ...Object.fromEntries(
    Object.entries({
      Input: 'input',
      TextArea: 'textarea',
      Progress: 'progress',
      Meter: 'meter',
      Canvas: 'canvas',
    }).map(([owner, tag]) => [`HTML${owner}Element`, `document.createElement('${tag}')`]),
  ),
  HTMLTableElement: "filled().closest('table')?",
  HTMLTableSectionElement: "filled().closest('tbody')?",
  HTMLTableRowElement: "filled().closest('tr')?",
  CustomElementRegistry: 'new CustomElementRegistry()',
  MutationObserver: 'new MutationObserver(noop)',
  XMLHttpRequest: 'opened()',
  ...Object.fromEntries(['CanvasFillStrokeStyles', 'CanvasImageData', 'CanvasPath'].map((owner) => [owner, 'canvas'])),
  BaseAudioContext: 'audio',
  OscillatorNode: 'audio.createOscillator()',
  AudioBuffer: 'audio.createBuffer(32, 1, 44100)',
  MediaSource: '(await source())',
  MediaSession: 'navigator.mediaSession',
  RTCPeerConnection: 'peer',

  Buffer: 'Buffer.alloc(8)',
  RecordableHistogram: 'perf.createHistogram()',
  Readable: 'stream.Readable.from([])',
  BlockList: 'new net.BlockList()',
  Resolver: 'new dns.Resolver()',
  OutgoingMessage: 'response()',
  ServerResponse: 'response()',
  ClientRequest: "http.request(nowhere).on('error', noop)",
  DecipherGCM: "nodeCrypto.createDecipheriv('aes-128-gcm', bytes(16), bytes(12))",
  Server: 'tls.createServer()',
};

/** By section and name, where more than the receiver is special. `#` is the usual callee, and `%` the arguments. */
const FORMS: ByPattern<string> = [
  [/ (?:Intl\.[A-Z]\w+|RegExp)$/, 'new #(%)'],
  [/DataView.prototype.setBig/, '#(%, 1n)'],
  [/Atomics\.compareExchange/, '#(%, 0, 1)'],
  [/Atomics\.wait$/, '#(%, 1, 0)'],
  [/Atomics\.(?!load)|DataView.prototype.set|(?<!Big\w+)Array.prototype.with/, '#(%, 1)'],
  [/BigInt\.as|Array.prototype.with/, '#(%, 1n)'],
  [/replaceAll|\.setAttribute/, "#(%, '')"],
  [/ fetch$| createImageBitmap$/, 'await #(%)'],
  [/\.(?:en|de)crypt$/, '#(%, await cipherKey(), await sealed())'],
  [/\.digest$/, '#(%, bytes())'],
  [/\.importKey$/, "#(%, false, ['encrypt'])"],
  [/new (?:WebSocket|EventSource)/, '#(%).close()'],
  [/\.define$/, '#(%, class extends HTMLElement {})'],
  [/\.whenDefined$/, 'await Promise.race([#(%), pause()])'],
  [/\.getImageData$/, '#(%, 1, 1)'],

  [/process\.exitCode/, '# = %; process.exitCode = 0'],
  [/process\.umask/, 'process.umask(#(%))'],
  [/EventEmitter\.defaultMaxListeners/, '# = %; # = 10'],
  [/EventEmitter\.setMaxListeners/, '#(%, new events.EventEmitter())'],
  [/^node:child_process (?:exec|execFile|spawn)$/, "#(%).on('error', noop)"],
  [/^node:fs create/, "#(%).on('error', noop).close()"],
  [/^node:fs \w+Sync$/, 'written(); #(%)'],
  [/^node:fs /, 'written(); await new Promise((done) => #(%, done))'],
  [/^node:fs\/promises (?:open|opendir)$/, 'written(); await (await #(%)).close()'],
  [/^node:fs\/promises /, 'written(); await #(%)'],
  [/^node:readline /, '#(%).close()'],
  [
    /^node:zlib (?:gzip|deflate|deflateRaw)$|^node:crypto (?:scrypt|hkdf|randomFill|generateKey|generateKeyPair|checkPrime)$/,
    'await called((done) => #(%, done))',
  ],
  [/^node:crypto pbkdf2$/, "await called((done) => #(%, 'sha256', done))"],
  [/^node:crypto pbkdf2Sync$/, "#(%, 'sha256')"],
  [/^node:net Socket.prototype.setTimeout/, 'must(!(await warns(() => new net.Socket().setTimeout(%).destroy())))'],
  [/^node:net Socket.prototype.connect/, 'new net.Socket().connect(%).destroy()'],
  [/^node:http ClientRequest/, 'must(!(await warns(() => #(%).destroy())))'],
  [/^node:dgram Socket.prototype.(.*)/, '(await bound()).$1(%)'],
  [/^node:dns lookup/, 'await called((done) => #(%, done))'],
  [/^node:dns promises.lookup/, 'await #(%)'],
  [/^node:dns promises.Resolver.prototype/, 'new dns.promises.Resolver().setServers(%)'],
  [/^node:(?:net|https?) (?:connect|createConnection|request|get)$/, "#(%).on('error', noop).destroy()"],
  [/^node:tls connect/, "#(%, 'unused.invalid', nowhere).on('error', noop).destroy()"],
];

export function calleeOf({ section, name }: Checked): string {
  const steps = name.replace('.prototype.', '.').split('.');
  const [owner = '', member] = steps.slice(-2);
  const element = ELEMENT.exec(name)?.[1];
  const isStatic = /^(?:Buffer\.(?:alloc|from|copyBytes)|Readable\.from)/.test(name);
  const isOfInstance = name.includes('.prototype.') || (!isStatic && section !== 'ECMAScript');
  const receiver = element && name.includes('.prototype.') ? `new ${element}Array(8)` : RECEIVERS[owner];
  if (member && receiver && isOfInstance)
    return `${name.startsWith('webcrypto') ? receiver.replace('crypto', 'nodeCrypto.webcrypto') : receiver}.${member}`;
  const [module] = Object.entries(NODE_MODULES).find(([, specifier]) => specifier === section) ?? [];
  return module ? name.replace(/^(new )?/, `$1${module}.`) : name;
}

/** `args` is the list of arguments, or for a property its value. */
export function callOf(checked: Checked, args: string): string {
  const key = `${checked.section} ${checked.name}`;
  const [pattern, form] = FORMS.find(([each]) => each.test(key)) ?? [/$^/, checked.group.parameters ? '#(%)' : '# = %'];
  return form
    .replace('$1', pattern.exec(key)?.[1] ?? '')
    .replace(/[#%]/g, (sign) => (sign === '#' ? calleeOf(checked) : args));
}

/** What a parameter holds while another is tried. A key that ends in a dot gives the other members of an object. */
const USUAL: ByPattern<Partial<Record<string, string>>> = [
  [/DisplayNames$/, { extra: "{ type: 'region' }" }],
  [/Intl.Locale/, { tag: "'en'" }],
  [/ RegExp$/, { pattern: "'a'" }],
  [/localeCompare/, { other: "'a'" }],
  [/new Temporal.Plain(?:Date|YearMonth)/, { year: '2024', month: '1', day: '1' }],
  [/new Temporal.PlainMonthDay/, { month: '1', day: '1' }],
  [/new Temporal.ZonedDateTime/, { time: '0n', zone: "'UTC'", extra: "'UTC'" }],
  [/Temporal.ZonedDateTime.from/, { 'item.': "year: 2024, month: 1, day: 1, timeZone: 'UTC'" }],
  [/Temporal.\w+.from/, { 'item.': 'year: 2024, month: 1, day: 1' }],
  [/Temporal.*round/, { 'options.': "smallestUnit: 'nanosecond'" }],
  [/Temporal.(\w+).(?:compare|prototype.(?:since|until))/, { other: 'SAME', one: 'SAME', two: 'SAME' }],
  [/formatRange/, { start: '0', end: '0' }],

  [/new URL/, { url: "'a'", base: "'http://unused.invalid'" }],
  [
    / fetch$|new Request/,
    { input: "'http://unused.invalid'", init: '{ signal: aborted }', 'init.': 'signal: aborted' },
  ],
  [/new Response|Response.json/, { body: 'null', data: 'null' }],
  [/new WebSocket/, { url: "'/'" }],
  [/WebSocket.prototype.close/, { code: '1000' }],
  [/WebAssembly.Table/, { 'limits.': "element: 'anyfunc', initial: 0" }],
  [/WebAssembly.Memory/, { 'limits.': 'initial: 0' }],
  [/XMLHttpRequest.prototype.open/, { method: "'GET'", url: "'/'" }],
  [/createPattern|createImageBitmap/, { image: 'canvas.canvas' }],
  [/putImageData/, { image: 'new ImageData(1, 1)' }],
  [/Canvas/, Object.fromEntries('x y x0 y0 x1 y1 r0 r1 angle width height'.split(' ').map((name) => [name, '1']))],
  [/Animatable/, { keyframes: '[]' }],
  [/VTTCue/, { end: '1', extra: "''" }],
  [/setPositionState/, { 'state.': 'duration: 9' }],

  [/Buffer.prototype.(?:write|fill)$/, { text: "'a'", value: '1', offset: '0' }],
  [
    /Buffer.(?:prototype.(?:copy|compare)|copyBytesFrom)$/,
    { target: 'Buffer.alloc(8)', view: 'bytes()', targetStart: '0', sourceStart: '0' },
  ],
  [/child_process/, { command: "'echo'", args: '[]', 'options.': "stdio: 'ignore'" }],
  [/^node:fs\S* (?:append|write)File/, { path: 'file', data: "'a'", extra: "'a'" }],
  [/^node:fs\S* chmod/, { path: 'file', extra: '0o600' }],
  [/^node:fs\S* (?:chown|utimes)/, { path: 'file', uid: '-1', gid: '-1', atime: '1', mtime: '1', extra: '-1, -1' }],
  [/^node:fs\S* open(?:Sync)?$/, { path: 'file', flags: "'r'", extra: "'r'" }],
  [/^node:fs/, { path: 'file', from: 'file', to: "fresh(file + '2')" }],
  [/^node:readline/, { 'options.': 'input: new stream.PassThrough()' }],
  [/^node:stream/, { items: '[]', isObjectMode: 'true' }],
  [/^node:vm/, { code: "''", context: 'vm.createContext()' }],
  [/^node:crypto/, { password: "'a'", salt: "'b'", iterations: '1', keylen: '1', candidate: '7n' }],
  [/addSubnet/, { extra: '8' }],
  [/addRange/, { start: "'127.0.0.1'", end: "'127.0.0.1'" }],
  [/^node:net /, { 'options.': '...nowhere, port: 1' }],
  [/^node:dns/, { hostname: "'127.0.0.1'" }],
  [/^node:(https?) (?:request|get)$/, { url: "'$1://unused.invalid'", options: 'nowhere', 'options.': '...nowhere' }],
  [/writeHead/, { status: '200', message: "'OK'" }],
  [
    /./,
    {
      locales: "'en'",
      name: "'a'",
      value: "'a'",
      token: "'a'",
      newToken: "'b'",
      callback: 'noop',
      message: '0',
      label: "''",
      data: "'a'",
    },
  ],
];

export function usualFor({ section, name }: Checked, parameter: string): string | undefined {
  for (const [pattern, values] of USUAL) {
    const [match, group = ''] = pattern.exec(`${section} ${name}`) ?? [];
    const value = match === undefined ? undefined : values[parameter];
    if (value !== undefined) return value === 'SAME' ? RECEIVERS[group] : value.replace('$1', group);
  }
  return undefined;
}
