/** zod 3, zod 4 and zod/mini. The last two share their core, and differ only in what is a method and what a function. */
import path from 'node:path';
import type ts from 'typescript';
import { CODE_POINTS, CODE_UNITS } from '../lengths.js';
import { table, type Dialect, type Library } from '../reader/meaning.js';
import { actionsOf } from './actions.js';
import { factoriesOf, methodsOf } from './schemas.js';
import type { Version } from './version.js';

const TYPES = table<'input' | 'output'>({ input: 'input', 'output infer Infer TypeOf': 'output' });

/** The files of zod 4 whose exports are a namespace, such as `z.coerce`, or are not for building schemas. */
const NAMESPACES = /^(?:coerce|iso|util|regexes)(?=\.)/;

/** zod 3 declares `number` as `numberType`, and zod 4 declares `catch` as `_catch`. */
function nameOf({ name }: ts.Symbol, { fileName }: ts.SourceFile): string {
  const namespace = NAMESPACES.exec(path.basename(fileName));
  return (namespace ? `${namespace[0]}.` : '') + name.replace(/^_|Type$/g, '').replace('bigInt', 'bigint');
}

function dialectOf(version: Version): Dialect {
  return {
    nameOf,
    factories: factoriesOf(version),
    methods: methodsOf(version),
    actions: actionsOf(version),
    properties: table({ shape: 'fields', element: 'element', options: 'options' } as const),
    types: TYPES,
  };
}

const ZOD_3 = dialectOf({ major: 3, counting: CODE_UNITS });
const ZOD_4_BY_UNITS = dialectOf({ major: 4, counting: CODE_UNITS });
const ZOD_4_BY_POINTS = dialectOf({ major: 4, counting: CODE_POINTS });

/** Releases of zod 4 differ in how they count characters. Those that count code points declare a function for it. */
function countsCodePoints({ fileName, text }: ts.SourceFile): boolean {
  return fileName.includes('/v4/core/util.') && text.includes('codePointLength');
}

export const zod: Library = {
  packageName: 'zod',
  siteWords:
    'parse parseAsync safeParse safeParseAsync spa decode decodeAsync safeDecode safeDecodeAsync default _default prefault'.split(
      ' ',
    ),
  typeWords: [...TYPES.keys()],
  dialectOf(file, files) {
    if (!/\/v4\/\w+\/[^/]+$/.test(file.fileName)) return ZOD_3;
    return files.some(countsCodePoints) ? ZOD_4_BY_POINTS : ZOD_4_BY_UNITS;
  },
};
