import { breaks, type Contract } from '../../../contracts/contract.js';
import { integer } from '../../../contracts/multiples.js';
import { finite } from '../../../contracts/ranges.js';
import { matching, syntax } from '../../../contracts/texts.js';
import { must, on, within, type ByPlace, type Group } from './check.js';
import { TIME_ZONE } from './intl-texts.js';
import { DURATION_FIELDS, LOCALES, ofOneSign, STYLE_OR_COMPONENTS, TIME } from './intl.js';

const YEAR = String.raw`(\d{4}|[+-]\d{6})`;
const MONTH = '(0[1-9]|1[0-2])';
const DAY = String.raw`(0[1-9]|[12]\d|3[01])`;
const CLOCK = String.raw`(?:[01]\d|2[0-3])(?::?[0-5]\d(?::?(?:[0-5]\d|60)(?:[.,]\d{1,9})?)?)?`;
const OFFSET = `[+-]${CLOCK}`;
const NOTES = String.raw`(?:\[[^\]]+\])`;
const DATE = `${YEAR}-?${MONTH}-?${DAY}`;
const PLAIN = `${DATE}(?:[T ]${CLOCK}(?:${OFFSET})?)?`;

function daysIn(year: number, month: number): number {
  // The calendar repeats every 400 years, and `Date` holds fewer years than a text can.
  return new Date(Date.UTC(2000 + (year % 400), month, 0)).getUTCDate();
}

/** A text in the format of RFC 9557. The first of its forms starts with a date, which has to exist. */
function isoText(noun: string, forms: string): Contract {
  const pattern = new RegExp(`^(?:${forms})${NOTES}*$`, 'i');
  return syntax(noun, (text) => {
    const [whole, year, month, day] = pattern.exec(text) ?? [];
    return whole !== undefined && !(Number(day) > daysIn(Number(year), Number(month)));
  });
}

const PLAIN_DATE = isoText('an ISO date such as "2024-02-29", with no Z', PLAIN);

const TEXTS = {
  PlainDate: PLAIN_DATE,
  PlainDateTime: PLAIN_DATE,
  PlainTime: isoText('an ISO time such as "13:30", with no Z', `(?:${DATE}[T ]|T)?${CLOCK}(?:${OFFSET})?`),
  PlainYearMonth: isoText('an ISO month such as "2024-02"', `${PLAIN}|${YEAR}-?${MONTH}`),
  PlainMonthDay: isoText('an ISO month and day such as "02-29"', `${PLAIN}|(?:--)?${MONTH}-?${DAY}`),
  Instant: isoText('an ISO date and time with Z or an offset', `${DATE}[T ]${CLOCK}(?:Z|${OFFSET})`),
  ZonedDateTime: isoText(
    'an ISO date with a time zone in brackets',
    `${DATE}(?:[T ]${CLOCK}(?:Z|${OFFSET})?)?${NOTES}`,
  ),
};

const DURATION = matching(
  'an ISO duration such as "P1DT12H"',
  /^[+-]?P(?!$)(?:\d+Y)?(?:\d+M)?(?:\d+W)?(?:\d+D)?(?:T(?!$)(?:\d+(?:[.,]\d{1,9}(?=H$))?H)?(?:\d+(?:[.,]\d{1,9}(?=M$))?M)?(?:\d+(?:[.,]\d{1,9})?S)?)?$/i,
);

/** Temporal also takes the zone out of a date and time. */
const ZONE = syntax(
  `${TIME_ZONE.operands}, or a date and time with one`,
  (text) => /^[\d+-].*(?:\dZ|\]|\d[T ].*[+-])/i.test(text) || !breaks(text, TIME_ZONE),
);

const FROM_ONE = within('[1, Infinity)');
const NANOSECONDS = within('-8640000000000000000000n..8640000000000000000000n');
const ISO_DATE = { year: within('(-271822, 275761)'), month: within('[1, 13)'), day: within('[1, 32)') };
const ISO_TIME = {
  hour: within('(-1, 24)'),
  'minute second': within('(-1, 60)'),
  '{milli,micro,nano}second': within('(-1, 1000)'),
};
const TIME_PARAMETERS = 'hour, minute, second, millisecond, microsecond, nanosecond';

/** What is wrong with `overflow: 'constrain'` too. */
function fieldsOf(item: string): ByPlace {
  return { [`${item}.year`]: finite, [`${item}.{month,day}`]: FROM_ONE };
}

const DAY_EXISTS = must(
  'be given a day that its month has',
  'day >= 31 && [2, 4, 6, 9, 11].includes(month) || month === 2 && (day >= 30 || day >= 29 && (Math.trunc(year) % 4 > 0 || year % 100 === 0 && year % 400 > 0))',
);

const REJECTS_DATE = must(
  'be given a month and a day in range if it rejects an overflow',
  "options.overflow === 'reject' && (item.month >= 14 || item.day >= 32)",
);
const REJECTS_TIME = must(
  'be given a time in range if it rejects an overflow',
  "options.overflow === 'reject' && (item.hour >= 24 || item.minute >= 60 || item.second >= 60 || item.hour <= -1 || item.minute <= -1 || item.second <= -1)",
);

