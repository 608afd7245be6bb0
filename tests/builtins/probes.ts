import { ELEMENT_SIZES } from '../../src/sources/builtins/ecmascript.js';
import { BUILTIN_ENTRIES, type BuiltinEntry } from '../../src/sources/builtins/index.js';

/**
 * How to try a built-in for real. In a call, `$radix` marks the place of the parameter `radix`, and `$it` that of the
 * property itself. While another place is tried it holds 1, or 4 if written `$radix:4`. A call throws when it is refused
 * or is useless.
 */
export interface Probe {
  readonly calls: readonly string[];
  /** For each relation, a call that keeps it and one that breaks it. */
  readonly relations?: readonly (readonly [kept: string, broken: string])[];
  /** The number is a code or one of a list, so a fraction is a mistake even where it would be rounded. */
  readonly isCode?: boolean;
  /** Values that are not tried, and why not. */
  readonly except?: { readonly when: (value: number, engine: Engine) => boolean; readonly because: string };
  /** Why values that keep the contract are not tried, and where their limits come from. */
  readonly onlyRefusals?: string;
}

export type Host = 'node' | 'browser';
/** The major version of Node.js, or a browser. */
export type Engine = number | 'browser';

/** What the calls can use. Both JavaScript and TypeScript, as they are run and linted. */
export const PRELUDE = `
const noop = () => {};
const must = (isUseful = true) => { if (!isUseful) throw new Error('useless'); };
const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
const bytes = (count = 64) => new Uint8Array(count);
const shared = () => new Int32Array(new SharedArrayBuffer(16));
const keyFor = (name = '') => crypto.subtle.importKey('raw', bytes(16), name, false, [name === 'PBKDF2' ? 'deriveBits' : 'encrypt']);
const secret = () => crypto.subtle.importKey('raw', bytes(16), 'HKDF', false, ['deriveKey']);
const aborted = AbortSignal.abort();
let algorithm = 'AES-CBC';
const cipherKey = () => crypto.subtle.importKey('raw', bytes(16), algorithm, false, ['encrypt', 'decrypt']);
const sealed = async () => crypto.subtle.encrypt({ name: algorithm, iv: bytes(16), counter: bytes(16), length: 64 }, await cipherKey(), bytes());
let hasFired = false;
const fire = () => { hasFired = true; };
`;

export const BROWSER_PRELUDE = `
const canvas = new OffscreenCanvas(4, 4).getContext('2d') ?? new OffscreenCanvasRenderingContext2D();
const audio = new OfflineAudioContext(1, 128, 44100);
const gain = () => audio.createGain().gain;
const box = document.createElement('div');
const filled = () => document.createElement('table').insertRow().insertCell();
const peer = new RTCPeerConnection();
const opened = () => { const request = new XMLHttpRequest(); request.open('GET', '/'); return request; };
const source = async () => {
  const media = new MediaSource();
  await new Promise((resolve) => { media.onsourceopen = resolve; new Audio(URL.createObjectURL(media)).load(); });
  return media;
};
const cursor = () => new Promise((resolve) => {
  const request = indexedDB.open(crypto.randomUUID());
  request.onupgradeneeded = () => request.result.createObjectStore('items').put(1, 1);
  request.onsuccess = () => {
    const opening = request.result.transaction('items').objectStore('items').openCursor();
    opening.onsuccess = () => resolve(opening.result);
  };
}).then((found) => found instanceof IDBCursor ? found : new IDBCursor());
`;

export const NODE_MODULES = {
  childProcess: 'node:child_process',
  dgram: 'node:dgram',
  dns: 'node:dns',
  events: 'node:events',
  fs: 'node:fs',
  fsp: 'node:fs/promises',
  http: 'node:http',
  http2: 'node:http2',
  https: 'node:https',
  net: 'node:net',
  nodeCrypto: 'node:crypto',
  os: 'node:os',
  perf: 'node:perf_hooks',
  readline: 'node:readline',
  stream: 'node:stream',
  timers: 'node:timers/promises',
  tls: 'node:tls',
  url: 'node:url',
  util: 'node:util',
  vm: 'node:vm',
  zlib: 'node:zlib',
};

