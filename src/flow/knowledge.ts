import type ts from 'typescript';
import { ANYTHING, exactly, has, join, meet, NOTHING, type Primitive, type ValueSet } from '../values/index.js';
import type { Cause, Knowledge, Trust } from './domain.js';
import { areDeclaredFinite } from './overflow.js';

export const UNKNOWN: Knowledge = { values: ANYTHING, witnesses: [], trust: 'known' };
export const IMPOSSIBLE: Knowledge = { ...UNKNOWN, values: NOTHING };
const TRUSTS: readonly Trust[] = ['known', 'typed', 'loose', 'doubted'];
const MOST_JOINED_WITNESSES = 64;
/** A witness that hangs on more than this is dropped. */
export const MOST_PREMISES = 24;

export function knownAs(values: ValueSet): Knowledge {
  return { ...UNKNOWN, values };
}

export function knownConstant(value: Primitive, cause: Cause | undefined): Knowledge {
  const witnesses =
    cause && value !== undefined && value !== null && !Number.isNaN(value) ? [{ value, cause, premises: [] }] : [];
  return { values: exactly(value), witnesses, trust: 'known', cause };
}

export function weakerTrust(a: Trust, b: Trust): Trust {
  return TRUSTS.indexOf(a) > TRUSTS.indexOf(b) ? a : b;
}

export function hasWitness({ witnesses }: Knowledge, value: Primitive): boolean {
  return witnesses.some((witness) => Object.is(witness.value, value));
}

export function narrowedTo(knowledge: Knowledge, values: ValueSet): Knowledge {
  return { ...knowledge, values, witnesses: knowledge.witnesses.filter((witness) => has(values, witness.value)) };
}

/** The same, past a test that cannot be interpreted, if there is one. */
export function asTested(knowledge: Knowledge, testedBy: ts.Node | undefined): Knowledge {
  return testedBy ? { ...knowledge, witnesses: [], suspicions: undefined, testedBy } : knowledge;
}

const MOST_SUSPICIONS = 4;

/** Those that stand. A test that the analysis cannot read is taken to clear them. */
export function suspicionsOf({ suspicions, testedBy, hasLapsed }: Knowledge): Knowledge['suspicions'] {
  return testedBy && !hasLapsed ? undefined : suspicions;
}

export function bothSuspicions(a: Knowledge['suspicions'], b: Knowledge['suspicions']): Knowledge['suspicions'] {
  return a?.length && b?.length ? [...new Set([...a, ...b])].slice(0, MOST_SUSPICIONS) : a?.length ? a : b;
}

/** The same for a part of a value, or for what is made of it: all that comes from outside has its parts from there. */
export function asPartOf(knowledge: Knowledge, whole: Knowledge): Knowledge {
  const suspicions = suspicionsOf(whole)?.filter(({ kind }) => kind === 'outside');
  return suspicions?.length ? { ...knowledge, suspicions } : knowledge;
}

/** Both are true of one value. A witness has to survive in both, unless it is the bound of a test. */
export function meetKnowledge(earlier: Knowledge, later: Knowledge): Knowledge {
  if (earlier === later) return later;
  const inEarlier = later.witnesses.length > 0 ? new Set(earlier.witnesses.map(({ value }) => value)) : undefined;
  const witnesses = [
    ...later.witnesses.filter((witness) => witness.isBound ?? inEarlier?.has(witness.value)),
    ...earlier.witnesses.filter(
      (witness) =>
        (later.hasLapsed === true || (witness.isBound && !later.testedBy)) && !hasWitness(later, witness.value),
    ),
  ];
  const values = meet(later.values, earlier.values);
  return {
    values,
    witnesses: witnesses.filter(({ value }) => has(values, value)),
    trust: weakerTrust(earlier.trust, later.trust),
    cause: later.cause ?? earlier.cause,
    testedBy: later.testedBy ?? earlier.testedBy,
    isDeclaredFinite: later.isDeclaredFinite === true || earlier.isDeclaredFinite,
    suspicions: later.suspicions ?? earlier.suspicions,
  };
}

/** One or the other is true. */
export function joinKnowledge(a: Knowledge, b: Knowledge): Knowledge {
  if (a === b || b === IMPOSSIBLE) return a;
  if (a === IMPOSSIBLE) return b;
  const most = Math.max(a.witnesses.length, b.witnesses.length, MOST_JOINED_WITNESSES);
  return {
    values: join(a.values, b.values),
    witnesses: [...new Set([...a.witnesses, ...b.witnesses])].slice(0, most),
    trust: weakerTrust(a.trust, b.trust),
    cause: a.cause === b.cause ? a.cause : undefined,
    testedBy: a.testedBy ?? b.testedBy,
    isDeclaredFinite: areDeclaredFinite([a, b]),
    suspicions: bothSuspicions(suspicionsOf(a), suspicionsOf(b)),
  };
}
