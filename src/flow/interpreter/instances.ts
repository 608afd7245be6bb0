/** What the fields of a new instance hold. Nothing is worked out until a field is read. */
import ts from 'typescript';
import { attempt } from '../../program/giving-up.js';
import { LIMITS } from '../../program/limits.js';
import { memoize, once, remember } from '../../program/memo.js';
import { isDecorated, makerOf } from '../../program/replacements.js';
import {
  baseOf,
  contains,
  hasBody,
  hasModifier,
  keyOf,
  parametersOf,
  type FunctionWithBody,
} from '../../program/syntax.js';
import { mayBeObject } from '../../values/index.js';
import type { State, Value } from '../domain.js';
import { allocate, writeProperty } from '../memory/objects.js';
import type { Operands, Run } from '../run.js';
import { enterFunction, runBody } from './functions.js';
import { isSmall } from './helpers.js';

/** No base, decorator, accessor or initialiser has a say in what the constructor leaves, and it returns the instance. */
const isPlainClass = memoize((owner: ts.ClassLikeDeclaration): boolean => {
  const interferes = (member: ts.ClassElement): boolean => {
    if (ts.isPropertyDeclaration(member))
      return (
        isDecorated(member) ||
        keyOf(member.name) === undefined ||
        contains(member, ({ kind }) => kind === ts.SyntaxKind.ThisKeyword)
      );
    if (!ts.isConstructorDeclaration(member) || !hasBody(member)) return ts.isAccessor(member);
    return (
      !isSmall(member) ||
      contains(member, (node) => isDecorated(node) || (ts.isReturnStatement(node) && node.expression !== undefined))
    );
  };
  return (
    !owner.getSourceFile().isDeclarationFile &&
    !hasModifier(owner, ts.ModifierFlags.Ambient) &&
    !baseOf(owner) &&
    !isDecorated(owner) &&
    !owner.members.some(interferes)
  );
});

function constantFields({ surroundings, values }: Run, owner: ts.ClassLikeDeclaration): [string, Value][] {
  return owner.members.filter(ts.isPropertyDeclaration).flatMap((field): [string, Value][] => {
    const { initializer: node, name } = field;
    const constant =
      node && !hasModifier(field, ts.ModifierFlags.Static)
        ? surroundings.project.sealedConstants.evaluate(node)
        : undefined;
    return node && constant?.kind === 'primitive'
      ? [[keyOf(name) ?? '', values.primitive(constant.value, { kind: 'write', node })]]
      : [];
  });
}

/** Runs a constructor on an object that nothing else can reach yet, and gives that object. */
function construct(run: Run, owner: ts.ClassLikeDeclaration, given: readonly Value[]): Value {
  const { memory } = run;
  const instance = run.values.allocation('object');
  const constructor = owner.members.filter(ts.isConstructorDeclaration).find(hasBody);
  run.budget = LIMITS.helperSteps;
  run.state = allocate(memory, run.state, instance, constantFields(run, owner), false);
  if (!constructor || !hasBody(constructor)) return instance;
  return run.within({ unit: constructor, receiver: instance }, () => {
    enterFunction(run, constructor, given);
    parametersOf(constructor).forEach(({ modifiers, name }, at) => {
      const value = run.frame.parameters?.given[at];
      if (modifiers && value) run.state = writeProperty(memory, run.state, instance, keyOf(name) ?? '', value);
    });
    runBody(run, constructor);
    return instance;
  });
}

/** By name: what each field holds when `new` returns. */
function firstValues(run: Run, node: ts.NewExpression, { given, isComplete }: Operands): Map<string, Value> {
  const owner = makerOf(run.checker, node.expression);
  if (!isComplete || !ts.isClassLike(owner) || !isPlainClass(owner)) return new Map();
  const instance = construct(run, owner, given);
  const entries = run.memory.entriesOf(run.state, instance);
  // What is known of an object that it holds lies in a state that is thrown away.
  return new Map(
    entries.flatMap(([{ name }, value]) => (mayBeObject(run.valuesOf(value)) ? [] : [[name, value] as const])),
  );
}

/** For an instance that has just been made, by a call that began in `start`. */
export function fieldsOf(
  run: Run,
  node: ts.NewExpression,
  constructor: FunctionWithBody | undefined,
  start: State,
  operands: Operands,
): Value['field'] {
  const { memory, surroundings, state: made } = run;
  const settled = new Map<string, Value | undefined>();
  const settledField = (name: string): Value | undefined =>
    constructor && ts.isConstructorDeclaration(constructor)
      ? remember(settled, name, () => surroundings.summaries.fieldOf(constructor, name, run.aside(start), operands))
      : undefined;
  const first = once(() => attempt(() => firstValues(run.aside(start), node, operands), undefined));
  return (name, state) => {
    const family = memory.familyOf(name);
    return (
      settledField(name) ??
      (memory.timeOf(state, family) === memory.timeOf(made, family) ? first()?.get(name) : undefined)
    );
  };
}
