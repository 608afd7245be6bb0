/**
 * Writes Octokit's table from GitHub's OpenAPI description, which it installs: `npm run generate:octokit`. It takes only
 * upper limits, as GitHub does not enforce the lower ones: it reads page 0 as 1, and an empty list clears the labels.
 */
import fs from 'node:fs';
import path from 'node:path';
import { install, releasesOf } from '../tools/install.js';
import { tagsOf, writeTable } from './table.js';

const DESCRIPTION = '@octokit/openapi';
/** Octokit's clients all take the types of their parameters from this package. */
const TYPINGS = '@octokit/openapi-types';
const VERSIONS = '>=19.0.0 <31.0.0';

interface Schema {
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly items?: Schema;
  readonly maximum?: number;
  readonly maxLength?: number;
  readonly maxItems?: number;
  readonly maxProperties?: number;
}

interface Operation {
  readonly operationId: string;
  readonly parameters?: readonly { name: string; in: string; description?: string }[];
  readonly requestBody?: { readonly content: Readonly<Record<string, { readonly schema: Schema }>> };
}

/** A choice among schemas is left out, as a value has to fit only one of them. */
function tagsAt(schema: Schema, target: string, own = target): string[] {
  const members = Object.entries(schema.properties ?? {}).filter(([key]) => /^\w+$/.test(key));
  return [
    ...tagsOf('number', own, { max: schema.maximum }),
    ...tagsOf('string', own, { max: schema.maxLength }),
    ...tagsOf('list', own, { max: schema.maxItems }),
    ...tagsOf('record', own, { max: schema.maxProperties }),
    ...(schema.items ? tagsAt(schema.items, `${target}[]`) : []),
    ...members.flatMap(([key, member]) => tagsAt(member, `${target}.${key}`)),
  ];
}

const release = releasesOf(DESCRIPTION, '>=1.0.0 <1000.0.0').at(-1) ?? '';
const file = path.join(
  install(DESCRIPTION, release),
  'node_modules',
  DESCRIPTION,
  'generated/api.github.com.deref.json',
);
const { paths }: { paths: Record<string, Record<string, Operation>> } = JSON.parse(fs.readFileSync(file, 'utf8'));

const [refused, cut] = [new Map<string, string>(), new Map<string, string>()];
for (const { operationId, parameters = [], requestBody } of Object.values(paths).flatMap(Object.values<Operation>)) {
  const add = (to: Map<string, string>, name: string, tags: readonly string[]) =>
    tags.length > 0 && to.set(`operations.${operationId}.${name}`, tags.join(' '));
  for (const { name, description = '' } of parameters.filter((each) => each.in === 'query')) {
    // The description has the size of a page only in words.
    const pageSize = name === 'per_page' ? /\(max (\d+)\)/.exec(description)?.[1] : undefined;
    if (pageSize) add(cut, `parameters.query.${name}`, tagsOf('number', '', { max: Number(pageSize) }));
  }
  for (const [key, schema] of Object.entries(requestBody?.content['application/json']?.schema.properties ?? {}))
    add(refused, `requestBody.content.application/json.${key}`, tagsAt(schema, key, ''));
}

await writeTable(TYPINGS, { versions: VERSIONS, origin: `GitHub's OpenAPI description in ${DESCRIPTION} ${release}` }, [
  { effect: 'refuses', entries: Object.fromEntries(refused) },
  { effect: 'cuts', entries: Object.fromEntries(cut) },
]);
