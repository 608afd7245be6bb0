/** The contracts that the declarations put on the value of an expression or a variable. */
import ts from 'typescript';
import { trace } from '../../program/callees.js';
import { memoize, memoizePair } from '../../program/memo.js';
import { isChangedInPlace } from '../../program/mutation.js';
import { symbolOf } from '../../program/symbols.js';
import {
  accessedKey,
  hasModifier,
  isAccess,
  isAssertion,
  isCall,
  isWrapper,
  keyOfElement,
  parametersOf,
  typeNodeOf,
  unwrap,
  withWrappers,
  type Access,
  type Call,
} from '../../program/syntax.js';
import { membersOfType, valuesOfType } from '../../program/types.js';
import {
  isNeverAssigned,
  isVariableDeclaration,
  variableOf,
  type VariableDeclaration,
} from '../../program/variables.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { ELEMENT } from '../../sources/reading.js';
import { mayBe } from '../../values/index.js';
import { relevanceOf } from '../relevance/index.js';
import { declaredTypeOf } from '../typing.js';
import { heritageOf } from './bases.js';
import {
  arrayHandedTo,
  collectionReturnedBy,
  arrayThatGivesOne,
  arrayThatGivesSome,
  arrayVisitedBy,
  mapperOf,
  promiseAwaitedBy,
} from './containers.js';
import { contractsFromTypeArguments, expectedOf, type Expressions } from './expected.js';
import { invocationByType, type Invocation } from './invocations.js';
import { namesMeantBy, shapeOfNames } from './keys.js';
import { shapeOfMember, shapeOfSetter, shapeOfStated } from './members.js';
import type { Invoking } from './overloads.js';
import { shapeOfParsed, shapeOfResolverOptions } from './schemas.js';
import {
  allOf,
  AWAITED,
  beyond,
  FREE,
  isIndex,
  lasting,
  partsWhere,
  shapeWith,
  type Move,
  type Shape,
} from './shape.js';
import { contractsOfSignature } from './signatures.js';
import { storesThrough } from './stores.js';
import { shapeOfType } from './types.js';
import { anyOf } from './unions.js';
import { shapeOfConstructed, shapeOfTypeNode } from './written.js';

/** The variables whose shapes are being worked out, as one may be defined by itself. */
const open = new Set<ts.Node>();

/** A contract on a string says nothing of its characters, though on an array it speaks of each element. */
export function moveFrom(checker: ts.TypeChecker, shape: Shape, type: ts.Type, move: Move): Shape {
  const isText = shape !== FREE && isIndex(move) && mayBe(valuesOfType(checker, type).values, 'string');
  return isText ? FREE : shape.move(move, type);
}

function shapeWithin(catalogue: Catalogue, owner: ts.Expression, move: Move): Shape {
  const { checker } = catalogue.context;
  return moveFrom(checker, shapeOfExpression(catalogue, owner), checker.getTypeAtLocation(owner), move);
}

const expressionsOf = memoize((catalogue: Catalogue): Expressions => ({
  catalogue,
  invocationOf: (node) => invocationOf(catalogue, node),
  shapeOfValue: (node) => shapeOfExpression(catalogue, node),
  shapeOfWritten: (place) => shapeOfWritten(catalogue, place),
}));

/** The written type that a value is expected to have where it stands. */
export function shapeExpectedOf(catalogue: Catalogue, node: ts.Node): Shape {
  return expectedOf(expressionsOf(catalogue), node);
}

/** What the type arguments of its surroundings demand of the result of a function that is written in place. */
export function resultExpectedOf(catalogue: Catalogue, node: ts.SignatureDeclaration): Shape {
  return contractsFromTypeArguments(expressionsOf(catalogue), node)?.result() ?? FREE;
}

/** The contracts that a parameter's argument has to keep. */
export function shapeOfParameter(catalogue: Catalogue, parameter: ts.ParameterDeclaration): Shape {
  const { parent } = parameter;
  if (ts.isSetAccessor(parent)) return shapeOfMember(catalogue, parent);
  const index = parametersOf(parent).indexOf(parameter);
  return index === -1 ? FREE : contractsOfSignature(catalogue, parent).parameter(index);
}

