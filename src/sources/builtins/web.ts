import { each, ranges, type Table } from './table.js';

/** Beyond this a timer's delay wraps around, and it fires early. */
const DELAY = '@range timeout [-Infinity, 2147483648) | NaN';
/** A path with a coordinate of NaN is skipped, which code that draws missing data relies on. */
const RADIUS = '0.. | NaN';
const CHANNELS = '[1, 33)';
const SAMPLE_RATE = '3000..768000';
const FFT_SIZE = '@oneOf 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768';
const AUDIO_BUFFER = `@range numberOfChannels ${CHANNELS} @range length 1.. @range sampleRate ${SAMPLE_RATE}`;

function members(owners: readonly string[], table: Table): Table {
  return Object.fromEntries(
    owners.flatMap((owner) => Object.entries(table).map(([name, tags]) => [`${owner}.${name}`, tags])),
  );
}

/** The dictionaries of WebCrypto, which Node's typings declare again. */
export const WEB_CRYPTO: Table = {
  ...each(['AesKeyGenParams.length', 'AesDerivedKeyParams.length'], '@oneOf 128, 192, 256'),
  'AesGcmParams.tagLength': '@oneOf 32, 64, 96, 104, 112, 120, 128',
  'AesCtrParams.length': '@range [1, 129)',
  ...each(['HmacKeyGenParams.length', 'Pbkdf2Params.iterations'], '@range 1..'),
};

export const WEB: Table = {
  ...each(['setTimeout', 'setInterval'], DELAY),
  ...members(['WindowOrWorkerGlobalScope'], { setTimeout: DELAY, setInterval: DELAY }),
  'AbortSignal.timeout': '@range milliseconds (-1, Infinity)',

  'WebSocket.close': '@range code 1000 | 3000..4999',
  // Runtimes for servers answer an upgrade to WebSocket with 101.
  'ResponseInit.status': '@range 101 | 200..599',
  'Response.redirect': '@oneOf status 301, 302, 303, 307, 308',
  'QueuingStrategy.highWaterMark': '@nonnegative',

  'HTMLMediaElement.volume': '@range 0..1',
  ...members(['HTMLMediaElement'], each(['currentTime', 'playbackRate', 'defaultPlaybackRate'], '@finite')),
  'VTTCue.size': '@range 0..100',
  'VTTCue.position': '@range 0..100',
  'IntersectionObserverInit.threshold': '@range 0..1',
  ...members(
    ['EffectTiming', 'OptionalEffectTiming'],
    each(['duration', 'iterations', 'iterationStart'], '@nonnegative'),
  ),
  'PerformanceMarkOptions.startTime': '@nonnegative',
  'IDBFactory.open': '@range version 1..',
  'IDBCursor.advance': '@range count 1..',

  ...members(['CanvasPath'], {
    ...each(['arc', 'arcTo'], `@range radius ${RADIUS}`),
    ellipse: ranges(['radiusX', 'radiusY'], RADIUS),
    roundRect: `@range radii ${RADIUS}`,
  }),
  'CanvasGradient.addColorStop': '@range offset 0..1',
  'CanvasFillStrokeStyles.createRadialGradient': '@nonnegative r0, r1',
  ...each(
    ['CanvasImageData.createImageData', 'CanvasImageData.getImageData', 'new ImageData', 'createImageBitmap'],
    '@nonzero sw, sh',
  ),

  ...members(['BaseAudioContext'], {
    createBuffer: AUDIO_BUFFER,
    createChannelMerger: `@range numberOfInputs ${CHANNELS}`,
    createChannelSplitter: `@range numberOfOutputs ${CHANNELS}`,
    createDelay: '@range maxDelayTime (0, 180)',
    createIIRFilter: '@length feedforward, feedback 1..20',
    createPeriodicWave: '@length real, imag 2..',
    createScriptProcessor: '@oneOf bufferSize 0, 256, 512, 1024, 2048, 4096, 8192, 16384',
  }),
  'new OfflineAudioContext': AUDIO_BUFFER,
  ...members(['AudioBufferOptions', 'OfflineAudioContextOptions'], {
    numberOfChannels: `@range ${CHANNELS}`,
    length: '@range 1..',
    sampleRate: `@range ${SAMPLE_RATE}`,
  }),
  'AudioContextOptions.sampleRate': `@range ${SAMPLE_RATE}`,
  ...each(
    [
      'AudioNode.channelCount',
      'AudioNodeOptions.channelCount',
      'ChannelMergerOptions.numberOfInputs',
      'ChannelSplitterOptions.numberOfOutputs',
    ],
    `@range ${CHANNELS}`,
  ),
  'DelayOptions.maxDelayTime': '@range (0, 180)',
  ...members(['AnalyserNode', 'AnalyserOptions'], { fftSize: FFT_SIZE, smoothingTimeConstant: '@range 0..1' }),
  ...members(['PannerNode', 'PannerOptions'], {
    ...each(['refDistance', 'rolloffFactor'], '@nonnegative'),
    maxDistance: '@positive',
    coneOuterGain: '@range 0..1',
  }),
  ...members(['AudioParam'], {
    value: '@finite',
    setValueAtTime: '@finite value @nonnegative startTime',
    linearRampToValueAtTime: '@finite value @nonnegative endTime',
    exponentialRampToValueAtTime: '@nonzero value @nonnegative endTime',
    setTargetAtTime: '@nonnegative startTime, timeConstant',
    setValueCurveAtTime: '@length values 2.. @nonnegative startTime @positive duration',
    ...each(['cancelScheduledValues', 'cancelAndHoldAtTime'], '@nonnegative cancelTime'),
  }),
  ...members(['AudioScheduledSourceNode'], each(['start', 'stop'], '@nonnegative when')),
  'AudioBufferSourceNode.start': '@nonnegative when, offset, duration',

  ...WEB_CRYPTO,
};
