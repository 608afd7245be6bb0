import { describe, expect, it } from 'vitest';
import { expectLabels, expectVerdicts, lint, underlined } from '../support/lint.js';
import { PRELUDE, SINKS } from './sinks.js';

const SHARED = `
  import { z } from 'zod';
  export const MAX_WIDTH = 300;
  export const Width = z.number().min(1).max(MAX_WIDTH);
  export const Query = z.object({
    id: z.string().min(1),
    page: z.number().int().min(0),
    width: Width,
    tags: z.array(z.string().min(1)).min(1),
  });
  export type Query = z.infer<typeof Query>;
  export const env = z.object({ WIDTH: z.coerce.number().pipe(Width) }).parse({});
  export default Width;`;

const files = { ...SINKS, 'shared.ts': SHARED };
const HEAD = `${PRELUDE}
  import * as z from 'zod';
  import Exported, { env, MAX_WIDTH, Query, Width } from './shared';`;

function check(code: string) {
  expectVerdicts(HEAD + code, { files });
}

/** For the sites of a schema's own contracts, with their suggestions. */
function checkSites(code: string) {
  expectLabels(HEAD + code, { files, rules: { 'contracts/no-unproven': ['error', { sources: ['schemas'] }] } });
}

describe('what zod gives', () => {
  it('keeps the checks of its schema', () => {
    check(`
      size(Width.parse(raw)); //=> proven
      size(z.number().gt(1).lt(MAX_WIDTH).parse(raw)); //=> proven
      size(z.number().min(0).max(300).parse(raw)); //=> possible
      size(z.number().negative().parse(raw)); //=> violation
      size(z.number().parse(raw)); //=> unproven
      divisor(z.number().nonnegative().parse(raw)); //=> possible
      divisor(z.number().positive().parse(raw)); //=> proven
      divisor(z.uint32().parse(raw)); //=> unproven
      index(z.uint32().parse(raw)); //=> proven
      index(z.int().parse(raw)); //=> unproven
      real(z.number().parse(raw)); //=> proven
      even(z.int().multipleOf(4).parse(raw)); //=> proven
      even(z.number().multipleOf(4).parse(raw)); //=> unproven
      big(z.bigint().positive().parse(raw)); //=> proven
      big(z.bigint().min(0n).parse(raw)); //=> possible
      word(z.string().regex(/^[a-z]+$/).parse(raw)); //=> proven
      filled(z.email().parse(raw)); //=> proven
      filled(z.iso.date().parse(raw)); //=> proven
      filled(z.base64().parse(raw)); //=> unproven
      short(z.array(z.string()).max(3).parse(raw)); //=> proven
      short(z.string().max(3).parse(raw)); //=> unproven
      side(z.enum(['left', 'right']).parse(raw)); //=> proven
      size(z.union([z.literal(5), z.number().min(10).max(20)]).parse(raw)); //=> proven
      size(Width.or(z.literal(-1)).parse(raw)); //=> possible
      export function limited(limit: number) {
        divisor(z.number().min(0).gt(limit).parse(raw)); //=> unproven
        index(z.int().min(0).max(limit).parse(raw)); //=> proven
      }`);
  });

  it('is known however it is reached', () => {
    check(`
      size(env.WIDTH); //=> proven
      size(Exported.parse(raw)); //=> proven
      size(z.parse(Width, raw)); //=> proven
      size(Width.decode(5)); //=> proven
      export async function later() {
        size((await Query.parseAsync(raw)).width); //=> proven
        const result = await Query.safeParseAsync(raw);
        if (result.success) size(result.data.width); //=> proven
        await Query.parseAsync(raw).then(({ width }) => size(width)); //=> proven
      }
      export function apart() {
        const { success, data } = Query.safeParse(raw);
        if (success) size(data.width); //=> proven
        const { width, page, tags } = Query.parse(raw);
        size(width); //=> proven
        divisor(page); //=> possible
        tags.forEach((tag) => filled(tag)); //=> proven
      }
      function load() {
        const result = Query.safeParse(raw);
        if (!result.success) return null;
        return result.data;
      }
      async function body<T extends z.ZodType>(schema: T, text: Promise<string>): Promise<z.infer<T>> {
        return schema.parse(JSON.parse(await text));
      }
      function patched<T>(schema: z.ZodType<T>): T {
        const value: any = schema.parse(raw);
        value.width = raw;
        return value;
      }
      export async function helpers(text: Promise<string>) {
        const query = load();
        if (query) size(query.width); //=> proven
        size((await body(Query, text)).width); //=> proven
        divisor((await body(Query, text)).page); //=> possible
        size(patched(Query).width); //=> unproven
      }
      export class Store {
        private readonly schema = Width;
        readonly replaceable = Width;
        read() {
          size(this.schema.parse(raw)); //=> proven
          size(this.replaceable.parse(raw)); //=> unproven
        }
      }`);
  });

  it('is known from an inferred type', () => {
    check(`
      import type { infer as Of } from 'zod';
      interface Wider extends z.infer<typeof Query> { more: number }
      const make = (most = 300) => z.object({ n: z.number().min(1).max(most), m: Width });
      const Loose = z.object({ text: z.string().trim().min(1), n: Width.catch(0), m: Width.default(5) });
      export function typed(a: Query, b: Of<typeof Query>, c: Wider, d: Query['width'], e: Pick<Query, 'width'>[]) {
        size(a.width); size(b.width); size(c.width); size(d); //=> proven
        for (const each of e) size(each.width); //=> proven
      }
      export function derived(a: z.infer<typeof Query.shape.width>, b: z.infer<ReturnType<typeof make>>) {
        size(a); size(b.m); //=> proven
        size(b.n); //=> unproven
      }
      export function sides(given: z.input<typeof Loose>, got: z.output<typeof Loose>) {
        filled(given.text); //=> unproven
        filled(got.text); //=> proven
        size(got.n); //=> possible
        size(got.m); size(given.m ?? 1); //=> proven
      }`);
  });

  it('is followed through composition', () => {
    check(`
      const Zero = z.number().min(0).max(300);
      size(Query.omit({ id: true }).partial().required().parse(raw).width); //=> proven
      size(Query.extend({ width: Zero }).parse(raw).width); //=> possible
      size(Query.merge(z.object({ page: Width })).parse(raw).page); //=> proven
      size(z.object({ ...Query.shape, own: Width }).parse(raw).width); //=> proven
      size(Query.and(z.object({ page: Width })).parse(raw).page); //=> proven
      size(Query.shape.width.brand('W').readonly().describe('').parse(raw)); //=> proven
      filled(Query.shape.tags.element.parse(raw)); //=> proven
      size(Width.optional().unwrap().parse(raw)); //=> proven
      size(Width.nullish().parse(raw) ?? 1); //=> proven
      size(z.tuple([Zero, Width]).parse(raw)[1]); //=> proven
      size(z.tuple([Zero, Width]).parse(raw)[0]); //=> possible
      size(z.tuple([Zero]).rest(Width).parse(raw)[2]); //=> proven
      size(z.record(z.string(), Width).parse(raw).any); //=> proven
      declare const more: { width: z.ZodNumber };
      size(z.object({ width: Width, ...more }).parse(raw).width); //=> unproven
      size(z.object({ ...more, width: Width }).parse(raw).width); //=> proven
      size(Query.extend(more).parse(raw).width); //=> unproven
      declare const Imported: typeof Query;
      size(Imported.parse(raw).width); //=> unproven
      size(Imported.extend({ own: Width }).parse(raw).own); //=> proven
      const upTo = (most: number) => z.number().min(1).max(most);
      const page = <T extends z.ZodType>(item: T) => z.object({ items: z.array(item) });
      size(upTo(300).parse(raw)); //=> proven
      size(upTo(301).parse(raw)); //=> possible
      for (const item of page(Width).parse(raw).items) size(item); //=> proven
      let Swapped = Width;
      Swapped = z.number();
      size(Swapped.parse(raw)); //=> unproven
      const table = { width: Width };
      table.width = z.number();
      size(table.width.parse(raw)); //=> unproven
      const Tree = z.object({ width: Width, get children() { return z.array(Tree); } });
      const List: z.ZodType<{ n: number; next?: { n: number } }> = z.lazy(() => z.object({ n: Width, next: List.optional() }));
      const Loop: z.ZodType<number> = z.lazy(() => z.union([Width, Loop]));
      for (const child of Tree.parse(raw).children) size(child.width); //=> proven
      size(List.parse(raw).next?.n ?? 1); //=> proven
      size(Loop.parse(raw)); //=> unproven`);
  });

  it('is of the member of a union that a test has picked', () => {
    check(`
      const Shape = z.discriminatedUnion('kind', [
        z.object({ kind: z.literal('box'), n: Width }),
        z.object({ kind: z.enum(['dot', 'gap']), n: z.number().min(0).max(1) }),
      ]);
      const Either = z.union([z.object({ a: z.string(), n: Width }), z.object({ n: z.number().min(0).max(5) })]);
      export function picked(typed: z.infer<typeof Shape>) {
        const shape = Shape.parse(raw);
        if (shape.kind === 'box') size(shape.n); //=> proven
        else size(shape.n); //=> possible
        size(typed.n); //=> possible
        const { kind, n } = typed;
        if (kind === 'box') size(n); //=> quiet
        const either = Either.parse(raw);
        if ('a' in either) size(either.n); //=> quiet
      }
      export const good: z.infer<typeof Shape>[] = [{ kind: 'box', n: 200 }, { kind: 'dot', n: 0.5 }]; //=> proven
      export const bad: z.infer<typeof Shape> = { kind: 'dot', n: 200 }; //=> violation
      Shape.parse({ kind: 'dot', n: 200 }); //=> violation
      Shape.parse({ kind: 'box', n: 200 }); //=> proven
      Either.parse({ a: '', n: 200 }); //=> proven`);
  });

  it('keeps only what still holds after a change', () => {
    check(`
      size(Width.transform((n) => n * 10).parse(raw)); //=> unproven
      size(Width.overwrite((n) => n * 10).parse(raw)); //=> unproven
      size(Width.catch(5).parse(raw)); //=> proven
      size(Width.catch(0).parse(raw)); //=> possible
      size(Width.catch(() => Date.now()).parse(raw)); //=> unproven
      size(Width.default(Date.now).parse(raw)); //=> unproven
      divisor(z.number().default(0).parse(raw)); //=> possible
      filled(z.array(Width).default([]).parse(raw)); //=> possible
      size(z.string().transform(Number).pipe(Width).parse(raw)); //=> proven
      size(z.preprocess(Number, Width).parse(raw)); //=> proven
      size(z.number().min(1).pipe(z.number().max(300)).parse(raw)); //=> proven
      filled(z.string().min(1).trim().parse(raw)); //=> unproven
      filled(z.string().min(1).toLowerCase().parse(raw)); //=> proven
      size(Query.transform((query) => ({ ...query, width: 0 })).parse(raw).width); //=> unproven
      size(Query.superRefine((query) => void (query.width = 0)).parse(raw).width); //=> unproven
      size(Width.apply(() => z.number()).parse(raw)); //=> unproven`);
  });

  it('has passed its refinements', () => {
    check(`
      declare function isFine(value: unknown): boolean;
      const isSize = (n: number) => n >= 1 && n <= MAX_WIDTH;
      const Count = z.number().min(0);
      divisor(Count.refine((n) => n !== 0).parse(raw)); //=> proven
      divisor(Count.refine((n) => n < 10).parse(raw)); //=> possible
      divisor(Count.refine(isFine).parse(raw)); //=> unproven
      divisor(Count.refine((n) => n > 0, { when: isFine }).parse(raw)); //=> unproven
      divisor(Count.refine((n) => n > 0 || isFine(n)).parse(raw)); //=> unproven
      divisor(Count.refine((n) => { if (isFine(n)) return n > 0; }).parse(raw)); //=> unproven
      divisor(Count.optional().refine((n) => n === undefined || 0 < n).parse(raw) ?? 1); //=> proven
      size(z.number().refine(isSize).parse(raw)); //=> proven
      index(Count.refine(Number.isInteger).parse(raw)); //=> proven
      even(z.number().refine((n) => n % 2 === 0 && isFine(n)).parse(raw)); //=> proven
      side(z.string().refine((s) => ['left', 'right'].includes(s)).parse(raw)); //=> proven
      word(z.string().refine((s) => /^[a-z]+$/.test(s)).parse(raw)); //=> proven
      filled(z.array(Count).refine((all) => all.length > 0).parse(raw)); //=> proven
      divisor(Query.refine(({ page }) => page > 0).parse(raw).page); //=> proven
      divisor(Query.refine((query) => query.page > query.width).parse(raw).page); //=> unproven
      divisor(Query.superRefine(() => {}).safeExtend({}).parse(raw).page); //=> unproven
      size(Query.superRefine(() => {}).parse(raw).width); //=> proven`);
  });

  it('is the input of a tRPC procedure', () => {
    check(`
      import { initTRPC } from '@trpc/server';
      const { procedure } = initTRPC.create();
      const sized = procedure.input(z.object({ height: Width })).use(({ next }) => next());
      procedure.input(Width).query(({ input }) => size(input)); //=> proven
      procedure.input(Query).output(z.void()).mutation((options) => divisor(options.input.page)); //=> possible
      sized.input(Query).query(({ input: { height, width } }) => size(Math.max(height, width))); //=> proven
      sized.use(({ next }) => next({ input: { height: 0 } })).query(({ input }) => size(input.height)); //=> unproven
      declare const other: { input(schema: unknown): { query(run: (options: { input: number }) => void): void } };
      other.input(Width).query(({ input }) => size(input)); //=> unproven`);
  });
});