/** What the pattern around a binding element says of the part that it takes. */
export function shapeOfPart(catalogue: Catalogue, element: ts.BindingElement): Shape {
  const { checker } = catalogue.context;
  const { parent: pattern } = element;
  const key = keyOfElement(element);
  if (element.dotDotDotToken || key === undefined) return FREE;
  const type = checker.getTypeAtLocation(pattern);
  return moveFrom(checker, allOf([shapeAtBirth(catalogue, pattern.parent), shapeOfType(catalogue, type)]), type, key);
}

/** What an array, a promise or a type argument says of the value that is handed to a callback. */
function shapeHandedTo(catalogue: Catalogue, parameter: ts.ParameterDeclaration): Shape {
  const { checker } = catalogue.context;
  if (parameter.type) return FREE;
  const [array, promise] = [arrayVisitedBy(checker, parameter), promiseAwaitedBy(checker, parameter)];
  if (promise) return shapeWithin(catalogue, promise, AWAITED);
  if (array) return shapeWithin(catalogue, array, ELEMENT);
  const whole = arrayHandedTo(checker, parameter);
  if (whole) return lasting(shapeOfExpression(catalogue, whole));
  const { parent, dotDotDotToken, initializer } = parameter;
  const expected =
    (dotDotDotToken ?? initializer) ? undefined : contractsFromTypeArguments(expressionsOf(catalogue), parent);
  return expected?.argument(parametersOf(parent).indexOf(parameter)) ?? FREE;
}

function shapeOfFirstValue(catalogue: Catalogue, declaration: VariableDeclaration): Shape {
  if (ts.isParameter(declaration))
    return allOf([
      shapeOfParameter(catalogue, declaration),
      shapeHandedTo(catalogue, declaration),
      shapeOfResolverOptions(catalogue, declaration),
    ]);
  if (ts.isBindingElement(declaration)) {
    // Only a parameter's default is held to the contract. A local variable's may be a sentinel.
    const isHeld = !declaration.initializer || ts.isParameter(ts.walkUpBindingElementsAndPatterns(declaration));
    return isHeld ? shapeOfPart(catalogue, declaration) : FREE;
  }
  const { initializer, parent } = declaration;
  const loop = parent.parent;
  const source = initializer
    ? shapeOfExpression(catalogue, initializer)
    : ts.isForOfStatement(loop)
      ? shapeWithin(catalogue, loop.expression, ELEMENT)
      : FREE;
  return allOf([shapeOfStated(catalogue, declaration), typeNodeOf(declaration) ? FREE : source]);
}

/** What was promised of the contents of an argument or a result lapses once the function changes them. */
function lapsed(catalogue: Catalogue, shape: Shape, declaration: ts.NamedDeclaration): Shape {
  if (lasting(shape) === shape || !isChangedInPlace(catalogue.context.checker, declaration)) return shape;
  return allOf([
    lasting(shape),
    shapeWith({ isFleeting: true, contracts: partsWhere(shape, (part) => part.isFleeting === true).contracts }),
  ]);
}

/** The contracts on the value that a declaration gives its variable. */
export const shapeAtBirth = memoizePair((catalogue: Catalogue, declaration: VariableDeclaration): Shape => {
  if (open.has(declaration)) return FREE;
  open.add(declaration);
  try {
    return lapsed(catalogue, shapeOfFirstValue(catalogue, declaration), declaration);
  } finally {
    open.delete(declaration);
  }
});

/** The contracts on every value that is assigned to a variable. A parameter's tags speak only of its argument. */
export function shapeOfAssigned(catalogue: Catalogue, declaration: ts.Node): Shape {
  if (ts.isParameter(declaration)) return shapeOfTypeNode(catalogue, typeNodeOf(declaration));
  return ts.isBindingElement(declaration) ? FREE : shapeOfStated(catalogue, declaration);
}

