// Shows what `eslint src` shows, but succeeds when the planted mistakes, and only they, are reported.

import { ESLint } from 'eslint';

const eslint = new ESLint({ cwd: import.meta.dirname });
const results = await eslint.lintFiles('src');
const formatter = await eslint.loadFormatter('stylish');
console.log(await formatter.format(results));

const isPlanted = ({ filePath }) => filePath.endsWith('mistakes.ts');
const isAsExpected = (result) => result.fatalErrorCount === 0 && result.messages.length > 0 === isPlanted(result);

if (results.some(isPlanted) && results.every(isAsExpected)) {
  console.log('These reports are expected: examples/src/*mistakes.ts break their contracts on purpose.');
} else {
  console.error('Expected reports in each of examples/src/*mistakes.ts, and in no other file.');
  process.exitCode = 1;
}
