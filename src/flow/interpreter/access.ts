import ts from 'typescript';
import { UNDECLARED, withListed, type Declared } from '../../declared/declared.js';
import { accessorNames, mayBeCounted } from '../../program/accessors.js';
import { LIMITS } from '../../program/limits.js';
import { memoize, once } from '../../program/memo.js';
import { membersNamed } from '../../program/outline.js';
import { hasPrivateTwin, isFinalMember } from '../../program/replacements.js';
import { symbolOf } from '../../program/symbols.js';
import { hasModifier, unwrap, type Access } from '../../program/syntax.js';
import { isSubset, Numbers, ofKinds, Strings } from '../../values/index.js';
import { asBelievedState } from '../belief/index.js';
import { asBelievedGetter } from '../belief/unread.js';
import type { Knowledge, Value } from '../domain.js';
import { keyOfValue, readElement } from '../memory/elements.js';
import { ANY_ELEMENT, OWNED } from '../memory/memory.js';
import { scramble, writeProperty } from '../memory/objects.js';
import { readForCondition, readProperty } from '../memory/properties.js';
import { isAfterChange, pathOf, sharedValue } from '../memory/shared.js';
import { isOnly, isSurely, resolve } from '../reasoning/knowledge-at.js';
import { holding, knowledgeOfDeclared } from '../reasoning/witnesses.js';
import type { Run } from '../run.js';
import { knownCount } from '../standard/counts.js';
import { characterAt, isInBounds } from '../standard/strings.js';

/** `object.name` or `object[key]`, with its parts evaluated. */
export interface Member {
  readonly node: Access | undefined;
  readonly object: Value;
  readonly name: string | undefined;
  readonly key: Value | undefined;
}

export function memberOf(run: Run, node: Access, object: Value): Member {
  if (ts.isPropertyAccessExpression(node)) return { node, object, name: node.name.text, key: undefined };
  const key = run.evaluate(node.argumentExpression);
  return { node, object, key, name: keyOfValue(key, run.state) };
}

function declarationsOf(run: Run, { node, name }: Member): readonly ts.Declaration[] | undefined {
  if (!node || run.tagScope || name === undefined) return undefined;
  return symbolOf(run.checker, node)?.declarations;
}

/** Whether reading or writing the member runs code. One that is declared as plain data is taken to be so. */
function isAccessor(run: Run, member: Member): boolean {
  const { definition } = resolve(member.object, run.state);
  // Memory knows a property by its name alone.
  if (
    member.name?.startsWith('#') &&
    declarationsOf(run, member)?.some((each) => hasPrivateTwin(run.surroundings.project, each))
  )
    return true;
  if (definition.kind === 'allocation') return definition.hasAccessors;
  const names = accessorNames(run.surroundings.project.program);
  if (member.name === undefined) {
    const keys =
      member.key && definition.kind === 'opaque'
        ? Strings.members(run.valuesOf(member.key).strings, LIMITS.elements)
        : undefined;
    return keys?.some((key) => names.has(key)) ?? false;
  }
  if (!names.has(member.name)) return false;
  if (
    definition.kind === 'constant' ||
    (member.name === 'length' && isSubset(run.valuesOf(member.object), ofKinds('array', 'string', 'undefined', 'null')))
  )
    return false;
  if (run.frame.condition) return false;
  return (
    mayBeCounted(run.surroundings.project.program, member.name) ||
    (declarationsOf(run, member)?.some(ts.isAccessor) ?? true)
  );
}

function isReadonlyField(node: ts.Node | undefined): boolean {
  return (
    node !== undefined &&
    (ts.isPropertyDeclaration(node) || ts.isParameter(node)) &&
    hasModifier(node, ts.ModifierFlags.Readonly)
  );
}

const hasReadonlyField = memoize((members: readonly ts.Node[]) => members.some(isReadonlyField));

/** A class's `readonly` field has its last value once the constructor is done. */
function isFixed(run: Run, member: Member): boolean {
  const { node, name } = member;
  if (!node || name === undefined || !hasReadonlyField(membersNamed(run.surroundings.project.program, name)))
    return false;
  const [declaration, another] = declarationsOf(run, member) ?? [];
  return !another && isReadonlyField(declaration) && !ts.findAncestor(node, ts.isConstructorDeclaration);
}

