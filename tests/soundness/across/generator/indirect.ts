/** Calls that go round about: recursion, closures, and functions used as values. */
import { body } from './bodies.js';
import { block, named, type Callee, type Module, type Wrapper } from './module.js';

export const recursive: Wrapper = (module, { call, range }) => {
  const { random } = module;
  const [name, partner] = [module.name('descend'), module.name('bounce')];
  const declare = (head: string, ...lines: string[]) => module.offer(`function ${head}: void ${block(...lines)}`);
  const isMutual = random.chance(0.4);
  const next = isMutual ? partner : name;
  if (random.chance(0.5)) {
    const stop = `if (n ${random.word('< < <=')} ${range.low - (random.chance(0.15) ? 1 : 0)}) return;`;
    declare(`${name}(n: number)`, stop, call('n'), `${next}(n - 1);`);
    if (isMutual) declare(`${partner}(n: number)`, 'log(n);', `${name}(n);`);
    return named(name, { low: range.low, high: Math.min(range.high, range.low + 8) });
  }
  const step = random.pick([0, 0, 1]);
  const parameters = '(n: number, depth: number)';
  declare(name + parameters, `if (depth > 0) return ${next}(${step ? 'n + 1' : 'n'}, depth - 1);`, call('n'));
  if (isMutual) declare(partner + parameters, `${name}(n, depth);`);
  const depth = random.between(0, 3);
  const suited = { low: range.low - step * depth, high: range.high - step * depth };
  return { range: suited, call: (value) => `${name}(${value}, ${depth});` };
};

export const closure: Wrapper = (module, inner) => {
  const { text, range } = body(module, inner);
  const other = module.constant(range);
  const within = (...lines: string[]) => named(module.procedure('enclose', 'n: number', ...lines), range);
  const factory = (): Callee => {
    const name = module.name('prepare');
    module.add(`function ${name}(n: number): () => void ${block(`return () => ${block(text)};`)}`);
    const call = (value: string) => {
      const action = module.name('action');
      return `const ${action} = ${name}(${value});\n${action}();`;
    };
    return { range, call };
  };
  return module.random.choose(
    [2, () => within(`const act = () => ${block(text)};`, 'act();')],
    [1, () => within(`const reset = () => ${block(`n = ${other};`)};`, `if (n > ${range.high}) reset();`, text)],
    [3, () => within(`[n, ${other}].${module.random.word('forEach map')}((n) => ${block(text)});`)],
    [1, () => within(`['a', 'b'].forEach((label) => ${block('log(label);', text)});`)],
    [1, () => within(`[n].filter((n) => n >= ${range.low}).forEach((n) => ${block(text)});`)],
    [2, factory],
  );
};

const asFunction = (module: Module, callee: Callee) =>
  callee.name ?? module.procedure('handle', 'n: number', callee.call('n'));

export const functionValue: Wrapper = (module, inner) => {
  const { random } = module;
  const { range } = inner;
  const first = asFunction(module, inner);
  const second = () =>
    random.chance(0.5)
      ? module.procedure('ignore', 'n: number', 'log(n);')
      : module.procedure('handle', 'n: number', body(module, inner).text);
  const name = module.name('via');
  const handler = '(n: number) => void';
  const declared = (declaration: string, call: Callee['call']): Callee => {
    module.add(declaration);
    return { range, call };
  };
  const alias = () => {
    module.add(`const ${name}${random.chance(0.5) ? `: ${handler}` : ''} = ${first};`);
    return named(name, range);
  };
  const table = () =>
    declared(`const ${name} = { a: ${first}, b: ${second()} };`, (value, flag) => {
      const key = random.pick(['.a', '.a', '.b', `[${flag ?? 'read() > 0'} ? 'a' : 'b']`]);
      return `${name}${key}(${value});`;
    });
  const choice = () =>
    declared(
      `function ${name}(n: number, isOn: boolean): void ${block(`const chosen = isOn ? ${first} : ${second()};`, 'chosen(n);')}`,
      (value, flag) => `${name}(${value}, ${module.flag(flag)});`,
    );
  const optional = () =>
    declared(
      `function ${name}(n: number, given?: ${handler}): void ${block(`(given ?? ${first})(n);`)}`,
      (value) => `${name}(${value}${random.chance(0.3) ? ', log' : ''});`,
    );
  const callback = () =>
    declared(`function ${name}(n: number, visit: ${handler}): void ${block('visit(n);')}`, (value) => {
      return `${name}(${value}, ${random.chance(0.5) ? first : `(item) => ${first}(item)`});`;
    });
  const builtIn = (): Callee => {
    const form = random.pick([`[#].forEach(${first});`, `${first}.call(undefined, #);`, `${first}.apply(null, [#]);`]);
    return { range, call: (value) => form.replace('#', value) };
  };
  return random.choose([2, alias], [2, table], [2, choice], [1, optional], [3, callback], [2, builtIn]);
};
