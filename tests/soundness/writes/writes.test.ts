import { runInNewContext } from 'node:vm';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { memoize } from '../../../src/program/memo.js';
import { checkFile } from '../../../src/report/index.js';
import { compile, typeErrors } from '../compile.js';
import { PROGRAMS, type Program } from './programs.js';

/** Whether a run brings a score past the contract. It shares no code with the plugin. */
async function breaksContract({ text }: Program): Promise<boolean> {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const scores: number[] = [];
  const script = `${ts.transpileModule(text, { compilerOptions }).outputText}\nexports.main(true);`;
  await runInNewContext(script, { exports: {}, record: (score: number) => scores.push(score) });
  return scores.some((score) => score > 10);
}

const { program, files } = compile(PROGRAMS.map(({ text }) => text));

function findingsIn(file: ts.SourceFile, takesShortcuts: boolean): string[] {
  const check = checkFile(program, file, {}, { takesShortcuts });
  // An override that demands more is at fault whatever it is called with.
  const overrides = check.mismatches().map(({ kind }) => `unproven by an override: ${kind}`);
  const findings = check
    .findings()
    .map(({ verdict, node, target, actual }) => `${verdict} at ${node.getText()}: ${target}, ${actual}`);
  return [...overrides, ...findings];
}

const quickFindingsIn = memoize((file: ts.SourceFile) => findingsIn(file, true));

function faultsOf(faultOf: (each: Program, file: ts.SourceFile) => string | false | undefined): string {
  return PROGRAMS.flatMap((each, at) => {
    const fault = files[at] && faultOf(each, files[at]);
    return fault ? `${each.name}: ${fault}` : [];
  }).join('\n');
}

it('has programs that compile, and that break their contract just when they are meant to', async () => {
  const runs = await Promise.all(PROGRAMS.map(breaksContract));
  expect(PROGRAMS.filter(({ isBad }, at) => isBad !== runs[at]).map(({ name }) => name)).toEqual([]);
  expect(faultsOf((_, file) => typeErrors(program, file)[0])).toBe('');
}, 600_000);

it('proves no program that breaks a contract', () => {
  expect(faultsOf(({ isBad }, file) => isBad && quickFindingsIn(file).length === 0 && 'proven')).toBe('');
}, 600_000);

it('gives a correct program no error or warning, and proves it where it can', () => {
  const isWrong = ({ isProvable }: Program, finding: string) => isProvable || !finding.startsWith('unproven');
  expect(faultsOf((each, file) => !each.isBad && quickFindingsIn(file).find((finding) => isWrong(each, finding)))).toBe(
    '',
  );
}, 600_000);

it('finds the same without the shortcuts', () => {
  const differenceIn = (file: ts.SourceFile) => {
    const [quick, full] = [quickFindingsIn(file), findingsIn(file, false)].map((all) => all.join('; '));
    return quick !== full && `${quick} | ${full}`;
  };
  expect(faultsOf(({ isBad }, file) => isBad && differenceIn(file))).toBe('');
}, 600_000);
