import { checkFile } from '../../src/report/index.js';
import type { Analysis } from './harness.js';

const settings = { sources: { builtins: false, guards: false } };

/**
 * The product's analysis, with only the contracts that the generator writes. Its oracle knows a site by the contract that
 * stands there, so a need that is passed on counts as unproven: the programs of several functions judge those.
 */
export const analysis: Analysis = (program, file) =>
  checkFile(program, file, settings)
    .findings()
    .map((finding) => (finding.isPassedOn ? { ...finding, verdict: 'unproven' } : finding));

/** The same with its default settings, under which guards and built-ins are contracts too. */
export const fullAnalysis: Analysis = (program, file) => checkFile(program, file, {}).findings();
