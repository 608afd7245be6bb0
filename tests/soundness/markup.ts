/**
 * One marked-up text gives both the TypeScript that is analysed and the JavaScript that is run, with no compiler between.
 *
 *   ‹…›       only analysed: types and tags
 *   ⟪…⟫       only run: fuel and other limits
 *   «…»       a statement that shrinking may delete
 *   ⟦name¦…⟧  a site under the named contract; a finding belongs to the innermost site around its node
 *   ⟨…⟩       the values that arrive at the innermost site
 *
 * `⟦name!¦` marks a contract that later code relies on, so a run ends when a bad value gets there.
 * `⟦name?¦` is the same for a cast, where silence does not mean proven.
 */
export interface Site {
  readonly contract: string;
  readonly reliedOn: boolean;
  readonly cast: boolean;
  readonly start: number;
  end: number;
}

export interface Rendering {
  readonly typescript: string;
  readonly javascript: string;
  readonly sites: readonly Site[];
}

export const FUEL = '⟪$tick();⟫';

export const site = (contract: string, value: string) => `⟦${contract}¦⟨${value}⟩⟧`;

export const deletable = (statement: string) => `«\n${statement}»`;

export const indented = (lines: string) => lines.replaceAll('\n', '\n  ');

export const braced = (lines: string) => `{${indented(lines)}\n}`;

/** Ends the run once a string, array or bigint has grown enough to make it slow. */
export const bounded = (expression: string) => `⟪$small(⟫${expression}⟪)⟫`;

export function render(markup: string): Rendering {
  const sites: Site[] = [];
  const open: Site[] = [];
  let [typescript, javascript] = ['', ''];
  let [analysed, run] = [true, true];
  for (const part of markup.split(/([‹›⟪⟫«»⟧⟨⟩]|⟦[^¦]*¦)/)) {
    const innermost = open.at(-1);
    if (part === '‹' || part === '›') run = part === '›';
    else if (part === '⟪' || part === '⟫') analysed = part === '⟫';
    else if (part.startsWith('⟦')) {
      const [contract, cast] = [part.replace(/\W/g, ''), part.includes('?')];
      const opened = { contract, cast, reliedOn: cast || part.includes('!'), start: typescript.length, end: 0 };
      sites.push(opened);
      open.push(opened);
    } else if (part === '⟧' && innermost) {
      innermost.end = typescript.length;
      open.pop();
    } else if (part === '⟨' && innermost) javascript += `$site(${sites.indexOf(innermost)}, `;
    else if (part === '⟩') javascript += ')';
    else if (part !== '«' && part !== '»') {
      if (analysed) typescript += part;
      if (run) javascript += part;
    }
  }
  return { typescript, javascript, sites };
}

/** The text less one statement, for each statement, shortest first. */
export function deletions(markup: string): string[] {
  const starts: number[] = [];
  const shorter: string[] = [];
  for (const { 0: mark, index } of markup.matchAll(/[«»]/g)) {
    if (mark === '«') starts.push(index);
    else shorter.push(markup.slice(0, starts.pop()) + markup.slice(index + 1));
  }
  return shorter.sort((a, b) => a.length - b.length);
}
