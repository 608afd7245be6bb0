/** Versions of typia test the same tag differently. Each spells its tests out in the types of its tags. */
import type ts from 'typescript';
import { memoize } from '../../program/memo.js';
import { packageOf } from '../../program/packages.js';
import { CODE_POINTS, CODE_UNITS, type Counting } from './lengths.js';

export interface Typia {
  readonly counting: Counting;
  /** It knows `int8` to `uint16`. */
  readonly hasSmallIntegers: boolean;
  /** It holds a bigint to 64 bits, where older versions test only its sign. */
  readonly boundsBigInts: boolean;
}

export function isOfTypia(file: ts.SourceFile): boolean {
  return /^(?:typia$|@typia\/)/.test(packageOf(file)?.name ?? '');
}

/** The version that a program imports, if it does. */
export const typiaIn = memoize((program: ts.Program): Typia | undefined => {
  const textOf = (tag: string): string | undefined =>
    program.getSourceFiles().find((file) => file.fileName.endsWith(`/tags/${tag}.d.ts`) && isOfTypia(file))?.text;
  const types = textOf('Type');
  if (types === undefined) return undefined;
  return {
    counting: textOf('MinLength')?.includes('$input.length') ? CODE_UNITS : CODE_POINTS,
    hasSmallIntegers: types.includes('"int8"'),
    boundsBigInts: types.includes('isTypeInt64Bigint'),
  };
});
