/** Tells from a function's names alone where its inputs may flow. It errs towards too much. */
import ts from 'typescript';
import { callsFeeding } from '../flow/standard/collections.js';
import { isStandardName } from '../flow/standard/index.js';
import { applicationsAt, type Application } from '../program/applications.js';
import { isInPlaceOfThrow } from '../program/control.js';
import { LIMITS } from '../program/limits.js';
import { memoize } from '../program/memo.js';
import { LOGICAL } from '../program/operators.js';
import { outlineOf } from '../program/outline.js';
import { isFinalMember } from '../program/replacements.js';
import {
  accessedKey,
  contains,
  hasBody,
  isAccess,
  isAssignmentOperator,
  isCall,
  isFreshObject,
  isNotFunction,
  isWritten,
  keyOf,
  lastName,
  parametersOf,
  unitOf,
  unwrap,
  valueOfMember,
  walk,
  withWrappers,
  type FunctionWithBody,
} from '../program/syntax.js';
import { stateOfClass, stateOfModule, type ModuleState } from './mutable-state.js';

/** A set of inputs: a bit for each parameter, and one for the fields of the receiver and the variables from outside. */
export type Inputs = number;

export const AMBIENT: Inputs = 1 << 29;
export const ALL_INPUTS: Inputs = AMBIENT * 2 - 1;

export function bitOf(position: number): Inputs {
  return 1 << Math.min(position, 28);
}

/** The arguments of a rest parameter are followed together, so one of them stands for all. */
export function withWholeRest(owner: FunctionWithBody, inputs: Inputs): Inputs {
  const at = parametersOf(owner).findIndex(({ dotDotDotToken }) => dotDotDotToken);
  const rest = at === -1 ? 0 : AMBIENT - bitOf(at);
  return inputs & rest ? inputs | rest : inputs;
}

export interface Passing {
  readonly application: Application;
  /** For each argument. */
  readonly args: readonly Inputs[];
  /** For the fields of its receiver, or for the variables that it captures. */
  readonly callee: Inputs;
  /** The same for the inputs that are passed or called as they are, or whose own properties are. */
  readonly plain: { readonly args: readonly Inputs[]; readonly callee: Inputs };
  /** It is in a closure from which a throw does not come out of the function. */
  readonly isDetached: boolean;
}

