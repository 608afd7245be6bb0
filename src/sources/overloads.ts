/** Carries the contracts of an implementation over to the parameters of one of its overloads. */
import ts from 'typescript';
import { withOperands } from '../contracts/relation.js';
import { keyOf } from '../program/syntax.js';
import { ELEMENT, type Annotation, type Reading } from './reading.js';
import { declaredParameters, type Signature } from './subjects.js';

export function isRestAt(signature: Signature, index: number): boolean {
  const parameter = declaredParameters(signature)[index];
  return parameter !== undefined && ts.isParameter(parameter) && ts.isRestParameter(parameter);
}

/** Where the rest parameter stands, or Infinity. */
export function restOf(signature: Signature): number {
  const last = declaredParameters(signature).length - 1;
  return isRestAt(signature, last) ? last : Infinity;
}

function namesOf(signature: Signature): (string | undefined)[] {
  return declaredParameters(signature).map(({ name }) => keyOf(name));
}

/**
 * A parameter is found by its name, and failing that by its position. An overload that has another of the
 * implementation's names at that position shifts its arguments, as `range(end)` does for `range(start, end?)`.
 */
export function readingForOverload(reading: Reading, implementation: Signature, overload: Signature): Reading {
  const [own, names] = [namesOf(implementation), namesOf(overload)];
  const [ownRest, rest] = [restOf(implementation), restOf(overload)];
  const isFree = (at: number): boolean => at < names.length && (names[at] === undefined || !own.includes(names[at]));
  const positionOf = (index: number): number | undefined => {
    if (own[index] !== undefined && names.includes(own[index])) return names.indexOf(own[index]);
    return isFree(index) && (index === ownRest) === (index === rest) ? index : undefined;
  };

  /** The place of one argument, which the overload may gather in a rest. */
  const atArgument = (annotation: Annotation, at: number): Annotation[] => {
    if (!isFree(Math.min(at, rest))) return [];
    return [
      at < rest
        ? { ...annotation, root: at }
        : { ...annotation, root: rest, path: [String(at - rest), ...annotation.path] },
    ];
  };
  const move = (annotation: Annotation): Annotation[] => {
    const { root, path, contract } = annotation;
    if (typeof root !== 'number') return [annotation];
    const position = positionOf(root);
    if (root !== ownRest)
      return position === undefined ? atArgument(annotation, root) : [{ ...annotation, root: position }];
    if (position === root && rest === root) return [annotation];
    const [step, ...within] = path;
    if (typeof step === 'string')
      return /^\d+$/.test(step) ? atArgument({ ...annotation, path: within }, root + Number(step)) : [];
    // The length of a rest parameter is the number of arguments, which is no part of any one of them.
    if (step !== ELEMENT && contract.lengths) return position === undefined ? [] : [{ ...annotation, root: position }];
    return names.flatMap((_, at) =>
      at === position || (at >= root && isFree(at))
        ? [{ ...annotation, root: at, path: at === rest || at === position ? path : within }]
        : [],
    );
  };
  return {
    ...reading,
    annotations: reading.annotations.flatMap(move),
    preconditions: reading.preconditions.flatMap((relation) => withOperands(relation, positionOf) ?? []),
    postconditions: reading.postconditions.flatMap((relation) => withOperands(relation, positionOf) ?? []),
  };
}
