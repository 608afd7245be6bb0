import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import ts from 'typescript';
import { afterAll, describe, expect, it } from 'vitest';
import { tagText } from '../../src/contracts/contract.js';
import { projectOf } from '../../src/program/project.js';
import { isCall, walk } from '../../src/program/syntax.js';
import { Catalogue } from '../../src/sources/catalogue.js';
import { requireValidExternal } from '../../src/sources/external/index.js';
import { readSettings } from '../../src/sources/settings.js';

const FILES = {
  'node_modules/shapes/index.d.ts': `
    export { Circle as Disc, default as Grid } from './inner';
    export * as units from './units';
    export declare class Shape {
      constructor(sides: number);
      static scale(factor: number): void;
      scale(by: number, factor: number): void;
      setX(x: number): void;
      move(name: string): void;
      move(name: string, steps: number): void;
      label: string;
    }
    export declare class Square extends Shape {}
    export interface Options { retries?: number; retry: { limit: number } }
    export declare const defaults: Options;
    export declare const cache: Map<number, number>;
    export declare const tools: { zoom(level: number): void; pan: (x: number) => void };
    export declare namespace geo.flat { function area(side: number): number }
    declare function parse$1(radix: number): void;
    export { parse$1 as parse };
    export default function draw(times: number): void;`,
  'node_modules/shapes/inner.d.ts': `
    export declare class Circle { grow(radius: number): void }
    export declare function parse(radix: number): void;
    export default class { constructor(cells: number) }`,
  'node_modules/shapes/units.d.ts': 'export declare function inch(count: number): void;',
  'node_modules/shapes/extra.d.ts': 'export declare function spin(turns: number): void;',
  'node_modules/other/index.d.ts': `
    import { Shape as Base } from 'shapes';
    export declare class Shape { setX(x: number): void }
    export declare class Star extends Base {}
    interface Client { get(page: number): void }
    declare const client: Client;
    export default client;`,
  'node_modules/@types/acme__lists/index.d.ts': `
    export = _;
    declare const _: _.Static;
    declare namespace _ { interface Static { (depth: number): void; chunk(size: number): void } }`,
  'node_modules/@types/web/index.d.ts': 'interface WebSocket { close(code?: number): void }',
  'ambient.d.ts': 'declare module "legacy" { function wait(ms: number): void; export = wait; }',
};

const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'external-')));
for (const [name, text] of Object.entries(FILES)) {
  fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
  fs.writeFileSync(path.join(folder, name), text);
}
afterAll(() => {
  fs.rmSync(folder, { recursive: true });
});

const IMPORTS = `import draw, * as shapes from 'shapes'; import * as other from 'other'; import * as inner from 'shapes/inner';
  import _ = require('@acme/lists'); import wait = require('legacy');`;

function load(code: string, settings: object) {
  const main = path.join(folder, 'main.ts');
  fs.writeFileSync(main, code);
  const options = { lib: ['lib.es2015.d.ts'], types: [], strict: true, module: ts.ModuleKind.Preserve };
  const program = ts.createProgram([main, path.join(folder, 'ambient.d.ts')], options);
  return { file: program.getSourceFile(main), context: { ...projectOf(program), settings: readSettings(settings) } };
}

/** The contracts on the callee of the outermost call. */
function contractsOf(call: string, settings: object): string[] {
  const { file, context } = load(`${IMPORTS} ${call}`, settings);
  requireValidExternal(context);
  let declaration: ts.Node | undefined;
  if (file)
    walk(file, (node) => {
      if (isCall(node)) declaration = context.checker.getResolvedSignature(node)?.declaration;
      return !isCall(node);
    });
  if (!declaration) throw new Error(`${call} calls nothing`);
  const { annotations } = new Catalogue(context).readingOf(declaration);
  return annotations.map(({ root, contract }) => tagText(contract, String(root)));
}

function errorOf(external: object, code = IMPORTS): string | undefined {
  try {
    requireValidExternal(load(code, { external }).context);
    return undefined;
  } catch (error) {
    return String(error).replace(/^.*?settings\.contracts\.external/, '');
  }
}