/** Needs `folder`, a scratch directory. A `lookup` that never answers keeps a client from connecting to anything. */
export const NODE_PRELUDE = `
const file = folder + '/file';
const fresh = (path = file) => { fs.rmSync(path, { force: true, recursive: true }); return path; };
const written = () => { fs.writeFileSync(fresh(), 'text'); return file; };
const open = () => fs.openSync(written(), 'r+');
const nowhere = { host: 'unused.invalid', lookup: noop };
const response = () => new http.ServerResponse(new http.IncomingMessage(new net.Socket()));
const udp = () => dgram.createSocket({ type: 'udp4', lookup: noop }).unref();
for (const { globalAgent } of [http, https]) Object.assign(Reflect.get(globalAgent, 'options'), { lookup: noop });
const bound = async () => {
  const socket = dgram.createSocket('udp4').unref();
  await new Promise((done) => socket.bind(0, '127.0.0.1', () => done(0)));
  return socket;
};
const called = (start = (done = (error = new Error()) => {}) => {}) => new Promise((done, fail) => start((error) => (error ? fail(error) : done(0))));
const warns = async (run = noop) => {
  let hasWarned = false;
  const note = () => { hasWarned = true; };
  process.on('warning', note);
  run();
  await pause();
  process.off('warning', note);
  return hasWarned;
};
const idle = () => childProcess.spawn(process.execPath, ['-e', 'setTimeout(() => {}, 5000)']);
`;

type Written = string | readonly string[] | Probe;
type Probes = Record<string, Written>;

const each = (names: string, probe: (name: string) => Written, prefix = ''): Probes =>
  Object.fromEntries(names.split(' ').map((name) => [prefix + name, probe(name)]));
const code = (call: string): Probe => ({ calls: [call], isCode: true });
const except = (call: string, when: (value: number, engine: Engine) => boolean, because: string): Probe => ({
  calls: [call],
  except: { when, because },
});

/** A long timer must not fire at once. `start` leaves it in `timer`. */
const timer = (start: string, place: string, stop = 'clearInterval(timer)'): string =>
  `hasFired = false; const timer = ${start}; await pause(); ${stop}; must(!(hasFired && Number($${place}) > 1000))`;

const digitRelations = (call: (options: string) => string): Probe => ({
  calls: [],
  relations: ['Fraction', 'Significant'].map((kind) => [
    call(`{ minimum${kind}Digits: 2, maximum${kind}Digits: 2 }`),
    call(`{ minimum${kind}Digits: 3, maximum${kind}Digits: 2 }`),
  ]),
});

const digitOptions = (owner: string): Probes =>
  each(
    'minimumIntegerDigits minimumFractionDigits maximumFractionDigits minimumSignificantDigits maximumSignificantDigits',
    (name) =>
      except(
        `new Intl.${owner}('en', { ${name}: $it })`,
        (value, engine) => value === 100 && engine === 20,
        '100 fraction digits on Node.js 20, which stops at 20.',
      ),
    `Intl.${owner}Options.`,
  );

const elementProbes = ([element, size]: [string, number]): [string, Written][] => {
  const [array, one] = [`${element}Array`, element.startsWith('Big') ? '1n' : '1'];
  const view = (offset: number): string => `new ${array}(new ArrayBuffer(32), ${offset}, 1)`;
  const relations = size > 1 ? [[view(size + 0.5), view(size + 1)] as const] : [];
  return [
    [
      `new ${array}`,
      { calls: [`new ${array}($length)`, `new ${array}(new ArrayBuffer(32), $byteOffset:0, $length)`], relations },
    ],
    [`${array}.prototype.set`, `new ${array}(4).set([${one}], $offset)`],
    [`DataView.prototype.get${element}`, `new DataView(new ArrayBuffer(16)).get${element}($byteOffset)`],
    [`DataView.prototype.set${element}`, `new DataView(new ArrayBuffer(16)).set${element}($byteOffset, ${one})`],
  ];
};

