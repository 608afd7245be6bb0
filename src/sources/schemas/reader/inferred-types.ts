/** Reads types such as `z.infer<typeof Query>`. */
import ts from 'typescript';
import { symbolOf } from '../../../program/symbols.js';
import { keyOf } from '../../../program/syntax.js';
import type { Model } from '../model/cases.js';
import type { Meaning } from './meaning.js';
import type { Scope } from './scope.js';

const DEEPEST_ALIAS = 8;

export type TypeReference = ts.TypeReferenceNode | ts.ExpressionWithTypeArguments | ts.ImportTypeNode;

function meaningOfName(scope: Scope, name: ts.EntityName): Meaning | undefined {
  return ts.isIdentifier(name)
    ? scope.meaningOf(name)
    : scope.memberOf(meaningOfName(scope, name.left), name.right.text);
}

/** The value that a type is the type of: `typeof Query`, `(typeof all)['query']`, `ReturnType<typeof makeQuery>`. */
function meaningOfType(scope: Scope, node: ts.TypeNode | undefined, depth = 0): Meaning | undefined {
  if (!node || depth > DEEPEST_ALIAS) return undefined;
  const of = (inner: ts.TypeNode | undefined): Meaning | undefined => meaningOfType(scope, inner, depth + 1);
  if (ts.isTypeQueryNode(node)) return meaningOfName(scope, node.exprName);
  if (ts.isParenthesizedTypeNode(node)) return of(node.type);
  if (ts.isIndexedAccessTypeNode(node))
    return ts.isLiteralTypeNode(node.indexType)
      ? scope.memberOf(of(node.objectType), keyOf(node.indexType.literal))
      : undefined;
  if (!ts.isTypeReferenceNode(node)) return undefined;
  const { checker, program } = scope.project;
  const alias = symbolOf(checker, node.typeName)?.declarations?.find(ts.isTypeAliasDeclaration);
  if (!alias?.typeParameters) return of(alias?.type);
  const isOfResult = alias.name.text === 'ReturnType' && program.isSourceFileDefaultLibrary(alias.getSourceFile());
  const helper = isOfResult ? of(node.typeArguments?.[0]) : undefined;
  return helper?.kind === 'closure' ? helper.result()?.meaning() : undefined;
}

/** `symbol` is what the reference names. */
export function modelOfType(scope: Scope, { typeArguments }: TypeReference, symbol: ts.Symbol): Model | undefined {
  const side = scope.dialectOf(symbol)?.types.get(symbol.name);
  const meaning = side && meaningOfType(scope, typeArguments?.[0]);
  return side && meaning?.kind === 'schema' ? meaning.schema[side]() : undefined;
}
