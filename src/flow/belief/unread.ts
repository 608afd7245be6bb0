/** Finds the code that has a say in a value and that the analysis cannot read. It is taken to keep bad values out. */
import ts from 'typescript';
import { fallbackIn } from '../../program/expectations/fallbacks.js';
import { hasIdleFallback, seeksOwnElement } from '../../program/expectations/look-ups.js';
import { conditionsAround, isTestedEarlier } from '../../program/expectations/tests.js';
import { once } from '../../program/memo.js';
import { isFinalMember } from '../../program/replacements.js';
import { declarationOf } from '../../program/symbols.js';
import {
  contains,
  hasModifier,
  isAccess,
  isFunctionValue,
  lastName,
  unitOf,
  unwrap,
  type Access,
  type Call,
  type Unit,
} from '../../program/syntax.js';
import { has, mayBe } from '../../values/index.js';
import type { Knowledge, State, Value, Witness } from '../domain.js';
import { asTested } from '../knowledge.js';
import type { Memory } from '../memory/memory.js';
import { pathOf } from '../memory/shared.js';
import { knowledgeAt } from '../reasoning/knowledge-at.js';
import { refinementOf } from '../state.js';
import { asWritten } from './written.js';

/** `config.port ?? 0` after `if (isComplete(config))`. `known` is what is known of the value before the fallback. */
export function isTestedBeforeFallback(value: ts.Expression, known: Knowledge): boolean {
  const isPlace = lastName(value) !== undefined && !ts.isOptionalChain(unwrap(value));
  return isPlace && known.testedBy !== undefined && !known.hasLapsed;
}

/** `this.size` after `if (!this.top) return`. Fields, like the variables of a module, move together. */
function isGuardedBySibling(checker: ts.TypeChecker, place: ts.Expression): boolean {
  const isState = (node: ts.Node): boolean => {
    if (isAccess(place)) return isAccess(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
    const declaration = ts.isIdentifier(node) ? declarationOf(checker, node) : undefined;
    return (
      declaration !== undefined &&
      !declaration.getSourceFile().isDeclarationFile &&
      ts.isSourceFile(unitOf(declaration))
    );
  };
  const isSibling = (node: ts.Node): boolean =>
    ts.isExpression(node) && isState(node) && lastName(node) !== lastName(place);
  return conditionsAround(place).some((test) => contains(test, isSibling));
}

/** `level.value` after `if (isFull.value) return`: one ref may be computed from another. */
export function asBelievedGetter(place: Access, known: Knowledge): Knowledge {
  const isOther = (node: ts.Node): boolean =>
    isAccess(node) && lastName(node) === lastName(place) && node.getText() !== place.getText();
  const isGuarded = known.witnesses.length > 0 && conditionsAround(place).some((test) => contains(test, isOther));
  return isGuarded ? { ...known, witnesses: [] } : known;
}

/** Whether other files can call a function at any time. One that they cannot is called when its file sees fit. */
export function isEntryPoint(unit: Unit): boolean {
  if (ts.isMethodDeclaration(unit) || ts.isAccessor(unit))
    return !isFinalMember(unit) && !hasModifier(unit, ts.ModifierFlags.Protected);
  const holder = isFunctionValue(unit) ? unit.parent : unit;
  if (ts.isPropertyDeclaration(holder)) return holder !== unit && !isFinalMember(holder);
  return (
    (ts.isFunctionDeclaration(holder) || ts.isVariableDeclaration(holder)) &&
    hasModifier(holder, ts.ModifierFlags.Export)
  );
}

/** What a field or a module's variable may hold is no witness where a test of other state may keep it out. */
export function asBelievedState(
  { checker }: { readonly checker: ts.TypeChecker },
  place: ts.Expression,
  value: Value,
): Value {
  if (value.path === undefined) return value;
  const atBirth = once((): Knowledge => {
    const known = asWritten(checker, place, value.atBirth());
    const isOwn = !isAccess(place) || place.expression.kind === ts.SyntaxKind.ThisKeyword;
    const isGuarded = once(() => isOwn && isGuardedBySibling(checker, place));
    const isBelieved = ({ cause }: Witness): boolean =>
      cause.kind === 'write'
        ? isOwn && isEntryPoint(unitOf(place)) && !isGuarded()
        : cause.kind !== 'contract' || !isAccess(place) || !isGuarded();
    return known.witnesses.every(isBelieved) ? known : { ...known, witnesses: known.witnesses.filter(isBelieved) };
  });
  return { ...value, atBirth };
}

/** `stack.count()` after `if (stack.isEmpty()) return`: a test of an object is one of all that it gives. */
export function asBelievedResult(
  checker: ts.TypeChecker,
  call: ts.CallExpression,
  inputs: readonly Value[],
  state: State,
  declared: Knowledge,
): Knowledge {
  if (declared.witnesses.length === 0) return declared;
  const tested = inputs
    .map(({ id }) => refinementOf(state, id))
    .find((known) => known?.testedBy && !mayBe(known.values, 'number'));
  return asTested(asWritten(checker, call, declared), tested?.testedBy);
}

/** Whether the fallback of `value ?? otherwise` is only there for the compiler. `before` is what was known of `value`. */
export function expectsValue(checker: ts.TypeChecker, node: ts.Expression, before?: () => Knowledge): boolean {
  const fallback = fallbackIn(node);
  return (
    fallback !== undefined &&
    (hasIdleFallback(checker, node) || (before !== undefined && isTestedBeforeFallback(fallback.value, before())))
  );
}

/** Whether a loop over `source` is expected to have a pass. The length of an array with a name is followed instead. */
export function expectsItems(source: ts.Expression, isNamedArray: boolean): boolean {
  return !isNamedArray && isTestedEarlier(source);
}

const MOST_STEPS_BACK = 3;

/** Whether a `switch` is expected to have a case for its subject, as for what a pattern has captured. */
export function expectsMatch(subject: Value, state: State, steps = MOST_STEPS_BACK): boolean {
  const { definition } = subject;
  if (knowledgeAt(subject, state).testedBy) return true;
  const [source] = definition.kind === 'computed' && steps > 0 ? definition.operands : [];
  return source !== undefined && expectsMatch(source, state, steps - 1);
}

/** Whether a search of an array is expected to succeed: after `push` or a test such as `includes`, or for one of its own. */
export function expectsToFind(
  checker: ts.TypeChecker,
  memory: Memory,
  state: State,
  call: Call,
  [array, ...args]: readonly [Value, ...Value[]],
): boolean {
  return (
    [array, ...args].some((value) => knowledgeAt(value, state).testedBy) ||
    memory.writtenPaths.has(pathOf(array, 'length')) ||
    seeksOwnElement(checker, call)
  );
}

/** `{ width: 0, ...options }` after a test of `options`. `replacement` is what is known of `options.width`. */
export function isReplacedBySpread(replacement: Knowledge): boolean {
  return replacement.testedBy !== undefined || !has(replacement.values, undefined);
}
