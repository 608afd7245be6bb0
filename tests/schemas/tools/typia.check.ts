/** Holds the labels against the tests that typia's transformer writes, and the plugin against the labels. */
import type TypeScript from 'typescript';
import { expect, it } from 'vitest';
import { install } from './installation.js';
import { expectAnswers, expectVerdicts, modelsOf, samplesOf } from './trials.js';
import { PROPERTIES } from './typia.js';

// Later versions need a compiler of their own, and Node.js 22.
it.each([9, 12])('agrees with typia %i', (version) => {
  const { write, require, setup } = install(`typia@${version}`, 'typescript@5.9');
  const code = `import typia, { type tags } from 'typia';\n${modelsOf(PROPERTIES)}`;
  const tests = PROPERTIES.map((_, at) => `typia.createIs<Model${at}>()`);
  const ts: typeof TypeScript = require('typescript');
  const program = ts.createProgram([write('trials.ts', `${code}\nexport const tests = [${tests.join()}];`)], {
    strict: true,
    esModuleInterop: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Node16,
    types: [],
  });
  const complaints: unknown[] = [];
  const addDiagnostic = ({ messageText }: TypeScript.Diagnostic) => complaints.push(messageText);
  const transformer = require('typia/lib/transform').default(program, {}, { addDiagnostic });
  program.emit(undefined, undefined, undefined, false, { before: [transformer] });
  expect(complaints).toEqual([]);

  const samples = samplesOf(PROPERTIES);
  expectAnswers(samples, ({ at, value }) => require('./trials.js').tests[at]({ x: value }));
  expectVerdicts(code, samples, setup);
});
