/** The contracts in a type as it is written. The checker erases `type Percent = number`, so only the text has them. */
import ts from 'typescript';
import { GivenUp, OverBudget, tryTo } from '../../program/giving-up.js';
import { LIMITS } from '../../program/limits.js';
import { memoize, memoizePair, once, remember, rememberAcyclic } from '../../program/memo.js';
import { isStandard, resolveAlias } from '../../program/symbols.js';
import { keyOf, typeNodeOf } from '../../program/syntax.js';
import { ELEMENT } from '../../sources/reading.js';
import { contractsOfTypeTag } from '../../sources/schemas/index.js';
import { relevanceOf } from '../relevance/index.js';
import { sourceOfMapping } from './mappings.js';
import { shapeOfOwnTags } from './own-tags.js';
import { shapeOfQuery, shapeOfSignaturePart } from './queries.js';
import { shapeOfLibraryType } from './schemas.js';
import {
  allOf,
  AWAITED,
  FREE,
  isIndex,
  shapeOfAnnotations,
  shapeWith,
  UNBOUND,
  type Bindings,
  type Move,
  type Shape,
} from './shape.js';
import type { TypeReader } from './type-reader.js';
import { unread } from './undecided.js';
import { anyOf, typesAfter, type Option } from './unions.js';

type Reference = ts.TypeReferenceNode | ts.ExpressionWithTypeArguments | ts.ImportTypeNode;

/** Standard types that leave the values of their first argument as they are. */
const TRANSPARENT = new Set('Partial Required Readonly NonNullable NoInfer Exclude Extract'.split(' '));
const SEQUENCE =
  /^(?:(?:Readonly)?Array|ArrayLike|(?:Async)?(?:Iterable|IterableIterator|Iterator|IteratorObject|Generator)|(?:Array|Set|Map)Iterator)$/;

/** The reading of one program's types. `deepest` is the depth that the type in hand has reached. */
const progressOf = memoize<TypeReader, { depth: number; deepest: number; steps: number }>(() => ({
  depth: 0,
  deepest: 0,
  steps: 0,
}));

/** With how many types lie below it, so that a limit is met whichever of them were read before. */
interface ReadType {
  readonly shape: Shape;
  readonly height: number;
}

const BEING_READ: ReadType = { shape: FREE, height: 0 };
const TOO_DEEP = `its type is defined through more than ${String(LIMITS.definitionDepth)} others`;
const shapesOf = memoizePair<TypeReader, Bindings, Map<ts.Node, ReadType>>(() => new Map());

function readWithinLimits(reader: TypeReader, node: ts.TypeNode, bindings: Bindings): Shape {
  const progress = progressOf(reader);
  const { depth, deepest } = progress;
  // A generic type can expand without end.
  if (++progress.steps > LIMITS.typeParts) throw new OverBudget('its type is too complex to analyse');
  if (depth > LIMITS.definitionDepth) throw new OverBudget(TOO_DEEP);
  progress.deepest = ++progress.depth;
  try {
    const { shape, height } = rememberAcyclic(shapesOf(reader, bindings), node, BEING_READ, () => ({
      shape: readTypeNode(reader, node, bindings),
      height: progress.deepest - depth,
    }));
    if (depth + height > LIMITS.definitionDepth + 1) throw new OverBudget(TOO_DEEP);
    progress.deepest = Math.max(deepest, depth + height);
    return shape;
  } finally {
    progress.depth = depth;
  }
}

export function readWritten(reader: TypeReader, node: ts.TypeNode | undefined, bindings = UNBOUND): Shape {
  if (!node || node.kind <= ts.SyntaxKind.LastKeyword) return FREE;
  const progress = progressOf(reader);
  if (progress.depth > 0) return readWithinLimits(reader, node, bindings);
  const known = shapesOf(reader, bindings).get(node);
  if (known?.height === Infinity) return known.shape;
  progress.steps = 0;
  const shape = tryTo(() => readWithinLimits(reader, node, bindings));
  if (!(shape instanceof GivenUp)) return shape;
  const isContracted = bindings !== UNBOUND || relevanceOf(reader.catalogue).mayCarry(node);
  const standIn = isContracted ? unread(node, shape.reason) : FREE;
  shapesOf(reader, bindings).set(node, { shape: standIn, height: Infinity });
  return standIn;
}

