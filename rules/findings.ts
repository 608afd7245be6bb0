/** What the three rules on verdicts share: how a finding is reported, and the labels of its suggestions. */
import type { Finding } from '../src/report/index.js';
import { suggestMends, type MendKind } from '../src/report/mends/index.js';
import { checkOf, report, type Context } from './rule.js';

export const MEND_MESSAGES: Record<MendKind, string> = {
  useValue: 'Replace with {{value}}.',
  clamp: 'Clamp the value to {{range}}{{note}}.',
  round: 'Round the value{{note}}.',
  replaceNaN: 'Use {{value}} in place of NaN.',
  throwIfBad: 'Check {{subject}} first, and throw a RangeError if it is bad.',
  throwUnless: 'Check {{condition}} first, and throw a RangeError if it is false.',
  passUp: 'Make it a contract of {{owner}}: add {{tags}}.',
};

export function reportFinding<Id extends string>(
  context: Context<Id | MendKind>,
  messageId: Id,
  finding: Finding,
): void {
  const { node, target, expectation, actual, origin } = finding;
  const { catalogue, flow } = checkOf(context);
  report(context, {
    at: node,
    messageId,
    data: { target, expectation, actual, origin: origin.text },
    suggestions: suggestMends(catalogue.context, flow, finding),
  });
}
