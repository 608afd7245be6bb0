import ts from 'typescript';
import { tagNamed } from '../../contracts/tags.js';
import { LIMITS } from '../../program/limits.js';
import { Places } from '../places.js';
import { ELEMENT, RESULT, SELF, type Place, type SourceContext, type SourceReader, type Step } from '../reading.js';
import type { Subject } from '../subjects.js';
import { parameterNamedBy, type ScannedTag } from '../tags/scan.js';
import { taggedCommentsOf, type TaggedComment } from '../tags/index.js';
import { TargetNames } from '../tags/target-names.js';
import { demandsOf, type PlacedTag } from './demands.js';
import { dialectOf, type Dialect } from './dialects.js';
import { isMachineTypeAt, isSchemaTag, spellingOf, type Spelling } from './keywords.js';
import { defaultValueIn, lineAfter } from './operands.js';
import { isSchemaPattern } from './patterns.js';
import { isLimit, readingOfStatements, refuses, type Demand, type Statement } from './statements.js';

const DEFAULT_TAG = /^@default(?:value)?$/i;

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

/** typia reads the comments of properties alone. */
function isProperty({ declaration }: Subject): boolean {
  return ts.isPropertySignature(declaration) || ts.isPropertyDeclaration(declaration);
}

/** `@type` and `@pattern` are a schema's only by what follows them. */
function spellingOfTag(tag: ScannedTag, subject: Subject, context: SourceContext): Spelling | undefined {
  const file = subject.declaration.getSourceFile();
  if (isMachineTypeAt(file.text, tag.name.start))
    return isProperty(subject) ? { keyword: { kind: 'machineType' }, depth: 0 } : undefined;
  if (isSchemaPattern(tag, file, context)) return { keyword: { kind: 'pattern' }, depth: 0 };
  return spellingOf(tag.name.text.slice(1));
}

function placeTags({ tags, parameter }: TaggedComment, places: Places, context: SourceContext): PlacedTag[] {
  const ofParameter = parameter && places.declarations.get(parameter);
  if (parameter && !ofParameter) return [];
  const own = ofParameter ?? (places.signature ? undefined : SELF);
  const names = new TargetNames(places, tags);
  return tags.flatMap((tag) => {
    const spelling = spellingOfTag(tag, places.subject, context);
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

/** Whether a tag on an array would speak of each element, where its tool or its writer may not mean that. */
function overreaches({ keyword }: PlacedTag, demand: Demand, dialect: Dialect): boolean {
  if (isLimit(demand) && demand.measure === 'items') return false;
  if ('isLoose' in keyword || keyword.kind === 'machineType') return true;
  // To tsoa, `@isInt` is part of the type, and so also of an array's.
  return !dialect.reachesElements && keyword.kind !== 'integer';
}

function statementsIn(comment: TaggedComment, places: Places, context: SourceContext): Statement[] {
  const file = places.subject.declaration.getSourceFile();
  const dialect = dialectOf(context.program, file);
  const defaults = comment.tags
    .filter(({ name }) => DEFAULT_TAG.test(name.text))
    .map(lineAfter)
    .map(defaultValueIn);
  return placeTags(comment, places, context).flatMap((placed, _, all) => {
    const { place, tag } = placed;
    return (
      demandsOf(placed, { all, dialect, file })
        // A documented default is surely allowed, so a bound that it breaks is not the whole truth.
        .filter((demand) => !defaults.some((value) => refuses(demand, value)))
        .filter((demand) => !overreaches(placed, demand, dialect) || !places.mayBe(place, ['array']))
        .map((demand) => ({ place, demand, name: tag.name.text, position: tag.name.start }))
    );
  });
}

/** Contracts in the JSDoc tags that schema generators write and read. */
export const readSchemaTags: SourceReader = (subject, context) => {
  if (!context.settings.sources.schemas || subject.kind === 'type') return undefined;
  const isWanted = (spelling: string): boolean =>
    isSchemaTag(spelling) || spelling === 'pattern' || (spelling === 'type' && isProperty(subject));
  const comments = taggedCommentsOf(subject, context, isWanted).filter(({ tags }) =>
    tags.some((tag) => spellingOfTag(tag, subject, context)),
  );
  if (comments.length === 0) return undefined;
  const places = new Places(subject, context.checker);
  const statements = comments.flatMap((comment) => statementsIn(comment, places, context));
  return readingOfStatements(statements, places);
};
