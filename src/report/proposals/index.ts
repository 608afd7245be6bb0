/** Finds the exported functions whose guards state a contract that no tag does, and the tags that would. */
import ts from 'typescript';
import type { Relation } from '../../contracts/relation.js';
import { attempt } from '../../program/limits.js';
import { parametersOf, type FunctionWithBody } from '../../program/syntax.js';
import { refuseUnfit } from '../../sources/fit.js';
import { isAssertion } from '../../sources/guards/assertions.js';
import { titleOf, type Guard } from '../../sources/guards/guard.js';
import { guardsOf } from '../../sources/guards/index.js';
import type { Input } from '../../sources/guards/terms.js';
import { Places } from '../../sources/places.js';
import { mergeReadings, statesNothing, type Reading } from '../../sources/reading.js';
import { scanTags } from '../../sources/tags/scan.js';
import { subjectOf } from '../../sources/subjects.js';
import { TagReader } from '../../sources/tags/reader.js';
import { isIgnored } from '../../sources/tags/index.js';
import { TargetNames } from '../../sources/tags/target-names.js';
import { addTags } from '../mends/doc-comment.js';
import type { Edit } from '../mends/edits.js';
import { contractsOfSignature } from '../../declared/shapes/signatures.js';
import type { Judge } from '../../verdicts/index.js';
import { operation, withOutcome, type Claim } from './claims.js';
import { findExported, standsAlone, type Exported } from './exported.js';
import { proposeTags, type Describe, type Proposal } from './proposals.js';
import { Translator } from './translator.js';

export interface UntaggedGuards {
  readonly node: ts.Node;
  readonly name: string;
  readonly tags: readonly string[];
  /** Absent if the comment cannot take the tags. */
  readonly edits: Edit[] | undefined;
}

/** What a report underlines in a function that has no name. */
const KEYWORDS = new Set([
  ts.SyntaxKind.ConstructorKeyword,
  ts.SyntaxKind.FunctionKeyword,
  ts.SyntaxKind.DefaultKeyword,
]);

/** A function that speaks of NaN outside its guards is meant to be given it. */
function takesNaN(implementation: FunctionWithBody, guards: readonly Guard[]): boolean {
  const rejectsIt = ({ conditions }: Guard): boolean => /NaN/.test(conditions.at(-1)?.words ?? '');
  return /(?:\b|is)NaN\b/.test(implementation.getText()) && !guards.some(rejectsIt);
}

/** What a call has to meet in order to pass a guard. */
function claimOf({ conditions }: Guard, translator: Translator, isNaNTaken: boolean): Claim {
  return conditions
    .map(({ formula, outcome }) => withOutcome(translator.ofTerm(formula), !outcome, isNaNTaken))
    .reduce((all, option) => operation('||', all, option));
}

/** Those of the tags that read as contracts, and that can be met along with what is stated already. */
function validAmong({ catalogue }: Judge, places: Places, tags: readonly string[]): string[] {
  const { context } = catalogue;
  let reading: Reading = catalogue.readingOf(places.subject.declaration);
  return tags.filter((tag) => {
    const text = `/** ${tag} */`;
    const scanned = scanTags({ text, start: 0, end: text.length }).filter((each) => !isIgnored(each, context));
    const own = new TagReader(context, places, scanned).read(() => ({ source: 'tags', text: tag }));
    const together = refuseUnfit(mergeReadings([reading, own]), places);
    const isValid = !statesNothing(own) && together.faults.length === 0;
    if (isValid) reading = together;
    return isValid;
  });
}

/** There is no telling whether two conditions mean the same, so one on the same values is taken to. */
function isSpokenOf({ inputs }: Proposal, preconditions: readonly Relation[]): boolean {
  const isMentioned = ({ mentions }: Relation, { index, path }: Input): boolean =>
    mentions.some((each) => each.operand === index && path.every((key, at) => key === each.path[at]));
  return preconditions.some((relation) => inputs.every((input) => isMentioned(relation, input)));
}

function tagsFor(
  judge: Judge,
  signature: ts.SignatureDeclaration,
  guards: readonly Guard[],
  isNaNTaken: boolean,
): string[] {
  const { catalogue, declarations } = judge;
  const subject = subjectOf(signature);
  if (!subject) return [];
  const places = new Places(subject, catalogue.context.checker);
  const targets = new TargetNames(places, []);
  const nameOf = ({ index, path }: Input): string | undefined =>
    ts.isSetAccessor(signature) ? [signature.name.getText(), ...path].join('.') : targets.nameOf({ root: index, path });
  const describe: Describe = ({ index, path }) =>
    path.reduce((owner, key) => owner.move(key), declarations.of(parametersOf(signature)[index] ?? signature));
  const translator = new Translator(catalogue.context, signature, nameOf);
  const { values, relations } = proposeTags(
    guards.map((guard) => claimOf(guard, translator, isNaNTaken)),
    describe,
  );
  const { preconditions } = contractsOfSignature(catalogue, signature);
  const isTagged = ({ inputs }: Proposal): boolean =>
    new Set(inputs.map(({ index }) => index)).size === 1 &&
    inputs.every((input) => describe(input).contracts.length > 0);
  const proposals = [...values, ...relations.filter((each) => !isTagged(each))].filter(
    (each) => !isSpokenOf(each, preconditions),
  );
  return validAmong(
    judge,
    places,
    proposals.map(({ text }) => text),
  );
}

function untaggedGuardsOf(judge: Judge, exported: Exported): UntaggedGuards[] {
  const { context } = judge.catalogue;
  const { implementation, declaration, signatures } = exported;
  const guards = guardsOf(context, implementation).filter((guard) => !isAssertion(guard));
  if (guards.length === 0) return [];
  const isNaNTaken = takesNaN(implementation, guards);
  const lacking = signatures
    .map((signature) => ({ signature, tags: tagsFor(judge, signature, guards, isNaNTaken) }))
    .filter(({ tags }) => tags.length > 0);
  if (lacking.length === 0 || !standsAlone(context, exported)) return [];
  const edits = lacking.map(({ signature, tags }) => addTags(subjectOf(signature)?.named ?? signature, tags));
  const keyword = declaration.getChildren().find(({ kind }) => KEYWORDS.has(kind));
  return [
    {
      node: declaration.name ?? keyword ?? declaration,
      name: titleOf(implementation),
      tags: [...new Set(lacking.flatMap(({ tags }) => tags))],
      edits: edits.every((each) => each !== undefined) ? edits.flat() : undefined,
    },
  ];
}

export function findUntaggedGuards(judge: Judge, file: ts.SourceFile): UntaggedGuards[] {
  return attempt(() => findExported(judge.catalogue.context, file), []).flatMap((exported) =>
    attempt(() => untaggedGuardsOf(judge, exported), []),
  );
}
