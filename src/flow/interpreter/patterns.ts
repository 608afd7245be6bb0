/** Destructuring, defaults and declarations. */
import ts from 'typescript';
import type { Declared } from '../../declared/declared.js';
import { once } from '../../program/memo.js';
import { propertyOf } from '../../program/symbols.js';
import { hasModifier, keyOf, keyOfElement, valueOf } from '../../program/syntax.js';
import { isHoisted, type VariableDeclaration } from '../../program/variables.js';
import type { Knowledge, Value } from '../domain.js';
import { elementsOf, keyOfValue } from '../memory/elements.js';
import { allocate } from '../memory/objects.js';
import { propertiesOf } from '../memory/properties.js';
import { isOnly, resolve } from '../reasoning/knowledge-at.js';
import { IS_UNDEFINED } from '../reasoning/predicates.js';
import { holding } from '../reasoning/witnesses.js';
import type { Run } from '../run.js';
import { knownCount } from '../standard/counts.js';
import { asTaken } from '../suspects/outside.js';
import { contentsOfField, readMember } from './access.js';
import { branchOn } from './conditions.js';
import { arrayOf } from './literals.js';
import { bindVariable, variableDeclaredBy, writeVariable } from './names.js';

function withDefault(run: Run, value: Value, initializer: ts.Expression | undefined): Value {
  if (!initializer) return value;
  const { whenTrue, whenFalse } = branchOn(run, run.compute(IS_UNDEFINED, value), initializer);
  const byDefault = run.from(whenTrue, () => {
    const given = run.evaluate(initializer);
    const cause = { kind: 'default', node: initializer } as const;
    const explained = (): Knowledge => {
      const known = given.atBirth();
      return { ...known, cause, witnesses: known.witnesses.map((witness) => ({ ...witness, cause })) };
    };
    return given.definition.kind === 'opaque' ? { ...given, atBirth: once(explained) } : given;
  });
  return run.resume([{ state: whenFalse, value }, byDefault]);
}

/** A rest element, or an element that an iterator gives. */
function unknownPart(run: Run, source: Value, isArray: boolean): Value {
  run.state = run.memory.exposeContents(run.state, resolve(source, run.state));
  if (isArray && !isOnly(source, run.state, 'array', 'string')) run.runUnknownCode();
  return run.values.unknown();
}

/** What is left of an array or an object, once the parts of these names are taken. */
function restOf(run: Run, source: Value, taken: readonly (string | undefined)[] | number): Value {
  const { memory, state } = run;
  if (typeof taken === 'number') {
    const elements = isOnly(source, state, 'array') ? elementsOf(memory, state, source) : undefined;
    return elements ? arrayOf(run, elements.slice(taken)) : unknownPart(run, source, true);
  }
  const properties =
    taken.includes(undefined) || !isOnly(source, state, 'object') ? undefined : propertiesOf(memory, state, source);
  if (!properties) return unknownPart(run, source, false);
  const rest = run.values.allocation('object');
  run.state = allocate(
    memory,
    state,
    rest,
    [...properties].filter(([name]) => !taken.includes(name)),
    true,
  );
  return rest;
}

function partOf(run: Run, source: Value, key: ts.PropertyName | number): Value {
  if (typeof key === 'number' && !isOnly(source, run.state, 'array')) return unknownPart(run, source, true);
  const computed = typeof key !== 'number' && ts.isComputedPropertyName(key) ? run.evaluate(key.expression) : undefined;
  const name = typeof key === 'number' ? String(key) : computed ? keyOfValue(computed, run.state) : keyOf(key);
  return readMember(run, { node: undefined, object: source, name, key: computed });
}

/** In `{ kind, radius }: Shape`, a test of `kind` tells which member of the union `radius` came from. */
function tiedTo(run: Run, part: Value, siblings: readonly Value[], pattern: ts.Node): Value {
  const { definition: own } = part;
  if (own.kind !== 'opaque') return part;
  const isTag = once(
    () => (part.declared?.().type.listed.length ?? 0) > 0 && run.checker.getTypeAtLocation(pattern).isUnion(),
  );
  const definition = {
    ...own,
    get inputs() {
      return [...(own.inputs ?? []), ...(isTag() ? siblings.filter(({ id }) => id !== part.id) : [])];
    },
  } as const;
  return { ...part, definition };
}

