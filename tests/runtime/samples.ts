import { compileFunction } from 'node:vm';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import * as runtime from '../../src/runtime/index.js';

export const legacy = { experimentalDecorators: true };
export const standard = { experimentalDecorators: false };
export const modes = [
  { mode: 'legacy', options: legacy },
  { mode: 'standard', options: standard },
];

export interface Build extends Pick<ts.CompilerOptions, 'experimentalDecorators' | 'useDefineForClassFields'> {
  readonly compiler?: 'tsc' | 'esbuild';
  /** Before ES2022, fields and `#private` members are compiled down. */
  readonly target?: 'ES2020' | 'ES2022';
  readonly keepNames?: boolean;
}

/** Each mode under each compiler. */
export const builds = (['tsc', 'esbuild'] as const).flatMap((compiler) =>
  modes.map(({ mode, options }) => ({ mode, compiler, options: { ...options, compiler } })),
);

function compile(sample: string, { compiler = 'tsc', target = 'ES2022', keepNames = false, ...options }: Build) {
  if (compiler === 'tsc')
    return ts.transpileModule(sample, { compilerOptions: { target: ts.ScriptTarget[target], ...options } }).outputText;
  const tsconfigRaw = { compilerOptions: { target, ...options } };
  return transformSync(sample, { loader: 'ts', target: target.toLowerCase(), keepNames, tsconfigRaw }).code;
}

/** Compiles a sample, with the runtime's exports in scope, and returns a function that evaluates code after it. */
export function load(sample: string, build: Build) {
  const body = `'use strict';${compile(sample, build)}\nreturn (code) => eval(code);`;
  const run = compileFunction(body, Object.keys(runtime));
  return Reflect.apply(run, undefined, Object.values(runtime)) as (code: string) => unknown;
}
