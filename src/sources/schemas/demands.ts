/** What one schema tag demands, once its target is known. */
import type ts from 'typescript';
import { integer, multipleOf } from '../../contracts/multiples.js';
import { keyOfPlace, type Place } from '../reading.js';
import type { ScannedTag } from '../tags/scan.js';
import type { Dialect } from './dialects.js';
import type { Keyword, LimitKeyword } from './keywords.js';
import { contractsOfMachineType, machineTypeIn } from './machine-types.js';
import { isMessage, isRemark, leadingNumber, namesWhatIsCounted } from './operands.js';
import { readPattern } from './patterns.js';
import type { Demand } from './statements.js';

/** A schema tag whose target is known. */
export interface PlacedTag {
  readonly tag: ScannedTag;
  readonly keyword: Keyword;
  readonly place: Place;
  /** The rest of its line, past the target. */
  readonly operands: string;
  readonly namesTarget: boolean;
}

interface Surroundings {
  /** The schema tags of the same comment. */
  readonly all: readonly PlacedTag[];
  readonly dialect: Dialect;
  readonly file: ts.SourceFile;
}

/** Whether the text after a tag's operand leaves the tag as it is. */
function changesNothing(text: string, operand: number | bigint, placed: PlacedTag, dialect: Dialect): boolean {
  const { tag, keyword, namesTarget } = placed;
  const isOfTsoa = !('isLoose' in keyword);
  if (tag.isMidSentence) return false;
  return (isOfTsoa && dialect.takesMessages && isMessage(text)) || isRemark(text, operand, isOfTsoa && namesTarget);
}

function boundOf(placed: PlacedTag, keyword: LimitKeyword, dialect: Dialect): number | bigint | undefined {
  const number = leadingNumber(placed.operands);
  if (!number) return undefined;
  const { value, rest } = number;
  if (rest === '' || (keyword.measure !== 'value' && namesWhatIsCounted(rest))) return value;
  return changesNothing(rest, value, placed, dialect) ? value : undefined;
}

function limitOf(placed: PlacedTag, keyword: LimitKeyword, { all, dialect }: Surroundings): Demand[] {
  const { measure, side } = keyword;
  const value = boundOf(placed, keyword, dialect);
  if (value === undefined) return [];
  const others = all.filter(({ place }) => keyOfPlace(place) === keyOfPlace(placed.place));
  // One keyword with two values tells of two cases, and not of one value that keeps both.
  if (others.some((other) => other.keyword === keyword && boundOf(other, keyword, dialect) !== value)) return [];
  // Before draft 6 of JSON Schema, `exclusiveMinimum` was a flag on `minimum`.
  const isFlagged = others.some(
    ({ keyword: other, operands, tag }) =>
      other.kind === 'limit' &&
      other.isOpen &&
      other.side === side &&
      other.measure === measure &&
      (operands === 'true' || (operands === '' && !tag.isMidSentence)),
  );
  return [
    {
      measure: measure === 'characters' ? dialect.counting : measure,
      side,
      value,
      isOpen: keyword.isOpen ?? isFlagged,
    },
  ];
}

export function demandsOf(placed: PlacedTag, surroundings: Surroundings): Demand[] {
  const { keyword, operands, tag } = placed;
  const { dialect, file } = surroundings;
  switch (keyword.kind) {
    case 'limit':
      return limitOf(placed, keyword, surroundings);
    case 'integer':
      if (operands === 'false') return [];
      return /^(?:true)?$/.test(operands) || changesNothing(operands, NaN, placed, dialect) ? [integer] : [];
    case 'multipleOf': {
      const step = leadingNumber(operands);
      return step?.rest === '' && step.value > 0 && step.value < Infinity ? [multipleOf(step.value)] : [];
    }
    case 'pattern':
      return [readPattern(tag, operands, file, dialect) ?? []].flat();
    case 'machineType':
      return contractsOfMachineType(machineTypeIn(operands, dialect.typia), dialect.typia);
    case 'itemCount': {
      const value = /^\d+$/.test(operands) ? Number(operands) : undefined;
      return value === undefined ? [] : (['low', 'high'] as const).map((side) => ({ measure: 'items', side, value }));
    }
  }
}