function shapeOfName(catalogue: Catalogue, name: ts.Expression): Shape {
  const { checker } = catalogue.context;
  const declaration = symbolOf(checker, name)?.valueDeclaration;
  if (!isVariableDeclaration(declaration)) return FREE;
  const first = shapeAtBirth(catalogue, declaration);
  return first === FREE || isNeverAssigned(variableOf(checker, declaration))
    ? first
    : shapeOfAssigned(catalogue, declaration);
}

/** What is known of the elements of the array that a standard method makes. */
function shapeOfNewElements(catalogue: Catalogue, call: Call): Shape | undefined {
  const { checker } = catalogue.context;
  const [source, mapper] = [arrayThatGivesSome(checker, call), mapperOf(checker, call)];
  if (!mapper) return source && shapeWithin(catalogue, source, ELEMENT);
  const [only, another] = checker.getTypeAtLocation(mapper).getCallSignatures();
  if (!only?.declaration || another || trace(catalogue.context, mapper).isOneOfSeveral()) return FREE;
  const expected = ts.isFunctionLike(mapper) ? resultExpectedOf(catalogue, mapper) : FREE;
  return allOf([contractsOfSignature(catalogue, only.declaration).result(), expected]);
}

/** Without type arguments of its own, a new instance has those that are expected of it, and its arguments are held to them. */
function shapeOfInstance(catalogue: Catalogue, call: ts.NewExpression): Shape {
  const symbol = symbolOf(catalogue.context.checker, call.expression);
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Class) || !relevanceOf(catalogue).hasOwnContracts) return FREE;
  const isOwn = ({ declarations }: ts.Symbol): boolean =>
    declarations?.some(({ parent }) => parent === symbol.valueDeclaration) === true;
  const expected = call.typeArguments ? FREE : shapeExpectedOf(catalogue, call);
  return allOf([
    shapeOfConstructed(catalogue, symbol, call),
    partsWhere(expected, ({ bindings }) => bindings !== undefined && [...bindings.keys()].some(isOwn)),
  ]);
}

export const invocationOf = memoizePair((catalogue: Catalogue, node: Invoking): Invocation | undefined =>
  invocationByType(catalogue, node, (_, owner) =>
    owner === node && ts.isNewExpression(node) ? shapeOfInstance(catalogue, node) : shapeOfExpression(catalogue, owner),
  ),
);

function isRefilled({ context }: Catalogue, declaration: ts.VariableDeclaration): boolean {
  return storesThrough(context, declaration).some(({ path, isOfLength }) => path.length === 1 && !isOfLength);
}

function shapeOfResult(catalogue: Catalogue, call: Call): Shape {
  const { checker } = catalogue.context;
  const parsed = shapeOfParsed(catalogue, call);
  if (parsed) return parsed;
  const array = arrayThatGivesOne(checker, call);
  if (array) return shapeWithin(catalogue, array, ELEMENT);
  const returned = collectionReturnedBy(checker, call);
  const same = returned ? lasting(shapeOfExpression(catalogue, returned)) : FREE;
  if (returned && beyond(same, shapeOfType(catalogue, checker.getTypeAtLocation(returned))) !== FREE) return same;
  const element = shapeOfNewElements(catalogue, call);
  const { parent } = withWrappers(call);
  // The new array may go on to hold other things.
  if (element === FREE || (element && ts.isVariableDeclaration(parent) && isRefilled(catalogue, parent))) return FREE;
  if (element) return shapeWith({ isFleeting: true, move: (move) => (isIndex(move) ? element : FREE) });
  const invocation = invocationOf(catalogue, call);
  if (!invocation || invocation.form === 'bind') return FREE;
  const shape = anyOf(
    checker,
    invocation.callees.map(({ signature, contracts }) => ({
      type: signature.getReturnType(),
      shape: contracts.result(),
    })),
  );
  return ts.isVariableDeclaration(parent) ? lapsed(catalogue, shape, parent) : shape;
}