const ECMASCRIPT: Probes = {
  ...each('parseInt Number.parseInt', (name) =>
    except(
      `must(${name}('1', $radix) === 1)`,
      (value) => Math.abs(value) === Infinity,
      'Infinity, which wraps around to 0.',
    ),
  ),
  'Number.prototype.toString': '(1).toString($radix)',
  'BigInt.prototype.toString': '(1n).toString($radix)',
  ...each('toFixed toExponential', (name) => `(1).${name}($fractionDigits)`, 'Number.prototype.'),
  'Number.prototype.toPrecision': '(1).toPrecision($precision)',
  'Number.prototype.toLocaleString': digitRelations((options) => `(1).toLocaleString('en', ${options})`),
  BigInt: 'BigInt($value)',
  ...each('BigInt.asIntN BigInt.asUintN', (name) => `${name}($bits, 1n)`),
  'String.fromCodePoint': 'String.fromCodePoint(65, $codePoints)',
  'String.prototype.repeat': "'a'.repeat($count)",
  'String.prototype.normalize': "'a'.normalize($form)",
  Array: ['new Array($arrayLength)', 'Array($arrayLength)'],
  'IteratorObject.take': '[1].values().take($limit)',
  'IteratorObject.drop': '[1].values().drop($count)',
  ...each(
    'ArrayBuffer SharedArrayBuffer',
    (name) => [`new ${name}($byteLength)`, `new ${name}(0, { maxByteLength: $options.maxByteLength })`],
    'new ',
  ),
  ...each(
    'resize transfer transferToFixedLength',
    (name) => `new ArrayBuffer(0, { maxByteLength: 8 }).${name}($newByteLength)`,
    'ArrayBuffer.prototype.',
  ),
  'SharedArrayBuffer.prototype.grow': 'new SharedArrayBuffer(0, { maxByteLength: 8 }).grow($newByteLength)',
  ...Object.fromEntries(Object.entries(ELEMENT_SIZES).flatMap(elementProbes)),
  'new DataView': 'new DataView(new ArrayBuffer(8), $byteOffset, $byteLength)',
  ...each(
    'add and exchange notify or store sub waitAsync xor',
    (name) => `Atomics.${name}(shared(), $index, 1)`,
    'Atomics.',
  ),
  'Atomics.compareExchange': 'Atomics.compareExchange(shared(), $index, 0, 1)',
  'Atomics.load': 'Atomics.load(shared(), $index)',
  'Atomics.wait': 'Atomics.wait(shared(), $index, 1, 0)',
  ...each('Intl.NumberFormat Intl.PluralRules', (name) => digitRelations((options) => `new ${name}('en', ${options})`)),
  ...digitOptions('NumberFormat'),
  ...digitOptions('PluralRules'),
  'Intl.NumberFormatOptions.currency': "new Intl.NumberFormat('en', { style: 'currency', currency: $it })",
  ...each(
    'format formatToParts',
    (name) => `new Intl.DateTimeFormat('en').${name}($date)`,
    'Intl.DateTimeFormat.prototype.',
  ),
  ...each(
    'format formatToParts',
    (name) => `new Intl.RelativeTimeFormat('en').${name}($value, 'day')`,
    'Intl.RelativeTimeFormat.prototype.',
  ),
};

