/** What a field, or a variable that several functions share, can hold: the join of all that is written to it. */
import ts from 'typescript';
import type { Knowledge, Witness } from '../flow/domain.js';
import type { Flow } from '../flow/flow.js';
import { bothSuspicions, knownAs, knownConstant, suspicionsOf } from '../flow/knowledge.js';
import { propertyCellOf } from '../flow/memory/properties.js';
import { MODEST } from '../flow/overflow.js';
import { knowledgeAt } from '../flow/reasoning/knowledge-at.js';
import { mayJump } from '../program/control.js';
import { memoize } from '../program/memo.js';
import { COMPARISONS } from '../program/operators.js';
import type { Project } from '../program/project.js';
import { identifiersNamed } from '../program/references.js';
import { isFinalMember } from '../program/replacements.js';
import {
  contains,
  hasBody,
  hasModifier,
  isAccess,
  isCall,
  isUpdate,
  isWritten,
  keyOf,
  lastName,
  unitOf,
  walk,
  withWrappers,
  type Unit,
} from '../program/syntax.js';
import { valuesAt } from '../program/types.js';
import { isHoisted, variableOf } from '../program/variables.js';
import { writesOf } from '../program/writes.js';
import {
  ANYTHING,
  exactly,
  isEmpty,
  isSubset,
  join,
  NOTHING,
  Numbers,
  onlyKinds,
  widen,
  type Primitive,
  type ValueSet,
} from '../values/index.js';
import { witnessesOfGrowth } from './growth.js';

const ROUNDS_OF_JOINING = 2;
const ROUNDS_WITH_THRESHOLDS = 5;
const MOST_ROUNDS = 8;

/** Makes an analysis in which the field or variable in question is taken to hold `assumed`. */
type FlowFor = (unit: Unit, assumed: Knowledge | undefined) => Flow;

function plainValueOf(place: ts.Expression): ts.Expression | undefined {
  const { parent } = withWrappers(place);
  const isPlain =
    ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken && !isWritten(parent);
  return isPlain ? parent.right : undefined;
}

/** Whether a write goes on from what was there, as `n++` and `n = n * 2` do. */
function isUpdating(place: ts.Expression): boolean {
  const { parent } = withWrappers(place);
  const value = plainValueOf(place);
  const isSame = (node: ts.Node): boolean => node.kind === place.kind && node.getText() === place.getText();
  return value ? contains(value, isSame) : isUpdate(parent) || ts.isBinaryExpression(parent);
}

/** The last of the `if` statements that mend a write before any other code can see it. */
function mendOf(place: ts.Expression): ts.Statement | undefined {
  const statement = place.parent.parent;
  if (!ts.isExpressionStatement(statement) || !ts.isBlock(statement.parent)) return undefined;
  const letsOthersSee = (node: ts.Node): boolean =>
    isCall(node) ||
    ts.isAwaitExpression(node) ||
    ts.isYieldExpression(node) ||
    ts.isTaggedTemplateExpression(node) ||
    ts.isThrowStatement(node) ||
    ((isAccess(node) || ts.isIdentifier(node)) &&
      isWritten(node) &&
      node.getText() !== place.getText() &&
      lastName(node) === lastName(place));
  const following = statement.parent.statements.filter(({ pos }) => pos >= statement.end);
  const end = following.findIndex((each) => !ts.isIfStatement(each) || mayJump(each) || contains(each, letsOthersSee));
  return following[(end === -1 ? following.length : end) - 1];
}

/** Whether a constructor keeps its instance to itself, so that only what it has when it returns can be seen. */
const keepsInstance = memoize((constructor: ts.ConstructorDeclaration): boolean => {
  const shares = (node: ts.Node): boolean =>
    (node.kind === ts.SyntaxKind.ThisKeyword &&
      !(isAccess(node.parent) && isWritten(node.parent)) &&
      (!isAccess(node.parent) || isCall(node.parent.parent))) ||
    (node !== constructor && hasBody(node));
  return !contains(constructor, shares);
});

