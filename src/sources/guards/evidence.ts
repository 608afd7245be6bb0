/**
 * Tells from syntax whether a call could be sure to fail a guard. Most hand on values of which nothing is known, and
 * need neither their callee resolved nor their function analysed.
 */
import ts from 'typescript';
import { memoize, remember } from '../../program/memo.js';
import { COMPARISONS, literalOf, LOGICAL } from '../../program/operators.js';
import { identifiersNamed } from '../../program/references.js';
import { staticSymbolOf, symbolOf } from '../../program/symbols.js';
import {
  accessedKey,
  isAccess,
  isFunctionValue,
  isWritten,
  keyOf,
  lastName,
  typeNodeOf,
  unwrap,
  withWrappers,
} from '../../program/syntax.js';
import type { SourceContext } from '../reading.js';
import { subjectOf } from '../subjects.js';
import { looksLikeContractTag, taggedCommentsOf } from '../tags/index.js';
import { outcomeByAbsence } from './absence.js';
import { firstValueOf } from './callees.js';
import type { Condition, Guard } from './guard.js';
import { inputsOf, type Input } from './terms.js';

const MOST_STEPS = 16;

function isTestOf(parent: ts.Node, child: ts.Node): boolean {
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    const isJoint = LOGICAL[kind] === '&&' || LOGICAL[kind] === '||';
    return COMPARISONS[kind] !== undefined || (isJoint && parent.left === child);
  }
  if (ts.isConditionalExpression(parent)) return parent.condition === child;
  return ts.isIfStatement(parent) || ts.isSwitchStatement(parent) || ts.isIterationStatement(parent, false);
}

/** `typeof x` and `x == null` show no more than a type does. */
function asksForSort({ parent }: ts.Node): boolean {
  const isMissing = (side: ts.Node): boolean => side.kind === ts.SyntaxKind.NullKeyword || keyOf(side) === 'undefined';
  return ts.isTypeOfExpression(parent) || (ts.isBinaryExpression(parent) && isMissing(parent.right));
}

function isTested(use: ts.Node): boolean {
  if (asksForSort(withWrappers(use))) return false;
  for (let node = use; !ts.isStatement(node) && !ts.isFunctionLike(node); node = node.parent) {
    if (ts.isSourceFile(node.parent)) return false;
    if (isTestOf(node.parent, node)) return true;
  }
  return false;
}

/** `a.b.c` as its names, however it is written. */
function chainOf(expression: ts.Expression): string[] {
  const node = unwrap(expression);
  if (isAccess(node)) return [...chainOf(node.expression), accessedKey(node) ?? '[]'];
  return [ts.isIdentifier(node) ? node.text : ''];
}

/** For each function that stands in no other: by the text of a chain, where it is first tested or assigned. */
const examinations = memoize<ts.Node, Map<string, number>>(() => new Map());

function outermostAround(node: ts.Node): ts.Node {
  let region: ts.Node = node.getSourceFile();
  for (let outer = node; !ts.isSourceFile(outer); outer = outer.parent) if (ts.isFunctionLike(outer)) region = outer;
  return region;
}

/** Whether the code before `use` tests or assigns the variable or the property that a chain of names spells. */
function isExamined(names: readonly string[], use: ts.Node): boolean {
  // A string and its length tell of each other.
  const chain = names.length > 1 && names.at(-1) === 'length' ? names.slice(0, -1) : names;
  const [region, text] = [outermostAround(use), chain.join('.')];
  const examines = (name: ts.Identifier): boolean => {
    const { parent } = name;
    const whole = ts.isPropertyAccessExpression(parent) && parent.name === name ? parent : name;
    const outer = withWrappers(whole).parent;
    // A test of `a.b` says nothing of `a`, though one of `a.startsWith(...)` may.
    const isOwner = isAccess(outer) && accessedKey(outer) !== 'length' && !ts.isCallExpression(outer.parent);
    return !isOwner && (isWritten(whole) || isTested(whole)) && chainOf(whole).join('.') === text;
  };
  const first = (): number => identifiersNamed(chain.at(-1) ?? '', region).find(examines)?.end ?? Infinity;
  return remember(examinations(region), text, first) <= use.pos;
}

/** A literal, an enum or an alias with a contract says more than `number` does. */
function isTellingType(context: SourceContext, type: ts.TypeNode | undefined, depth = 0): boolean {
  if (!type || depth > MOST_STEPS) return type !== undefined;
  const tells = (inner: ts.TypeNode): boolean => isTellingType(context, inner, depth + 1);
  if (ts.isUnionTypeNode(type) || ts.isIntersectionTypeNode(type)) return type.types.some(tells);
  if (ts.isParenthesizedTypeNode(type)) return tells(type.type);
  if (ts.isLiteralTypeNode(type)) return type.literal.kind !== ts.SyntaxKind.NullKeyword;
  if (!ts.isTypeReferenceNode(type)) return ts.isTypeQueryNode(type) || ts.isIndexedAccessTypeNode(type);
  return (symbolOf(context.checker, type.typeName)?.declarations ?? []).some((node) =>
    ts.isTypeAliasDeclaration(node)
      ? hasTags(context, node) || tells(node.type)
      : ts.isEnumDeclaration(node) || ts.isEnumMember(node),
  );
}

