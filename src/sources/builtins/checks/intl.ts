import type { Contract } from '../../../contracts/contract.js';
import { integer } from '../../../contracts/multiples.js';
import { expand, having, must, NOT_NAN, on, within, type Group, type RelationCheck } from './check.js';
import * as Texts from './intl-texts.js';
import { LATEST_TIME } from './language-texts.js';

export const LOCALES = { 'locales locales.*': Texts.LOCALE };
const SERVICES =
  'Intl.{Collator,DateTimeFormat,DisplayNames,DurationFormat,ListFormat,NumberFormat,PluralRules,RelativeTimeFormat,Segmenter}';
const NUMBER_FORMATS = 'Intl.NumberFormat {Number,BigInt}.prototype.toLocaleString(locales, options)';
const DATE_FORMATS = 'Intl.DateTimeFormat Date.prototype.toLocale{,Date,Time}String(locales, options)';
export const TIME = within(`-${String(LATEST_TIME)}..${String(LATEST_TIME)}`);

function anyIsGiven(paths: string): string {
  return `(${expand(paths)
    .map((path) => `${path} !== undefined`)
    .join(' || ')})`;
}

const COMPONENTS =
  'options.{weekday,era,year,month,day,dayPeriod,hour,minute,second,fractionalSecondDigits,timeZoneName}';

export const STYLE_OR_COMPONENTS = must(
  'not mix dateStyle or timeStyle with options for single parts',
  `${anyIsGiven('options.{dateStyle,timeStyle}')} && ${anyIsGiven(COMPONENTS)}`,
);

export const DURATION_FIELDS = '{years,months,weeks,days,hours,minutes,seconds,milliseconds,microseconds,nanoseconds}';

export function ofOneSign(fields: string): RelationCheck {
  const some = (test: string): string =>
    expand(fields)
      .map((field) => `${field} ${test}`)
      .join(' || ');
  return must('be given parts of one sign', `(${some('> 0')}) && (${some('< 0')})`);
}

function codeOf(type: string, isCode: Contract): RelationCheck {
  return must(`be given ${isCode.operands}`, `this:type === '${type}' && !isCode(code)`, { isCode });
}

export const INTL_CHECKS: readonly Group[] = [
  on(`${SERVICES} ${SERVICES}.supportedLocalesOf Intl.getCanonicalLocales(locales)`, LOCALES),
  on('{Number,BigInt}.prototype.toLocaleString Date.prototype.toLocale{,Date,Time}String(locales)', LOCALES),
  on('String.prototype.toLocale{Lower,Upper}Case(locales)', { locales: Texts.LOCALE }),
  on('String.prototype.localeCompare(other, locales, options)', LOCALES, { 'options.collation': Texts.KEYWORD }),
  on('Intl.Collator(locales, options)', { 'options.collation': Texts.KEYWORD }),
  on('Intl.{RelativeTime,Duration}Format(locales, options)', { 'options.numberingSystem': Texts.KEYWORD }),
  on('Intl.Locale(tag, options)', {
    tag: Texts.LOCALE,
    'options.language': Texts.LANGUAGE_CODE,
    'options.script': Texts.SCRIPT_CODE,
    'options.region': Texts.REGION_CODE,
    'options.{calendar,collation,numberingSystem}': Texts.KEYWORD,
  }),

  on(
    NUMBER_FORMATS,
    { 'options.currency': Texts.CURRENCY, 'options.unit': Texts.UNIT, 'options.numberingSystem': Texts.KEYWORD },
    must(
      'name a currency if its style is "currency"',
      "options.style === 'currency' && options.currency === undefined",
    ),
    must('name a unit if its style is "unit"', "options.style === 'unit' && options.unit === undefined"),
    must(
      'round to fraction digits if it has a roundingIncrement',
      `options.roundingIncrement > 1 && (${anyIsGiven('options.{min,max}imumSignificantDigits')} || options.roundingPriority === 'morePrecision' || options.roundingPriority === 'lessPrecision')`,
    ),
    must(
      'have a fixed number of fraction digits if it has a roundingIncrement',
      'options.roundingIncrement > 1 && Math.floor(options.minimumFractionDigits) < Math.floor(options.maximumFractionDigits)',
    ),
  ),
  ...having(
    { upToNode: 20 },
    on(`Intl.PluralRules ${NUMBER_FORMATS}`, { 'options.{min,max}imumFractionDigits': within('..20') }),
    on(DATE_FORMATS, { 'options.timeZone': Texts.NOT_AN_OFFSET }),
  ),
  on('Intl.NumberFormat.prototype.formatRange{,ToParts}(start, end)', { 'start end': NOT_NAN }),

  on(
    DATE_FORMATS,
    { 'options.timeZone': Texts.TIME_ZONE, 'options.{calendar,numberingSystem}': Texts.KEYWORD },
    STYLE_OR_COMPONENTS,
  ),
  on(
    'Date.prototype.toLocaleDateString(locales, options)',
    must('not be given a timeStyle', 'options.timeStyle !== undefined'),
  ),
  on(
    'Date.prototype.toLocaleTimeString(locales, options)',
    must('not be given a dateStyle', 'options.dateStyle !== undefined'),
  ),
  on('Intl.DateTimeFormat.prototype.format{,ToParts}(date)', must('be given a valid date', 'Number.isNaN(date:time)')),
  on(
    'Intl.DateTimeFormat.prototype.formatRange{,ToParts}(start, end)',
    { 'start end': TIME },
    must('start at a valid date', 'Number.isNaN(start:time)'),
    must('end at a valid date', 'Number.isNaN(end:time)'),
  ),

  on(
    'Intl.DisplayNames.prototype.of(code)',
    codeOf('language', Texts.LOCALE),
    codeOf('region', Texts.REGION_CODE),
    codeOf('script', Texts.SCRIPT_CODE),
    codeOf('currency', Texts.CURRENCY),
    codeOf('calendar', Texts.KEYWORD),
  ),
  on(
    'Intl.DurationFormat.prototype.format{,ToParts}(duration)',
    { [`duration.${DURATION_FIELDS}`]: integer },
    ofOneSign(`duration.${DURATION_FIELDS}`),
  ),
];
