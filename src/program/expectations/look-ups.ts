/** Tells the look-ups that their author expects to succeed. This only ever takes a report away, so names are enough to go by. */
import ts from 'typescript';
import { memoize, memoizePair, remember } from '../memo.js';
import { identifiersNamed } from '../references.js';
import { declarationOf } from '../symbols.js';
import {
  contains,
  isAccess,
  isConst,
  isEmptyLiteral,
  isWithin,
  isWritten,
  lastName,
  unitOf,
  unwrap,
  valueOf,
  type Call,
} from '../syntax.js';
import { fallbackIn } from './fallbacks.js';
import { isAssertedEarlier, isTestedEarlier } from './tests.js';

const LOOK_UP_METHODS = new Set('get at pop shift find findLast'.split(' '));
const SAYING_NOTHING = new Set(['size', 'delete', 'clear']);

/** What a variable takes its value from: its initialiser, the items of its loop, or those that its callback is called with. */
function sourceOf(declaration: ts.Node | undefined): ts.Node | undefined {
  const whole =
    declaration && ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  if (whole && ts.isVariableDeclaration(whole)) {
    const statement = whole.parent.parent;
    return ts.isForOfStatement(statement) ? statement.expression : isConst(whole) ? whole.initializer : undefined;
  }
  const call = whole && ts.isParameter(whole) ? whole.parent.parent : undefined;
  return call && ts.isCallExpression(call) && isAccess(call.expression) ? call.expression.expression : undefined;
}

const REORDERING = new Set('sort toSorted reverse toReversed'.split(' '));

/** The name of the array that `[...items].sort()` has all the elements of. */
function nameOfOriginal(copy: ts.Expression): string | undefined {
  const node = unwrap(copy);
  if (ts.isArrayLiteralExpression(node)) {
    const spread = node.elements.find(ts.isSpreadElement);
    return spread && nameOfOriginal(spread.expression);
  }
  if (!ts.isCallExpression(node) || !isAccess(node.expression)) return lastName(node);
  const method = lastName(node.expression) ?? '';
  const keepsAll = REORDERING.has(method) || (method === 'slice' && node.arguments.length === 0);
  return keepsAll ? nameOfOriginal(node.expression.expression) : undefined;
}

/** `scores.indexOf(Math.max(...scores))`, or `tabs.indexOf(tab)` for each `tab` of `tabs`. */
export function seeksOwnElement(checker: ts.TypeChecker, { expression: callee, arguments: args }: Call): boolean {
  const [sought] = args ?? [];
  if (!isAccess(callee) || !sought) return false;
  const holder = declarationOf(checker, callee.expression);
  const first = holder && isConst(holder) ? valueOf(holder) : undefined;
  const names = [callee.expression, first].flatMap((each) => (each && nameOfOriginal(each)) ?? []);
  const isMentionedIn = (node: ts.Node | undefined): boolean =>
    node !== undefined && names.some((name) => identifiersNamed(name, node).length > 0);
  const isTakenFromIt = (node: ts.Node): boolean => {
    const declaration = ts.isIdentifier(node) ? declarationOf(checker, node) : undefined;
    return declaration !== undefined && !isWithin(declaration, sought) && isMentionedIn(sourceOf(declaration));
  };
  return isMentionedIn(sought) || contains(sought, isTakenFromIt);
}

interface LookUp {
  readonly collection: ts.Expression;
  readonly key: ts.Expression | undefined;
}

/** `items[0]`, `map.get(key)` or `queue.shift()`. One behind `?.` has another reason to give nothing, unless that was tested. */
function lookUpOf(node: ts.Node): LookUp | undefined {
  if (ts.isOptionalChain(node) && !isTestedEarlier(node.expression)) return undefined;
  if (ts.isElementAccessExpression(node)) return { collection: node.expression, key: node.argumentExpression };
  if (!ts.isCallExpression(node) || !isAccess(node.expression)) return undefined;
  const method = lastName(node.expression) ?? '';
  const key = method.startsWith('find') ? undefined : node.arguments[0];
  return LOOK_UP_METHODS.has(method) ? { collection: node.expression.expression, key } : undefined;
}

/** The look-up that a value comes from, directly, through `?.` or through a constant. */
function lookUpBehind(checker: ts.TypeChecker, value: ts.Expression): LookUp | undefined {
  let node = unwrap(value);
  while (ts.isPropertyAccessChain(node)) node = node.expression;
  const declaration = ts.isIdentifier(node) ? declarationOf(checker, node) : undefined;
  return lookUpOf((declaration && isConst(declaration) ? valueOf(declaration) : undefined) ?? node);
}

/** `line.split(':')` and `new Map([['a', 1]])` show their reader what they hold. `new URLSearchParams(query)` does not. */
function mayShowItems(first: ts.Expression | undefined): boolean {
  if (!first || isEmptyLiteral(first)) return false;
  return !ts.isNewExpression(first) || (lastName(first.expression) === 'Map' && Boolean(first.arguments?.length));
}

/** Whether a mention of a collection may show that it holds a key. Reading it, or writing another key, does not. */
function speaksOfKey(mention: ts.Identifier, key: ts.Expression | undefined): boolean {
  const named =
    ts.isPropertyAccessExpression(mention.parent) && mention.parent.name === mention ? mention.parent : mention;
  const { parent } = named;
  if (ts.isParameter(parent) || ts.isVariableDeclaration(parent)) return mayShowItems(parent.initializer);
  if (!isAccess(parent) || parent.expression !== named) return true;
  if (ts.isElementAccessExpression(parent))
    return isWritten(parent) && parent.argumentExpression.getText() === key?.getText();
  const first = ts.isCallExpression(parent.parent) ? parent.parent.arguments[0] : undefined;
  return parent.name.text === 'set'
    ? first?.getText() === key?.getText()
    : !LOOK_UP_METHODS.has(parent.name.text) && !SAYING_NOTHING.has(parent.name.text);
}

const mentionsByName = memoize<ts.Node, Map<string, readonly ts.Identifier[]>>(() => new Map());

/** The mentions of a name in the outermost function around a node, or else in its file. */
function mentionsAround(node: ts.Node, name: string): readonly ts.Identifier[] {
  let scope = unitOf(node);
  while (!ts.isSourceFile(unitOf(scope))) scope = unitOf(scope);
  return remember(mentionsByName(scope), name, () => identifiersNamed(name, scope));
}

/** `queue.shift() ?? ''` after `queue.length > 0`: the fallback is written for the compiler, and is not meant to be taken. */
export const hasIdleFallback = memoizePair((checker: ts.TypeChecker, node: ts.Expression): boolean => {
  const value = fallbackIn(node)?.value;
  if (value && isAssertedEarlier(checker, value)) return true;
  const lookUp = value && lookUpBehind(checker, value);
  if (!lookUp) return false;
  const { collection, key } = lookUp;
  const name = lastName(collection);
  // `path.split('/').pop()`
  if (name === undefined) return true;
  // An index that is worked out is meant to be within its array.
  const isIndexed = key && !ts.isNumericLiteral(key) && checker.getTypeAtLocation(collection).getProperty('length');
  const isShown = (mention: ts.Identifier): boolean => mention.end <= value.end && speaksOfKey(mention, key);
  return Boolean(isIndexed) || mentionsAround(node, name).some(isShown);
});
