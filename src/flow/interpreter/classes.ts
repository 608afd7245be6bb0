import ts from 'typescript';
import { baseOf, hasModifier } from '../../program/syntax.js';
import type { Value } from '../domain.js';
import type { Run } from '../run.js';

export function evaluateClass(run: Run, node: ts.ClassLikeDeclaration): Value {
  run.advanceOver(node);
  const decorators = (owner: ts.Node): ts.Expression[] => [
    ...((ts.canHaveDecorators(owner) ? ts.getDecorators(owner) : undefined) ?? []).map(({ expression }) => expression),
    ...(ts.isFunctionLike(owner) ? owner.parameters.flatMap(decorators) : []),
  ];
  const base = [baseOf(node) ?? []].flat();
  const names = node.members.flatMap(({ name }) => (name && ts.isComputedPropertyName(name) ? [name.expression] : []));
  const parts = [...decorators(node), ...base, ...names, ...node.members.flatMap(decorators)];
  for (const part of parts) run.expose(run.evaluate(part));
  const value = run.values.allocation('function');
  for (const member of node.members) run.record(member, value);
  const isStatic = (member: ts.ClassElement): boolean =>
    ts.isClassStaticBlockDeclaration(member) || hasModifier(member, ts.ModifierFlags.Static);
  if (parts.length > base.length || node.members.some(isStatic)) run.runUnknownCode();
  return value;
}
