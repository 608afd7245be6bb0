import fc from 'fast-check';
import { expect, it } from 'vitest';
import { catalogueOf, onFunction, onProperty, read } from './reading.js';

const words = (text: string) => fc.constantFrom(...text.trim().split(/\s+/));

const tag = words(`@range @length @oneOf @noneOf @flags @multipleOf @pattern @nonzero @integer @nonempty @distinct @pre
  @post @nodiscard @rnage @param @returns @example @typedef @property @callback @minimum @items.pattern {@range {@link`);
const piece = fc.oneof(
  words('x y name items options.retries items[].a return result this p MAX STATES WORD Shade Shade.Dark Math.PI NaN'),
  words('0 1 -1 300 0.5 1e400 0x 5n 1_0 010 2**31 2n**10n**9n 1..5 [0,1) "a" \'b\' /a/ /(/ ^a+$'),
  words('.. ... . , | || && - + * ^ = === <= < ! ? : ; -- ( ) [ ] { } " \' ` ``` \\ / // @ => and or to größe 📏 ∞'),
  fc.string({ unit: 'binary', maxLength: 3 }),
  { arbitrary: tag, weight: 1 },
);
const gap = fc.constantFrom('', ' ', ' ', ' ', '\t', '\n', '\r\n');
const comment = fc
  .tuple(tag, fc.constantFrom(' ', ' x ', ' name ', ''), fc.array(fc.tuple(piece, gap), { maxLength: 7 }))
  .map((parts) => parts.flat(2).join('').replaceAll('*/', '* /'));

const inJavaScript = (tags: string) => `/** ${tags} */\nexport function f(x, { y }, ...items) { return x; }`;

it.for([
  ['a function', onFunction, 'ts'],
  ['a property', onProperty('number | string[]'), 'ts'],
  ['a function in JavaScript', inJavaScript, 'js'],
] as const)('gives contracts or located faults for any text on %s, and never throws', ([, place, extension]) => {
  const samples = fc.sample(comment, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 500) }).map(place);
  const { catalogue, files } = catalogueOf(samples, extension);
  const faults = files.flatMap((file) => catalogue.faultsIn(file).map((fault) => ({ fault, text: file.text })));
  const wrong = faults.filter(({ fault: { span, mends }, text }) => {
    const isInComment = ({ start = span.start, end = span.end }) =>
      text.indexOf('/**') <= start && start <= end && end <= text.indexOf('*/') + 2;
    return span.start === span.end || ![span, ...mends].every(isInComment);
  });
  expect(faults.length).toBeGreaterThan(samples.length / 4);
  expect(wrong.map(({ fault, text }) => `${fault.message} in ${text.slice(0, text.indexOf('*/'))}`)).toEqual([]);
});

it('reads a tag as large as the limits allow, and refuses a larger one', () => {
  const list = (count: number) => `@oneOf x ${Array.from({ length: count }, (_, at) => at).join(', ')}`;
  const samples = [list(10_000), list(20_001), `@range x 0..1 ${'word '.repeat(50_000)}`];
  const [large, ...tooLarge] = read(samples.map(onFunction));
  expect(large).toBe(samples[0]);
  expect(tooLarge).toEqual(['tooLarge «@oneOf»', 'tooLarge «@range»']);
});

it('refuses what is too deep or too large to work out', () => {
  const nested = `${'('.repeat(20_000)}1${')'.repeat(20_000)}`;
  const samples = [`@range x 0..${nested}`, `@pre x > ${nested}`, '@range x 0n..2n**10n**9n'];
  const causes = read(samples.map(onFunction)).map((reading) => reading.split(' ', 1)[0]);
  expect(causes).toEqual(['unreadable', 'unreadable', 'notConstant']);
});