const webCrypto = (subtle: string, prefix: string): Probes => {
  const aes = (call: string): Probe => ({
    ...except(
      call,
      (value, engine) => value === 192 && engine === 'browser',
      '192 in Chromium, which lacks it. It is run on Node.js.',
    ),
    isCode: true,
  });
  const probes = {
    'AesKeyGenParams.length': aes(`await ${subtle}.generateKey({ name: 'AES-GCM', length: $it }, false, ['encrypt'])`),
    'AesDerivedKeyParams.length': aes(
      `await ${subtle}.deriveKey({ name: 'HKDF', hash: 'SHA-256', salt: bytes(), info: bytes() }, await secret(), { name: 'AES-GCM', length: $it }, false, ['encrypt'])`,
    ),
    'AesGcmParams.tagLength': code(
      `await ${subtle}.encrypt({ name: 'AES-GCM', iv: bytes(12), tagLength: $it }, await keyFor('AES-GCM'), bytes())`,
    ),
    'AesCtrParams.length': `await ${subtle}.encrypt({ name: 'AES-CTR', counter: bytes(16), length: $it }, await keyFor('AES-CTR'), bytes(1))`,
    'HmacKeyGenParams.length': except(
      `await ${subtle}.generateKey({ name: 'HMAC', hash: 'SHA-256', length: $it }, false, ['sign'])`,
      (value, engine) => value === 1 && engine !== 'browser',
      '1 on Node.js, which wants whole bytes. It is run in Chromium.',
    ),
    'Pbkdf2Params.iterations': `await ${subtle}.deriveBits({ name: 'PBKDF2', hash: 'SHA-256', salt: bytes(), iterations: $it }, await keyFor('PBKDF2'), 8)`,
  };
  return Object.fromEntries(Object.entries(probes).map(([name, probe]) => [prefix + name, probe]));
};

const path = (call: string): Probe => except(call, (value) => value === -Infinity, '-Infinity, which draws nothing.');
const frames = (call: string): Probe =>
  except(call, (value) => value < 0, 'Negative numbers, as a length wraps around to billions of frames.');
const audioOptions = (owner: string, make: string): Probes =>
  each(
    'numberOfChannels length sampleRate',
    (name) =>
      frames(
        `new ${make}({ ${['length: 1', 'sampleRate: 44100'].filter((given) => !given.startsWith(name)).join(', ')}, ${name}: $it })`,
      ),
    `${owner}.`,
  );