describe('what zod takes', () => {
  it('is checked where a value is given an inferred type', () => {
    checkSites(
      `
      declare function save(query: Query): void;
      const good = { id: 'a', page: 0, width: 1, tags: ['a'] };
      save({ ...good, width: 301 }); //=> violation
      export function edit(query: Query, width: number): Query {
        save(query); //=> proven
        save(Query.parse(raw)); //=> proven
        save({ ...query, page: query.page + 1 }); //=> unproven
        save({ ...query, width }); //=> unproven
        return { ...query, page: query.page - 1 }; //=> possible
      }
      export const cast = { ...good, width: 301 } as Query; //=> violation
      export const forced = { ...good, width: 301 } as unknown as Query; //=> proven
      save({ ...good, width: 301 } as any); //=> proven
      export const blank: Query = { id: '', page: 0, width: 0, tags: [] }; //=> quiet
      export const maybe = (id?: string): Query => ({ ...Query.parse(raw), id: id ?? '' }); //=> quiet
      const resize = (width: number) => save({ ...Query.parse(raw), width }); //=> quiet
      resize(0); //=> quiet
      resize(301); //=> violation`,
    );
  });

  it('is checked where a parsed value is written to', () => {
    checkSites(`
      const query = Query.parse(raw);
      query.page = 1.5; //=> violation
      query.width = 300; //=> proven`);
  });

  it('is checked at a parse, which leaves nothing unproven', () => {
    checkSites(
      `
      Width.parse(0); //=> violation
      void Width.parseAsync(301); //=> violation
      Query.parse({ id: '', page: 0, width: 1, tags: ['a'] }); //=> violation
      z.enum(['a', 'b']).parse('c'); //=> violation
      z.coerce.number().min(1).parse(0); //=> violation
      z.string().max(3).trim().parse(' abc '); //=> violation
      z.string().startsWith('a.').parse('ab'); //=> violation
      for (let width = 0; width < 5; width++) Width.parse(width); //=> possible
      Width.safeParse(0); //=> proven
      export function viaVariable(given?: string) { const id = given || ''; Query.shape.id.parse(id); } //=> proven
      Query.parse(raw); //=> proven
      z.coerce.number().min(1).parse('5'); //=> proven
      z.string().trim().max(3).parse(' abc '); //=> proven
      z.string().max(1).parse('😀'); //=> proven
      z.number().multipleOf(0.1).parse(0.1 + 0.2); //=> proven
      Width.catch(1).parse(0); //=> proven
      z.preprocess((n) => Number(n) + 1, Width).parse(0); //=> proven
      void Width.parseAsync(0).catch(() => 1); //=> proven
      export function narrowing(kind: 'a' | 'b' | 'c', query: Query, id?: string) {
        z.enum(['a', 'b']).parse(kind); //=> proven
        Width.parse(query.page); //=> proven
        Query.shape.id.parse(id ?? ''); //=> proven
        try { Width.parse(0); } catch { return; } //=> proven
      }
      function width(n: number) { return Width.parse(n); }
      width(0); //=> violation
      try { width(0); } catch {} //=> proven`,
    );
  });
});

