import ts from 'typescript';
import { once } from '../program/memo.js';
import { ARITHMETIC, LOGICAL } from '../program/operators.js';
import { isAccess, keyOf, unwrap } from '../program/syntax.js';
import { isSubset, ofKinds } from '../values/index.js';
import { memberOf, readMember, writeMember } from './access.js';
import { branchOn } from './conditions.js';
import type { Declared } from './declared.js';
import { applyBinary, evaluate, shortCircuit } from './expressions.js';
import { resolve } from './know.js';
import type { Knowledge } from './knowledge.js';
import { bindVariable, readName, variableDeclaredBy, variableNamed, writeVariable } from './names.js';
import { isOnly, keyOfValue } from './objects.js';
import { IS_UNDEFINED, unaryOperation } from './operations.js';
import type { Run } from './run.js';
import type { Value } from './value.js';
import type { VariableDeclaration } from './variables.js';

/** The left side of an assignment, with its parts evaluated. */
interface Place {
  read(): Value;
  write(value: Value): void;
}

function placeOf(run: Run, target: ts.Expression): Place {
  const node = unwrap(target);
  if (isAccess(node)) {
    const member = memberOf(run, node, evaluate(run, node.expression));
    return {
      read: () => readMember(run, member),
      write(value) {
        run.record(node, value);
        writeMember(run, member, value);
      },
    };
  }
  const variable = ts.isIdentifier(node) ? variableNamed(run, node) : undefined;
  return {
    read: () => (ts.isIdentifier(node) ? readName(run, node) : run.values.unknown()),
    write(value) {
      run.record(node, value);
      if (variable) writeVariable(run, variable, value);
      else if (ts.isIdentifier(node)) run.expose(value);
      else destructure(run, node, value);
    },
  };
}

export function assignTo(run: Run, target: ts.Expression, value: Value): void {
  placeOf(run, target).write(value);
}

export function evaluateAssignment(run: Run, node: ts.BinaryExpression): Value {
  const place = placeOf(run, node.left);
  const [arithmetic, logical] = [ARITHMETIC[node.operatorToken.kind], LOGICAL[node.operatorToken.kind]];
  const assign = (): Value => {
    const value = arithmetic
      ? applyBinary(run, arithmetic, place.read(), evaluate(run, node.right))
      : evaluate(run, node.right);
    place.write(value);
    return value;
  };
  return logical ? shortCircuit(run, logical, place.read(), node, assign) : assign();
}

export function evaluateUpdate(run: Run, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): Value {
  const place = placeOf(run, node.operand);
  const before = place.read();
  const after = run.compute(unaryOperation(node.operator === ts.SyntaxKind.PlusPlusToken ? '++' : '--'), before);
  place.write(after);
  if (ts.isPrefixUnaryExpression(node) || ts.isExpressionStatement(node.parent)) return after;
  return isSubset(run.valuesOf(before), ofKinds('number', 'bigint'))
    ? before
    : run.compute(unaryOperation('numeric'), before);
}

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

function destructure(run: Run, pattern: ts.Expression, source: Value): void {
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
