/** Functions, by the way in which they take their value. */
import { contractNamed } from '../../contracts.js';
import { body } from './bodies.js';
import { taggedContract } from './leaves.js';
import { block, named, type Wrapper } from './module.js';

export const plain: Wrapper = (module, inner) => {
  const { text, range } = body(module, inner);
  return named(module.procedure('pass', 'n: number', text), range);
};

/** Takes a contract that suits its body, if there is one to be found. */
export const tagged: Wrapper = (module, inner) => {
  const { text, range } = body(module, inner);
  const candidates = module.random.several(8, 8, () => taggedContract(module));
  const found = candidates.find(([, { low, high }]) => low >= range.low && high <= range.high);
  const tags = found ? `/** ${contractNamed(found[0]).tags} */ ` : '';
  return named(module.procedure('strictly', `${tags}n: number`, text), found?.[1] ?? range);
};

export const conditional: Wrapper = (module, inner) => {
  const { random } = module;
  if (random.chance(0.35)) {
    const { text, range } = body(module, inner);
    const name = module.procedure('inMode', 'n: number, mode: string', "if (mode === 'off') return;", text);
    return { range, call: (value) => `${name}(${value}, '${random.word('on auto off')}');` };
  }
  const { text, range } = body(module, { ...inner, call: (value) => inner.call(value, 'isOn') });
  const test = random.pick([`if (isOn) ${block(text)}`, `if (!isOn) return;\n${text}`, `log(isOn);\n${text}`]);
  const name = module.procedure('ifAsked', 'n: number, isOn: boolean', test);
  return { range, call: (value, flag) => `${name}(${value}, ${module.flag(flag)});` };
};

export const related: Wrapper = (module, inner) => {
  const { random } = module;
  const from = random.pick([0, 1, 5, 10]);
  const test = random.pick([
    '',
    '',
    'if (to <= from) return;',
    "if (from > to) throw new RangeError('Reversed');",
    'ordered(from, to);',
  ]);
  const name = module.procedure('span', 'from: number, to: number', test, inner.call('to - from'));
  const range = { low: inner.range.low + from, high: inner.range.high + from };
  return { range, call: (value) => `${name}(${from}, ${value});` };
};

export const options: Wrapper = (module, inner) => {
  const { text, range } = body(module, inner);
  const nested = '{ box: { width: number } }';
  const [parameter, opening, argument] = module.random.pick([
    ['{ width: n }: { width: number }', '', '{ width: # }'],
    [`{ n = ${module.constant(range)} }: { n?: number } = {}`, '', '{ n: # }'],
    ['options: { width: number; label?: string }', 'let n = options.width;', "{ width: #, label: 'a' }"],
    ['options: { width?: number }', `let n = options.width ?? ${module.constant(range)};`, '{ width: # }'],
    [`job: ${nested}`, 'let n = job.box.width;', '{ box: { width: # } }'],
    [`{ box: { width: n } }: ${nested}`, '', '{ box: { width: # } }'],
  ] as const);
  const name = module.procedure('withOptions', parameter, opening, text);
  const call = (value: string) => {
    const [object, variable] = [argument.replace('#', value), module.name('options')];
    if (/(n|width)\?/.test(parameter) && module.random.chance(0.2)) return `${name}({});`;
    return module.random.chance(0.25) ? `const ${variable} = ${object};\n${name}(${variable});` : `${name}(${object});`;
  };
  return { range, call };
};

export const list: Wrapper = (module, inner) => {
  const { random } = module;
  const { text, range } = body(module, inner);
  const isRest = random.chance(0.6);
  const name = module.procedure(
    'each',
    `${isRest ? '...' : ''}values: number[]`,
    `for (let n of values) ${block(text)}`,
  );
  const others = () => random.several(0, 1, () => module.suitable(range));
  const call = (value: string) => {
    const items = [...others(), value, ...others()].join(', ');
    return `${name}(${isRest ? items : `[${items}]`});`;
  };
  return { range, call };
};

export const defaulted: Wrapper = (module, inner) => {
  const { text, range } = body(module, inner);
  const fallback = module.constant(range);
  const name = module.random.chance(0.6)
    ? module.procedure('orDefault', `n: number = ${fallback}`, text)
    : module.procedure('orDefault', 'given?: number', `let n = given ?? ${fallback};`, text);
  return { name, range, call: (value) => `${name}(${module.random.chance(0.25) ? '' : value});` };
};
