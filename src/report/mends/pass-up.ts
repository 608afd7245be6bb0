/** Suggests stating the contract on the function's own parameter, so that its callers answer for it. */
import ts from 'typescript';
import { tagText, type Contract, type Sourced } from '../../contracts/contract.js';
import { QUOTED } from '../../contracts/syntax/cursor.js';
import { isValueTag, normalise } from '../../contracts/tags.js';
import { listed, literalText } from '../../contracts/wording.js';
import {
  isNeverAssigned,
  isVariableDeclaration,
  variableOf,
  type VariableDeclaration,
} from '../../program/variables.js';
import type { Project } from '../../program/project.js';
import { declarationOf, propertyOf } from '../../program/symbols.js';
import { contains, isFunctionValue, keyOf } from '../../program/syntax.js';
import { Places } from '../../sources/places.js';
import { nameOfSubject, subjectOf, type Subject } from '../../sources/subjects.js';
import { exactly, isEmpty, mayBe, type Primitive } from '../../values/index.js';
import { addTags } from './doc-comment.js';
import { isInert } from './evaluation-order.js';
import { quoteOf } from './layout.js';
import { literal } from './literals.js';
import { nameFor } from './scope.js';
import { contractsAtRisk, type Offender, type Suggestion } from './suggestion.js';

const LONGEST_TAG = 200;
const LITERAL = new RegExp(String.raw`${QUOTED}|-?\d+(?:\.\d+)?(?:e[-+]\d+)?n?`, 'g');

/** Whether callers reach a function through some other declaration, and so would never see its tags. */
function isCalledAsAnother({ checker }: Project, subject: Subject): boolean {
  const { declaration, named } = subject;
  const { parent: owner } = named;
  if (ts.isObjectLiteralExpression(owner)) return checker.getContextualType(owner) !== undefined;
  if (isFunctionValue(declaration) && (named === declaration || checker.getContextualType(declaration))) return true;
  const name = nameOfSubject(subject);
  if (!ts.isClassLike(owner) || name === undefined) return false;
  const bases = owner.heritageClauses?.flatMap(({ types }) => types) ?? [];
  return bases.some((base) =>
    [base, base.expression].some((side) => propertyOf(checker, checker.getTypeAtLocation(side), name)),
  );
}

/** Callers that leave the argument out would break the new contract. */
function hasDoubtfulDefault({ context, contracts }: Offender, { initializer }: VariableDeclaration): boolean {
  if (!initializer) return false;
  const constant = context.sealedConstants.evaluate(initializer);
  return (
    constant?.kind !== 'primitive' || contracts.some((contract) => !isEmpty(contract.reject(exactly(constant.value))))
  );
}

/** An array's length at the call need not be the one that it came with. */
function mayHaveChanged({ context, expression, values }: Offender, owner: ts.Node): boolean {
  if (!mayBe(values, 'array')) return false;
  const isEarlierEffect = (node: ts.Node): boolean =>
    ts.isExpression(node) && node.end <= expression.pos && !isInert(context, node);
  // In a loop or a closure, what is written later can run earlier.
  const repeated = ts.findAncestor(
    expression,
    (node) => ts.isFunctionLike(node) || ts.isIterationStatement(node, false),
  );
  return repeated !== owner || contains(owner, isEarlierEffect);
}

/** Whether a tag can say just what the contract does, and the analysis would then take it as kept. */
function canBeStated({ context, values }: Offender, contract: Sourced<Contract>): boolean {
  const { tag, operands, lengths, unit, origin } = contract;
  if (!isValueTag(tag) || operands.length > LONGEST_TAG || context.settings.ignoreTags.has(normalise(tag)))
    return false;
  // A schema counts code points or items, and not in the words of `@length`.
  if (tag === 'length' && origin.source === 'schemas' && !unit) return false;
  return lengths !== undefined || isEmpty(contract.reject(contract.keep(values)));
}

/** The tag, with the contract's own names for its values where they are in scope. */
function tagFor(project: Project, contract: Contract, target: string, place: ts.Node): string {
  if (contract.tag === 'pattern') return tagText(contract, target);
  const written = new Map(contract.ends.map(({ value }) => [literalText(value), value]));
  const spell = (token: string): string => {
    // The operands write their strings as JSON does.
    const value: Primitive = token.startsWith('"') ? (JSON.parse(token) as string) : written.get(token);
    if (value === undefined) return token;
    return (
      nameFor(project, [contract], value, place) ??
      literal(value, quoteOf(place.getSourceFile())).replaceAll('*/', '*\\/')
    );
  };
  return tagText({ ...contract, operands: contract.operands.replace(LITERAL, spell) }, target);
}

export function suggestPassingUp(offender: Offender): Suggestion<'passUp'>[] {
  const { context, expression } = offender;
  const declaration = ts.isIdentifier(expression) ? declarationOf(context.checker, expression) : undefined;
  if (!isVariableDeclaration(declaration) || ts.isVariableDeclaration(declaration)) return [];
  const subject = subjectOf(declaration);
  const name = keyOf(declaration.name);
  if (subject?.kind !== 'function' || !name) return [];
  const { parameters, declarations } = new Places(subject, context.checker);
  if (!parameters.has(name) || parameters.get(name) !== declarations.get(declaration)) return [];

  const contracts = contractsAtRisk(offender);
  const isUnfit =
    !contracts.every((contract) => canBeStated(offender, contract)) ||
    !isNeverAssigned(variableOf(context.checker, declaration)) ||
    isCalledAsAnother(context, subject) ||
    hasDoubtfulDefault(offender, declaration) ||
    mayHaveChanged(offender, subject.declaration);
  if (isUnfit) return [];

  const tags = [...new Set(contracts.map((contract) => tagFor(context, contract, name, subject.declaration)))];
  const edits = addTags(subject.declaration, tags);
  const owner = nameOfSubject(subject);
  return edits
    ? [{ kind: 'passUp', data: { tags: listed(tags, 'and'), owner: owner ? `${owner}()` : 'this function' }, edits }]
    : [];
}