/** Whether a write is made by a constructor or the top of a module, or by a function that one of these calls. */
function runsAtStart(place: ts.Node): boolean {
  const unit = unitOf(place);
  const isStart = (node: ts.Node): boolean => ts.isSourceFile(node) || ts.isConstructorDeclaration(node);
  const name = hasBody(unit) ? keyOf(ts.getNameOfDeclaration(unit)) : undefined;
  const isCalledAtStart = (mention: ts.Node): boolean => {
    const callee = isAccess(mention.parent) ? mention.parent : mention;
    const caller = unitOf(mention);
    // A method that the top of a module calls is called on one instance only.
    const isOwnStart = isAccess(place) ? ts.isConstructorDeclaration(caller) : ts.isSourceFile(caller);
    return isOwnStart && isCall(callee.parent) && callee.parent.expression === callee;
  };
  return isStart(unit) || (name !== undefined && identifiersNamed(name, place.getSourceFile()).some(isCalledAtStart));
}

class ContentsReader {
  /** Those of the values that have been worked out. */
  suspicions: Knowledge['suspicions'];

  constructor(
    readonly project: Project,
    readonly declaration: ts.Declaration,
    readonly flowFor: FlowFor,
  ) {}

  /** `node` is an initialiser, or the target of a write. */
  constantAt(node: ts.Expression, isFirst: boolean): { readonly value: Primitive } | undefined {
    const value = isFirst ? (ts.isParameter(this.declaration) ? undefined : node) : plainValueOf(node);
    const constant = value && this.project.sealedConstants.evaluate(value);
    return constant?.kind === 'primitive' ? constant : undefined;
  }

  valuesAt(node: ts.Expression, isFirst: boolean, assumed?: Knowledge): ValueSet {
    const constant = this.constantAt(node, isFirst);
    if (constant) return exactly(constant.value);
    const unit = unitOf(node);
    const flow = this.flowFor(unit, assumed);
    const written = flow.observe(node);
    if (!written) return ANYTHING;
    const mended = isFirst ? undefined : this.#afterMend(flow, node);
    const [only, another] = written;
    const ending =
      only && !another && ts.isConstructorDeclaration(unit) && keepsInstance(unit)
        ? flow.analysisOf(unit).finish()
        : undefined;
    const known =
      mended ??
      (only && ending
        ? ending.map(({ state }) => knowledgeAt(only.value, state))
        : written.map(({ moment, value }) => moment.knowledgeOf(value)));
    this.suspicions = known.map(suspicionsOf).reduce(bothSuspicions, this.suspicions);
    return known.map(({ values, trust }) => (trust === 'doubted' ? ANYTHING : values)).reduce(join, NOTHING);
  }

