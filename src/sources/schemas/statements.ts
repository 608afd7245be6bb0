import { breaks, type Contract } from '../../contracts/contract.js';
import { listed } from '../../contracts/wording.js';
import { append } from '../../program/memo.js';
import { Numbers, type Primitive } from '../../values/index.js';
import { refuseUnfit } from '../fit.js';
import { originAt } from '../origins.js';
import type { Places } from '../places.js';
import { EMPTY_READING, keyOfPlace, type Annotation, type Place, type Reading } from '../reading.js';
import { contractOfLimits, isBinding, type Limit } from './limits.js';

export type Demand = Limit | Contract;

/** What one schema tag or decorator demands of a place. */
export interface Statement {
  readonly place: Place;
  readonly demand: Demand;
  /** As written, with its `@`. */
  readonly name: string;
  readonly position: number;
}

export function isLimit(demand: Demand): demand is Limit {
  return 'measure' in demand;
}

/** Whether a demand turns down a primitive, or the empty array. */
export function refuses(demand: Demand, value: Primitive | readonly []): boolean {
  const contract = isLimit(demand) ? contractOfLimits([demand].filter(isBinding)) : demand;
  if (!contract) return false;
  if (typeof value !== 'object' || value === null) return breaks(value, contract);
  return contract.lengths !== undefined && !Numbers.has(contract.lengths, 0);
}

/** Groups the limits of one place and measure, so that a message can give the whole range. */
function grouped(statements: readonly Statement[]): Statement[][] {
  const groups = new Map<string | Statement, Statement[]>();
  for (const statement of statements) {
    const { demand, place } = statement;
    if (!isLimit(demand)) append(groups, statement, statement);
    else if (isBinding(demand)) {
      const measure = typeof demand.measure === 'string' ? demand.measure : demand.measure.name;
      append(groups, `${keyOfPlace(place)} ${measure}`, statement);
    }
  }
  return [...groups.values()];
}

/** The contracts of some statements, less those that do not fit their place's type or that no value can keep. */
export function readingOfStatements(statements: readonly Statement[], places: Places): Reading | undefined {
  const file = places.subject.declaration.getSourceFile();
  const annotations = grouped(statements).flatMap((group): Annotation[] => {
    const [first] = group;
    if (!first) return [];
    const demands = group.map(({ demand }) => demand);
    const contract = isLimit(first.demand) ? contractOfLimits(demands.filter(isLimit)) : first.demand;
    if (!contract || (contract.lengths && !places.mayBe(first.place, ['array']))) return [];
    const names = listed([...new Set(group.map(({ name }) => name))], 'and');
    return [{ ...first.place, contract: { ...contract, origin: originAt('schemas', names, file, first.position) } }];
  });
  return annotations.length > 0 ? refuseUnfit({ ...EMPTY_READING, annotations }, places) : undefined;
}