/** Any object of the right shape can pass for an instance, so a public field is known only on `this`. */
export function contentsOfField(
  run: Run,
  owner: ts.Expression | undefined,
  field: ts.Symbol | undefined,
): Knowledge | undefined {
  const [declaration, another] = field?.declarations ?? [];
  if (!declaration || another || !(ts.isPropertyDeclaration(declaration) || ts.isParameter(declaration)))
    return undefined;
  const isOfInstance = owner?.kind === ts.SyntaxKind.ThisKeyword || isFinalMember(declaration);
  return isOfInstance ? run.surroundings.summaries.contentsOf(declaration) : undefined;
}

/** `text[0]` and `map.size`, of which more is known than their types say. */
function standardMember(run: Run, { node, object, name, key }: Member): Value | undefined {
  if (!node || run.tagScope) return undefined;
  if (
    key &&
    isSurely(object, run.state, 'string') &&
    isInBounds(run, object, key) &&
    Numbers.isIntegral(run.valuesOf(key).numbers)
  )
    return characterAt(run, object, key);
  if (name === undefined || (name === 'length' && isOnly(object, run.state, 'array', 'string'))) return undefined;
  const count = knownCount(run.surroundings.project.program, name, () => symbolOf(run.checker, node));
  return count && { ...readProperty(run.memory, run.state, object, name, run.describe(node)), promised: () => count };
}

/**
 * The checker's narrowing picks the right member of a union, but it survives a call that changes the place. Where the
 * analysis has forgotten what was there, the declared type counts.
 */
function describeMember(run: Run, node: Access, { object, name }: Member): () => Declared {
  const atNode = run.describe(node);
  const isStale = isAfterChange(run.memory, object) && !run.memory.hasTestedProperty(run.state, object);
  return once(() => {
    const narrow = atNode();
    // The checker also narrows an access itself, if no property is declared for it.
    const isNarrowed = isStale || (narrow.isLoose && narrow.type.listed.length > 0);
    const whole = isNarrowed ? object.declared?.() : undefined;
    const wide = name === undefined ? whole?.element() : whole?.property(name);
    const declared = wide
      ? withListed(wide, isSubset(wide.type.values, narrow.type.values) ? narrow.type.listed : [])
      : narrow;
    return holding(declared, contentsOfField(run, node.expression, symbolOf(run.checker, node)));
  });
}

export function readMember(run: Run, member: Member): Value {
  const { memory } = run;
  const { node, object, name, key } = member;
  const atNode = node && !run.frame.condition ? describeMember(run, node, member) : undefined;
  run.mayThrow();
  if (isAccessor(run, member)) {
    run.expose(object);
    run.runUnknownCode();
    const declared = atNode ?? ((): Declared | undefined => object.declared?.().property(name ?? ''));
    const knowledge = (): Knowledge => {
      const known = knowledgeOfDeclared(declared() ?? UNDECLARED);
      return node && atNode ? asBelievedGetter(node, known) : known;
    };
    const [path, { epoch, versions }] = [pathOf(object, name ?? ''), run.state];
    const value = sharedValue(memory, run.state, path, run.values.newId(), knowledge, {
      declared: () => declared() ?? UNDECLARED,
      definition: { kind: 'opaque', inputs: [object] },
    });
    memory.getterResults.set(`${path}@${String(epoch)}`, { owner: object.id, value, versions });
    return value;
  }
  const builtIn = standardMember(run, member);
  if (builtIn) return builtIn;
  if (name !== undefined && run.frame.condition) return readForCondition(memory, run.state, object, name);
  if (name !== undefined) {
    const value = readProperty(memory, run.state, object, name, atNode, isFixed(run, member));
    // A test of `text[0]` is one of the text.
    if (key && isSurely(object, run.state, 'string') && value.definition.kind === 'opaque')
      return { ...value, definition: { kind: 'opaque', inputs: [object] } };
    return node && atNode ? asBelievedState(run, node, value) : value;
  }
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
  // Nothing can have frozen an object that no other code has had. An array refuses a bad length.
  if (name === undefined || name === 'length' || !memory.hasMark(run.state, object, OWNED)) run.mayThrow();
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
