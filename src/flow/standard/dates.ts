import {
  anyOf,
  constantOf,
  fromNumbers,
  fromStrings,
  isSubset,
  Numbers,
  Strings,
  type ValueSet,
} from '../../values/index.js';
import type { Value } from '../domain.js';
import { asTested, knownAs } from '../knowledge.js';
import { allocate } from '../memory/objects.js';
import { pathOf, sharedValue } from '../memory/shared.js';
import { resolve } from '../reasoning/knowledge-at.js';
import { CLOCK } from '../suspects/operations.js';
import { resultOf, type Model, type Models } from './model.js';

/** Marks a date that is known not to be the invalid one. It holds the date's time, if that was given. */
const VALID = '\0valid';
const LATEST = 8.64e15;
/** A year has no ends that code means to meet, but texts are built from it. */
const SOME_YEAR = 2031;
/** With a year of four digits, or of six and a sign. */
const ISO_TEXTS = fromStrings(Strings.ofLengths(Numbers.of(24, 27)));
const DAY = 86_400_000;
/** In minutes, and less than a day either way. Some historical ones have fractions. */
const OFFSETS = fromNumbers(Numbers.join(Numbers.between(-1440, 1440), Numbers.of(NaN)));

const FIELDS: Readonly<Record<string, readonly [number, number]>> = {
  Month: [0, 11],
  Date: [1, 31],
  Day: [0, 6],
  Hours: [0, 23],
  Minutes: [0, 59],
  Seconds: [0, 59],
  Milliseconds: [0, 999],
};

/** What a getter gives for one time. A time zone is less than a day from UTC, so it can only shift the date by one. */
function partOfTime(name: string, time: number): ValueSet | undefined {
  const isLocal = !name.startsWith('getUTC') && name !== 'getTime';
  if (isLocal && /Hours|Minutes|[sS]econds/.test(name)) return undefined;
  const method: unknown = Reflect.get(Date.prototype, isLocal ? name.replace('get', 'getUTC') : name);
  if (typeof method !== 'function') return undefined;
  return anyOf((isLocal ? [time - DAY, time, time + DAY] : [time]).map((each) => Number(method.call(new Date(each)))));
}

function getter(low: number, high: number, witnesses: readonly number[]): Model {
  return ({ run, name, receiver }) => {
    const { memory, state } = run;
    const mark = memory.entry(state, memory.propertyCell(resolve(receiver, state), VALID));
    const time = mark && constantOf(run.valuesOf(mark))?.value;
    const part = typeof time === 'number' && Math.abs(time) < LATEST - DAY ? partOfTime(name, time) : undefined;
    if (part) return run.values.within(part);
    const values = fromNumbers(Numbers.join(Numbers.integers(low, high), mark ? Numbers.NONE : Numbers.of(NaN)));
    const made = receiver.definition.kind === 'allocation' ? receiver.definition : undefined;
    const [isSpeltOut, isNearNow] = [made?.isOfConstants, made?.isNearNow];
    const path = pathOf(receiver, name);
    const id = run.values.idFor(`${path}@${memory.timeOf(state, memory.familyOf(VALID))}`);
    return sharedValue(memory, state, path, id, () =>
      resultOf(name === 'getTime' && isNearNow ? CLOCK : `${name}()`, values, isSpeltOut ? [] : witnesses),
    );
  };
}

export const DATE_METHODS: Models = {
  ...Object.fromEntries(
    Object.entries(FIELDS).flatMap(([field, [low, high]]) =>
      ['get', 'getUTC'].map((prefix) => [prefix + field, getter(low, high, [low, high])]),
    ),
  ),
  getFullYear: getter(-271_821, 275_760, [SOME_YEAR]),
  getUTCFullYear: getter(-271_821, 275_760, [SOME_YEAR]),
  getTimezoneOffset: ({ run }) => run.values.within(OFFSETS),
  getTime: getter(-LATEST, LATEST, []),
  // Its form is fixed, as though a test had shown it.
  toISOString: ({ run, node }) => run.values.opaque(() => asTested(knownAs(ISO_TEXTS), node)),
};

export const now: Model = ({ run }) =>
  run.values.opaque(() => resultOf(CLOCK, fromNumbers(Numbers.integers(0, LATEST))));

/** Fields within these bounds, or a time within the widest, make a valid date. */
const SAFE_FIELDS = fromNumbers(Numbers.between(-200_000, 200_000));
const TIMES = fromNumbers(Numbers.between(-LATEST, LATEST));

export const newDate: Model = ({ run, args }) => {
  const given = args.map((value) => run.valuesOf(value));
  const isValid = given.every((values) => isSubset(values, args.length === 1 ? TIMES : SAFE_FIELDS));
  const isOfConstants = args.length > 0 && given.every((values) => constantOf(values));
  const [first] = args;
  // A date that is put together from its fields is mostly today's, with one of them changed.
  const isNearNow =
    !first ||
    (args.length > 1 && !isOfConstants) ||
    (first.definition.kind === 'allocation' && first.definition.isNearNow);
  const date: Value = {
    ...run.values.allocation('object'),
    definition: { kind: 'allocation', hasAccessors: false, isOfConstants, isNearNow },
  };
  const time = args.length === 1 ? args[0] : undefined;
  run.expose(...args);
  run.state = allocate(run.memory, run.state, date, isValid ? [[VALID, time ?? run.values.undefined]] : [], false);
  return date;
};
