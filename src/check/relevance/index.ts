/**
 * Tells which parts of a file can meet a contract, from names and syntax. Asking the checker for a type is what a typed
 * rule spends its time on, and most code needs none. "Yes" only ever means "take a look".
 */
import ts from 'typescript';
import { memoize } from '../../program/memo.js';
import { LOGICAL } from '../../program/operators.js';
import { symbolOf } from '../../program/symbols.js';
import { contains, isAccess, isCall, isFunctionValue, isWrapper, keyOf, lastName } from '../../program/syntax.js';
import { typeNodeOf, unitOf, unwrap, withWrappers } from '../../program/syntax.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { builtinNames } from '../../sources/builtins/index.js';
import type { SourceContext } from '../../sources/reading.js';
import { nameOfSubject, subjectOf } from '../../sources/subjects.js';
import { CalleeOutlooks, isUnwritten } from './callees.js';
import { findCarriers, type Carriers } from './carriers.js';
import { mayHoldOptions, OPTION_KEYS } from './options.js';

export interface Relevance {
  /** Besides the built-in ones. */
  readonly hasOwnContracts: boolean;
  readonly hasNodiscard: boolean;
  /** For a call, a tagged template or a JSX element. */
  isCallRelevant(node: ts.CallLikeExpression): boolean;
  /** For a function, as to its results, and for a variable, a parameter or a member, as to its first value. */
  isDeclarationRelevant(node: ts.Node): boolean;
  isAssignmentRelevant(place: ts.Expression): boolean;
  isTypeRelevant(node: ts.TypeNode): boolean;
  /** Whether a contract may stand on a property, or within what it holds. */
  isPropertyRelevant(property: ts.Symbol): boolean;
  /** Whether a value shows by its own keys that it may be of a type that has contracts. */
  isValueRelevant(value: ts.Expression): boolean;
  mayNeedUse(call: ts.CallExpression | ts.NewExpression): boolean;
}

/** Whether a node hands the type that it is expected to have on to its child. */
function passesContext(node: ts.Node): boolean {
  return (
    isWrapper(node) ||
    ts.isConditionalExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isObjectLiteralElement(node) ||
    ts.isSpreadElement(node) ||
    ts.isAwaitExpression(node) ||
    ts.isJsxExpression(node) ||
    ts.isJsxAttributes(node) ||
    (ts.isBinaryExpression(node) &&
      (LOGICAL[node.operatorToken.kind] !== undefined || node.operatorToken.kind === ts.SyntaxKind.CommaToken))
  );
}

class Shortcuts implements Relevance {
  readonly #context: SourceContext;
  readonly #builtins: ReadonlySet<string>;
  readonly #carriers: Carriers;
  readonly #callees: CalleeOutlooks;

  constructor(catalogue: Catalogue) {
    this.#context = catalogue.context;
    this.#builtins = new Set(builtinNames(catalogue.context));
    this.#carriers = findCarriers(catalogue);
    this.#callees = new CalleeOutlooks(catalogue.context, this.#carriers, this.#builtins);
  }

  get hasOwnContracts(): boolean {
    return this.#carriers.hasOwnContracts;
  }

  get hasNodiscard(): boolean {
    return this.#carriers.nodiscard !== 'nothing';
  }

  #mayCarry(callee: ts.Expression): boolean {
    const outlook = this.#callees.of(callee);
    return outlook === 'carries' || (outlook === 'unwritten' && this.#carriers.hasOwnContracts);
  }

