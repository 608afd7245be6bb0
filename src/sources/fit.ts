import ts from 'typescript';
import { keepAll, tagText, type Contract } from '../contracts/contract.js';
import { Fault } from '../contracts/faults.js';
import { listed, shorten } from '../contracts/wording.js';
import { append } from '../program/memo.js';
import { propertyOf } from '../program/symbols.js';
import { isArrayType, membersOfType, valuesOfType } from '../program/types.js';
import { isEmpty, join, mayBe, NOTHING, Numbers, onlyKinds, type ValueSet } from '../values/index.js';
import type { Places } from './places.js';
import type { Annotation, Reading } from './reading.js';

const DEEPEST_ARRAY = 4;

/** The values of these types and, since most tags speak of each element, of the elements of their arrays. */
function valuesWithin(checker: ts.TypeChecker, types: readonly ts.Type[], depth = 0): ValueSet {
  return types
    .flatMap((type) => membersOfType(checker.getBaseConstraintOfType(type) ?? type))
    .map((type) => {
      const element = isArrayType(checker, type) && depth < DEEPEST_ARRAY ? type.getNumberIndexType() : undefined;
      if (element) return valuesWithin(checker, [element], depth + 1);
      return type.flags & ts.TypeFlags.Void ? NOTHING : valuesOfType(checker, type).values;
    })
    .reduce(join, NOTHING);
}

function fits(checker: ts.TypeChecker, contract: Contract, types: readonly ts.Type[]): boolean {
  if (!contract.lengths) return !isEmpty(onlyKinds(valuesWithin(checker, types), ...contract.kinds));
  return types
    .flatMap((type) => membersOfType(type))
    .some(
      (type) =>
        !(type.flags & ts.TypeFlags.Void) &&
        (mayBe(valuesOfType(checker, type).values, 'string') || propertyOf(checker, type, 'length')),
    );
}

function canBeKept(checker: ts.TypeChecker, contracts: readonly Contract[], types: readonly ts.Type[]): boolean {
  const lengths = contracts.map((contract) => contract.lengths ?? Numbers.ALL).reduce(Numbers.meet);
  if (Numbers.isEmpty(lengths)) return false;
  const hasArrays = types.some((type) => mayBe(valuesOfType(checker, type).values, 'array'));
  const ofEach = contracts.filter((contract) => !contract.lengths || !hasArrays);
  const kept = keepAll(ofEach, valuesWithin(checker, types));
  return ofEach.every((contract) => !isEmpty(onlyKinds(kept, ...contract.kinds)));
}

function kindWords({ kinds }: Contract): string {
  return listed(
    kinds.filter((kind) => kind !== 'bigint' || !kinds.includes('number')).map((kind) => `${kind}s`),
    'and',
  );
}

/** Turns the contracts that do not fit their target's type, or that no value can keep, into faults. */
export function refuseUnfit(reading: Reading, places: Places, checker: ts.TypeChecker): Reading {
  const byPlace = new Map<string, Annotation[]>();
  for (const annotation of reading.annotations)
    append(byPlace, [annotation.root, ...annotation.path].map(String).join('.'), annotation);
  const annotations: Annotation[] = [];
  const faults = [...reading.faults];
  for (const group of byPlace.values()) {
    const [place] = group;
    const types = place && places.typesAt(place);
    if (!types || 'missing' in types) continue;
    const target = places.describe(place);
    const fitting = group.filter(({ contract }) => fits(checker, contract, types));
    for (const { contract, span } of group.filter((annotation) => !fitting.includes(annotation))) {
      const type = shorten(types.map((each) => checker.typeToString(each)).join(' | '));
      if (span)
        faults.push(new Fault('wrongType', span, { tag: contract.tag, needs: kindWords(contract), target, type }));
    }
    const contracts = fitting.map(({ contract }) => contract);
    if (contracts.length === 0 || canBeKept(checker, contracts, types)) {
      annotations.push(...fitting);
      continue;
    }
    const span = fitting.findLast((annotation) => annotation.span)?.span;
    const all = listed(
      contracts.map((contract) => `'${shorten(tagText(contract))}'`),
      'and',
    );
    if (span)
      faults.push(
        new Fault('unsatisfiable', span, { target, contracts: contracts.length > 1 ? `${all} at once` : all }),
      );
  }
  return { ...reading, annotations, faults };
}
