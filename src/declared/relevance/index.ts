/**
 * Tells which parts of a file can meet a contract, from names and syntax. Asking the checker for a type is what a typed
 * rule spends its time on, and most code needs none. "Yes" only ever means "take a look".
 */
import ts from 'typescript';
import { applicationsAt } from '../../program/applications.js';
import { attempt } from '../../program/giving-up.js';
import { memoize, once } from '../../program/memo.js';
import { Namesakes, type Sought } from '../../program/namesakes.js';
import { symbolOf } from '../../program/symbols.js';
import {
  contains,
  hasBody,
  isAccess,
  isAssertion,
  isCall,
  isFunctionValue,
  isWritten,
  keyOf,
  lastName,
  typeNodeOf,
  unitOf,
  valueOf,
  withWrappers,
  type Call,
  type FunctionWithBody,
} from '../../program/syntax.js';
import { isMatcher } from '../../program/test-frameworks.js';
import type { Catalogue } from '../../sources/catalogue.js';
import type { SourceContext } from '../../sources/reading.js';
import { nameOfSubject, subjectOf } from '../../sources/subjects.js';
import { heritageOf } from '../shapes/bases.js';
import { builtinCallees, suitsEveryOverload } from './builtins.js';
import { contractedCallees, findContracted, type Contracted } from './contracted.js';
import { mayConvert } from './conversions.js';
import { Inference } from './inference.js';
import { libraryNamesOf } from './libraries.js';
import { isNameOfHolder, OPTION_KEYS } from './options.js';
import { hasTellingKey, passesContext } from './values.js';

export interface Relevance {
  /** Besides the built-in ones. */
  readonly hasOwnContracts: boolean;
  readonly hasNodiscard: boolean;
  /** Whether a call, a JSX element, a cast, a declaration or the target of an assignment may put a contract on a value. */
  readonly mayDemand: (node: ts.Node) => boolean;
  /** Whether a function value may have contracts on its parameters. */
  readonly mayBeContracted: (callee: ts.Expression) => boolean;
  /** Whether a contract may say something of the value of an expression or a variable. A built-in's never does. */
  readonly mayPromise: (node: ts.Node) => boolean;
  /** Whether what an object holds, as opposed to the value itself, may have to keep a contract. */
  readonly mayBindParts: (value: ts.Expression) => boolean;
  /** Whether a value, or the type that it is given, may have a contract anywhere, even on a method. */
  readonly mayConvert: (node: ts.Node) => boolean;
  /** Whether the type that the checker infers for an expression may hold a contract. */
  readonly mayInfer: (node: ts.Node) => boolean;
  readonly mayCarry: (type: ts.TypeNode) => boolean;
  /** For a returned value, or an exit that has none. */
  readonly mayBindResult: (result: ts.Node) => boolean;
  /** Whether a contract may stand on a property, or within what it holds. */
  readonly mayLeadToContract: (property: ts.Symbol) => boolean;
  readonly mayNeedUse: (call: ts.CallExpression | ts.NewExpression) => boolean;
}

/** Whether the type of a property is inferred, or depends on a type parameter of its owner. */
function isUnwritten(property: ts.Node): boolean {
  const type = typeNodeOf(property);
  const owner = ts.findAncestor(property, (node) => 'typeParameters' in node && node.typeParameters !== undefined);
  // The test above has found type parameters on it.
  const names = owner && ts.getEffectiveTypeParameterDeclarations(owner as ts.DeclarationWithTypeParameters);
  const isParameter = (node: ts.Node): boolean =>
    ts.isTypeReferenceNode(node) && (names?.some(({ name }) => name.text === keyOf(node.typeName)) ?? false);
  return !type || (owner !== undefined && contains(type, isParameter));
}

class Shortcuts implements Relevance {
  readonly hasOwnContracts: boolean;
  readonly hasNodiscard: boolean;
  readonly #catalogue: Catalogue;
  readonly #context: SourceContext;
  readonly #contracted: Contracted;
  readonly #callees: Namesakes<true>;
  readonly #builtinNames: Sought<true>;
  readonly #builtins: Namesakes<true>;
  readonly #inference: Inference;
  readonly #withMethods = once(() => new Inference(this.#context, findContracted(this.#catalogue, true)));

