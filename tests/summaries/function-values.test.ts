import { describe, it } from 'vitest';
import { expectVerdicts } from '../flow/verdicts.js';
import { PLATFORM } from '../support/program.js';

describe('a function that is used as a value keeps its needs', () => {
  const WRAPPERS = `
    export function fade(level: number) { unit(level); }
    export function dim(level: number) { unit(level / 2); }`;

  it('through an alias and a table', () => {
    expectVerdicts(`${WRAPPERS}
      const alias = fade;
      const effects = { fade, dim };
      alias(2); //=> violation
      effects.fade(2); //=> violation
      effects.dim(2); //=> proven`);
  });

  it('through a choice, which is an error only if each function rejects the value', () => {
    expectVerdicts(`${WRAPPERS}
      (flip() ? fade : dim)(3); //=> violation
      (flip() ? fade : dim)(2); //=> possible
      (flip() ? fade : dim)(1); //=> proven`);
  });

  it('through a callback parameter', () => {
    expectVerdicts(`${WRAPPERS}
      export function withTwo(apply: (level: number) => void) { apply(2); }
      withTwo(fade); //=> violation
      withTwo(dim); //=> proven`);
  });

  it('through a timer and a promise', () => {
    expectVerdicts(
      `${WRAPPERS}
      setTimeout(fade, 10, 2); //=> violation
      setTimeout(fade, 10, 1); //=> proven
      void Promise.resolve(2).then(fade); //=> violation`,
      { compilerOptions: PLATFORM },
    );
  });
});
