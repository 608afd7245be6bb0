// Shows what `eslint src` shows, but succeeds when the planted mistakes, and only they, are reported.

import { ESLint } from 'eslint';

const eslint = new ESLint({ cwd: import.meta.dirname });
const results = await eslint.lintFiles('src');
const formatter = await eslint.loadFormatter('stylish');
console.log(await formatter.format(results));

const reported = results.filter(({ messages }) => messages.length > 0);
const isPlanted = ({ filePath, fatalErrorCount }) => filePath.endsWith('mistakes.ts') && fatalErrorCount === 0;

if (reported.length > 0 && reported.every(isPlanted)) {
  console.log('These reports are expected: examples/src/mistakes.ts breaks its contracts on purpose.');
} else {
  console.error('Expected reports in examples/src/mistakes.ts, and in no other file.');
  process.exitCode = 1;
}
