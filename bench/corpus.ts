/**
 * `npm run test:corpus -- [package...]` lints published code with the strict preset. It fails on a crash, and prints
 * each report that the recommended preset would give too, to be read.
 */
import { lintProject } from './measure.js';
import { PUBLISHED, publishedProject } from './projects.js';

const STRICT_ONLY = ['contracts/no-unproven', 'contracts/prefer-contract'];

const known = Object.keys(PUBLISHED) as (keyof typeof PUBLISHED)[];
const wanted = process.argv.slice(2);
const names = known.filter((name) => wanted.length === 0 || wanted.includes(name));
if (names.length < wanted.length) throw new Error(`The packages are ${known.join(', ')}.`);

let total = 0;
for (const name of names) {
  const { lines, reports, ruleTime } = lintProject(publishedProject(name), 'strict');
  const shown = reports.filter(({ ruleId }) => !STRICT_ONLY.includes(ruleId));
  const counts = `${shown.length} reports and ${reports.length - shown.length} of the strict preset alone`;
  console.log(`${name}: ${lines.toLocaleString('en')} lines in ${(ruleTime / 1000).toFixed(1)} s, ${counts}`);
  for (const { place, ruleId, message } of shown) console.log(`  ${place} ${ruleId}: ${message}`);
  total += lines;
}
console.log(`${total.toLocaleString('en')} lines, with no crash`);
