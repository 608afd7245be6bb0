/** Holds the conditions of a function against its types, its other tags and each other. */
import type ts from 'typescript';
import { keepAll, type Sourced } from '../../contracts/contract.js';
import { Fault } from '../../contracts/faults.js';
import { cannotBeMet, type Terms } from '../../contracts/refutation.js';
import type { Reference, Relation } from '../../contracts/relation.js';
import { referenceAt, writtenCondition } from '../../contracts/syntax/references.js';
import { contains } from '../../program/syntax.js';
import { ANYTHING, fromNumbers, isEmpty, join, Numbers, ofKinds, type ValueSet } from '../../values/index.js';
import type { Places } from '../places.js';
import { keyOfPlace, type Annotation, type Place, type Reading, type SourceContext } from '../reading.js';

/** Past this many, a condition is held only against those just before it. */
const MOST_TOGETHER = 8;
const LENGTHS = Numbers.integers(0, Number.MAX_SAFE_INTEGER);

function valuesOf({ operand, path }: Reference, places: Places, annotations: readonly Annotation[]): ValueSet {
  if (operand === 'this') return ANYTHING;
  const place = { root: operand, path };
  const contractsAt = (at: Place): Annotation['contract'][] =>
    annotations.filter((each) => keyOfPlace(each) === keyOfPlace(at)).map(({ contract }) => contract);
  const owner = { root: operand, path: path.slice(0, -1) };
  const lengths = contractsAt(owner).map((contract) => contract.lengths ?? LENGTHS);
  const declared =
    path.at(-1) === 'length' && places.isSized(owner)
      ? fromNumbers(lengths.reduce(Numbers.meet, LENGTHS))
      : places.isArray(place)
        ? ANYTHING
        : keepAll(contractsAt(place), places.valuesWithin(place));
  // Tags that contradict each other have a report of their own. Types often say less than the truth about `null`.
  return isEmpty(declared) ? ANYTHING : join(declared, ofKinds('null', 'undefined'));
}

function termsOf(
  relations: readonly Relation[],
  valuesAt: (reference: Reference) => ValueSet,
  context: SourceContext,
): Terms {
  const names = new Map(relations.flatMap(({ references }) => [...references]));
  const paths = new Map(
    [...names].map(([name, base]) => referenceAt(name, base)).map(({ node, reference }) => [node, reference]),
  );
  return {
    valuesOf(node) {
      const reference = paths.get(node);
      return reference && valuesAt(reference);
    },
    constant: (node: ts.Expression) =>
      names.has(node) || contains(node, (part) => names.has(part))
        ? undefined
        : context.constants.evaluate(node, relations[0]?.scope),
  };
}

/** Turns each condition that nothing can meet into a fault. Of two that contradict each other, that is the later. */
export function refuseUnmeetable(reading: Reading, places: Places, context: SourceContext): Reading {
  const faults = [...reading.faults];
  const sift = (relations: readonly Sourced<Relation>[], annotations: readonly Annotation[]): Sourced<Relation>[] => {
    const isRefuted = (together: readonly Relation[], given: readonly Annotation[]): boolean =>
      cannotBeMet(
        together.map(writtenCondition),
        termsOf(together, (each) => valuesOf(each, places, given), context),
      );
    const kept: Sourced<Relation>[] = [];
    for (const relation of relations) {
      const { span, expectation, subject } = relation;
      if (!span || !isRefuted([...kept.slice(-MOST_TOGETHER), relation], annotations)) {
        kept.push(relation);
        continue;
      }
      const along = isRefuted([relation], []) ? '' : ' and keep the other tags too';
      faults.push(
        new Fault('unmeetable', span, { what: subject ? `value of '${subject.text}'` : 'call', expectation, along }),
      );
    }
    return kept;
  };
  const preconditions = sift(reading.preconditions, reading.annotations);
  // A function may change what it was given before it returns.
  const postconditions = sift(
    reading.postconditions,
    reading.annotations.filter(({ root }) => root === 'result'),
  );
  return { ...reading, preconditions, postconditions, faults };
}
