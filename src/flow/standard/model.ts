import type ts from 'typescript';
import { anyOf, constantOf, has, members, type Primitive, type ValueSet } from '../../values/index.js';
import { knownAs, type Knowledge, type Witness } from '../knowledge.js';
import type { Run } from '../run.js';
import type { Value } from '../value.js';

/** One call of a standard function, with its receiver and arguments evaluated. */
export interface StandardCall {
  readonly run: Run;
  readonly node: ts.CallExpression | ts.NewExpression;
  readonly name: string;
  readonly receiver: Value;
  readonly args: readonly Value[];
}

/** What a standard function does. Undefined leaves the call to be treated as any unknown one. */
export type Model = (call: StandardCall) => Value | undefined;
export type Models = Readonly<Record<string, Model>>;

const MOST_FOLDED = 32;

/** The same model for each of several names. */
export function each(names: string, model: Model): Models {
  return Object.fromEntries(names.split(' ').map((name) => [name, model]));
}

/** Those of these ends of a built-in's result that are in `values`. */
export function endsOf(name: string, ends: readonly number[], values: ValueSet): Witness[] {
  const only = constantOf(values);
  return (only ? [only.value] : ends)
    .filter((value) => has(values, value))
    .map((value) => ({ value, cause: { kind: 'built-in', name }, premises: [] }));
}

export function resultOf(name: string, values: ValueSet, ends: readonly number[] = []): Knowledge {
  return { ...knownAs(values), witnesses: endsOf(name, ends, values), cause: { kind: 'built-in', name } };
}

/** A call that changes nothing, and of whose result only the type is known. */
export const harmless: Model = ({ run, node, receiver, args }) => {
  run.state = run.memory.exposeContents(run.state, receiver);
  run.expose(...args);
  return run.values.declared(run.describe(node), { definition: { kind: 'opaque', inputs: [receiver, ...args] } });
};

/** Works out a function on every combination of a few known operands. Undefined if they are too many, or one throws. */
export function fold(
  operands: readonly ValueSet[],
  compute: (values: readonly Primitive[]) => Primitive,
): ValueSet | undefined {
  let combinations: Primitive[][] = [[]];
  for (const operand of operands) {
    const values = members(operand, Math.floor(MOST_FOLDED / Math.max(1, combinations.length)));
    if (!values) return undefined;
    combinations = combinations.flatMap((start) => values.map((value) => [...start, value]));
  }
  try {
    return anyOf(combinations.map(compute));
  } catch {
    return undefined;
  }
}
