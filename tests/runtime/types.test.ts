import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { legacy, standard } from './samples.js';

function typeErrors(sample: string, mode: ts.CompilerOptions) {
  const path = join(import.meta.dirname, 'sample.ts').replaceAll('\\', '/');
  const options = { strict: true, module: ts.ModuleKind.Node20, lib: ['lib.es2020.d.ts'], types: [], ...mode };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === path ? sample : ts.sys.readFile(name));
  const program = ts.createProgram([path], options, host);
  return ts
    .getPreEmitDiagnostics(program, program.getSourceFile(path))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}

const bothModes = `
  import { checked, flags, nonzero, oneOf, params, range } from '../../src/runtime/index.js';
  enum Mode { Read = 1, Write = 2 }
  const SIDES = ['left', 'right'] as const;
  @checked @params(range(1, 4n)) export abstract class Robot<T> {
    protected constructor(arms: number) {}
    @range(0, 1) private field = 1;
    @oneOf(SIDES) static side = 'left';
    @oneOf(...SIDES) accessor turn = 'left';
    @flags(Mode) set mode(value: Mode) {}
    @nonzero() get size() { return 1; }
    @checked @params(undefined, [nonzero(), flags(Mode.Read, 4)]) move(a: T, b: number) { return a; }
    // @ts-expect-error A factory must be called.
    @params(nonzero) static stop(a: number) {}
  }`;

it('type-checks under standard decorators', () => {
  expect(typeErrors(bothModes, standard)).toEqual([]);
});

it('type-checks under legacy decorators, on parameters too', () => {
  const parameters = 'class Arm { constructor(@nonzero() readonly n: number) {} f(@oneOf(1, "a") x: unknown) {} }';
  expect(typeErrors(bothModes + parameters, legacy)).toEqual([]);
});