describe('a value from outside', () => {
  it('is no suspect once it is parsed, nor on its way to the parse', () => {
    const code = `${HEAD}
      const width = (n: number) => Width.parse(n);
      export function read(text: string) {
        size(Query.parse(JSON.parse(text)).width); //=> proven
        width(JSON.parse(text).width); //=> proven
        const unchecked: Query['width'] = JSON.parse(text).width; //=> unproven
      }`;
    expectVerdicts(code, {
      files,
      rules: { 'contracts/no-unproven': ['error', { only: 'suspect', sources: ['schemas'] }] },
    });
  });
});

describe('a faulty schema', () => {
  it('is reported once, and then says nothing', () => {
    check(`
      const Never = z.number().min(10).max(5).int().describe(''); //=> invalid
      z.int().gt(1).lt(2); //=> invalid
      z.string().min(5).max(3); //=> invalid
      z.object({ list: z.array(Width).nonempty().length(0).optional() }); //=> invalid
      Width.pipe(z.number().negative()); //=> invalid
      Width.refine((n) => n > 300); //=> invalid
      z.union([Never, Never]).optional(); z.never(); z.string().min(5).trim().max(3); //=> proven
      size(Never.parse(7)); //=> unproven
      Width.default(500); //=> violation
      Width.default(() => 500); //=> violation
      Width.optional().prefault(0); //=> violation
      z.object({ width: Width }).default({ width: 0 }); //=> violation
      Width.default(5); z.string().min(3).transform(Number).default(0); //=> proven`);
  });
});

