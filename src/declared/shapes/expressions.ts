/** The contracts that the declarations put on the value of an expression or a variable. */
import ts from 'typescript';
import { trace } from '../../program/callees.js';
import { memoizePair } from '../../program/memo.js';
import { isChangedInPlace } from '../../program/mutation.js';
import { symbolOf } from '../../program/symbols.js';
import {
  accessedKey,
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
import { arrayThatGivesOne, arrayThatGivesSome, arrayVisitedBy, mapperOf, promiseAwaitedBy } from './containers.js';
import { invocationByType, type Invocation } from './invocations.js';
import { shapeOfMember, shapeOfSetter, shapeOfStated } from './members.js';
import type { Invoking } from './overloads.js';
import { allOf, AWAITED, FREE, isIndex, lasting, partsWhere, shapeWith, type Move, type Shape } from './shape.js';
import { contractsOfSignature } from './signatures.js';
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

/** What an array or a promise says of the value that it hands to a callback. */
function shapeHandedTo(catalogue: Catalogue, parameter: ts.ParameterDeclaration): Shape {
  const { checker } = catalogue.context;
  if (parameter.type) return FREE;
  const [array, promise] = [arrayVisitedBy(checker, parameter), promiseAwaitedBy(checker, parameter)];
  if (promise) return shapeWithin(catalogue, promise, AWAITED);
  return array ? shapeWithin(catalogue, array, ELEMENT) : FREE;
}

function shapeOfFirstValue(catalogue: Catalogue, declaration: VariableDeclaration): Shape {
  if (ts.isParameter(declaration))
    return allOf([shapeOfParameter(catalogue, declaration), shapeHandedTo(catalogue, declaration)]);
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
  return contractsOfSignature(catalogue, only.declaration).result();
}

function shapeOfInstance(catalogue: Catalogue, call: Call): Shape {
  const symbol = ts.isNewExpression(call) && call.typeArguments && symbolOf(catalogue.context.checker, call.expression);
  return symbol && symbol.flags & ts.SymbolFlags.Class ? shapeOfConstructed(catalogue, symbol, call) : FREE;
}

export const invocationOf = memoizePair((catalogue: Catalogue, node: Invoking): Invocation | undefined =>
  invocationByType(catalogue, node, shapeOfExpression),
);

function shapeOfResult(catalogue: Catalogue, call: Call): Shape {
  const { checker } = catalogue.context;
  const array = arrayThatGivesOne(checker, call);
  if (array) return shapeWithin(catalogue, array, ELEMENT);
  const element = shapeOfNewElements(catalogue, call);
  // The new array may go on to hold other things.
  if (element)
    return element === FREE ? FREE : shapeWith({ isFleeting: true, move: (move) => (isIndex(move) ? element : FREE) });
  const invocation = invocationOf(catalogue, call);
  if (!invocation || invocation.form === 'bind') return FREE;
  const { parent } = withWrappers(call);
  const shape = anyOf(
    checker,
    invocation.callees.map(({ signature, contracts }) => ({
      type: signature.getReturnType(),
      shape: contracts.result(),
    })),
  );
  return ts.isVariableDeclaration(parent) ? lapsed(catalogue, shape, parent) : shape;
}

function shapeOfSyntax(catalogue: Catalogue, node: ts.Expression): Shape {
  if (isAssertion(node) && !ts.isConstTypeReference(node.type)) return shapeOfTypeNode(catalogue, node.type);
  if (isWrapper(node)) return shapeOfExpression(catalogue, node.expression);
  if (ts.isIdentifier(node)) return shapeOfName(catalogue, node);
  if (isAccess(node)) return shapeWithin(catalogue, node.expression, accessedKey(node) ?? ELEMENT);
  if (ts.isAwaitExpression(node)) return shapeWithin(catalogue, node.expression, AWAITED);
  return isCall(node) ? allOf([shapeOfResult(catalogue, node), shapeOfInstance(catalogue, node)]) : FREE;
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

/** The contracts that an assignment to `target` has to keep. */
export function shapeOfWritten(catalogue: Catalogue, target: ts.Expression): Shape {
  const { checker } = catalogue.context;
  const node = unwrap(target);
  const symbol = symbolOf(checker, node);
  if (isAccess(node)) {
    const owner = lasting(shapeOfExpression(catalogue, node.expression));
    const type = checker.getTypeAtLocation(node.expression);
    const options = keysOf(checker, node).map((key) => ({ type: checker.getAnyType(), shape: owner.move(key, type) }));
    return shapeOfSetter(catalogue, symbol) ?? anyOf(checker, options);
  }
  if (!symbol?.valueDeclaration) return FREE;
  return allOf([
    shapeOfAssigned(catalogue, symbol.valueDeclaration),
    shapeOfType(catalogue, checker.getTypeOfSymbol(symbol)),
  ]);
}
