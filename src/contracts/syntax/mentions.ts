/** The values that a description speaks of, and whether a contract lets them in. */
import { exactly, fromNumbers, isEmpty, Numbers, onlyKinds, type ValueSet } from '../../values/index.js';
import type { Contract } from '../contract.js';
import { QUOTED, type Cursor, type TargetType } from './cursor.js';
import { expressionIn } from './expressions.js';

const WORDS: Readonly<Record<string, ValueSet>> = {
  zero: exactly(0),
  negative: fromNumbers(Numbers.between(-Infinity, 0, { highOpen: true })),
  positive: fromNumbers(Numbers.between(0, Infinity, { lowOpen: true })),
  infinite: exactly(Infinity),
  infinity: exactly(Infinity),
  '∞': exactly(Infinity),
  nan: exactly(NaN),
};

/** A value, as the group `value` of a pattern, with the noun that may follow it as the group `noun`. */
export const MENTION = String.raw`(?:an? |the )?(?<value>${QUOTED}|[-+]?(?:\d[\w.]*|∞|[a-z][\w.]*))(?: (?<noun>value|number|string|array|list)s?)?`;

export interface Mention {
  /** Undefined for a word that stands for many values. */
  readonly code: string | undefined;
  /** Whether the contract lets it in. */
  readonly isAllowed: boolean;
}

function valuesOf(cursor: Cursor, text: string): ValueSet | undefined {
  const word = text.toLowerCase().replace(/(?<=zero|negative)e?s$/, '');
  if (Object.hasOwn(WORDS, word)) return WORDS[word];
  // A word in lower case is prose, even where a variable has that name.
  const expression = /^[a-z]+$/.test(text) ? undefined : expressionIn(text);
  const constant = expression && cursor.names.constant(expression);
  return constant?.kind === 'primitive' ? exactly(constant.value) : undefined;
}

/** Undefined if the words name no value that the contract speaks of. */
export function mentionOf(
  cursor: Cursor,
  { value = '', noun }: Partial<Record<string, string>>,
  contract: Contract,
  target: TargetType,
): Mention | undefined {
  const judge = (values: ValueSet, code?: string): Mention | undefined =>
    isEmpty(onlyKinds(values, ...contract.kinds)) ? undefined : { code, isAllowed: !isEmpty(contract.keep(values)) };
  if (/^(?:fraction(?:s|al)?|decimals?|floats?)$/i.test(value))
    return contract.tag === 'integer' ? { code: undefined, isAllowed: false } : undefined;
  if (/^(?:empty|blank)$/i.test(value)) {
    // In an array of strings, either the array or its elements may be empty.
    const isOfArray = target.isArray && noun !== 'string';
    if (target.isArray && isOfArray !== (contract.lengths !== undefined)) return undefined;
    return judge(exactly(''), contract.lengths ? '0' : '""');
  }
  const values = valuesOf(cursor, value);
  const code = /^zero/i.test(value)
    ? '0'
    : /^(?:[-+"'\d]|Infinity$|NaN$|[A-Z][A-Z_\d]+$)/.test(value)
      ? value
      : undefined;
  if (!values || !contract.lengths) return values && judge(values, code);
  // After a length, a number is a length too, unless it may be an element.
  if (target.isArray && target.mayHold(['number'])) return undefined;
  const lengths = Numbers.meet(values.numbers, Numbers.integers(0, Number.MAX_SAFE_INTEGER));
  if (Numbers.isEmpty(lengths)) return target.isArray ? undefined : judge(values);
  return contract.tag === 'length'
    ? { code, isAllowed: !Numbers.isEmpty(Numbers.meet(lengths, contract.lengths)) }
    : undefined;
}
