/** Reports an import that leads back to its own file. Unlike the usual rules for this, it counts imports of types. */
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const resolved = (from, specifier) => path.resolve(path.dirname(from), specifier.replace(/\.js$/, '.ts'));

function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '');
  return importedFiles.flatMap(({ fileName }) => (fileName.startsWith('.') ? resolved(file, fileName) : []));
}

const known = new Map();

function cachedImportsOf(file) {
  const changed = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (!known.has(file) || known.get(file).changed !== changed) known.set(file, { changed, imports: importsOf(file) });
  return known.get(file).imports;
}

/** The shortest chain of imports from one of `starts` to `goal`. */
function chainTo(goal, starts) {
  const chains = new Map(starts.map((start) => [start, [start]]));
  for (const [file, chain] of chains)
    for (const next of cachedImportsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  return chains.get(goal);
}

export default {
  meta: { type: 'problem', schema: [], messages: { circle: 'This import leads back here: {{chain}}.' } },
  create: (context) => ({
    Program({ body }) {
      const sources = body.flatMap(({ source }) => (source?.value.startsWith('.') ? source : []));
      const files = sources.map(({ value }) => resolved(context.filename, value));
      const chain = chainTo(context.filename, files);
      if (!chain) return;
      const data = { chain: chain.map((file) => path.relative(context.cwd, file)).join(', ') };
      context.report({ node: sources[files.indexOf(chain[0])], messageId: 'circle', data });
    },
  }),
};