const WEB: Probes = {
  ...each('setTimeout setInterval', (name) => timer(`${name}(fire, $timeout)`, 'timeout')),
  ...each(
    'setTimeout setInterval',
    (name) => timer(`self.frames.parent.${name}(fire, $timeout)`, 'timeout'),
    'WindowOrWorkerGlobalScope.',
  ),
  'AbortSignal.timeout': 'AbortSignal.timeout($milliseconds)',
  'WebSocket.close': code('new WebSocket(`ws://${location.host}`).close($code)'),
  'ResponseInit.status': {
    ...except(
      'new Response(null, { status: $it })',
      (value) => value === 101,
      '101, which only runtimes for servers take, to answer an upgrade to WebSocket.',
    ),
    isCode: true,
  },
  'Response.redirect': code('Response.redirect(location.href, $status)'),
  'QueuingStrategy.highWaterMark': 'new WritableStream({}, { highWaterMark: $it })',
  ...each(
    'volume currentTime playbackRate defaultPlaybackRate',
    (name) => `new Audio().${name} = $it`,
    'HTMLMediaElement.',
  ),
  ...each('size position', (name) => `new VTTCue(0, 1, '').${name} = $it`, 'VTTCue.'),
  'IntersectionObserverInit.threshold': [
    'new IntersectionObserver(noop, { threshold: $it })',
    'new IntersectionObserver(noop, { threshold: [0, $it] })',
  ],
  ...each('duration iterations iterationStart', (name) => `box.animate([], { ${name}: $it })`, 'EffectTiming.'),
  ...each(
    'duration iterations iterationStart',
    (name) => `new KeyframeEffect(box, []).updateTiming({ ${name}: $it })`,
    'OptionalEffectTiming.',
  ),
  'PerformanceMarkOptions.startTime': "performance.mark('mark', { startTime: $it })",
  'IDBFactory.open': 'indexedDB.open(crypto.randomUUID(), $version)',
  'IDBCursor.advance': '(await cursor()).advance($count)',
  'CanvasPath.arc': path('canvas.arc(0, 0, $radius, 0, 1)'),
  'CanvasPath.arcTo': path('canvas.arcTo(0, 0, 1, 1, $radius)'),
  'CanvasPath.ellipse': path('canvas.ellipse(0, 0, $radiusX, $radiusY, 0, 0, 1)'),
  'CanvasPath.roundRect': path('canvas.roundRect(0, 0, 2, 2, $radii)'),
  'CanvasGradient.addColorStop': "canvas.createLinearGradient(0, 0, 1, 1).addColorStop($offset, 'red')",
  'CanvasFillStrokeStyles.createRadialGradient': 'canvas.createRadialGradient(0, 0, $r0, 1, 1, $r1)',
  'CanvasImageData.createImageData': 'canvas.createImageData($sw, $sh)',
  'CanvasImageData.getImageData': 'canvas.getImageData(0, 0, $sw, $sh)',
  'new ImageData': 'new ImageData($sw, $sh)',
  createImageBitmap: 'await createImageBitmap(new ImageData(2, 2), 0, 0, $sw, $sh)',
  'BaseAudioContext.createBuffer': frames('audio.createBuffer($numberOfChannels, $length, $sampleRate:44100)'),
  'BaseAudioContext.createChannelMerger': 'audio.createChannelMerger($numberOfInputs)',
  'BaseAudioContext.createChannelSplitter': 'audio.createChannelSplitter($numberOfOutputs)',
  'BaseAudioContext.createDelay': 'audio.createDelay($maxDelayTime)',
  'BaseAudioContext.createIIRFilter': [
    'audio.createIIRFilter($feedforward, [1])',
    'audio.createIIRFilter([1], $feedback)',
  ],
  'BaseAudioContext.createPeriodicWave': [
    'audio.createPeriodicWave($real, [...$real])',
    'audio.createPeriodicWave([...$imag], $imag)',
  ],
  'BaseAudioContext.createScriptProcessor': {
    ...except(
      'audio.createScriptProcessor($bufferSize)',
      (value) => !Number.isFinite(value),
      'NaN and the infinities, which wrap around to 0.',
    ),
    isCode: true,
  },
  'new OfflineAudioContext': frames('new OfflineAudioContext($numberOfChannels, $length, $sampleRate:44100)'),
  ...audioOptions('AudioBufferOptions', 'AudioBuffer'),
  ...audioOptions('OfflineAudioContextOptions', 'OfflineAudioContext'),
  'AudioContextOptions.sampleRate': 'void new AudioContext({ sampleRate: $it }).close()',
  'AudioNode.channelCount': 'audio.createGain().channelCount = $it',
  'AudioNodeOptions.channelCount': 'new GainNode(audio, { channelCount: $it })',
  'ChannelMergerOptions.numberOfInputs': 'new ChannelMergerNode(audio, { numberOfInputs: $it })',
  'ChannelSplitterOptions.numberOfOutputs': 'new ChannelSplitterNode(audio, { numberOfOutputs: $it })',
  'DelayOptions.maxDelayTime': 'new DelayNode(audio, { maxDelayTime: $it })',
  'AnalyserNode.fftSize': code('audio.createAnalyser().fftSize = $it'),
  'AnalyserNode.smoothingTimeConstant': 'audio.createAnalyser().smoothingTimeConstant = $it',
  'AnalyserOptions.fftSize': code('new AnalyserNode(audio, { fftSize: $it })'),
  'AnalyserOptions.smoothingTimeConstant': 'new AnalyserNode(audio, { smoothingTimeConstant: $it })',
  ...each(
    'refDistance rolloffFactor maxDistance coneOuterGain',
    (name) => `audio.createPanner().${name} = $it`,
    'PannerNode.',
  ),
  ...each(
    'refDistance rolloffFactor maxDistance coneOuterGain',
    (name) => `new PannerNode(audio, { ${name}: $it })`,
    'PannerOptions.',
  ),
  'AudioParam.value': 'gain().value = $it',
  'AudioParam.setValueAtTime': 'gain().setValueAtTime($value, $startTime)',
  ...each(
    'linearRampToValueAtTime exponentialRampToValueAtTime',
    (name) => `gain().${name}($value, $endTime)`,
    'AudioParam.',
  ),
  'AudioParam.setTargetAtTime': 'gain().setTargetAtTime(1, $startTime, $timeConstant)',
  'AudioParam.setValueCurveAtTime': [
    'gain().setValueCurveAtTime($values, 0, 1)',
    'gain().setValueCurveAtTime([0, 1], $startTime, $duration)',
  ],
  ...each('cancelScheduledValues cancelAndHoldAtTime', (name) => `gain().${name}($cancelTime)`, 'AudioParam.'),
  'AudioScheduledSourceNode.start': 'audio.createOscillator().start($when)',
  'AudioScheduledSourceNode.stop': 'const source = audio.createOscillator(); source.start(); source.stop($when)',
  'AudioBufferSourceNode.start': 'audio.createBufferSource().start($when, $offset, $duration)',
  ...webCrypto('crypto.subtle', ''),
};

