/**
 * Tells from syntax whether a call could be sure to fail a guard. Most hand on values of which nothing is known, and
 * need neither their callee resolved nor their function analysed.
 */
import ts from 'typescript';
import { memoize, remember } from '../program/memo.js';
import { COMPARISONS, literalOf, LOGICAL } from '../program/operators.js';
import { identifiersNamed } from '../program/references.js';
import { firstValueOf } from '../program/replacements.js';
import { staticSymbolOf, symbolOf } from '../program/symbols.js';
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
} from '../program/syntax.js';
import type { SourceContext } from '../sources/reading.js';
import { subjectOf } from '../sources/subjects.js';
import { looksLikeContractTag, taggedCommentsOf } from '../sources/tags/index.js';
import { ANY_KEY } from './terms.js';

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
  if (isAccess(node)) return [...chainOf(node.expression), accessedKey(node) ?? '?'];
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
  const isOfAnyPart = names.at(-1) === ANY_KEY;
  const chain = names.length > 1 && (isOfAnyPart || names.at(-1) === 'length') ? names.slice(0, -1) : names;
  const [region, text] = [outermostAround(use), chain.join('.')];
  const examines = (name: ts.Identifier): boolean => {
    const { parent } = name;
    const whole = ts.isPropertyAccessExpression(parent) && parent.name === name ? parent : name;
    const outer = withWrappers(whole).parent;
    let part: ts.Node = withWrappers(whole);
    while (isOfAnyPart && isAccess(part.parent)) part = withWrappers(part.parent);
    if (isOfAnyPart) return (isWritten(part) || isTested(part)) && chainOf(whole).join('.') === text;
    // A test of `a.b` says nothing of `a`, though one of `a.startsWith(...)` may.
    const isOwner = isAccess(outer) && accessedKey(outer) !== 'length' && !ts.isCallExpression(outer.parent);
    return !isOwner && (isWritten(whole) || isTested(whole)) && chainOf(whole).join('.') === text;
  };
  const first = (): number => identifiersNamed(chain.at(-1) ?? '', region).find(examines)?.end ?? Infinity;
  return remember(examinations(region), `${text} ${String(isOfAnyPart)}`, first) <= use.pos;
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

function isOfWhole(key: string): boolean {
  return key === 'length' || key === ANY_KEY;
}

/** Traces one value back, to see whether something may be known of it beyond its type. */
class Search {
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
    if (ts.isJsxAttributes(node)) return true;
    if (ts.isObjectLiteralExpression(node)) return this.#mayMemberBeKnown(node, path);
    if (ts.isNewExpression(node)) return path.length > 0;
    if (ts.isCallExpression(node)) return path.every(isOfWhole) && this.#mayResultBeKnown(node);
    // A default alone decides nothing.
    if (ts.isBinaryExpression(node) && LOGICAL[node.operatorToken.kind]) return this.mayBeKnown(node.left, path);
    const isNamed = ts.isIdentifier(node) || isAccess(node) || node.kind === ts.SyntaxKind.ThisKeyword;
    if (!isNamed) return literalOf(node) ? true : !isFunctionValue(node);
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
    return this.mayBeKnown(node.expression, [accessedKey(node) ?? '?', ...path]);
  }

  #mayBeDeclaredKnown(declaration: ts.Node, path: readonly string[]): boolean {
    if (ts.isBindingElement(declaration)) {
      const key = keyOf(declaration.propertyName ?? declaration.name) ?? '?';
      return this.#mayBeDeclaredKnown(declaration.parent.parent, [key, ...path]);
    }
    if (ts.isFunctionDeclaration(declaration)) return false;
    if (!ts.isParameter(declaration) && !ts.isVariableDeclaration(declaration)) return true;
    if (path.every((key) => key === ANY_KEY) && isTellingType(this.#context, typeNodeOf(declaration))) return true;
    if (ts.isParameter(declaration))
      return hasTags(this.#context, declaration) || ts.getDecorators(declaration) !== undefined;
    return !declaration.initializer || this.mayBeKnown(declaration.initializer, path);
  }
}

/** Whether more than its type may be known of what is at a path within an argument. `ANY_KEY` stands for any part. */
export function mayBeKnown(context: SourceContext, argument: ts.Expression, path: readonly string[]): boolean {
  return new Search(context).mayBeKnown(ts.isSpreadElement(argument) ? argument.expression : argument, path);
}