function hasTags(context: SourceContext, declaration: ts.Node): boolean {
  const subject = subjectOf(declaration);
  return subject !== undefined && taggedCommentsOf(subject, context, looksLikeContractTag).length > 0;
}

/** Traces one value back, to see whether something may be known of it beyond its type. */
class Trace {
  readonly #context: SourceContext;
  #steps = 0;

  constructor(context: SourceContext) {
    this.#context = context;
  }

  /** Of the property at `path` within an expression. */
  mayBeKnown(expression: ts.Expression, path: readonly string[]): boolean {
    const node = unwrap(expression);
    if (++this.#steps > MOST_STEPS) return true;
    if (ts.isAwaitExpression(node)) return this.mayBeKnown(node.expression, path);
    if (ts.isObjectLiteralExpression(node)) return this.#mayMemberBeKnown(node, path);
    if (ts.isNewExpression(node)) return path[0] === 'length';
    if (ts.isCallExpression(node)) return path.every((key) => key === 'length') && this.#mayResultBeKnown(node);
    // A default alone decides nothing.
    if (ts.isBinaryExpression(node) && LOGICAL[node.operatorToken.kind]) return this.mayBeKnown(node.left, path);
    const isNamed = ts.isIdentifier(node) || isAccess(node) || node.kind === ts.SyntaxKind.ThisKeyword;
    if (!isNamed) return literalOf(node) ? path.every((key) => key === 'length') : !isFunctionValue(node);
    return isExamined([...chainOf(node), ...path], node) || this.#mayStartKnown(node, path);
  }

  #mayMemberBeKnown({ properties }: ts.ObjectLiteralExpression, [key, ...rest]: readonly string[]): boolean {
    const member = properties.findLast((each) => ts.isSpreadAssignment(each) || keyOf(each.name) === key);
    if (key === undefined || !member) return true;
    if (ts.isSpreadAssignment(member)) return this.mayBeKnown(member.expression, [key, ...rest]);
    const value = firstValueOf(member);
    return value !== undefined && this.mayBeKnown(value, rest);
  }

  /** The analysis knows the functions of `Math`, the methods of known values, and small helpers. */
  #mayResultBeKnown({ expression, arguments: args }: ts.CallExpression): boolean {
    if (!isAccess(expression)) return args.every((argument) => this.mayBeKnown(argument, []));
    if (lastName(expression.expression) === 'Math') return true;
    return !staticSymbolOf(this.#context.checker, expression) && this.mayBeKnown(expression.expression, []);
  }

  #mayStartKnown(node: ts.Expression, path: readonly string[]): boolean {
    const declaration = staticSymbolOf(this.#context.checker, node)?.valueDeclaration;
    if (declaration) return this.#mayBeDeclaredKnown(declaration, path);
    if (!isAccess(node)) return ts.isIdentifier(node);
    return this.mayBeKnown(node.expression, [accessedKey(node) ?? '[]', ...path]);
  }

  #mayBeDeclaredKnown(declaration: ts.Node, path: readonly string[]): boolean {
    if (ts.isBindingElement(declaration)) {
      const key = keyOf(declaration.propertyName ?? declaration.name) ?? '[]';
      return this.#mayBeDeclaredKnown(declaration.parent.parent, [key, ...path]);
    }
    if (ts.isFunctionDeclaration(declaration)) return false;
    if (!ts.isParameter(declaration) && !ts.isVariableDeclaration(declaration)) return true;
    if (path.length === 0 && isTellingType(this.#context, typeNodeOf(declaration))) return true;
    if (ts.isParameter(declaration))
      return hasTags(this.#context, declaration) || ts.getDecorators(declaration) !== undefined;
    return !declaration.initializer || this.mayBeKnown(declaration.initializer, path);
  }
}

/** Whether each condition of a guard is about something that may be known. An argument that is left out is. */
export function mayBeSureToFail(
  context: SourceContext,
  args: readonly ts.Expression[],
  { conditions }: Guard,
): boolean {
  const mayBeKnown = ({ index, path }: Input): boolean => {
    const spreads = args.slice(0, index + 1).filter(ts.isSpreadElement);
    if (spreads.length > 0) return spreads.every((each) => new Trace(context).mayBeKnown(each.expression, []));
    const argument = args[index];
    return !argument || new Trace(context).mayBeKnown(argument, path);
  };
  const isRuledOut = ({ formula, outcome }: Condition): boolean => outcomeByAbsence(formula, args) === !outcome;
  const isOpen = ({ formula }: Condition): boolean =>
    inputsOf(formula).length === 0 || inputsOf(formula).some(mayBeKnown);
  return !conditions.some(isRuledOut) && conditions.every(isOpen);
}
