/** Holds a function against the type that it is given, which lets it be called with whatever that type allows. */
import { nameOfCallee } from '../declared/shapes/invocations.js';
import { parametersExpectedOf } from '../sites/callbacks.js';
import type { HandoverSite } from '../sites/site.js';
import { mayPassNeedy, needsOfFunction } from '../summaries/callee-needs.js';
import { assessNeed, encounter } from '../summaries/encounter.js';
import { linksOf } from '../summaries/need.js';
import { sourcesOf, type Judge, type Judgement } from './judgement.js';

export function judgeHandover({ catalogue, summaries, flow }: Judge, { node }: HandoverSite): Judgement[] {
  const { context, takesShortcuts } = catalogue;
  const mayNeed = !takesShortcuts || mayPassNeedy(summaries, node);
  const parameters = mayNeed ? parametersExpectedOf(context.checker, node) : [];
  const declared = parameters.map((parameter) => flow.declarations.of(parameter));
  // A type that states nothing may well be called with good values alone.
  if (declared.every(({ contracts }) => contracts.length === 0)) return [];
  const moment = flow.blank();
  const given = declared.map((each) => moment.declared(each));
  const arrival = { moment, operands: { given, isComplete: false, receiver: undefined }, kept: [], isSure: true };
  const name = `${nameOfCallee(context.checker, node)}()`;
  return needsOfFunction(summaries, node, given.length).flatMap((need): Judgement[] => {
    const { requirement, chain } = need;
    const assessed = assessNeed(encounter(need, arrival, false));
    const [assessment, contract] = [assessed?.ofValue, assessed?.ofValue?.broken[0]];
    // The site within a function that states nothing is unproven where it stands.
    if (!assessment || !contract || requirement.kind !== 'value' || (chain && assessed?.verdict === 'unproven'))
      return [];
    const target = chain
      ? { path: '', owner: `what ${name} passes to ${linksOf(chain).at(-1)?.name ?? ''}` }
      : requirement.target;
    const verdict = assessed?.verdict === 'unproven' ? 'unproven' : 'possible';
    return [
      {
        verdict,
        node,
        origin: contract.origin,
        sources: sourcesOf(assessment.broken),
        evidence: { kind: 'handover', target, assessment, contract },
      },
    ];
  });
}