function dividing(units: readonly string[], whole: number): string {
  const spellings = JSON.stringify(units.flatMap((unit) => [unit, `${unit}s`])).replaceAll('"', "'");
  const step = 'Math.trunc(options.roundingIncrement)';
  return `${spellings}.includes(options.smallestUnit) && (${step} >= ${String(whole)} || ${String(whole)} % ${step} > 0)`;
}

const ROUNDING = [
  { 'options.roundingIncrement': within('[1, 1000000001)') },
  must(
    'be given a roundingIncrement that divides the next larger unit into parts',
    [
      dividing(['hour'], 24),
      dividing(['minute', 'second'], 60),
      dividing(['millisecond', 'microsecond', 'nanosecond'], 1000),
    ].join(' || '),
  ),
] as const;

export const TEMPORAL_CHECKS: readonly Group[] = [
  on('new Temporal.PlainDate(year, month, day)', ISO_DATE, DAY_EXISTS),
  on(`new Temporal.PlainDateTime(year, month, day, ${TIME_PARAMETERS})`, ISO_DATE, ISO_TIME, DAY_EXISTS),
  on(`new Temporal.PlainTime(${TIME_PARAMETERS})`, ISO_TIME),
  on('new Temporal.PlainYearMonth(year, month)', { year: ISO_DATE.year, month: ISO_DATE.month }),
  on(
    'new Temporal.PlainMonthDay(month, day, calendar, year)',
    { month: ISO_DATE.month, day: ISO_DATE.day },
    DAY_EXISTS,
  ),
  on('new Temporal.{Instant,ZonedDateTime} Temporal.Instant.fromEpochNanoseconds(time)', { time: NANOSECONDS }),
  on('new Temporal.ZonedDateTime(time, zone)', { zone: TIME_ZONE }),
  on('Temporal.Instant.fromEpochMilliseconds(time)', { time: [TIME, integer] }),
  on(
    `new Temporal.Duration(${DURATION_FIELDS.slice(1, -1).replaceAll(',', ', ')})`,
    { [DURATION_FIELDS]: integer },
    ofOneSign(DURATION_FIELDS),
  ),

  ...Object.entries(TEXTS).flatMap(([type, text]) => [
    on(`Temporal.${type}.{from,prototype.equals}(item)`, { item: text }),
    ...(type === 'PlainMonthDay'
      ? []
      : [
          on(`Temporal.${type}.prototype.{since,until}(other)`, { other: text }),
          on(`Temporal.${type}.compare(one, two)`, { 'one two': text }),
        ]),
  ]),
  on(
    'Temporal.{PlainDate,PlainDateTime,ZonedDateTime}.{from,prototype.with}(item, options)',
    fieldsOf('item'),
    REJECTS_DATE,
  ),
  on('Temporal.{PlainTime,PlainDateTime,ZonedDateTime}.{from,prototype.with}(item, options)', REJECTS_TIME),
  on(
    'Temporal.{PlainDateTime,ZonedDateTime}.prototype.withPlainTime Temporal.PlainDate.prototype.toPlainDateTime(time)',
    {
      time: TEXTS.PlainTime,
    },
  ),
  on(
    'Temporal.Duration.from Temporal.{Duration,Instant,PlainDate,PlainDateTime,PlainTime,PlainYearMonth,ZonedDateTime}.prototype.{add,subtract}(duration)',
    { duration: DURATION, [`duration.${DURATION_FIELDS}`]: integer },
    ofOneSign(`duration.${DURATION_FIELDS}`),
  ),
  on(
    'Temporal.{Duration,Instant}.prototype.{add,subtract}(duration)',
    must(
      'not be given years, months or weeks',
      ['years', 'months', 'weeks'].map((unit) => `Math.abs(duration.${unit}) > 0`).join(' || '),
    ),
  ),
  on('Temporal.Instant.prototype.{add,subtract}(duration)', must('not be given days', 'Math.abs(duration.days) > 0')),
  on(
    'Temporal.Duration.prototype.{round,total}(options)',
    must(
      'be given a relativeTo if it counts years, months or weeks',
      `options.relativeTo === undefined && (${['options', 'options.unit', 'options.smallestUnit', 'options.largestUnit']
        .map((unit) => `['year', 'years', 'month', 'months', 'week', 'weeks'].includes(${unit})`)
        .join(' || ')})`,
    ),
  ),

  on('Temporal.{Duration,PlainDateTime,PlainTime,ZonedDateTime}.prototype.round(options)', ...ROUNDING),
  on('Temporal.{Instant,PlainDateTime,PlainTime,ZonedDateTime}.prototype.{since,until}(other, options)', ...ROUNDING),
  on(
    'Temporal.Now.{plainDate,plainDateTime,plainTime,zonedDateTime}ISO Temporal.Instant.prototype.toZonedDateTimeISO Temporal.{PlainDate,PlainDateTime}.prototype.toZonedDateTime Temporal.ZonedDateTime.prototype.withTimeZone(zone)',
    { zone: ZONE },
  ),
  on('Temporal.ZonedDateTime.from(item)', { 'item.timeZone': ZONE }),
  on(
    'Temporal.{Instant,PlainDate,PlainDateTime,PlainTime,ZonedDateTime}.prototype.toLocaleString(locales, options)',
    LOCALES,
    STYLE_OR_COMPONENTS,
  ),
];
