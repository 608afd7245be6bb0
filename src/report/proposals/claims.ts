/** Conditions on the parameters of one signature, in a form that can be negated, matched and written as a tag. */
import { literalText } from '../../contracts/wording.js';
import type { Primitive } from '../../values/index.js';

/** A parameter by position, or a property within one. */
export interface Slot {
  readonly index: number;
  readonly path: readonly string[];
}

/** The same, by the name that a tag would use. */
export interface Named extends Slot {
  readonly kind: 'input';
  readonly text: string;
  /** What the function takes in place of `undefined`. */
  readonly fallback?: Claim | undefined;
}

/** `text` is its name if a declaration file can see that, and otherwise its value. */
export interface Literal {
  readonly kind: 'literal';
  readonly value: Primitive;
  readonly text: string;
}

export interface Operation {
  readonly kind: 'binary';
  readonly operator: string;
  readonly left: Claim;
  readonly right: Claim;
}

export type Claim =
  | Named
  | Literal
  | Operation
  | { readonly kind: 'list'; readonly members: readonly Literal[]; readonly name?: string | undefined }
  | { readonly kind: 'regexp'; readonly source: string; readonly flags: string }
  | { readonly kind: 'prefix'; readonly operator: string; readonly operand: Claim }
  | { readonly kind: 'call'; readonly receiver?: Claim; readonly name: string; readonly args: readonly Claim[] }
  /** Something that no tag can say. */
  | { readonly kind: 'opaque' };

export const OPAQUE: Claim = { kind: 'opaque' };

const OPPOSITE_EQUALITIES = new Map(Object.entries({ '===': '!==', '!==': '===', '==': '!=', '!=': '==' }));
const OPPOSITE_ORDERS = new Map(Object.entries({ '<': '>=', '<=': '>', '>': '<=', '>=': '<' }));
const MIRRORED_ORDERS = new Map(Object.entries({ '<': '>', '<=': '>=', '>': '<', '>=': '<=' }));
/** Loosest first. */
const PRECEDENCE = ['??', '||', '&&', '|', '^', '&', '== != === !==', '< <= > >=', '<< >> >>>', '+ -', '* / %', '**'];

export function isEquality(operator: string): boolean {
  return OPPOSITE_EQUALITIES.has(operator);
}

/** `0 < n` becomes `n > 0`, so that a constant is always on the right. */
export function operation(operator: string, left: Claim, right: Claim): Operation {
  const mirrored = isEquality(operator) ? operator : MIRRORED_ORDERS.get(operator);
  return mirrored && left.kind === 'literal' && right.kind !== 'literal'
    ? { kind: 'binary', operator: mirrored, left: right, right: left }
    : { kind: 'binary', operator, left, right };
}

/**
 * The claim that a condition has an outcome, with each `!` moved inwards. `!(n < 0)` becomes `n >= 0`, which NaN fails,
 * unless the function `takesNaN`.
 */
export function withOutcome(claim: Claim, outcome: boolean, takesNaN: boolean): Claim {
  if (claim.kind === 'prefix' && claim.operator === '!') return withOutcome(claim.operand, !outcome, takesNaN);
  if (claim.kind === 'binary') {
    const { operator, left, right } = claim;
    if (operator === '&&' || operator === '||') {
      const joint = (operator === '&&') === outcome ? '&&' : '||';
      return operation(joint, withOutcome(left, outcome, takesNaN), withOutcome(right, outcome, takesNaN));
    }
    const opposite = OPPOSITE_EQUALITIES.get(operator) ?? (takesNaN ? undefined : OPPOSITE_ORDERS.get(operator));
    if (opposite && !outcome) return { ...claim, operator: opposite };
  }
  return outcome ? claim : { kind: 'prefix', operator: '!', operand: claim };
}

/** `a`, `b` and `c` for `a && b && c`. */
export function joinedBy(operator: '&&' | '||', claim: Claim): Claim[] {
  const isJoint = claim.kind === 'binary' && claim.operator === operator;
  return isJoint ? [...joinedBy(operator, claim.left), ...joinedBy(operator, claim.right)] : [claim];
}

/** The simple tests that `&&` and `||` join. */
export function testsIn(claim: Claim): Claim[] {
  const isJoint = claim.kind === 'binary' && (claim.operator === '&&' || claim.operator === '||');
  return isJoint ? [...testsIn(claim.left), ...testsIn(claim.right)] : [claim];
}

export function leavesOf(claim: Claim): Claim[] {
  if (claim.kind === 'prefix') return leavesOf(claim.operand);
  if (claim.kind === 'binary') return [claim.left, claim.right].flatMap(leavesOf);
  if (claim.kind === 'call') return [claim.receiver ?? [], claim.args].flat().flatMap(leavesOf);
  return [claim];
}

export function inputsIn(claim: Claim): Named[] {
  return leavesOf(claim).filter((leaf) => leaf.kind === 'input');
}

/** The outcome of a test for truth or equality when `input` holds a constant. Undefined for any other test. */
export function outcomeOf(test: Claim, input?: Literal): boolean | undefined {
  const valueOf = (side: Claim): Literal | undefined =>
    side.kind === 'input' ? input : side.kind === 'literal' ? side : undefined;
  if (test.kind === 'prefix' && test.operator === '!') {
    const inner = outcomeOf(test.operand, input);
    return inner === undefined ? undefined : !inner;
  }
  if (test.kind !== 'binary') return valueOf(test) && Boolean(valueOf(test)?.value);
  const [left, right] = [valueOf(test.left), valueOf(test.right)];
  if (!left || !right || !isEquality(test.operator)) return undefined;
  const isEqual = test.operator.length === 3 ? left.value === right.value : left.value == right.value;
  return isEqual === test.operator.startsWith('=');
}

function precedenceOf(claim: Claim): number {
  if (claim.kind !== 'binary') return claim.kind === 'prefix' ? PRECEDENCE.length : Infinity;
  return PRECEDENCE.findIndex((level) => level.split(' ').includes(claim.operator));
}

function printWithin(claim: Claim, loosest: number): string {
  return precedenceOf(claim) < loosest ? `(${print(claim)})` : print(claim);
}

function printOperation(claim: Operation): string {
  const { operator, left, right } = claim;
  if (operator === '&&' || operator === '||') {
    const side = (each: Claim): string => printWithin(each, PRECEDENCE.indexOf('|'));
    return joinedBy(operator, claim).map(side).join(` ${operator} `);
  }
  // `??` and `**` do not mix with their neighbours unless there are brackets.
  const level = operator === '??' || operator === '**' ? Infinity : precedenceOf(claim);
  return `${printWithin(left, level)} ${operator} ${printWithin(right, level + 1)}`;
}

export function print(claim: Claim): string {
  switch (claim.kind) {
    case 'input':
    case 'literal':
      return claim.text;
    case 'binary':
      return printOperation(claim);
    case 'list':
      return claim.name ?? `[${claim.members.map(print).join(', ')}]`;
    case 'regexp':
      return `/${claim.source}/${claim.flags}`;
    case 'prefix':
      return `${claim.operator}${claim.operator === 'typeof' ? ' ' : ''}${printWithin(claim.operand, Infinity)}`;
    case 'call': {
      const receiver = claim.receiver ? `${printWithin(claim.receiver, Infinity)}.` : '';
      return `${receiver}${claim.name}(${claim.args.map(print).join(', ')})`;
    }
    case 'opaque':
      return '…';
  }
}

export function literal(value: Primitive): Literal {
  return { kind: 'literal', value, text: literalText(value).replaceAll('*/', '*\\/') };
}
