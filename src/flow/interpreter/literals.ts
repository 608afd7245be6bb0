import ts from 'typescript';
import { keyOf, valueOfMember } from '../../program/syntax.js';
import { ofKinds } from '../../values/index.js';
import type { Value } from '../domain.js';
import { elementsOf, keyOfValue } from '../memory/elements.js';
import { ARRAY_LENGTHS } from '../memory/lengths.js';
import { allocate, allocateArray } from '../memory/objects.js';
import { propertiesOf, readProperty } from '../memory/properties.js';
import { binaryOperation } from '../reasoning/arithmetic.js';
import { isOnly, resolve } from '../reasoning/knowledge-at.js';
import type { Run } from '../run.js';

/** The values of an argument list or an array literal. */
export interface Items {
  /** Those whose position is certain. */
  readonly leading: readonly Value[];
  readonly isComplete: boolean;
  readonly all: readonly Value[];
  readonly count: () => Value;
}

/** Runs an iterator to its end. Only an array's or a string's is known to do nothing else. */
function spread(run: Run, source: Value): { elements: Value[] | undefined; count: Value } {
  const isArray = isOnly(source, run.state, 'array');
  const elements = isArray ? elementsOf(run.memory, run.state, source) : undefined;
  if (!elements) run.state = run.memory.exposeContents(run.state, resolve(source, run.state));
  if (!isOnly(source, run.state, 'array', 'string') && source.definition.kind !== 'constant') {
    run.expose(source);
    run.runUnknownCode();
  }
  return {
    elements,
    count: isArray ? readProperty(run.memory, run.state, source, 'length') : run.values.within(ARRAY_LENGTHS),
  };
}

export function evaluateItems(
  run: Run,
  nodes: readonly ts.Expression[],
  whole: ts.Node,
  evaluateItem = (node: ts.Expression): Value => run.evaluate(node),
): Items {
  const all: Value[] = [];
  const unknownCounts: Value[] = [];
  let certain = 0;
  for (const node of nodes) {
    if (ts.isSpreadElement(node)) {
      const { elements, count } = spread(run, run.evaluate(node.expression));
      if (elements) for (const element of elements) all.push(element);
      else unknownCounts.push(count);
    } else {
      all.push(evaluateItem(node));
    }
    if (unknownCounts.length === 0) certain = all.length;
  }
  const { state, values } = run;
  const count = (): Value =>
    unknownCounts.reduce(
      (sum, more) => values.computed(binaryOperation('+'), [sum, more], state),
      values.primitive(all.length, { kind: 'constant', node: whole }),
    );
  return { leading: all.slice(0, certain), isComplete: unknownCounts.length === 0, all, count };
}

export function makeArray(run: Run, items: Items): Value {
  const array = run.values.allocation('array');
  if (!items.isComplete) for (const item of items.all) run.expose(item);
  run.state = allocateArray(run.memory, run.state, array, items.isComplete ? items.all : undefined, items.count());
  return array;
}

export function arrayOf(run: Run, elements: readonly Value[]): Value {
  const count = (): Value => run.values.primitive(elements.length, undefined);
  return makeArray(run, { leading: elements, all: elements, isComplete: true, count });
}

export function evaluateArray(run: Run, node: ts.ArrayLiteralExpression): Value {
  const items = evaluateItems(run, node.elements, node);
  const array = makeArray(run, items);
  return items.isComplete ? array : { ...array, declared: run.describe(node) };
}

function keyOfProperty(run: Run, name: ts.PropertyName | ts.JsxAttributeName): string | undefined {
  return ts.isComputedPropertyName(name) ? keyOfValue(run.evaluate(name.expression), run.state) : keyOf(name);
}

function evaluateMember(run: Run, member: ts.ObjectLiteralElementLike | ts.JsxAttribute): Value {
  const written = valueOfMember(member);
  if (written) return run.evaluate(written);
  if (ts.isJsxAttribute(member)) {
    const { initializer } = member;
    if (!initializer) return run.values.primitive(true, { kind: 'constant', node: member });
    return ts.isStringLiteral(initializer) ? run.values.within(ofKinds('string')) : run.evaluate(initializer);
  }
  const method = run.values.allocation('function');
  run.record(member, method);
  return method;
}

export function evaluateObject(run: Run, node: ts.ObjectLiteralExpression | ts.JsxAttributes): Value {
  const properties = new Map<string, Value>();
  const shape = { isClosed: true };
  const overwriteAny = (): void => {
    for (const value of properties.values()) run.expose(value);
    properties.clear();
    shape.isClosed = false;
  };
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property) || ts.isJsxSpreadAttribute(property)) {
      const source = run.evaluate(property.expression);
      const isMissing = isOnly(source, run.state, 'boolean');
      const known = isMissing ? [] : propertiesOf(run.memory, run.state, source);
      for (const [name, value] of known ?? []) properties.set(name, value);
      if (known) continue;
      run.expose(source);
      overwriteAny();
      if (source.definition.kind === 'allocation' && source.definition.hasAccessors) run.runUnknownCode();
      continue;
    }
    const name = keyOfProperty(run, property.name);
    const value = evaluateMember(run, property);
    if (name === undefined || name === '__proto__') {
      run.expose(value);
      overwriteAny();
    } else {
      properties.set(name, value);
    }
  }
  if (ts.isJsxOpeningElement(node.parent)) properties.set('children', run.values.unknown());
  const hasAccessors = ts.isObjectLiteralExpression(node) && node.properties.some(ts.isAccessor);
  if (hasAccessors) overwriteAny();
  const made = run.values.allocation('object', hasAccessors);
  const object = shape.isClosed ? made : { ...made, declared: run.describe(node) };
  run.state = allocate(run.memory, run.state, object, properties, shape.isClosed);
  // A method of its own can change it behind a plain conversion, such as a template.
  if (hasAccessors || properties.has('toString') || properties.has('valueOf')) run.expose(object);
  return object;
}
