import ts from 'typescript';
import { binary, exactly, mathFunctions, unary, type Primitive, type ValueSet } from '../values/index.js';
import {
  constantOfType,
  fromSet,
  isCollection,
  listOf,
  memberOf,
  primitive,
  primitivesOf,
  type Constant,
} from './constant.js';
import { isChangedThroughAlias, isOverwritten, sharesNoPart, useOfObject } from './mutation.js';
import { OnDemand } from './on-demand.js';
import { ARITHMETIC, literalOf, PREFIXES } from './operators.js';
import { isStandard, propertyOf, resolveAlias, resolveName, symbolOf } from './symbols.js';
import {
  accessedKey,
  contains,
  hasModifier,
  isAccess,
  isAssertion,
  isConst,
  isWrapper,
  keyOf,
  keyOfElement,
  typeNodeOf,
  unwrap,
  valueOf,
} from './syntax.js';

/** How far down the literals of an expression are safe from change. */
type Sealed = 'no' | 'top' | 'deep';

const GLOBAL_VALUES = new Map<string, Primitive>([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
]);
function holdsLiterals(initializer: ts.Expression): boolean {
  const whole = unwrap(initializer);
  return contains(
    whole,
    (node) => node !== whole && (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node)),
  );
}

const READONLY_TYPE = /^(?:readonly\b|Readonly)/;

/**
 * Works out constant expressions, across files.
 *
 * A tag that names a collection means it as written, so `'as written'` accepts any that its file does not change. The
 * flow analysis needs more: `'sealed'` accepts only those that are read-only, or that no other code can reach.
 */
