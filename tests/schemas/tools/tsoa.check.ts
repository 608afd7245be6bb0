/** Holds the labels against the validators of the routes that tsoa generates, and the plugin against the labels. */
import { it } from 'vitest';
import { runInstalled } from '../../reach/scratch.js';
import { install } from './installation.js';
import { expectAnswers, expectVerdicts, modelsOf, samplesOf } from './trials.js';
import { asArgument, CONTROLLER, PARAMETERS, PRELUDE, PROPERTIES } from './tsoa.js';

type Handler = (request: object, response: object, next: (error?: Error) => void) => Promise<void>;

it('agrees with tsoa 6', async () => {
  const { folder, write, require, setup } = install('tsoa@6', 'typescript@5.9');
  const code = [PRELUDE, modelsOf(PROPERTIES), CONTROLLER].join('\n');
  write('trials.ts', code);
  const compilerOptions = { strict: true, experimentalDecorators: true, target: 'es2022', module: 'commonjs' };
  write('tsconfig.json', JSON.stringify({ compilerOptions: { ...compilerOptions, noCheck: true } }));
  write(
    'tsoa.json',
    JSON.stringify({ entryFile: 'trials.ts', spec: { outputDirectory: '.' }, routes: { routesDir: '.' } }),
  );
  runInstalled(folder, ['tsoa', 'routes']);
  runInstalled(folder, ['tsc']);

  // The routes are called directly, with no server.
  const handlers = new Map<string, Handler | undefined>();
  const register = (route: string, ...chain: Handler[]) => handlers.set(route, chain.at(-1));
  require('./routes.js').RegisterRoutes({ get: register, post: register });
  const takes = async (route: string, request: object): Promise<boolean> => {
    const response = { status: () => response, set: () => response, end: () => response };
    const errors: (Error | undefined)[] = [];
    const handler = handlers.get(`/trials/${route}`);
    if (!handler) throw new Error(`There is no route ${route}.`);
    await handler(request, response, (error) => errors.push(error));
    const [error] = errors;
    if (error && error.name !== 'ValidateError') throw error;
    return !error;
  };

  const [bodies, queries] = [samplesOf(PROPERTIES), samplesOf(PARAMETERS)];
  const answers = await Promise.all([
    ...bodies.map(({ at, value }) => takes(`body${at}`, { body: { x: structuredClone(value) } })),
    ...queries.map(({ at, value }) => takes(`query${at}`, { query: { x: value } })),
  ]);
  const samples = [...bodies, ...queries];
  expectAnswers(samples, (sample) => answers[samples.indexOf(sample)] === true);
  expectVerdicts(code, bodies, setup);
  expectVerdicts(code, queries, setup, asArgument);
});
