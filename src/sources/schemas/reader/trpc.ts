/** The `input` that a tRPC procedure hands to its resolver, or to a middleware. */
import ts from 'typescript';
import { once } from '../../../program/memo.js';
import { packageOf } from '../../../program/packages.js';
import { staticSymbolOf, symbolOf } from '../../../program/symbols.js';
import {
  contains,
  isAccess,
  isConst,
  keyOf,
  lastName,
  parametersOf,
  unwrap,
  valueOf,
} from '../../../program/syntax.js';
import { extended, fieldsOf, objectOf } from '../model/containers.js';
import { UNKNOWN, UNREAD, type Schema } from '../model/schema.js';
import type { Scope } from './scope.js';

export const RESOLVER_WORDS: readonly string[] = ['query', 'mutation', 'subscription', 'use'];

/** The links of a procedure that leave its input as it is. */
const NEUTRAL = new Set(['use', 'meta', 'output']);
const LONGEST_CHAIN = 64;

/** `next({ input })`. */
function replacesInput(node: ts.Node): boolean {
  const [options] = ts.isCallExpression(node) && lastName(node.expression) === 'next' ? node.arguments : [];
  return (
    options !== undefined &&
    ts.isObjectLiteralExpression(options) &&
    options.properties.some(({ name }) => keyOf(name) === 'input')
  );
}

/** tRPC spreads the outputs into one object. Both schemas have tested a key that they share. */
function merged(earlier: Schema, later: Schema): Schema {
  if (!later.fields) return UNKNOWN;
  const before = fieldsOf(earlier);
  const named = [...later.fields.named].map(
    ([name, field]) => [name, before.named.has(name) ? once(() => UNREAD(field())) : field] as const,
  );
  return objectOf(extended(before, { ...later.fields, named: new Map(named), rest: later.fields.rest && UNKNOWN }));
}

function inputOf(scope: Scope, written: ts.Expression, depth = 0): Schema | undefined {
  const node = unwrap(written);
  if (depth > LONGEST_CHAIN) return UNKNOWN;
  if (!ts.isCallExpression(node)) {
    const declaration = staticSymbolOf(scope.project.checker, node)?.valueDeclaration;
    const value = declaration && isConst(declaration) && ts.isVariableDeclaration(declaration) && valueOf(declaration);
    return value ? inputOf(scope, value, depth + 1) : undefined;
  }
  if (!isAccess(node.expression)) return undefined;
  const [name = '', [argument]] = [lastName(node.expression), node.arguments];
  const [earlier, given] = [
    inputOf(scope, node.expression.expression, depth + 1),
    argument && scope.meaningOf(argument),
  ];
  if (name !== 'input') {
    const code = given?.kind === 'closure' ? given.node : node;
    return NEUTRAL.has(name) && !(name === 'use' && contains(code, replacesInput)) ? earlier : earlier && UNKNOWN;
  }
  const isPlain = given?.kind === 'schema' || (given?.kind === 'parser' && !given.isAsking);
  const own = isPlain ? given.schema : UNKNOWN;
  return earlier ? merged(earlier, own) : own;
}

/** The schema of the `input` in a callback's first parameter. Whether the call is tRPC's is left to `isOfTrpc`. */
export function inputHandedTo(scope: Scope, parameter: ts.ParameterDeclaration): Schema | undefined {
  const { parent: callback } = parameter;
  const { parent: call } = callback;
  if (!ts.isCallExpression(call) || !isAccess(call.expression) || call.arguments[0] !== callback) return undefined;
  const isResolver =
    RESOLVER_WORDS.includes(lastName(call.expression) ?? '') && parametersOf(callback)[0] === parameter;
  return isResolver ? inputOf(scope, call.expression.expression) : undefined;
}

export function isOfTrpc(checker: ts.TypeChecker, { parent: { parent: call } }: ts.ParameterDeclaration): boolean {
  const declaration = ts.isCallExpression(call) ? symbolOf(checker, call.expression)?.declarations?.[0] : undefined;
  return declaration !== undefined && packageOf(declaration.getSourceFile())?.name === '@trpc/server';
}