describe('the other dialects of zod', () => {
  it('include zod 3, under any name', () => {
    expectVerdicts(
      `${PRELUDE}
      import { z } from 'zod3';
      import bundled from 'zod/v3';
      size(bundled.number().int().positive().lte(300).parse(raw)); //=> proven
      size(z.coerce.number().min(1).max(300).parse(raw)); //=> proven
      real(z.number().parse(raw)); //=> unproven
      real(z.number().finite().parse(raw)); //=> proven
      big(z.bigint().positive().parse(raw)); //=> proven
      short(z.string().max(3).parse(raw)); //=> proven
      size(z.record(z.number().min(1).max(5)).parse(raw).any); //=> proven
      size(z.number().min(1).max(5).default(Date.now).parse(raw)); //=> proven
      short(z.string().array().max(3).max(5).parse(raw)); //=> possible
      z.string().max(1).parse('😀'); //=> violation
      z.string().trim().max(1).default(' a '); //=> proven
      z.string().min(3).transform(Number).default('1'); //=> violation`,
      { files },
    );
  });

  it('include zod/mini', () => {
    expectVerdicts(
      `${PRELUDE}
      import * as z from 'zod/mini';
      const Width = z.number().check(z.gte(1), z.maximum(300));
      const Box = z.object({ width: Width, name: z.optional(z.string().check(z.trim(), z.minLength(1))) });
      size(z.extend(z.pick(Box, { width: true }), {}).parse(raw).width); //=> proven
      filled(z.parse(Box, raw).name ?? 'none'); //=> proven
      divisor(z.int().check(z.refine((n) => n > 0)).parse(raw)); //=> proven
      size(z.pipe(Width, z.transform((n) => n * 2)).parse(raw)); //=> unproven
      size(z.catch(Width, 0).parse(raw)); //=> possible
      z._default(Width, 0); //=> violation
      Width.check(z.negative()); //=> invalid
      export const box: z.infer<typeof Box> = { width: 301 }; //=> violation`,
      { files },
    );
  });
});