function bufferProbe(name: string): string {
  const value = name.includes('write')
    ? /Float|Double|\.writeInt[LB]/.test(name)
      ? '1, '
      : name.includes('Big')
        ? '$value:1n, '
        : '$value, '
    : '';
  const size = /int[LB]E$/i.test(name) ? ', $byteLength' : '';
  return `Buffer.alloc(16).${name.replace('Buffer.', '')}(${value}$offset${size})`;
}

const unconnected = (call: string): Probe => ({
  calls: [call],
  onlyRefusals: "Good ports, which would be connected to. The limits are those of Node's ERR_SOCKET_BAD_PORT.",
});
const access = (call: string): string => `fs.chmodSync(written(), 0o700); ${call}`;
const derive = (call: string): Probe =>
  except(call, (value, engine) => value === 0 && engine !== 20, 'A length of 0 after Node.js 20, the last to take it.');
const callback = (call: string): string => `await new Promise((done) => ${call})`;

const NODE: Record<string, Probes> = {
  'Node.js': {
    ...each('setTimeout setInterval', (name) => timer(`${name}(fire, $delay)`, 'delay')),
    ...each('alloc allocUnsafe allocUnsafeSlow', (name) => `Buffer.${name}($size)`, 'Buffer.'),
    ...Object.fromEntries(
      BUILTIN_ENTRIES.filter(({ name }) => /^Buffer\.(?:read|write)/.test(name)).map(({ name }) => [
        name,
        bufferProbe(name),
      ]),
    ),
    'NodeJS.EventEmitter.prototype.setMaxListeners': 'new events.EventEmitter().setMaxListeners($n)',
  },
  'node:timers/promises': Object.fromEntries(
    Object.entries({
      setTimeout: 'timers.setTimeout($delay, 0, timer)',
      setInterval: 'timers.setInterval($delay, 0, timer).next()',
      'scheduler.wait': 'timers.scheduler.wait($delay, timer)',
    }).map(([name, start]) => [
      name,
      timer(
        `new AbortController(); ${start.replace('timer)', '{ signal: timer.signal })')}.then(fire, noop)`,
        'delay',
        'timer.abort()',
      ),
    ]),
  ),
  'node:crypto': {
    randomBytes: except(
      'nodeCrypto.randomBytes($size)',
      (value) => value === 2 ** 31 - 1,
      'The upper bound itself, which would take 2 GiB.',
    ),
    randomInt: {
      calls: ['nodeCrypto.randomInt($min, 9)', 'nodeCrypto.randomInt($max)'],
      relations: [['nodeCrypto.randomInt(-5, -4)', 'nodeCrypto.randomInt(5, 5)']],
    },
    pbkdf2: callback("nodeCrypto.pbkdf2('a', 'b', $iterations, $keylen, 'sha256', done)"),
    pbkdf2Sync: derive("nodeCrypto.pbkdf2Sync('a', 'b', $iterations, $keylen, 'sha256')"),
    scrypt: callback("nodeCrypto.scrypt('a', 'b', $keylen, done)"),
    scryptSync: "nodeCrypto.scryptSync('a', 'b', $keylen)",
    hkdf: callback("nodeCrypto.hkdf('sha256', 'a', 'b', 'c', $keylen, done)"),
    hkdfSync: derive("nodeCrypto.hkdfSync('sha256', 'a', 'b', 'c', $keylen)"),
    generatePrime:
      'await new Promise((done, fail) => nodeCrypto.generatePrime($size, (error) => (error ? fail(error) : done(0))))',
    generatePrimeSync: 'nodeCrypto.generatePrimeSync($size)',
    randomFillSync: 'nodeCrypto.randomFillSync(bytes(), $offset, $size)',
    ...each(
      'cost blockSize parallelization N r p maxmem',
      (name) => `nodeCrypto.scryptSync('a', 'b', 1, { ${name}: $it })`,
      'ScryptOptions.',
    ),
    'HashOptions.outputLength': "nodeCrypto.createHash('shake128', { outputLength: $it })",
    'CipherGCMOptions.authTagLength':
      "nodeCrypto.createCipheriv('aes-128-gcm', bytes(16), bytes(12), { authTagLength: $it })",
    'CipherCCMOptions.authTagLength':
      "nodeCrypto.createCipheriv('aes-128-ccm', bytes(16), bytes(12), { authTagLength: $it })",
    ...webCrypto('nodeCrypto.webcrypto.subtle', 'webcrypto.'),
  },
  'node:zlib': {
    ...each(
      'level memLevel strategy flush finishFlush chunkSize maxOutputLength',
      (name) => `zlib.createDeflate({ ${name}: $it }).close()`,
      'ZlibOptions.',
    ),
    'ZlibOptions.windowBits': 'zlib.createInflate({ windowBits: $it }).close()',
    ...each(
      'chunkSize maxOutputLength',
      (name) => `zlib.createBrotliCompress({ ${name}: $it }).close()`,
      'BrotliOptions.',
    ),
    'ZlibParams.params': 'zlib.createDeflate().params($level, $strategy, noop)',
  },
  'node:net': {
    'Server.listen': callback(
      "{ const server = net.createServer().on('error', done).listen($port, '127.0.0.1', () => server.close(done)); }",
    ),
    'ListenOptions.port': callback(
      "{ const server = net.createServer().on('error', done).listen({ port: $it, host: '127.0.0.1' }, () => server.close(done)); }",
    ),
    'Socket.connect': unconnected("new net.Socket().connect($port, '127.0.0.1')"),
    ...each('connect createConnection', (name) => unconnected(`net.${name}($port, '127.0.0.1')`)),
    'TcpSocketConnectOpts.port': 'new net.Socket().connect({ ...nowhere, port: $it }).destroy()',
    'SocketAddressInitOptions.port': 'new net.SocketAddress({ port: $it })',
    'Socket.setTimeout': 'new net.Socket().setTimeout($timeout).destroy()',
    'BlockList.addSubnet': "new net.BlockList().addSubnet('::1', $prefix, 'ipv6')",
  },
  'node:dgram': {
    'Socket.connect': "udp().connect($port, 'unused.invalid')",
    'Socket.send': "udp().send('a', $port, 'unused.invalid')",
    'Socket.setTTL': `const socket = dgram.createSocket('udp4'); ${callback("socket.bind(0, '127.0.0.1', () => done(0))")}; try { socket.setTTL($ttl); } finally { socket.close(); }`,
  },
  'node:http': {
    ...each(
      'port timeout',
      (name) => `http.request({ ...nowhere, agent: false, ${name}: $it }).on('error', noop).destroy()`,
      'ClientRequestArgs.',
    ),
    'ServerResponse.statusCode': 'const sent = response(); sent.statusCode = $it; sent.end()',
    'ServerResponse.writeHead': 'response().writeHead($statusCode)',
    ...each(
      'requestTimeout keepAliveTimeout connectionsCheckingInterval maxHeaderSize',
      (name) => `http.createServer({ ${name}: $it }).close()`,
      'ServerOptions.',
    ),
    'AgentOptions.maxTotalSockets': 'new http.Agent({ maxTotalSockets: $it })',
  },
  'node:fs': {
    access: access(callback('fs.access(file, $mode, done)')),
    accessSync: access('fs.accessSync(file, $mode)'),
    copyFile: callback("fs.copyFile(written(), fresh(file + '2'), $mode, done)"),
    copyFileSync: except(
      "fs.copyFileSync(written(), fresh(file + '2'), $mode)",
      (value) => value > 4 && value < 8,
      'COPYFILE_FICLONE_FORCE, which few file systems support.',
    ),
    chmod: callback('fs.chmod(written(), $mode, done)'),
    chmodSync: 'fs.chmodSync(written(), $mode)',
    fchmod: callback('fs.fchmod(open(), $mode, done)'),
    fchmodSync: 'fs.fchmodSync(open(), $mode)',
    ...each('closeSync fstatSync fsyncSync ftruncateSync', (name) => ({
      calls: [`fs.${name}($fd)`],
      onlyRefusals: "Descriptor 0, the standard input. The limits are those of Node's getValidatedFd.",
    })),
    createReadStream: ['start: $options.start', 'end: $options.end'].map((option) =>
      callback(`fs.createReadStream(written(), { ${option} }).close(done)`),
    ),
    createWriteStream: callback('fs.createWriteStream(fresh(), { start: $options.start }).close(done)'),
    'MakeDirectoryOptions.mode': 'fs.rmdirSync(fs.mkdirSync(fresh(), { recursive: true, mode: $it }) ?? file)',
    ...each('maxRetries retryDelay', (name) => `fs.rmSync(written(), { ${name}: $it })`, 'RmOptions.'),
    'OpenDirOptions.bufferSize': 'fs.opendirSync(folder, { bufferSize: $it }).closeSync()',
  },
  'node:fs/promises': {
    access: access('await fsp.access(file, $mode)'),
    copyFile: except(
      "await fsp.copyFile(written(), fresh(file + '2'), $mode)",
      (value) => value > 4 && value < 8,
      'COPYFILE_FICLONE_FORCE, which few file systems support.',
    ),
    chmod: 'await fsp.chmod(written(), $mode)',
  },
  'node:os': {
    setPriority: except(
      'const child = idle(); try { os.setPriority(child.pid ?? NaN, $priority); } finally { child.kill(); }',
      (value) => value === -20,
      '-20, which takes privileges. The documentation of os.setPriority gives it.',
    ),
  },
  'node:child_process': {
    'CommonOptions.timeout': "childProcess.spawnSync(process.execPath, ['-v'], { timeout: $it })",
  },
  'node:perf_hooks': {
    'Histogram.percentile': 'perf.createHistogram().percentile($percentile)',
    'EventLoopMonitorOptions.resolution': 'perf.monitorEventLoopDelay({ resolution: $it })',
  },
};

const PROBES: Partial<Record<string, Partial<Probes>>> = { ECMAScript: ECMASCRIPT, 'Web API': WEB, ...NODE };

export function probeOf({ section, name }: BuiltinEntry): Probe {
  const probe = PROBES[section]?.[name];
  if (probe === undefined) throw new Error(`${section} ${name} has no probe`);
  return typeof probe === 'object' && 'calls' in probe ? probe : { calls: [probe].flat() };
}

/** The language is tried on both, but a page may not block. */
export function hostsOf({ section, name }: BuiltinEntry): Host[] {
  if (name === 'Atomics.wait') return ['node'];
  return section === 'ECMAScript' ? ['node', 'browser'] : section === 'Web API' ? ['browser'] : ['node'];
}