  isCallRelevant(node: ts.CallLikeExpression): boolean {
    if (ts.isTaggedTemplateExpression(node)) return this.#mayCarry(node.tag);
    if (ts.isJsxOpeningLikeElement(node))
      return this.isValueRelevant(node.attributes) || (ts.isExpression(node.tagName) && this.#mayCarry(node.tagName));
    if (!isCall(node)) return false;
    const given: readonly ts.Expression[] = node.arguments ?? [];
    if (given.length === 0 && !this.#carriers.hasOwnContracts) return false;
    return (
      this.#mayCarry(node.expression) ||
      given.some((argument) => this.isValueRelevant(argument)) ||
      (node.typeArguments?.some((type) => this.isTypeRelevant(type)) ?? false)
    );
  }

  isDeclarationRelevant(node: ts.Node): boolean {
    const { nodes, names } = this.#carriers;
    if (nodes.has(node)) return true;
    if (ts.isBindingElement(node)) return this.isDeclarationRelevant(node.parent.parent);
    if (ts.isParameter(node)) return this.isDeclarationRelevant(node.parent);
    if (ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node)) return false;
    const subject = subjectOf(node);
    const name = subject && nameOfSubject(subject);
    const mayInherit = name !== undefined && !ts.isFunctionDeclaration(node) && this.#carriers.hasOwnContracts;
    if (mayInherit && names.has(name)) return true;
    return (isFunctionValue(node) || ts.isObjectLiteralExpression(node.parent)) && this.#isContextRelevant(node);
  }

  /** Whether the type that a value is expected to have may carry a contract. */
  #isContextRelevant(value: ts.Node): boolean {
    let node = value.parent;
    for (; passesContext(node); node = node.parent) if (this.#carriers.nodes.has(node)) return true;
    if (ts.isJsxElement(node)) return this.isCallRelevant(node.openingElement);
    if (ts.isBinaryExpression(node)) return this.isAssignmentRelevant(node.left);
    if (ts.isCallLikeExpression(node)) return this.isCallRelevant(node);
    const isResult = ts.isReturnStatement(node) || ts.isYieldExpression(node);
    const owner = isResult ? unitOf(node) : node;
    return !ts.isSourceFile(owner) && this.isDeclarationRelevant(owner);
  }

  isAssignmentRelevant(place: ts.Expression): boolean {
    const { nodes, hasOwnContracts } = this.#carriers;
    const { parent } = withWrappers(place);
    if (ts.isBinaryExpression(parent) && this.isValueRelevant(parent.right)) return true;
    const node = unwrap(place);
    if (isAccess(node)) return hasOwnContracts || this.#builtins.has(lastName(node) ?? '');
    const declaration = ts.isIdentifier(node) ? symbolOf(this.#context.checker, node)?.valueDeclaration : undefined;
    if (!declaration) return false;
    const type = typeNodeOf(declaration);
    return nodes.has(declaration) || (type ? nodes.has(type) : hasOwnContracts);
  }

  isTypeRelevant(node: ts.TypeNode): boolean {
    return this.#carriers.nodes.has(node);
  }

  isPropertyRelevant({ name, declarations }: ts.Symbol): boolean {
    const { names, hasOwnContracts } = this.#carriers;
    if (names.has(name) || OPTION_KEYS.has(name) || mayHoldOptions(this.#context.program, name)) return true;
    return hasOwnContracts && (declarations?.some((node) => isUnwritten(node)) ?? true);
  }

  isValueRelevant(value: ts.Expression): boolean {
    const { program, settings } = this.#context;
    const isTelling = (node: ts.Node): boolean => {
      if (ts.isObjectLiteralElement(node)) {
        const key = keyOf(node.name) ?? '';
        return this.#carriers.names.has(key) || (settings.sources.builtins && OPTION_KEYS.has(key));
      }
      const isKey = ts.isPropertyAssignment(node.parent) && node.parent.name === node;
      const name = ts.isExpression(node) && !isKey ? lastName(isCall(node) ? node.expression : node) : undefined;
      return (
        name !== undefined && mayHoldOptions(program, name, ts.isIdentifier(node) ? node.getSourceFile() : undefined)
      );
    };
    return passesContext(value) ? contains(value, isTelling, passesContext) : isTelling(value);
  }

  mayNeedUse(call: ts.CallExpression | ts.NewExpression): boolean {
    return this.#carriers.nodiscard === 'types' || this.#mayCarry(call.expression);
  }
}

const EVERYTHING: Relevance = {
  hasOwnContracts: true,
  hasNodiscard: true,
  isCallRelevant: () => true,
  isDeclarationRelevant: () => true,
  isAssignmentRelevant: () => true,
  isTypeRelevant: () => true,
  isPropertyRelevant: () => true,
  isValueRelevant: () => true,
  mayNeedUse: () => true,
};

export const relevanceOf = memoize((catalogue: Catalogue): Relevance =>
  catalogue.takesShortcuts ? new Shortcuts(catalogue) : EVERYTHING,
);
