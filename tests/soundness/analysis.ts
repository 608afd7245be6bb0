import { checkFile } from '../../src/report/index.js';
import type { Analysis } from './harness.js';

const settings = { sources: { builtins: false, guards: false } };

/**
 * The product's analysis, with only the contracts that the generator writes. Its oracle knows a site by the contract that
 * stands there, so needs that are passed on are left to the programs of several functions.
 */
export const analysis: Analysis = (program, file) =>
  checkFile(program, file, settings)
    .findings()
    .filter(({ isPassedOn }) => !isPassedOn);

/** The same with its default settings, under which guards and built-ins are contracts too. */
export const fullAnalysis: Analysis = (program, file) => checkFile(program, file, {}).findings();
