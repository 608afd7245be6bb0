import { normalise } from '../../contracts/tags.js';
import { CODE_POINTS } from './lengths.js';
import type { Limit } from './limits.js';

export interface LimitKeyword extends Omit<Limit, 'value'> {
  readonly kind: 'limit';
  /** People also write it for lengths, so on an array it could mean either. */
  readonly isLoose?: boolean;
}

export type Keyword = LimitKeyword | { readonly kind: 'integer' | 'pattern' | 'multipleOf' };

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
  ...limits('minlength', 'maxlength', { measure: CODE_POINTS }),
  ...limits('minitems', 'maxitems', { measure: 'items' }),
  ...limits('minsize', 'maxsize', { measure: 'items' }),
  ['isint', { kind: 'integer' }],
  ['islong', { kind: 'integer' }],
]);

/** With no `items.` before them, these are contract tags. */
const KEYWORDS_OF_ITEMS = new Map<string, Keyword>([
  ['pattern', { kind: 'pattern' }],
  ['multipleof', { kind: 'multipleOf' }],
]);

/** Matches the start of every schema tag. */
const SCHEMA_TAG_START = /@(?:m(?:in|ax)|exclusive|items\.|is[-_]?(?:int|long))/i;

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
