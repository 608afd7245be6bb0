/** Makes the calls that try each check, on both sides. */
import { breaks } from '../../../src/contracts/contract.js';
import { SYNTAX_TAG } from '../../../src/contracts/texts.js';
import { literalText } from '../../../src/contracts/wording.js';
import type { Check, ValueCheck } from '../../../src/sources/builtins/checks/check.js';
import { allChecked, checkedAs, holdsFor, type Checked } from '../../../src/sources/builtins/checks/index.js';
import { WEB_CHECKS } from '../../../src/sources/builtins/checks/web.js';
import { lastStepOf } from '../../../src/sources/qualified-names.js';
import { readSettings } from '../../../src/sources/settings.js';
import type { Primitive } from '../../../src/values/index.js';
import type { Engine, Host } from '../probes.js';
import { samplesOf, type Trial } from '../trials.js';
import { callOf, calleeOf, usualFor } from './calls.js';
import { OMISSIONS } from './omissions.js';
import { pairsOf } from './relations.js';
import { textsOf } from './texts.js';

export interface CheckTrial extends Trial {
  readonly checked: Checked;
  readonly check: Check;
}

export function hostsOfChecked({ section, name, group }: Checked): Host[] {
  if (name === 'Atomics.wait') return ['node'];
  if (section === 'ECMAScript') return ['node', 'browser'];
  if (section !== 'Web API') return ['node'];
  // Node.js has no page to connect a socket to.
  return WEB_CHECKS.includes(group) && !/Window|WebSocket|EventSource/.test(name) ? ['node', 'browser'] : ['browser'];
}

function isOn(engine: Engine, { group }: Checked): boolean {
  return holdsFor(readSettings(engine === 'browser' ? {} : { targets: { node: engine } }), group);
}

/** The text of an argument that has `value` at `path`. */
function placed(value: string, [step, ...rest]: readonly string[], owner: string, others = ''): string {
  if (step === undefined) return value;
  const inner = placed(value, rest, step);
  if (step === '#') return `{ ${value}: 'a' }`;
  if (step === '*') return /^(?:headers|init)$/.test(owner) && rest.length === 0 ? `{ a: ${inner} }` : `[${inner}]`;
  if (/^\d$/.test(step)) return step === '0' ? `[${inner}, 'a']` : `['a', ${inner}]`;
  const kept = others.split(', ').filter((member) => member && !member.startsWith(`${step}:`));
  return `{ ${[...kept, `${step}: ${inner}`].join(', ')} }`;
}

function argumentsWith(checked: Checked, { place }: ValueCheck, value: Primitive): string {
  const [tried = '', ...path] = place.split('.');
  const parameters = checked.group.parameters?.map((name) => name.replace('...', '')) ?? ['it'];
  const args = parameters.map((name) =>
    name === tried ? placed(literalText(value), path, name, usualFor(checked, `${name}.`)) : usualFor(checked, name),
  );
  // What the built-in requires beyond the parameters that the group names.
  const extra = parameters.length === 1 || checked.name.includes('VTT') ? usualFor(checked, 'extra') : undefined;
  const all = [...args, extra];
  return all
    .slice(0, all.findLastIndex((each) => each !== undefined) + 1)
    .map((each) => each ?? 'undefined')
    .join(', ');
}

function valuesFor({ contracts }: ValueCheck, isVersioned: boolean): Primitive[] {
  const numeric = contracts.filter(({ tag }) => tag !== SYNTAX_TAG);
  const all = [
    ...contracts.flatMap(({ tag, operands }) => (tag === SYNTAX_TAG ? textsOf(operands) : [])),
    ...(numeric.length > 0 ? samplesOf(numeric, { calls: [] }).map(({ value }) => value) : []),
  ];
  // Later engines have a limit too, further out.
  return isVersioned ? all.filter((value) => typeof value !== 'number' || Number.isFinite(value)) : all;
}

function trialsOfValues(checked: Checked, check: ValueCheck, engine: Engine): Trial[] {
  const rivals = (checkedAs(checked.group.parameters ? 'calls' : 'properties', lastStepOf(checked.name)) ?? [])
    .filter((each) => each.name === checked.name && each.section === checked.section && isOn(engine, each))
    .flatMap(({ group }) => group.checks.filter((each) => 'place' in each && each.place === check.place))
    .flatMap((each) => ('contracts' in each ? each.contracts : []));
  const key = `${checked.section} ${checked.name} ${check.place}`;
  return valuesFor(check, checked.group.upToNode !== undefined).flatMap((value) => {
    const isKept = !rivals.some((contract) => breaks(value, contract));
    const isOmitted = OMISSIONS.some(({ where, when }) => where.test(key) && when(value, isKept, engine));
    return isOmitted ? [] : { code: callOf(checked, argumentsWith(checked, check, value)), isKept };
  });
}

export function checkTrialsFor(engine: Engine): CheckTrial[] {
  const own = allChecked().filter((each) => hostsOfChecked(each).includes(engine === 'browser' ? engine : 'node'));
  return own.flatMap((checked) =>
    checked.group.checks.flatMap((check) => {
      const method = calleeOf(checked).split('.').at(-1) ?? '';
      const codeOf = (text: string) => (text.includes('.@') ? text.replace('.@', `.${method}`) : callOf(checked, text));
      const trials =
        'place' in check
          ? trialsOfValues(checked, check, engine)
          : pairsOf(checked.name, check.expectation).flatMap(([kept, broken]) => [
              { code: codeOf(kept), isKept: true },
              { code: codeOf(broken), isKept: false },
            ]);
      return trials.map((trial) => ({ ...trial, checked, check }));
    }),
  );
}
