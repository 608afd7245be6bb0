import ts from 'typescript';
import {
  ANYTHING,
  anyOf,
  exceptKinds,
  fromNumbers,
  isEmpty,
  join,
  meet,
  Numbers,
  ofKinds,
  type Primitive,
  type ValueSet,
} from '../values/index.js';
import { memoizePair } from './memo.js';
import { contains } from './syntax.js';

/** The values of a type, and those of them that the type spells out. */
export interface TypeValues {
  readonly values: ValueSet;
  readonly listed: readonly Primitive[];
}

const { TypeFlags } = ts;
export const ANY_TYPE: TypeValues = { values: ANYTHING, listed: [] };
const OBJECTS = ofKinds('object', 'array', 'function');
const TYPED_ARRAY = /^(?:(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array|Buffer)$/;

export function membersOfType(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

/** `any` or `unknown`. */
export function isOpenType(type: ts.Type): boolean {
  return (type.flags & (TypeFlags.Any | TypeFlags.Unknown)) !== 0;
}

/** The one value of a literal type. */
export function literalOfType(checker: ts.TypeChecker, type: ts.Type): { value: Primitive } | undefined {
  if (type.isLiteral()) {
    const { value } = type;
    return { value: typeof value === 'object' ? BigInt(value.base10Value) * (value.negative ? -1n : 1n) : value };
  }
  if (type.flags & TypeFlags.BooleanLiteral) return { value: checker.typeToString(type) === 'true' };
  if (type.flags & TypeFlags.Null) return { value: null };
  return type.flags & TypeFlags.Undefined ? { value: undefined } : undefined;
}

function typedArrayName(type: ts.Type): string | undefined {
  const name = type.getSymbol()?.name;
  return name !== undefined && TYPED_ARRAY.test(name) ? name : undefined;
}

/** The numbers that a typed array of integers can hold. */
export function elementsOfTypedArray(type: ts.Type): ValueSet | undefined {
  const name = typedArrayName(type)?.replace('Buffer', 'Uint8') ?? '';
  const [, sort, bits] = /^(Int|Uint)(\d+)/.exec(name) ?? [];
  const count = 2 ** Number(bits);
  return sort
    ? fromNumbers(sort === 'Int' ? Numbers.integers(-count / 2, count / 2 - 1) : Numbers.integers(0, count - 1))
    : undefined;
}

export function isArrayType(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (checker.isArrayType(type) || checker.isTupleType(type) || typedArrayName(type)) return true;
  return type.isClassOrInterface() && checker.getBaseTypes(type).some((base) => isArrayType(checker, base));
}

/** A variable of an enum of bit flags also holds their combinations, which the checker does not list. */
function flagsOfEnum(checker: ts.TypeChecker, member: ts.Type): ValueSet | undefined {
  const declaration = member.getSymbol()?.valueDeclaration?.parent;
  if (!declaration || !ts.isEnumDeclaration(declaration)) return undefined;
  const bits = declaration.members
    .map((each) => checker.getConstantValue(each))
    .filter((bit) => typeof bit === 'number');
  const isBit = (bit: number): boolean => bit > 0 && (bit & (bit - 1)) === 0;
  const isSpeltAsBits = contains(
    declaration,
    (node) => node.kind === ts.SyntaxKind.LessThanLessThanToken || node.kind === ts.SyntaxKind.BarToken,
  );
  if (!isSpeltAsBits && !(bits.filter(isBit).length > 2 && bits.every((bit) => bit === 0 || isBit(bit))))
    return undefined;
  const all = bits.reduce((mask, bit) => mask | bit, 0);
  if (all < 0 || all > 0xff) return fromNumbers(all < 0 ? Numbers.INTEGERS : Numbers.integers(0, all));
  return anyOf(Array.from({ length: all + 1 }, (_, value) => value).filter((value) => (value & ~all) === 0));
}

function valuesOfObjectType(checker: ts.TypeChecker, type: ts.Type): ValueSet {
  if (isArrayType(checker, type)) return ofKinds('array');
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) return ofKinds('function');
  // A primitive fits `{}`, `Object`, `Number` and the like; a string also fits `ArrayLike` and `Iterable`.
  const name = type.getSymbol()?.name ?? '';
  const properties = type.getProperties();
  if (properties.length === 0 || ['Object', 'Number', 'String', 'Boolean', 'BigInt'].includes(name)) {
    return exceptKinds(ANYTHING, 'null', 'undefined');
  }
  const fitsString = properties.every(
    (property) => property.name === 'length' || property.name.startsWith('__@iterator'),
  );
  return fitsString ? join(OBJECTS, ofKinds('string')) : OBJECTS;
}

function valuesOfMember(checker: ts.TypeChecker, type: ts.Type): TypeValues {
  const { flags } = type;
  const only = (values: ValueSet): TypeValues => ({ values, listed: [] });
  if (flags & (TypeFlags.Number | TypeFlags.Enum)) return only(ofKinds('number'));
  if (flags & TypeFlags.StringLike) return only(ofKinds('string'));
  if (flags & TypeFlags.BigInt) return only(ofKinds('bigint'));
  if (flags & TypeFlags.ESSymbolLike) return only(ofKinds('symbol'));
  if (flags & TypeFlags.NonPrimitive) return only(OBJECTS);
  if (flags & TypeFlags.Object) return only(valuesOfObjectType(checker, type));
  if (type.isIntersection()) {
    // In a branded primitive, the object part is a fiction.
    const parts = type.types
      .filter((part) => !(part.flags & TypeFlags.Object))
      .map((part) => valuesOfType(checker, part));
    const values = parts.map((part) => part.values).reduce(meet, ANYTHING);
    if (values !== ANYTHING && !isEmpty(values)) return { values, listed: parts.flatMap((part) => part.listed) };
    return only(
      type.types.some((part) => isArrayType(checker, part)) ? ofKinds('array') : parts.length > 0 ? ANYTHING : OBJECTS,
    );
  }
  const constraint = flags & TypeFlags.Instantiable ? checker.getBaseConstraintOfType(type) : undefined;
  // `void` and `never` count as unknown: both are often wrong about what arrives.
  return constraint && constraint !== type ? valuesOfType(checker, constraint) : ANY_TYPE;
}

export const valuesOfType = memoizePair((checker: ts.TypeChecker, type: ts.Type): TypeValues => {
  const literals: Primitive[] = [];
  const others: TypeValues[] = [];
  for (const member of membersOfType(type)) {
    const literal = literalOfType(checker, member);
    if (literal) literals.push(literal.value);
    else others.push(valuesOfMember(checker, member));
  }
  const numericMembers = membersOfType(type).filter((member) => member.isNumberLiteral());
  const [first, second] = numericMembers.filter((member) => member.flags & TypeFlags.EnumLiteral);
  const isWholeEnum =
    first && second && membersOfType(checker.getBaseTypeOfLiteralType(first)).length <= numericMembers.length;
  const combinations = isWholeEnum ? flagsOfEnum(checker, first) : undefined;
  if (combinations) others.push({ values: combinations, listed: [] });
  return {
    values: others.map((other) => other.values).reduce(join, anyOf(literals)),
    listed: [...literals, ...others.flatMap((other) => other.listed)].filter(
      (value) => value !== null && value !== undefined,
    ),
  };
});

/** The values that the type of a node allows. */
export function valuesAt(checker: ts.TypeChecker, node: ts.Node): ValueSet {
  return valuesOfType(checker, checker.getTypeAtLocation(node)).values;
}
