/** Generates code in which nearly every line states a contract or meets one. */

function declarations(id: string): string {
  return `
/** @range 0..100 */
export type Percent${id} = number;

export interface Options${id} {
  /** @range 0..5 @integer */
  retries: number;
  level: Percent${id};
  /** @oneOf "fast", "safe" */
  mode?: string;
}

/**
 * @range width 1..300
 * @nonzero scale
 * @range return 0..
 */
export function resize${id}(width: number, scale: number): number {
  return Math.abs(scale) > 1 ? width : 0;
}

/** @pre low <= high */
export function between${id}(low: number, high: number, options: Options${id}): number {
  if (options.retries > 3) return high - low;
  return resize${id}(options.retries + 1, 2);
}
`;
}

function uses(id: string, of: string): string {
  return `
export function use${id}(sizes: number[], level: Percent${of}, wanted: number): number {
  let total = 0;
  for (let i = 1; i <= 40; i++) total += resize${of}(i, 1);
  for (const size of sizes) {
    if (size >= 1 && size <= 300) total += resize${of}(size, level + 1);
  }
  const width = Math.min(Math.max(wanted, 0), 300);
  total += resize${of}(width, 2);
  const options = { retries: 2, level, mode: "fast" };
  if (wanted < total) total += between${of}(wanted, total, options);
  return total + between${of}(0, 9, { retries: 9, level: 50 });
}
`;
}

const BLOCK_LINES = (declarations('') + uses('', '')).split('\n').length - 1;

/** Each file uses the contracts of the one before it. Each block of a file has one error and one warning. */
export function denseFiles(count: number, lines: number): Record<string, string> {
  const blocks = Array.from({ length: Math.round(lines / BLOCK_LINES) }, (_, block) => block);
  const file = (index: number): string => {
    const before = Math.max(0, index - 1);
    const names = blocks.map((at) => `resize${before}_${at}, between${before}_${at}, type Percent${before}_${at}`);
    const imports = index > 0 ? `import { ${names.join(', ')} } from "./file${before}";\n` : '';
    return (
      imports + blocks.map((at) => declarations(`${index}_${at}`) + uses(`${index}_${at}`, `${before}_${at}`)).join('')
    );
  };
  return Object.fromEntries(Array.from({ length: count }, (_, index) => [`file${index}.ts`, file(index)]));
}

/** One function with a variable, a branch, a loop and two sites for each step. */
export function longFunction(steps: number): Record<string, string> {
  const step = (at: number): string => `
  let size${at} = input[${at}] ?? 1;
  if (!(size${at} >= 1 && size${at} <= 300)) size${at} = 1;
  total += resize(size${at}, 1);
  for (let i = 0; i < size${at}; i++) total += resize(1, i);`;
  const body = Array.from({ length: steps }, (_, at) => step(at)).join('');
  return {
    'long.ts': `${declarations('')}\nexport function long(input: number[]) {\n  let total = 0;${body}\n  return total;\n}\n`,
  };
}
