import { expectLabels, type Setup } from '../support/lint.js';
import { SINKS } from './sinks.js';

const withSinks = (setup?: Setup): Setup => ({ ...setup, files: { 'sinks.d.ts': SINKS, ...setup?.files } });

export function expectVerdicts(code: string, setup?: Setup) {
  expectLabels(code, withSinks(setup));
}
