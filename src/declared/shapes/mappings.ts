import ts from 'typescript';

export function branchesOf(type: ts.TypeNode): ts.TypeNode[] {
  if (ts.isParenthesizedTypeNode(type)) return branchesOf(type.type);
  if (ts.isUnionTypeNode(type)) return type.types.flatMap(branchesOf);
  return ts.isConditionalTypeNode(type) ? [type.trueType, type.falseType].flatMap(branchesOf) : [type];
}

function isNothing(type: ts.TypeNode): boolean {
  const { kind } = ts.isLiteralTypeNode(type) ? type.literal : type;
  return (
    kind === ts.SyntaxKind.NeverKeyword || kind === ts.SyntaxKind.UndefinedKeyword || kind === ts.SyntaxKind.NullKeyword
  );
}

/** `Row` in `{ [K in keyof S]: K extends keyof Row ? Row[K] : never }`, whose properties are all those of `Row`. */
export function sourceOfMapping(
  checker: ts.TypeChecker,
  { type, typeParameter, nameType }: ts.MappedTypeNode,
): ts.TypeNode | undefined {
  const key = checker.getSymbolAtLocation(typeParameter.name);
  const isKey = (node: ts.TypeNode): boolean =>
    ts.isIntersectionTypeNode(node)
      ? node.types.some(isKey)
      : ts.isTypeReferenceNode(node) && checker.getSymbolAtLocation(node.typeName) === key;
  const [only, another] = type ? branchesOf(type).filter((branch) => !isNothing(branch)) : [];
  const keepsNames = !nameType || branchesOf(nameType).every((branch) => isNothing(branch) || isKey(branch));
  return only && !another && keepsNames && ts.isIndexedAccessTypeNode(only) && isKey(only.indexType)
    ? only.objectType
    : undefined;
}
