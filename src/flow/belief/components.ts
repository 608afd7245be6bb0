/** The state of a React component: when its first value is seen, and what keeps a handler from a bad one. */
import ts from 'typescript';
import { frameworkCallAt } from '../../program/frameworks.js';
import { COMPARISONS, LOGICAL } from '../../program/operators.js';
import { referencesTo } from '../../program/references.js';
import { declarationOf } from '../../program/symbols.js';
import { unitOf, withWrappers, type Unit } from '../../program/syntax.js';
import { constantOf } from '../../values/index.js';
import type { State, Value } from '../domain.js';
import { testsBefore } from '../paths.js';
import type { Surroundings } from '../run.js';

const MOST_TESTS = 64;
const DEEPEST = 8;

/** Whether a unit runs in the first render of the component that calls `hook`. A handler runs on later states. */
function isOfFirstRender(checker: ts.TypeChecker, closure: Unit | undefined, hook: ts.Node): boolean {
  for (let unit = closure; unit && unit !== unitOf(hook); unit = unitOf(unit)) {
    const name = frameworkCallAt(checker, unit.parent);
    if (name !== 'useMemo' && name !== 'useEffect' && name !== 'useLayoutEffect') return false;
  }
  return true;
}

function hangsOnlyOn(value: Value | undefined, hook: ts.Node, depth = 0): boolean {
  if (!value || depth > DEEPEST) return false;
  const { definition } = value;
  if (definition.kind === 'computed') return definition.operands.every((each) => hangsOnlyOn(each, hook, depth + 1));
  const { values, witnesses } = value.atBirth();
  return (
    constantOf(values) !== undefined ||
    witnesses.some(({ cause }) => cause.kind === 'first state' && cause.node === hook)
  );
}

/** The states of a component move together, so a test of anything else, as in `if (loading) return`, may keep it out. */
export function seesFirstState({ project, closure }: Surroundings, state: State, hook: ts.Node): boolean {
  return (
    isOfFirstRender(project.checker, closure, hook) &&
    testsBefore(state, MOST_TESTS).every(({ value }) => hangsOnlyOn(value, hook))
  );
}

function isInTest(mention: ts.Node): boolean {
  const { parent } = withWrappers(mention);
  if (ts.isBinaryExpression(parent))
    return (COMPARISONS[parent.operatorToken.kind] ?? LOGICAL[parent.operatorToken.kind]) !== undefined;
  return (
    ts.isPrefixUnaryExpression(parent) ||
    ts.isIfStatement(parent) ||
    ts.isConditionalExpression(parent) ||
    ts.isSwitchStatement(parent)
  );
}

/** For `old` in `setStep((old) => old - 1)`: a test of `step`, anywhere in its component. It may be what turns the button off. */
export function testOfUpdatedState(checker: ts.TypeChecker, parameter: ts.ParameterDeclaration): ts.Node | undefined {
  const { parent: call } = parameter.parent;
  const setter =
    ts.isCallExpression(call) && ts.isIdentifier(call.expression) ? declarationOf(checker, call.expression) : undefined;
  const pair =
    setter && ts.isBindingElement(setter) && ts.isArrayBindingPattern(setter.parent) ? setter.parent : undefined;
  const [state] = pair?.elements ?? [];
  const maker = pair?.parent.initializer;
  if (!maker || !state || !ts.isBindingElement(state) || frameworkCallAt(checker, maker) !== 'useState')
    return undefined;
  return referencesTo(checker, state, isInTest)[0]?.parent;
}

/** `<button disabled={step === 0} onClick={...}>`: the handler may not get to run. */
export function mayBeTurnedOff({ parent: attribute }: ts.JsxExpression): boolean {
  const turnsOff = ({ name }: ts.JsxAttributeLike): boolean => /disabled|hidden/i.test(name?.getText() ?? '');
  return ts.isJsxAttribute(attribute) && attribute.parent.properties.some(turnsOff);
}
