import { describe, expect, it } from 'vitest';
import plugin from '../../rules/index.js';
import { SINKS } from '../flow/sinks.js';
import { expectLabels, lint, messagesOf, type Setup } from '../support/lint.js';
import { PLATFORM } from '../support/program.js';

const THOROUGH: Setup = {
  files: { 'sinks.d.ts': SINKS },
  compilerOptions: PLATFORM,
  rules: { 'contracts/no-unproven': plugin.configs.thorough.rules?.['contracts/no-unproven'] ?? 'off' },
};

/** Here `unproven` labels a suspect, and `proven` a site that gets no report. */
const expectSuspects = (code: string, files = {}) => {
  expectLabels(code, { ...THOROUGH, files: { ...THOROUGH.files, ...files } });
};

describe('input from outside', () => {
  it('is suspect on the web platform and in Node.js', () => {
    expectSuspects(`
      import type { IncomingMessage } from 'node:http';
      export async function run(url: URL, field: HTMLInputElement, form: FormData, request: IncomingMessage) {
        size(Number(url.searchParams.get('w'))); //=> unproven
        size(field.valueAsNumber); //=> unproven
        size(Number(form.get('w'))); //=> unproven
        size(Number(request.headers['x-width'])); //=> unproven
        size(Number(localStorage.getItem('w') ?? 1)); //=> unproven
        size(Number(process.env.WIDTH)); //=> unproven
        size(Number(process.argv.slice(2)[0])); //=> unproven
        side(JSON.parse(field.value).side); //=> unproven
        size((await (await fetch(url)).json()).box.width); //=> unproven
      }`);
  });

  it('is suspect in the requests of Express, Fastify and Hono', () => {
    expectSuspects(`
      import type { Request } from 'express';
      import type { FastifyRequest } from 'fastify';
      import type { Context } from 'hono';
      export async function run(a: Request, { body }: Request, b: FastifyRequest<{ Querystring: { w: number } }>, c: Context) {
        size(Number(a.query.w)); //=> unproven
        size(body.width); //=> unproven
        size(b.query.w); //=> unproven
        size(Number(c.req.query('w'))); //=> unproven
        size((await c.req.json()).width); //=> unproven
      }`);
  });

  it('stays suspect past a schema that does not check the bound', () => {
    expectSuspects(`
      import { z } from 'zod';
      const Body = z.object({ loose: z.number(), low: z.number().min(1), both: z.number().min(1).max(300) });
      export function run(text: string) {
        const body = Body.parse(JSON.parse(text));
        size(body.loose); //=> unproven
        size(body.low); //=> unproven
        positive(body.low); //=> proven
        size(body.both); //=> proven
      }`);
  });

  it('is known by its declaration, and not by its name', () => {
    expectSuspects(`
      interface Request { body: { width: number }; query: { w: number } }
      export function run(request: Request, field: { value: number }) {
        size(request.body.width); //=> proven
        size(field.value); //=> proven
        size(JSON.parse(JSON.stringify(request)).body.width); //=> proven
      }`);
  });

  it('is followed through objects, fields, constants, results and wrappers', () => {
    expectSuspects(`
      const LIMIT = Number(process.env.LIMIT);
      async function load(reply: Response) { const { width } = (await reply.json()) as { width: number }; return width; }
      function scale(options: { width: number }) { size(options.width * 2); } //=> proven
      function clamp(n: number) { size(n >= 1 && n <= 300 ? n : 1); }
      export class Panel {
        #width = Number(localStorage.getItem('w'));
        draw() { size(this.#width); } //=> unproven
      }
      export async function run(reply: Response, field: HTMLInputElement) {
        size(LIMIT); //=> unproven
        size(await load(reply)); //=> unproven
        scale({ width: field.valueAsNumber }); //=> unproven
        clamp(field.valueAsNumber); //=> proven
      }`);
  });

  it('stops being suspect once it is checked against the bound in question', () => {
    expectSuspects(`
      declare function isValid(n: number): boolean;
      export function run(field: HTMLInputElement, text: string, most: number) {
        const [n, { width }] = [Number(field.value), JSON.parse(text)];
        if (n > 0) size(n); //=> unproven
        if (n > 0) positive(n); //=> proven
        if (n >= 1 && n <= most) size(n); //=> proven
        size(Math.min(Math.max(n || 1, 1), most)); //=> proven
        if (!(n < 1 || n > 300)) size(n); //=> unproven
        if (!(width < 1 || width > 300)) size(width); //=> proven
        if (isValid(n)) size(n); //=> proven
        const digits = field.value;
        if (/^[1-9]$/.test(digits)) size(Number(digits)); //=> proven
      }`);
  });
});

it('doubts some arithmetic, and no value that is merely unknown', () => {
  expectSuspects(`
    const pad = (n: number) => ' '.repeat(n);
    const padName = (name: string) => ' '.repeat(24 - name.length); //=> unproven
    export function run(a: number, b: number, name: string, items: number[], due: Date, media: HTMLMediaElement) {
      pad(a - b); //=> unproven
      padName(name); //=> proven
      '*'.repeat(name.length - 4); //=> unproven
      if (a >= b) ' '.repeat(a - b); //=> proven
      ' '.repeat(a - 1); //=> proven
      setTimeout(use, 500 - (Date.now() - a)); //=> proven
      ' '.repeat(Math.max(...items)); //=> unproven
      ' '.repeat(Math.max(0, ...items)); //=> proven
      BigInt(a / b); //=> unproven
      BigInt(a * 1e18); //=> unproven
      BigInt(a * b); //=> unproven
      new Array(a * b); //=> proven
      unit(a / items.length); //=> unproven
      if (items.length > 0) unit(a / items.length); //=> proven
      String.fromCodePoint(parseInt(name, 16)); //=> unproven
      media.volume = Math.max(a, 0); //=> unproven
      new Array(Math.max(Math.floor(a), 0)); //=> proven
      setTimeout(use, due.getTime() - Date.now()); //=> unproven
      const deadline = Date.now() + a;
      setTimeout(use, deadline - Date.now()); //=> proven
      size(a); //=> proven
      try { ' '.repeat(a - b); } catch { use(); } //=> proven
    }`);
});

it('doubts no step towards the side that is clamped', () => {
  expectSuspects(`
    export function zoom(level: number) {
      unit(Math.max(0, level - 0.1)); //=> proven
      unit(Math.min(1, Math.round((level + 0.1) * 10) / 10)); //=> proven
      unit(Math.max(0, level + 0.1)); //=> unproven
    }`);
});

it('says why a value is in doubt, and offers a clamp first', () => {
  const code = `
    function scale(n: number) { size(n * 2); }
    export function run(field: HTMLInputElement, name: string) {
      size(Number(field.value));
      ' '.repeat(24 - name.length);
      scale(field.valueAsNumber);
    }`;
  expect(messagesOf(code, THOROUGH)).toEqual([
    "'n' of size() must be in 1..300, but 'Number(field.value)' can be any number: it comes from a form field ('field.value' on line 4), and nothing checks it against this bound.",
    expect.stringContaining(
      "'24 - name.length' can be negative: it is a difference, and no test shows which side is the greater.",
    ),
    expect.stringMatching(
      /^'n \* 2' in scale\(\) must be in 1\.\.300, but .* a form field .* scale\(\) passes it to size\(\)/,
    ),
  ]);
  expect(
    lint(code, THOROUGH)
      .map(({ suggestions }) => suggestions?.[0]?.messageId)
      .slice(0, 2),
  ).toEqual(['clamp', 'clamp']);
});
