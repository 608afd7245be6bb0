/** Decides the tests for an argument or an option that a call leaves out, which are the commonest way to a guard. */
import ts from 'typescript';
import { memoize } from '../../program/memo.js';
import { COMPARISONS, literalOf } from '../../program/operators.js';
import { keyOf, unwrap, valueOf } from '../../program/syntax.js';
import { widestAccess, type Formula, type Term } from './terms.js';

/** `x`, `x === undefined`, `x != null` and the like. */
interface PresenceTest {
  readonly term: Term;
  readonly whenAbsent: boolean;
}

function subjectOf(test: ts.Expression): { subject: ts.Expression; whenAbsent: boolean } {
  const comparison = ts.isBinaryExpression(test) ? COMPARISONS[test.operatorToken.kind] : undefined;
  if (!ts.isBinaryExpression(test) || !comparison?.operator.startsWith('='))
    return { subject: test, whenAbsent: false };
  const isAbsence =
    (ts.isIdentifier(test.right) && test.right.text === 'undefined') ||
    (test.right.kind === ts.SyntaxKind.NullKeyword && comparison.operator === '==');
  return { subject: isAbsence ? unwrap(test.left) : test, whenAbsent: !comparison.isNegated };
}

const presenceTestIn = memoize(({ expression, names }: Formula): PresenceTest | undefined => {
  const [only, another] = names;
  const access = only && !another ? widestAccess(...only, undefined) : undefined;
  const { subject, whenAbsent } = subjectOf(expression);
  return access?.node === subject ? { term: access.term, whenAbsent } : undefined;
});

/** The expression that a call writes for a term, if its text tells. */
function writtenFor(term: Term, args: readonly ts.Expression[]): ts.Expression | 'nothing' | undefined {
  if (term.kind === 'omitted') return 'nothing';
  if (term.kind === 'argument') return args.some(ts.isSpreadElement) ? undefined : (args[term.index] ?? 'nothing');
  if (term.kind !== 'property') return undefined;
  const owner = writtenFor(term.owner, args);
  if (!owner || owner === 'nothing') return owner;
  const object = unwrap(owner);
  const literal = literalOf(object);
  if (literal) return term.key in Object(literal.value) ? undefined : 'nothing';
  if (!ts.isObjectLiteralExpression(object) || term.key in Object.prototype) return undefined;
  // A spread, a computed name or a prototype may bring any key.
  const member = object.properties.findLast(({ name }) => [term.key, '__proto__', undefined].includes(keyOf(name)));
  if (!member) return 'nothing';
  return keyOf(member.name) === term.key ? valueOf(member) : undefined;
}

/** The outcome of a condition, if all that it asks is whether something is there, and the call leaves that out. */
export function outcomeByAbsence(formula: Formula, args: readonly ts.Expression[]): boolean | undefined {
  const test = presenceTestIn(formula);
  return test && writtenFor(test.term, args) === 'nothing' ? test.whenAbsent : undefined;
}
