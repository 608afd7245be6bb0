import { describe, expect, it } from 'vitest';
import { builds, legacy, load, standard } from './samples.js';

describe.each(builds)('accessors under $mode decorators and $compiler', ({ options }) => {
  const run = load(
    `class Layer {
       @range(0, 1) accessor opacity = 1;
       @positive() set width(value: number) {}
       @nonzero() get area() { return 0; }
       @range(0, 9) static depth = 1;
     }
     class Sub extends Layer {}
     const layer = new Layer();`,
    options,
  );

  it.each([
    ['layer.opacity = 2', "'opacity' of Layer must be in 0..1, but is 2."],
    ['layer.width = 0', "'width' of Layer"],
    ['layer.area', "'area' of Layer"],
    ['Layer.depth = 10', "'depth' of Layer"],
  ])('stops %s', (code, message) => {
    expect(() => run(code)).toThrow(message);
  });

  it('stores good values', () => {
    expect(run('layer.opacity = 0.5; Sub.depth = 2; [layer.opacity, Layer.depth, Sub.depth]')).toEqual([0.5, 1, 2]);
  });

  it('refuses a contract on a method', () => {
    expect(() => load('class A { @nonzero() f() {} }', options)).toThrow('use @params');
  });
});

describe.each([
  { mode: 'standard decorators', options: standard, prefix: '' },
  { mode: 'legacy decorators, assigned', options: { ...legacy, useDefineForClassFields: false }, prefix: '' },
  { mode: 'legacy decorators, defined, with @checked', options: legacy, prefix: '@checked' },
])('fields under $mode', ({ options, prefix }) => {
  const run = load(
    `${prefix} class Cell { @integer() @range(0, 9) digit = 1; }
     ${prefix} class Bad { @nonzero() step = 0; }`,
    options,
  );

  it.each(['new Bad()', 'new Cell().digit = 10', 'new Cell().digit = 0.5'])('stops %s', (code) => {
    expect(() => run(code)).toThrow(RangeError);
  });

  it('keeps a value for each instance, visible to JSON', () => {
    expect(run('const a = new Cell(); a.digit++; JSON.stringify([a, new Cell()])')).toBe('[{"digit":2},{"digit":1}]');
  });
});

it('tests the first value of a private field under standard decorators', () => {
  expect(() => load('class A { @nonzero() #step = 0 } new A()', standard)).toThrow("'#step' of A");
});
