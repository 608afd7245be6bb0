import ts from 'typescript';
import { expect, it } from 'vitest';
import { compile, typeErrors } from '../compile.js';
import type { Analysis, Finding } from '../harness.js';
import { generate } from './generator/program.js';
import { examine } from './harness.js';
import { shrink } from './shrink.js';
import { survey } from './survey.js';

/** Gives a verdict to each expression that has the text. */
const reporting =
  (verdict: Finding['verdict'], text: string): Analysis =>
  (_, file) => {
    const findings: Finding[] = [];
    const visit = (node: ts.Node) => {
      if (ts.isExpression(node) && node.getText() === text) findings.push({ verdict, node });
      ts.forEachChild(node, visit);
    };
    visit(file);
    return findings;
  };

const provesAll: Analysis = () => [];

function outcomeOf(analysis: Analysis, ...lines: string[]) {
  const [outcome] = examine(analysis, [{ seed: 1, text: `\n${lines.join('\n')}\n` }]);
  if (!outcome) throw new Error('There is no outcome.');
  return outcome;
}

const failuresOf = (analysis: Analysis, ...lines: string[]) => [
  ...new Set(outcomeOf(analysis, ...lines).failures.map(({ kind }) => kind)),
];

const FADE = 'function fade(level: number) { unit(level); }';
const main = (body: string, parameters = '') => `export function main(${parameters}) { ${body} }`;

it('makes the same program from the same seed', () => {
  expect(generate(7)).toEqual(generate(7));
  expect(generate(7).text).not.toBe(generate(8).text);
});

it('makes programs that keep their types', () => {
  const { program, files } = compile(Array.from({ length: 150 }, (_, seed) => generate(seed).text));
  expect(files.flatMap((file) => typeErrors(program, file))).toEqual([]);
});

it('makes bad and good programs, and refutes an analysis that is silent on the bad ones', () => {
  const { seeds, failedSeeds } = survey(provesAll, { first: 1, count: 60, failures: 0 });
  expect(seeds.missed.length).toBeGreaterThan(5);
  expect(seeds.passed.length).toBeGreaterThan(15);
  expect(failedSeeds['false proof']?.length).toBeGreaterThan(5);
});

it('accepts a finding at the site or at any call on the stack, and at no other call', () => {
  const program = [FADE, main('fade(1); fade(50);')];
  expect(failuresOf(reporting('unproven', 'level'), ...program)).toEqual([]);
  expect(failuresOf(reporting('violation', '50'), ...program)).toEqual([]);
  expect(failuresOf(reporting('violation', 'fade(50)'), ...program)).toEqual([]);
  expect(failuresOf(reporting('possible', 'fade(1)'), ...program)).toEqual(['false proof']);
});

it('refutes a violation at a call that can finish well', () => {
  const blames = reporting('violation', '-1');
  const dashes = (body: string) => [`function dashes(n: number) { ${body} }`, main('dashes(-1);')];
  expect(failuresOf(blames, ...dashes("'-'.repeat(n);"))).toEqual([]);
  expect(failuresOf(blames, ...dashes('if (n < 0) throw new RangeError();'))).toEqual([]);
  expect(failuresOf(blames, ...dashes("if (read() > 0) '-'.repeat(n);"))).toEqual(['false violation']);
  expect(failuresOf(blames, ...dashes("try { '-'.repeat(n); } catch {}"))).toEqual(['false violation']);
});

it('judges a fallback by the runs that take it', () => {
  const program = (fallback: number) => [FADE, main(`fade(given ?? ${fallback});`, 'given?: 0 | 0.5')];
  expect(failuresOf(reporting('violation', '50'), ...program(50))).toEqual([]);
  expect(failuresOf(reporting('violation', '1'), ...program(1))).toEqual(['false violation']);
});

it('learns nothing from a run once a contract is broken in it', () => {
  expect(failuresOf(reporting('violation', '50'), FADE, main('fade(50); size(0);'))).toEqual([]);
});

it("wants a finding for a built-in's error only if it leaves the module, and none for a guard", () => {
  expect(failuresOf(provesAll, main('BigInt(0.5);'))).toEqual(['false proof']);
  expect(failuresOf(provesAll, main('try { new Array(-1); } catch (error) { throw error; }'))).toEqual(['false proof']);
  expect(failuresOf(provesAll, main('try { BigInt(0.5); } catch {}'))).toEqual([]);
  expect(outcomeOf(provesAll, main('check(false);'))).toMatchObject({ behaviour: 'always bad', failures: [] });
});

it('knows a contract that is reached through a function value', () => {
  expect(failuresOf(provesAll, main('[0].forEach(size);'))).toEqual(['lost contract']);
});

it('uses an exported class in any order, and keeps the tags of an entry point', () => {
  const gauge = (member: string) => `export class Gauge { ${member} draw() { size(this.level); } }`;
  expect(outcomeOf(provesAll, gauge('private level = 1;')).behaviour).toBe('always good');
  expect(outcomeOf(provesAll, gauge('private level = 1; empty() { this.level = 0; }')).behaviour).toBe('mixed');
  expect(outcomeOf(provesAll, gauge('level = 1;')).behaviour).toBe('mixed');
  expect(outcomeOf(provesAll, main('size(n);', '/** @range 1..300 */ n: number')).behaviour).toBe('always good');
});

it('gives a witness its chance', () => {
  const warns = reporting('possible', 'n - 77');
  expect(outcomeOf(warns, main('divisor(n - 77);', 'n: number')).warnings).toEqual(['seen bad']);
  expect(outcomeOf(warns, main('if (n > 77) divisor(n - 77);', 'n: number')).warnings).toEqual(['never bad']);
});

it('records nothing once the fuel has run out', () => {
  const endless = main('try { main(); } finally { divisor(0); }');
  expect(outcomeOf(provesAll, endless)).toMatchObject({ behaviour: 'mixed', failures: [] });
});

it('shrinks a program to the code that its failure needs', () => {
  const outcome = outcomeOf(provesAll, 'function idle() {}', FADE, main('idle(); fade(1); fade(50);'));
  expect(shrink(provesAll, outcome, 'false proof').program.text).toBe(`\n${FADE}\n${main('fade(50);')}\n`);
});
