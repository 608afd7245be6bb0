import { catchFault, Fault } from '../../contracts/faults.js';
import { integer, multipleOf } from '../../contracts/multiples.js';
import { Cursor, NO_NAMES } from '../../contracts/syntax/cursor.js';
import { takePattern } from '../../contracts/syntax/pattern.js';
import { tagNamed } from '../../contracts/tags.js';
import { LIMITS } from '../../program/limits.js';
import { Places } from '../places.js';
import { ELEMENT, keyOfPlace, RESULT, SELF, type Place, type SourceReader, type Step } from '../reading.js';
import { parameterNamedBy, type ScannedTag } from '../tags/scan.js';
import { taggedCommentsOf, type TaggedComment } from '../tags/index.js';
import { TargetNames } from '../tags/target-names.js';
import { isSchemaTag, spellingOf, type Keyword, type LimitKeyword } from './keywords.js';
import { defaultValueIn, isRemark, leadingNumber, namesWhatIsCounted } from './operands.js';
import { readingOfStatements, refuses, type Demand, type Statement } from './statements.js';

/** A schema tag whose target is known. */
interface PlacedTag {
  readonly tag: ScannedTag;
  readonly keyword: Keyword;
  readonly place: Place;
  /** The rest of its line, past the target. */
  readonly operands: string;
  readonly namesTarget: boolean;
}

const DEFAULT_TAG = /^@default(?:value)?$/i;

function lineAfter({ body }: ScannedTag): string {
  return (/^[:=]?(.*)/.exec(body.text)?.[1] ?? '').trim();
}

/** The place of the `@param` or `@returns` that a tag follows, unless the tag could as well speak of another. */
function placeAfter(tag: ScannedTag, tags: readonly ScannedTag[], names: TargetNames): Place | undefined {
  const { places } = names;
  const at = tags.indexOf(tag);
  const owner = tags
    .slice(0, at)
    .findLast(({ name }) => !isSchemaTag(name.text.slice(1)) && !tagNamed(name.text.slice(1)));
  if (!owner) return undefined;
  const between = places.subject.declaration.getSourceFile().text.slice(owner.name.start, tag.name.start);
  const isOnItsLine = !between.includes('\n');
  if (/^@returns?$/.test(owner.name.text)) return isOnItsLine ? RESULT : undefined;
  const name = parameterNamedBy(owner);
  const isClear = isOnItsLine || places.signature?.parameters.length === 1 || tags.slice(at).some(parameterNamedBy);
  return name && isClear ? names.placeNamed(name.text) : undefined;
}

function placeTags({ tags, parameter }: TaggedComment, places: Places): PlacedTag[] {
  const ofParameter = parameter && places.declarations.get(parameter);
  if (parameter && !ofParameter) return [];
  const own = ofParameter ?? (places.signature ? undefined : SELF);
  const names = new TargetNames(places, tags);
  return tags.flatMap((tag) => {
    const spelling = spellingOf(tag.name.text.slice(1));
    const line = lineAfter(tag);
    if (!spelling || line.length > LIMITS.tagLength) return [];
    const [word = ''] = line.split(/\s/, 1);
    const named = names.placeNamed(word);
    if (named && own && named.root !== own.root) return [];
    const base = named ?? own ?? placeAfter(tag, tags, names);
    if (!base) return [];
    const place = { root: base.root, path: [...base.path, ...Array<Step>(spelling.depth).fill(ELEMENT)] };
    const operands = named ? line.slice(word.length).trim() : line;
    return [{ tag, keyword: spelling.keyword, place, operands, namesTarget: named !== undefined }];
  });
}

function boundOf({ tag, operands, namesTarget }: PlacedTag, keyword: LimitKeyword): number | bigint | undefined {
  const number = leadingNumber(operands);
  if (!number) return undefined;
  const { value, rest } = number;
  if (rest === '' || (keyword.measure !== 'value' && namesWhatIsCounted(rest))) return value;
  return !tag.isMidSentence && isRemark(rest, value, namesTarget && !keyword.isLoose) ? value : undefined;
}

function limitOf(placed: PlacedTag, keyword: LimitKeyword, all: readonly PlacedTag[]): Demand | undefined {
  const { measure, side } = keyword;
  const value = boundOf(placed, keyword);
  if (value === undefined) return undefined;
  const others = all.filter(({ place }) => keyOfPlace(place) === keyOfPlace(placed.place));
  // One keyword with two values tells of two cases, and not of one value that keeps both.
  if (others.some((other) => other.keyword === keyword && boundOf(other, keyword) !== value)) return undefined;
  // Before draft 6 of JSON Schema, `exclusiveMinimum` was a flag on `minimum`.
  const isFlagged = others.some(
    ({ keyword: other, operands, tag }) =>
      other.kind === 'limit' &&
      other.isOpen &&
      other.side === side &&
      other.measure === measure &&
      (operands === 'true' || (operands === '' && !tag.isMidSentence)),
  );
  return { measure, side, value, isOpen: keyword.isOpen ?? isFlagged };
}

function demandOf(placed: PlacedTag, all: readonly PlacedTag[]): Demand | undefined {
  const { keyword, operands, tag, namesTarget } = placed;
  switch (keyword.kind) {
    case 'limit':
      return limitOf(placed, keyword, all);
    case 'integer':
      return /^(?:true)?$/.test(operands) || (!tag.isMidSentence && isRemark(operands, NaN, namesTarget))
        ? integer
        : undefined;
    case 'multipleOf': {
      const step = leadingNumber(operands);
      return step?.rest === '' && step.value > 0 && step.value < Infinity ? multipleOf(step.value) : undefined;
    }
    case 'pattern': {
      const cursor = new Cursor(tag.name, { text: operands, start: 0, end: operands.length }, NO_NAMES);
      const read = operands === '' ? undefined : catchFault(() => takePattern(cursor));
      return read instanceof Fault ? undefined : read;
    }
  }
}

function statementsIn(comment: TaggedComment, places: Places): Statement[] {
  const defaults = comment.tags
    .filter(({ name }) => DEFAULT_TAG.test(name.text))
    .map(lineAfter)
    .map(defaultValueIn);
  return placeTags(comment, places).flatMap((placed, _, all) => {
    const { keyword, place, tag } = placed;
    const demand = demandOf(placed, all);
    // A documented default is surely allowed, so a bound that it breaks is not the whole truth.
    if (!demand || defaults.some((value) => refuses(demand, value))) return [];
    if ('isLoose' in keyword && places.mayBe(place, ['array'])) return [];
    return [{ place, demand, name: tag.name.text, position: tag.name.start }];
  });
}

/** Contracts in the JSDoc tags that schema generators write and read. */
export const readSchemaTags: SourceReader = (subject, context) => {
  if (!context.settings.sources.schemas || subject.kind === 'type') return undefined;
  const comments = taggedCommentsOf(subject, context, isSchemaTag);
  if (comments.length === 0) return undefined;
  const places = new Places(subject, context.checker);
  const statements = comments.flatMap((comment) => statementsIn(comment, places));
  return readingOfStatements(statements, places);
};
