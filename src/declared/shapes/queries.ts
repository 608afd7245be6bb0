/** The contracts in a type that is taken from a value with `typeof`. Only named contracts come along, and no tags. */
import ts from 'typescript';
import { symbolOf } from '../../program/symbols.js';
import { typeNodeOf } from '../../program/syntax.js';
import { isRestAt } from '../../sources/overloads.js';
import { declaredParameters } from '../../sources/subjects.js';
import { FREE, shapeWith, type Shape } from './shape.js';

type Read = (node: ts.TypeNode | undefined) => Shape;

export function shapeOfQuery(checker: ts.TypeChecker, { exprName }: ts.TypeQueryNode, read: Read): Shape {
  const declaration = symbolOf(checker, exprName)?.valueDeclaration;
  return declaration && !ts.isFunctionLike(declaration) ? read(typeNodeOf(declaration)) : FREE;
}

/** `Parameters<typeof f>` or `ReturnType<typeof f>`, both of which take the last overload. */
export function shapeOfSignaturePart(
  checker: ts.TypeChecker,
  query: ts.TypeQueryNode,
  part: 'Parameters' | 'ReturnType',
  read: Read,
): Shape {
  const signature = checker.getTypeFromTypeNode(query).getCallSignatures().at(-1)?.declaration;
  if (!signature) return FREE;
  if (part === 'ReturnType') return read(typeNodeOf(signature));
  const shapes = new Map(
    declaredParameters(signature).map((parameter, at) => [
      String(at),
      isRestAt(signature, at) ? FREE : read(typeNodeOf(parameter)),
    ]),
  );
  if ([...shapes.values()].every((shape) => shape === FREE)) return FREE;
  return shapeWith({ names: () => [...shapes.keys()], move: (move) => shapes.get(String(move)) ?? FREE });
}
