/** What a call of a library's function or method, or a property of a schema, stands for. */
import ts from 'typescript';
import { shorten } from '../../../contracts/wording.js';
import { once } from '../../../program/memo.js';
import { isAccess, lastName } from '../../../program/syntax.js';
import { originAt } from '../../origins.js';
import { UNKNOWN, type Schema } from '../model/schema.js';
import type { Dialect, Later, Meaning, Method, Operand, Use } from './meaning.js';
import { schemaAt } from './operands.js';

/** The call is named by its first operand alone, as the rest are mostly messages: `min(1) at schemas.ts:4`. */
export function useOf({ expression: callee }: ts.CallExpression, operands: readonly Operand[]): Use {
  const origin = once(() => {
    const name = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
    const text = `${lastName(callee) ?? ''}(${shorten(operands[0]?.node.getText() ?? '')})`;
    return originAt('schemas', isAccess(callee) ? `.${text}` : text, callee.getSourceFile(), name.getStart());
  });
  return { operands, origin };
}

function meaningOf(dialect: Dialect, outcome: ReturnType<Method>): Meaning {
  return outcome.kind === 'schema' ? { kind: 'schema', dialect, schema: outcome } : outcome;
}

export function callOfMethod(dialect: Dialect, schema: Schema, name: string, use: Use): Meaning {
  const outcome = dialect.methods.get(name)?.(schema, use) ?? dialect.actions.get(name)?.(use)(schema);
  return meaningOf(dialect, outcome ?? UNKNOWN);
}

export function callOfFunction(
  checker: ts.TypeChecker,
  { dialect, name, symbol }: Extract<Meaning, { kind: 'export' }>,
  call: ts.CallExpression,
  operands: readonly Operand[],
): Meaning {
  const [factory, method, use] = [dialect.factories.get(name), dialect.methods.get(name), useOf(call, operands)];
  if (factory) return meaningOf(dialect, factory(use));
  const read = dialect.actions.get(name) ?? (method ? undefined : dialect.actionOfUnlisted?.(symbol, checker));
  if (read) return { kind: 'action', action: read(use) };
  return meaningOf(dialect, method?.(schemaAt(use, 0), useOf(call, operands.slice(1))) ?? UNKNOWN);
}

export function propertyOfSchema(dialect: Dialect, owner: Schema, name: string): Meaning | undefined {
  const later = (get: () => Schema): Later => once(() => meaningOf(dialect, get()));
  const { fields, options } = owner;
  const property = dialect.properties.get(name);
  switch (property) {
    case 'fields': {
      const entries = new Map([...(fields?.named ?? [])].map(([key, field]) => [key, later(field)]));
      return { kind: 'table', entries, isComplete: fields !== undefined && fields.rest !== UNKNOWN };
    }
    case 'options':
      return options && { kind: 'list', items: options.map((option) => later(() => option)) };
    case 'element':
    case 'inner':
      return meaningOf(dialect, owner[property] ?? UNKNOWN);
    case undefined:
      return undefined;
  }
}

/** Whether the type of a result of `safeParse` says that it has succeeded. */
export function isSuccess(checker: ts.TypeChecker, result: ts.Type): boolean {
  const success = checker.getNonNullableType(result).getProperty('success');
  return success !== undefined && checker.typeToString(checker.getTypeOfSymbol(success)) === 'true';
}