/** Gives each of a declaration's type parameters the argument that is written for it. */
export function readBindings(
  reader: TypeReader,
  declaration: ts.Node,
  written: readonly ts.TypeNode[] | undefined,
  outer: Bindings,
): Bindings {
  if (!written || (outer === UNBOUND && !written.some((node) => relevanceOf(reader.catalogue).mayCarry(node))))
    return UNBOUND;
  // The function looks for type parameters on whatever declaration it is given.
  const parameters = ts.getEffectiveTypeParameterDeclarations(declaration as ts.DeclarationWithTypeParameters);
  const entries = parameters.flatMap(({ name }, at) => {
    const [symbol, node] = [reader.catalogue.context.checker.getSymbolAtLocation(name), written[at]];
    const isTelling = symbol && node && readWritten(reader, node, outer) !== FREE;
    return isTelling ? [[symbol, { node, bindings: outer }] as const] : [];
  });
  return entries.length > 0 ? new Map(entries) : UNBOUND;
}

/** A shape whose moves, as far as `leads` allows them, all end in one written type. */
function holding(
  reader: TypeReader,
  node: ts.TypeNode | undefined,
  bindings: Bindings,
  leads: (move: Move) => boolean,
): Shape {
  if (!node || node.kind <= ts.SyntaxKind.LastKeyword) return FREE;
  const inner = once(() => readWritten(reader, node, bindings));
  const shape: Shape = shapeWith({ move: (move) => (leads(move) ? inner() : move === AWAITED ? shape : FREE) });
  return shape;
}

function hasKey(reader: TypeReader, node: ts.TypeNode, move: Move): boolean {
  const { checker } = reader.catalogue.context;
  return move !== AWAITED && typesAfter(checker, checker.getTypeFromTypeNode(node), move).length > 0;
}

/** In `T | PromiseLike<T>`, what `T` stands for tells which values are of that member. */
function boundTypeOf(checker: ts.TypeChecker, node: ts.TypeNode, bindings: Bindings): ts.Type {
  const type = checker.getTypeFromTypeNode(node);
  const written = type.isTypeParameter() ? bindings.get(type.symbol) : undefined;
  return written ? boundTypeOf(checker, written.node, written.bindings) : type;
}

function readTypeNode(reader: TypeReader, node: ts.TypeNode, bindings: Bindings): Shape {
  const { checker } = reader.catalogue.context;
  const of = (inner: ts.TypeNode | undefined): Shape => readWritten(reader, inner, bindings);
  if (ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node) || ts.isImportTypeNode(node))
    return readReference(reader, node, bindings);
  if (ts.isTypeQueryNode(node)) return shapeOfQuery(checker, node, (type) => readWritten(reader, type));
  if (ts.isFunctionTypeNode(node)) return bindings === UNBOUND ? FREE : shapeWith({ bindings });
  if (ts.isArrayTypeNode(node)) return holding(reader, node.elementType, bindings, isIndex);
  if (ts.isTupleTypeNode(node)) return readTuple(reader, node, bindings);
  if (ts.isIntersectionTypeNode(node)) return allOf(node.types.map(of));
  if (ts.isTypeLiteralNode(node)) return bindings === UNBOUND ? FREE : readMembers(reader, node.members, bindings);
  if (ts.isMappedTypeNode(node)) {
    const source = sourceOfMapping(checker, node);
    if (!source) return holding(reader, node.type, bindings, (move) => hasKey(reader, node, move));
    const whole = once(() => allOf([of(source), reader.shapeOfType(checker.getTypeFromTypeNode(source))]));
    const shape: Shape = shapeWith({
      names: () => whole().names(),
      move: (move) => (move === AWAITED ? shape : whole().move(move)),
    });
    return shape;
  }
  if (ts.isNamedTupleMember(node)) return allOf([shapeOfOwnTags(reader.catalogue, node), of(node.type)]);
  if (ts.isJSDocVariadicType(node)) return holding(reader, node.type, bindings, isIndex);
  if (ts.isUnionTypeNode(node)) {
    if (node.types.every((member) => of(member) === FREE)) return FREE;
    return anyOf(
      checker,
      node.types.map((member) => ({ type: boundTypeOf(checker, member, bindings), shape: of(member) })),
    );
  }
  if (ts.isIndexedAccessTypeNode(node)) {
    const { objectType, indexType } = node;
    const key = ts.isLiteralTypeNode(indexType) ? keyOf(indexType.literal) : undefined;
    const move = indexType.kind === ts.SyntaxKind.NumberKeyword ? ELEMENT : key;
    if (move === undefined) return FREE;
    return allOf([of(objectType), reader.shapeOfType(checker.getTypeFromTypeNode(objectType))]).move(move);
  }
  const isTransparent =
    ts.isParenthesizedTypeNode(node) ||
    ts.isOptionalTypeNode(node) ||
    (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword) ||
    ts.isJSDocTypeExpression(node) ||
    ts.isJSDocNullableType(node) ||
    ts.isJSDocNonNullableType(node) ||
    ts.isJSDocOptionalType(node);
  return isTransparent ? of(node.type) : FREE;
}

