import ts from 'typescript';
import { shorten } from '../contracts/wording.js';
import { componentWrappedBy } from '../program/frameworks.js';
import { propertyOf } from '../program/symbols.js';
import {
  isFunctionValue,
  isInJavaScript,
  keyOfElement,
  nameNodeOf,
  parametersOf,
  typeNodeOf,
  unwrap,
} from '../program/syntax.js';
import { isArrayType, isOpenType, membersOfType, valuesOfType } from '../program/types.js';
import { isEmpty, join, NOTHING, onlyKinds, type Kind, type ValueSet } from '../values/index.js';
import { ELEMENT, SELF, type Place, type Step } from './reading.js';
import { nameOfSubject, type Subject } from './subjects.js';

const DEEPEST_ARRAY = 4;

/** The first step of a path that does not exist. */
export interface Gap {
  readonly step: string;
  /** The properties that do. */
  readonly choices: readonly string[];
  /** The step is taken from an array, whose elements have it. */
  readonly isInElements: boolean;
}

/** The places of one subject: the names of its parameters, and the types at and within them. */
export class Places {
  /** Undefined if the subject cannot be called. */
  readonly signature: ts.Signature | undefined;
  /** Parameters, and the variables that destructured parameters bind. */
  readonly parameters = new Map<string, Place>();
  /** The positions of the destructured parameters. */
  readonly unnamed: number[] = [];
  /** The nodes that declare parameters and their variables, whose own comments speak of them. */
  readonly declarations = new Map<ts.Node, Place>();

  constructor(
    readonly subject: Subject,
    readonly checker: ts.TypeChecker,
  ) {
    const { declaration, kind, named } = subject;
    if (kind === 'function' && ts.isFunctionLike(declaration))
      this.signature = checker.getSignatureFromDeclaration(declaration);
    else if (kind === 'value') this.signature = checker.getNonNullableType(this.#ownType()).getCallSignatures()[0];
    // In `const f: (n: number) => void = (x) => {}`, both names will do.
    let value = ts.hasOnlyExpressionInitializer(named) && named.initializer && unwrap(named.initializer);
    while (value && ts.isCallExpression(value)) value = componentWrappedBy(checker, value);
    if (value && isFunctionValue(value) && value !== declaration)
      parametersOf(value).forEach((node, root) => this.#bind(node, { root, path: [] }));
    this.signature?.parameters.forEach(({ name, valueDeclaration: node }, root) => {
      // The parameters of `function(number): void` in a comment have no names of their own.
      if (!node || !ts.isParameter(node) || ts.isJSDocFunctionType(node.parent))
        return void this.parameters.set(name, { root, path: [] });
      if (!ts.isIdentifier(node.name)) this.unnamed.push(root);
      this.#bind(node, { root, path: [] });
    });
    if (kind !== 'function') this.declarations.clear();
    if (ts.isSetAccessor(declaration) && declaration.parameters[0]) this.#bind(declaration.parameters[0], SELF);
  }

  #bind(node: ts.ParameterDeclaration | ts.BindingElement, place: Place): void {
    this.declarations.set(node, place);
    const { name } = node;
    if (ts.isIdentifier(name)) return void this.parameters.set(name.text, place);
    name.elements.forEach((element) => {
      if (ts.isOmittedExpression(element)) return;
      const isObject = ts.isObjectBindingPattern(name);
      // The rest of an object has its properties under the same names.
      if (element.dotDotDotToken) return isObject ? this.#bind(element, place) : undefined;
      const key = keyOfElement(element);
      if (key === undefined) return;
      const inner = { root: place.root, path: [...place.path, key] };
      if (isObject && !this.parameters.has(key)) this.parameters.set(key, inner);
      this.#bind(element, inner);
    });
  }

  /** False for a function that returns `void`. */
  get hasResult(): boolean {
    return this.signature !== undefined && !(this.signature.getReturnType().flags & ts.TypeFlags.Void);
  }

  #ownType(): ts.Type {
    const { checker } = this;
    const { declaration } = this.subject;
    if (ts.isIndexSignatureDeclaration(declaration) || ts.isNamedTupleMember(declaration))
      return checker.getTypeFromTypeNode(declaration.type);
    const name = nameNodeOf(declaration);
    const location = ts.isBinaryExpression(declaration) ? declaration.left : name;
    const symbol = location && checker.getSymbolAtLocation(location);
    if (!symbol) return checker.getTypeAtLocation(declaration);
    if (ts.isTypeAliasDeclaration(declaration) || ts.isJSDocTypedefTag(declaration))
      return checker.getDeclaredTypeOfSymbol(symbol);
    return checker.getTypeOfSymbol(symbol);
  }

