import type { Scenario } from '../scenario.js';

/** A `RangeError` from formatting: a number of digits, or a language tag. */
export const SCENARIOS: Scenario[] = [
  {
    name: 'decimals taken from a negated exponent',
    report: 'https://github.com/locutusjs/locutus/issues/417',
    isValueInCode: false,
    faulty: `
function lastDigitExponent(value: number): number {
  const [mantissa = '', exponent = ''] = value.toExponential().split('e');
  return parseInt(exponent, 10) - mantissa.slice(2).length;
}
export function remainder(dividend: number, divisor: number): number {
  const exponent = Math.max(lastDigitExponent(dividend), lastDigitExponent(divisor));
  const rest = dividend % divisor;
  if (exponent < -100 || exponent > 20) return rest;
  return parseFloat(rest.toFixed(-exponent));
}
`,
    fixed: `
function lastDigitExponent(value: number): number {
  const [mantissa = '', exponent = ''] = value.toExponential().split('e');
  return parseInt(exponent, 10) - mantissa.slice(2).length;
}
export function remainder(dividend: number, divisor: number): number {
  const exponent = Math.max(lastDigitExponent(dividend), lastDigitExponent(divisor));
  const rest = dividend % divisor;
  if (exponent < -100 || exponent > 20) return rest;
  return parseFloat(rest.toFixed(Math.abs(exponent)));
}
`,
  },
  {
    // The report is from an engine that allowed 20 digits. Today it takes more than 100.
    name: 'a formatter that keeps any number of decimals',
    report: 'https://github.com/cocopon/tweakpane/pull/19',
    isValueInCode: false,
    faulty: `
export class DecimalFormat {
  constructor(private readonly decimals: number) {}
  format(value: number): string {
    return value.toFixed(this.decimals);
  }
}
`,
    fixed: `
export class DecimalFormat {
  constructor(private readonly decimals: number) {}
  format(value: number): string {
    return value.toFixed(Math.max(Math.min(this.decimals, 20), 0));
  }
}
`,
  },
  {
    // Throws on Node 20. The standard has since raised the limit from 20 to 100.
    name: 'more fraction digits than the engine allows',
    report: 'https://github.com/safe-global/safe-client-gateway/pull/2707',
    settings: { targets: { node: '20' } },
    isValueInCode: true,
    faulty: `
const ALL_DECIMALS = 100;
const plain = new Intl.NumberFormat('en-US', { useGrouping: false, maximumFractionDigits: ALL_DECIMALS });
export function plainDigits(value: number): string {
  return plain.format(value);
}
`,
    fixed: `
const ALL_DECIMALS = 20;
const plain = new Intl.NumberFormat('en-US', { useGrouping: false, maximumFractionDigits: ALL_DECIMALS });
export function plainDigits(value: number): string {
  return plain.format(value);
}
`,
  },
  {
    name: "a translation's name with an underscore, used as a locale",
    report: 'https://github.com/binwiederhier/ntfy/issues/951',
    isValueInCode: false,
    faulty: `
function shortDate(seconds: number, language: string): string {
  const format = new Intl.DateTimeFormat(language, { dateStyle: 'short' });
  return format.format(new Date(seconds * 1000));
}
export function sentAt(message: { time: number }, translations: { language: string }): string {
  return shortDate(message.time, translations.language);
}
`,
    fixed: `
function shortDate(seconds: number, language: string): string {
  const format = new Intl.DateTimeFormat(language.replace(/_/g, '-'), { dateStyle: 'short' });
  return format.format(new Date(seconds * 1000));
}
export function sentAt(message: { time: number }, translations: { language: string }): string {
  return shortDate(message.time, translations.language);
}
`,
  },
];
