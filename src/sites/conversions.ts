/** The sites at which a value is given another type, whose contracts may be other than its own. */
import ts from 'typescript';
import { shorten } from '../contracts/wording.js';
import { basesOfFunction, heritageOf, overriddenProperties, signaturesExpectedOf } from '../declared/shapes/bases.js';
import { Comparison, type Gap, type Side } from '../declared/shapes/comparison.js';
import { isArm } from '../declared/shapes/expected.js';
import { shapeExpectedOf, shapeOfExpression } from '../declared/shapes/expressions.js';
import { allOf, FREE } from '../declared/shapes/shape.js';
import { implementationOf } from '../declared/shapes/signatures.js';
import { shapeOfType } from '../declared/shapes/types.js';
import { typesAfter } from '../declared/shapes/unions.js';
import { applicationsAt, isGenuine } from '../program/applications.js';
import { trace } from '../program/callees.js';
import { isOfPlatform } from '../program/packages.js';
import { referencesTo } from '../program/references.js';
import { propertyOf } from '../program/symbols.js';
import {
  docsOf,
  hasBody,
  parametersOf,
  isAccess,
  isAssertion,
  isAssignmentOperator,
  isCall,
  isFunctionValue,
  keyOf,
  typeNodeOf,
  unitOf,
  withWrappers,
} from '../program/syntax.js';
import type { Catalogue } from '../sources/catalogue.js';
import { ELEMENT } from '../sources/reading.js';
import { declaredParameters } from '../sources/subjects.js';
import { builtItemsOf, copiedBy } from './collections.js';
import { nameOfFunction } from './results.js';
import { describeTarget, targetAfter, type Target } from './site.js';

function isWhole(node: ts.Node): boolean {
  return (
    ts.isIdentifier(node) ||
    isAccess(node) ||
    isCall(node) ||
    isFunctionValue(node) ||
    isAssertion(node) ||
    ts.isAwaitExpression(node) ||
    ts.isClassExpression(node) ||
    node.kind === ts.SyntaxKind.ThisKeyword
  );
}

/** The expression whose value a node gives, such as the whole of `a ?? b`. */
export function outermostOf(node: ts.Node): ts.Node {
  return isArm(node) ? outermostOf(node.parent) : node;
}

