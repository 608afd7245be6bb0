import { compile, typeErrors } from './compile.js';
import { examine, type Analysis, type Outcome } from './harness.js';
import { deletions, render } from './markup.js';

/** Deletes statements for as long as the program keeps its types and fails in the same way. */
export async function shrink(analysis: Analysis, outcome: Outcome): Promise<Outcome> {
  const kind = outcome.failures[0]?.kind;
  const candidates = deletions(outcome.program.markup);
  const { program, files } = compile([outcome.program.markup, ...candidates].map((text) => render(text).typescript));
  const errorsOf = (at: number) => (files[at] ? typeErrors(program, files[at]) : []);
  const known = errorsOf(0);
  const wellTyped = candidates.filter((_, at) => errorsOf(at + 1).every((error) => known.includes(error)));
  const results = await examine(
    analysis,
    wellTyped.map((markup) => ({ ...outcome.program, markup })),
  );
  const smaller = results.find(({ failures }) => failures.length > 0 && failures[0]?.kind === kind);
  return smaller ? shrink(analysis, smaller) : outcome;
}
