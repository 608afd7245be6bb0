/** One process's share of the long run. */
import { analysis } from './analysis.js';
import { survey } from './survey.js';

const result = await survey(analysis, JSON.parse(process.argv[2] ?? ''));
process.send?.(result, () => {
  process.disconnect();
});
