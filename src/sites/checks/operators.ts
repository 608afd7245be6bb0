/** The checks that are not on a call of one built-in: of bigint operators, of an index, and of a date on its way to a text. */
import ts from 'typescript';
import { allowing, forbidding, type Contract, type Origin } from '../../contracts/contract.js';
import { nonzero } from '../../contracts/lists.js';
import { nonnegative, range } from '../../contracts/ranges.js';
import { shorten } from '../../contracts/wording.js';
import { shapeWith } from '../../declared/shapes/shape.js';
import { ARITHMETIC } from '../../program/operators.js';
import type { Project } from '../../program/project.js';
import { declarationOf } from '../../program/symbols.js';
import { isAccess, isAssignmentOperator, lastName, typeNodeOf, unwrap, valueOf } from '../../program/syntax.js';
import { checkOrigin } from '../../sources/builtins/checks/index.js';
import { TIME } from '../../sources/builtins/checks/intl.js';
import { DATE_TEXT } from '../../sources/builtins/checks/language-texts.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { exactly, fromNumbers, Numbers, ofKinds, onlyKinds, without } from '../../values/index.js';
import type { ValueSites } from '../obligations.js';
import { untestedSizeOf } from './facts.js';
import { armsOf, primitiveOf } from './glance.js';
import { isBuiltIn } from './sizes.js';
import { Worth, type Reach } from './worth.js';

interface Operand {
  readonly node: ts.Expression;
  /** As a message names it. */
  readonly role: string;
  readonly contracts: readonly Contract[];
  readonly origin: Origin;
}

const DIVISOR = {
  role: 'the divisor',
  contracts: [{ ...nonzero, ...forbidding(['bigint'], exactly(0n)) }],
  origin: checkOrigin('bigint division in ECMAScript'),
};
const EXPONENT = {
  role: 'the exponent',
  contracts: [{ ...nonnegative, ...allowing(['bigint'], onlyKinds(nonnegative.keep(ofKinds('bigint')), 'bigint')) }],
  origin: checkOrigin('bigint exponentiation in ECMAScript'),
};
const BIGINT_OPERANDS = new Map(Object.entries({ '/': DIVISOR, '%': DIVISOR, '**': EXPONENT }));
const LOST_WRITE = checkOrigin('typed arrays in ECMAScript, which ignore a write out of bounds', true);
const ISO_STRING = checkOrigin('Date.prototype.toISOString in ECMAScript');

const DEEPEST = 3;

/** Most divisions are of numbers, and to ask for the type of each would cost more than all other checks. */
function looksLikeBigInt(project: Project, value: ts.Expression, depth = 0): boolean {
  const looksSo = (inner: ts.Expression | undefined): boolean =>
    inner !== undefined && depth < DEEPEST && looksLikeBigInt(project, inner, depth + 1);
  return armsOf(value).some((node) => {
    if (ts.isPrefixUnaryExpression(node)) return looksSo(node.operand);
    if (ts.isBinaryExpression(node)) return looksSo(node.right) || looksSo(node.left);
    if (ts.isCallExpression(node)) return lastName(node.expression) === 'BigInt';
    const declaration = ts.isIdentifier(node) ? declarationOf(project.checker, node) : undefined;
    if (!declaration) return ts.isBigIntLiteral(node);
    return /\bbigint\b|\dn\b/.test(typeNodeOf(declaration)?.getText() ?? '') || looksSo(valueOf(declaration));
  });
}

function bigintOperand(project: Project, { operatorToken, right }: ts.BinaryExpression): Operand | undefined {
  const operand = BIGINT_OPERANDS.get(ARITHMETIC[operatorToken.kind] ?? '');
  return operand && looksLikeBigInt(project, right) ? { ...operand, node: right } : undefined;
}

function writtenIndex(project: Project, { left, operatorToken }: ts.BinaryExpression): Operand | undefined {
  const place = isAssignmentOperator(operatorToken.kind) ? unwrap(left) : undefined;
  const size = place && ts.isElementAccessExpression(place) ? untestedSizeOf(project, place.expression) : undefined;
  if (!place || !ts.isElementAccessExpression(place) || size?.kind !== 'array' || size.bytes === 0) return undefined;
  const last = size.bytes / size.elementSize - 1;
  const outside = fromNumbers(Numbers.union([Numbers.between(-Infinity, -1), Numbers.between(last + 1, Infinity)]));
  const contract = {
    ...range([{ low: { value: 0 }, high: { value: last } }]),
    ...allowing(['number'], without(ofKinds('number'), outside)),
  };
  const role = `the index in ${shorten(place.getText())}`;
  return { node: place.argumentExpression, role, contracts: [contract], origin: LOST_WRITE };
}

/** The `time` of `new Date(time).toISOString()`. A constant one is left to the check of that method. */
function timeOfText(project: Project, { expression: callee }: ts.CallExpression): Operand | undefined {
  const date = isAccess(callee) && lastName(callee) === 'toISOString' ? unwrap(callee.expression) : undefined;
  if (!date || !ts.isNewExpression(date) || lastName(date.expression) !== 'Date') return undefined;
  const [node, another] = date.arguments ?? [];
  if (!node || another || ts.isSpreadElement(node) || primitiveOf(project, node) || !isBuiltIn(project, date))
    return undefined;
  return { node, role: 'the time of a date that gets toISOString()', contracts: [TIME, DATE_TEXT], origin: ISO_STRING };
}

function operandAt(project: Project, node: ts.Node): Operand | undefined {
  if (ts.isBinaryExpression(node)) return bigintOperand(project, node) ?? writtenIndex(project, node);
  return ts.isCallExpression(node) ? timeOfText(project, node) : undefined;
}

export function addOperands(catalogue: Catalogue, at: ts.Node, values: ValueSites, reach: Reach): void {
  const operand = operandAt(catalogue.context, at);
  if (!operand) return;
  const { node, role, contracts, origin } = operand;
  if (!new Worth(catalogue, reach).ofValue({ node, steps: [], rest: [] }, contracts)) return;
  const stated = contracts.map((contract) => ({ ...contract, origin }));
  values.add(node, {
    shape: shapeWith({ isFleeting: true, contracts: () => stated }),
    target: { path: '', owner: role },
  });
}
