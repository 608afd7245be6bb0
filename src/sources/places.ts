import ts from 'typescript';
import { propertyOf } from '../program/symbols.js';
import { keyOf } from '../program/syntax.js';
import { isOpenType, membersOfType } from '../program/types.js';
import { ELEMENT, type Place, type Step } from './reading.js';
import { nameOfSubject, type Subject } from './subjects.js';

/** The names by which tags refer to the places of one subject, and the types at those places. */
export class Places {
  /** Undefined if the subject cannot be called. */
  readonly signature: ts.Signature | undefined;
  /** Parameters, and the variables that destructured parameters bind. */
  readonly parameters = new Map<string, Place>();
  /** The nodes that declare them, whose own comments and decorators speak of them. */
  readonly declarations = new Map<ts.Node, Place>();
  readonly #checker: ts.TypeChecker;

  constructor(
    readonly subject: Subject,
    checker: ts.TypeChecker,
  ) {
    this.#checker = checker;
    const { declaration, kind } = subject;
    if (kind === 'function' && ts.isFunctionLike(declaration))
      this.signature = checker.getSignatureFromDeclaration(declaration);
    else if (kind === 'value') this.signature = checker.getNonNullableType(this.#ownType()).getCallSignatures()[0];
    this.signature?.parameters.forEach((parameter, root) => {
      const node = parameter.valueDeclaration;
      if (node && ts.isParameter(node)) this.#bind(node, { root, path: [] });
      else this.parameters.set(parameter.name, { root, path: [] });
    });
    if (kind !== 'function') this.declarations.clear();
    if (ts.isSetAccessor(declaration) && declaration.parameters[0])
      this.#bind(declaration.parameters[0], { root: 'self', path: [] });
  }

  #bind(node: ts.ParameterDeclaration | ts.BindingElement, place: Place): void {
    this.declarations.set(node, place);
    const { name } = node;
    if (ts.isIdentifier(name)) return void this.parameters.set(name.text, place);
    name.elements.forEach((element, index) => {
      if (ts.isOmittedExpression(element) || element.dotDotDotToken) return;
      const key = ts.isArrayBindingPattern(name) ? String(index) : keyOf(element.propertyName ?? element.name);
      if (key !== undefined) this.#bind(element, { root: place.root, path: [...place.path, key] });
    });
  }

  #ownType(): ts.Type {
    const { declaration } = this.subject;
    if (ts.isIndexSignatureDeclaration(declaration) || ts.isNamedTupleMember(declaration))
      return this.#checker.getTypeFromTypeNode(declaration.type);
    // Any declaration will do: the function only looks for a name on it.
    const name = ts.isBinaryExpression(declaration)
      ? declaration.left
      : ts.getNameOfDeclaration(declaration as ts.Declaration);
    const symbol = name && this.#checker.getSymbolAtLocation(name);
    if (!symbol) return this.#checker.getTypeAtLocation(declaration);
    const isAlias = ts.isTypeAliasDeclaration(declaration) || ts.isJSDocTypedefTag(declaration);
    return isAlias ? this.#checker.getDeclaredTypeOfSymbol(symbol) : this.#checker.getTypeOfSymbol(symbol);
  }

  #typeOfRoot(root: Place['root']): ts.Type | undefined {
    const checker = this.#checker;
    if (root === 'self') {
      const { declaration } = this.subject;
      const parameter = ts.isSetAccessor(declaration) ? declaration.parameters[0] : undefined;
      return parameter ? checker.getTypeAtLocation(parameter) : this.#ownType();
    }
    if (root === 'result') {
      const result = this.signature?.getReturnType();
      return result && (checker.getAwaitedType(result) ?? result);
    }
    const parameter = this.signature?.parameters[root];
    return parameter && checker.getTypeOfSymbol(parameter);
  }

  /** The types that a place can have, or the first step of its path that does not exist. */
  typesAt({
    root,
    path,
  }: Place): readonly ts.Type[] | { readonly missing: string; readonly choices: readonly string[] } {
    const checker = this.#checker;
    const stepInto = (type: ts.Type, step: Step): ts.Type | undefined => {
      if (isOpenType(type)) return type;
      const property = step === ELEMENT ? undefined : propertyOf(checker, type, step);
      if (property) return checker.getTypeOfSymbol(property);
      return step === ELEMENT || /^\d+$/.test(step) ? type.getNumberIndexType() : type.getStringIndexType();
    };
    let types = [this.#typeOfRoot(root)].filter((type) => type !== undefined);
    for (const step of path) {
      const owners = types.flatMap((type) => membersOfType(checker.getBaseConstraintOfType(type) ?? type));
      types = owners.map((owner) => stepInto(owner, step)).filter((type) => type !== undefined);
      if (types.length === 0)
        return {
          missing: String(step),
          choices: owners.flatMap((owner) => owner.getProperties().map(({ name }) => name)),
        };
    }
    return types;
  }

  /** A place as a message names it. */
  describe({ root, path }: Place): string {
    const base =
      typeof root === 'number'
        ? this.signature?.parameters[root]?.name
        : root === 'self'
          ? nameOfSubject(this.subject)
          : 'return';
    const text = [base?.startsWith('__') ? undefined : base, ...path.filter((step) => step !== ELEMENT)]
      .filter(Boolean)
      .join('.');
    return text === 'return' ? 'the result' : text ? `'${text}'` : 'this value';
  }
}