function isInSlot(node: ts.Node): boolean {
  const { parent } = node;
  if (isCall(parent)) return parent.expression !== node;
  if (ts.isBinaryExpression(parent)) return parent.right === node && isAssignmentOperator(parent.operatorToken.kind);
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name === node;
  if (ts.hasOnlyExpressionInitializer(parent)) return parent.initializer === node;
  return (
    (ts.isArrowFunction(parent) && parent.body === node) ||
    ts.isReturnStatement(parent) ||
    ts.isYieldExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isSpreadAssignment(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isJsxExpression(parent) ||
    ts.isJsxSpreadAttribute(parent)
  );
}

function isOverload(node: ts.Node): node is ts.FunctionDeclaration | ts.MethodDeclaration | ts.ConstructorDeclaration {
  return (
    (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || ts.isConstructorDeclaration(node)) && !node.body
  );
}

function isOverride(node: ts.Node): node is ts.MethodDeclaration & { readonly body: ts.Block } {
  return (
    ts.isMethodDeclaration(node) &&
    node.body !== undefined &&
    ts.isClassLike(node.parent) &&
    heritageOf(node).length > 0
  );
}

/** The override rule compares the tags of two methods, so only the properties of their parameters' types are left. */
function gapsOfOverride(catalogue: Catalogue, node: ts.MethodDeclaration): Gap[] {
  const { checker } = catalogue.context;
  const comparison = new Comparison(catalogue);
  const bare: Side = { type: checker.getAnyType(), shape: FREE };
  const given = checker.getSignatureFromDeclaration(node);
  for (const base of overriddenProperties(catalogue.context, node))
    for (const wanted of checker.getTypeOfSymbol(base).getCallSignatures())
      if (given) comparison.compareSignatures([bare, given], [bare, wanted], []);
  return comparison.gaps.filter(
    ({ way: [first, second] }) => first?.kind === 'parameter' && second?.kind === 'part' && second.move !== ELEMENT,
  );
}

/** Going by syntax. A literal is taken apart, so its members are converted and it is not. */
export function isConverted(node: ts.Node): boolean {
  if ((ts.isMethodDeclaration(node) || ts.isSetAccessor(node)) && ts.isObjectLiteralExpression(node.parent))
    return true;
  if (ts.isPropertyDeclaration(node)) return heritageOf(node).length > 0;
  // A part of a result is read with the contracts of its type.
  if (ts.isCallExpression(node) && isAccess(node.parent)) return true;
  return isOverload(node) || isOverride(node) || (isWhole(node) && isInSlot(outermostOf(node)));
}

function givenSide(catalogue: Catalogue, node: ts.Expression): Side {
  const { context } = catalogue;
  const type = context.checker.getTypeAtLocation(node);
  const shape = isFunctionValue(node)
    ? shapeExpectedOf(catalogue, node)
    : shapeOfExpression(catalogue, copiedBy(catalogue, node) ?? node);
  const declaration = type.getCallSignatures()[0]?.declaration;
  if (!declaration) return { type, shape };
  const { holders, bound, expression } = trace(context, node);
  // The type of `f.bind(…)` has forgotten the declaration of `f`.
  return isOfPlatform(context.program, declaration)
    ? { type: context.checker.getTypeAtLocation(expression), shape, holders, bound: bound.length }
    : { type, shape, holders };
}

function wantedSide(catalogue: Catalogue, node: ts.Expression): Side | undefined {
  const { checker } = catalogue.context;
  const { parent } = outermostOf(node);
  // What is spread into an array has to be like that array.
  const slot = ts.isSpreadElement(parent) && ts.isArrayLiteralExpression(parent.parent) ? parent.parent : node;
  const type = ts.isSpreadElement(parent) && slot === node ? undefined : checker.getContextualType(slot);
  const isMember = ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent);
  const owner = isMember ? checker.getContextualType(parent.parent) : undefined;
  const property = isMember && owner ? propertyOf(checker, owner, keyOf(parent.name) ?? '') : undefined;
  const place = ts.isBinaryExpression(parent) ? trace(catalogue.context, parent.left).holders : undefined;
  const holders = [
    ...(property?.declarations ??
      place ??
      (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) ? [parent] : [])),
    ...(type?.aliasSymbol?.declarations ?? []),
  ].filter((each) => !ts.isFunctionLike(each));
  return type && { type, shape: shapeExpectedOf(catalogue, slot), holders };
}

/** Whether every use of a variable calls it, or an element of it. Those calls are followed to each function that it holds. */
function isOnlyCalled(checker: ts.TypeChecker, holder: ts.Node): boolean {
  if (!ts.isVariableDeclaration(holder)) return false;
  const isCalled = (use: ts.Node): boolean => {
    const outer = withWrappers(use);
    const { parent } = outer;
    return isCall(parent)
      ? parent.expression === outer
      : isAccess(parent) && parent.expression === outer && isCalled(parent);
  };
  return referencesTo(checker, holder, (name) => name !== holder.name).every(isCalled);
}

/** The checker gives `[f, g]`, `c ? f : g` and the results of one function the type of `f` alone. */
function mergedSide({ context: { checker } }: Catalogue, node: ts.Expression): Side | undefined {
  const outer = outermostOf(node);
  const { parent } = outer;
  const owner = ts.isReturnStatement(parent) ? unitOf(parent) : undefined;
  const whole = ts.isArrayLiteralExpression(parent) ? parent : outer;
  if ((whole === node && !owner) || checker.getTypeAtLocation(node).getCallSignatures().length === 0) return undefined;
  if (isOnlyCalled(checker, withWrappers(whole).parent)) return undefined;
  const merged =
    owner && hasBody(owner)
      ? checker.getSignatureFromDeclaration(owner)?.getReturnType()
      : checker.getTypeAtLocation(whole);
  const type = whole === parent ? merged?.getNumberIndexType() : merged;
  return type && { type, shape: FREE };
}

/** How many of a callback's first arguments are checked one by one, as those of a timer or of `forEach` are. */
function argumentsFollowed({ context }: Catalogue, node: ts.Node): number {
  const outer = withWrappers(node);
  const application = applicationsAt(outer.parent)[1];
  if (application?.callee !== outer || !isGenuine(context, application)) return 0;
  // There is no telling which overload such a call runs.
  if (context.checker.getTypeAtLocation(node).getCallSignatures().length > 1) return 0;
  return application.form === 'timer' ? Infinity : 1;
}

