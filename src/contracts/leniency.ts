/** A schema's contracts bind less strictly than a tag, as code holds values that the schema has yet to see. */
import { anyOf, has, join, meet, type Primitive } from '../values/index.js';
import type { Contract } from './contract.js';

/**
 * Where a schema's contract meets a value.
 * - `inferred`: in a type that is inferred from the schema. A form's blank gets that type too, and is at most unproven.
 * - `parsed`: in a call that checks the value, and throws if it is bad.
 */
export type Occasion = 'inferred' | 'parsed';

interface Occasional extends Contract {
  readonly occasion: Occasion;
}

/** What an empty field holds. 0 is also the length of an empty list. */
const BLANKS = anyOf(['', 0, 0n, NaN]);

export function isBlank(value: Primitive): boolean {
  return has(BLANKS, value);
}

export function occasionOf(contract: Contract | Occasional): Occasion | undefined {
  return 'occasion' in contract ? contract.occasion : undefined;
}

export function isOfParse(contract: Contract): boolean {
  return occasionOf(contract) === 'parsed';
}

/** The contract by which a site is found at fault. What is proven, and what is known of a value, go by the strict one. */
export function forgivingBlanks(contract: Contract): Contract {
  if (occasionOf(contract) !== 'inferred') return contract;
  return { ...contract, keep: (values) => join(contract.keep(values), meet(values, BLANKS)) };
}
