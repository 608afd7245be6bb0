/** Checks the inputs in a process of its own, which the test can cap. Prints one line of JSON for each. */
import { Session } from 'node:inspector/promises';
import { checkFile } from '../../src/report/index.js';
import { SINKS } from '../flow/sinks.js';
import { compile, ROOT } from '../support/program.js';
import { functionOf, HOSTILE, LONG, MANY } from './inputs.js';

const SHORT = 60;
const FEW = 300;
/** A look-up in the trie counts as one step, by its caller: the trie's depth grows only with the logarithm. */
const COUNTED = /\/src\/(flow|values|summaries|verdicts)\/(?!int-map)/;

/** The verdict on each line that has one, by the line's index. */
function verdictsOf(code: string) {
  const program = compile({ 'sinks.d.ts': SINKS, 'main.ts': code });
  const file = program.getSourceFile(`${ROOT}/main.ts`);
  if (!file) throw new Error('The input was not compiled.');
  const findings = checkFile(program, file, undefined).findings();
  return new Map(findings.map(({ node, verdict }) => [file.getLineAndCharacterOfPosition(node.end).line, verdict]));
}

function checkHostile() {
  for (const [name, code] of Object.entries(HOSTILE)) {
    const verdicts = verdictsOf(code);
    const lines = code.split('\n').flatMap((line, at) => (line.includes('//=>') ? at : []));
    console.log(JSON.stringify([name, lines.map((at) => verdicts.get(at) ?? 'proven')]));
  }
}

/** Work is counted in calls of the analysis's own functions, which unlike time is the same on every run. */
async function checkGrowth(
  inputs: Record<string, (size: number) => string>,
  size: number,
  wrap = (code: string) => code,
) {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: false });
  const measure = async (body: string) => {
    const findings = [...verdictsOf(wrap(body)).values()];
    const { result } = await session.post('Profiler.takePreciseCoverage');
    const functions = result.flatMap(({ url, functions }) => (COUNTED.test(url) ? functions : []));
    return { findings, calls: functions.reduce((sum, { ranges }) => sum + (ranges[0]?.count ?? 0), 0) };
  };
  for (const [name, bodyOf] of Object.entries(inputs)) {
    const [short, long] = [await measure(bodyOf(size)), await measure(bodyOf(10 * size))];
    console.log(JSON.stringify([name, { growth: long.calls / short.calls, findings: long.findings }]));
  }
}

if (process.argv[2] === 'long') await checkGrowth(LONG, SHORT, functionOf);
else if (process.argv[2] === 'many') await checkGrowth(MANY, FEW);
else checkHostile();