describe('an external name', () => {
  it.for([
    ['shapes', 'Shape.setX', 'x', 'new shapes.Square(4).setX(1)'],
    ['shapes', 'Shape.prototype.setX', 'x', 'new shapes.Shape(4).setX(1)'],
    ['shapes', 'Shape.scale', 'factor', 'shapes.Shape.scale(1)'],
    ['shapes', 'Shape.new', 'sides', 'new shapes.Shape(4)'],
    ['shapes', 'Shape.constructor', 'sides', 'new shapes.Shape(4)'],
    ['shapes', 'new Shape', 'sides', 'new shapes.Shape(4)'],
    ['shapes', 'Shape', 'sides', 'new shapes.Shape(4)'],
    ['shapes', 'tools.zoom', 'level', 'shapes.tools.zoom(1)'],
    ['shapes', 'tools.pan', 'x', 'shapes.tools.pan(1)'],
    ['shapes', 'geo.flat.area', 'side', 'shapes.geo.flat.area(1)'],
    ['shapes', 'units.inch', 'count', 'shapes.units.inch(1)'],
    ['shapes', 'parse', 'radix', 'shapes.parse(1)'],
    ['shapes', 'Disc.grow', 'radius', 'new shapes.Disc().grow(1)'],
    ['shapes', 'Circle.grow', 'radius', 'new shapes.Disc().grow(1)'],
    ['shapes', 'Grid.new', 'cells', 'new shapes.Grid(1)'],
    ['shapes', 'default', 'times', 'draw(1)'],
    ['shapes', 'draw', 'times', 'draw(1)'],
    ['shapes/inner', 'parse', 'radix', 'inner.parse(1)'],
    ['@acme/lists', 'chunk', 'size', '_.chunk(1)'],
    ['@acme/lists', '_.Static.chunk', 'size', '_.chunk(1)'],
    ['@acme/lists', 'default', 'depth', '_(1)'],
    ['@acme/lists', 'Static', 'depth', '_(1)'],
    ['other', 'get', 'page', 'other.default.get(1)'],
    ['legacy', 'default', 'ms', 'wait(1)'],
    ['legacy', 'wait', 'ms', 'wait(1)'],
  ] as const)('finds %s %s', ([name, key, parameter, call]) => {
    expect(contractsOf(call, { external: { [name]: { [key]: `@positive ${parameter}` } } })).toEqual(['@positive 0']);
  });

  it.for([
    ['of another package', 'Shape.setX', 'x', 'new other.Shape().setX(1)'],
    ['in the project', 'parse', 'radix', 'function parse(radix: number) {} parse(1)'],
    ['that the entry point does not export', 'parse', 'radix', 'inner.parse(1)'],
    ['on instances, when there is a static one', 'Shape.scale', 'factor', 'new shapes.Shape(4).scale(1, 1)'],
  ] as const)('leaves alone a namesake %s', ([, key, parameter, call]) => {
    expect(contractsOf(call, { external: { shapes: { [key]: `@positive ${parameter}` } } })).toEqual([]);
  });

  it('skips a tag on an overload that lacks its parameter', () => {
    const settings = { external: { shapes: { 'Shape.move': '@nonempty name @range steps (0, 9)' } } };
    expect(contractsOf('new shapes.Shape(4).move("a")', settings)).toEqual(['@nonempty 0']);
    expect(contractsOf('new shapes.Shape(4).move("a", 1)', settings)).toEqual(['@nonempty 0', '@range 1 (0, 9)']);
  });
});

describe('a wrong entry stops the run', () => {
  it.for([
    [
      'Shape.setY',
      '@positive x',
      `["Shape.setY"] matches nothing in the package 'shapes'. The nearest name is 'Shape.setX'.`,
    ],
    ['Shpe.setX', '@positive x', "The nearest name is 'Shape.setX'"],
    ['Square.setX', '@positive x', "is declared as 'Shape.setX'"],
    ['Square.new', '@positive sides', "is declared as 'Shape.new'"],
    ['defaults.retries', '@positive', "is declared as 'Options.retries'"],
    ['cache.set', '@positive key', "is declared as 'Map.set'"],
    ['geo', '@positive', 'names nothing that can have a contract'],
    ['Shape.setX', '', 'must be a string of tags'],
    ['Shape.setX', 'positive x @integer x', 'must be a string of tags'],
    ['Shape.setX', '@postive x', "'@postive', which is not a contract tag. The nearest is '@positive'"],
    ['Shape.setX', '@minimum x 0', "'@minimum', which is not a contract tag"],
    ['Shape.setX', '@integer x @positive y', "has '@positive y', which cannot be enforced: There is no parameter 'y'"],
    ['Shape.setX', '@range x 1-5', 'is not a range'],
    ['Shape.setX', '@range {double}', 'cannot be enforced'],
    ['Shape.setX', '@range x ..0 @positive x', 'No value of'],
    ['Shape.move', '@nonempty steps', "'steps' is of type 'number'"],
    ['Shape.label', '@range 0..1', "'label' is of type 'string'"],
  ] as const)('%s: %s', ([key, tags, message]) => {
    expect(errorOf({ shapes: { [key]: tags } })).toContain(message);
  });

  it('in an installed package that the program does not import', () => {
    expect(errorOf({ shapes: { 'Shape.setY': '@positive x' } }, '')).toContain("The nearest name is 'Shape.setX'");
    expect(errorOf({ '@acme/lists': { chunks: '@positive size' } }, '')).toContain("The nearest name is 'chunk'");
  });

  it('for a member that another package declares', () => {
    expect(errorOf({ other: { 'Star.setX': '@positive x' } })).toContain("as 'Shape.setX' in the package 'shapes'");
  });

  it('in an ambient module', () => {
    expect(errorOf({ legacy: { wiat: '@positive ms' } })).toContain("The nearest name is 'wait'");
  });
});

describe('a shared configuration is no error', () => {
  it.for([
    ['properties', { shapes: { 'Options.retries': '@range (0, 5)', 'Options.retry.limit': '@integer' } }, IMPORTS],
    ['a package that is not installed', { absent: { anything: '@positive x' } }, IMPORTS],
    ['a package that is not imported', { shapes: { 'Disc.grow': '@positive radius', default: '@positive times' } }, ''],
    [
      'a part that is not loaded',
      { shapes: { spin: '@positive turns' }, 'shapes/extra': { spin: '@positive turns' } },
      IMPORTS,
    ],
  ] as const)('for %s', ([, external, code]) => {
    expect(errorOf(external, code)).toBeUndefined();
  });
});

describe('built-ins', () => {
  it('are matched by declaration', () => {
    expect(contractsOf('(1).toPrecision(1)', {})).toEqual(['@range 0 [1, 101)']);
    expect(contractsOf('declare function parseInt(s: string, radix: number): number; parseInt("", 1)', {})).toEqual([]);
  });

  it("are found in typings that replace TypeScript's, but not in the project's own", () => {
    const call = 'declare const socket: WebSocket; socket.close(1)';
    expect(contractsOf(`import './node_modules/@types/web/index'; ${call}`, {})).toEqual([
      '@range 0 1000 | 3000..4999',
    ]);
    expect(contractsOf(`declare global { interface WebSocket { close(code: number): void } } ${call}`, {})).toEqual([]);
  });

  it('can be turned off', () => {
    expect(contractsOf('(1).toPrecision(1)', { sources: { builtins: false } })).toEqual([]);
  });
});
