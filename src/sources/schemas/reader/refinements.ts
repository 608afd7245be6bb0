/** Reads the callback of a `refine`, as far as it tests one value at a time against constants. */
import ts from 'typescript';
import type { Contract, Named } from '../../../contracts/contract.js';
import { oneOf } from '../../../contracts/lists.js';
import { integer, multipleOf } from '../../../contracts/multiples.js';
import { finite } from '../../../contracts/ranges.js';
import { shorten } from '../../../contracts/wording.js';
import { isCollection, primitivesOf } from '../../../program/constant.js';
import { COMPARISONS, LOGICAL } from '../../../program/operators.js';
import {
  accessedKey,
  contains,
  isAccess,
  isAsync,
  isWritten,
  keyOf,
  keyOfElement,
  unwrap,
} from '../../../program/syntax.js';
import * as Values from '../../../values/index.js';
import { exactly, exceptKinds, join, onlyKinds, type Kind, type ValueSet } from '../../../values/index.js';
import { inTurn, UNREAD, type Action } from '../model/schema.js';
import { containingText, demanding, isPlacement, patternOf, SAFE_RANGE } from './checks.js';
import type { ActionReader, Closure, Operand, Use } from './meaning.js';
import { checkedBy } from './operands.js';

type Path = readonly string[];

/** A condition on the value at one path. */
interface Test {
  readonly path: Path;
  /** At least those of `values` for which it has this outcome. */
  readonly narrow: (values: ValueSet, outcome: boolean) => ValueSet;
  readonly ends: readonly Named[];
}

const PRIMITIVES: readonly Kind[] = ['number', 'bigint', 'string', 'boolean', 'undefined', 'null'];

const NUMBER_TESTS = new Map<string, readonly Contract[]>([
  ['isInteger', [integer]],
  ['isSafeInteger', [integer, SAFE_RANGE]],
  ['isFinite', [finite]],
  ['isNaN', [oneOf([{ value: NaN }])]],
]);

/** True if a value of `kind` keeps all the contracts. For any other kind it may be either. */
function keeping(path: Path, kind: Kind, contracts: readonly Contract[]): Test {
  const narrow: Test['narrow'] = (values, outcome) => {
    const own = onlyKinds(values, kind);
    const left = outcome
      ? contracts.reduce((kept, contract) => contract.keep(kept), own)
      : contracts.map((contract) => contract.reject(own)).reduce(join);
    return join(exceptKinds(values, kind), left);
  };
  return { path, narrow, ends: [] };
}

function negated(test: Test): Test {
  return { ...test, narrow: (values, outcome) => test.narrow(values, !outcome) };
}

function both(left: Test, right: Test): Test {
  const narrow: Test['narrow'] = (values, outcome) => {
    const ofRight = right.narrow(left.narrow(values, true), outcome);
    return outcome ? ofRight : join(left.narrow(values, false), ofRight);
  };
  return { path: left.path, narrow, ends: [...left.ends, ...right.ends] };
}

/** The names that a parameter binds, each with its path from the value. */
function pathsOf(name: ts.BindingName, path: Path = []): [string, Path][] {
  if (ts.isIdentifier(name)) return [[name.text, path]];
  return name.elements.flatMap((element) => {
    if (ts.isOmittedExpression(element) || element.dotDotDotToken || element.initializer) return [];
    const key = keyOfElement(element);
    return key === undefined ? [] : pathsOf(element.name, [...path, key]);
  });
}

class Condition {
  constructor(
    readonly body: Operand,
    readonly names: ReadonlyMap<string, Path>,
  ) {}

