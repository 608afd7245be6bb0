import type { Contract } from '../../contracts/contract.js';
import { isEmptySpan, range, type Bound } from '../../contracts/ranges.js';
import { characterCount, itemCount, type Counting } from './lengths.js';

/** What a limit bounds: a number, the length of an array, or the characters of a string. */
export type Measure = 'value' | 'items' | Counting;

/** One end of a range. Schemas state the two ends apart. */
export interface Limit extends Bound {
  readonly measure: Measure;
  readonly side: 'low' | 'high';
}

/** Whether a limit makes sense and rules something out, as `@maximum Infinity` and `@minItems 0` do not. */
export function isBinding({ measure, side, value }: Limit): boolean {
  if (measure === 'value') return Number.isFinite(Number(value));
  return Number.isSafeInteger(value) && value >= (side === 'low' ? 1 : 0);
}

function isTighter(limit: Limit, other: Limit): boolean {
  const [less, greater] = limit.side === 'low' ? [other, limit] : [limit, other];
  return less.value < greater.value || (less.value <= greater.value && limit.isOpen === true);
}

function tightest(limits: readonly Limit[], side: Limit['side']): Bound | undefined {
  const ofSide = limits.filter((limit) => limit.side === side);
  if (ofSide.length === 0) return undefined;
  const { value, isOpen } = ofSide.reduce((best, limit) => (isTighter(limit, best) ? limit : best));
  return { value, isOpen };
}

/** The one contract of some binding limits of one measure. Limits that contradict each other give none. */
export function contractOfLimits(limits: readonly Limit[]): Contract | undefined {
  const measure = limits[0]?.measure;
  const span = { low: tightest(limits, 'low'), high: tightest(limits, 'high') };
  if (!measure || isEmptySpan(span)) return undefined;
  if (measure === 'value') return range([span]);
  return measure === 'items' ? itemCount(span) : characterCount(span, measure);
}
