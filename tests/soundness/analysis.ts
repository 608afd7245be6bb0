import { checkFile } from '../../src/report/index.js';
import type { Analysis } from './harness.js';

const settings = { sources: { builtins: false, guards: false } };

/** The product's analysis, with only the contracts that the generator writes. */
export const analysis: Analysis = (program, file) => checkFile(program, file, settings).findings();
