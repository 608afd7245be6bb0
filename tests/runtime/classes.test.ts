import { afterEach, describe, expect, it } from 'vitest';
import { builds, legacy, load, type Build } from './samples.js';

const everyBuild = builds.flatMap(({ options, ...names }) =>
  (['ES2020', 'ES2022'] as const).flatMap((target) =>
    (options.compiler === 'esbuild' ? [false, true] : [false]).map((keepNames) => ({
      ...names,
      target,
      keepNames,
      options: { ...options, target, keepNames } satisfies Build,
    })),
  ),
);

/** The body of a class `Robot` that has a `constructor(arms)`, and what to ask of it. */
const CLASSES: Record<string, readonly [body: string, questions: string]> = {
  'its static keys': [
    'static a = 1; static b = 2; static make() {}',
    `[Object.keys(Robot), { ...Robot }.b, Object.hasOwn(Robot, 'make'), delete Robot.a, 'a' in Robot]`,
  ],
  'its base': ['', '[Object.getPrototypeOf(Robot) === Base, Robot.kind, new Robot(1) instanceof Base]'],
  'one set of statics': [
    'static made = 0; static count() { return ++Robot.made; } static read() { return this.made; }',
    '[Robot.count(), (Robot.made = 5), Robot.count(), Robot.read(), Robot.made]',
  ],
  'static factories': [
    'static of(n: number) { return new Robot(n); } static own(n: number) { return new this(n); }',
    '[Robot.of(1), Robot.own(1), Sub.own(1)].map((r) => [r.constructor === Robot, r instanceof Robot, r instanceof Sub])',
  ],
  'new.target': ['init(target: unknown) { return target === Robot; }', '[new Robot(1).seen, new Sub(1).seen]'],
  'a frozen class': [
    'static a = 1; static m() { return this.a; }',
    '[Object.isFrozen(Object.freeze(Robot)), Robot.m()]',
  ],
  'a private instance member': ['#n = 1; static peek(r: Robot) { return r.#n; }', 'Robot.peek(new Robot(1))'],
  'a static private method, through this': [
    'static #n = 1; static #next() { return ++Robot.#n; } static next() { return this.#next(); }',
    '[Robot.next(), Robot.next()]',
  ],
  'a static private field, through this': [
    `static #n = 0;
     static next() { this.#n++; return this; } static get n() { return this.#n * 2; } static set n(v) { this.#n = v; }`,
    '[Robot.next() === Robot, Robot.n, (Robot.n = 4), Robot.n, Robot.next.name]',
  ],
  'a static private field, by name': [
    `static #one: Robot | undefined; static #n = 0;
     static get one() { return (Robot.#one ??= new Robot(1)); } id() { return ++Robot.#n; }`,
    '[Robot.one === Robot.one, Robot.one.id(), new Robot(2).id()]',
  ],
  'a static private method, by name': [
    'static #make() { return new Robot(1); } static make() { return Robot.#make(); }',
    'Robot.make() instanceof Robot',
  ],
  'a static private field, through an instance': [
    'static #n = 7; n() { return (this.constructor as typeof Robot).#n; }',
    'new Robot(1).n()',
  ],
};

function sample(body: string, decorator = '', parameter = '') {
  return `class Base { static kind = 'base'; init(target: unknown) { return false; } }
    ${decorator} class Robot extends Base {
      declare seen: boolean;
      constructor(${parameter} arms: number) { 
 super();
 this.seen = this.init(new.target); }
      ${body}
    }
    class Sub extends Robot {}`;
}

describe.each(everyBuild)('a class under $compiler, $mode, $target, keepNames $keepNames', (build) => {
  const { mode, compiler, target, options } = build;
  const decorations = [
    ['@params(range(1, 4))', ''],
    ['@params(range(1, 4)) @params(integer())', ''],
    ['@params(range(1, 4))', '', '@range(0, 1) level = 1; @params(nonzero()) static other(n: number) {}'],
    ...(mode === 'legacy' ? [['@checked', '@range(1, 4)', '@range(0, 1) level = 1;']] : []),
  ];
  // tsc refuses a legacy class decorator together with a static private member.
  const classes = Object.entries(CLASSES).filter(
    ([name]) => !(compiler === 'tsc' && mode === 'legacy' && name.includes('static private')),
  );

  it.each(classes)('keeps %s', (name, [body, questions]) => {
    for (const [decorator, parameter, members = ''] of decorations) {
      const bare = load(sample(`${body}\n${members.replace(/@\w+\((?:[^()]|\(\))*\)/g, '')}`), options);
      const run = load(sample(`${body}\n${members}`, decorator, parameter), options);
      expect(run(questions)).toEqual(bare(questions));

      // Where esbuild leaves no way to have both, the class works and its constructor is not tested.
      const isCompiledDown = mode === 'legacy' || target === 'ES2020' || members !== '';
      const isBeyondReach = name.includes('an instance')
        ? mode === 'legacy' || !isCompiledDown
        : isCompiledDown && /private method|by name/.test(name);
      if (compiler === 'tsc' || !isBeyondReach) expect(() => run('new Robot(5)')).toThrow('must be in 1..4');
    }
  });

  it('tests the arguments that a static factory gives to this', () => {
    const run = load(sample('static of(n: number) { return new this(n); }', '@params(range(1, 4))'), options);
    expect(() => run('Robot.of(5)')).toThrow('must be in 1..4');
  });
});

describe('with a polyfill for metadata', () => {
  const store = new WeakMap<object, Map<unknown, unknown>>();
  const polyfill = {
    defineMetadata: (key: unknown, value: unknown, target: object, member?: unknown) =>
      member ?? store.set(target, new Map(store.get(target)).set(key, value)),
    getOwnMetadata: (key: unknown, target: object) => store.get(target)?.get(key),
    getOwnMetadataKeys: (target: object, member?: unknown) => (member ? [] : [...(store.get(target)?.keys() ?? [])]),
  };
  afterEach(() => Object.keys(polyfill).map((name) => Reflect.deleteProperty(Reflect, name)));

  it('keeps what an earlier decorator said of the class', () => {
    Object.assign(Reflect, polyfill);
    const run = load(
      `const inject = (target: object) => { Reflect.defineMetadata('needs', 'clock', target); };
       @params(nonzero()) @inject class Timer { constructor(step: number) {} }`,
      legacy,
    );
    expect(run(`Reflect.getOwnMetadata('needs', Timer)`)).toBe('clock');
  });
});