export interface Inflows {
  /** The nodes whose value an input may have a say in, in a way that the analysis can follow. */
  readonly nodes: ReadonlyMap<ts.Node, Inputs>;
  /** The calls that get an input, and of whose results it tells nothing. */
  readonly unread: ReadonlyMap<ts.Node, Inputs>;
  readonly passings: readonly Passing[];
  /** The throws, and the calls that may be one, with the inputs that may decide their checks. */
  readonly exits: readonly (readonly [ts.Node, Inputs])[];
  /** Whether code has an input in it at all, however little is known of the outcome. */
  mentionsInput(code: ts.Node): boolean;
  /** Those of a value, or of all that a call is given. */
  inputsAt(node: ts.Node): Inputs;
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

function isPlainValue(value: ts.Expression): boolean {
  return !isCall(value) && !isFreshObject(value);
}

/** The test on which a node's parent runs it, if there is one. */
function testAbove(node: ts.Node): ts.Node | undefined {
  const { parent } = node;
  const test = ts.isIfStatement(parent)
    ? parent.expression
    : ts.isConditionalExpression(parent)
      ? parent.condition
      : undefined;
  const left = ts.isBinaryExpression(parent) && LOGICAL[parent.operatorToken.kind] ? parent.left : undefined;
  return (test ?? left) === node ? undefined : (test ?? left);
}

/** Whether a throw is a case of a scanner: a `switch` in a `for` or `while` loop. What that switches on is not worth following. */
function isInScanner(node: ts.Node): boolean {
  const around = (start: ts.Node | undefined, isWanted: (outer: ts.Node) => boolean): ts.Node | undefined =>
    ts.findAncestor(start, (outer) => (hasBody(outer) ? 'quit' : isWanted(outer)));
  return (
    around(around(node, ts.isSwitchStatement), (outer) => ts.isForStatement(outer) || ts.isWhileStatement(outer)) !==
    undefined
  );
}

/** Whether the analysis can tell anything of a call's result from its operands: not so for most methods. */
function mayBeFollowed({ expression }: ts.CallExpression): boolean {
  if (!isAccess(expression) || isStandardName(accessedKey(expression) ?? '')) return true;
  const owner = unwrap(expression.expression);
  // Only a name from the top of the file, or a global one, can be of a class or a namespace.
  if (ts.isIdentifier(owner)) return !outlineOf(owner.getSourceFile()).innerNames.has(owner.text);
  const members =
    owner.kind === ts.SyntaxKind.ThisKeyword ? ts.findAncestor(owner, ts.isClassLike)?.members : undefined;
  return members?.some((member) => isFinalMember(member) && keyOf(member.name) === accessedKey(expression)) ?? false;
}

/** The fields that a caller may know: those that a constructor writes, and the class's other state. */
const knownFields = memoize((owner: ts.ClassLikeDeclaration): ReadonlySet<string> => {
  const names = new Set(stateOfClass(owner));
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
  readonly unread = new Map<ts.Node, Inputs>();
  readonly passings: Passing[] = [];
  readonly exits: [ts.Node, Inputs][] = [];
  readonly #names = new Map<string, Inputs>();
  /** The names that stand for an input itself, or for a property of one. */
  readonly #aliases = new Map<string, Inputs>();
  readonly #instances = new Set<string | undefined>();
  readonly #fields: ReadonlySet<string> | undefined;
  readonly #module: ModuleState;
  /** Those that may have been left in a field of the receiver, or in a variable of the module, so far. */
  #stored: Inputs = 0;
  /** Those that a test has looked at so far. */
  #tested: Inputs = 0;
  #isDetached = false;

  constructor(owner: FunctionWithBody) {
    this.#module = stateOfModule(owner.getSourceFile());
    const holder = ts.isPropertyDeclaration(owner.parent) ? owner.parent : owner;
    this.#fields =
      ts.isClassLike(holder.parent) && !ts.isConstructorDeclaration(owner) ? knownFields(holder.parent) : undefined;
    const around = unitOf(owner);
    if (hasBody(around)) for (const name of inflowsOf(around).#names.keys()) this.#names.set(name, AMBIENT);
    parametersOf(owner).forEach((parameter, at) =>
      this.#declare(parameter, parameter.dotDotDotToken ? AMBIENT - bitOf(at) : bitOf(at)),
    );
    parametersOf(owner).forEach(({ name }, at) => this.#alias(name, bitOf(at)));
    const { body } = owner;
    // The analysis runs a function statement by statement, and only as far as it is asked to.
    for (const part of ts.isBlock(body) ? body.statements : [body]) {
      if (part.end - body.pos > LIMITS.followedLength) break;
      this.#visit(part);
    }
  }

  #alias(name: ts.BindingName, inputs: Inputs): void {
    if (ts.isIdentifier(name)) this.#aliases.set(name.text, inputs);
    else for (const element of name.elements) if (ts.isBindingElement(element)) this.#alias(element.name, inputs);
  }

  #plainInputsOf(expression: ts.Expression | undefined): Inputs {
    const node = expression && unwrap(expression);
    if (node && (ts.isObjectLiteralExpression(node) || ts.isJsxAttributes(node))) {
      const members: readonly (ts.ObjectLiteralElementLike | ts.JsxAttributeLike)[] = node.properties;
      return members.reduce((all, member) => all | this.#plainInputsOf(valueOfMember(member)), 0);
    }
    if (node && ts.isPropertyAccessExpression(node))
      return isStandardName(node.name.text) || !ts.isIdentifier(unwrap(node.expression))
        ? 0
        : this.#plainInputsOf(node.expression);
    return (node && ts.isIdentifier(node) ? this.#aliases.get(node.text) : undefined) ?? 0;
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
    if (!this.#isDetached && (ts.isThrowStatement(node) || (ts.isCallExpression(node) && isInPlaceOfThrow(node)))) {
      // A call may assert its arguments.
      const own = ts.isCallExpression(node)
        ? node.arguments.reduce((all, each) => all | (this.nodes.get(each) ?? 0), 0)
        : 0;
      const deciding = own | this.#checkOf(node);
      if (deciding !== 0 && !isInScanner(node)) this.exits.push([node, deciding]);
    }
    for (const application of applicationsAt(node)) this.#pass(application);
    return inputs;
  }

  mentionsInput(code: ts.Node): boolean {
    return contains(code, (node) => this.nodes.has(node));
  }

  inputsAt(node: ts.Node): Inputs {
    const own = this.nodes.get(node) ?? this.unread.get(node);
    // The target of a pattern, or the value of a short arrow function's `@post`.
    return (
      own ??
      (isWritten(node) ? (this.nodes.get(node.parent) ?? 0) : hasBody(node) ? (this.nodes.get(node.body) ?? 0) : 0)
    );
  }

  /** The inputs that decide the nearest test above a node. One that stands under no test may follow from any. */
  #checkOf(start: ts.Node): Inputs {
    for (let node = start; this.#tested !== 0 && isNotFunction(node.parent); node = node.parent) {
      const test = testAbove(node);
      // A bare name may be a constant such as DEBUG, and an `else` follows from the tests before it too.
      const isLast =
        test && !ts.isIdentifier(test) && !(ts.isIfStatement(node.parent) && node.parent.elseStatement === node);
      if (test && (isLast || this.nodes.has(test))) return isLast ? (this.nodes.get(test) ?? 0) : this.#tested;
    }
    return this.#tested;
  }

  /** The inputs that a callee may find in the fields of its receiver, or in variables from outside. */
  #ambientOf(callee: ts.Expression, receiver: ts.Expression | undefined): Inputs {
    const own = this.nodes.get(callee) ?? 0;
    if (!receiver) return this.#module.names.size > 0 ? own | this.#stored | AMBIENT : own;
    if (receiver.kind === ts.SyntaxKind.ThisKeyword) return this.#stored | (this.#fields ? AMBIENT : 0);
    // The fields of an instance are known only where it is made.
    return ts.isNewExpression(receiver) || this.#mayBeInstance(receiver) ? own : 0;
  }

  #mayBeInstance(receiver: ts.Expression): boolean {
    return (
      ts.isIdentifier(receiver) && (this.#instances.has(receiver.text) || this.#module.instances.has(receiver.text))
    );
  }

  /** What a call is given, it may leave for a later one. */
  #noteStores({ node, callee }: Application, receiver: ts.Expression | undefined, given: Inputs): void {
    if (given === 0 || !ts.isCallExpression(node)) return;
    if (receiver && this.#mayBeInstance(receiver)) this.#assign(receiver, given);
    const isWriter = receiver
      ? receiver.kind === ts.SyntaxKind.ThisKeyword && mayBeFollowed(node)
      : this.#module.writers.has(lastName(callee) ?? '');
    if (isWriter) this.#stored |= given;
  }

  #pass(application: Application): void {
    const of = (node: ts.Node): Inputs => this.nodes.get(node) ?? 0;
    const { callee: expression } = application;
    const receiver = isAccess(expression) ? unwrap(expression.expression) : undefined;
    const [args, callee] = [application.args.map(of), this.#ambientOf(expression, receiver)];
    this.#noteStores(
      application,
      receiver,
      args.reduce((all, each) => all | each, 0),
    );
    if (callee === 0 && !args.some(Boolean) && of(expression) === 0) return;
    const plain = {
      args: application.args.map((each) => this.#plainInputsOf(each)),
      callee: this.#plainInputsOf(expression),
    };
    this.passings.push({ application, args, callee, plain, isDetached: this.#isDetached });
  }

  #inputsOf(node: ts.Node): Inputs {
    if (ts.isIdentifier(node))
      return (this.#names.get(node.text) ?? 0) | (this.#module.names.has(node.text) ? AMBIENT : 0);
    if (node.kind <= ts.SyntaxKind.LastToken || ts.isTypeNode(node)) return 0;
    if (ts.isPropertyAccessExpression(node)) {
      if (node.expression.kind !== ts.SyntaxKind.ThisKeyword) return this.#visit(node.expression);
      return (this.#names.get(node.name.text) ?? 0) | (this.#fields?.has(node.name.text) ? AMBIENT : 0);
    }
    if (hasBody(node)) {
      // A callback may get the elements of its call's receiver, or the arguments before it.
      const feeding = isCall(node.parent) ? [node.parent.expression, ...(node.parent.arguments ?? [])] : [];
      const fed = feeding.reduce((all, each) => all | (this.nodes.get(each) ?? 0), 0);
      this.#tested |= fed;
      for (const parameter of node.parameters) this.#declare(parameter, fed);
      const wasDetached = this.#isDetached;
      const { parent } = withWrappers(node);
      this.#isDetached ||=
        callsFeeding(node).length === 0 &&
        !(isCall(parent) && (ts.isNewExpression(parent) || unwrap(parent.expression) === node));
      const inputs = this.#visit(node.body);
      this.#isDetached = wasDetached;
      if (ts.isFunctionDeclaration(node) && node.name) this.#assign(node.name, inputs);
      // A closure that has a name passes on what it captures when it is called.
      return ts.isVariableDeclaration(parent) || (isCall(parent) && unwrap(parent.expression) === node) ? inputs : 0;
    }
    if (ts.isForOfStatement(node)) this.#assign(node.initializer, this.#visit(node.expression));
    let inputs = 0;
    ts.forEachChild(node, (child) => {
      const isSeen = ts.isForOfStatement(node) && child === node.expression;
      const isKey = (ts.isPropertyAssignment(node) || ts.isJsxAttribute(node)) && child === node.name;
      inputs |= isKey ? 0 : isSeen ? (this.nodes.get(child) ?? 0) : this.#visit(child);
    });
    const isUnread = ts.isCallExpression(node)
      ? !mayBeFollowed(node)
      : ts.isBinaryExpression(node) &&
        [ts.SyntaxKind.InstanceOfKeyword, ts.SyntaxKind.InKeyword].includes(node.operatorToken.kind);
    if (isUnread) {
      if (inputs !== 0) this.unread.set(node, inputs);
      return 0;
    }
    if (ts.isVariableDeclaration(node)) {
      this.#assign(node.name, inputs);
      if (inputs !== 0) this.#alias(node.name, this.#plainInputsOf(node.initializer));
      if (node.initializer && ts.isNewExpression(node.initializer)) this.#instances.add(keyOf(node.name));
    }
    if (ts.isBinaryExpression(node) && isAssignmentOperator(node.operatorToken.kind)) {
      // Which of two constants a variable gets may hang on a test.
      this.#assign(
        node.left,
        ts.isIdentifier(node.left) && isPlainValue(node.right) ? inputs | this.#checkOf(node) : inputs,
      );
      if (inputs !== 0) this.nodes.set(node.left, inputs);
      const owner = isAccess(node.left) ? node.left.expression : node.left;
      if (owner.kind === ts.SyntaxKind.ThisKeyword || this.#module.names.has(keyOf(owner) ?? ''))
        this.#stored |= inputs;
    }
    return inputs;
  }
}

export const inflowsOf: (owner: FunctionWithBody) => Search = memoize((owner: FunctionWithBody) => new Search(owner));
