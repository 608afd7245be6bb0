/** One process's share of the long run. */
import { survey as surveyAcross } from './across/survey.js';
import { analysis, fullAnalysis } from './analysis.js';
import { survey } from './survey.js';

const [family, plan] = [process.argv[2], JSON.parse(String(process.argv[3]))];
const result = family === 'across' ? surveyAcross(fullAnalysis, plan) : await survey(analysis, plan);
process.send?.(result, () => {
  process.disconnect();
});
