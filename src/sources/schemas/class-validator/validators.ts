import type { Named } from '../../../contracts/contract.js';
import { noneOf, oneOf } from '../../../contracts/lists.js';
import { integer, multipleOf } from '../../../contracts/multiples.js';
import { tryPattern } from '../../../contracts/patterns.js';
import { finite, range } from '../../../contracts/ranges.js';
import { isCollection, primitivesOf, type Constant } from '../../../program/constant.js';
import type { Primitive } from '../../../values/index.js';
import { PRESENTED_CHARACTERS } from '../lengths.js';
import type { Limit, Measure } from '../limits.js';
import type { Demand } from '../statements.js';
import { decimalPlaces } from './decimals.js';

/** What one of class-validator's decorators demands, given the arguments that come before its options. */
export interface Validator {
  readonly operands: number;
  readonly read: (...operands: Constant[]) => Demand[];
}

function primitiveOf(constant: Constant | undefined): Primitive {
  return constant?.kind === 'primitive' ? constant.value : undefined;
}

function limitAt(constant: Constant | undefined, measure: Measure, side: Limit['side']): Limit[] {
  const value = primitiveOf(constant);
  return typeof value === 'number' ? [{ measure, side, value }] : [];
}

function limit(measure: Measure, side: Limit['side']): Validator {
  return { operands: 1, read: (bound) => limitAt(bound, measure, side) };
}

function always(...demands: Demand[]): Validator {
  return { operands: 0, read: () => demands };
}

function within(size: number): Validator {
  return always({ measure: 'value', side: 'low', value: -size }, { measure: 'value', side: 'high', value: size });
}

function listing(
  make: (members: Named[]) => Demand,
  valuesIn: (operand: Constant) => Primitive[] | undefined,
): Validator {
  return {
    operands: 1,
    read(operand?: Constant) {
      // NaN equals nothing, and a contract never speaks of a missing value.
      const values = (operand && valuesIn(operand))?.filter(
        (value) => value !== null && value !== undefined && !Number.isNaN(value),
      );
      return values?.length ? [make(values.map((value) => ({ value })))] : [];
    },
  };
}

function itself(operand: Constant): Primitive[] {
  return [primitiveOf(operand)];
}

function elementsOf(operand: Constant): Primitive[] | undefined {
  return operand.kind === 'array' ? primitivesOf(operand) : undefined;
}

/** An enum with numbers also holds their names, which pass too. A list of numbers alone says nothing of those. */
function enumValuesOf(operand: Constant): Primitive[] | undefined {
  const values = isCollection(operand) && operand.kind !== 'set' ? primitivesOf(operand) : undefined;
  return new Set(values?.map((value) => typeof value)).size === 1 ? values : undefined;
}

function readMatches(written?: Constant, modifiers?: Constant): Demand[] {
  const [source, flags = ''] =
    written?.kind === 'regexp' ? [written.source, written.flags] : [primitiveOf(written), primitiveOf(modifiers)];
  const contract = typeof source === 'string' && typeof flags === 'string' ? tryPattern(source, flags) : undefined;
  return contract && !(contract instanceof SyntaxError) ? [contract] : [];
}

/** What `allowNaN` and `allowInfinity` leave of the demand to be finite. */
function finiteness(allowsNaN: boolean, allowsInfinity: boolean): Demand[] {
  if (allowsInfinity) return allowsNaN ? [] : [range([{}])];
  const span = { low: { value: -Infinity, isOpen: true }, high: { value: Infinity, isOpen: true } };
  return [allowsNaN ? range([span, { low: { value: NaN }, high: { value: NaN } }]) : finite];
}

function readIsNumber(options?: Constant): Demand[] {
  const entries = isCollection(options) ? options.entries : new Map<string, Constant>();
  const mayAllow = (name: string): boolean =>
    entries.has(name) && (entries.get(name)?.kind !== 'primitive' || Boolean(primitiveOf(entries.get(name))));
  const places = primitiveOf(entries.get('maxDecimalPlaces'));
  return [
    ...finiteness(mayAllow('allowNaN'), mayAllow('allowInfinity')),
    ...(typeof places === 'number' && places >= 0 ? [decimalPlaces(Math.floor(places))] : []),
  ];
}

/** The package drops the fraction of a divisor. */
function readIsDivisibleBy(divisor?: Constant): Demand[] {
  const step = primitiveOf(divisor);
  return typeof step === 'number' && Number.isSafeInteger(step) && step > 0 ? [multipleOf(step)] : [];
}

export const VALIDATORS: ReadonlyMap<string, Validator> = new Map(
  Object.entries({
    Min: limit('value', 'low'),
    Max: limit('value', 'high'),
    IsPositive: always({ measure: 'value', side: 'low', value: 0, isOpen: true }),
    IsNegative: always({ measure: 'value', side: 'high', value: 0, isOpen: true }),
    IsLatitude: within(90),
    IsLongitude: within(180),
    IsInt: always(integer),
    IsNumber: { operands: 1, read: readIsNumber },
    IsDivisibleBy: { operands: 1, read: readIsDivisibleBy },
    MinLength: limit(PRESENTED_CHARACTERS, 'low'),
    MaxLength: limit(PRESENTED_CHARACTERS, 'high'),
    Length: {
      operands: 2,
      read: (least, most) => [
        ...limitAt(least, PRESENTED_CHARACTERS, 'low'),
        ...limitAt(most, PRESENTED_CHARACTERS, 'high'),
      ],
    },
    IsNotEmpty: always({ ...noneOf([{ value: '' }]), expectation: 'not be empty' }),
    Matches: { operands: 2, read: readMatches },
    ArrayMinSize: limit('items', 'low'),
    ArrayMaxSize: limit('items', 'high'),
    ArrayNotEmpty: always({ measure: 'items', side: 'low', value: 1 }),
    Equals: listing(oneOf, itself),
    NotEquals: listing(noneOf, itself),
    IsIn: listing(oneOf, elementsOf),
    IsNotIn: listing(noneOf, elementsOf),
    IsEnum: listing(oneOf, enumValuesOf),
  } satisfies Record<string, Validator>),
);
