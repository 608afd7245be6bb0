/** Holds the labels against Ajv's answers for a schema, and the plugin against the types that Orval makes of it. */
import fs from 'node:fs';
import path from 'node:path';
import { it } from 'vitest';
import { runInstalled } from '../../reach/scratch.js';
import { install } from './installation.js';
import { BOUNDS, FOREIGN_PATTERNS, PATTERNS } from './orval.js';
import { expectAnswers, expectVerdicts, samplesOf } from './trials.js';

// Orval 8 needs Node.js 22.
it('agrees with the schemas that Orval 7 was given', () => {
  const { folder, write, require } = install('orval@7', 'typescript@5.9', 'ajv@8', 'ajv-draft-04@1');
  const runnable = [...PATTERNS, ...BOUNDS];
  const trials = [...runnable, ...FOREIGN_PATTERNS];
  const schemas = Object.fromEntries(trials.map(([x], at) => [`Model${at}`, { type: 'object', properties: { x } }]));
  const info = { title: 'Trials', version: '1' };
  write('api.json', JSON.stringify({ openapi: '3.0.3', info, paths: {}, components: { schemas } }));
  runInstalled(folder, ['orval', '--input', './api.json', '--output', './api.ts']);

  // OpenAPI 3.0 takes its bounds from draft 4.
  const Ajv = require('ajv-draft-04');
  const ajv = new Ajv({ strict: false });
  expectAnswers(samplesOf(runnable), ({ at, value }) => ajv.validate(runnable[at]?.[0], value));
  expectVerdicts(fs.readFileSync(path.join(folder, 'api.ts'), 'utf8'), samplesOf(trials), {});
});
