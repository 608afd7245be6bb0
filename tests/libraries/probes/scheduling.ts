/** Limits, queues, retries and caches. */
import { each, majorOf, type Probes } from '../tools/probe.js';

const cacheOptions = ['max', 'maxSize', 'maxEntrySize', 'ttl', 'backgroundFetchSize', 'staleFetchTimeout'];

export const lruCache: Probes = {
  setup: "import { LRUCache } from 'lru-cache';",
  entries: {
    'new LRUCache': [
      ...cacheOptions.map((name) => `new LRUCache({ ${name === 'max' ? 'ttl' : 'max'}: 9, ${name}: $ })`),
      'new LRUCache({ max: 0 })',
      'new LRUCache({ ttl: $, ttlAutopurge: true })',
      'new LRUCache({ maxSize: 1, maxEntrySize: $ })',
    ],
  },
};

export const quickLru: Probes = {
  setup: "import QuickLRU from 'quick-lru';",
  entries: {
    'Options.maxSize': 'new QuickLRU({ maxSize: $ })',
    'Options.maxAge': 'new QuickLRU({ maxSize: 1, maxAge: $ })',
    'default.resize': 'new QuickLRU({ maxSize: 1 }).resize($)',
  },
};

export const pLimit: Probes = {
  setup: "import pLimit from 'p-limit'; import * as all from 'p-limit';",
  entries: {
    default: 'pLimit($)',
    'Options.concurrency': ['pLimit({ concurrency: $ })', 'all.limitFunction(async () => 1, { concurrency: $ })'],
    'LimitFunction.concurrency': '(pLimit(1).concurrency = $)',
  },
};

/** Node.js gives the default export of CommonJS as a property. */
const QUEUE_OF_COMMONJS = `import whole from 'p-queue';
  const PQueue = (whole as unknown as { default: typeof whole }).default;`;

export const pQueue: Probes = {
  setup: (version) => `${majorOf(version) < 7 ? QUEUE_OF_COMMONJS : "import PQueue from 'p-queue';"}
    const waiting = () => {
      const queue = new PQueue({ autoStart: false });
      void queue.add(() => 1, { id: 'a' } as {});
      return queue;
    };`,
  entries: {
    ...each('concurrency intervalCap interval', (name) => `new PQueue({ ${name}: $ })`, 'Options.'),
    'default.concurrency': '(new PQueue().concurrency = $)',
    'TimeoutOptions.timeout': 'new PQueue({ timeout: $ })',
    'default.setPriority': "waiting().setPriority('a', $)",
    'new default': [0, 1].map((interval) => `new PQueue({ strict: true, intervalCap: 1, interval: ${interval} })`),
    'QueueAddOptions.priority': 'new PQueue().add(() => 1, { priority: $ })',
  },
};

export const pRetry: Probes = {
  setup: "import pRetry from 'p-retry';",
  entries: {
    default: [5, 6].map((least) => `pRetry(() => 1, { minTimeout: ${least}, maxTimeout: 5 })`),
    ...each(
      'retries factor minTimeout maxTimeout maxRetryTime',
      (name) => `pRetry(() => 1, { ${name}: $ })`,
      'Options.',
    ),
  },
};

export const pMap: Probes = {
  setup: "import pMap from 'p-map'; import * as all from 'p-map';",
  entries: {
    'Options.concurrency': 'pMap([1], String, { concurrency: $ })',
    'IterableOptions.backpressure': 'all.pMapIterable([1], String, { concurrency: Number(1), backpressure: $ })',
    pMapIterable: [1, 2].map((most) => `all.pMapIterable([1], String, { concurrency: 2, backpressure: ${most} })`),
  },
};

export const pTimeout: Probes = {
  setup: "import pTimeout from 'p-timeout';",
  entries: { 'Options.milliseconds': 'pTimeout(Promise.resolve(), { milliseconds: $ })' },
};

export const pThrottle: Probes = {
  setup: "import pThrottle from 'p-throttle';",
  entries: {
    'Options.limit': 'pThrottle({ limit: $, interval: 1 })',
    'Options.interval': 'pThrottle({ limit: 1, interval: $ })',
  },
};