/** Within a class, `this` has the type arguments that the class gives its bases. */
function shapeOfThis(catalogue: Catalogue, node: ts.Node): Shape {
  const member = ts.findAncestor(
    node,
    (each) => ts.isClassElement(each) || (ts.isFunctionLike(each) && !ts.isArrowFunction(each)),
  );
  if (!member || !ts.isClassElement(member) || hasModifier(member, ts.ModifierFlags.Static)) return FREE;
  return allOf(heritageOf(member).map((type) => shapeOfTypeNode(catalogue, type)));
}

function shapeOfSyntax(catalogue: Catalogue, node: ts.Expression): Shape {
  if (isAssertion(node) && !ts.isConstTypeReference(node.type)) return shapeOfTypeNode(catalogue, node.type);
  if (isWrapper(node)) return shapeOfExpression(catalogue, node.expression);
  if (ts.isIdentifier(node)) return shapeOfName(catalogue, node);
  if (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword)
    return shapeOfThis(catalogue, node);
  if (isAccess(node)) return shapeWithin(catalogue, node.expression, accessedKey(node) ?? ELEMENT);
  if (ts.isAwaitExpression(node)) return shapeWithin(catalogue, node.expression, AWAITED);
  return isCall(node)
    ? allOf([shapeOfResult(catalogue, node), ts.isNewExpression(node) ? shapeOfInstance(catalogue, node) : FREE])
    : FREE;
}

export const shapeOfExpression = memoizePair((catalogue: Catalogue, node: ts.Expression): Shape =>
  allOf([shapeOfSyntax(catalogue, node), shapeOfType(catalogue, catalogue.context.checker.getTypeAtLocation(node))]),
);

/** The keys that an access may use, going by the type of one that is computed. */
function keysOf(checker: ts.TypeChecker, access: Access): Move[] {
  const key = accessedKey(access);
  if (key !== undefined || !ts.isElementAccessExpression(access)) return [key ?? ELEMENT];
  const members = membersOfType(checker.getTypeAtLocation(access.argumentExpression));
  return members.every((member) => member.isStringLiteral()) ? members.map(({ value }) => value) : [ELEMENT];
}

/** One shape for each key that a computed access may use, if it may use several. */
export function shapesOfKeys(catalogue: Catalogue, target: ts.Expression): Shape[] {
  const node = unwrap(target);
  if (!ts.isElementAccessExpression(node)) return [];
  const { checker } = catalogue.context;
  const [keys, owner] = [keysOf(checker, node), lasting(shapeOfExpression(catalogue, node.expression))];
  if (keys[0] === ELEMENT) return [shapeOfNames(owner, namesMeantBy(checker, node.argumentExpression, owner))];
  return keys.length < 2 ? [] : keys.map((key) => owner.move(key));
}

/** The contracts that an assignment to `target` has to keep. */
export function shapeOfWritten(catalogue: Catalogue, target: ts.Expression): Shape {
  const { checker } = catalogue.context;
  const node = unwrap(target);
  const symbol = symbolOf(checker, node);
  if (isAccess(node)) {
    const [type, declared] = [checker.getTypeAtLocation(node.expression), declaredTypeOf(checker, node.expression)];
    // After `instanceof`, the object still has its declared type for all other code.
    const unnarrowed = declared === type || declared.isUnion() ? FREE : shapeOfType(catalogue, declared);
    const owner = lasting(allOf([shapeOfExpression(catalogue, node.expression), unnarrowed]));
    const options = keysOf(checker, node).map((key) => ({ type: checker.getAnyType(), shape: owner.move(key, type) }));
    return shapeOfSetter(catalogue, symbol) ?? anyOf(checker, options);
  }
  if (!symbol?.valueDeclaration) return FREE;
  return allOf([
    shapeOfAssigned(catalogue, symbol.valueDeclaration),
    shapeOfType(catalogue, checker.getTypeOfSymbol(symbol)),
  ]);
}
