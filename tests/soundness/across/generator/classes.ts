/** Classes that pass a value on, at once or by way of a field. */
import { body } from './bodies.js';
import { block, type Module, type Wrapper } from './module.js';

function field({ random }: Module, modifiers: string[]) {
  const modifier = random.pick(modifiers);
  const name = modifier === '#' ? '#level' : 'level';
  return { modifier, declared: modifier === '#' ? name : `${modifier} ${name}`, path: `this.${name}` };
}

/** Gives the statements that use an instance: a new one each time, or one that the whole module shares. */
function instances(module: Module, type: string): (use: (instance: string) => string) => string {
  if (module.random.chance(0.3)) {
    const shared = module.name('shared');
    module.add(`const ${shared} = new ${type}();`);
    return (use) => use(shared);
  }
  return (use) => {
    const instance = module.name('instance');
    return `const ${instance} = new ${type}();\n${use(instance)}`;
  };
}

export const method: Wrapper = (module, inner) => {
  const { random } = module;
  const { text, range } = body(module, inner);
  const type = module.name('Service');
  const declare = (...members: string[]) => module.offer(`class ${type} ${block(...members)}`);
  const taking = (head: string, statements = text) => `${head}(n: number) ${block(statements)}`;
  const form = random.word('public public private # static constructor overridden');
  if (form === 'static' || form === 'constructor') {
    declare(taking(form === 'static' ? 'static run' : form));
    return { range, call: (value) => (form === 'static' ? `${type}.run(${value});` : `new ${type}(${value});`) };
  }
  if (form === 'private') declare(taking('run', 'this.step(n);'), taking('private step'));
  else if (form === '#') declare(taking('run', 'this.#step(n);'), taking('#step'));
  else declare(taking('run'));
  if (form === 'overridden') {
    const [quiet, drive] = [module.name('Quiet'), module.name('drive')];
    module.add(
      `class ${quiet} extends ${type} ${block(taking('override run', 'log(n);'))}`,
      `function ${drive}(service: ${type}, n: number): void ${block('service.run(n);')}`,
    );
    return { range, call: (value) => `${drive}(new ${random.pick([type, type, quiet])}(), ${value});` };
  }
  const withInstance = instances(module, type);
  return { range, call: (value) => withInstance((instance) => `${instance}.run(${value});`) };
};

export const constructed: Wrapper = (module, inner) => {
  const { modifier, declared, path } = field(module, ['private readonly', 'private', '#', 'readonly', 'public']);
  const type = module.name('Shape');
  const isParameter = modifier !== '#' && module.random.chance(0.4);
  const { text, range } = isParameter
    ? { text: '', range: inner.range }
    : body(module, { range: inner.range, call: (value) => `${path} = ${value};` });
  const initial = /return|if|for|try/.test(text) ? ` = ${module.constant(inner.range)}` : '';
  const members = isParameter
    ? [`constructor(${declared}: number) {}`]
    : [`${declared}: number${initial};`, `constructor(n: number) ${block(text)}`];
  module.offer(`class ${type} ${block(...members, `draw(): void ${block(inner.call(path))}`)}`);
  const call = (value: string) => {
    const shape = module.name('shape');
    if (module.random.chance(0.4)) return `new ${type}(${value}).draw();`;
    return `const ${shape} = new ${type}(${value});\n${shape}.draw();`;
  };
  return { range, call };
};

export const mutable: Wrapper = (module, inner) => {
  const { random } = module;
  const { declared, path } = field(module, ['private', 'private', '#', '#', 'public']);
  const type = module.name('Panel');
  const { text, range } = body(module, { range: inner.range, call: (value) => `${path} = ${value};` });
  const change = random.pick([
    `${path} = ${module.constant(inner.range)};`,
    `${path}++;`,
    `if (${path} > ${inner.range.low}) ${path}--;`,
  ]);
  const members = [
    `${declared} = ${random.chance(0.25) ? 0 : module.constant(inner.range)};`,
    `set(n: number): void ${block(text)}`,
    `change(): void ${block(change)}`,
    `draw(): void ${block(inner.call(path))}`,
  ];
  module.offer(`class ${type} ${block(...members)}`);
  const withInstance = instances(module, type);
  const call = (value: string) =>
    withInstance((it) => `${it}.set(${value});\n${random.chance(0.3) ? `${it}.change();\n` : ''}${it}.draw();`);
  return { range, call };
};
