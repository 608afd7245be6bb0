/** Says what is missing from a proof, and where the value came from. */
import type ts from 'typescript';
import type { Contract } from '../contracts/contract.js';
import { describe, describeNumbers, quote, shorten } from '../contracts/wording.js';
import { culpritOf, forgottenTestOf, type Culprit } from '../flow/assessment/origins.js';
import type { Assessment } from '../flow/assessment/values.js';
import type { Suspicion } from '../flow/domain.js';
import {
  anyOf,
  constantOf,
  exactly,
  has,
  isEmpty,
  isSubset,
  kindsOf,
  lengthsOf,
  mayBe,
  members,
  Numbers,
  ofKinds,
  onlyKinds,
  Strings,
  without,
  type NumberSet,
  type ValueSet,
} from '../values/index.js';
import { nameOfAction, originOf, shortfallOfTests } from './origin-words.js';
import { placeOf } from './places.js';

const NAN = exactly(NaN);
const INFINITIES = anyOf([-Infinity, Infinity]);
const SCATTERING_TAGS = new Set(['multipleOf', 'flags']);

function badLengths(lengths: NumberSet, allowed: NumberSet | undefined): string {
  const bad = Numbers.without(lengths, allowed ?? Numbers.NONE);
  if (Numbers.max(bad) === 0) return 'be empty';
  const isFree = Numbers.min(lengths) === 0 && Numbers.max(lengths) >= Strings.LONGEST;
  return isFree || Numbers.isEmpty(bad) ? 'have any length' : `have a length that is ${describeNumbers(bad)}`;
}

function badNumbers(values: ValueSet, contract: Contract): string {
  const rejected = contract.reject(values);
  const plain = without(rejected, NAN);
  if (isEmpty(plain)) return 'be NaN';
  if (isSubset(ofKinds('number'), values) && !members(rejected, 4)) return 'be any number';
  const orNaN = has(rejected, NaN) ? ', or NaN' : '';
  if (contract.tag === 'integer' && !isSubset(plain, INFINITIES)) return `be a fraction${orNaN}`;
  if (isSubset(INFINITIES, plain) && isSubset(plain, INFINITIES)) return `be infinite${orNaN}`;
  const words = SCATTERING_TAGS.has(contract.tag) && !members(plain, 4) ? undefined : describe(plain);
  if (words && isEmpty(contract.keep(plain))) return `be ${words}${orNaN}`;
  // The bad values are scattered among the good ones.
  const all = describe(without(values, NAN));
  return `be any ${Numbers.isIntegral(values.numbers) ? 'integer' : 'number'}${all ? ` that is ${all}` : ''}${orNaN}`;
}

/** Completes "can ...". */
function badValues({ known: { values }, isOfLength }: Assessment, contract: Contract): string {
  if (isOfLength) return badLengths(values.numbers, contract.lengths);
  const rejected = contract.reject(values);
  if (mayBe(rejected, 'number')) return badNumbers(onlyKinds(values, 'number'), contract);
  if (mayBe(rejected, 'string') && contract.lengths)
    return badLengths(lengthsOf(onlyKinds(values, 'string')), contract.lengths);
  const words = isEmpty(contract.keep(rejected)) ? describe(rejected) : undefined;
  return `be ${words ?? `any ${kindsOf(rejected)[0] ?? 'value'}`}`;
}

/** `'w' can be NaN: it comes from Number() on line 4, and both tests pass NaN`. `name` ends in a space. */
export function doubtAbout(
  checker: ts.TypeChecker,
  name: string,
  assessment: Assessment,
  contract: Contract,
  site: ts.Node,
): string {
  const { subject, array, known, isOfLength = false } = assessment;
  const missing = `${name}can ${badValues(assessment, contract)}`;
  if (!subject || constantOf(known.values))
    return `${missing}: the analysis cannot tell whether that value is the one that is used`;
  const isOfNaN = !isOfLength && isSubset(contract.reject(known.values), NAN);
  const isBad = (values: ValueSet): boolean => isOfLength || !isEmpty(contract.reject(values));
  const start = array && !forgottenTestOf(subject) ? { ...subject, value: array } : subject;
  const culprit = culpritOf(start, isBad, isOfNaN);
  const own = name.trimEnd();
  const origin = originOf(checker, culprit, own, site) ?? originOfOperands(checker, culprit, site);
  const tests =
    shortfallOfTests(subject, isOfNaN, site) ?? shortfallOfTests({ ...culprit, moment: subject.moment }, isOfNaN, site);
  const reasons = [origin, tests].filter((each) => each !== undefined);
  return reasons.length > 0 ? `${missing}: ${reasons.join(', and ')}` : missing;
}

/** For an operation that loses what its operands had, such as a quotient of integers: what they are. */
function originOfOperands(
  checker: ts.TypeChecker,
  { moment, value: { definition } }: Culprit,
  site: ts.Node,
): string | undefined {
  const parts = (definition.kind === 'computed' ? definition.operands : []).flatMap((value) => {
    const node = moment.memory.trail.firstNodes.get(value.id);
    if (!node || constantOf(moment.knowledgeOf(value).values)) return [];
    const text = quote(shorten(node.getText()));
    const words = describe(moment.knowledgeOf(value).values);
    return originOf(checker, { moment, value }, text, site, text) ?? (words ? `${text} is ${words}` : []);
  });
  return parts.length > 0 ? [...new Set(parts)].join('; ') : undefined;
}

const WHY: Readonly<Record<Exclude<Suspicion['kind'], 'outside' | 'half clamp'>, string>> = {
  difference: 'can be negative: it is a difference, and no test shows which side is the greater',
  quotient: 'can be a fraction: it comes from a division, and nothing rounds it',
  scaled: 'can be a fraction: it is a scaled amount, and nothing rounds it (0.07 * 100 is 7.000000000000001)',
  'time until':
    'can be too long for a timer, which then fires at once: it is the time until a date that may be more than 24 days away',
  product: 'can be a fraction: it is a product, and nothing rounds it',
  parsed: 'can be out of range: it is parsed from a text, and nothing checks it against this bound',
  'share of none': 'can be NaN or infinite: it is divided by a count that may be 0',
  'extreme of none': 'can be -Infinity: that is what Math.max() gives for an empty list',
};

/** `'w' can be any number: it comes from a form field ('input.value' on line 4), and ...`. `name` ends in a space. */
export function suspectAt(name: string, assessment: Assessment, contract: Contract, site: ts.Node): string {
  const { suspicion } = assessment;
  const missing = `${name}can ${badValues(assessment, contract)}`;
  if (suspicion?.kind === 'outside') {
    const { source, node } = suspicion;
    const isOfNaN =
      isSubset(onlyKinds(contract.reject(assessment.known.values), 'number'), NAN) && suspicion.isConverted;
    const lack = isOfNaN ? 'a text that is no number gives NaN' : 'nothing checks it against this bound';
    return `${missing}: it comes from ${source} (${nameOfAction(node)} ${placeOf(node, site)}), and ${lack}`;
  }
  if (suspicion?.kind === 'half clamp')
    return `${missing}: it is clamped only from ${suspicion.open === 'below' ? 'above' : 'below'}`;
  return suspicion ? name + WHY[suspicion.kind] : missing;
}
