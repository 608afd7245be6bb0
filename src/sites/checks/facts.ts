/** What the condition of a check can ask of a value beyond what the flow analysis holds, told from how it is made. */
import ts from 'typescript';
import { memoizePair } from '../../program/memo.js';
import type { Project } from '../../program/project.js';
import { identifiersNamed, referencesTo } from '../../program/references.js';
import { declarationOf } from '../../program/symbols.js';
import { isCall, isFreshObject, isFunctionValue, isWithin, lastName, unitOf, unwrap } from '../../program/syntax.js';
import { makeInvalidDate } from '../../sources/builtins/checks/language-texts.js';
import type { Primitive } from '../../values/index.js';
import { primitiveOf } from './glance.js';
import { membersIn } from './parts.js';
import { isBuiltIn, makerOf, sizeOf, type Size } from './sizes.js';

/** Undefined if it is not known. */
type Fact = (project: Project, value: ts.Expression) => Primitive;

/** The places where a file reads a size that is known here. The flow analysis may not know what a test of one rules out. */
const measurementsIn = memoizePair((project: Project, file: ts.SourceFile): ts.Node[] =>
  ['length', 'byteLength']
    .flatMap((name) => identifiersNamed(name, file))
    .filter(({ parent }) => ts.isPropertyAccessExpression(parent) && sizeOf(project, parent.expression)),
);

/** Undefined too if such a size is read on the way, as one buffer's may be that of another's view. */
export function untestedSizeOf(project: Project, value: ts.Expression): Size | undefined {
  const size = sizeOf(project, value);
  const isOnTheWay = (read: ts.Node): boolean =>
    unitOf(read) === unitOf(value) ? read.pos < value.pos : isWithin(value, unitOf(read));
  const isNew = isCall(unwrap(value));
  return size && (isNew || !measurementsIn(project, value.getSourceFile()).some(isOnTheWay)) ? size : undefined;
}

/** The arguments of the `new` that makes a value, if that is of a built-in with such a name. */
function argumentsOfNew(project: Project, value: ts.Expression, name: RegExp): readonly ts.Expression[] | undefined {
  const maker = makerOf(project, value);
  const isMeant = isCall(maker) && name.test(lastName(maker.expression) ?? '') && isBuiltIn(project, maker);
  const args = isMeant ? (maker.arguments ?? []) : undefined;
  return args?.some(ts.isSpreadElement) ? undefined : args;
}

function optionOf(project: Project, options: ts.Expression | undefined, key: string): Primitive {
  const member = options && membersIn(unwrap(options)).get(key);
  return member && ts.isExpression(member) ? primitiveOf(project, member)?.value : undefined;
}

/** A date that is used in another way too may be set, or tested, before it gets here. */
function isUsedOnlyHere({ checker }: Project, value: ts.Expression): boolean {
  const declaration = ts.isIdentifier(value) ? declarationOf(checker, value) : undefined;
  if (!declaration || !ts.isVariableDeclaration(declaration)) return ts.isNewExpression(value);
  const isExported = (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) !== 0;
  const isMadeHere = declaration.initializer !== undefined && ts.isNewExpression(unwrap(declaration.initializer));
  return !isExported && isMadeHere && referencesTo(checker, declaration, (use) => use !== value).length === 0;
}

const time: Fact = (project, value) => {
  const fields = argumentsOfNew(project, value, /^Date$/)?.map((field) => primitiveOf(project, field));
  const isInvalid = fields?.every((field) => field !== undefined) && makeInvalidDate(fields.map((each) => each.value));
  return isInvalid && isUsedOnlyHere(project, unwrap(value)) ? NaN : undefined;
};

const flags: Fact = (project, value) => {
  const constant = project.sealedConstants.evaluate(value);
  if (constant) return constant.kind === 'regexp' ? constant.flags : undefined;
  const [pattern, given] = argumentsOfNew(project, value, /^RegExp$/) ?? [];
  if (given) return primitiveOf(project, given)?.value;
  const isText =
    pattern && (ts.isTemplateExpression(pattern) || typeof primitiveOf(project, pattern)?.value === 'string');
  return isText ? '' : undefined;
};

/** Of a text that is put together, and is no constant. */
const start: Fact = (project, value) => {
  let node = makerOf(project, value);
  if (primitiveOf(project, node)) return undefined;
  while (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken) node = unwrap(node.left);
  const text = ts.isTemplateExpression(node) ? node.head.text : primitiveOf(project, node)?.value;
  return typeof text === 'string' ? text : undefined;
};

/** A type does not show it: `JSON.stringify(undefined)` is typed as a string. */
function surelyExists(project: Project, value: ts.Expression): boolean {
  const node = makerOf(project, value);
  const constant = primitiveOf(project, node);
  if (constant) return constant.value !== undefined && constant.value !== null;
  if (ts.isCallExpression(node) && node.expression.getText() === 'JSON.stringify')
    return node.arguments[0] !== undefined && isFreshObject(node.arguments[0]);
  return isFreshObject(node) || isFunctionValue(node) || ts.isNewExpression(node) || ts.isTemplateExpression(node);
}

/** By the word after the colon in a condition, as in `key:byteLength`. */
export const FACTS: Readonly<Partial<Record<string, Fact>>> = {
  /** The elements of a typed array. Those of an array are left to the flow analysis. */
  length(project, value) {
    const size = untestedSizeOf(project, value);
    return size?.kind === 'array' ? size.bytes / size.elementSize : undefined;
  },
  byteLength: (project, value) => untestedSizeOf(project, value)?.bytes,
  /** The `byteLength` of an ArrayBuffer that cannot be resized. */
  bufferLength(project, value) {
    const size = untestedSizeOf(project, value);
    return size?.kind === 'buffer' ? size.bytes : undefined;
  },
  maxByteLength: (project, value) =>
    optionOf(project, argumentsOfNew(project, value, /^(?:Shared)?ArrayBuffer$/)?.[1], 'maxByteLength'),
  /** What an `Intl.DisplayNames` names. */
  type: (project, value) => optionOf(project, argumentsOfNew(project, value, /^DisplayNames$/)?.[1], 'type'),
  /** NaN for an invalid date. */
  time,
  flags,
  start,
  /** It is neither `undefined` nor `null`. */
  exists: (project, value) => surelyExists(project, value) || undefined,
};
