import { describe, expect, it } from 'vitest';
import { builds, legacy, load } from './samples.js';

describe.each(builds)('@params under $mode decorators and $compiler', ({ options }) => {
  const run = load(
    `@params(range(1, 4))
     class Robot {
       static made = 0;
       static first = new Robot(1);
       #secret = 7;
       constructor(readonly arms: number) { Robot.made++; }
       @params(range(1, 300)) move(width: number, extra: number) { return this.#secret + width; }
       @params(undefined, [integer(), positive()]) static build(name: string, count: number) { return count; }
       @params(undefined, [nonzero(), length(1, 2)]) scale(label: string, ...factors: number[]) {}
       @params(nonzero()) async wait(time: number) { return time; }
       @params(nonempty()) pick([first]: number[]) {}
       @params(nonzero()) @params(undefined, nonzero()) twice(a: number, b: number) {}
     }
     class Android extends Robot {}
     const robot = new Robot(2);`,
    options,
  );

  it.each([
    ['robot.move(0)', "'width' of Robot.move() must be in 1..300, but is 0."],
    ['new Robot(5)', "'arms' of new Robot() must be in 1..4, but is 5."],
    ['new Android(5)', "'arms' of new Robot()"],
    ['Robot.build("", 0.5)', "'count' of Robot.build() must be an integer"],
    ['Robot.build("", -1)', 'must be positive'],
    ['robot.scale("", 1, 0)', "'factors[1]' of Robot.scale() must be nonzero"],
    ['robot.scale("")', 'but has length 0.'],
    ['robot.pick([])', 'Parameter 1 of Robot.pick() must be nonempty'],
    ['robot.twice(0, 1)', "'a' of"],
    ['robot.twice(1, 0)', "'b' of"],
    ['(0, robot.move)(0)', "'width' of move()"],
  ])('stops %s', (code, message) => {
    expect(() => run(code)).toThrow(message);
    expect(() => run(code)).toThrow(RangeError);
  });

  it('rejects from an async method', async () => {
    await expect(run('robot.wait(0)')).rejects.toThrow("'time'");
    await expect(run('robot.wait(3)')).resolves.toBe(3);
  });

  it('keeps names, lengths, this and results', () => {
    expect(run('[Robot.name, Robot.length, robot.move.name, robot.move.length]')).toEqual(['Robot', 1, 'move', 2]);
    expect(run('robot.move(1)')).toBe(8);
  });

  it.each([
    'robot instanceof Robot && robot.constructor === Robot',
    'Robot.first instanceof Robot',
    'new Android(1) instanceof Android && new Android(1) instanceof Robot',
    'Robot.made + 1 === (new Robot(1), Robot.made)',
  ])('keeps true: %s', (code) => {
    expect(run(code)).toBe(true);
  });

  it('refuses to stand on a field', () => {
    expect(() => load('class A { @params(nonzero()) x = 1 }', options)).toThrow('decorate a method');
  });
});

describe('@checked', () => {
  const run = load(
    `@checked class Whole {
       constructor(@range(1, 4) arms = 1) {}
       move(this: Whole, @integer() @positive() x: number, @nonzero() y: number) { return x; }
       static make(@nonempty() ...names: string[]) {}
       @checked set month(@range(1, 12) value: number) {}
       @checked @params(nonzero()) both(a: number, @nonzero() b: number) {}
     }
     class Part {
       @checked on(@nonzero() x: number) {}
       off(@nonzero() x: number) { return x; }
     }`,
    legacy,
  );

  it.each([
    ['new Whole(0)', "'arms' of new Whole()"],
    ['new Whole().move(-0.5, 0)', "'x' of Whole.move() must be an integer"],
    ['Whole.make()', "'names' of Whole.make()"],
    ['new Whole().month = 13', 'must be in 1..12'],
    ['new Whole().both(1, 0)', "'b' of"],
    ['new Part().on(0)', "'x' of Part.on()"],
  ])('stops %s', (code, message) => {
    expect(() => run(code)).toThrow(message);
  });

  it('lets good calls and unchecked methods through', () => {
    expect(run('[new Whole().move(1, 1), new Part().off(0)]')).toEqual([1, 0]);
  });
});
