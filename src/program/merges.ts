/**
 * Finds where the checker may have taken one value for another. It gives `[f, g]` the type of `f` alone if both have the
 * same parameters, so what comes out of it seems to have the declaration of `f`, and its contracts.
 */
import ts from 'typescript';
import { LIMITS } from './limits.js';
import { append, memoize, rememberAcyclic } from './memo.js';
import { REDUCING_METHODS } from './mutation.js';
import { LOGICAL } from './operators.js';
import { propertyOf, symbolOf } from './symbols.js';
import {
  contains,
  hasBody,
  isAccess,
  isCall,
  isEmptyLiteral,
  isFunctionValue,
  isNotFunction,
  keyOf,
  lastName,
  typeNodeOf,
  unwrap,
  valueOf,
  walk,
  type Call,
  type FunctionWithBody,
} from './syntax.js';

function resultsOf({ body }: FunctionWithBody): ts.Expression[] {
  if (!ts.isBlock(body)) return [body];
  const results: ts.Expression[] = [];
  walk(body, (node) => {
    if ((ts.isReturnStatement(node) || ts.isYieldExpression(node)) && node.expression) results.push(node.expression);
    return isNotFunction(node);
  });
  return results;
}

/** The checker takes the seed of `reduce`, and so what its callback adds to, for an element if it looks like one. */
function isAccumulator(parameter: ts.ParameterDeclaration, call: Call): boolean {
  const isSeeded = !call.typeArguments && call.arguments?.length === 2;
  return (
    isSeeded && parameter.parent.parameters[0] === parameter && REDUCING_METHODS.has(lastName(call.expression) ?? '')
  );
}

function inputsOf(call: Call): ts.Expression[] {
  const callee = unwrap(call.expression);
  return [...(isAccess(callee) ? [callee.expression] : []), ...(call.arguments ?? [])];
}

/** What has a say in one type argument: the arguments for parameters of one written type, or a callback's results. */
function rivalsIn(call: Call, { parameters }: ts.SignatureDeclaration): ts.Expression[][] {
  const args: readonly ts.Expression[] = call.arguments ?? [];
  const byType = new Map<string | undefined, ts.Expression[]>();
  args.forEach((argument, at) => append(byType, (parameters[at] ?? parameters.at(-1))?.type?.getText(), argument));
  return [...byType.values(), ...args.filter(isFunctionValue).map(resultsOf)];
}

class Merges {
  readonly #known = new Map<ts.Node, boolean>();
  #depth = 0;

  constructor(readonly checker: ts.TypeChecker) {}

  isMerged(expression: ts.Expression): boolean {
    if (this.#depth > LIMITS.definitionDepth) return true;
    this.#depth++;
    try {
      return rememberAcyclic(this.#known, expression, false, () => this.#isValueMerged(unwrap(expression)));
    } finally {
      this.#depth--;
    }
  }

  #isAnyMerged(expressions: readonly ts.Expression[]): boolean {
    return expressions.some((expression) => this.isMerged(expression));
  }

  /** For values that get one type between them. The `{}` of `options ?? {}` is meant to be of the other's. */
  #areMerged(expressions: readonly ts.Expression[]): boolean {
    const types = expressions
      .filter((each) => !isEmptyLiteral(each))
      .map((each) => this.checker.getNonNullableType(this.checker.getTypeAtLocation(each)));
    return new Set(types.filter(({ flags }) => flags & ts.TypeFlags.Object)).size > 1 || this.#isAnyMerged(expressions);
  }

  #isValueMerged(node: ts.Expression): boolean {
    if (ts.isConditionalExpression(node)) return this.#areMerged([node.whenTrue, node.whenFalse]);
    if (ts.isBinaryExpression(node))
      return LOGICAL[node.operatorToken.kind] ? this.#areMerged([node.left, node.right]) : this.isMerged(node.right);
    if (ts.isArrayLiteralExpression(node))
      return this.checker.isTupleType(this.checker.getTypeAtLocation(node))
        ? this.#isAnyMerged(node.elements)
        : this.#areMerged(node.elements);
    if (ts.isAwaitExpression(node) || ts.isSpreadElement(node)) return this.isMerged(node.expression);
    if (isCall(node)) return this.#isResultMerged(node);
    if (isAccess(node)) return this.#isMemberMerged(symbolOf(this.checker, node), () => this.isMerged(node.expression));
    const declaration = ts.isIdentifier(node) ? symbolOf(this.checker, node)?.valueDeclaration : undefined;
    return declaration !== undefined && this.#isDeclaredMerged(declaration);
  }

  /** A member of a class or an interface is its own, unless its type is that of something else. */
  #isMemberMerged(member: ts.Symbol | undefined, isOwnerMerged: () => boolean): boolean {
    const declaration = member?.valueDeclaration;
    if (!declaration) return isOwnerMerged();
    if (ts.isSourceFile(declaration)) return false;
    const isOfOwner =
      ts.isObjectLiteralExpression(declaration.parent) || (isNotFunction(declaration) && this.#isGeneric(declaration));
    return (isOfOwner && isOwnerMerged()) || this.#isDeclaredMerged(declaration);
  }

  #isDeclaredMerged(declaration: ts.Node): boolean {
    if (typeNodeOf(declaration)) return false;
    if (ts.isBindingElement(declaration)) {
      const { parent: pattern, propertyName, name } = declaration;
      const key = ts.isObjectBindingPattern(pattern) ? keyOf(propertyName ?? name) : undefined;
      const member = key && propertyOf(this.checker, this.checker.getTypeAtLocation(pattern), key);
      return this.#isMemberMerged(member || undefined, () => this.#isDeclaredMerged(pattern.parent));
    }
    if (ts.isParameter(declaration)) {
      const { parent: call } = declaration.parent;
      if (!isCall(call)) return false;
      return (
        isAccumulator(declaration, call) || this.#isAnyMerged(inputsOf(call).filter((input) => !isFunctionValue(input)))
      );
    }
    const loop = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : undefined;
    const source = loop && ts.isForOfStatement(loop) ? loop.expression : valueOf(declaration);
    return source !== undefined && this.isMerged(source);
  }

  /** Whether the type that is written for a declaration depends on a type parameter. */
  #isGeneric(declaration: ts.Node): boolean {
    const type = typeNodeOf(declaration);
    const isTypeParameter = (node: ts.Node): boolean =>
      ts.isTypeReferenceNode(node) &&
      ((symbolOf(this.checker, node.typeName)?.flags ?? 0) & ts.SymbolFlags.TypeParameter) !== 0;
    return type !== undefined && contains(type, isTypeParameter);
  }

  #isResultMerged(call: Call): boolean {
    const declaration = this.checker.getResolvedSignature(call)?.declaration;
    if (!declaration || ts.isJSDocSignature(declaration)) return false;
    const isInferred = hasBody(declaration) && !typeNodeOf(declaration);
    if (isInferred && this.#areMerged(resultsOf(declaration))) return true;
    if (!isInferred && !this.#isGeneric(declaration)) return false;
    const groups = ts.getEffectiveTypeParameterDeclarations(declaration).length > 0 ? rivalsIn(call, declaration) : [];
    return groups.some((group) => this.#areMerged(group)) || this.#isAnyMerged(inputsOf(call));
  }
}

const mergesOf = memoize((checker: ts.TypeChecker) => new Merges(checker));

/** Whether the value of an expression may be another than the one that its type names. */
export function mayBeMerged(checker: ts.TypeChecker, expression: ts.Expression): boolean {
  return mergesOf(checker).isMerged(expression);
}
