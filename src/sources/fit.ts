/** Holds contracts against the types of their targets, and against each other. */
import { keepAll, tagText, type Contract } from '../contracts/contract.js';
import { Fault } from '../contracts/faults.js';
import { listed, shorten } from '../contracts/wording.js';
import { append } from '../program/memo.js';
import { isEmpty, Numbers, onlyKinds } from '../values/index.js';
import type { Places } from './places.js';
import { keyOfPlace, mergeReadings, type Annotation, type Place, type Reading } from './reading.js';

function fits(places: Places, place: Place, contract: Contract): boolean {
  if (!contract.lengths) return places.mayHold(place, contract.kinds);
  return places.mayBe(place, ['string']) || places.typesAt({ ...place, path: [...place.path, 'length'] }).length > 0;
}

function canBeKept(places: Places, place: Place, contracts: readonly Contract[]): boolean {
  const lengths = contracts.map((contract) => contract.lengths ?? Numbers.ALL).reduce(Numbers.meet, Numbers.ALL);
  if (Numbers.isEmpty(lengths)) return false;
  const hasArrays = places.mayBe(place, ['array']);
  const ofEach = contracts.filter((contract) => !contract.lengths || !hasArrays);
  const kept = keepAll(ofEach, places.valuesWithin(place));
  return ofEach.every((contract) => !isEmpty(onlyKinds(kept, ...contract.kinds)));
}

function wrongType(places: Places, annotation: Annotation): Fault[] {
  const { contract, span } = annotation;
  const kinds = contract.kinds.filter((kind) => kind !== 'bigint' || !contract.kinds.includes('number'));
  const needs = listed(
    kinds.map((kind) => `${kind}s`),
    'and',
  );
  const data = { tag: contract.tag, needs, target: places.describe(annotation), type: places.typeText(annotation) };
  return span ? [new Fault('wrongType', span, data)] : [];
}

function unsatisfiable(places: Places, place: Place, annotations: readonly Annotation[]): Fault[] {
  const span = annotations.findLast((annotation) => annotation.span)?.span;
  const tags = annotations.map(({ contract }) => `'${shorten(tagText(contract))}'`);
  const contracts = listed(tags, 'and') + (tags.length > 1 ? ' at once' : '');
  return span ? [new Fault('unsatisfiable', span, { target: places.describe(place), contracts })] : [];
}

function sift(places: Places, ofOnePlace: readonly Annotation[]): Partial<Reading> | undefined {
  const [place] = ofOnePlace;
  if (!place || places.gapIn(place)) return undefined;
  const fitting = ofOnePlace.filter(({ contract }) => fits(places, place, contract));
  const faults = ofOnePlace.flatMap((annotation) =>
    fitting.includes(annotation) ? [] : wrongType(places, annotation),
  );
  const contracts = fitting.map(({ contract }) => contract);
  if (canBeKept(places, place, contracts)) return { annotations: fitting, faults };
  return { faults: [...faults, ...unsatisfiable(places, place, fitting)] };
}

/** Turns the contracts that do not fit their target's type, or that no value can keep, into faults. */
export function refuseUnfit(reading: Reading, places: Places): Reading {
  const byPlace = new Map<string, Annotation[]>();
  for (const annotation of reading.annotations) append(byPlace, keyOfPlace(annotation), annotation);
  return mergeReadings([{ ...reading, annotations: [] }, ...[...byPlace.values()].map((each) => sift(places, each))]);
}
