import { describe, it } from 'vitest';
import { expectVerdicts } from '../support/lint.js';
import { PRELUDE, SINKS } from './sinks.js';

function check(code: string) {
  const head = `${PRELUDE}
    import * as v from 'valibot';
    const Width = v.pipe(v.number(), v.minValue(1), v.maxValue(300));
    const Order = v.object({ width: Width, count: v.pipe(v.number(), v.integer(), v.minValue(0)) });`;
  expectVerdicts(head + code, { files: SINKS });
}

describe('valibot', () => {
  it('gives values that keep its checks', () => {
    check(`
      declare function isFine(value: unknown): boolean;
      size(v.parse(Width, raw)); //=> proven
      divisor(v.parse(Order, raw).count); //=> possible
      real(v.parse(v.number(), raw)); //=> unproven
      even(v.parse(v.pipe(v.number(), v.multipleOf(4)), raw)); //=> proven
      divisor(v.parse(v.pipe(v.number(), v.notValue(0)), raw)); //=> proven
      divisor(v.parse(v.pipe(Order.entries.count, v.check((n) => n > 0)), raw)); //=> proven
      divisor(v.parse(v.pipe(Order, v.forward(v.check(isFine), ['count'])), raw).count); //=> unproven
      short(v.parse(v.pipe(v.string(), v.maxLength(3), v.trim(), v.title(''), v.minWords('en', 1)), raw)); //=> proven
      short(v.parse(v.pipe(v.string(), v.maxLength(3), v.toUpperCase()), raw)); //=> unproven
      short(v.parse(v.pipe(v.union([v.string(), v.array(Width)]), v.maxLength(3)), raw)); //=> proven
      short(v.parse(v.union([v.pipe(v.string(), v.maxLength(3)), v.array(Width)]), raw)); //=> unproven
      size(v.parse(v.pipe(v.string(), v.transform(Number), v.minValue(1), v.maxValue(9)), raw)); //=> proven
      size(v.parse(v.pipe(Width, v.toMinValue(500)), raw)); //=> unproven
      size(v.parse(v.fallback(Width, 0), raw)); //=> possible
      size(v.parse(v.optional(Width, 5), raw)); //=> proven
      size(v.parse(v.required(v.partial(v.omit(Order, ['count']))), raw).width); //=> proven
      size(v.parse(v.object({ ...Order.entries }), raw).width); //=> proven
      size(v.parse(v.intersect([Order, v.object({ count: Width })]), raw).count); //=> proven
      size(v.parser(Width)(raw)); //=> proven
      export async function later(typed: v.InferOutput<typeof Order>) {
        size(typed.width); //=> proven
        size(await v.parseAsync(v.pipeAsync(Width, v.checkAsync(async () => true)), raw)); //=> proven
      }`);
  });

  it('gives a good output only on success', () => {
    check(`
      const result = v.safeParse(Order, raw);
      if (result.success) size(result.output.width); //=> proven
      export function typed() {
        const other = v.safeParse(Order, raw);
        if (other.typed) size(other.output.width); //=> unproven
      }`);
  });

  it('refuses bad values and faulty schemas', () => {
    check(`
      import { parse as read } from 'valibot';
      v.parse(Order, { width: 301, count: 1 }); //=> violation
      read(Width, 0); //=> violation
      const readWidth = v.parser(Width);
      readWidth(0); //=> violation
      v.safeParse(Width, 0); v.is(Width, 0); //=> proven
      v.parse(v.pipe(v.tuple([Width]), v.maxLength(1)), [1, 2]); //=> proven
      export const order: v.InferInput<typeof Order> = { width: 10, count: 1.5 }; //=> violation
      v.nullish(Width, 500); //=> violation
      v.pipe(Width, v.maxValue(0), v.integer()); //=> invalid`);
  });
});
