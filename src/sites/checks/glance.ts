/** Tells from the text of a value whether it is worth holding against a check. It takes no type and no flow analysis. */
import ts from 'typescript';
import { memoize } from '../../program/memo.js';
import { ARITHMETIC, COMPARISONS, literalOf, LOGICAL } from '../../program/operators.js';
import type { Project } from '../../program/project.js';
import { identifiersNamed } from '../../program/references.js';
import { declarationOf, symbolOf } from '../../program/symbols.js';
import {
  isAccess,
  isFreshObject,
  keyOf,
  lastName,
  typeNodeOf,
  unwrap,
  valueOf,
  withWrappers,
} from '../../program/syntax.js';
import { isVariableDeclaration, variableOf, type VariableDeclaration } from '../../program/variables.js';
import type { Primitive } from '../../values/index.js';

export interface Glance {
  /** Those that are written where they may become the value. */
  readonly constants: readonly Primitive[];
  /** The flow analysis may know other values. */
  readonly isComputed: boolean;
  /** A caller may know it. */
  readonly isPassedIn: boolean;
}

const NOTHING: Glance = { constants: [], isComputed: false, isPassedIn: false };
const COMPUTED: Glance = { ...NOTHING, isComputed: true };
const DEEPEST = 6;

export function isSeen({ constants, isComputed }: Glance): boolean {
  return isComputed || constants.length > 0;
}

function either(all: readonly Glance[]): Glance {
  return {
    constants: all.flatMap(({ constants }) => constants),
    isComputed: all.some(({ isComputed }) => isComputed),
    isPassedIn: all.some(({ isPassedIn }) => isPassedIn),
  };
}

/** A result is known only if all of its parts are. */
function madeOf(parts: readonly Glance[]): Glance {
  if (!parts.every((part) => isSeen(part) || part.isPassedIn)) return NOTHING;
  return { constants: [], isComputed: parts.every(isSeen), isPassedIn: parts.some(({ isPassedIn }) => isPassedIn) };
}

export function primitiveOf(
  { checker, sealedConstants }: Project,
  node: ts.Expression,
): { value: Primitive } | undefined {
  // To work an object out as a constant takes a search for all its uses.
  const declaration = ts.isIdentifier(node) ? declarationOf(checker, node) : undefined;
  const first = unwrap((declaration && valueOf(declaration)) ?? node);
  const constant = isFreshObject(first) || ts.isNewExpression(first) ? undefined : sealedConstants.evaluate(node);
  return constant?.kind === 'primitive' ? constant : undefined;
}

/** The arms of `?:`, `??`, `||` and `&&`, or else the value itself. */
export function armsOf(expression: ts.Expression): ts.Expression[] {
  const node = unwrap(expression);
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(armsOf);
  const isLogical = ts.isBinaryExpression(node) && node.operatorToken.kind < ts.SyntaxKind.FirstAssignment;
  return isLogical && LOGICAL[node.operatorToken.kind] ? [node.left, node.right].flatMap(armsOf) : [node];
}

/** Whether a parameter, or its length, is compared with a number that is written out. */
const isCompared = memoize((parameter: ts.ParameterDeclaration): boolean =>
  identifiersNamed(keyOf(parameter.name) ?? '', parameter.parent).some((name) => {
    const { parent } = isAccess(name.parent) && lastName(name.parent) === 'length' ? name.parent : name;
    if (!ts.isBinaryExpression(parent) || !COMPARISONS[parent.operatorToken.kind]) return false;
    return [parent.left, parent.right].some((side) => ts.isNumericLiteral(side) || ts.isBigIntLiteral(side));
  }),
);

class Glancer {
  constructor(
    readonly project: Project,
    /** Any parameter may have a contract, whose ends are witnesses. */
    readonly hasOwnContracts: boolean,
  ) {}

