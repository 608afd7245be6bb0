/** The sites at which a built-in's checks meet a value that the code spells out. */
import ts from 'typescript';
import { breaks, type Contract, type Origin } from '../../contracts/contract.js';
import { shorten } from '../../contracts/wording.js';
import { FREE, shapeWith, type Shape } from '../../declared/shapes/shape.js';
import { handlersOf } from '../../program/control.js';
import { memoize, once } from '../../program/memo.js';
import { symbolOf } from '../../program/symbols.js';
import { accessedKey, isAccess, isCall, isWithin, unwrap, type Call } from '../../program/syntax.js';
import type { RelationCheck, ValueCheck } from '../../sources/builtins/checks/check.js';
import { conditionOf, relationFor, type Condition } from '../../sources/builtins/checks/conditions.js';
import { checkedAs, holdsFor, originOf, type Checked } from '../../sources/builtins/checks/index.js';
import { platformOf } from '../../sources/builtins/index.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { subjectOf } from '../../sources/subjects.js';
import { exactly } from '../../values/index.js';
import { isExpectedToThrow } from '../expected-throws.js';
import type { ValueSites } from '../obligations.js';
import { targetAfter, type Site, type Target } from '../site.js';
import { checkedCalleeOf, hasCommonName, isCommonName, mayBeOneOf, nameCalledBy } from './callees.js';
import { addOperands } from './operators.js';
import { membersIn, partsAt, sharedLiteralOf, type Part } from './parts.js';
import { fitTerms } from './relations.js';
import { Worth, type Reach } from './worth.js';

function shapeAt([step, ...rest]: readonly string[], contracts: readonly Contract[], origin: Origin): Shape {
  if (step === undefined) {
    const stated = contracts.map((contract) => ({ ...contract, origin }));
    return shapeWith({ isFleeting: true, contracts: () => stated });
  }
  const inner = shapeAt(rest, contracts, origin);
  return shapeWith({ isFleeting: true, names: () => [step], move: (move) => (move === step ? inner : FREE) });
}

function addPart(
  values: ValueSites,
  { node, steps, rest }: Part,
  check: ValueCheck,
  whole: Target,
  origin: Origin,
): void {
  values.add(node, { shape: shapeAt(rest, check.contracts, origin), target: steps.reduce(targetAfter, whole) });
}

/** The checks of one group at one call, which may be of any of `namesakes`. */
class CheckedCall {
  readonly #worth: Worth;
  readonly #parameters: readonly string[];
  /** Only asked for once a value is worth it. */
  readonly #callee = once(() => checkedCalleeOf(this.catalogue.context, this.call, this.namesakes));

  constructor(
    readonly catalogue: Catalogue,
    readonly call: Call,
    readonly namesakes: readonly [Checked, ...Checked[]],
    reach: Reach,
  ) {
    const [{ group }] = namesakes;
    this.#worth = new Worth(catalogue, group.isOfConstants || hasCommonName(call, namesakes) ? 'constants' : reach);
    this.#parameters = group.parameters ?? [];
  }

  #argumentsFor(parameter: string): readonly ts.Expression[] {
    const args = this.call.arguments ?? [];
    const [position, rest] = [this.#parameters.indexOf(parameter), this.#parameters.indexOf(`...${parameter}`)];
    return position === -1 ? args.slice(rest) : args.slice(position, position + 1);
  }

