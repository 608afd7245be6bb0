/** Worst first. A site that has none is proven. */
const VERDICTS = ['violation', 'possible', 'unproven'] as const;

export type Verdict = (typeof VERDICTS)[number];

export function worstOf<T extends { readonly verdict: Verdict }>(all: readonly T[]): T[] {
  const worst = VERDICTS.find((verdict) => all.some((each) => each.verdict === verdict));
  return all.filter(({ verdict }) => verdict === worst);
}
