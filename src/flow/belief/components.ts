/** What may keep a handler of a React component from a bad value. */
import ts from 'typescript';
import { frameworkCallAt } from '../../program/frameworks.js';
import { COMPARISONS, LOGICAL } from '../../program/operators.js';
import { referencesTo } from '../../program/references.js';
import { declarationOf } from '../../program/symbols.js';
import { withWrappers } from '../../program/syntax.js';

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
