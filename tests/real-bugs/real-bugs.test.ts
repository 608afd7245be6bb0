/** Each scenario is a bug that a project has fixed. One that no preset finds is listed, so that a change either way shows. */
import { describe, expect, it } from 'vitest';
import { checkFile } from '../../src/report/index.js';
import { compile, PLATFORM, ROOT } from '../support/program.js';
import type { Scenario } from './scenario.js';

const modules = import.meta.glob<{ SCENARIOS: Scenario[] }>('./scenarios/*.ts', { eager: true });
const SCENARIOS = Object.values(modules).flatMap((each) => each.SCENARIOS);

const MISSED = [
  'a huge fraction rounded by way of floating point',
  'a formatter that keeps any number of decimals',
  "a translation's name with an underscore, used as a locale",
  'a first volume in percent where a fraction is meant',
  'the first buffered range before there is one',
  'a numeric phone number wrapped with the Array constructor',
  'a template loop over a number that is NaN',
  'a stack trace shortened by more frames than it has',
  'a pool size summed from a field that the server does not send',
  'a one-byte length prefix chosen by characters and filled with bytes',
  'the last byte of an empty file',
  'a deadline that grows with the number of price steps',
];

const FORMS = ['faulty', 'fixed'] as const;
const program = compile(
  Object.fromEntries(SCENARIOS.flatMap((each, at) => FORMS.map((form) => [`${form}${at}.ts`, each[form]]))),
  PLATFORM,
);

/** Those of the `thorough` preset. */
function verdictsOf(scenario: Scenario, form: (typeof FORMS)[number]) {
  const file = program.getSourceFile(`${ROOT}/${form}${SCENARIOS.indexOf(scenario)}.ts`);
  if (!file) throw new Error('The scenario was not compiled.');
  return checkFile(program, file, scenario.settings)
    .suspects()
    .map(({ verdict }) => verdict);
}

const isRecommended = (verdict: string) => verdict !== 'unproven';

describe('bugs from public reports', () => {
  it('are found by the thorough preset, but for those that are listed', () => {
    const missed = SCENARIOS.filter((each) => verdictsOf(each, 'faulty').length === 0);
    expect(missed.map(({ name }) => name).sort()).toEqual(MISSED.toSorted());
  });

  it('are found by the recommended preset in three cases of four, if the bad value is in the code', () => {
    const spelt = SCENARIOS.filter(({ isValueInCode }) => isValueInCode);
    const found = spelt.filter((each) => verdictsOf(each, 'faulty').some(isRecommended));
    expect(found.length / spelt.length).toBeGreaterThanOrEqual(0.75);
  });

  it('get no error and no witness once they are fixed', () => {
    expect(SCENARIOS.filter((each) => verdictsOf(each, 'fixed').some(isRecommended))).toEqual([]);
  });
});