function declareParts(run: Run, pattern: ts.BindingPattern, source: Value): void {
  const isArray = ts.isArrayBindingPattern(pattern);
  const taken: (string | undefined)[] = [];
  const siblings: Value[] = [];
  pattern.elements.forEach((element, index) => {
    if (ts.isOmittedExpression(element)) return;
    const key = isArray
      ? undefined
      : (element.propertyName ?? (ts.isIdentifier(element.name) ? element.name : undefined));
    const part = element.dotDotDotToken
      ? restOf(run, source, isArray ? index : taken)
      : partOf(run, source, key ?? index);
    taken.push(keyOf(key));
    siblings.push(declare(run, element, tiedTo(run, asTaken(run, element, part), siblings, pattern)));
  });
}

export function destructure(
  run: Run,
  pattern: ts.Expression,
  source: Value,
  placeOf: (run: Run, target: ts.Expression) => { write(value: Value): void },
): void {
  const assignPart = (target: ts.Expression, read: () => Value, fallback?: ts.Expression): void => {
    const hasDefault = ts.isBinaryExpression(target) && target.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    const place = placeOf(run, hasDefault ? target.left : target);
    place.write(withDefault(run, read(), hasDefault ? target.right : fallback));
  };
  if (ts.isArrayLiteralExpression(pattern)) {
    pattern.elements.forEach((element, index) => {
      if (ts.isSpreadElement(element)) assignPart(element.expression, () => restOf(run, source, index));
      else if (!ts.isOmittedExpression(element)) assignPart(element, () => partOf(run, source, index));
    });
  }
  for (const property of ts.isObjectLiteralExpression(pattern) ? pattern.properties : []) {
    if (ts.isSpreadAssignment(property)) assignPart(property.expression, () => unknownPart(run, source, false));
    else if (ts.isPropertyAssignment(property))
      assignPart(property.initializer, () => partOf(run, source, property.name));
    else if (ts.isShorthandPropertyAssignment(property))
      assignPart(property.name, () => partOf(run, source, property.name), property.objectAssignmentInitializer);
  }
}

/** `const { size } = this`, or `= file`. The test that may guard it comes later, so it has no witnesses. */
function contentsOfPart(run: Run, element: ts.BindingElement): Knowledge | undefined {
  const [owner, key] = [valueOf(element.parent.parent), keyOfElement(element)];
  if (key === undefined || element.initializer || element.dotDotDotToken) return undefined;
  const memberOfType = (node: ts.Node): ts.Symbol | undefined =>
    propertyOf(run.checker, run.checker.getTypeAtLocation(node), key);
  if (owner?.kind !== ts.SyntaxKind.ThisKeyword)
    return knownCount(run.surroundings.project.program, key, () => memberOfType(element.parent));
  const contents = contentsOfField(run, owner, memberOfType(owner));
  return contents && { ...contents, witnesses: [] };
}

/** Gives a declaration its value, through any defaults and patterns. */
export function declare(run: Run, declaration: VariableDeclaration, given: Value): Value {
  const { name } = declaration;
  const value = ts.isVariableDeclaration(declaration) ? given : withDefault(run, given, declaration.initializer);
  const describe = (): Declared => run.surroundings.declarations.of(declaration);
  if (ts.isIdentifier(name)) {
    const variable = variableDeclaredBy(run, declaration);
    run.record(name, value);
    if (ts.isVariableDeclaration(declaration)) return writeVariable(run, variable, value);
    // A part of a pattern may have come from an object of which nothing was known.
    const typed = ts.isBindingElement(declaration)
      ? run.values.promised(value, () => holding(describe(), contentsOfPart(run, declaration)))
      : value;
    bindVariable(run, variable, typed);
    return typed;
  }
  const source =
    ts.isVariableDeclaration(declaration) && declaration.type ? run.values.promised(value, describe) : value;
  declareParts(run, name, source);
  return source;
}

export function declareAll(run: Run, list: ts.VariableDeclarationList): void {
  for (const declaration of list.declarations) {
    const { initializer } = declaration;
    const isAmbient = hasModifier(declaration, ts.ModifierFlags.Ambient);
    if (initializer) declare(run, declaration, run.evaluate(initializer));
    else if (isAmbient) declare(run, declaration, run.values.declared(run.describe(declaration)));
    else if (!isHoisted(declaration)) declare(run, declaration, run.values.undefined);
  }
}
