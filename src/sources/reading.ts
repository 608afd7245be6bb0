import type { Contract, Origin, Sourced } from '../contracts/contract.js';
import type { Fault, TextSpan } from '../contracts/faults.js';
import type { Relation } from '../contracts/relation.js';
import type { Project } from '../program/project.js';
import type { Settings } from './settings.js';
import type { Subject } from './subjects.js';

/** The step from an array to each of its elements. */
export const ELEMENT = Symbol('element');
export type Step = string | typeof ELEMENT;

/** A place within a subject: a parameter by position, its result or its own value, and properties within those. */
export interface Place {
  readonly root: number | 'result' | 'self';
  readonly path: readonly Step[];
}

export const SELF: Place = { root: 'self', path: [] };
export const RESULT: Place = { root: 'result', path: [] };

export function keyOfPlace({ root, path }: Place): string {
  return [root, ...path].map(String).join('.');
}

export interface Annotation extends Place {
  readonly contract: Sourced<Contract>;
  /** Where the subject's own file states it, if a fault in it should be reported there. */
  readonly span?: TextSpan;
}

/** All that is stated of one subject. */
export interface Reading {
  readonly annotations: readonly Annotation[];
  readonly preconditions: readonly Sourced<Relation>[];
  readonly postconditions: readonly Sourced<Relation>[];
  /** Who says that the result must be used. */
  readonly mustUse: readonly Origin[];
  readonly faults: readonly Fault[];
}

/** A program, as seen with one set of settings. */
export interface SourceContext extends Project {
  readonly settings: Settings;
}

/** Reads one source's contracts. Undefined stands for none, which is by far the commonest answer. */
export type SourceReader = (subject: Subject, context: SourceContext) => Partial<Reading> | undefined;

export const EMPTY_READING: Reading = {
  annotations: [],
  preconditions: [],
  postconditions: [],
  mustUse: [],
  faults: [],
};

export function mergeReadings(parts: readonly (Partial<Reading> | undefined)[]): Reading {
  const present = parts.filter((part) => part !== undefined);
  if (present.length === 0) return EMPTY_READING;
  return {
    annotations: present.flatMap((part) => part.annotations ?? []),
    preconditions: present.flatMap((part) => part.preconditions ?? []),
    postconditions: present.flatMap((part) => part.postconditions ?? []),
    mustUse: present.flatMap((part) => part.mustUse ?? []),
    faults: present.flatMap((part) => part.faults ?? []),
  };
}

export function statesNothing(reading: Reading): boolean {
  return (
    reading.annotations.length +
      reading.preconditions.length +
      reading.postconditions.length +
      reading.mustUse.length ===
    0
  );
}