  at(expression: ts.Expression, depth = 0): Glance {
    return depth > DEEPEST ? NOTHING : either(armsOf(expression).map((arm) => this.#atArm(arm, depth + 1)));
  }

  #atArm(node: ts.Expression, depth: number): Glance {
    const constant = primitiveOf(this.project, node);
    if (constant) return { ...NOTHING, constants: [constant.value] };
    const from = (...parts: readonly ts.Expression[]): Glance => madeOf(parts.map((part) => this.at(part, depth)));
    if (ts.isIdentifier(node)) return this.#atName(node, depth);
    if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)) return COMPUTED;
    if (ts.isTemplateExpression(node)) return from(...node.templateSpans.map(({ expression }) => expression));
    if (ts.isPrefixUnaryExpression(node)) return from(node.operand);
    if (ts.isBinaryExpression(node)) return ARITHMETIC[node.operatorToken.kind] ? from(node.left, node.right) : NOTHING;
    if (ts.isCallExpression(node)) return this.#atCall(node, from);
    return isAccess(node) ? from(node.expression) : NOTHING;
  }

  /** The analysis knows conversions, the functions of `Math`, searches, and the methods of known values. */
  #atCall(
    { expression: callee, arguments: args }: ts.CallExpression,
    from: (...parts: ts.Expression[]) => Glance,
  ): Glance {
    const name = lastName(callee) ?? '';
    if (!isAccess(callee)) return /^(?:BigInt|Number|String)$/.test(name) ? from(...args) : NOTHING;
    if (/^(?:indexOf|lastIndexOf|findIndex|findLastIndex|search)$/.test(name)) return COMPUTED;
    return lastName(callee.expression) === 'Math' ? from(...args) : from(callee.expression, ...args);
  }

  #atName(name: ts.Identifier, depth: number): Glance {
    const declaration = declarationOf(this.project.checker, name);
    if (!isVariableDeclaration(declaration) || declaration.getSourceFile().isDeclarationFile) return NOTHING;
    const written = variableOf(this.project.checker, declaration)
      .writes()
      .map((write) => withWrappers(write).parent);
    const assigned = written.flatMap((write) =>
      ts.isBinaryExpression(write) && write.operatorToken.kind === ts.SyntaxKind.EqualsToken ? write.right : [],
    );
    const all = either([
      this.#atStart(declaration, depth),
      ...assigned.slice(0, DEEPEST).map((value) => this.at(value, depth + 2)),
    ]);
    if (written.length === assigned.length) return all;
    // A text that is built up in steps is seldom known, while a counter is.
    return all.constants.some((value) => typeof value === 'string') ? NOTHING : { ...all, isComputed: isSeen(all) };
  }

  #atStart(declaration: VariableDeclaration, depth: number): Glance {
    const own = declaration.initializer ? this.at(declaration.initializer, depth) : NOTHING;
    if (ts.isBindingElement(declaration))
      return either([own, madeOf([this.#atStart(declaration.parent.parent, depth)])]);
    if (ts.isParameter(declaration)) {
      const isComputed = this.hasOwnContracts || this.#listsValues(typeNodeOf(declaration)) || isCompared(declaration);
      return either([own, { constants: [], isComputed, isPassedIn: true }]);
    }
    const loop = declaration.parent.parent;
    return ts.isForOfStatement(loop) ? madeOf([this.at(loop.expression, depth)]) : own;
  }

  /** Whether a type is a literal, an enum or a union with one. */
  #listsValues(type: ts.TypeNode | undefined, depth = 0): boolean {
    if (!type || depth > DEEPEST) return false;
    if (ts.isUnionTypeNode(type)) return type.types.some((member) => this.#listsValues(member, depth + 1));
    if (ts.isLiteralTypeNode(type)) return literalOf(type.literal)?.value !== null;
    const declarations = ts.isTypeReferenceNode(type)
      ? symbolOf(this.project.checker, type.typeName)?.declarations
      : [];
    return (declarations ?? []).some(
      (node) =>
        ts.isEnumDeclaration(node) || (ts.isTypeAliasDeclaration(node) && this.#listsValues(node.type, depth + 1)),
    );
  }
}

export function glanceAt(project: Project, value: ts.Expression, hasOwnContracts: boolean): Glance {
  return new Glancer(project, hasOwnContracts).at(value);
}

/** The constants among the arms of a value. It is quicker than a glance, for names that are very common. */
export function constantsIn(project: Project, value: ts.Expression): Primitive[] {
  return armsOf(value).flatMap((arm) => [primitiveOf(project, arm) ?? []].flat().map((constant) => constant.value));
}
