/** The manual's pages, and the blocks of code in them. */
import fs from 'node:fs';
import path from 'node:path';

export const CHECKOUT = path.resolve(import.meta.dirname, '../..');

export const PAGES = [
  'README.md',
  ...fs
    .readdirSync(path.join(CHECKOUT, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => path.join('docs', name)),
];

export interface Block {
  readonly code: string;
  /** Of the opening fence. */
  readonly line: number;
  /** What follows the language on the opening fence. */
  readonly label: string;
}

const FENCED = /^```(\w*) ?(.*)\n([^]*?)^```$/gm;

function read(page: string): string {
  return fs.readFileSync(path.join(CHECKOUT, page), 'utf8').replaceAll('\r\n', '\n');
}

export function blocksOf(page: string, language: string): Block[] {
  const text = read(page);
  return [...text.matchAll(FENCED)]
    .filter((match) => match[1] === language)
    .map(({ 2: label = '', 3: code = '', index }) => ({ code, label, line: text.slice(0, index).split('\n').length }));
}

/** The first block of a page that holds `text`. */
export function blockWith(page: string, language: string, text: string): string {
  const block = blocksOf(page, language).find(({ code }) => code.includes(text));
  if (!block) throw new Error(`${page} has no ${language} block that holds '${text}'.`);
  return block.code;
}

export function proseOf(page: string): string {
  return read(page).replace(FENCED, '');
}
