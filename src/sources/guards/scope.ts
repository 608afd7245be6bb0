import ts from 'typescript';
import { LIMITS } from '../../program/limits.js';
import { memoize, remember } from '../../program/memo.js';
import { identifiersNamed } from '../../program/references.js';
import {
  contains,
  isAccess,
  isFunctionValue,
  isWritten,
  keyOf,
  parametersOf,
  unitOf,
  unwrap,
  valueOf,
  walk,
} from '../../program/syntax.js';
import type { FunctionWithBody } from '../../program/syntax.js';
import { alwaysThrows, hasEffect, isInscrutable, isStore } from './control.js';
import type { Passed } from './substitution.js';
import { distinctInputs, inputsOf, widestAccess } from './terms.js';
import type { Effects, Formula, Input, Part, Term } from './terms.js';

type Declaration = ts.ParameterDeclaration | ts.BindingElement | ts.VariableDeclaration;

/** These reach a function's variables without naming them. */
const BACK_DOORS = new Set(['arguments', 'eval']);

export function isVariable(node: ts.Node): node is ts.Identifier {
  const { parent } = node;
  const isKey = (ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) && parent.name === node;
  return ts.isIdentifier(node) && !isKey;
}

function isDeclared(name: ts.Identifier): boolean {
  const { parent } = name;
  const declares = ts.isVariableDeclaration(parent) || ts.isBindingElement(parent) || ts.isFunctionDeclaration(parent);
  return declares && parent.name === name;
}

/** Code that is sure to throw out of the function does nothing to what follows it. */
function isDeadEnd(node: ts.Node): boolean {
  return (
    (ts.isThrowStatement(node) || ts.isBlock(node)) &&
    alwaysThrows(node) &&
    !ts.isFunctionLike(node.parent) &&
    !ts.findAncestor(node, ts.isTryStatement)
  );
}

/** Code that has `this` can reach these arguments without naming them. */
function parameterPropertiesOf(owner: FunctionWithBody): Input[] {
  return owner.parameters.flatMap((parameter, index) =>
    ts.isParameterPropertyDeclaration(parameter, owner) ? [{ index, path: [] }] : [],
  );
}

/** They run before the body of a constructor, and may change its parameter properties. */
function fieldsThatReadThis(owner: FunctionWithBody): ts.Expression[] {
  if (!ts.isConstructorDeclaration(owner) || parameterPropertiesOf(owner).length === 0) return [];
  return owner.parent.members
    .flatMap((member) => valueOf(member) ?? [])
    .filter((value) => !isFunctionValue(value) && contains(value, ({ kind }) => kind === ts.SyntaxKind.ThisKeyword));
}

const earliestWriters = memoize<FunctionWithBody, Map<string, number>>(() => new Map());

/** The position from which a closure may assign a name at any time. A hoisted function may from the start. */
function earliestWriter(owner: FunctionWithBody, name: string): number {
  return remember(earliestWriters(owner), name, () =>
    identifiersNamed(name, owner)
      .filter((use) => isWritten(use) && unitOf(use) !== owner)
      .map((use) =>
        ts.findAncestor(use, (node) => (node === owner ? 'quit' : ts.isFunctionDeclaration(node))) ? 0 : use.pos,
      )
      .reduce((a, b) => Math.min(a, b), Infinity),
  );
}

/** What the names of a function hold at one point of it. Only those that depend on its arguments are known. */
export class Scope {
  private constructor(
    private readonly owner: FunctionWithBody,
    private readonly terms: ReadonlyMap<string, Term>,
    private readonly effects: Effects | undefined,
    /** The variables of which nothing can be known. */
    private readonly lost: ReadonlySet<string> = new Set(),
  ) {}

  static atStartOf(owner: FunctionWithBody): Scope {
    const bound = parametersOf(owner).reduce(
      (scope, parameter, index) =>
        scope.#bind(parameter, parameter.dotDotDotToken ? { kind: 'rest', from: index } : { kind: 'argument', index }),
      new Scope(owner, new Map(), undefined),
    );
    return fieldsThatReadThis(owner).reduce((scope, initializer) => scope.after(initializer), bound);
  }

  get isEmpty(): boolean {
    return this.terms.size === 0;
  }

