/** Suggests a test before the statement, which throws a RangeError at a bad value. */
import ts from 'typescript';
import { quote, shorten } from '../contracts/wording.js';
import type { Project } from '../program/project.js';
import { isCall, keyOf, lastName } from '../program/syntax.js';
import { isOpenType, membersOfType, valuesOfType } from '../program/types.js';
import { ANYTHING, join, kindsOf, NOTHING, type Kind } from '../values/index.js';
import { allOf, isOfType, testsOf } from './conditions.js';
import { anchorOf, isStablePath } from './evaluation-order.js';
import { quoteOf } from './layout.js';
import { stringLiteral } from './literals.js';
import { expectedTypes, substitute } from './rewrite.js';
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
  const valuesOf = (each: ts.Type): typeof values => valuesOfType(context.checker, each).values;
  if (isOpenType(type))
    return kindsOf(expectedTypes(context, expression)?.map(valuesOf).reduce(join, NOTHING) ?? ANYTHING);
  // The analysis allows for an index that is out of bounds, which a guard need not let through.
  return kindsOf(ts.isElementAccessExpression(expression) ? valuesOf(type) : join(values, valuesOf(type)));
}

/** The test that leaves alone the kinds of value that the contracts do not speak of. */
function exemption(text: string, others: readonly Kind[], quotedKind: string | undefined): string[] | undefined {
  if (others.every((kind) => kind === 'null' || kind === 'undefined'))
    return others.map((kind) => `${text} !== ${kind}`);
  return quotedKind ? [isOfType(text, quotedKind).holds] : undefined;
}

/** The condition under which the value, written as `text`, breaks a contract. */
function breachOf(offender: Offender, text: string): string | undefined {
  const { context, expression } = offender;
  const contracts = contractsAtRisk(offender);
  const type = context.checker.getTypeAtLocation(expression);
  const kinds = kindsAt(offender, type);
  const spokenOf = kinds.filter((kind) => contracts.some((contract) => contract.kinds.includes(kind)));
  const [kind, another] = spokenOf;
  if (!kind || (another && !contracts.every(({ lengths }) => lengths))) return undefined;

  const isOfLiteralType = membersOfType(type).some((member) => member.isLiteral());
  const tested = { text, spell: speller(context, contracts, expression), isOfLiteralType };
  const each = contracts
    .filter(({ kinds: own }) => own.includes(kind))
    .map((contract) => testsOf(tested, contract, kind));
  const quotedKind = another || kind === 'array' ? undefined : stringLiteral(kind, quoteOf(expression.getSourceFile()));
  const exempt = exemption(
    text,
    kinds.filter((other) => !spokenOf.includes(other)),
    quotedKind,
  );
  if (!exempt || !each.every((tests) => tests?.length)) return undefined;

  const tests = each.flatMap((own) => own ?? []);
  if (isOpenType(type)) {
    if (!quotedKind || exempt.includes(isOfType(text, quotedKind).holds)) return undefined;
    tests.unshift(isOfType(text, quotedKind));
  }
  const unique = [...new Map(tests.map((test) => [test.holds, test])).values()];
  if (unique.some(({ holds }) => holds.includes('Number.is')) && !isGlobalAt(context, 'Number', expression))
    return undefined;
  return [...exempt, allOf(unique).fails].join(' && ');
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
  const { parent } = expression;
  if (ts.isPropertyAssignment(parent)) return keyOf(parent.name);
  if (ts.isJsxAttribute(parent.parent)) return keyOf(parent.parent.name);
  if (ts.isBinaryExpression(parent)) return lastName(parent.left);
  if (!isCall(parent)) return 'result';
  return checker.getResolvedSignature(parent)?.parameters[parent.arguments?.indexOf(expression) ?? -1]?.name;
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
