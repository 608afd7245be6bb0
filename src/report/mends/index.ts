/** Picks the ways to mend a finding, best first. */
import ts from 'typescript';
import type { Flow } from '../../flow/flow.js';
import { attempt } from '../../program/giving-up.js';
import { isCall, isWritten } from '../../program/syntax.js';
import type { SourceContext } from '../../sources/reading.js';
import { join, NOTHING } from '../../values/index.js';
import { suggestAllowedValues } from './allowed-value.js';
import { suggestClamp } from './clamp.js';
import { suggestGuard } from './guard.js';
import { suggestPassingUp } from './pass-up.js';
import { suggestPreconditionGuard, type Precondition } from './precondition.js';
import { startsStatement } from './rewrite.js';
import { MOST_SUGGESTIONS, type Offender, type Suggestion } from './suggestion.js';

export type MendKind = 'useValue' | 'clamp' | 'round' | 'replaceNaN' | 'throwIfBad' | 'throwUnless' | 'passUp';

/** What it takes to mend a finding. */
export interface Mendable {
  readonly verdict: keyof typeof SUGGESTERS;
  readonly isSuspect?: boolean;
  readonly value?: Pick<Offender, 'expression' | 'contracts'> | undefined;
  readonly precondition?: Precondition | undefined;
}

const SUGGESTERS = {
  // A guard would always throw here, and a tag would only make the code unreachable.
  violation: [suggestAllowedValues, suggestClamp],
  possible: [suggestClamp, suggestGuard, suggestPassingUp],
  // No bad value is known, so what keeps the behaviour comes first.
  unproven: [suggestPassingUp, suggestGuard, suggestClamp],
} satisfies Record<string, ((offender: Offender) => Suggestion<MendKind>[])[]>;

/** Each member of a union of functions has contracts of its own, and a finding knows only those of one. */
function goesToSeveralCallees({ checker }: SourceContext, expression: ts.Expression): boolean {
  const call = ts.findAncestor(expression.parent, (node) => isCall(node) || (ts.isStatement(node) && 'quit'));
  return (
    call !== undefined &&
    isCall(call) &&
    checker.getNonNullableType(checker.getTypeAtLocation(call.expression)).isUnion()
  );
}

export function suggestMends(
  context: SourceContext,
  flow: Flow,
  { verdict, isSuspect, value, precondition }: Mendable,
): Suggestion<MendKind>[] {
  if (precondition && verdict !== 'violation')
    return attempt(() => suggestPreconditionGuard(context, precondition), []);
  if (!value || startsStatement(value.expression) || isWritten(value.expression)) return [];
  return attempt(() => {
    // Where the analysis gave up, it would not follow an edit either.
    const arrivals = flow.observe(value.expression);
    if (!arrivals || goesToSeveralCallees(context, value.expression)) return [];
    const values = arrivals.map(({ moment, value: each }) => moment.knowledgeOf(each).values).reduce(join, NOTHING);
    const offender = { context, ...value, values };
    return SUGGESTERS[isSuspect ? 'possible' : verdict]
      .flatMap<Suggestion<MendKind>>((suggest) => suggest(offender))
      .slice(0, MOST_SUGGESTIONS);
  }, []);
}
