/** Texts with a syntax. */
import { each, type Probes } from '../tools/probe.js';

const ID = '6ba7b810-9dad-11d1-80b4-00c04fd430c8';
const IDS = [ID, ID.toUpperCase(), ID.slice(1), ID.replaceAll('-', ''), 'example', ''].map((id) => `'${id}'`);

export const uuid: Probes = {
  setup: "import * as uuid from 'uuid';",
  entries: {
    ...each('parse version v1ToV6 v6ToV1', (name) => ({ calls: [`uuid.${name}($)`], values: IDS })),
    ...each('v3 v5', (name) => ({ calls: [`uuid.${name}('a', $)`], values: IDS })),
  },
};

const LETTERS = Array.from({ length: 26 }, (_, at) => String.fromCharCode(97 + at)).flatMap((a) => [
  a,
  a.toUpperCase(),
]);
const TOKENS = [
  'yyyy-MM-dd',
  'YYYY-MM-dd',
  'yyyy-MM-DD',
  'YY',
  'YYY',
  'YYYYY',
  'Yo',
  'YYo',
  'DDD',
  'Do',
  'DDo',
  'do',
  '',
];
const QUOTING = ["'YYYY' y", "'at' DD", "h 'o''clock'", "'open", "d''D", "yyyy-MM-dd'T'HH:mm:ssZ"];
const FORMATS = [...LETTERS, ...TOKENS, ...QUOTING].map((text) => JSON.stringify(text));

export const dateFns: Probes = {
  setup: "import { format, lightFormat } from 'date-fns'; console.warn = () => {};",
  entries: {
    format: {
      calls: [
        'format(0, $)',
        'format(0, $, { weekStartsOn: 1 })',
        'format(0, $, { useAdditionalWeekYearTokens: true, useAdditionalDayOfYearTokens: true })',
      ],
      values: FORMATS,
    },
    lightFormat: { calls: ['lightFormat(0, $)'], values: FORMATS },
  },
};
