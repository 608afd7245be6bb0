/** Rules out witnesses whose paths cannot be shown dead, and yet are no paths that the code means to take. */
import ts from 'typescript';
import { conditionsAround } from '../../program/expectations/tests.js';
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
  type Unit,
} from '../../program/syntax.js';
import { isEmpty, meet } from '../../values/index.js';
import type { Knowledge, State, Value, Witness } from '../domain.js';
import * as IntMaps from '../int-map.js';
import type { Memory } from '../memory/memory.js';
import { isDead, refinementOf } from '../state.js';
import { knowledgeAt } from './knowledge-at.js';

/** What a witness's path takes to be so of the value with this id. */
interface Supposition {
  readonly id: number;
  readonly knowledge: Knowledge;
}

const MOST_FORKS = 16;

/** A place that nothing is seen to write is not expected to change between two tests. */
function ofSamePlace({ paths, writtenPaths, idsAt }: Memory, { id, knowledge }: Supposition): Supposition[] {
  const path = paths.get(id);
  const others = path === undefined || writtenPaths.has(path) ? undefined : idsAt.get(path);
  return Array.from(new Set([id, ...(others ?? [])]), (other) => ({ id: other, knowledge }));
}

/** Past `if (a || b)`, each of the two may be false, but not both. */
function contradictsEveryPath(start: State, suppositions: readonly Supposition[]): boolean {
  let fuel = MOST_FORKS;
  const contradicts = (state: State): boolean => {
    const isAtOdds = ({ id, knowledge }: Supposition): boolean => {
      const tested = refinementOf(state, id);
      return tested !== undefined && isEmpty(meet(tested.values, knowledge.values));
    };
    if (isDead(state) || (state.isUnexpected && !start.isUnexpected) || suppositions.some(isAtOdds)) return true;
    const forks = new Set(suppositions.flatMap(({ id }) => IntMaps.get(state.refinements, id)?.fork ?? []));
    return [...forks].some((fork) => fuel-- > 0 && fork.sides.every(contradicts));
  };
  return contradicts(start);
}

/** After `if (isEmpty(items)) return`, a loop over them is not expected to have no pass. */
function isOfTestedCount({ paths }: Memory, { id, knowledge }: Supposition): boolean {
  return knowledge.testedBy !== undefined && /\.(?:length|size)$/.test(paths.get(id) ?? '');
}

/** Whether the tests on the way to `before` speak against what `after` adds to it, and against `value` being as it is there. */
export function isImplausible(memory: Memory, before: State, after: State, value: Value): boolean {
  if (after.isUnexpected && !before.isUnexpected) return true;
  const added = IntMaps.differences(before.refinements, after.refinements).flatMap((id) => {
    const knowledge = refinementOf(after, id);
    return knowledge ? [{ id, knowledge }] : [];
  });
  const own = { id: value.id, knowledge: knowledgeAt(value, after) };
  return (
    added.some((each) => isOfTestedCount(memory, each)) ||
    contradictsEveryPath(before, [own, ...added.flatMap((each) => ofSamePlace(memory, each))])
  );
}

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

/** Whether other files can call a function at any time. One that they cannot is called when its file sees fit. */
function isEntryPoint(unit: Unit): boolean {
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
    const known = value.atBirth();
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