export class Constants {
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;
  readonly #unsealed: Sealed;
  /** A constant that is defined by itself is unknown. */
  readonly #bySymbol = new OnDemand<ts.Symbol, Constant | undefined>(
    (symbol) => this.#readSymbol(symbol),
    () => undefined,
  );

  constructor(program: ts.Program, trust: 'as written' | 'sealed') {
    this.#program = program;
    this.#checker = program.getTypeChecker();
    this.#unsealed = trust === 'sealed' ? 'no' : 'deep';
  }

  /** `scope` is for an expression parsed from a tag: its names mean what they would mean there. */
  evaluate(node: ts.Expression, scope?: ts.Node): Constant | undefined {
    return this.#evaluate(node, scope, this.#unsealed === 'no' ? 'top' : 'deep');
  }

  /** The standard global that a name refers to, such as `Math`. */
  globalName(node: ts.Expression, scope?: ts.Node): string | undefined {
    return ts.isIdentifier(node) && isStandard(this.#program, this.#symbolOf(node, scope)) ? node.text : undefined;
  }

  ofSymbol(symbol: ts.Symbol | undefined): Constant | undefined {
    return symbol && this.#bySymbol.get(symbol);
  }

  #symbolOf(node: ts.Expression, scope: ts.Node | undefined): ts.Symbol | undefined {
    if (ts.isIdentifier(node))
      return scope ? resolveName(this.#checker, node.text, scope) : symbolOf(this.#checker, node);
    if (!isAccess(node)) return undefined;
    const [owner, key] = [this.#symbolOf(node.expression, scope), accessedKey(node)];
    const hasStatics = owner && owner.flags & (ts.SymbolFlags.ValueModule | ts.SymbolFlags.Class | ts.SymbolFlags.Enum);
    if (!hasStatics || key === undefined) return undefined;
    return resolveAlias(this.#checker, propertyOf(this.#checker, this.#checker.getTypeOfSymbol(owner), key));
  }

  #readSymbol(symbol: ts.Symbol): Constant | undefined {
    const declaration = symbol.valueDeclaration;
    if (symbol.flags & ts.SymbolFlags.Enum) {
      const members = symbol.declarations?.filter(ts.isEnumDeclaration).flatMap((each) => [...each.members]) ?? [];
      return {
        kind: 'object',
        entries: new Map(members.map((each) => [keyOf(each.name) ?? '', this.#ofEnumMember(each)])),
      };
    }
    if (!declaration) return undefined;
    if (ts.isEnumMember(declaration)) return this.#ofEnumMember(declaration);
    if (ts.isExportAssignment(declaration)) return this.#evaluate(declaration.expression, undefined, this.#unsealed);
    if (ts.isBindingElement(declaration) && isConst(declaration)) return this.#ofBinding(declaration);
    const isVariable = ts.isVariableDeclaration(declaration) && isConst(declaration);
    const isStatic =
      ts.isPropertyDeclaration(declaration) &&
      hasModifier(declaration, ts.ModifierFlags.Static) &&
      hasModifier(declaration, ts.ModifierFlags.Readonly);
    if (!isVariable && !isStatic) return undefined;
    if (isStatic && this.#unsealed === 'no' && isOverwritten(this.#checker, declaration)) return undefined;
    if (declaration.initializer) return this.#ofInitializer(declaration, declaration.initializer);
    return declaration.type && constantOfType(this.#checker, this.#checker.getTypeOfSymbol(symbol));
  }

  #ofEnumMember(member: ts.EnumMember): Constant | undefined {
    const value = this.#checker.getConstantValue(member);
    return value === undefined ? undefined : primitive(value);
  }

  #ofBinding(element: ts.BindingElement): Constant | undefined {
    const { parent: pattern } = element;
    const { initializer } = pattern.parent;
    if (element.dotDotDotToken || element.initializer || !initializer || !ts.isVariableDeclaration(pattern.parent))
      return undefined;
    const key = keyOfElement(element);
    return memberOf(this.#evaluate(initializer, undefined, this.#unsealed), key);
  }

  #ofInitializer(
    declaration: ts.VariableDeclaration | ts.PropertyDeclaration,
    initializer: ts.Expression,
  ): Constant | undefined {
    const hopeful = this.evaluate(initializer);
    if (!isCollection(hopeful)) return hopeful;
    const use = ts.isVariableDeclaration(declaration) ? useOfObject(this.#checker, declaration) : 'shares';
    if (use === 'changes') return undefined;
    if (this.#unsealed !== 'no') return hopeful;
    if (use === 'reads' && ts.isVariableDeclaration(declaration)) {
      const whole = holdsLiterals(initializer) ? this.#evaluate(initializer, undefined, 'deep') : undefined;
      return whole && sharesNoPart(this.#checker, declaration, whole) ? whole : hopeful;
    }
    if (ts.isVariableDeclaration(declaration) && isChangedThroughAlias(this.#checker, declaration)) return undefined;
    const annotation = typeNodeOf(declaration);
    if (annotation) return READONLY_TYPE.test(annotation.getText()) ? hopeful : undefined;
    return this.#evaluate(initializer, undefined, 'no');
  }

  #valuesOf(node: ts.Expression, scope: ts.Node | undefined): ValueSet | undefined {
    const constant = this.#evaluate(node, scope, this.#unsealed);
    return constant?.kind === 'primitive' ? exactly(constant.value) : undefined;
  }

  #evaluate(node: ts.Expression, scope: ts.Node | undefined, sealed: Sealed): Constant | undefined {
    const literal = literalOf(node);
    if (literal) return primitive(literal.value);
    if (isWrapper(node)) {
      const isAsConst = isAssertion(node) && ts.isConstTypeReference(node.type);
      return this.#evaluate(node.expression, scope, isAsConst ? 'deep' : sealed);
    }
    if (ts.isIdentifier(node)) {
      const symbol = this.#symbolOf(node, scope);
      const isGlobal = GLOBAL_VALUES.has(node.text) && (!symbol?.valueDeclaration || isStandard(this.#program, symbol));
      return isGlobal ? primitive(GLOBAL_VALUES.get(node.text)) : this.ofSymbol(symbol);
    }
    if (isAccess(node)) return this.#ofAccess(node, scope);
    if (ts.isRegularExpressionLiteral(node)) {
      const end = node.text.lastIndexOf('/');
      return { kind: 'regexp', source: node.text.slice(1, end), flags: node.text.slice(end + 1) };
    }
    if (ts.isCallExpression(node)) return this.#ofCall(node, scope, sealed);
    const isLiteral =
      ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node) || ts.isNewExpression(node);
    if (!isLiteral) return this.#ofOperation(node, scope);
    if (sealed === 'no') return undefined;
    const inner = sealed === 'deep' ? 'deep' : 'no';
    if (ts.isArrayLiteralExpression(node)) return this.#ofArray(node, scope, inner);
    return ts.isNewExpression(node) ? this.#ofSet(node, scope) : this.#ofObject(node, scope, inner);
  }

  #ofOperation(node: ts.Expression, scope: ts.Node | undefined): Constant | undefined {
    if (ts.isPrefixUnaryExpression(node)) {
      const operand = this.#valuesOf(node.operand, scope);
      return operand && fromSet(unary(PREFIXES[node.operator], operand));
    }
    if (ts.isTemplateExpression(node)) {
      let text = exactly(node.head.text);
      for (const span of node.templateSpans) {
        const part = this.#valuesOf(span.expression, scope);
        if (!part) return undefined;
        text = binary('+', binary('+', text, part), exactly(span.literal.text));
      }
      return fromSet(text);
    }
    // A long sum nests to the left, so that side is walked by a loop.
    const chain: ts.BinaryExpression[] = [];
    let first = node;
    for (; ts.isBinaryExpression(first); first = first.left) chain.push(first);
    let result = chain.length > 0 ? this.#valuesOf(first, scope) : undefined;
    for (const link of chain.reverse()) {
      const operator = ARITHMETIC[link.operatorToken.kind];
      const right = result && this.#valuesOf(link.right, scope);
      if (!operator || !result || !right) return undefined;
      result = binary(operator, result, right);
    }
    return result && fromSet(result);
  }

  #ofAccess(
    node: ts.PropertyAccessExpression | ts.ElementAccessExpression,
    scope: ts.Node | undefined,
  ): Constant | undefined {
    const key = accessedKey(node);
    const global = this.globalName(node.expression, scope);
    if (key !== undefined && (global === 'Number' || global === 'Math')) {
      const value: unknown = Reflect.get(global === 'Math' ? Math : Number, key);
      return typeof value === 'number' ? primitive(value) : undefined;
    }
    return (
      this.ofSymbol(this.#symbolOf(node, scope)) ??
      memberOf(this.#evaluate(node.expression, scope, this.#unsealed), key)
    );
  }

  #ofCall(node: ts.CallExpression, scope: ts.Node | undefined, sealed: Sealed): Constant | undefined {
    if (!ts.isPropertyAccessExpression(node.expression)) return undefined;
    const method = node.expression.name.text;
    const owner = node.expression.expression;
    const global =
      ts.isIdentifier(owner) && ['Math', 'Object'].includes(owner.text) ? this.globalName(owner, scope) : undefined;
    const [argument] = node.arguments;
    if (global === 'Math' && Object.hasOwn(mathFunctions, method)) {
      const operands = node.arguments.map((each) => this.#valuesOf(each, scope));
      const result = operands.every((operand) => operand !== undefined) ? mathFunctions[method]?.(operands) : undefined;
      return result && fromSet(result);
    }
    if (global !== 'Object' || !argument) return undefined;
    if (method === 'freeze') return this.#evaluate(argument, scope, sealed === 'deep' ? 'deep' : 'top');
    const object = sealed === 'no' ? undefined : this.#evaluate(argument, scope, this.#unsealed);
    // A numeric enum also has reverse entries, and numeric keys come out in another order.
    const isEnum = (this.#symbolOf(argument, scope)?.flags ?? 0) & ts.SymbolFlags.Enum;
    if (object?.kind !== 'object' || [...object.entries.keys()].some((key) => /^\d/.test(key))) return undefined;
    if (isEnum && primitivesOf(object)?.every((value) => typeof value === 'string') !== true) return undefined;
    if (method === 'keys') return listOf('array', [...object.entries.keys()].map(primitive));
    return method === 'values' ? listOf('array', [...object.entries.values()]) : undefined;
  }

  #ofArray(node: ts.ArrayLiteralExpression, scope: ts.Node | undefined, sealed: Sealed): Constant | undefined {
    let items: (Constant | undefined)[] = [];
    for (const element of node.elements) {
      if (ts.isSpreadElement(element)) {
        const spread = this.evaluate(element.expression, scope);
        if (spread?.kind !== 'array') return undefined;
        items = items.concat([...spread.entries.values()]);
      } else {
        items.push(this.#evaluate(element, scope, sealed));
      }
    }
    return listOf('array', items);
  }

  #ofSet(node: ts.NewExpression, scope: ts.Node | undefined): Constant | undefined {
    const argument = node.arguments?.[0];
    const items =
      argument && this.globalName(node.expression, scope) === 'Set' ? this.evaluate(argument, scope) : undefined;
    return items?.kind === 'array' || items?.kind === 'set' ? { kind: 'set', entries: items.entries } : undefined;
  }

  #ofObject(node: ts.ObjectLiteralExpression, scope: ts.Node | undefined, sealed: Sealed): Constant | undefined {
    const entries = new Map<string, Constant | undefined>();
    for (const property of node.properties) {
      if (ts.isSpreadAssignment(property)) {
        const spread = this.evaluate(property.expression, scope);
        if (spread?.kind !== 'object') return undefined;
        for (const [key, member] of spread.entries) entries.set(key, member);
        continue;
      }
      const key = keyOf(property.name);
      // An accessor could change the other members.
      if (key === undefined || ts.isAccessor(property)) return undefined;
      const initializer = valueOf(property);
      entries.set(key, initializer && this.#evaluate(initializer, scope, sealed));
    }
    return { kind: 'object', entries };
  }
}
