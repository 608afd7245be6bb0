/** Destructuring, defaults and declarations. */
import ts from 'typescript';
import { once } from '../../program/memo.js';
import { keyOf } from '../../program/syntax.js';
import type { Declared } from '../declared.js';
import type { Knowledge } from '../knowledge.js';
import { keyOfValue } from '../memory/elements.js';
import { isOnly, resolve } from '../reasoning/know.js';
import { IS_UNDEFINED } from '../reasoning/operations.js';
import type { Run } from '../run.js';
import type { Value } from '../value.js';
import type { VariableDeclaration } from '../variables.js';
import { readMember } from './access.js';
import { placeOf } from './assignments.js';
import { branchOn } from './conditions.js';
import { evaluate } from './expressions.js';
import { bindVariable, variableDeclaredBy, writeVariable } from './names.js';

function withDefault(run: Run, value: Value, initializer: ts.Expression | undefined): Value {
  if (!initializer) return value;
  const { whenTrue, whenFalse } = branchOn(run, run.compute(IS_UNDEFINED, value), initializer);
  const byDefault = run.from(whenTrue, () => {
    const given = evaluate(run, initializer);
    const cause = { kind: 'default', node: initializer } as const;
    const explained = (): Knowledge => {
      const known = given.atBirth();
      return { ...known, cause, witnesses: known.witnesses.map((witness) => ({ ...witness, cause })) };
    };
    return given.definition.kind === 'opaque' ? { ...given, atBirth: once(explained) } : given;
  });
  return run.resume([{ state: whenFalse, value }, byDefault]);
}

/** One part of a pattern. `key` is absent for a rest element. */
function partOf(run: Run, source: Value, key: ts.PropertyName | number | undefined, isArray: boolean): Value {
  const isOpaque = key === undefined || (isArray && !isOnly(source, run.state, 'array'));
  if (isOpaque) {
    run.state = run.memory.exposeContents(run.state, resolve(source, run.state));
    if (isArray && !isOnly(source, run.state, 'array', 'string')) run.runUnknownCode();
    return run.values.unknown();
  }
  const computed =
    typeof key !== 'number' && ts.isComputedPropertyName(key) ? evaluate(run, key.expression) : undefined;
  const name = typeof key === 'number' ? String(key) : computed ? keyOfValue(computed, run.state) : keyOf(key);
  return readMember(run, { node: undefined, object: source, name, key: computed });
}

export function destructure(run: Run, pattern: ts.Expression, source: Value): void {
  const assignPart = (target: ts.Expression, read: () => Value, fallback?: ts.Expression): void => {
    const hasDefault = ts.isBinaryExpression(target) && target.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    const place = placeOf(run, hasDefault ? target.left : target);
    place.write(withDefault(run, read(), hasDefault ? target.right : fallback));
  };
  if (ts.isArrayLiteralExpression(pattern)) {
    pattern.elements.forEach((element, index) => {
      if (ts.isSpreadElement(element)) assignPart(element.expression, () => partOf(run, source, undefined, true));
      else if (!ts.isOmittedExpression(element)) assignPart(element, () => partOf(run, source, index, true));
    });
  }
  for (const property of ts.isObjectLiteralExpression(pattern) ? pattern.properties : []) {
    if (ts.isSpreadAssignment(property)) assignPart(property.expression, () => partOf(run, source, undefined, false));
    else if (ts.isPropertyAssignment(property))
      assignPart(property.initializer, () => partOf(run, source, property.name, false));
    else if (ts.isShorthandPropertyAssignment(property))
      assignPart(property.name, () => partOf(run, source, property.name, false), property.objectAssignmentInitializer);
  }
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
    const typed = ts.isBindingElement(declaration) ? run.values.promised(value, describe) : value;
    bindVariable(run, variable, typed);
    return typed;
  }
  const source =
    ts.isVariableDeclaration(declaration) && declaration.type ? run.values.promised(value, describe) : value;
  const isArray = ts.isArrayBindingPattern(name);
  name.elements.forEach((element, index) => {
    if (ts.isOmittedExpression(element)) return;
    const key = isArray ? index : (element.propertyName ?? (ts.isIdentifier(element.name) ? element.name : undefined));
    declare(run, element, partOf(run, source, element.dotDotDotToken ? undefined : key, isArray));
  });
  return source;
}