function readTuple(reader: TypeReader, { elements }: ts.TupleTypeNode, bindings: Bindings): Shape {
  const { checker } = reader.catalogue.context;
  const isRest = (slot: ts.TypeNode): slot is ts.RestTypeNode | ts.NamedTupleMember =>
    ts.isRestTypeNode(slot) || (ts.isNamedTupleMember(slot) && slot.dotDotDotToken !== undefined);
  const shapeOf = (slot: ts.TypeNode): Shape =>
    isRest(slot)
      ? readWritten(reader, ts.isRestTypeNode(slot) ? slot.type : slot, bindings).move(ELEMENT)
      : readWritten(reader, slot, bindings);
  const moves = new Map<Move, Shape>();
  const fixed = elements.some(isRest) ? elements.findIndex(isRest) : elements.length;
  const shape: Shape = shapeWith({
    names: () => elements.slice(0, fixed).map((_, at) => String(at)),
    move(move) {
      if (!isIndex(move)) return move === AWAITED ? shape : FREE;
      const at = move === ELEMENT ? undefined : Number(move);
      const slots = at === undefined ? elements : at < fixed ? elements.slice(at, at + 1) : elements.slice(fixed);
      const options = (): Option[] => slots.map((slot) => ({ type: checker.getAnyType(), shape: shapeOf(slot) }));
      return remember(moves, move, () => anyOf(checker, options()));
    },
  });
  return shape;
}

/** What the type arguments add to the members of a generic type. The rest is found through the checker's types. */
function readMembers(
  reader: TypeReader,
  members: readonly (ts.TypeElement | ts.ClassElement)[],
  bindings: Bindings,
): Shape {
  const holders = members.flatMap((member): readonly ts.NamedDeclaration[] => {
    if (ts.isConstructorDeclaration(member))
      return member.parameters.filter((parameter) => ts.isParameterPropertyDeclaration(parameter, member));
    return ts.isPropertySignature(member) || ts.isPropertyDeclaration(member) || ts.isGetAccessor(member)
      ? [member]
      : [];
  });
  const ofMethod = shapeWith({ bindings });
  const shape: Shape = shapeWith({
    bindings,
    names: () => holders.flatMap(({ name }) => keyOf(name) ?? []),
    move(move) {
      if (move === AWAITED) return shape;
      if (members.some((each) => ts.isFunctionLike(each) && !ts.isAccessor(each) && keyOf(each.name) === move))
        return ofMethod;
      const member = holders.find(({ name }) => keyOf(name) === move) ?? members.find(ts.isIndexSignatureDeclaration);
      return readWritten(reader, member && typeNodeOf(member), bindings);
    },
  });
  return shape;
}

