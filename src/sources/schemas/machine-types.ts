/** typia's `uint32`, `float` and their kin, in `tags.Type` and after `@type`. */
import { allowing, type Contract } from '../../contracts/contract.js';
import { integer } from '../../contracts/multiples.js';
import { range } from '../../contracts/ranges.js';
import { ofKinds } from '../../values/index.js';
import type { Typia } from './typia-versions.js';

const LARGEST_FLOAT = 3.4028235e38;

/** Every value of a machine type has these bounds, so they are no witnesses. */
function machineRange<T extends number | bigint>(low: T, high: T | undefined): Contract {
  const kind = typeof low === 'bigint' ? 'bigint' : 'number';
  const contract = range([{ low: { value: low }, high: high === undefined ? undefined : { value: high } }]);
  return { ...contract, ...allowing([kind], contract.keep(ofKinds(kind))), ends: [] };
}

function bigintRange(isSigned: boolean, typia: Typia | undefined): Contract[] {
  if (!typia?.boundsBigInts) return isSigned ? [] : [machineRange(0n, undefined)];
  return [isSigned ? machineRange(-(2n ** 63n), 2n ** 63n - 1n) : machineRange(0n, 2n ** 64n - 1n)];
}

/** With no `typia`, the contracts that all its versions agree on. */
export function contractsOfMachineType(name: string, typia: Typia | undefined): Contract[] {
  if (name === 'float') return [machineRange(-LARGEST_FLOAT, LARGEST_FLOAT)];
  const [, unsigned, width] = /^(u?)int(8|16|32|64)$/.exec(name) ?? [];
  const bits = Number(width);
  if (!width || (bits < 32 && !typia?.hasSmallIntegers)) return [];
  const count = 2 ** bits;
  const numbers = unsigned ? machineRange(0, count - 1) : machineRange(-count / 2, count / 2 - 1);
  return [integer, numbers, ...(bits === 64 ? bigintRange(!unsigned, typia) : [])];
}

/** The type that the text after `@type` names. To JSDoc, `{int}` is any integer, so only a project of typia's has that. */
export function machineTypeIn(text: string, typia: Typia | undefined): string {
  if (!typia) return /^u?int\d+$/.test(text) ? text : '';
  // TypeScript hands typia the type alone, without the words after it.
  return text
    .replace(/\s+\p{L}.*/u, '')
    .replace(/^\{(.*)\}$/, '$1')
    .replace(/^u?int$/, '$&32');
}
