import type { Counting } from '../lengths.js';

/** What the releases of zod differ in. */
export interface Version {
  readonly major: 3 | 4;
  readonly counting: Counting;
}
