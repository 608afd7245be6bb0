/** The values within a function, told in terms of its arguments. */
import ts from 'typescript';
import { memoize } from '../../program/memo.js';
import { accessedKey, isAccess, isWritten, walk, withWrappers } from '../../program/syntax.js';

/** An argument, or a property within one. */
export interface Input {
  readonly index: number;
  readonly path: readonly string[];
  /** It stands for the later arguments too. */
  readonly isRest?: boolean;
}

/** Code that has run since the call began. It may have changed anything shared, and the inputs that it was given. */
export interface Effects {
  readonly exposed: readonly Input[];
}

export type Term =
  | { readonly kind: 'argument'; readonly index: number }
  | { readonly kind: 'rest'; readonly from: number }
  | { readonly kind: 'property'; readonly owner: Term; readonly key: string; readonly effects: Effects | undefined }
  | { readonly kind: 'default'; readonly given: Term; readonly fallback: Term }
  | { readonly kind: 'omitted' }
  | { readonly kind: 'unknown' }
  | Formula;

/** A term, and how its function spells it. */
export interface Part {
  readonly text: string;
  readonly term: Term;
}

export interface Formula {
  readonly kind: 'formula';
  readonly expression: ts.Expression;
  /** The names in the expression that depend on arguments. */
  readonly names: ReadonlyMap<ts.Node, Part>;
  readonly effects: Effects | undefined;
  /** For an expression that the source only implies, as a `case` does a comparison: the node that implies it. */
  readonly impliedBy?: ts.Node;
}

/** A formula that the source implies. In `template`, `$0`, `$1` and so on stand for the operands. */
export function implied(template: string, operands: readonly Part[], impliedBy: ts.Node): Formula {
  const [statement] = ts.createSourceFile('guard.ts', template, ts.ScriptTarget.Latest, true).statements;
  if (!statement || !ts.isExpressionStatement(statement)) throw new SyntaxError(template);
  const names = new Map<ts.Node, Part>();
  walk(statement, (node) => {
    const operand = ts.isIdentifier(node) ? operands[Number(node.text.replace('$', ''))] : undefined;
    if (operand) names.set(node, operand);
    return true;
  });
  return { kind: 'formula', expression: statement.expression, names, effects: undefined, impliedBy };
}

/** Goes from `options` to `options.size.width`. It stops short of a method, and of a property that is assigned. */
export function widestAccess(name: ts.Node, start: Part, effects: Effects | undefined): Part & { node: ts.Node } {
  const outer = withWrappers(name);
  const { parent } = outer;
  const key = isAccess(parent) && parent.expression === outer ? accessedKey(parent) : undefined;
  if (key === undefined || isCalledOrWritten(parent)) return { ...start, node: name };
  const term: Term = { kind: 'property', owner: start.term, key, effects };
  return widestAccess(parent, { text: `${start.text}.${key}`, term }, effects);
}

function isCalledOrWritten(access: ts.Node): boolean {
  const outer = withWrappers(access);
  const { parent } = outer;
  const isTag = ts.isTaggedTemplateExpression(parent) && parent.tag === outer;
  return isTag || (ts.isCallExpression(parent) && parent.expression === outer) || isWritten(access);
}

/** The values that decide a formula, each with its whole path. */
export const partsOf: (formula: Formula) => readonly Part[] = memoize(({ names, effects, impliedBy }: Formula) => {
  const parts = [...names].flatMap(([name, part]) =>
    impliedBy && part.term.kind === 'formula' ? partsOf(part.term) : [widestAccess(name, part, effects)],
  );
  return [...new Map(parts.map((part) => [part.text, part])).values()].filter(({ term }) => inputsOf(term).length > 0);
});

/** The input that a term is, a default aside. Undefined if it is worked out in some way. */
export function inputOf(term: Term): Input | undefined {
  if (term.kind === 'argument') return { index: term.index, path: [] };
  if (term.kind === 'default') return inputOf(term.given);
  if (term.kind !== 'property') return undefined;
  const owner = inputOf(term.owner);
  return owner && { index: owner.index, path: [...owner.path, term.key] };
}

export function distinctInputs(inputs: readonly Input[]): Input[] {
  return [...new Map(inputs.map((input) => [[input.index, input.isRest, ...input.path].join('.'), input])).values()];
}

/** The inputs that a term depends on. */
export const inputsOf: (term: Term) => readonly Input[] = memoize((term: Term) => {
  switch (term.kind) {
    case 'argument':
      return [{ index: term.index, path: [] }];
    case 'rest':
      return [{ index: term.from, path: [], isRest: true }];
    case 'property': {
      const own = inputOf(term);
      return own ? [own] : inputsOf(term.owner);
    }
    case 'default':
      return distinctInputs([...inputsOf(term.given), ...inputsOf(term.fallback)]);
    case 'formula':
      return distinctInputs(partsOf(term).flatMap((part) => inputsOf(part.term)));
    case 'omitted':
    case 'unknown':
      return [];
  }
});
