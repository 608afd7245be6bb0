/**
 * Tells from syntax whether anything may be known of an argument. Most calls hand on values of which nothing is, and
 * need neither their callee resolved nor their function analysed.
 */
import ts from 'typescript';
import { callsFeeding } from '../flow/standard/collections.js';
import { memoize, remember } from '../program/memo.js';
import { COMPARISONS, literalOf, LOGICAL } from '../program/operators.js';
import { identifiersNamed } from '../program/references.js';
import { firstValueOf, isFinalMember } from '../program/replacements.js';
import { staticSymbolOf, symbolOf } from '../program/symbols.js';
import {
  accessedKey,
  hasModifier,
  isAccess,
  isCall,
  isFunctionValue,
  isWritten,
  keyOf,
  lastName,
  typeNodeOf,
  unwrap,
  valueOf,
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
  const outer = withWrappers(use);
  // What a function is asked of a value mostly tells its sort, or nothing that can be read.
  const isAsked =
    ts.isCallExpression(outer.parent) && outer.parent.expression !== outer && !isAccess(outer.parent.expression);
  if (asksForSort(outer) || isAsked) return false;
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
    // Of the parts of an object, only one that is assigned counts: to test them is too common.
    if (isOfAnyPart && isWritten(part)) return chainOf(whole).join('.') === text;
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

function mayBePrimitive({ type }: ts.PropertyDeclaration): boolean {
  return !type || /^(?:number|string|bigint)\b/.test(type.getText());
}

function isOfWhole(key: string): boolean {
  return key === 'length' || key === ANY_KEY;
}

/** Traces one value back, to see whether something may be known of it beyond its type. */
class Search {
  readonly #context: SourceContext;
  #steps = 0;

  /** With `takesWitnesses`, one of several values that may arrive is worth knowing too. */
  constructor(
    context: SourceContext,
    readonly takesWitnesses: boolean,
  ) {
    this.#context = context;
  }

  /** Of the property at `path` within an expression. */
  mayBeKnown(expression: ts.Expression, path: readonly string[]): boolean {
    const node = unwrap(expression);
    if (++this.#steps > MOST_STEPS) return true;
    if (ts.isAwaitExpression(node)) return this.mayBeKnown(node.expression, path);
    if (ts.isJsxAttributes(node)) return true;
    if (ts.isObjectLiteralExpression(node)) return this.#mayMemberBeKnown(node, path);
    if (ts.isNewExpression(node))
      return path.length > 0 && path.every(isOfWhole) && (lastName(node.expression) ?? '').endsWith('Array');
    if (ts.isCallExpression(node)) return path.every(isOfWhole) && this.#mayResultBeKnown(node);
    // A default alone decides nothing.
    if (ts.isBinaryExpression(node) && LOGICAL[node.operatorToken.kind])
      return this.mayBeKnown(node.left, path) || (this.takesWitnesses && this.mayBeKnown(node.right, path));
    const isNamed = ts.isIdentifier(node) || isAccess(node) || node.kind === ts.SyntaxKind.ThisKeyword;
    if (!isNamed) return literalOf(node) ? true : !isFunctionValue(node);
    return isExamined([...chainOf(node), ...path], node) || this.#mayStartKnown(node, path);
  }

  #mayMemberBeKnown({ properties }: ts.ObjectLiteralExpression, [key, ...rest]: readonly string[]): boolean {
    const member = properties.findLast((each) => ts.isSpreadAssignment(each) || keyOf(each.name) === key);
    // A witness has to be there to be one, while a guard may be failed by what is missing.
    if (key === ANY_KEY && this.takesWitnesses)
      return properties.some((each) => [valueOf(each) ?? []].flat().some((value) => this.mayBeKnown(value, [ANY_KEY])));
    if (key === undefined || !member) return true;
    if (key === ANY_KEY) return true;
    if (ts.isSpreadAssignment(member)) return this.mayBeKnown(member.expression, [key, ...rest]);
    const value = firstValueOf(member);
    return value !== undefined && this.mayBeKnown(value, rest);
  }

  /** The analysis knows the functions of `Math`, the methods of known values, and small helpers. */
  #mayResultBeKnown({ expression, arguments: args }: ts.CallExpression): boolean {
    if (!isAccess(expression)) return args.every((argument) => this.mayBeKnown(argument, []));
    if (
      lastName(expression.expression) === 'Math' ||
      (this.takesWitnesses && /index|^search$|^get[A-Z]/i.test(lastName(expression) ?? ''))
    )
      return true;
    return !staticSymbolOf(this.#context.checker, expression) && this.mayBeKnown(expression.expression, []);
  }

  #mayStartKnown(node: ts.Expression, path: readonly string[]): boolean {
    const declaration = staticSymbolOf(this.#context.checker, node)?.valueDeclaration;
    if (declaration) return this.#mayBeDeclaredKnown(declaration, path);
    if (!isAccess(node)) return ts.isIdentifier(node);
    // What a field holds may be known from its first value.
    const members =
      node.expression.kind === ts.SyntaxKind.ThisKeyword ? ts.findAncestor(node, ts.isClassLike)?.members : undefined;
    const field = members?.filter(ts.isPropertyDeclaration).find(({ name }) => keyOf(name) === accessedKey(node));
    const isClosed = field && (isFinalMember(field) || hasModifier(field, ts.ModifierFlags.Readonly));
    if (
      isClosed &&
      path.every(isOfWhole) &&
      (!field.initializer || !isCall(field.initializer)) &&
      mayBePrimitive(field)
    )
      return true;
    return this.mayBeKnown(node.expression, [accessedKey(node) ?? '?', ...path]);
  }

  #mayBeDeclaredKnown(declaration: ts.Node, path: readonly string[]): boolean {
    if (this.takesWitnesses && !ts.isVariableDeclaration(declaration) && valueOf(declaration)) return true;
    if (ts.isBindingElement(declaration)) {
      const key = keyOf(declaration.propertyName ?? declaration.name) ?? '?';
      return this.#mayBeDeclaredKnown(declaration.parent.parent, [key, ...path]);
    }
    if (ts.isFunctionDeclaration(declaration)) return false;
    if (!ts.isParameter(declaration) && !ts.isVariableDeclaration(declaration)) return true;
    if (path.every((key) => key === ANY_KEY) && isTellingType(this.#context, typeNodeOf(declaration))) return true;
    if (ts.isParameter(declaration) && this.takesWitnesses && callsFeeding(declaration.parent).length > 0) return true;
    if (ts.isParameter(declaration))
      return hasTags(this.#context, declaration) || ts.getDecorators(declaration) !== undefined;
    return !declaration.initializer || this.mayBeKnown(declaration.initializer, path);
  }
}

/** Whether more than its type may be known of what is at a path within an argument. `ANY_KEY` stands for any part. */
export function mayBeKnown(
  context: SourceContext,
  argument: ts.Expression,
  path: readonly string[],
  takesWitnesses = false,
): boolean {
  return new Search(context, takesWitnesses).mayBeKnown(
    ts.isSpreadElement(argument) ? argument.expression : argument,
    path,
  );
}
