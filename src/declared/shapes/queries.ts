/** The contracts in a type that is taken from a value with `typeof`. Only named contracts come along, and no tags. */
import ts from 'typescript';
import { symbolOf } from '../../program/symbols.js';
import { typeNodeOf } from '../../program/syntax.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { declaredParameters } from '../../sources/subjects.js';
import { FREE, shapeWith, type Shape } from './shape.js';
import { isRestAt } from './signatures.js';
import { shapeOfTypeNode } from './written.js';

export function shapeOfQuery(catalogue: Catalogue, { exprName }: ts.TypeQueryNode): Shape {
  const declaration = symbolOf(catalogue.context.checker, exprName)?.valueDeclaration;
  return declaration && !ts.isFunctionLike(declaration) ? shapeOfTypeNode(catalogue, typeNodeOf(declaration)) : FREE;
}

/** `Parameters<typeof f>` or `ReturnType<typeof f>`, both of which take the last overload. */
export function shapeOfSignaturePart(
  catalogue: Catalogue,
  query: ts.TypeQueryNode,
  part: 'Parameters' | 'ReturnType',
): Shape {
  const signature = catalogue.context.checker.getTypeFromTypeNode(query).getCallSignatures().at(-1)?.declaration;
  if (!signature) return FREE;
  if (part === 'ReturnType') return shapeOfTypeNode(catalogue, typeNodeOf(signature));
  const shapes = new Map(
    declaredParameters(signature).map((parameter, at) => [
      String(at),
      isRestAt(signature, at) ? FREE : shapeOfTypeNode(catalogue, typeNodeOf(parameter)),
    ]),
  );
  if ([...shapes.values()].every((shape) => shape === FREE)) return FREE;
  return shapeWith({ names: () => [...shapes.keys()], move: (move) => shapes.get(String(move)) ?? FREE });
}
