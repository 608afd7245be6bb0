import ts from 'typescript';
import { once } from '../../program/memo.js';
import { isStandard, symbolOf } from '../../program/symbols.js';
import { anyOf, constantOf, has, members, ofKinds, type Primitive, type ValueSet } from '../../values/index.js';
import type { Knowledge, Value, Witness } from '../domain.js';
import { asTested, knownAs } from '../knowledge.js';
import { ANY_PROPERTY, OWNED } from '../memory/memory.js';
import { allocateArray } from '../memory/objects.js';
import { readProperty } from '../memory/properties.js';
import { answerTo, pathOfAnswer } from '../memory/shared.js';
import { resolve } from '../reasoning/knowledge-at.js';
import { knowledgeOfDeclared } from '../reasoning/witnesses.js';
import type { Run } from '../run.js';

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
  run.state = run.memory.exposeContents(run.state, resolve(receiver, run.state));
  run.expose(...args);
  return run.values.declared(run.describe(node), { definition: { kind: 'opaque', inputs: [receiver, ...args] } });
};

/** A call that changes nothing, and gives the same answer for as long as nothing else changes. */
export function lookUp({ run, node, name, receiver, args }: StandardCall, knowledge?: () => Knowledge): Value {
  const { memory } = run;
  const inputs = [receiver, ...args];
  const isOwned = memory.hasMark(run.state, resolve(receiver, run.state), OWNED);
  const time = memory.timeOf(run.state, memory.familyOf(ANY_PROPERTY));
  const id = isOwned
    ? run.values.newId()
    : run.values.idFor(`.${name}(${inputs.map((input) => input.id).join()})@${time}`);
  const declared = once(run.describe(node));
  return answerTo(run, name, inputs, knowledge ?? (() => knowledgeOfDeclared(declared())), {
    id,
    declared,
    definition: { kind: 'opaque', inputs },
  });
}

/** `map.set(key, value)` runs as any unknown call, and is a write to the place that `map.get(key)` reads. */
export const setEntry: Model = ({ run: { memory }, receiver, args: [key] }) => {
  if (key) memory.writtenPaths.add(pathOfAnswer(memory, 'get', [receiver, key]));
  return undefined;
};

/** The standard interface that declares a member, such as `Array` or `Map`. */
export function standardOwnerOf(run: Run, member: ts.Node): string | undefined {
  return standardOwnerOfSymbol(
    run.surroundings.project.program,
    run.tagScope ? undefined : symbolOf(run.checker, member),
  );
}

export function standardOwnerOfSymbol(program: ts.Program, symbol: ts.Symbol | undefined): string | undefined {
  const owner = symbol?.valueDeclaration?.parent;
  return owner && ts.isInterfaceDeclaration(owner) && isStandard(program, symbol) ? owner.name.text : undefined;
}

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

export function lengthOf({ run, receiver }: StandardCall): Value {
  return readProperty(run.memory, run.state, receiver, 'length');
}

/** `testedBy` is a test that its elements have passed. */
export function newArray({ run, node }: Pick<StandardCall, 'run' | 'node'>, length: Value, testedBy?: ts.Node): Value {
  const known = asTested(knownAs(ofKinds('array')), testedBy);
  const array = { ...run.values.allocation('array'), declared: run.describe(node), atBirth: () => known };
  run.state = allocateArray(run.memory, run.state, array, undefined, length);
  return array;
}