  constructor(catalogue: Catalogue) {
    this.#catalogue = catalogue;
    this.#context = catalogue.context;
    this.#contracted = findContracted(catalogue);
    this.#callees = new Namesakes(this.#context, contractedCallees(this.#contracted));
    this.#builtinNames = libraryNamesOf(catalogue).besides(builtinCallees(this.#context));
    this.#builtins = new Namesakes(this.#context, this.#builtinNames);
    this.#inference = new Inference(this.#context, this.#contracted);
    this.hasOwnContracts = this.#contracted.hasOwnContracts;
    this.hasNodiscard = this.#contracted.nodiscard !== 'nothing';
  }

  mayDemand(node: ts.Node): boolean {
    if (this.#contracted.nodes.has(node)) return true;
    if (isCall(node)) return this.#contracted.sites.has(node) || this.#mayBindArguments(node);
    if (ts.isTaggedTemplateExpression(node)) return this.mayBeContracted(node.tag);
    if (ts.isJsxOpeningLikeElement(node))
      return this.#isTelling(node.attributes) || (ts.isExpression(node.tagName) && this.mayBeContracted(node.tagName));
    if (isAssertion(node) || ts.isSatisfiesExpression(node)) return this.#isTelling(node.expression);
    if (ts.isIdentifier(node) || isAccess(node)) return isWritten(node) && this.#mayBindAssignment(node);
    return (typeNodeOf(node) !== undefined && this.#isTelling(valueOf(node))) || this.#mayInherit(node);
  }

  mayPromise(node: ts.Node): boolean {
    return (
      this.hasOwnContracts && (!isCall(node) || this.mayBeContracted(node.expression) || this.#inference.mayCarry(node))
    );
  }

  mayBindParts(value: ts.Expression): boolean {
    return this.hasOwnContracts || this.#isTelling(value);
  }

  mayConvert(node: ts.Node): boolean {
    return mayConvert(this.#withMethods(), node);
  }

  mayInfer(node: ts.Node): boolean {
    return this.#inference.mayCarry(node);
  }

  mayCarry(type: ts.TypeNode): boolean {
    return this.#contracted.nodes.has(type);
  }

  mayBindResult(result: ts.Node): boolean {
    const owner = unitOf(result);
    return (
      this.#contracted.nodes.has(owner) ||
      (ts.isConstructorDeclaration(owner) && this.#contracted.nodes.has(owner.parent)) ||
      (ts.isExpression(result) && this.#isTelling(result)) ||
      this.#mayInherit(owner) ||
      (this.hasOwnContracts && hasBody(owner) && (this.#isOverloaded(owner) || this.#inference.mayCarry(owner)))
    );
  }

  #isOverloaded(owner: FunctionWithBody): boolean {
    const declarations =
      ts.isFunctionDeclaration(owner) && owner.name
        ? symbolOf(this.#context.checker, owner.name)?.declarations
        : undefined;
    return declarations?.some((each) => this.#contracted.nodes.has(each)) ?? false;
  }

  mayLeadToContract({ name, declarations }: ts.Symbol): boolean {
    if (this.#contracted.names.has(name) || OPTION_KEYS.has(name) || isNameOfHolder(this.#context.program, name))
      return true;
    if (libraryNamesOf(this.#catalogue).mayLeadToOption(name)) return true;
    return this.hasOwnContracts && (declarations?.some(isUnwritten) ?? true);
  }

  mayNeedUse(call: ts.CallExpression | ts.NewExpression): boolean {
    return this.#contracted.nodiscard === 'types' || this.mayBeContracted(call.expression);
  }

  #mayBindArguments(call: Call): boolean {
    const given: readonly ts.Node[] = call.arguments ?? [];
    // Whatever value is expected, a matcher has only the contracts that are stated on it.
    if (isMatcher(this.#context, call.expression))
      return this.hasOwnContracts && this.#callees.of(call.expression).length > 0;
    if (this.mayBeContracted(call.expression) || given.some((argument) => this.#isTelling(argument))) return true;
    if (this.#mayBindCallback(call)) return true;
    // A new instance takes its type arguments from the type that is expected of it.
    if (this.hasOwnContracts && ts.isNewExpression(call) && given.length > 0 && this.#mayExpect(call)) return true;
    // A type parameter hands the contracts of one argument on to another, and a borrowed method may change the first.
    const isJoint = given.length > 1 || lastName(call.expression) === 'call';
    if (isJoint && given.some((argument) => this.#inference.mayCarry(argument))) return true;
    return (
      given.length > 0 && this.#builtins.of(call.expression).length > 0 && !suitsEveryOverload(this.#catalogue, call)
    );
  }

  /** `sizes.forEach(resize)`, `setTimeout(resize, 10, size)`. */
  #mayBindCallback(call: Call): boolean {
    const callback = applicationsAt(call)[1]?.callee;
    if (!callback || isFunctionValue(callback)) return false;
    return this.mayBeContracted(callback) || this.#builtins.of(callback).length > 0;
  }

  mayBeContracted(callee: ts.Expression): boolean {
    return (this.hasOwnContracts && this.#callees.of(callee).length > 0) || this.#inference.mayCarry(callee);
  }

  #isTelling(value: ts.Node | undefined): boolean {
    if (value === undefined) return false;
    return (
      hasTellingKey(this.#context, this.#contracted, value) || libraryNamesOf(this.#catalogue).mayHoldOption(value)
    );
  }

  #mayBindAssignment(place: ts.Expression): boolean {
    const { parent } = withWrappers(place);
    return (
      (isAccess(place) && this.#builtinNames.byName?.(lastName(place) ?? '', place.expression) === true) ||
      (ts.isBinaryExpression(parent) && this.#isTelling(parent.right)) ||
      this.#inference.mayCarry(place)
    );
  }

  /** Whether a declaration may have the contracts of its function, of a base, or of the type that it is written to fit. */
  #mayInherit(node: ts.Node): boolean {
    if (ts.isParameter(node) || ts.isBindingElement(node))
      return this.hasOwnContracts && this.mayDemand(ts.isParameter(node) ? node.parent : node.parent.parent);
    if (!this.hasOwnContracts || ts.isSourceFile(node) || ts.isVariableDeclaration(node)) return false;
    if (ts.isFunctionDeclaration(node) || ts.isPropertyAssignment(node)) return false;
    // The type arguments of a base can put a contract on any member.
    if (heritageOf(node).some((type) => this.#contracted.nodes.has(type))) return true;
    const subject = subjectOf(node);
    if (subject && this.#contracted.names.has(nameOfSubject(subject) ?? '')) return true;
    return (isFunctionValue(node) || ts.isObjectLiteralExpression(node.parent)) && this.#mayExpect(node);
  }

  /** Whether the type that a value is expected to have may carry a contract. */
  #mayExpect(value: ts.Node): boolean {
    let node = value.parent;
    for (; passesContext(node); node = node.parent) if (this.#contracted.nodes.has(node)) return true;
    if (ts.isJsxElement(node)) return this.mayDemand(node.openingElement);
    if (ts.isBinaryExpression(node)) return isWritten(node.left) && this.mayDemand(node.left);
    return this.mayDemand(ts.isReturnStatement(node) || ts.isYieldExpression(node) ? unitOf(node) : node);
  }
}

const EVERYTHING: Relevance = {
  hasOwnContracts: true,
  hasNodiscard: true,
  mayDemand: () => true,
  mayBeContracted: () => true,
  mayPromise: () => true,
  mayBindParts: () => true,
  mayConvert: () => true,
  mayInfer: () => true,
  mayCarry: () => true,
  mayBindResult: () => true,
  mayLeadToContract: () => true,
  mayNeedUse: () => true,
};

export const relevanceOf = memoize((catalogue: Catalogue): Relevance =>
  catalogue.takesShortcuts ? attempt(() => new Shortcuts(catalogue), EVERYTHING) : EVERYTHING,
);
