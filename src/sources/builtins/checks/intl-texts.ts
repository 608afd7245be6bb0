/** The texts of ECMA-402. Only their form is checked: which locales and zones exist depends on an engine's data. */
import type { Contract } from '../../../contracts/contract.js';
import { matching, syntax } from '../../../contracts/texts.js';

const LANGUAGE = '(?:[a-z]{2,3}|[a-z]{5,8})';
const SCRIPT = '[a-z]{4}';
const REGION = String.raw`(?:[a-z]{2}|\d{3})`;
const VARIANT = String.raw`(?:[a-z\d]{5,8}|\d[a-z\d]{3})`;
const LANGUAGE_ID = `${LANGUAGE}(?:-${SCRIPT})?(?:-${REGION})?((?:-${VARIANT})*)`;
const EXTENSIONS = String.raw`((?:-[a-wyz\d](?:-[a-z\d]{2,8})+)*)(?:-x(?:-[a-z\d]{1,8})+)?`;
const LOCALE_ID = new RegExp(`^${LANGUAGE_ID}${EXTENSIONS}$`, 'i');

function spelt(noun: string, pattern: string): Contract {
  return matching(noun, new RegExp(`^(?:${pattern})$`, 'i'));
}

export const LOCALE = syntax('a language tag such as "en-US"', (text) => {
  const [whole, variants = '', extensions = ''] = LOCALE_ID.exec(text) ?? [];
  const singletons = extensions.split('-').filter(({ length }) => length === 1);
  const parts = [...variants.split('-'), ...singletons].map((part) => part.toLowerCase());
  return whole !== undefined && new Set(parts).size === parts.length;
});

export const LANGUAGE_CODE = spelt('a language code such as "en"', LANGUAGE);
export const SCRIPT_CODE = spelt('a script code such as "Latn"', SCRIPT);
export const REGION_CODE = spelt('a region code such as "US" or "419"', REGION);
export const CURRENCY = spelt('a currency code of three letters', '[a-z]{3}');
/** A calendar, a collation or a numbering system. One that an engine does not know is ignored. */
export const KEYWORD = spelt(
  'words of 3 to 8 letters or digits, joined by hyphens',
  String.raw`[a-z\d]{3,8}(?:-[a-z\d]{3,8})*`,
);

const UNITS = [
  'acre|hectare|liter|milliliter|gallon|fluid-ounce|(?:kilo|mega|giga|tera)?(?:bit|byte)|petabyte',
  'celsius|fahrenheit|degree|percent|gram|kilogram|ounce|pound|stone',
  '(?:kilo|centi|milli)?meter|inch|foot|yard|mile|mile-scandinavian',
  'year|month|week|day|hour|minute|(?:milli|micro|nano)?second',
].join('|');

export const UNIT = matching(
  'a unit such as "kilometer" or "mile-per-hour"',
  new RegExp(`^(?:${UNITS})(?:-per-(?:${UNITS}))?$`),
);

const AREAS =
  'Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Europe|Indian|Pacific|Etc|US|Brazil|Canada|Chile|Mexico|SystemV';
/** The names without an area are a closed list, to which ICU adds some of three letters. */
const OLD_ZONES = [
  '[a-z]{3}|GMT[+-]?0|[A-Z]ST\\d[A-Z]DT|GB|GB-Eire|NZ|NZ-CHAT|W-SU|Factory|Greenwich|Universal|Zulu|Navajo|Kwajalein',
  'Cuba|Egypt|Eire|Hongkong|Iceland|Iran|Israel|Jamaica|Japan|Libya|Poland|Portugal|Singapore|Turkey',
].join('|');
const ZONE_NAME = String.raw`(?:${AREAS})(?:/[\w+.-]+)+|${OLD_ZONES}`;
const OFFSET = String.raw`[+−-](?:[01]\d|2[0-3])(?::?[0-5]\d)?`;

export const TIME_ZONE = spelt('a time zone such as "Europe/Paris", "UTC" or "+01:00"', `${ZONE_NAME}|${OFFSET}`);
export const NOT_AN_OFFSET = matching('the name of a time zone, and no offset', /^(?![+−-]\d)/);