  #afterMend(flow: Flow, place: ts.Expression): Knowledge[] | undefined {
    const mend = mendOf(place);
    const isOwn = !isAccess(place) || place.expression.kind === ts.SyntaxKind.ThisKeyword;
    const { memory, receiver } = flow.analysisOf(unitOf(place));
    const observed = mend && isOwn ? flow.observe(mend) : undefined;
    const cell = isAccess(place)
      ? propertyCellOf(memory, receiver, lastName(place) ?? '')
      : memory.existingCell(this.declaration);
    const known = observed?.map(({ moment }) => {
      const value = cell && memory.entry(moment.state, cell);
      return value && moment.knowledgeOf(value);
    });
    return known?.every((each) => each !== undefined) ? known : undefined;
  }

  /** All that any number of updates can make of these values. */
  afterUpdates(start: ValueSet, updates: readonly ts.Expression[]): ValueSet {
    const thresholds = updates
      .flatMap((place) => this.#numbersIn(unitOf(place)))
      .flatMap((each) => [each - 1, each, each + 1]);
    let values = start;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const assumed = knownAs(values);
      const next = updates.map((place) => this.valuesAt(place, false, assumed)).reduce(join, values);
      if (isSubset(next, values)) return values;
      values = round < ROUNDS_OF_JOINING ? next : widen(values, next, round < ROUNDS_WITH_THRESHOLDS ? thresholds : []);
    }
    return ANYTHING;
  }

  /** The constants that a function compares with. */
  #numbersIn(unit: Unit): number[] {
    const numbers: number[] = [];
    walk(unit, (node) => {
      const sides = ts.isBinaryExpression(node) && COMPARISONS[node.operatorToken.kind] ? [node.left, node.right] : [];
      for (const constant of sides.map((side) => this.project.sealedConstants.evaluate(side)))
        if (constant?.kind === 'primitive' && typeof constant.value === 'number') numbers.push(constant.value);
      return true;
    });
    return numbers;
  }

  /** A first value that other code replaces outright is a placeholder, wherever it is written again. */
  witnessesAmong(
    first: ts.Expression | undefined,
    outright: readonly ts.Expression[],
    updates: readonly ts.Expression[],
  ): Witness[] {
    const written = [
      ...(first ? [{ node: first, isFirst: true }] : []),
      ...outright.map((node) => ({ node, isFirst: false })),
    ].map(({ node, isFirst }) => ({
      node,
      constant: this.constantAt(node, isFirst),
      isStart: isFirst || ts.isConstructorDeclaration(unitOf(node)),
    }));
    const isPlaceholder = (value: Primitive): boolean =>
      written.some(
        (start) =>
          start.isStart &&
          start.constant?.value === value &&
          written.some((other) => other !== start && other.constant?.value !== value),
      );
    const isWrittenAgain = (node: ts.Node): boolean =>
      outright.some((other) => other.pos >= node.end && other.parent.parent.parent === node.parent.parent.parent);
    return written.flatMap(({ node, constant, isStart }) =>
      constant &&
      !isPlaceholder(constant.value) &&
      !mendOf(node) &&
      !(isStart ? updates.some(runsAtStart) : isWrittenAgain(node))
        ? knownConstant(constant.value, { kind: 'write', node }).witnesses
        : [],
    );
  }
}

/** Undefined stands for anything that its declaration allows. */
export function readContents(project: Project, declaration: ts.Declaration, flowFor: FlowFor): Knowledge | undefined {
  const isCandidate = ts.isVariableDeclaration(declaration)
    ? ts.isSourceFile(unitOf(declaration)) || variableOf(project.checker, declaration).isShared()
    : hasModifier(declaration, ts.ModifierFlags.Private | ts.ModifierFlags.Readonly) || isFinalMember(declaration);
  const typed =
    isCandidate && !declaration.getSourceFile().isDeclarationFile
      ? onlyKinds(valuesAt(project.checker, declaration), 'number', 'bigint', 'string')
      : NOTHING;
  const writes = isEmpty(typed) ? undefined : writesOf(project, declaration);
  if (!writes) return undefined;
  const reader = new ContentsReader(project, declaration, flowFor);
  const { first, places } = writes;
  const [updates, outright] = [places.filter(isUpdating), places.filter((place) => !isUpdating(place))];
  const isUndefinedAtFirst = !first || (ts.isVariableDeclaration(declaration) && isHoisted(declaration));
  let values = join(first ? reader.valuesAt(first, true) : NOTHING, isUndefinedAtFirst ? exactly(undefined) : NOTHING);
  for (const place of outright)
    values = isSubset(typed, values) ? ANYTHING : join(values, reader.valuesAt(place, false));
  if (updates.length > 0) values = isSubset(typed, values) ? ANYTHING : reader.afterUpdates(values, updates);
  const [only, another] = [first ?? [], places].flat();
  const cause = only && !another ? ({ kind: 'write', node: only } as const) : undefined;
  const start = first && reader.constantAt(first, true)?.value;
  const grown =
    typeof start === 'number' && Numbers.max(values.numbers) >= MODEST
      ? witnessesOfGrowth(project, declaration, start, updates, outright.length > 0)
      : [];
  return {
    ...knownAs(values),
    suspicions: reader.suspicions,
    cause,
    witnesses: [...reader.witnessesAmong(first, outright, updates), ...grown],
  };
}