  #typeOfRoot(root: Place['root']): ts.Type | undefined {
    const { checker } = this;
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
    const node = parameter?.valueDeclaration;
    // In JavaScript, a default such as `null` or `{}` says little of what callers pass.
    const isGuessed = node && ts.isParameter(node) && isInJavaScript(node) && node.initializer && !typeNodeOf(node);
    return isGuessed ? checker.getAnyType() : parameter && checker.getTypeOfSymbol(parameter);
  }

  #membersOf(types: readonly ts.Type[]): ts.Type[] {
    return types.flatMap((type) => membersOfType(this.checker.getBaseConstraintOfType(type) ?? type));
  }

  /** In JavaScript, a `@param options.size` that follows a contract tag is left out of the type of `options`. */
  #isOnlyDocumented(step: Step): boolean {
    const { declaration } = this.subject;
    const tags = isInJavaScript(declaration) ? ts.getAllJSDocTags(declaration, ts.isJSDocParameterTag) : [];
    return tags.some(({ name }) => ts.isQualifiedName(name) && name.right.text === step);
  }

  #stepInto(types: readonly ts.Type[], step: Step): ts.Type[] {
    return this.#membersOf(types).flatMap((type) => {
      if (isOpenType(type)) return type;
      const property = step === ELEMENT ? undefined : propertyOf(this.checker, type, step);
      if (property) return this.checker.getTypeOfSymbol(property);
      if (this.#isOnlyDocumented(step)) return this.checker.getAnyType();
      return (step === ELEMENT || /^\d+$/.test(step) ? type.getNumberIndexType() : type.getStringIndexType()) ?? [];
    });
  }

  /** The types that a place can have, with unions taken apart. There are none if it does not exist. */
  typesAt({ root, path }: Place): ts.Type[] {
    const start = [this.#typeOfRoot(root) ?? []].flat();
    return this.#membersOf(path.reduce((types, step) => this.#stepInto(types, step), start));
  }

  /** If `const opacity = 2` breaks its contract, the fault is in the value, though its type can hold no other. */
  #isInferred({ root }: Place): boolean {
    return (
      typeof root !== 'number' && !typeNodeOf(this.subject.declaration) && !ts.isSetAccessor(this.subject.declaration)
    );
  }

  gapIn({ root, path }: Place): Gap | undefined {
    const at = path.findIndex((_, index) => this.typesAt({ root, path: path.slice(0, index + 1) }).length === 0);
    const step = path[at];
    if (step === undefined) return undefined;
    const owners = this.typesAt({ root, path: path.slice(0, at) });
    return {
      step: step === ELEMENT ? '[]' : step,
      choices: owners.flatMap((owner) =>
        this.checker
          .getApparentType(owner)
          .getProperties()
          .map(({ name }) => name),
      ),
      isInElements: this.#stepInto(this.#stepInto(owners, ELEMENT), step).length > 0,
    };
  }

  /** Whether the types spell the place out, rather than only allow it as `any` does. */
  declares(place: Place): boolean {
    return this.typesAt(place).some((type) => !isOpenType(type));
  }

  #valuesOf(type: ts.Type): ValueSet {
    // Neither `void` nor a dictionary holds a primitive, though TypeScript's types would let one in.
    if (type.flags & ts.TypeFlags.Void) return NOTHING;
    const { values } = valuesOfType(this.checker, type);
    return type.flags & ts.TypeFlags.Object && type.getStringIndexType() ? onlyKinds(values, 'object') : values;
  }

  /** The values of a place or, since most tags speak of each element, of the elements of its arrays. */
  valuesWithin(place: Place): ValueSet {
    const within = (types: readonly ts.Type[], depth: number): ValueSet[] =>
      types.flatMap((type) =>
        isArrayType(this.checker, type) && depth < DEEPEST_ARRAY
          ? within(this.#membersOf(this.#stepInto([type], ELEMENT)), depth + 1)
          : this.#valuesOf(this.#isInferred(place) ? this.checker.getBaseTypeOfLiteralType(type) : type),
      );
    return within(this.typesAt(place), 0).reduce(join, NOTHING);
  }

  /** Whether the value itself can be of one of these kinds. */
  mayBe(place: Place, kinds: readonly Kind[]): boolean {
    return this.typesAt(place).some((type) => !isEmpty(onlyKinds(this.#valuesOf(type), ...kinds)));
  }

  /** The same for the value or its elements. */
  mayHold(place: Place, kinds: readonly Kind[]): boolean {
    return this.mayBe(place, kinds) || !isEmpty(onlyKinds(this.valuesWithin(place), ...kinds));
  }

  /** Whether a member of the type is an array, where `mayBe` also counts `any`. */
  isArray(place: Place): boolean {
    return this.typesAt(place).some((type) => isArrayType(this.checker, type));
  }

  /** Whether the type says that it is a string or an array. */
  isSized(place: Place): boolean {
    return this.isArray(place) || (this.declares(place) && this.mayBe(place, ['string']));
  }

  typeText(place: Place): string {
    const { checker } = this;
    const names = this.typesAt(place).map((type) =>
      type.flags & ts.TypeFlags.BooleanLiteral ? 'boolean' : checker.typeToString(type),
    );
    return shorten([...new Set(names)].filter((name, _, all) => name !== 'undefined' || all.length === 1).join(' | '));
  }

  /** A place as a message names it. */
  describe({ root, path }: Place): string {
    if (root === 'result' && path.length === 0) return 'the result';
    const steps = [this.#nameOfRoot(root), ...path].filter((step) => typeof step === 'string');
    return steps.length > 0 ? `'${steps.join('.')}'` : 'this value';
  }

  #nameOfRoot(root: Place['root']): string | undefined {
    if (typeof root === 'number')
      return this.unnamed.includes(root) ? undefined : this.signature?.parameters[root]?.name;
    return root === 'self' ? nameOfSubject(this.subject) : 'return';
  }
}
