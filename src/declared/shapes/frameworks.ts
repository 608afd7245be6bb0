/** The contracts that React and Vue pass on, where the checker infers a type argument or hides it in a condition. */
import ts from 'typescript';
import { trace } from '../../program/callees.js';
import { frameworkCallAt } from '../../program/frameworks.js';
import { declaredName, typeNodeOf } from '../../program/syntax.js';
import type { Catalogue } from '../../sources/catalogue.js';
import type { Signature } from '../../sources/subjects.js';
import type { Invoking } from './overloads.js';
import { bindingsOf, FREE, shapeWith, UNBOUND, type Bindings, type Shape, type Written } from './shape.js';
import type { SignatureContracts } from './signatures.js';
import { shapeOfTypeNode } from './written.js';

/** What the checker infers for the first type parameter of a hook, as it is written somewhere. */
function inferredFor(
  catalogue: Catalogue,
  call: ts.CallExpression,
  shapeOf: (node: ts.Expression) => Shape,
): Written | undefined {
  const { context } = catalogue;
  const [name, [first]] = [frameworkCallAt(context.checker, call), call.arguments];
  if (first && name === 'useContext')
    return [...bindingsOf(shapeOf(first))].find(
      ([{ declarations }]) => declaredName(declarations?.[0]?.parent) === 'Context',
    )?.[1];
  const reducer = first && name === 'useReducer' ? trace(context, first).body : undefined;
  const node = reducer && typeNodeOf(reducer);
  return node && shapeOfTypeNode(catalogue, node) !== FREE ? { node, bindings: UNBOUND } : undefined;
}

/** `useContext(Level)` gives what `Level` was made for, and `useReducer(reduce, 0)` what `reduce` returns. */
export function bindingsOfHook(
  catalogue: Catalogue,
  call: Invoking,
  declaration: Signature,
  shapeOf: (node: ts.Expression) => Shape,
): Bindings {
  const written = ts.isCallExpression(call) && !call.typeArguments ? inferredFor(catalogue, call, shapeOf) : undefined;
  const parameter = written && declaration.typeParameters?.[0];
  const symbol =
    parameter && ts.isTypeParameterDeclaration(parameter)
      ? catalogue.context.checker.getSymbolAtLocation(parameter.name)
      : undefined;
  return symbol && written ? new Map([[symbol, written]]) : UNBOUND;
}

/** Vue types the result of `ref<Percent>(0)` by a condition, which loses the contracts of its type argument. */
export function withHeldType(catalogue: Catalogue, call: Invoking, contracts: SignatureContracts): SignatureContracts {
  const name = call.typeArguments && frameworkCallAt(catalogue.context.checker, call);
  const held = name === 'ref' || name === 'shallowRef' ? shapeOfTypeNode(catalogue, call.typeArguments?.[0]) : FREE;
  if (held === FREE) return contracts;
  const result = shapeWith({ names: () => ['value'], move: (move) => (move === 'value' ? held : FREE) });
  return { ...contracts, result: () => result };
}
