// A deterministic finite automaton that accepts binary strings with an even number of ones.

export const STATES = ['even', 'odd'] as const;
export const ALPHABET = ['0', '1'] as const;

/**
 * @oneOf state STATES
 * @oneOf symbol ALPHABET
 */
export function transition(state: string, symbol: string): string {
  if (symbol === '0') return state;
  return state === 'even' ? 'odd' : 'even';
}

export function accepts(input: string): boolean {
  let state = 'even';
  for (const symbol of input) {
    if (symbol !== '0' && symbol !== '1') return false;
    state = transition(state, symbol);
  }
  return state === 'even';
}
