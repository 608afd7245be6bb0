import ts from 'typescript';
import { expect, it } from 'vitest';
import { compile, typeErrors } from './compile.js';
import { generate } from './generator/program.js';
import { examine, type Analysis, type Finding } from './harness.js';
import { deletable, render, site } from './markup.js';
import { shrink } from './shrink.js';

const provesAll: Analysis = () => [];

const callingEveryArgument =
  (verdict: Finding['verdict']): Analysis =>
  (_, file) => {
    const findings: Finding[] = [];
    const visit = (node: ts.Node) => {
      if (ts.isCallExpression(node)) findings.push(...node.arguments.map((argument) => ({ verdict, node: argument })));
      ts.forEachChild(node, visit);
    };
    visit(file);
    return findings;
  };

async function outcomeOf(analysis: Analysis, body: string) {
  const markup = `\n‹export ›function main(n‹: number›) {${body}}\n`;
  const [outcome] = await examine(analysis, [{ seed: 1, markup, parameters: [{ type: 'number' }], constants: [0, 1] }]);
  if (!outcome) throw new Error('There is no outcome.');
  return outcome;
}

const divide = (value: string) => `divisor(${site('divisor', value)});`;

it('makes the same program from the same seed', () => {
  expect(generate(7)).toEqual(generate(7));
  expect(generate(7).markup).not.toBe(generate(8).markup);
});

it('makes programs that keep their types', () => {
  const { program, files } = compile(
    Array.from({ length: 200 }, (_, seed) => render(generate(seed).markup).typescript),
  );
  expect(files.flatMap((file) => typeErrors(program, file))).toEqual([]);
});

it('refutes a proof with a bad value, and a violation with a good one', async () => {
  expect((await outcomeOf(provesAll, divide('n'))).failures).toMatchObject([{ kind: 'false proof' }]);
  const { failures } = await outcomeOf(callingEveryArgument('violation'), divide('n'));
  expect(failures).toMatchObject([{ kind: 'false violation' }]);
});

it('accepts verdicts that are true or that claim nothing', async () => {
  expect((await outcomeOf(provesAll, `if (n) ${divide('n')}`)).failures).toEqual([]);
  expect((await outcomeOf(callingEveryArgument('violation'), divide('0'))).failures).toEqual([]);
  expect((await outcomeOf(callingEveryArgument('unproven'), divide('n'))).failures).toEqual([]);
});

it('records nothing once the fuel has run out', async () => {
  const { sites } = await outcomeOf(provesAll, `try { for (;;) {⟪$tick();⟫} } finally { ${divide('0')} }`);
  expect(sites).toMatchObject([{ seen: 'nothing' }]);
});

it('fails when the analysis throws', async () => {
  const crashes: Analysis = () => {
    throw new Error('Broken.');
  };
  expect((await outcomeOf(crashes, '')).failures).toMatchObject([{ kind: 'crash' }]);
});

it('shrinks a program to the statements that its failure needs', async () => {
  const body = ['let zero = 0;', 'n++;', divide('1'), divide('zero')].map(deletable).join('');
  const { program } = await shrink(provesAll, await outcomeOf(provesAll, body));
  expect(render(program.markup).typescript).toContain('{\nlet zero = 0;\ndivisor(zero);}');
});
