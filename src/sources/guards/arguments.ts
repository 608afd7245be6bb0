/** Follows which names in a function still hold its arguments. */
import ts from 'typescript';
import type { Clause, Reference } from '../../contracts/relation.js';
import {
  accessedKey,
  contains,
  isAccess,
  isConst,
  isWritten,
  keyOf,
  parametersOf,
  unwrap,
  walk,
  type FunctionWithBody,
} from '../../program/syntax.js';

interface Held {
  readonly reference: Reference;
  readonly hasDefault: boolean;
}

function isVariableUse(node: ts.Node): node is ts.Identifier {
  return ts.isIdentifier(node) && !(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node);
}

function isDeclaringName(node: ts.Identifier): boolean {
  const { parent } = node;
  const declares =
    ts.isVariableDeclaration(parent) ||
    ts.isBindingElement(parent) ||
    ts.isFunctionDeclaration(parent) ||
    ts.isParameter(parent);
  return declares && parent.name === node;
}

/** The variables of a function that hold an argument, or a part of one, just as it was passed. */
export class Arguments {
  readonly #held = new Map<string, Held>();
  /** Other code has run, so the properties of the arguments may have changed. */
  #isStale = false;

  constructor(owner: FunctionWithBody) {
    parametersOf(owner).forEach((parameter, operand) => {
      if (!parameter.dotDotDotToken) this.#bind(parameter, { operand, path: [], text: '' }, false);
    });
    // A hoisted function can assign a parameter at any time.
    for (const statement of ts.isBlock(owner.body) ? owner.body.statements : [])
      if (ts.isFunctionDeclaration(statement)) this.#dropWritten(statement);
  }

  #bind(
    { name, initializer }: ts.ParameterDeclaration | ts.BindingElement,
    reference: Reference,
    hadDefault: boolean,
  ): void {
    const hasDefault = hadDefault || initializer !== undefined;
    if (ts.isIdentifier(name)) this.#held.set(name.text, { reference: { ...reference, text: name.text }, hasDefault });
    else this.#bindPattern(name, reference, hasDefault);
  }

  #bindPattern(pattern: ts.BindingPattern, { operand, path }: Reference, hasDefault: boolean): void {
    for (const element of ts.isObjectBindingPattern(pattern) ? pattern.elements : []) {
      const key = element.dotDotDotToken ? undefined : keyOf(element.propertyName ?? element.name);
      if (key !== undefined) this.#bind(element, { operand, path: [...path, key], text: '' }, hasDefault);
    }
  }

  get isEmpty(): boolean {
    return this.#held.size === 0;
  }

  /** The argument, or the part of one, that an expression is. */
  referenceOf(expression: ts.Expression): Held | undefined {
    const node = unwrap(expression);
    if (ts.isIdentifier(node)) return this.#held.get(node.text);
    const key = isAccess(node) && !this.#isStale ? accessedKey(node) : undefined;
    const owner = isAccess(node) && key !== undefined ? this.referenceOf(node.expression) : undefined;
    if (!owner || key === undefined) return undefined;
    const { operand, path, text } = owner.reference;
    return { ...owner, reference: { operand, path: [...path, key], text: `${text}.${key}` } };
  }

  /** Whether a guard in another function can still rely on what is within the arguments. */
  get isStale(): boolean {
    return this.#isStale;
  }

  /** A condition, with the arguments that it uses. A name that is left unbound stands for any value. */
  clauseOf(
    expression: ts.Expression,
    outcome: boolean,
  ): { clause: Clause; mentions: Reference[]; defaulted: Reference[] } {
    const references = new Map<ts.Node, Reference>();
    const mentions = new Map<string, Reference>();
    const defaulted: Reference[] = [];
    const changes = contains(expression, (node) => (ts.isIdentifier(node) || isAccess(node)) && isWritten(node));
    walk(expression, (node) => {
      const held = isVariableUse(node) && !changes ? this.#held.get(node.text) : undefined;
      if (!held || (this.#isStale && isAccess(node.parent) && node.parent.expression === node))
        return !ts.isFunctionLike(node) && !ts.isTypeNode(node);
      references.set(node, held.reference);
      if (held.hasDefault) defaulted.push(held.reference);
      let whole: ts.Node = node;
      while (
        ts.isPropertyAccessExpression(whole.parent) &&
        !(ts.isCallExpression(whole.parent.parent) && whole.parent.parent.expression === whole.parent)
      )
        whole = whole.parent;
      const { reference } = (ts.isExpression(whole) ? this.referenceOf(whole) : undefined) ?? held;
      mentions.set(reference.text, reference);
      return false;
    });
    return { clause: { expression, outcome, references }, mentions: [...mentions.values()], defaulted };
  }

  #dropWritten(code: ts.Node): void {
    walk(code, (node) => {
      if (isVariableUse(node) && this.#held.has(node.text) && (isWritten(node) || isDeclaringName(node)))
        this.#held.delete(node.text);
      return !ts.isTypeNode(node);
    });
  }

  /** Takes note of code that has run. `isPure` vouches for the calls in it. */
  pass(code: ts.Node, isPure: (call: ts.Node) => boolean): void {
    this.#dropWritten(code);
    this.#isStale ||= contains(
      code,
      (node) => {
        const runsCode =
          ts.isCallLikeExpression(node) && !ts.isBinaryExpression(node) ? !isPure(node) : ts.isAwaitExpression(node);
        return runsCode || (isAccess(node) && isWritten(node) && node.expression.kind !== ts.SyntaxKind.ThisKeyword);
      },
      (node) => !ts.isFunctionLike(node) && !ts.isThrowStatement(node),
    );
    for (const declaration of ts.isVariableStatement(code) ? code.declarationList.declarations : []) {
      const held =
        isConst(declaration) && declaration.initializer ? this.referenceOf(declaration.initializer) : undefined;
      const { name } = declaration;
      if (held && ts.isIdentifier(name))
        this.#held.set(name.text, { ...held, reference: { ...held.reference, text: name.text } });
      else if (held && !ts.isIdentifier(name) && !this.#isStale)
        this.#bindPattern(name, held.reference, held.hasDefault);
    }
  }

  /** Runs `work` on a block, whose own variables hide those outside it and end with it. */
  inBlock(block: ts.Block, work: () => void): void {
    const declared = block.statements.filter(ts.isVariableStatement);
    for (const statement of declared) this.#dropWritten(statement);
    work();
    for (const statement of declared) this.#dropWritten(statement);
  }
}
