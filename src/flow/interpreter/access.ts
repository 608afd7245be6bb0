import ts from 'typescript';
import { accessorNames, readonlyNames } from '../../program/members.js';
import { symbolOf } from '../../program/symbols.js';
import { hasModifier, unwrap, type Access } from '../../program/syntax.js';
import { isSubset, ofKinds } from '../../values/index.js';
import { UNDECLARED, type Declared } from '../declared.js';
import type { Knowledge } from '../knowledge.js';
import { keyOfValue, readElement } from '../memory/elements.js';
import { ANY_ELEMENT, OWNED } from '../memory/memory.js';
import { scramble, writeProperty } from '../memory/objects.js';
import { readProperty } from '../memory/properties.js';
import { pathOf, sharedValue } from '../memory/shared.js';
import { resolve } from '../reasoning/know.js';
import { knowledgeOfDeclared } from '../reasoning/witnesses.js';
import type { Run } from '../run.js';
import type { Value } from '../value.js';
import { evaluate } from './expressions.js';

/** `object.name` or `object[key]`, with its parts evaluated. */
export interface Member {
  readonly node: Access | undefined;
  readonly object: Value;
  readonly name: string | undefined;
  readonly key: Value | undefined;
}

export function memberOf(run: Run, node: Access, object: Value): Member {
  if (ts.isPropertyAccessExpression(node)) return { node, object, name: node.name.text, key: undefined };
  const key = evaluate(run, node.argumentExpression);
  return { node, object, key, name: keyOfValue(key, run.state) };
}

function declarationsOf(run: Run, { node, name }: Member): readonly ts.Declaration[] | undefined {
  if (!node || run.tagScope || name === undefined) return undefined;
  return symbolOf(run.checker, node)?.declarations;
}

/** Whether reading or writing the member runs code. One that is declared as plain data is taken to be so. */
function isAccessor(run: Run, member: Member): boolean {
  const { definition } = resolve(member.object, run.state);
  if (definition.kind === 'allocation' && definition.hasAccessors) return true;
  if (member.name === undefined || !accessorNames(run.surroundings.project.program).has(member.name)) return false;
  if (
    definition.kind === 'constant' ||
    (member.name === 'length' && isSubset(run.valuesOf(member.object), ofKinds('array', 'string', 'undefined', 'null')))
  )
    return false;
  if (run.frame.condition || run.memory.hasMark(run.state, member.object, OWNED)) return false;
  return declarationsOf(run, member)?.some(ts.isAccessor) ?? true;
}

/** A class's `readonly` field has its last value once the constructor is done. */
function isFixed(run: Run, member: Member): boolean {
  const { node, name } = member;
  if (!node || name === undefined || !readonlyNames(run.surroundings.project.program).has(name)) return false;
  const [declaration, another] = declarationsOf(run, member) ?? [];
  const isField = declaration && !another && (ts.isPropertyDeclaration(declaration) || ts.isParameter(declaration));
  return (
    isField === true &&
    hasModifier(declaration, ts.ModifierFlags.Readonly) &&
    !ts.findAncestor(node, ts.isConstructorDeclaration)
  );
}

export function readMember(run: Run, member: Member): Value {
  const { memory } = run;
  const { node, object, name, key } = member;
  const atNode = node && !run.frame.condition ? run.describe(node) : undefined;
  run.mayThrow();
  if (isAccessor(run, member)) {
    run.expose(object);
    run.runUnknownCode();
    const declared = atNode ?? ((): Declared | undefined => object.declared?.().property(name ?? ''));
    const knowledge = (): Knowledge => knowledgeOfDeclared(declared() ?? UNDECLARED);
    return sharedValue(memory, run.state, pathOf(object, name ?? ''), run.values.newId(), knowledge, {
      declared: () => declared() ?? UNDECLARED,
    });
  }
  if (name !== undefined) return readProperty(memory, run.state, object, name, atNode, isFixed(run, member));
  // The result may be any of the objects within, which therefore no longer have one known owner.
  run.state = memory.exposeContents(run.state, resolve(object, run.state));
  return readElement(
    memory,
    run.state,
    object,
    key ?? run.values.unknown(),
    atNode ?? (() => object.declared?.().element()),
  );
}

/** `value` is undefined for a `delete`. */
export function writeMember(run: Run, member: Member, value: Value | undefined): void {
  const { memory } = run;
  const { object, name, key } = member;
  run.mayThrow();
  if (isAccessor(run, member) || name === '__proto__') {
    if (name !== undefined) memory.writtenPaths.add(pathOf(object, name));
    run.expose(object, value);
    return run.runUnknownCode();
  }
  if (name !== undefined && value) {
    run.state = writeProperty(memory, run.state, object, name, value);
    return;
  }
  const isNumeric = key && isSubset(run.valuesOf(key), ofKinds('number'));
  run.expose(value);
  run.state = scramble(
    memory,
    run.state,
    object,
    name === undefined ? (isNumeric ? [ANY_ELEMENT, 'length'] : undefined) : [name],
  );
}

/** `Limits.Top`, `Math.PI`: a constant that is reached through a class, an enum or a namespace. */
export function staticConstant(run: Run, node: Access): Value | undefined {
  let root = unwrap(node.expression);
  while (ts.isPropertyAccessExpression(root)) root = root.expression;
  if (!ts.isIdentifier(root) || run.frame.condition?.bound.has(root)) return undefined;
  const { constants, sealedConstants } = run.surroundings.project;
  const isStatic =
    run.tagScope !== undefined ||
    ['Math', 'Number'].includes(root.text) ||
    !((symbolOf(run.checker, root)?.flags ?? 0) & ts.SymbolFlags.Variable);
  const constant = isStatic ? (run.tagScope ? constants : sealedConstants).evaluate(node, run.tagScope) : undefined;
  if (!constant) return undefined;
  const declaration = run.tagScope ? undefined : symbolOf(run.checker, node)?.valueDeclaration;
  return run.values.constant(constant, {
    kind: 'constant',
    node: declaration && !declaration.getSourceFile().isDeclarationFile ? declaration : node,
  });
}
