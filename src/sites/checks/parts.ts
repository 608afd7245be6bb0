/** Finds what is written for a place within an argument. */
import ts from 'typescript';
import { memoizePair } from '../../program/memo.js';
import { isOfPlatform } from '../../program/packages.js';
import type { Project } from '../../program/project.js';
import { referencesTo } from '../../program/references.js';
import { declarationOf, symbolOf } from '../../program/symbols.js';
import {
  hasModifier,
  isCall,
  isConst,
  isFreshObject,
  keyOf,
  lastName,
  unwrap,
  valueOfMember,
  withWrappers,
} from '../../program/syntax.js';
import { checkedAs } from '../../sources/builtins/checks/index.js';
import { armsOf } from './glance.js';

export interface Part {
  readonly node: ts.Expression;
  /** The steps that lead to it, with those that were `*` spelt out. */
  readonly steps: readonly string[];
  /** The steps from it to the place, which are not written out there. */
  readonly rest: readonly string[];
}

/** Under these names, a built-in may keep the object that it is given, or change it. */
const KEEPING = /^(?:add|set|fill|with|from|of|reduce|reduceRight|defineProperty)$/;

/** The literal of a constant that goes to checked built-ins and nowhere else, so that it reaches them as written. */
const literalOfOptions = memoizePair(
  ({ checker, program }: Project, declaration: ts.Node): ts.Expression | undefined => {
    if (!ts.isVariableDeclaration(declaration) || !isConst(declaration)) return undefined;
    const { initializer } = declaration;
    if (!initializer || !isFreshObject(initializer) || hasModifier(declaration, ts.ModifierFlags.Export))
      return undefined;
    const mayChange = (use: ts.Identifier): boolean => {
      const { parent } = withWrappers(use);
      if (!isCall(parent) || !checkedAs('calls', lastName(parent.expression))) return true;
      const callee = symbolOf(checker, unwrap(parent.expression))?.declarations?.[0];
      return !callee || !isOfPlatform(program, callee) || KEEPING.test(lastName(parent.expression) ?? '');
    };
    return referencesTo(checker, declaration, () => true).some(mayChange) ? undefined : unwrap(initializer);
  },
);

/** The flow analysis forgets what a shared constant holds, as any call may have changed it. */
export function sharedLiteralOf(project: Project, value: ts.Expression, key: string): ts.Expression | undefined {
  const declaration = ts.isIdentifier(value) ? declarationOf(project.checker, value) : undefined;
  const first = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  const isNear = declaration?.getSourceFile() === value.getSourceFile();
  // Most objects lack the key, which is quicker to tell.
  const mayHaveKey = first !== undefined && isFreshObject(first) && (key === '*' || first.getText().includes(key));
  return isNear && mayHaveKey ? literalOfOptions(project, declaration) : undefined;
}

/** The members of a literal by key, but for those that a later spread may hide. */
export function membersIn(literal: ts.Expression): Map<string, ts.Expression | ts.ObjectLiteralElementLike> {
  const members = new Map<string, ts.Expression | ts.ObjectLiteralElementLike>();
  if (ts.isArrayLiteralExpression(literal)) {
    const end = literal.elements.findIndex(ts.isSpreadElement);
    for (const [at, element] of literal.elements.entries())
      if (end === -1 || at < end) members.set(String(at), element);
  } else if (ts.isObjectLiteralExpression(literal)) {
    for (const member of literal.properties) {
      const key = keyOf(member.name);
      if (key === undefined) members.clear();
      else members.set(key, valueOfMember(member) ?? member);
    }
  }
  return members;
}

export function partsAt(project: Project, node: ts.Expression, path: readonly string[], steps: string[] = []): Part[] {
  const [step, ...rest] = path;
  if (step === undefined) return [{ node, steps, rest }];
  return armsOf(node).flatMap((arm): Part[] => {
    const literal = isFreshObject(arm) ? arm : sharedLiteralOf(project, arm, step);
    if (!literal) return path.includes('*') || ts.isLiteralExpression(arm) ? [] : [{ node: arm, steps, rest: path }];
    return [...membersIn(literal)].flatMap(([key, value]) =>
      (step === '*' || step === key) && ts.isExpression(value) ? partsAt(project, value, rest, [...steps, key]) : [],
    );
  });
}