  #partAt(node: ts.Node): Part | undefined {
    const term = ts.isIdentifier(node) ? this.terms.get(node.text) : undefined;
    return term && isVariable(node) && node.pos < earliestWriter(this.owner, node.text)
      ? { text: node.text, term }
      : undefined;
  }

  mentionsArgument(code: ts.Node): boolean {
    const isHeld = (node: ts.Node): boolean => ts.isIdentifier(node) && this.terms.has(node.text) && isVariable(node);
    return !ts.isFunctionLike(code) && contains(code, isHeld, (node) => !ts.isFunctionLike(node));
  }

  /** Whether no caller could know the value of an expression. */
  isInscrutable(expression: ts.Expression): boolean {
    const isLost = (node: ts.Node): boolean =>
      isVariable(node) && this.lost.has(node.text) && !this.terms.has(node.text);
    const isCallback = (node: ts.Node): boolean =>
      ts.isCallExpression(node) && ts.isIdentifier(node.expression) && this.terms.has(node.expression.text);
    return contains(expression, (node) => isInscrutable(node) || isLost(node) || isCallback(node));
  }

  formulaOf(expression: ts.Expression): Formula {
    const names = new Map<ts.Node, Part>();
    if (!contains(expression, isStore)) {
      walk(expression, (node) => {
        const part = this.#partAt(node);
        if (part) names.set(node, part);
        return !ts.isFunctionLike(node) && !ts.isTypeNode(node);
      });
    }
    return { kind: 'formula', expression, names, effects: this.effects };
  }

  /** The simplest term for an expression: a formula only if it is more than a name and its properties. */
  termOf(expression: ts.Expression): Term {
    const whole = unwrap(expression);
    let root = whole;
    while (isAccess(root) && !ts.isOptionalChain(root)) root = unwrap(root.expression);
    const start = this.#partAt(root);
    const access = start && widestAccess(root, start, this.effects);
    return access?.node === whole ? access.term : this.formulaOf(expression);
  }

  passing(args: readonly ts.Expression[]): Passed {
    const { effects } = this;
    const spread = args.find(ts.isSpreadElement);
    const leading = args.slice(0, spread && args.indexOf(spread)).map((argument) => this.termOf(argument));
    if (!spread) return { leading, tail: { kind: 'omitted' }, effects };
    const list = this.termOf(spread.expression);
    const isIntact =
      list.kind === 'rest' && spread === args.at(-1) && !effects?.exposed.some(({ index }) => index === list.from);
    return { leading, tail: isIntact ? list : { kind: 'unknown' }, effects };
  }

  /** The scope once code has run that is not followed step by step. */
  after(code: ts.Node): Scope {
    const changed: string[] = [];
    const exposed: Input[] = [];
    const effects: ts.Node[] = [];
    walk(code, (node) => {
      if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return false;
      if (hasEffect(node)) effects.push(node);
      if (!isVariable(node)) return !isDeadEnd(node);
      const term = this.terms.get(node.text);
      if (BACK_DOORS.has(node.text)) changed.push(...this.terms.keys());
      if (term && (isWritten(node) || isDeclared(node))) changed.push(node.text);
      if (term) exposed.push(...inputsOf(widestAccess(node, { text: node.text, term }, undefined).term));
      return false;
    });
    return effects.length > 0 ? this.#losing(changed).#exposing(exposed) : this;
  }

  afterDeclaring(declaration: ts.VariableDeclaration): Scope {
    const { initializer, name } = declaration;
    if (!initializer) return this.#losing(namesIn(name));
    if (this.isInscrutable(initializer)) return this.after(declaration).#losing(namesIn(name));
    const isFollowed = this.terms.size <= LIMITS.elements && this.mentionsArgument(initializer);
    if (isFollowed) return this.after(initializer).#bind(declaration, this.termOf(initializer));
    // It may be a constant, which the analysis finds by itself. A pattern's defaults may run code.
    const scope = this.without(namesIn(name));
    return (ts.isIdentifier(name) ? scope : scope.after(name)).after(initializer);
  }

  #losing(names: readonly string[]): Scope {
    if (names.length === 0) return this;
    return new Scope(this.owner, this.without(names).terms, this.effects, new Set([...this.lost, ...names]));
  }

  without(names: readonly string[]): Scope {
    if (!names.some((name) => this.terms.has(name))) return this;
    return new Scope(
      this.owner,
      new Map([...this.terms].filter(([name]) => !names.includes(name))),
      this.effects,
      this.lost,
    );
  }

  #exposing(inputs: readonly Input[]): Scope {
    const exposed = distinctInputs([...(this.effects?.exposed ?? parameterPropertiesOf(this.owner)), ...inputs]);
    return new Scope(this.owner, this.terms, { exposed }, this.lost);
  }

  #bind(declaration: Declaration, given: Term): Scope {
    const { name } = declaration;
    const fallback = ts.isVariableDeclaration(declaration) ? undefined : declaration.initializer;
    const term: Term = fallback ? { kind: 'default', given, fallback: this.termOf(fallback) } : given;
    let scope = fallback ? this.after(fallback) : this;
    if (ts.isIdentifier(name))
      return new Scope(this.owner, new Map(scope.terms).set(name.text, term), scope.effects, scope.lost);
    for (const element of name.elements) {
      if (ts.isOmittedExpression(element)) continue;
      const isKeyed = ts.isObjectBindingPattern(name) && !element.dotDotDotToken;
      const key = isKeyed ? keyOf(element.propertyName ?? element.name) : undefined;
      scope =
        key === undefined
          ? scope.without(namesIn(element.name)).#exposing(inputsOf(term))
          : scope.#bind(element, { kind: 'property', owner: term, key, effects: scope.effects });
    }
    return scope;
  }
}

/** The variables that a name or a pattern declares. */
function namesIn(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return [...name.elements].filter(ts.isBindingElement).flatMap((element) => namesIn(element.name));
}

/** The names that a list of statements declares for itself. */
export function localNames(statements: readonly ts.Statement[]): string[] {
  return statements.flatMap((statement) => {
    if (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) return statement.name?.text ?? [];
    const isLocal = ts.isVariableStatement(statement) && statement.declarationList.flags & ts.NodeFlags.BlockScoped;
    return isLocal ? statement.declarationList.declarations.flatMap(({ name }) => namesIn(name)) : [];
  });
}