/** A function that is written in place has the result of its type, which its `return`s are held to. */
function isHeldAtReturns({ context }: Catalogue, node: ts.Node): boolean {
  if (!hasBody(node)) return false;
  const [only, another] = signaturesExpectedOf(context.checker, node);
  const declaration = only?.declaration;
  return (
    !another &&
    (basesOfFunction(context, node).length > 0 ||
      (declaration !== undefined && isOfPlatform(context.program, declaration)))
  );
}

function takesTypeFromContext(node: ts.Node, position: number): boolean {
  const parameter = hasBody(node) ? parametersOf(node)[position] : undefined;
  return parameter !== undefined && !typeNodeOf(parameter) && docsOf(parameter).length + docsOf(node).length === 0;
}

function compareAt(catalogue: Catalogue, node: ts.Node, comparison: Comparison): void {
  const { checker } = catalogue.context;
  const bare: Side = { type: checker.getAnyType(), shape: FREE };
  if (isOverload(node)) {
    const implementation = implementationOf(catalogue, node);
    const [given, wanted] = [implementation, node].map((each) => each && checker.getSignatureFromDeclaration(each));
    if (given) comparison.compareSignatures([bare, given], [bare, wanted], []);
  } else if (ts.isSetAccessor(node) && ts.isObjectLiteralExpression(node.parent)) {
    const [owner, key] = [checker.getContextualType(node.parent), keyOf(node.name) ?? ''];
    const [type] = owner ? typesAfter(checker, owner, key) : [];
    if (owner && type)
      comparison.compareSetter(
        node,
        { type, shape: allOf([shapeExpectedOf(catalogue, node), shapeOfType(catalogue, owner).move(key)]) },
        [],
      );
  } else if (ts.isMethodDeclaration(node)) {
    const [given, side] = [
      checker.getSignatureFromDeclaration(node),
      { ...bare, shape: shapeExpectedOf(catalogue, node) },
    ];
    for (const wanted of signaturesExpectedOf(checker, node)) {
      const holder = wanted.declaration?.parent;
      const holders = holder && ts.isPropertySignature(holder) ? [holder] : [];
      if (given) comparison.compareSignatures([side, given], [{ ...side, holders }, wanted], []);
    }
  } else if (ts.isExpression(node) && !builtItemsOf(catalogue, node)) {
    const { parent } = outermostOf(node);
    const isInferred = ts.isVariableDeclaration(parent) && !typeNodeOf(parent);
    const wanted = (isInferred ? undefined : wantedSide(catalogue, node)) ?? mergedSide(catalogue, node);
    if (wanted) comparison.compare(givenSide(catalogue, node), wanted, []);
  }
}

/** The contracts that a conversion loses or makes up, and that no other site sees to. */
export function gapsAt(catalogue: Catalogue, node: ts.Node): Gap[] {
  if (isOverride(node)) return gapsOfOverride(catalogue, node);
  const comparison = new Comparison(catalogue);
  compareAt(catalogue, node, comparison);
  return comparison.gaps.filter((gap) => {
    const [first] = gap.way;
    const isOfResult = first ? first.kind === 'result' : gap.kind === 'relation' && !gap.isPrecondition;
    if (isOfResult) return isOverload(node) ? !first : !isHeldAtReturns(catalogue, node);
    if (first?.kind === 'parameter' && gap.way.length > 1 && takesTypeFromContext(node, first.position)) return false;
    const followed = argumentsFollowed(catalogue, node);
    if (!first) return followed < Infinity;
    const isPlainlyHeld = gap.way.slice(1).every(({ kind }) => kind === 'part');
    return first.kind !== 'parameter' || first.position >= followed || !isPlainlyHeld;
  });
}

export function targetOfGap(node: ts.Node, { way }: Pick<Gap, 'way'>): Target {
  const whole: Target = ts.isFunctionLike(node)
    ? { path: '', owner: nameOfFunction(node) }
    : { path: shorten(node.getText()) };
  const nameOf = (target: Target): string => describeTarget(target).replace(/^./, (first) => first.toLowerCase());
  return way.reduce((target, turn): Target => {
    if (turn.kind === 'part') return targetAfter(target, turn.move);
    if (turn.kind === 'item') return targetAfter(target, ELEMENT);
    const owner = target.owner === undefined ? `${target.path}()` : nameOf(target);
    if (turn.kind === 'result') return { path: '', owner: `the result of ${owner}` };
    const path = keyOf(declaredParameters(turn.of)[turn.position]?.name);
    return path ? { path, owner } : { path: '', owner: `argument ${String(turn.position + 1)} of ${owner}` };
  }, whole);
}
