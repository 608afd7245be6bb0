/** Says where a value that is not proven came from. */
import ts from 'typescript';
import { listed, quote, shorten } from '../contracts/wording.js';
import { forgottenTestOf, testsOfValue, type Culprit } from '../flow/assessment/origins.js';
import type { Value } from '../flow/domain.js';
import { isIndex } from '../flow/memory/memory.js';
import { declarationOf, symbolOf } from '../program/symbols.js';
import { hasBody, isAccess, isCall, isConst, lastName, nameNodeOf, unwrap, withWrappers } from '../program/syntax.js';
import { placeOf, titleOf } from './places.js';

/** `Number()`, `rows.map()`, `await load()`, or the text of any other expression. */
export function nameOfAction(node: ts.Node): string {
  const inner = ts.isAwaitExpression(node) ? unwrap(node.expression) : node;
  if (!isCall(inner)) return quote(shorten(node.getText()));
  const callee = inner.expression.getText();
  const name = /^[\w$.#?]{1,40}$/.test(callee) ? callee : (lastName(inner.expression) ?? 'a call of a function');
  return `${inner === node ? '' : 'await '}${ts.isNewExpression(inner) ? 'new ' : ''}${name}()`;
}

function ofParameter(parameter: ts.ParameterDeclaration, site: ts.Node): string {
  const { parent: owner } = parameter;
  const { parent: call } = withWrappers(owner);
  if (isCall(call) && call.expression !== owner) return `the callback of ${nameOfAction(call)}`;
  const title = hasBody(owner) ? titleOf(owner) : 'a function';
  return title === 'a function' ? `the function ${placeOf(owner, site)}` : title;
}

/** What the declarations add: `, known only by @range at sizes.ts:3`. */
function limitsOf({ moment, value }: Culprit): string {
  const origins = new Set(value.declared?.().contracts.map(({ origin }) => origin.text));
  if (origins.size > 0) return `, known only by ${listed([...origins], 'and')}`;
  const { cause } = moment.knowledgeOf(value);
  return cause?.kind === 'write' || !value.declared ? '' : ', with no contract';
}

/** Where a value was named first, and what it is there. With no `text`, `kind` names it. */
interface Source {
  readonly text?: string;
  readonly kind: string;
}

function kindOfVariable(declaration: ts.Node, { path }: Value, limits: string, site: ts.Node): string | undefined {
  const whole = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  if (ts.isParameter(whole))
    return `${whole === declaration ? 'a parameter' : 'part of a parameter'} of ${ofParameter(whole, site)}${limits}`;
  if (!ts.isVariableDeclaration(whole)) return undefined;
  if (ts.isCatchClause(whole.parent)) return `what is caught ${placeOf(whole, site)}`;
  const { parent: statement } = whole.parent;
  const source =
    ts.isForOfStatement(statement) || ts.isForInStatement(statement)
      ? statement.expression
      : whole === declaration
        ? undefined
        : whole.initializer;
  if (source) return `taken from ${nameOfAction(source)} ${placeOf(source, site)}${limits}`;
  return `a variable declared ${placeOf(whole, site)}${isConst(whole) || path === undefined ? limits : ' that other code can change'}`;
}

/** `the length of 'text', a parameter of f()`, for a part that has no declaration of its own to point at. */
function partOfOwner(checker: ts.TypeChecker, { moment, value }: Culprit, site: ts.Node): string | undefined {
  const { definition } = value;
  const provenance = moment.memory.provenances.get(value.id);
  const isOfText = definition.kind === 'computed' && definition.operation.key === 'length';
  const owner = isOfText
    ? definition.operands[0]
    : provenance?.kind === 'property' || provenance?.kind === 'element'
      ? provenance.owner
      : undefined;
  const made = owner && moment.memory.trail.firstNodes.get(owner.id);
  const source: Source | undefined =
    owner &&
    (sourceOf(checker, { moment, value: owner }, site) ??
      (made && { kind: `${nameOfAction(made)} ${placeOf(made, site)}` }));
  if (!source) return undefined;
  const name = provenance?.kind === 'property' ? provenance.name : isOfText ? 'length' : undefined;
  const part =
    name === 'length'
      ? 'the length'
      : name === undefined || isIndex(name)
        ? 'an element'
        : `the property ${quote(name)}`;
  return `${part} of ${source.text ? `${source.text}, ` : ''}${source.kind}`;
}

function sourceOf(checker: ts.TypeChecker, culprit: Culprit, site: ts.Node): Source | undefined {
  const { definition, id } = culprit.value;
  const node = culprit.moment.memory.trail.firstNodes.get(id);
  const text = node && quote(shorten(node.getText()));
  const named = (kind: string | undefined): Source | undefined => (kind ? { text, kind } : undefined);
  const limits = limitsOf(culprit);
  if (definition.kind === 'varying')
    return named(
      `a variable that changes in ${definition.test ? `the loop ${placeOf(definition.test, site)}` : 'a loop'}`,
    );
  if (!node) return named(partOfOwner(checker, culprit, site));
  if (ts.isIdentifier(node)) {
    const declaration = nameNodeOf(node.parent) === node ? node.parent : declarationOf(checker, node);
    return named(declaration && kindOfVariable(declaration, culprit.value, limits, site));
  }
  if (!isAccess(node)) return undefined;
  const member = lastName(node) === 'length' ? undefined : symbolOf(checker, node)?.declarations?.[0];
  if (member)
    return named(`${ts.isAccessor(member) ? 'a getter' : 'a property'} declared ${placeOf(member, site)}${limits}`);
  const part = ts.isElementAccessExpression(node) ? 'an element' : `the property ${quote(node.name.text)}`;
  return named(partOfOwner(checker, culprit, site) ?? `${part} of ${nameOfAction(node.expression)}${limits}`);
}

/** Completes "it ...". `own` is the text by which the message has named the value. */
function cameFrom(checker: ts.TypeChecker, culprit: Culprit, own: string, site: ts.Node): string | undefined {
  const source = sourceOf(checker, culprit, site);
  if (source)
    return source.text === undefined || source.text === own
      ? `is ${source.kind}`
      : `comes from ${source.text}, ${source.kind}`;
  const node = culprit.moment.memory.trail.firstNodes.get(culprit.value.id);
  // The operands of arithmetic say more than to name it twice.
  if (
    !node ||
    (culprit.value.definition.kind === 'computed' && !isCall(node) && quote(shorten(node.getText())) === own)
  )
    return undefined;
  return `comes from ${nameOfAction(node)} ${placeOf(node, site)}${limitsOf(culprit)}`;
}

/** Completes "it ...", for a place that was tested and may have changed since. */
function afterForgottenTest(culprit: Culprit, site: ts.Node): string | undefined {
  const forgotten = forgottenTestOf(culprit);
  if (!forgotten) return undefined;
  const { test, change } = forgotten;
  const since = change
    ? `${nameOfAction(change)} ${placeOf(change, site)} may have changed it since`
    : 'may be another value by now';
  return `was tested ${placeOf(test, site)}, but ${since}`;
}

/** `it comes from Number() on line 4`. `own` is the quoted text by which the message has named the value. */
export function originOf(
  checker: ts.TypeChecker,
  culprit: Culprit,
  own: string,
  site: ts.Node,
  subject = 'it',
): string | undefined {
  const node = culprit.moment.memory.trail.firstNodes.get(culprit.value.id);
  const text = node && quote(shorten(node.getText()));
  const forgotten = afterForgottenTest(culprit, site);
  if (forgotten) return `${text && text !== own ? text : subject} ${forgotten}`;
  const source = cameFrom(checker, culprit, own, site);
  return source && `${subject} ${source}`;
}

/** What the tests of a value have left undone. */
export function shortfallOfTests(tested: Culprit, isOfNaN: boolean, site: ts.Node): string | undefined {
  const tests = testsOfValue(tested);
  const [first] = tests;
  if (!first) return undefined;
  if (isOfNaN)
    return tests.length > 1
      ? `${tests.length === 2 ? 'both' : 'all its'} tests pass NaN`
      : `the test ${placeOf(first, site)} passes NaN`;
  const { testedBy } = tested.moment.knowledgeOf(tested.value);
  if (testedBy) return `the analysis cannot tell what ${nameOfAction(testedBy)} ${placeOf(testedBy, site)} shows of it`;
  return tests.length > 1
    ? 'its tests do not rule that out'
    : `the test ${placeOf(first, site)} does not rule that out`;
}
