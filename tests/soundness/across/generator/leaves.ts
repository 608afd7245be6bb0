/** The lowest level: a tagged function, a built-in that throws, or a guard. */
import { block, named, type Callee, type Module, type Range } from './module.js';

const TAGGED = {
  size: { low: 1, high: 300 },
  divisor: { low: 1, high: 12 },
  index: { low: 0, high: 50 },
  byte: { low: 0, high: 255 },
  unit: { low: 0, high: 1 },
  percent: { low: 0, high: 100 },
  digit: { low: 1, high: 10 },
  offset: { low: -5, high: 5 },
  positive: { low: 1, high: 60 },
};

const statement = (low: number, high: number, text: string): Callee => ({
  range: { low, high },
  call: (value) => text.replace('#', value),
});

const RELATIONS = [statement(0, 20, 'upTo(#, 20);'), statement(0, 64, 'ordered(#, 64);')];

const BUILT_INS = [
  statement(0, 40, "log('-'.repeat(#));"),
  statement(0, 100, 'log(Math.PI.toFixed(#));'),
  statement(1, 100, 'log(Math.PI.toPrecision(#));'),
  statement(2, 36, 'log((255).toString(#));'),
  statement(0, 64, 'log(new Array<number>(#));'),
  statement(0, 1000, 'log(BigInt(#));'),
  statement(0, 127, 'log(String.fromCodePoint(#));'),
];

export function taggedContract({ random }: Module): [name: string, range: Range] {
  return random.pick(Object.entries(TAGGED));
}

export function leaf(module: Module): Callee {
  const { random } = module;
  const [name, range] = taggedContract(module);
  return random.choose(
    [10, () => named(name, range)],
    [1, () => random.pick(RELATIONS)],
    [4, () => random.pick(BUILT_INS)],
    [4, () => named(module.procedure('accept', 'n: number', guard(module, range), 'log(n);'), range)],
  );
}

/** A statement that throws unless `n` is in the range. Some forms let NaN by. */
export function guard(module: Module, { low, high }: Range): string {
  const { random } = module;
  const inside = `n >= ${low} && n <= ${high}`;
  const outside = random.pick([
    `n < ${low} || n > ${high}`,
    `!(${inside})`,
    `!Number.isInteger(n) || n < ${low} || n > ${high}`,
    `n < ${low}`,
  ]);
  const throwing = "throw new RangeError('Out of range');";
  const helper = (stem: string, signature: string, body: string) => {
    const name = module.name(stem);
    module.add(`function ${name}${signature} ${block(body)}`);
    return name;
  };
  return random.choose(
    [5, () => `if (${outside}) ${throwing}`],
    [1, () => `check(${inside});`],
    [1, () => `${helper('insist', '(holds: boolean): asserts holds', `if (!holds) ${throwing}`)}(${inside});`],
    [1, () => `if (${outside}) ${helper('reject', '(): never', throwing)}();`],
    [1, () => `${helper('validate', '(n: number): void', `if (${outside}) ${throwing}`)}(n);`],
  );
}
