/** Draws ESLint's reports as an editor shows them: the line, a squiggle, the message and the suggestions. */
import type { Linter } from 'eslint';

const COLUMNS = 104;
const CELL = { width: 7.8, height: 20 };
const MARGIN = 16;
const GUTTER = 4;
const COLOURS = {
  background: '#0d1117',
  code: '#e6edf3',
  faint: '#8b949e',
  error: '#ff7b72',
  warning: '#e3b341',
  suggestion: '#79c0ff',
};

type Colour = keyof typeof COLOURS;

const xOf = (column: number) => (MARGIN + column * CELL.width).toFixed(1);
const yOf = (row: number) => MARGIN + (row + 0.7) * CELL.height;

function text(words: string, column: number, row: number, colour: Colour): string {
  const escaped = words.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  // The length keeps the squiggle under its value, whichever font the reader has.
  const length = (words.length * CELL.width).toFixed(1);
  return `<text x="${xOf(column)}" y="${yOf(row)}" textLength="${length}" fill="${COLOURS[colour]}">${escaped}</text>`;
}

function squiggle(from: number, to: number, row: number, colour: Colour): string {
  const waves = ' l1.95 -2 l1.95 2'.repeat((to - from) * 2);
  return `<path d="M${xOf(from)} ${yOf(row) + 5}${waves}" fill="none" stroke="${COLOURS[colour]}" stroke-width="1.2"/>`;
}

function wrap(words: string): string[] {
  return words.match(new RegExp(`\\S.{0,${COLUMNS - GUTTER - 1}}(?= |$)`, 'g')) ?? [];
}

export function drawReports(code: string, messages: readonly Linter.LintMessage[]): string {
  const lines = code.split('\n');
  const parts: string[] = [];
  let row = 0;
  for (const { line, column, endColumn = column, severity, message, suggestions = [] } of messages) {
    const colour = severity === 2 ? 'error' : 'warning';
    const source = lines[line - 1] ?? '';
    const shift = GUTTER - 1 - source.search(/\S/);
    parts.push(
      text(String(line), 0, row, 'faint'),
      text(source.trim(), GUTTER, row, 'code'),
      squiggle(column + shift, endColumn + shift, row, colour),
    );
    row += 1.25;
    for (const words of wrap(`${colour}: ${message}`)) parts.push(text(words, GUTTER, row++, colour));
    for (const { desc } of suggestions) parts.push(text(`→ ${desc}`, GUTTER, row++, 'suggestion'));
    row += 0.75;
  }
  const width = Math.ceil(2 * MARGIN + COLUMNS * CELL.width);
  const height = 2 * MARGIN + (row - 0.75) * CELL.height;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-size="13" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace">`,
    `<rect width="100%" height="100%" rx="6" fill="${COLOURS.background}"/>`,
    ...parts,
    '</svg>\n',
  ].join('\n');
}
