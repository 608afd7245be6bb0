/** Functions from a number to a number, meant to give a result in a range for an argument in it. */
import { block, type Module, type Range } from './module.js';

export function resultOf(module: Module, range: Range): string {
  const { random } = module;
  const { low, high } = range;
  const name = module.name('compute');
  const constant = () => module.constant(range);
  const lines = random.choose(
    [2, () => [`if (n > ${high}) return ${high};`, `return n >= ${low} ? n : ${low};`]],
    [2, () => ['log(n);', `if (Number.isNaN(n)) return ${constant()};`, 'return Math.round(n);']],
    [1, () => [`if (n < ${low}) return -1;`, 'return n;']],
    [1, () => [`return ${resultOf(module, range)}(n);`]],
    [1, () => [`return n > ${high} ? ${name}(n - ${high - low + 1}) : n;`]],
    [1, () => ['const parts = { whole: Math.floor(n), rest: n % 1 };', 'log(parts.rest);', 'return parts.whole;']],
    [
      1,
      () => [
        `let best = ${low};`,
        `for (const step of [${random.several(2, 4, constant).join(', ')}]) ${block('if (step <= n) best = step;')}`,
        'return best;',
      ],
    ],
    [
      2,
      () => {
        const cases = Array.from({ length: random.between(3, 20) }, (_, at) => {
          return `case ${low + at}: ${block(`log('case ${at}');`, `chosen = ${module.suitable(range)};`, 'break;')}`;
        });
        return ['let chosen = n;', `switch (n) ${block(...cases)}`, 'log(chosen);', 'return chosen;'];
      },
    ],
  );
  module.offer(`function ${name}(n: number): number ${block(...lines)}`);
  return name;
}
