import { describe, expect, it } from 'vitest';
import type { Setup } from '../support/run.js';
import { mended } from './mended.js';

const replaced = (code: string, setup?: Setup) => mended(/useValue/, code, setup);

describe('the nearest allowed value', () => {
  it.each([
    ['size(301)', ['size(300)']],
    ['size(NaN)', ['size(1)']],
    ['size(Infinity)', ['size(300)']],
    ['size(2 ** 31)', ['size(300)']],
    ['size(0x1FF)', ['size(0x12C)']],
    ['divide(0)', ['divide(1)', 'divide(-1)']],
    ['close(2999)', ['close(3000)', 'close(1000)']],
    ['month(12.5)', ['month(12)']],
    ['whole(2.4)', ['whole(2)', 'whole(3)']],
    ['aligned(7)', ['aligned(8)', 'aligned(4)']],
    ['cents(0.072)', ['cents(0.07)', 'cents(0.08)']],
    ['unit(1)', ['unit(0.9)']],
    ['big(-1n)', ['big(0n)']],
    ['size(flag ? 0 : 5)', ['size(flag ? 1 : 5)']],
    ["slug('Alice ')", ["slug('alice')"]],
  ])('mends %s', (code, outputs) => {
    expect(replaced(code)).toEqual(outputs);
  });

  it('offers three spellings at most, the closest first', () => {
    const outputs = replaced("side('rihgt')");
    expect(outputs).toHaveLength(3);
    expect(outputs[0]).toBe("side('right')");
  });

  it('keeps the key of a shorthand property', () => {
    expect(replaced('const retries = 9; connect({ retries });')).toEqual([
      'const retries = 9; connect({ retries: 5 });',
    ]);
  });

  it('keeps a value apart from the keyword before it', () => {
    expect(replaced('/** @positive return */ function f() { return-1; }')).toEqual([
      '/** @positive return */ function f() { return 1; }',
    ]);
  });

  it.each(['size(0 /* none */ + 0)', 'function zero() { next(); return 0; } size(zero())', 'let i = 0; size(i++)'])(
    'does not drop the comment or the effect in %s',
    (code) => {
      expect(replaced(code)).toEqual([]);
    },
  );

  it('looks past a type that is inferred from the bad value', () => {
    const declaration = '/** @range x 1..9 */ declare function f<T extends number>(x: T): T;';
    expect(replaced(`${declaration} f(10);`)).toEqual([`${declaration} f(9);`]);
    expect(replaced(`${declaration} const ten: 10 = f(10);`)).toEqual([]);
  });

  it('offers nothing that the type forbids', () => {
    expect(replaced('/** @range x 1..9 */ declare function f(x: 0 | 5): void; f(0);')).toEqual([]);
  });
});

describe('strings', () => {
  it('keeps the quotes, and escapes them', () => {
    expect(replaced("connect({ label: 'its' })")[0]).toBe("connect({ label: 'it\\'s' })");
    expect(replaced('connect({ label: "a b" })')[0]).toBe('connect({ label: "a \\"b\\"" })');
  });

  it('keeps a template free of placeholders', () => {
    const declaration = '/** @oneOf s "${a}\\\\", "\\u2028" */ declare function f(s: string): void;';
    expect(replaced(`${declaration} f(\`$a}\`)`)).toEqual([
      `${declaration} f(\`\\\${a}\\\\\`)`,
      `${declaration} f(\`\\u2028\`)`,
    ]);
  });

  it('uses braces for what a JSX attribute cannot spell', () => {
    expect(replaced('<Panel label="its" />', { filename: 'main.tsx' }).sort()).toEqual([
      `<Panel label="it's" />`,
      '<Panel label={"a \\"b\\""} />',
      '<Panel label={"x&y"} />',
    ]);
  });
});

describe('named values', () => {
  const files = {
    'lib.ts': `
      export const MAX = 300;
      export enum Mode { On = 'on', Off = 'off' }
      export class Limits { private static readonly TOP = 9; /** @range x 0..Limits.TOP */ static set(x: number) { return x; } }
      /** @range x 1..MAX */ export declare function fit(x: number): void;
      /** @oneOf mode Mode.On */ export declare function turn(mode: Mode): void;`,
  };

  it.each([
    ['{ fit, MAX }', 'fit(400)', ['fit(MAX)']],
    ['{ fit }', 'fit(400)', ['fit(300)']],
    ['{ fit, type MAX }', 'fit(400)', ['fit(300)']],
    ['{ fit }', 'const MAX = 2; fit(400)', ['const MAX = 2; fit(300)']],
    ['{ fit }', 'fit(400); const MAX = 300;', ['fit(300); const MAX = 300;']],
    ['{ Limits }', 'Limits.set(10)', ['Limits.set(9)']],
    ['{ turn, Mode }', 'turn(Mode.Off)', ['turn(Mode.On)']],
    ['{ turn, Mode as M }', 'turn(M.Off)', ['turn(M.On)']],
    ['* as lib', 'lib.turn(lib.Mode.Off)', ['lib.turn(lib.Mode.On)']],
  ])('with %s imported, mends %s', (names, code, outputs) => {
    const head = `import ${names} from './lib'; `;
    expect(replaced(head + code, { files })).toEqual(outputs.map((output) => head + output));
  });
});
