/** The lines in which the long run sums up each family. */
import type { Survey as AcrossSurvey } from './across/survey.js';
import { precision, type Survey } from './survey.js';

const share = (part: number, all: number) => `${part} of ${all} (${all ? ((100 * part) / all).toFixed(1) : 0}%)`;

const firstOf = (seeds: readonly number[], most: number) => [...new Set(seeds)].slice(0, most).join(' ');

export function singleFigures(surveys: readonly Survey[]): string[] {
  const failed = surveys.flatMap((part) => part.failedSeeds);
  const found = precision(surveys);
  return [
    `Sites reached:                     ${share(found.reached, found.sites)}`,
    `Always bad, and called violation:  ${share(found.caught, found.alwaysBad)}`,
    `Always good, and proven:           ${share(found.proven, found.alwaysGood)}`,
    `Called possible, and seen bad:     ${share(found.confirmed, found.possible)}`,
    `  of those that were reached:      ${share(found.confirmed, found.possibleReached)}`,
    `  with runs aimed at the witness:  ${share(found.confirmedByAim, found.possible)}`,
    `Programs that failed:              ${failed.length}`,
    ...(failed.length > 0 ? [`First failing seeds: ${firstOf(failed, 30)}`] : []),
  ];
}

/** `listed` is how many seeds to name, of each sort of imprecise program. */
export function acrossFigures(surveys: readonly AcrossSurvey[], listed: number): string[] {
  const seeds = (sort: keyof AcrossSurvey['seeds']) => surveys.flatMap((part) => part.seeds[sort]);
  const ratio = (sort: keyof AcrossSurvey['seeds'], ...others: (typeof sort)[]) =>
    share(seeds(sort).length, [sort, ...others].flatMap(seeds).length);
  const failures = surveys.flatMap((part) => Object.entries(part.failedSeeds));
  const kinds = [...new Set(failures.map(([kind]) => kind))].map((kind) => {
    const failed = failures.flatMap(([other, list]) => (other === kind ? list : []));
    return `  ${kind}, ${failed.length}: ${firstOf(failed, 30)}`;
  });
  const imprecise = [
    `Always bad, with no error: ${firstOf(seeds('missed'), listed)}`,
    `Always good, with a finding: ${firstOf(seeds('doubted'), listed)}`,
    `Warned, and never seen bad: ${firstOf(seeds('never bad'), listed)}`,
  ];
  return [
    `Always bad, and given an error:    ${ratio('caught', 'missed', 'no sure call')}`,
    `  of those with a call that always fails: ${ratio('caught', 'missed')}`,
    `Always good, and with no finding:  ${ratio('passed', 'doubted')}`,
    `Neither always bad nor good:       ${seeds('mixed').length}`,
    `Called possible, and seen bad:     ${ratio('seen bad', 'never bad', 'not reached')}`,
    `  of those that were reached:      ${ratio('seen bad', 'never bad')}`,
    `Programs that failed:              ${seeds('failed').length}`,
    ...kinds,
    ...(listed > 0 ? imprecise : []),
  ];
}
