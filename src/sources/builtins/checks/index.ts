import type { Origin } from '../../../contracts/contract.js';
import { append, once, remember } from '../../../program/memo.js';
import { lastStepOf } from '../../qualified-names.js';
import type { Settings } from '../../settings.js';
import { originText } from '../table.js';
import type { Check, Group } from './check.js';
import { CRYPTO_CHECKS } from './crypto.js';
import { DOM_CHECKS } from './dom.js';
import { INTL_CHECKS } from './intl.js';
import { LANGUAGE_CHECKS } from './language.js';
import { NETWORK_CHECKS } from './network.js';
import { NODE_CHECKS } from './node.js';
import { TEMPORAL_CHECKS } from './temporal.js';
import { WEB_CHECKS } from './web.js';

/** By the sections of `BUILTINS`. */
export const CHECKS: Readonly<Record<string, readonly Group[]>> = {
  ECMAScript: [...LANGUAGE_CHECKS, ...INTL_CHECKS, ...TEMPORAL_CHECKS],
  'Web API': [...WEB_CHECKS, ...DOM_CHECKS],
  ...NODE_CHECKS,
  ...NETWORK_CHECKS,
  'node:crypto': CRYPTO_CHECKS,
};

/** One built-in, and one group of checks on it. */
export interface Checked {
  readonly section: string;
  readonly name: string;
  readonly group: Group;
}

export const allChecked = once((): readonly Checked[] =>
  Object.entries(CHECKS).flatMap(([section, groups]) =>
    groups.flatMap((group) => group.names.map((name) => ({ section, name, group }))),
  ),
);

const byLastStep = once(() => {
  const index = { calls: new Map<string, Checked[]>(), properties: new Map<string, Checked[]>() };
  for (const checked of allChecked())
    append(checked.group.parameters ? index.calls : index.properties, lastStepOf(checked.name), checked);
  return index;
});

/** What a call, or an assignment to a property, may be held to if it spells this name. */
export function checkedAs(kind: 'calls' | 'properties', name: string | undefined): readonly Checked[] | undefined {
  return name === undefined ? undefined : byLastStep()[kind].get(name);
}

export function holdsFor({ targets }: Settings, { upToNode }: Group): boolean {
  return upToNode === undefined || (targets.node !== undefined && targets.node <= upToNode);
}

/** A contract with such an origin is never asked to be proven. */
export interface CheckOrigin extends Origin {
  readonly isCheck: true;
  readonly isSilent: boolean;
}

export function isOfCheck(origin: Origin): origin is CheckOrigin {
  return 'isCheck' in origin;
}

export function checkOrigin(text: string, isSilent = false): CheckOrigin {
  return { source: 'builtins', text, isCheck: true, isSilent };
}

const origins = new Map<Checked, Map<Check, CheckOrigin>>();

export function originOf(checked: Checked, check: Check): CheckOrigin {
  const { section, name, group } = checked;
  const text = originText(section, name) + (group.upToNode ? `, up to Node.js ${String(group.upToNode)}` : '');
  const own = remember(origins, checked, () => new Map<Check, CheckOrigin>());
  return remember(own, check, () => checkOrigin(text, group.isSilent));
}
