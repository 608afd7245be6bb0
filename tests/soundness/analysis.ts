import { checkFile } from '../../src/report/index.js';
import type { Analysis } from './harness.js';

const settings = { sources: { builtins: false, guards: false } };

/** The product's analysis, with only the contracts that the generator writes. */
export const analysis: Analysis = (program, file) => checkFile(program, file, settings).findings();

/** The same with its default settings, under which guards and built-ins are contracts too. */
export const fullAnalysis: Analysis = (program, file) => checkFile(program, file, {}).findings();
