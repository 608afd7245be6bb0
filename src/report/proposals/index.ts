/** Finds the exported functions whose guards state a contract that no tag does, and the tags that would. */
import ts from 'typescript';
import type { Relation } from '../../contracts/relation.js';
import { declarationsOf } from '../../declared/declarations.js';
import { contractsOfSignature } from '../../declared/shapes/signatures.js';
import type { Flow } from '../../flow/flow.js';
import { attempt } from '../../program/giving-up.js';
import { parametersOf, type FunctionWithBody } from '../../program/syntax.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { refuseUnfit } from '../../sources/fit.js';
import { Places } from '../../sources/places.js';
import { mergeReadings, statesNothing, type Reading } from '../../sources/reading.js';
import { subjectOf } from '../../sources/subjects.js';
import { isIgnored } from '../../sources/tags/index.js';
import { TagReader } from '../../sources/tags/reader.js';
import { scanTags } from '../../sources/tags/scan.js';
import { TargetNames } from '../../sources/tags/target-names.js';
import { summariesOf } from '../../summaries/index.js';
import type { Need } from '../../summaries/need.js';
import { branchingsIn, type Input } from '../../summaries/terms.js';
import { exactly, join } from '../../values/index.js';
import { addTags } from '../mends/doc-comment.js';
import type { Edit } from '../mends/edits.js';
import { titleOf } from '../reasons.js';
import { withOutcome, type Slot } from './claims.js';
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
function takesNaN(implementation: FunctionWithBody, guards: readonly Need[]): boolean {
  const rejectsIt = ({ condition }: Need): boolean =>
    typeof condition !== 'string' &&
    branchingsIn(condition).some(
      ({ node, whenTrue, whenFalse }) => [whenTrue, whenFalse].includes('reaches') && node.getText().includes('NaN'),
    );
  return /(?:\b|is)NaN\b/.test(implementation.getText()) && !guards.some(rejectsIt);
}

/** A condition that no arguments of the right types can fail says nothing. */
function canFail(flow: Flow, signature: ts.SignatureDeclaration, relation: Relation): boolean {
  const moment = flow.blank();
  const given = parametersOf(signature).map((parameter) => {
    const value = moment.declared(flow.declarations.of(parameter));
    const known = moment.knowledgeOf(value);
    const orOmitted = { ...known, values: join(known.values, exactly(undefined)) };
    return parameter.initializer ? { ...value, atBirth: () => orOmitted } : value;
  });
  return moment.split(relation, { given, isComplete: true, receiver: undefined }).fails.isPossible;
}

/** Those of the tags that read as contracts, and that can be met along with what is stated already. */
function validAmong(
  catalogue: Catalogue,
  places: Places,
  tags: readonly string[],
  isTelling: (relation: Relation) => boolean,
): string[] {
  const { context } = catalogue;
  let reading: Reading = catalogue.readingOf(places.subject.declaration);
  return tags.filter((tag) => {
    const text = `/** ${tag} */`;
    const scanned = scanTags({ text, start: 0, end: text.length }).filter((each) => !isIgnored(each, context));
    const own = new TagReader(context, places, scanned).read(() => ({ source: 'tags', text: tag }));
    const together = refuseUnfit(mergeReadings([reading, own]), places);
    const isValid = !statesNothing(own) && together.faults.length === 0 && own.preconditions.every(isTelling);
    if (isValid) reading = together;
    return isValid;
  });
}

/** There is no telling whether two conditions mean the same, so one on the same values is taken to. */
function isSpokenOf({ inputs }: Proposal, preconditions: readonly Relation[]): boolean {
  const isMentioned = ({ mentions }: Relation, { index, path }: Slot): boolean =>
    mentions.some((each) => each.operand === index && path.every((key, at) => key === each.path[at]));
  return preconditions.some((relation) => inputs.every((input) => isMentioned(relation, input)));
}

function tagsFor(
  catalogue: Catalogue,
  flow: Flow,
  signature: ts.SignatureDeclaration,
  guards: readonly Need[],
  isNaNTaken: boolean,
): string[] {
  const declarations = declarationsOf(catalogue);
  const subject = subjectOf(signature);
  if (!subject) return [];
  const places = new Places(subject, catalogue.context.checker);
  const targets = new TargetNames(places, []);
  const nameOf = ({ root, path }: Input): string | undefined => {
    if (typeof root !== 'number') return undefined;
    return ts.isSetAccessor(signature) ? [signature.name.getText(), ...path].join('.') : targets.nameOf({ root, path });
  };
  const describe: Describe = ({ index, path }) =>
    path.reduce((owner, key) => owner.move(key), declarations.of(parametersOf(signature)[index] ?? signature));
  const translator = new Translator(catalogue.context, signature, nameOf);
  const { values, relations } = proposeTags(
    guards.map(({ condition }) => withOutcome(translator.ofCondition(condition), false, isNaNTaken)),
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
    catalogue,
    places,
    proposals.map(({ text }) => text),
    (relation) => canFail(flow, signature, relation),
  );
}

function untaggedGuardsOf(catalogue: Catalogue, flow: Flow, exported: Exported): UntaggedGuards[] {
  const { context } = catalogue;
  const summaries = summariesOf(catalogue);
  const { implementation, declaration, signatures } = exported;
  const guards = summaries.reachabilityOf('guard').exact().fromAny(implementation)
    ? summaries.needsOf(implementation, 'guard')
    : [];
  if (guards.length === 0) return [];
  const isNaNTaken = takesNaN(implementation, guards);
  const lacking = signatures
    .map((signature) => ({ signature, tags: tagsFor(catalogue, flow, signature, guards, isNaNTaken) }))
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

export function findUntaggedGuards(catalogue: Catalogue, flow: Flow, file: ts.SourceFile): UntaggedGuards[] {
  return attempt(() => findExported(catalogue.context, file), []).flatMap((exported) =>
    attempt(() => untaggedGuardsOf(catalogue, flow, exported), []),
  );
}
