import {
  ANYTHING,
  BigInts,
  constantOf,
  fromBigInts,
  isSubset,
  Numbers,
  ofKinds,
  type Primitive,
  type ValueSet,
} from '../../values/index.js';
import type { Operation } from '../domain.js';
import { each, fold, type Model, type Models } from './model.js';

/** Throws wherever `BigInt()` does. */
function toBigInt(value: Primitive): bigint {
  if (value === null || value === undefined) throw new TypeError();
  return BigInt(value);
}

function bigintsFor(values: ValueSet): ValueSet {
  if (!isSubset(values, ofKinds('number')) || Numbers.min(values.numbers) > Numbers.max(values.numbers))
    return ofKinds('bigint');
  const bigints = BigInts.between(Numbers.min(values.numbers), Numbers.max(values.numbers));
  return BigInts.isEmpty(bigints) ? ofKinds('bigint') : fromBigInts(bigints);
}

export const TO_BIGINT: Operation = {
  key: 'BigInt',
  apply: ([values = ANYTHING]) => fold([values], ([value]) => toBigInt(value)) ?? bigintsFor(values),
};

const USUAL_WIDTHS: readonly Primitive[] = [8, 16, 32, 64, 128, 256];

/** `BigInt.asIntN` and `BigInt.asUintN`. */
const truncate: Model = ({ run, name, args: [width, value] }) => {
  const bits = width && constantOf(run.valuesOf(width))?.value;
  if (!value || typeof bits !== 'number' || !USUAL_WIDTHS.includes(bits)) return undefined;
  const isSigned = name === 'asIntN';
  const low = isSigned ? -(2n ** BigInt(bits - 1)) : 0n;
  const all = fromBigInts(BigInts.between(low, low + 2n ** BigInt(bits) - 1n));
  const apply: Operation['apply'] = (operands) =>
    fold(operands, ([whole]) => BigInt[isSigned ? 'asIntN' : 'asUintN'](bits, toBigInt(whole))) ?? all;
  return run.compute({ key: `${name} ${String(bits)}`, apply }, value);
};

export const BIGINT: Models = each('asIntN asUintN', truncate);