function readStandard(reader: TypeReader, symbol: ts.Symbol, node: Reference, bindings: Bindings): Shape | undefined {
  const { name } = symbol;
  const [first, second] = node.typeArguments ?? [];
  const inner = (): Shape => readWritten(reader, first, bindings);
  if (TRANSPARENT.has(name)) return inner();
  if (SEQUENCE.test(name)) return holding(reader, first, bindings, isIndex);
  switch (name) {
    case 'Set':
    case 'ReadonlySet':
      return inner() === FREE
        ? FREE
        : allOf([holding(reader, first, bindings, isIndex), readDeclarations(reader, symbol, node, bindings)]);
    case 'Map':
    case 'ReadonlyMap': {
      const slots = [inner(), readWritten(reader, second, bindings)];
      if (slots.every((slot) => slot === FREE)) return FREE;
      const entry = shapeWith({ names: () => ['0', '1'], move: (move) => slots[Number(String(move))] ?? FREE });
      const entries = shapeWith({ move: (move) => (move === ELEMENT ? entry : FREE) });
      return allOf([entries, readDeclarations(reader, symbol, node, bindings)]);
    }
    case 'Parameters':
    case 'ReturnType':
      return first && ts.isTypeQueryNode(first)
        ? shapeOfSignaturePart(reader.catalogue.context.checker, first, name, (type) => readWritten(reader, type))
        : FREE;
    case 'Promise':
    case 'PromiseLike':
      return holding(reader, first, bindings, (move) => move === AWAITED);
    case 'Awaited':
      return inner().move(AWAITED);
    case 'Record':
    case 'Object':
      return holding(reader, second, bindings, (move) => hasKey(reader, node, move));
    case 'Pick':
    case 'Omit':
      return inner() === FREE
        ? FREE
        : shapeWith({ move: (move, given) => (hasKey(reader, node, move) ? inner().move(move, given) : FREE) });
    default:
      return undefined;
  }
}

function readDeclaration(reader: TypeReader, declaration: ts.Declaration, bindings: Bindings): Shape {
  if (ts.isTypeAliasDeclaration(declaration) || ts.isJSDocTypedefTag(declaration)) {
    const type = ts.isTypeAliasDeclaration(declaration) ? declaration.type : declaration.typeExpression;
    return allOf([shapeOfOwnTags(reader.catalogue, declaration), readWritten(reader, type, bindings)]);
  }
  if (!ts.isInterfaceDeclaration(declaration) && !ts.isClassLike(declaration)) return FREE;
  const bases = declaration.heritageClauses?.flatMap(({ types }) => types) ?? [];
  return allOf([
    bindings === UNBOUND ? FREE : readMembers(reader, declaration.members, bindings),
    ...bases.map((base) => readWritten(reader, base, bindings)),
  ]);
}

/** What the type arguments of a reference, or of `new Box<Percent>()`, mean for the type that it names. */
export function readDeclarations(
  reader: TypeReader,
  { declarations = [] }: ts.Symbol,
  { typeArguments }: Reference | ts.NewExpression,
  bindings: Bindings,
): Shape {
  return allOf(
    declarations.map((each) => readDeclaration(reader, each, readBindings(reader, each, typeArguments, bindings))),
  );
}

function readTypeParameter(reader: TypeReader, symbol: ts.Symbol, bindings: Bindings): Shape {
  const argument = bindings.get(symbol);
  const declaration = symbol.declarations?.find(ts.isTypeParameterDeclaration);
  const constraint = declaration && ts.getEffectiveConstraintOfTypeParameter(declaration);
  return allOf([
    readWritten(reader, argument?.node, argument?.bindings),
    readWritten(reader, constraint),
    // A call infers the type of its own argument, which says nothing of the constraint's properties.
    constraint ? reader.shapeOfType(reader.catalogue.context.checker.getTypeFromTypeNode(constraint)) : FREE,
  ]);
}

function readReference(reader: TypeReader, node: Reference, bindings: Bindings): Shape {
  const { checker, program } = reader.catalogue.context;
  const tagged = ts.isTypeReferenceNode(node) ? contractsOfTypeTag(node, reader.catalogue.context) : [];
  if (tagged.length > 0) return shapeOfAnnotations(tagged.map((contract) => ({ contract, path: [] })));
  const name = ts.isTypeReferenceNode(node)
    ? node.typeName
    : ts.isImportTypeNode(node)
      ? node.qualifier
      : node.expression;
  const symbol = name && resolveAlias(checker, checker.getSymbolAtLocation(name));
  if (!symbol) return FREE;
  if (symbol.flags & ts.SymbolFlags.TypeParameter) return readTypeParameter(reader, symbol, bindings);
  const ofSchema = shapeOfLibraryType(reader.catalogue, node, symbol);
  if (ofSchema) return ofSchema;
  const isOfLibrary = isStandard(program, symbol);
  if (isOfLibrary && !node.typeArguments) return FREE;
  const standard = isOfLibrary ? readStandard(reader, symbol, node, bindings) : undefined;
  return standard ?? readDeclarations(reader, symbol, node, bindings);
}
