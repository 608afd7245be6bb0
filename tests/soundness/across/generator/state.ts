/** Values that wait in a module's variables, in its constants, or in an object that has several names. */
import { body } from './bodies.js';
import { block, type Module, type Range, type Wrapper } from './module.js';

export const moduleState: Wrapper = (module, inner) => {
  const { random } = module;
  const variable = module.name('current');
  const isObject = random.chance(0.3);
  const path = isObject ? `${variable}.level` : variable;
  const initial = random.chance(0.2) ? '0' : module.constant(inner.range);
  module.add(isObject ? `const ${variable} = { level: ${initial} };` : `let ${variable} = ${initial};`);
  const { text, range } = body(module, { range: inner.range, call: (value) => `${path} = ${value};` });
  const store = module.procedure('store', 'n: number', text);
  const apply = module.procedure('apply', '', inner.call(path));
  const change = random.pick([`${path} = ${module.constant(inner.range)};`, `${path} += 1;`]);
  const between = random.chance(0.4) ? `${module.procedure('change', '', change)}();\n` : '';
  return { range, call: (value) => `${store}(${value});\n${random.chance(0.5) ? between : ''}${apply}();` };
};

/** An expression that reads `value` out of a constant of the module. Now and then a function can overwrite it. */
export function configured(module: Module, value: string, range: Range): string {
  const name = module.name('CONFIG');
  const other = module.suitable(range);
  const [initial, path] = module.random.pick([
    [value, ''],
    [`{ paging: { size: ${value}, step: ${other} } }`, '.paging.size'],
    [`{ paging: { size: ${value} } } as const`, '.paging.size'],
    [`{ presets: [${other}, ${value}] }`, '.presets[1]'],
  ] as const);
  module.add(`const ${name} = ${initial};`);
  if (initial.endsWith('}') && module.random.chance(0.15)) {
    const alias = `const settings = ${name};`;
    module.add(`export function ${module.name('tune')}(n: number): void ${block(alias, `settings${path} = n;`)}`);
  }
  return name + path;
}

/** Statements that stand between a write or a test of `box.size` and its use. Some change it, and some only might. */
function interference(module: Module, range: Range): string {
  const value = module.random.chance(0.3) ? module.unsuitable(range) : module.suitable(range);
  const helper = (stem: string, ...lines: string[]) => module.procedure(stem, 'target: Box', ...lines);
  return module.random.choose(
    [3, () => `${helper('describe', 'log(target.label);')}(box);`],
    [2, () => `${helper('describe', 'target.count++;')}(box);`],
    [2, () => `${helper('describe', `target.size = ${value};`)}(box);`],
    [1, () => `${helper('inspect', `${helper('describe', `target.size = ${value};`)}(target);`)}(box);`],
    [1, () => `${helper('describe', `Object.assign(target, { size: ${value} });`)}(box);`],
    [1, () => `${helper('describe', `const copy = { ...target };`, `copy.size = ${value};`)}(box);`],
    [1, () => `const holder = { box };\nholder.box.size = ${value};`],
    [1, () => `[box].forEach((item) => ${block(`item.size = ${value};`)});`],
    [0.5, () => `retain(box);\n${module.procedure('refresh', '', 'flush();')}();`],
    [
      2,
      () => {
        const last = module.name('last');
        module.add(`let ${last}: Box | undefined;`);
        const remember = helper('remember', `${last} = target;`);
        return `${remember}(box);\n${module.procedure('tidy', '', `if (${last}) ${last}.size = ${value};`)}();`;
      },
    ],
  );
}

export const aliased: Wrapper = (module, inner) => {
  const { random } = module;
  const { range } = inner;
  const literal = (value: string) => `{ size: ${value}, count: 0, label: 'a' }`;
  const test = random.chance(0.5) ? `if (!(box.size >= ${range.low} && box.size <= ${range.high})) return;` : '';
  const use = inner.call('box.size');
  if (random.chance(0.25)) {
    const write = `other.size = ${random.chance(0.5) ? module.unsuitable(range) : module.suitable(range)};`;
    const name = module.procedure('merge', 'box: Box, other: Box', test, write, use);
    const call = (value: string) => {
      const box = module.name('box');
      return `const ${box} = ${literal(value)};\n${name}(${box}, ${random.pick([box, literal('1')])});`;
    };
    return { range, call };
  }
  const lines = [test, interference(module, range), use];
  if (random.chance(0.5)) {
    const name = module.procedure('measure', 'box: Box', ...lines);
    return { range, call: (value) => `${name}(${literal(value)});` };
  }
  const name = module.procedure('build', 'n: number', `const box = ${literal('n')};`, ...lines);
  return { name, range, call: (value) => `${name}(${value});` };
};