  /** A report on a shared constant stands there, out of sight of a `try` or a test around the call. */
  #isExcused({ node }: Part): boolean {
    const { call, catalogue } = this;
    return !isWithin(node, call) && (handlersOf(call).length > 0 || isExpectedToThrow(catalogue.context.checker, call));
  }

  addValues(check: ValueCheck, values: ValueSites): void {
    const [parameter = '', ...path] = check.place.split('.');
    for (const argument of this.#argumentsFor(parameter))
      for (const part of partsAt(this.catalogue.context, argument, path)) {
        const callee =
          this.#worth.ofValue(part, check.contracts) && !this.#isExcused(part) ? this.#callee() : undefined;
        if (callee)
          addPart(values, part, check, { path: parameter, owner: callee.name }, originOf(callee.checked, check));
      }
  }

  /** A key is no value that the flow analysis could be asked about, so a bad one makes a relation that is false. */
  sitesOfKeys(check: ValueCheck): Site[] {
    const { context } = this.catalogue;
    const [parameter = '', ...path] = check.place.split('.').slice(0, -1);
    const operand = this.#parameters.indexOf(parameter);
    const keys = this.#argumentsFor(parameter)
      .flatMap((argument) => (path.length > 0 && !ts.isObjectLiteralExpression(unwrap(argument)) ? [] : argument))
      .flatMap((argument) => partsAt(context, argument, path))
      .flatMap(({ node, rest }) => (rest.length > 0 ? [] : (sharedLiteralOf(context, node, '*') ?? unwrap(node))))
      .flatMap((literal) => (ts.isObjectLiteralExpression(literal) ? [...membersIn(literal).keys()] : []));
    return check.contracts.flatMap((contract) => {
      const key = keys.find((each) => breaks(each, contract));
      if (key === undefined) return [];
      const measure = { key: `key ${key}`, apply: () => exactly(key) };
      const condition = { text: 'false', terms: [{ operand, path: [], text: 'key', measure }] };
      return this.#siteFor(
        check,
        condition,
        `have as each key of '${[parameter, ...path].join('.')}' ${contract.operands}`,
      );
    });
  }

  sitesOfRelation(check: RelationCheck): Site[] {
    const { text, terms } = conditionOf(this.namesakes[0].group, check);
    const fitted = fitTerms(this.catalogue.context, terms, this.call);
    if (!fitted || !this.#worth.ofRelation(fitted)) return [];
    return this.#siteFor(check, { text, terms: fitted.map(({ term }) => term) }, check.expectation);
  }

  #siteFor(check: ValueCheck | RelationCheck, condition: Condition, expectation: string): Site[] {
    const callee = this.#callee();
    if (!callee) return [];
    const { call: node } = this;
    const relation = {
      ...relationFor(condition, expectation, callee.signature.getSourceFile()),
      origin: originOf(callee.checked, check),
    };
    const args = (node.arguments ?? []).map((each) => ({ node: each, isSpread: false }));
    const invocation = { form: 'direct', name: callee.name, callees: [], isUndecided: false, args, offset: 0 } as const;
    return [{ kind: 'precondition', node, relation, invocation, callee: callee.signature }];
  }
}

/** The namesakes of each group among those that a name stands for. */
const byGroup = memoize((all: readonly Checked[]) =>
  [...new Set(all.map(({ group }) => group))].flatMap((group): (readonly [Checked, ...Checked[]])[] => {
    const [first, ...others] = all.filter((each) => each.group === group);
    return first ? [[first, ...others]] : [];
  }),
);

function sitesOfCheckedCall(catalogue: Catalogue, call: Call, values: ValueSites, reach: Reach): Site[] {
  const all = checkedAs('calls', nameCalledBy(call));
  const count = call.arguments?.length ?? 0;
  if (!all || call.arguments?.some(ts.isSpreadElement)) return [];
  return byGroup(all).flatMap((namesakes) => {
    const [{ group }] = namesakes;
    if (!holdsFor(catalogue.context.settings, group) || count > (group.mostArguments ?? Infinity)) return [];
    if (!mayBeOneOf(catalogue.context, call, namesakes)) return [];
    const checked = new CheckedCall(catalogue, call, namesakes, reach);
    return group.checks.flatMap((check) => {
      if ('failure' in check) return checked.sitesOfRelation(check);
      if (check.place.endsWith('#')) return checked.sitesOfKeys(check);
      checked.addValues(check, values);
      return [];
    });
  });
}

function addAssigned(
  catalogue: Catalogue,
  { left, right }: ts.BinaryExpression,
  values: ValueSites,
  reach: Reach,
): void {
  const { program, checker, settings } = catalogue.context;
  const place = unwrap(left);
  const name = isAccess(place) ? accessedKey(place) : undefined;
  const part = { node: right, steps: [], rest: [] };
  for (const checked of checkedAs('properties', name) ?? []) {
    const worth = new Worth(catalogue, isCommonName(name ?? '') ? 'constants' : reach);
    const isMeant = (declaration: ts.Node): boolean =>
      platformOf(program)
        .subjectsOf(checked)
        .some((subject) => subject === subjectOf(declaration));
    for (const check of holdsFor(settings, checked.group) ? checked.group.checks : [])
      if ('place' in check && worth.ofValue(part, check.contracts))
        if (symbolOf(checker, place)?.declarations?.every(isMeant))
          addPart(values, part, check, { path: shorten(place.getText()) }, originOf(checked, check));
  }
}

/** Adds the value sites at a call or an operator to `values`, and returns its other sites. */
export function sitesOfChecks(catalogue: Catalogue, node: ts.Node, values: ValueSites, reach: Reach): Site[] {
  if (!catalogue.context.settings.sources.builtins) return [];
  addOperands(catalogue, node, values, reach);
  if (isCall(node)) return sitesOfCheckedCall(catalogue, node, values, reach);
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken)
    addAssigned(catalogue, node, values, reach);
  return [];
}

export function canBeChecked(node: ts.Node): boolean {
  return isCall(node) || ts.isBinaryExpression(node);
}
