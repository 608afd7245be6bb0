import { compileFunction } from 'node:vm';
import ts from 'typescript';
import * as runtime from '../../src/runtime/index.js';

export const legacy = { experimentalDecorators: true };
export const standard = { experimentalDecorators: false };
export const modes = [
  { mode: 'legacy', options: legacy },
  { mode: 'standard', options: standard },
];

/** Compiles a sample, with the runtime's exports in scope, and returns a function that evaluates code after it. */
export function load(sample: string, options: ts.CompilerOptions) {
  const { outputText } = ts.transpileModule(sample, {
    compilerOptions: { target: ts.ScriptTarget.ES2022, ...options },
  });
  const run = compileFunction(`${outputText}\nreturn (code) => eval(code);`, Object.keys(runtime));
  return Reflect.apply(run, undefined, Object.values(runtime)) as (code: string) => unknown;
}
