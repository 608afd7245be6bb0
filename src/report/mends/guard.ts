/** Suggests a test before the statement, which throws a RangeError at a bad value. */
import ts from 'typescript';
import type { Contract } from '../../contracts/contract.js';
import { quote, shorten } from '../../contracts/wording.js';
import type { Project } from '../../program/project.js';
import { isCall, keyOf, lastName, withWrappers } from '../../program/syntax.js';
import { isOpenType, membersOfType, valuesOfType } from '../../program/types.js';
import { exceptKinds, join, kindsOf, NOTHING, ofKinds, type Kind, type ValueSet } from '../../values/index.js';
import { allOf, isOfType, testsOf, type Tested } from './conditions.js';
import { anchorOf, isStablePath } from './evaluation-order.js';
import { quoteOf } from './layout.js';
import { stringLiteral } from './literals.js';
import { expectedTypes, hasFallback, substitute } from './rewrite.js';
import { freshName, isGlobalAt, speller } from './scope.js';
import { addBefore } from './statements.js';
import { contractsAtRisk, type Offender, type Suggestion } from './suggestion.js';

/** The lines of a statement that throws when `condition` is true, for `addBefore`. */
export function throwIf(project: Project, condition: string, message: string, place: ts.Node): string[] {
  const error = isGlobalAt(project, 'RangeError', place) ? 'RangeError' : 'globalThis.RangeError';
  const text = stringLiteral(message, quoteOf(place.getSourceFile()));
  return [`if (${condition}) {`, `\tthrow new ${error}(${text});`, '}'];
}

/** The kinds of value that may rightly arrive. Of a value of type `any`, only its destination tells. */
function kindsAt({ context, expression, values }: Offender, type: ts.Type): Kind[] {
  const valuesOf = (types: readonly ts.Type[]): ValueSet =>
    types.map((each) => valuesOfType(context.checker, each).values).reduce(join, NOTHING);
  if (isOpenType(type)) {
    const missing = hasFallback(expression) ? ofKinds('null', 'undefined') : NOTHING;
    return kindsOf(join(valuesOf(expectedTypes(context, expression) ?? [type]), missing));
  }
  // The analysis allows for an index that is out of bounds, which a guard need not let through.
  const found = ts.isElementAccessExpression(expression) ? exceptKinds(values, 'undefined') : values;
  return kindsOf([valuesOf([type]), found, hasFallback(expression) ? ofKinds('undefined') : NOTHING].reduce(join));
}

function testedAs({ context, expression, contracts }: Offender, text: string, type: ts.Type): Tested {
  const members = membersOfType(type);
  const spell = speller(context, contracts, expression);
  const isOfEnum = members.some(({ flags }) => flags & ts.TypeFlags.EnumLike);
  return {
    text,
    spell,
    spellMember: isOfEnum ? spell : speller(context, [], expression),
    isOfLiteralType: members.some((member) => member.isLiteral() || member.flags & ts.TypeFlags.BooleanLiteral),
  };
}

/** The condition under which the value, written as `text`, breaks a contract. */
function breachOf(offender: Offender, text: string): string | undefined {
  const { context, expression } = offender;
  const type = context.checker.getTypeAtLocation(expression);
  const kinds = kindsAt(offender, type);
  const contractsOn = (kind: Kind): Contract[] => contractsAtRisk(offender).filter((each) => each.kinds.includes(kind));
  const [kind, another] = kinds.filter((each) => contractsOn(each).length > 0);
  if (!kind || another) return undefined;

  const tested = testedAs(offender, text, type);
  const perContract = contractsOn(kind).map((contract) => testsOf(tested, contract, kind) ?? []);
  const tests = [...new Map(perContract.flat().map((test) => [test.holds, test])).values()];
  const lacksNumber =
    tests.some(({ holds }) => holds.includes('Number.is')) && !isGlobalAt(context, 'Number', expression);
  if (lacksNumber || perContract.some(({ length }) => length === 0)) return undefined;

  // The kinds of value that no contract speaks of have to pass.
  const others = kinds.filter((other) => other !== kind);
  const isOnlyMissing = others.every((other) => other === 'null' || other === 'undefined');
  const isPresent = others.map((other) => `${text} !== ${other}`);
  if (isOnlyMissing && !isOpenType(type)) return [...isPresent, allOf(tests).fails].join(' && ');
  if (kind === 'array') return undefined;
  const isOfKind = isOfType(text, stringLiteral(kind, quoteOf(expression.getSourceFile())));
  return (
    isOnlyMissing ? [...isPresent, allOf([isOfKind, ...tests]).fails] : [isOfKind.holds, allOf(tests).fails]
  ).join(' && ');
}

/** Whether an expression would lose its type in a variable of its own. */
function dependsOnPlace({ checker }: Project, expression: ts.Expression): boolean {
  const isInferred = (node: ts.Node): boolean =>
    isCall(node) &&
    !node.typeArguments &&
    checker.getResolvedSignature(node)?.declaration?.typeParameters !== undefined;
  return ts.isArrayLiteralExpression(expression) || isInferred(expression);
}

/** What the value is called where it goes. */
function nameOfDestination({ checker }: Project, expression: ts.Expression): string | undefined {
  const outer = withWrappers(hasFallback(expression) ? expression.parent : expression);
  const { parent } = outer;
  if (ts.isPropertyAssignment(parent)) return keyOf(parent.name);
  if (ts.isJsxAttribute(parent.parent)) return keyOf(parent.parent.name);
  if (ts.isBinaryExpression(parent)) return lastName(parent.left);
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return 'result';
  if (!isCall(parent)) return undefined;
  const position = parent.arguments?.findIndex((argument) => argument === outer);
  return checker.getResolvedSignature(parent)?.parameters[position ?? -1]?.name;
}

export function suggestGuard(offender: Offender): Suggestion<'throwIfBad'>[] {
  const { context, expression } = offender;
  const anchor = anchorOf(context, expression);
  const isStable = isStablePath(context, expression);
  if (!anchor || (!isStable && dependsOnPlace(context, expression))) return [];
  // A value that cannot be read twice goes into a variable.
  const text = isStable
    ? expression.getText()
    : freshName(context, [nameOfDestination(context, expression) ?? ''], expression);
  const breach = breachOf(offender, text);
  if (breach === undefined) return [];
  const message = `${text} must ${contractsAtRisk(offender)
    .map(({ expectation }) => expectation)
    .join(' and ')}`;
  const declaration = isStable ? [] : [`const ${text} = ${expression.getText()};`];
  const edits = addBefore(anchor, [...declaration, ...throwIf(context, breach, message, expression)]);
  if (!edits) return [];
  return [
    {
      kind: 'throwIfBad',
      data: { subject: quote(shorten(expression.getText())) },
      edits: isStable ? edits : [...edits, substitute(expression, text)],
    },
  ];
}
