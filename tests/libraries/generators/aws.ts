/**
 * Writes the tables of the AWS SDK from the API models in botocore: `npm run generate:aws -- <folder of botocore>`.
 * Patterns are left out, as they are in Java's dialect and the services do not enforce them all.
 */
import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';
import { ADDITIONS, CUTS } from './aws-additions.js';
import { tagsOf, writeTable, type Limits } from './table.js';

/** The name after `@aws-sdk/client-`, then botocore's. */
const SERVICES = {
  cloudwatch: 'cloudwatch',
  'cloudwatch-logs': 'logs',
  dynamodb: 'dynamodb',
  eventbridge: 'events',
  kinesis: 'kinesis',
  kms: 'kms',
  lambda: 'lambda',
  s3: 's3',
  'secrets-manager': 'secretsmanager',
  sns: 'sns',
  sqs: 'sqs',
  sts: 'sts',
};
const VERSIONS = '>=3.300.0 <4.0.0';
const LONGEST_PATH = 3;

interface Reference {
  readonly shape: string;
}

interface Shape extends Limits {
  readonly type: string;
  readonly enum?: readonly string[];
  readonly members?: Readonly<Record<string, Reference>>;
  readonly member?: Reference;
  readonly value?: Reference;
}

interface Model {
  readonly operations: Readonly<Record<string, { readonly input?: Reference; readonly output?: Reference }>>;
  readonly shapes: Readonly<Record<string, Shape>>;
}

function readModel(folder: string): Model {
  const file = path.join(folder, fs.readdirSync(folder).sort().at(-1) ?? '', 'service-2.json');
  return JSON.parse(
    String(fs.existsSync(file) ? fs.readFileSync(file) : zlib.gunzipSync(fs.readFileSync(`${file}.gz`))),
  );
}

function shapesIn({ operations, shapes }: Model, side: 'input' | 'output'): Set<string> {
  const names = new Set(Object.values(operations).flatMap((operation) => operation[side]?.shape ?? []));
  for (const name of names) {
    const { members = {}, member, value } = shapes[name] ?? {};
    for (const next of [...Object.values(members), member, value]) if (next) names.add(next.shape);
  }
  return names;
}

/** A structure that responses hold too gets no entry, since its limits bind only a request. A path leads into it. */
function entriesOf(model: Model): Record<string, string> {
  const inResponses = shapesIn(model, 'output');
  const tagsAt = (name: string, target: string, isOwn: boolean): string[] => {
    const shape = model.shapes[name];
    const own = isOwn ? '' : target;
    switch (shape?.type) {
      case 'integer':
      case 'long':
      case 'float':
      case 'double':
        return tagsOf('number', own, shape);
      case 'string':
        return shape.enum ? [] : tagsOf('string', own, shape);
      case 'map':
        return tagsOf('record', own, shape);
      case 'list':
        return [...tagsOf('list', own, shape), ...tagsAt(shape.member?.shape ?? '', `${target}[]`, false)];
      case 'structure':
        if (!inResponses.has(name) || target.split('.').length >= LONGEST_PATH) return [];
        return Object.entries(shape.members ?? {}).flatMap(([key, to]) => tagsAt(to.shape, `${target}.${key}`, false));
      default:
        return [];
    }
  };
  const requests = [...shapesIn(model, 'input')].filter((name) => !inResponses.has(name)).sort();
  const entries = requests.flatMap((name) =>
    Object.entries(model.shapes[name]?.members ?? {}).map(
      ([key, { shape }]) => [`${name}.${key}`, tagsAt(shape, key, true).join(' ')] as const,
    ),
  );
  return Object.fromEntries(entries.filter(([, tags]) => tags));
}

const [botocore] = process.argv.slice(2);
if (!botocore) throw new Error('Name the folder of botocore, the one that holds data/.');
const release = /__version__ = '(.*)'/.exec(fs.readFileSync(path.join(botocore, '__init__.py'), 'utf8'))?.[1];

for (const [client, service] of Object.entries(SERVICES)) {
  const entries = entriesOf(readModel(path.join(botocore, 'data', service)));
  for (const [name, tags] of Object.entries(ADDITIONS[client] ?? {}))
    entries[name] = `${entries[name] ?? ''} ${tags}`.trim();
  const origin = `The API model in botocore ${release}${client in ADDITIONS ? ", and the service's API reference" : ''}`;
  await writeTable(`@aws-sdk/client-${client}`, { versions: VERSIONS, origin }, [
    { effect: 'refuses', entries },
    { effect: 'cuts', entries: CUTS[client] ?? {} },
  ]);
}
