/** Knows the properties and functions through which values come from outside the program, by their declarations. */
import ts from 'typescript';
import { once } from '../../program/memo.js';
import { isOfPlatform, packageOf } from '../../program/packages.js';
import type { Project } from '../../program/project.js';
import { propertyOf, symbolOf } from '../../program/symbols.js';
import { declaredName, keyOfElement, lastName, unwrap, type Access, type Call } from '../../program/syntax.js';
import type { Knowledge, State, Suspicion, Value } from '../domain.js';
import { asPartOf } from '../knowledge.js';
import { knowledgeAt } from '../reasoning/knowledge-at.js';
import type { Run } from '../run.js';

const [URL, FIELD, HEADER, REQUEST, COMMAND_LINE] = [
  'the URL',
  'a form field',
  'a header',
  'a request',
  'the command line',
];
const PLATFORM = '';

/** By package, then by the type that declares them: the members, and what they give. */
const SOURCES: Readonly<Record<string, Readonly<Record<string, Readonly<Record<string, string>>>>>> = {
  [PLATFORM]: {
    URLSearchParams: { 'get getAll': URL },
    Location: { 'hash search pathname': URL },
    'HTMLInputElement HTMLTextAreaElement': { 'value valueAsNumber': FIELD },
    FormData: { 'get getAll': FIELD },
    Headers: { get: HEADER },
    IncomingMessage: { headers: HEADER, url: URL },
    Storage: { getItem: 'storage' },
    Document: { cookie: 'a cookie' },
    JSON: { parse: 'parsed JSON' },
    'Body BodyMixin Request Response': { 'json text': 'the network' },
    Process: { env: 'the environment', argv: COMMAND_LINE },
    'util node:util': { parseArgs: COMMAND_LINE },
    Interface: { question: 'the user' },
    'Window global': { prompt: 'the user' },
  },
  '@types/express-serve-static-core': {
    Request: { 'query params': URL, 'body cookies': REQUEST, 'get header': HEADER },
  },
  fastify: { FastifyRequest: { 'query params': URL, body: REQUEST, headers: HEADER } },
  hono: { HonoRequest: { 'query queries param': URL, 'json text parseBody': REQUEST, header: HEADER } },
  next: {
    NextApiRequest: { query: URL, 'body cookies': REQUEST },
    'BaseRouter NextPageContext GetServerSidePropsContext': { 'query params': URL },
    global: { useParams: URL },
  },
};

const BY_KEY: ReadonlyMap<string, string> = new Map(
  Object.entries(SOURCES).flatMap(([home, types]) =>
    Object.entries(types).flatMap(([owners, members]) =>
      Object.entries(members).flatMap(([names, source]) =>
        owners
          .split(' ')
          .flatMap((owner) => names.split(' ').map((name) => [`${home} ${owner} ${name}`, source] as const)),
      ),
    ),
  ),
);
const NAMES = new Set(Array.from(BY_KEY.keys(), (key) => key.split(' ')[2]));

function sourceOf(program: ts.Program, declaration: ts.Node, name: string): string | undefined {
  const home = isOfPlatform(program, declaration) ? PLATFORM : packageOf(declaration.getSourceFile())?.name;
  const owner =
    declaredName(ts.findAncestor(declaration.parent, (node) => declaredName(node) !== undefined)) ?? 'global';
  return home === undefined ? undefined : BY_KEY.get(`${home} ${owner} ${name}`);
}

/** `node` reads or calls a member of this name. `symbol` is asked for only if some source has the name. */
function fromOutside(
  { program }: Project,
  node: ts.Node,
  name: string | undefined,
  symbol: () => ts.Symbol | undefined,
): Suspicion | undefined {
  if (name === undefined || !NAMES.has(name)) return undefined;
  // `JSON.parse(JSON.stringify(x))` makes a copy.
  if (ts.isCallExpression(node) && node.arguments[0]?.getText().startsWith('JSON.stringify(')) return undefined;
  const [source] = (symbol()?.declarations ?? []).flatMap((each) => sourceOf(program, each, name) ?? []);
  return source === undefined ? undefined : { kind: 'outside', node, source, isConverted: name === 'valueAsNumber' };
}

function amended(value: Value, amend: (known: Knowledge) => Knowledge): Value {
  const { kind } = value.definition;
  return kind === 'opaque' || kind === 'allocation' ? { ...value, atBirth: once(() => amend(value.atBirth())) } : value;
}

/** The value that a property or a call gives, with where it comes from if that is outside. */
export function asRead(
  { surroundings: { project }, tagScope }: Run,
  node: Access | ts.CallExpression,
  value: Value,
): Value {
  const named = ts.isCallExpression(node) ? unwrap(node.expression) : node;
  if (tagScope || !NAMES.has(lastName(named))) return value;
  return amended(value, (known) => {
    const suspicion = fromOutside(project, node, lastName(named), () => symbolOf(project.checker, named));
    return suspicion ? { ...known, suspicions: [suspicion] } : known;
  });
}

/** The same for `query` in `const { query } = request`. */
export function asTaken({ surroundings: { project } }: Run, element: ts.BindingElement, value: Value): Value {
  const { checker } = project;
  const name = keyOfElement(element);
  if (!NAMES.has(name)) return value;
  return amended(value, (known) => {
    const suspicion = fromOutside(project, element, name, () =>
      propertyOf(checker, checker.getTypeAtLocation(element.parent), name ?? ''),
    );
    return suspicion ? { ...known, suspicions: [suspicion] } : known;
  });
}

/** What a method of a value gives, or what it resolves to, comes from where that value does. */
export function asMadeFrom(value: Value, whole: Value | undefined, state: State): Value {
  return whole
    ? amended(value, (known) => (known.suspicions ? known : asPartOf(known, knowledgeAt(whole, state))))
    : value;
}

const PARSING = /^(?:parse|safeParse)(?:Async)?$/;

/** What a schema lets through is still from outside, and is suspect for any bound that the schema does not check. */
export function asParsed({ checker, tagScope, state }: Run, call: Call, args: readonly Value[], value: Value): Value {
  const callee = unwrap(call.expression);
  if (tagScope || !PARSING.test(lastName(callee) ?? '')) return value;
  return amended(value, (known) => {
    const file = symbolOf(checker, callee)?.declarations?.[0]?.getSourceFile();
    const isOfSchema = file !== undefined && /^(?:zod|valibot)$/.test(packageOf(file)?.name ?? '');
    return isOfSchema ? args.reduce((own, each) => asPartOf(own, knowledgeAt(each, state)), known) : known;
  });
}
