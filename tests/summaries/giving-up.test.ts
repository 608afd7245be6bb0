import ts from 'typescript';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Flow } from '../../src/flow/flow.js';
import { SINKS } from '../flow/sinks.js';
import { lint, messagesOf } from '../support/lint.js';

const times = (count: number, part: (at: number) => string) => Array.from({ length: count }, (_, at) => part(at));

describe('a site past a limit is unproven, with the reason', () => {
  it('in a union of 501 object types', () => {
    const members = times(501, (at) => `{ kind: ${at}; /** @range 1..9 */ size: number }`);
    const code = `declare function draw(shape: ${members.join(' | ')}): void;\ndraw({ kind: 7, size: 0 });`;
    expect(messagesOf(code)).toMatchInlineSnapshot(`
      [
        "'shape.size' of draw() must be in 1..9, but its type is a union of more than 500 object types. Check the value first.",
      ]
    `);
  });

  it('behind a chain of 110 aliases', () => {
    const aliases = times(110, (at) => `type T${at + 1} = T${at};`).join('\n');
    const code = `/** @range 1..9 */ type T0 = number;\n${aliases}\ndeclare function draw(size: T110): void;\ndraw(0);`;
    expect(messagesOf(code)).toMatchInlineSnapshot(`
      [
        "'size' of draw() must keep the contracts of its type, but its type is defined through more than 100 others. Check the value first.",
      ]
    `);
  });
});

describe('an internal fault', () => {
  afterEach(() => {
    vi.restoreAllMocks();
    vi.unstubAllEnvs();
  });

  it('leaves its sites unproven, warns once, and lets the run go on', () => {
    vi.stubEnv('CONTRACTS_DEBUG', '');
    const { analysisOf } = Flow.prototype; // eslint-disable-line @typescript-eslint/unbound-method -- It is called on a flow.
    vi.spyOn(Flow.prototype, 'analysisOf').mockImplementation(function (this: Flow, unit) {
      if (ts.isFunctionDeclaration(unit)) throw new TypeError('planted');
      return analysisOf.call(this, unit);
    });
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
    const code = `
      export function one(n: number) { if (n === 1) size(n); }
      export function two(n: number) { if (n === 2) size(n); }
      size(0);`;
    const reports = lint(code, { files: { 'sinks.d.ts': SINKS } });
    expect(reports.map(({ ruleId }) => ruleId)).toEqual([
      'contracts/no-unproven',
      'contracts/no-unproven',
      'contracts/no-violation',
    ]);
    expect(reports[0]?.message).toContain('internal fault');
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/main\.ts: TypeError: planted.*Please report it/)]]);
  });
});
