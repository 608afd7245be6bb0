const LONGEST_COMPARED = 100;

/** The fewest insertions, deletions, replacements and swaps of neighbours that turn one word into the other. */
export function editDistance(a: string, b: string): number {
  if (Math.max(a.length, b.length) > LONGEST_COMPARED) return a === b ? 0 : Infinity;
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  const cost = (row: number, column: number): number => rows[row]?.[column] ?? Infinity;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? cost(i - 2, j - 2) + 1 : Infinity;
      row.push(
        Math.min(cost(i - 1, j) + 1, cost(i, j - 1) + 1, cost(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]), swap),
      );
    }
  }
  return cost(a.length, b.length);
}

/** The candidates, nearest in spelling first. Case counts for nothing. */
export function byNearness(word: string, candidates: readonly string[]): { candidate: string; distance: number }[] {
  return candidates
    .map((candidate) => ({ candidate, distance: editDistance(word.toLowerCase(), candidate.toLowerCase()) }))
    .sort((a, b) => a.distance - b.distance);
}

/** The candidate that `word` is plausibly a slip for. */
export function slipFor(word: string, candidates: readonly string[]): string | undefined {
  const [nearest] = byNearness(word, candidates);
  return nearest && nearest.distance <= Math.floor(word.length / 4) + Number(word.length === 3)
    ? nearest.candidate
    : undefined;
}
