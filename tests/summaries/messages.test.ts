import { expect, it } from 'vitest';
import { SINKS } from '../flow/sinks.js';
import { lint, underlined } from '../support/lint.js';

const reportsOn = (code: string) =>
  lint(code, { files: { 'sinks.d.ts': SINKS }, rules: { 'contracts/no-unproven': 'off' } }).map((report) => [
    underlined(code, report),
    report.message,
  ]);

it("states the need in the caller's terms, with the chain to the contract", () => {
  expect(
    reportsOn(`
      export function fade(level: number) { unit(level); }
      export function fadePercent(label: string, percent: number) { fade(percent / 100); }
      fade(50);
      fadePercent('x', 500);`),
  ).toMatchInlineSnapshot(`
    [
      [
        "50",
        "'level' of fade() must be in 0..1, but is 50. fade() passes it to unit() (main.ts:2). Contract: @range at sinks.d.ts:6.",
      ],
      [
        "500",
        "'percent / 100' in fadePercent() must be in 0..1, but is 5, as 'percent' is 500. fadePercent() passes it to fade() (main.ts:3), then to unit() (main.ts:2). Contract: @range at sinks.d.ts:6.",
      ],
    ]
  `);
});

it('shortens a long chain in the middle', () => {
  const steps = Array.from({ length: 12 }, (_, at) => `export function step${at}(n: number) { step${at + 1}(n); }`);
  expect(reportsOn(`${steps.join('\n')}\nexport function step12(n: number) { size(n); }\nstep0(0);`))
    .toMatchInlineSnapshot(`
    [
      [
        "0",
        "'n' of step0() must be in 1..300, but is 0. step0() passes it to step1() (main.ts:1), then to step2() (main.ts:2), then through 9 more calls, then to step12() (main.ts:12), then to size() (main.ts:13). Contract: @range at sinks.d.ts:2.",
      ],
    ]
  `);
});
