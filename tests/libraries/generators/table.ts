/** What the generators share: limits as tags, and a table as a file. */
import fs from 'node:fs';
import { format } from 'prettier';
import { fileOfTable, type Group, type Table } from '../../../src/sources/libraries/tables.js';

export interface Limits {
  readonly min?: number | undefined;
  readonly max?: number | undefined;
}

const UNITS = { number: '', list: '', string: ' code points', record: ' keys' };

/** No tag if the limits rule out nothing, or only what no program comes near. `target` is `''` for a property itself. */
export function tagsOf(kind: keyof typeof UNITS, target: string, { min, max }: Limits): string[] {
  const low = min === undefined || (kind !== 'number' && min <= 0) || min <= -(2 ** 31) ? '' : min;
  const high = max === undefined || max >= 2 ** 31 - 1 ? '' : max;
  if (low === '' && high === '') return [];
  return [
    [kind === 'number' ? '@range' : '@length', target, `${low}..${high}${UNITS[kind]}`].filter(Boolean).join(' '),
  ];
}

export async function writeTable(name: string, head: Pick<Table, 'versions' | 'origin'>, groups: readonly Group[]) {
  const date = new Date().toISOString().slice(0, 10);
  const table: Table = { ...head, date, groups: groups.filter(({ entries }) => Object.keys(entries).length > 0) };
  fs.writeFileSync(fileOfTable(name), await format(JSON.stringify(table, null, 2), { parser: 'json' }));
  console.log(`${name}: ${groups.flatMap(({ entries }) => Object.keys(entries)).length} entries`);
}
