import { normalise } from '../../contracts/tags.js';
import type { Limit } from './limits.js';

export interface LimitKeyword extends Omit<Limit, 'value' | 'measure'> {
  readonly kind: 'limit';
  /** How characters are counted depends on the tool. */
  readonly measure: 'value' | 'items' | 'characters';
  /** People also write it for lengths, so on an array it could mean either. */
  readonly isLoose?: boolean;
}

export type Keyword =
  LimitKeyword | { readonly kind: 'integer' | 'pattern' | 'multipleOf' | 'machineType' | 'itemCount' };

/** A schema tag's name, taken apart. */
export interface Spelling {
  readonly keyword: Keyword;
  /** How many times `items.` stands before the keyword. */
  readonly depth: number;
}

function limits(low: string, high: string, rest: Omit<LimitKeyword, 'kind' | 'side'>): [string, Keyword][] {
  return [
    [low, { ...rest, kind: 'limit', side: 'low' }],
    [high, { ...rest, kind: 'limit', side: 'high' }],
  ];
}

const KEYWORDS = new Map<string, Keyword>([
  ...limits('minimum', 'maximum', { measure: 'value' }),
  ...limits('min', 'max', { measure: 'value', isLoose: true }),
  ...limits('exclusiveminimum', 'exclusivemaximum', { measure: 'value', isOpen: true }),
  ...limits('exclusivemin', 'exclusivemax', { measure: 'value', isOpen: true }),
  ...limits('minlength', 'maxlength', { measure: 'characters' }),
  ...limits('minitems', 'maxitems', { measure: 'items' }),
  ...limits('minsize', 'maxsize', { measure: 'items' }),
  ['isint', { kind: 'integer' }],
  ['islong', { kind: 'integer' }],
  ['items', { kind: 'itemCount' }],
]);

/** With no `items.` before them, these are contract tags. */
const KEYWORDS_OF_ITEMS = new Map<string, Keyword>([
  ['pattern', { kind: 'pattern' }],
  ['multipleof', { kind: 'multipleOf' }],
]);

/** Matches the start of every schema tag. */
const SCHEMA_TAG_START = /@(?:m(?:in|ax)|exclusive|items\b|is[-_]?(?:int|long))/i;

/** `@type` is JSDoc's own, and far too common to count as a schema tag by its name. */
const MACHINE_TYPE_TAG = /@type[ \t]+\{?(?:u?int\d*|float)\b/y;

/** Reads a tag's name, without its `@`. */
export function spellingOf(name: string): Spelling | undefined {
  if (!SCHEMA_TAG_START.test(`@${name}`)) return undefined;
  const steps = normalise(name).split('.');
  const last = steps.pop() ?? '';
  const keyword = KEYWORDS.get(last) ?? KEYWORDS_OF_ITEMS.get(last);
  return keyword && steps.every((step) => step === 'items') ? { keyword, depth: steps.length } : undefined;
}

/** Whether a tag's name, without its `@`, is one that schema generators write. */
export function isSchemaTag(spelling: string): boolean {
  return spellingOf(spelling) !== undefined;
}

export function isMachineTypeAt(text: string, position: number): boolean {
  MACHINE_TYPE_TAG.lastIndex = position;
  return MACHINE_TYPE_TAG.test(text);
}

/** The same as `isSchemaTag` for the tag at a position of a text, which can also tell typia's `@type uint32`. */
export function isSchemaTagAt(spelling: string, text: string, position: number): boolean {
  return spelling === 'type' ? isMachineTypeAt(text, position) : isSchemaTag(spelling);
}
