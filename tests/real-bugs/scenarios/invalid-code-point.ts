import type { Scenario } from '../scenario.js';

/** `RangeError: Invalid code point`, from `String.fromCodePoint`. */
export const SCENARIOS: Scenario[] = [
  {
    name: 'a numeric entity beyond Unicode',
    report: 'https://github.com/commonmark/commonmark-spec/issues/202',
    isValueInCode: false,
    faulty: `
function character(code: number): string {
  return String.fromCodePoint(code);
}
export function decodeEntity(entity: string): string {
  const isHex = /^&#x/i.test(entity);
  return character(isHex ? parseInt(entity.slice(3, -1), 16) : parseInt(entity.slice(2, -1), 10));
}
`,
    fixed: `
function character(code: number): string {
  try {
    return String.fromCodePoint(code);
  } catch (error) {
    if (error instanceof RangeError) return String.fromCharCode(0xfffd);
    throw error;
  }
}
export function decodeEntity(entity: string): string {
  const isHex = /^&#x/i.test(entity);
  return character(isHex ? parseInt(entity.slice(3, -1), 16) : parseInt(entity.slice(2, -1), 10));
}
`,
  },
  {
    name: 'a flag of two code points read as one number',
    report: 'https://github.com/contentco/quill-emoji/issues/48',
    isValueInCode: false,
    faulty: `
export function glyph(emoji: { hex: string }): string {
  return String.fromCodePoint(Number('0x' + emoji.hex));
}
`,
    fixed: `
export function glyph(emoji: { hex: string }): string {
  return String.fromCodePoint(...emoji.hex.split('-').map((part) => parseInt(part, 16)));
}
`,
  },
  {
    name: 'an entity whose text survives a round trip through NaN',
    report: 'https://github.com/isaacs/sax-js/issues/116',
    isValueInCode: false,
    faulty: `
export function resolveReference(reference: string): string {
  const lower = reference.toLowerCase();
  const radix = lower.startsWith('#x') ? 16 : 10;
  const digits = lower.slice(radix === 16 ? 2 : 1).replace(/^0+/, '');
  const code = parseInt(digits, radix);
  if (code.toString(radix).toLowerCase() !== digits) {
    return '&' + reference + ';';
  }
  return String.fromCodePoint(code);
}
`,
    fixed: `
export function resolveReference(reference: string): string {
  const lower = reference.toLowerCase();
  const radix = lower.startsWith('#x') ? 16 : 10;
  const digits = lower.slice(radix === 16 ? 2 : 1).replace(/^0+/, '');
  const code = parseInt(digits, radix);
  if (isNaN(code) || code < 0 || code > 0x10ffff || code.toString(radix).toLowerCase() !== digits) {
    return '&' + reference + ';';
  }
  return String.fromCodePoint(code);
}
`,
  },
];