describe('reports from zod', () => {
  it('point at the line of the check', () => {
    const code = `${HEAD}
      divisor(Query.parse(raw).page);
      Width.parse(0);
      Width.default(500);
      z.number().min(10).max(5);`;
    expect(lint(code, { files }).map((report) => [underlined(code, report), report.message])).toMatchInlineSnapshot(`
      [
        [
          "Query.parse(raw).page",
          "'n' of divisor() must not be zero, but 'Query.parse(raw).page' can be 0 (allowed by .min(0) at shared.ts:7). Contract: @nonzero at sinks.ts:3.",
        ],
        [
          "0",
          "The input of Width.parse() must be at least 1, but is 0. Contract: .min(1) at shared.ts:4.",
        ],
        [
          "500",
          "The default must be at most 300, but is 500. Contract: .max(MAX_WIDTH) at shared.ts:4.",
        ],
        [
          "max(5)",
          "No number can be at least 10 and be at most 5, so this schema refuses every one.",
        ],
      ]
    `);
  });

  it('stop when schemas are turned off', () => {
    const code = `${HEAD}
      size(Width.parse(0)); //=> unproven
      z.number().min(10).max(5); //=> proven`;
    expectVerdicts(code, { files, settings: { sources: { schemas: false } } });
  });

  it('never come from a namesake', () => {
    const lookalike = `
      interface Schema { min(n: number): Schema; max(n: number): Schema; parse(value: unknown): number }
      export declare function number(): Schema;`;
    const code = `${HEAD}
      import * as other from 'zod-like';
      size(other.number().min(10).max(5).parse(0)); //=> unproven`;
    expectVerdicts(code, { files: { ...files, 'node_modules/zod-like/index.d.ts': lookalike } });
  });
});
