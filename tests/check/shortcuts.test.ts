import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { checkFile } from '../../src/report/index.js';
import { relevanceOf } from '../../src/declared/relevance/index.js';
import { isCall, walk } from '../../src/program/syntax.js';
import { compile, PLATFORM, ROOT, type Files } from '../support/program.js';
import { resultsOf } from '../support/shortcuts.js';

/** Expects the same results with the shortcuts on and off, and returns them. Every labelled test does so too. */
function sameResults(files: Files, options?: ts.CompilerOptions) {
  const program = compile(files, options);
  const [quick, thorough] = [true, false].map((takesShortcuts) =>
    Object.keys(files).flatMap((name) => resultsOf(program, `${ROOT}/${name}`, undefined, takesShortcuts)),
  );
  expect(quick).toEqual(thorough);
  return quick ?? [];
}

function relevantCalls(code: string) {
  const program = compile({ 'main.ts': code });
  const file = program.getSourceFile(`${ROOT}/main.ts`) as ts.SourceFile;
  const relevance = relevanceOf(checkFile(program, file, undefined).catalogue);
  const calls: string[] = [];
  walk(file, (node) => !isCall(node) || !relevance.mayDemand(node) || calls.push(node.getText()) > 0);
  return calls;
}

describe('the shortcuts', () => {
  it('lose no finding in the examples', () => {
    const folder = fileURLToPath(new URL('../../examples/src', import.meta.url));
    const files = fs.readdirSync(folder).map((name) => [name, fs.readFileSync(`${folder}/${name}`, 'utf8')]);
    expect(sameResults(Object.fromEntries(files)).length).toBeGreaterThan(4);
  });

  it('do not go round in a circle at a new instance that is compared', () => {
    const code = `declare function resize(/** @positive */ n: number): void;
      export const isPast = (time: number) => new Date(time) <= new Date();`;
    expect(sameResults({ 'main.ts': code })).toEqual([]);
  });

  it('lose no finding of a built-in, in a program that has no contract of its own', () => {
    const results = sameResults(
      {
        'options.ts': `export const GONE = { status: 99 } as const;
          export const timers = { later: setTimeout };
          export { randomBytes as bytes } from 'node:crypto';
          export function zipOptions() { return { level: 10 }; }`,
        'main.ts': `import { gzipSync as zip } from 'node:zlib';
          import { bytes, GONE, timers, zipOptions } from './options.js';
          declare const audio: HTMLAudioElement, inits: ResponseInit[], wait: typeof AbortSignal.timeout;
          declare function reply(init: ResponseInit): void;
          const { parseInt: parse } = Number;
          const local = { status: 99 } as const;
          class Bytes extends Uint8Array {}
          parse("1", 37);
          bytes(-1);
          wait(-1);
          const atomic = Atomics;
          atomic.add(new Int32Array(1), -1, 1);
          timers.later(() => {}, 2 ** 31);
          (1).toFixed.call(1, 101);
          new Bytes(-1);
          audio.volume = 2;
          reply({ status: 99 });
          reply(GONE);
          reply({ ...local });
          inits.push(local);
          zip("", zipOptions());
          const typed: ResponseInit = local;
          const copy = local, merged = { ...copy, statusText: "" } as const;
          reply(copy);
          reply(merged);
          declare function logged<F>(f: F): F;
          const loggedParse = logged(parseInt), either = inits.length ? parseInt : Number.parseInt;
          logged(bytes)(-1);
          loggedParse("1", 37);
          either("1", 37);
          (wait ?? AbortSignal.timeout)(-1);
          const give = (): ResponseInit => ({ status: 99 });`,
      },
      PLATFORM,
    );
    expect(results.filter((result) => result.includes('violation'))).toHaveLength(21);
  });

  it('pass over the calls that can meet no contract', () => {
    const code = `declare function plain(n: number): void;
      declare const list: number[];
      plain(1); list.indexOf(1); (1).toFixed(); (1).toFixed(2);`;
    const tagged = '/** @range n 1..9 */ declare function size(n: number): void; size(1);';
    expect(relevantCalls(code)).toEqual(['(1).toFixed(2)']);
    expect(relevantCalls(code + tagged)).toEqual(['(1).toFixed(2)', 'size(1)']);
  });
});