  read(written: ts.Expression): Test | undefined {
    const node = unwrap(written);
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
      const inner = this.read(node.operand);
      return inner && negated(inner);
    }
    if (ts.isCallExpression(node)) return this.#ofCall(node);
    if (ts.isBinaryExpression(node))
      return LOGICAL[node.operatorToken.kind] ? this.#ofLogical(node) : this.#ofComparison(node);
    const path = this.#pathOf(node);
    return path && { path, narrow: (values, outcome) => (outcome ? Values.truthy : Values.falsy)(values), ends: [] };
  }

  #pathOf(written: ts.Expression | undefined): Path | undefined {
    const node = written && unwrap(written);
    if (!node || !isAccess(node)) return node && ts.isIdentifier(node) ? this.names.get(node.text) : undefined;
    const [owner, key] = [this.#pathOf(node.expression), accessedKey(node)];
    return owner && key !== undefined ? [...owner, key] : undefined;
  }

  #primitiveOf(node: ts.Expression | undefined): Named | undefined {
    const constant = node && this.body.beside(node).constant();
    return constant?.kind === 'primitive' ? { value: constant.value } : undefined;
  }

  #ofLogical({ left, operatorToken, right }: ts.BinaryExpression): Test | undefined {
    const [first, second, operator] = [this.read(left), this.read(right), LOGICAL[operatorToken.kind]];
    if (!first || first.path.join('.') !== second?.path.join('.') || operator === '??') return undefined;
    return operator === '&&' ? both(first, second) : negated(both(negated(first), negated(second)));
  }

  #ofComparison({ left, operatorToken, right }: ts.BinaryExpression): Test | undefined {
    const comparison = COMPARISONS[operatorToken.kind];
    const isMirrored = this.#pathOf(right) !== undefined;
    const [subject, constant] = isMirrored ? [right, this.#primitiveOf(left)] : [left, this.#primitiveOf(right)];
    if (!comparison || !constant) return undefined;
    const { operator, isNegated } = comparison;
    const path = this.#pathOf(subject);
    const other = exactly(constant.value);
    const narrow: Test['narrow'] = (values, outcome) =>
      isMirrored
        ? Values.compare(operator, other, values, outcome)[1]
        : Values.compare(operator, values, other, outcome)[0];
    const isRemainderTest = operator.startsWith('=') && constant.value === 0;
    const test = path ? { path, narrow, ends: [constant] } : isRemainderTest ? this.#ofRemainder(subject) : undefined;
    return test && isNegated ? negated(test) : test;
  }

  /** `n % 2`, as compared with 0. */
  #ofRemainder(written: ts.Expression): Test | undefined {
    const node = unwrap(written);
    if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.PercentToken) return undefined;
    const [path, step] = [this.#pathOf(node.left), this.#primitiveOf(node.right)?.value];
    const isWhole = typeof step === 'number' && Number.isSafeInteger(step) && step > 0;
    return path && isWhole ? keeping(path, 'number', [multipleOf(step)]) : undefined;
  }

  #ofCall({ expression: callee, arguments: [argument, another] }: ts.CallExpression): Test | undefined {
    if (!isAccess(callee) || another) return undefined;
    const [name = '', owner] = [accessedKey(callee), this.body.beside(callee.expression)];
    const [path, ownPath, text] = [
      this.#pathOf(argument),
      this.#pathOf(owner.node),
      this.#primitiveOf(argument)?.value,
    ];
    if (ownPath) {
      const contract = isPlacement(name) && typeof text === 'string' ? containingText(name, text) : undefined;
      return contract && keeping(ownPath, 'string', [contract]);
    }
    return path && (testOfNumber(owner, name, path) ?? testOfConstant(owner, name, path));
  }
}

/** `Number.isInteger(n)`. */
function testOfNumber(owner: Operand, name: string, path: Path): Test | undefined {
  const contracts = NUMBER_TESTS.get(name);
  return contracts && owner.globalName() === 'Number' ? keeping(path, 'number', contracts) : undefined;
}

/** `/^a/.test(text)`, `SIZES.includes(n)`. */
function testOfConstant(owner: Operand, name: string, path: Path): Test | undefined {
  const constant = owner.constant();
  if (constant?.kind === 'regexp') {
    const contract = name === 'test' && !constant.flags.includes('g') && patternOf(constant.source, constant.flags);
    return contract ? keeping(path, 'string', [contract]) : undefined;
  }
  const isLookUp = isCollection(constant) && constant.kind !== 'object' && (name === 'includes' || name === 'has');
  const ends = isLookUp ? primitivesOf(constant)?.map((value) => ({ value })) : undefined;
  const members = ends && Values.anyOf(ends.flatMap(({ value }) => (value === 0 ? [0, -0] : [value])));
  return (
    members && { path, ends, narrow: (values, outcome) => (outcome ? Values.meet : Values.without)(values, members) }
  );
}

function actionOf(use: Use, { path, narrow, ends }: Test, node: ts.Node): Action {
  const text = node.getText();
  const contractFor = (kind: Kind): Contract => ({
    tag: 'refine',
    operands: `${text} ${ends.map(({ value }) => String(value)).join()}`,
    expectation: `satisfy ${shorten(text)}`,
    kinds: [kind],
    ends: ends.filter(({ value }) => Values.kindOf(value) === kind),
    keep: (values) => join(exceptKinds(values, kind), narrow(onlyKinds(values, kind), true)),
    reject: (values) => narrow(onlyKinds(values, kind), false),
  });
  return demanding(use, (kind) => (PRIMITIVES.includes(kind) ? contractFor(kind) : undefined), path);
}

function conjunctsOf(written: ts.Expression): ts.Expression[] {
  const node = unwrap(written);
  const isConjunction =
    ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
  return isConjunction ? [node.left, node.right].flatMap(conjunctsOf) : [node];
}

/** The function has to be one expression, with nothing before it that could change the value or return early. */
function conditionOf({ node, result }: Closure): Condition | undefined {
  const [parameter] = node.parameters;
  const isPlain = !ts.isBlock(node.body) || node.body.statements.length === 1;
  if (!parameter || parameter.initializer || parameter.dotDotDotToken || keyOf(parameter.name) === 'this')
    return undefined;
  const body = isPlain && !isAsync(node) && !contains(node.body, isWritten) ? result() : undefined;
  const isWhole = body && (!ts.isBlock(node.body) || body.node.parent.parent === node.body);
  return isWhole ? new Condition(body, new Map(pathsOf(parameter.name))) : undefined;
}

export const refinement: ActionReader = (use) => {
  const [callback] = use.operands;
  const meaning = callback?.meaning();
  if (callback && ts.isPropertyAccessExpression(callback.node) && !meaning) {
    const test = testOfNumber(callback.beside(callback.node.expression), callback.node.name.text, []);
    if (test) return actionOf(use, test, callback.node);
  }
  const condition = meaning?.kind === 'closure' ? conditionOf(meaning) : undefined;
  if (!condition) return checkedBy(use);
  return inTurn(
    conjunctsOf(condition.body.node).map((node) => {
      const test = condition.read(node);
      return test ? actionOf(use, test, node) : UNREAD;
    }),
  );
};
