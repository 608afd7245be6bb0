/** Tells from a function's names alone where its inputs may flow. It errs towards too much. */
import ts from 'typescript';
import { applicationsAt, type Application } from '../program/applications.js';
import { memoize } from '../program/memo.js';
import { LOGICAL } from '../program/operators.js';
import {
  hasBody,
  isAccess,
  isAssignmentOperator,
  isCall,
  isWritten,
  parametersOf,
  unitOf,
  walk,
  type FunctionWithBody,
} from '../program/syntax.js';

/** A set of inputs: a bit for each parameter, and one for the fields of the receiver and the captured variables. */
export type Inputs = number;

export const AMBIENT: Inputs = 1 << 29;
export const ALL_INPUTS: Inputs = AMBIENT * 2 - 1;

export function bitOf(position: number): Inputs {
  return 1 << Math.min(position, 28);
}

export interface Passing {
  readonly application: Application;
  /** For each argument. */
  readonly args: readonly Inputs[];
  /** For the callee, with its receiver. */
  readonly callee: Inputs;
}

export interface Inflows {
  /** The nodes that mention an input, or a variable that was worked out from one. */
  readonly nodes: ReadonlyMap<ts.Node, Inputs>;
  readonly passings: readonly Passing[];
  /** The throws, and the calls that may be one, with the inputs that may decide whether they are reached. */
  readonly exits: readonly (readonly [ts.Node, Inputs])[];
}

function isTest(node: ts.Node): boolean {
  const { parent } = node;
  if (
    ts.isIfStatement(parent) ||
    ts.isSwitchStatement(parent) ||
    ts.isWhileStatement(parent) ||
    ts.isCaseClause(parent) ||
    ts.isForOfStatement(parent)
  )
    return parent.expression === node;
  if (ts.isConditionalExpression(parent) || ts.isForStatement(parent)) return parent.condition === node;
  return ts.isBinaryExpression(parent) && parent.left === node && LOGICAL[parent.operatorToken.kind] !== undefined;
}

/** The fields that a constructor writes. */
const constructedFields = memoize((owner: ts.ClassLikeDeclaration): ReadonlySet<string> => {
  const names = new Set<string>();
  for (const constructor of owner.members.filter(ts.isConstructorDeclaration))
    walk(constructor, (node) => {
      if (ts.isParameterPropertyDeclaration(node, constructor)) names.add(node.name.text);
      if (ts.isPropertyAccessExpression(node) && isWritten(node)) names.add(node.name.text);
      return true;
    });
  return names;
});

class Search implements Inflows {
  readonly nodes = new Map<ts.Node, Inputs>();
  readonly passings: Passing[] = [];
  readonly exits: [ts.Node, Inputs][] = [];
  readonly #names = new Map<string, Inputs>();
  readonly #fields: ReadonlySet<string> | undefined;
  /** Those that a test has looked at so far. */
  #tested: Inputs = 0;

  constructor(owner: FunctionWithBody) {
    const holder = ts.isPropertyDeclaration(owner.parent) ? owner.parent : owner;
    this.#fields =
      ts.isClassLike(holder.parent) && !ts.isConstructorDeclaration(owner)
        ? constructedFields(holder.parent)
        : undefined;
    const around = unitOf(owner);
    if (hasBody(around)) for (const name of inflowsOf(around).#names.keys()) this.#names.set(name, AMBIENT);
    parametersOf(owner).forEach((parameter, at) =>
      this.#declare(parameter, parameter.dotDotDotToken ? AMBIENT - bitOf(at) : bitOf(at)),
    );
    this.#visit(owner.body);
  }

  /** Each name within `target` may hold something of these inputs from now on. */
  #assign(target: ts.Node, inputs: Inputs): void {
    if (inputs === 0) return;
    walk(target, (node) => {
      if (ts.isIdentifier(node)) this.#names.set(node.text, (this.#names.get(node.text) ?? 0) | inputs);
      return true;
    });
  }

  #declare({ name, initializer }: ts.ParameterDeclaration, inputs: Inputs): void {
    this.#assign(name, inputs | (initializer ? this.#visit(initializer) : 0));
  }

  #visit(node: ts.Node): Inputs {
    const inputs = this.#inputsOf(node);
    if (inputs !== 0) {
      this.nodes.set(node, inputs);
      if (isTest(node)) this.#tested |= inputs;
    }
    if ((ts.isThrowStatement(node) || ts.isCallExpression(node)) && (this.#tested | inputs) !== 0)
      this.exits.push([node, ts.isThrowStatement(node) ? this.#tested : this.#tested | inputs]);
    for (const application of applicationsAt(node)) this.#pass(application);
    return inputs;
  }

  #pass(application: Application): void {
    const of = (node: ts.Node): Inputs => this.nodes.get(node) ?? 0;
    const { callee: expression } = application;
    const isOfReceiver =
      isAccess(expression) && expression.expression.kind === ts.SyntaxKind.ThisKeyword && this.#fields !== undefined;
    const [args, callee] = [application.args.map(of), of(expression) | (isOfReceiver ? AMBIENT : 0)];
    if (callee !== 0 || args.some(Boolean) || ts.isIdentifier(expression))
      this.passings.push({ application, args, callee });
  }

  #inputsOf(node: ts.Node): Inputs {
    if (ts.isIdentifier(node)) return this.#names.get(node.text) ?? 0;
    if (node.kind <= ts.SyntaxKind.LastToken || ts.isTypeNode(node)) return 0;
    if (ts.isPropertyAccessExpression(node)) {
      if (node.expression.kind !== ts.SyntaxKind.ThisKeyword) return this.#visit(node.expression);
      return (this.#names.get(node.name.text) ?? 0) | (this.#fields?.has(node.name.text) ? AMBIENT : 0);
    }
    if (hasBody(node)) {
      // A callback may get the elements of its call's receiver.
      const fed = isCall(node.parent) ? (this.nodes.get(node.parent.expression) ?? 0) : 0;
      this.#tested |= fed;
      for (const parameter of node.parameters) this.#declare(parameter, fed);
      const inputs = this.#visit(node.body);
      if (ts.isFunctionDeclaration(node) && node.name) this.#assign(node.name, inputs);
      return inputs;
    }
    if (ts.isForOfStatement(node)) this.#assign(node.initializer, this.#visit(node.expression));
    let inputs = 0;
    ts.forEachChild(node, (child) => {
      const isSeen = ts.isForOfStatement(node) && child === node.expression;
      const isKey = (ts.isPropertyAssignment(node) || ts.isJsxAttribute(node)) && child === node.name;
      inputs |= isKey ? 0 : isSeen ? (this.nodes.get(child) ?? 0) : this.#visit(child);
    });
    if (ts.isVariableDeclaration(node)) this.#assign(node.name, inputs);
    if (ts.isBinaryExpression(node) && isAssignmentOperator(node.operatorToken.kind)) {
      this.#assign(node.left, inputs | this.#tested);
      if (inputs !== 0) this.nodes.set(node.left, inputs);
    }
    return inputs;
  }
}

export const inflowsOf: (owner: FunctionWithBody) => Search = memoize((owner: FunctionWithBody) => new Search(owner));
