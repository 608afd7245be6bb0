/** Works out what a function gets in an application, whatever its form. */
import ts from 'typescript';
import { UNDECLARED } from '../declared/declared.js';
import type { Path, Value } from '../flow/domain.js';
import type { Flow } from '../flow/flow.js';
import { branchOn } from '../flow/interpreter/conditions.js';
import type { Moment, Observation } from '../flow/observation.js';
import { comparison } from '../flow/reasoning/comparisons.js';
import { isOnly } from '../flow/reasoning/knowledge-at.js';
import type { Operands, Run } from '../flow/run.js';
import { SOME_ITEMS } from '../flow/standard/collections.js';
import { isDead } from '../flow/state.js';
import { argumentsBeforeCallback, type Application } from '../program/applications.js';
import type { Project } from '../program/project.js';
import { declarationOf } from '../program/symbols.js';
import { isCall, isConst, isFreshObject, isWithin, keyOf, unitOf, unwrap, valueOf } from '../program/syntax.js';
import { Numbers } from '../values/index.js';

/** The state and the arguments at the start of one call. */
export interface CallArrival {
  readonly moment: Moment;
  readonly operands: Operands;
  /** The arguments that the caller holds on to, and may change while the callee waits. */
  readonly kept: readonly Value[];
  /** If not, the callee may not be called at all. */
  readonly isSure: boolean;
  /** For one of several functions: the path on which another is called. */
  readonly others?: Path;
}

function arrivalOf({ form, args, node }: Application, { moment, operands }: Observation): CallArrival {
  const { given = [], isComplete = false, receiver } = operands ?? {};
  const skipped =
    form === 'call' || form === 'apply' ? 1 : form === 'timer' && isCall(node) ? argumentsBeforeCallback(node) : 0;
  const passed = given.slice(skipped);
  const isFresh = (argument: ts.Expression | undefined): boolean =>
    argument !== undefined && (isFreshObject(argument) || ts.isJsxAttributes(argument));
  const kept = passed.filter((_, at) => !isFresh(args[at]));
  const arrival = { moment, operands: { given: passed, isComplete, receiver }, kept, isSure: true };
  const only = (value: Value): Operands => ({ given: [value], isComplete: form === 'then', receiver: undefined });
  switch (form) {
    case 'direct':
    case 'setter':
      return arrival;
    case 'element':
      return { ...arrival, moment: moment.afterUnknownCode([]) };
    case 'call':
      return { ...arrival, operands: { ...arrival.operands, receiver: given[0] } };
    case 'apply': {
      const listed = passed[0] ? moment.elements(passed[0]) : [];
      return {
        ...arrival,
        kept: listed ?? [],
        operands: { given: listed ?? [], isComplete: isComplete && listed !== undefined, receiver: given[0] },
      };
    }
    case 'timer':
      return {
        ...arrival,
        moment: moment.afterUnknownCode(kept),
        operands: { ...arrival.operands, receiver: undefined },
      };
    case 'then': {
      const value = receiver?.awaited?.() ?? moment.declared(receiver?.declared?.().awaited() ?? UNDECLARED);
      return { ...arrival, moment: moment.afterUnknownCode([]), operands: only(value) };
    }
    case 'visit': {
      const array = receiver ?? moment.unknown();
      const isEmpty = Numbers.has(moment.knowledgeOf(moment.property(array, 'length')).values.numbers, 0);
      const present = moment.assuming(moment.property(array, 'length'), SOME_ITEMS);
      // Earlier calls of the callback may have changed what other code can reach.
      return {
        ...arrival,
        moment: present.afterUnknownCode([]),
        operands: only(moment.anyElement(array)),
        isSure: !isEmpty,
      };
    }
  }
}

/** Undefined if the code up to the application was too much to analyse. */
export function arrivalsAt(flow: Flow, application: Application): CallArrival[] | undefined {
  return flow
    .observe(application.node, 'operands')
    ?.map((each) => arrivalOf(application, each))
    .filter(({ moment }) => moment.isPossible);
}

/** The same arrival for a function that `bind` has given its first arguments. */
export function withBound(
  { sealedConstants }: Project,
  arrival: CallArrival,
  bound: readonly ts.Expression[],
): CallArrival {
  if (bound.length === 0) return arrival;
  const { moment, operands } = arrival;
  const first = bound.map((node) => {
    const constant = sealedConstants.evaluate(node);
    return constant?.kind === 'primitive'
      ? moment.constant(constant.value, { kind: 'constant', node })
      : moment.unknown();
  });
  return { ...arrival, operands: { ...operands, given: [...first, ...operands.given], receiver: undefined } };
}

/** Whether a callee's value is that of one arm of the choice that it comes from. */
function isArm(run: Run, callee: Value, arm: Value): Value {
  const { definition } = callee;
  if (definition.kind !== 'choice' || callee.id === arm.id)
    return run.values.primitive(callee.id === arm.id, undefined);
  const [first, second] = definition.sources;
  return run.values.choice(definition.fork, [isArm(run, first, arm), isArm(run, second, arm)], false);
}

/** The value that is true if an application calls the function that `chosen` names, and not another. */
function selectorOf(flow: Flow, run: Run, { callee: written }: Application, chosen: ts.Expression): Value | undefined {
  const onlyValueAt = (node: ts.Node): Value | undefined => {
    const [only, another] = unitOf(node) === unitOf(written) ? (flow.observe(node) ?? []) : [];
    return another ? undefined : only?.value;
  };
  const callee = unwrap(written);
  const key = ts.isObjectLiteralElement(chosen.parent) ? keyOf(chosen.parent.name) : undefined;
  if (ts.isElementAccessExpression(callee)) {
    const index = onlyValueAt(callee.argumentExpression);
    const isText = index && key !== undefined && isOnly(index, run.state, 'string');
    return isText ? run.compute(comparison('===', undefined), index, run.values.primitive(key, undefined)) : undefined;
  }
  const declaration = ts.isIdentifier(callee) ? declarationOf(flow.project.checker, callee) : undefined;
  const choice = declaration && isConst(declaration) ? valueOf(declaration) : written;
  const [whole, arm] = choice && isWithin(chosen, choice) ? [onlyValueAt(choice), onlyValueAt(chosen)] : [];
  return whole && arm && isArm(run, whole, arm);
}

/** The same arrival, less what the choice of a callee rules out, if the analysis can tell. */
export function ifChosen(
  flow: Flow,
  application: Application,
  chosen: ts.Expression,
  arrival: CallArrival,
): CallArrival[] {
  return choosing(flow, application, chosen, arrival).map(({ moment }) => ({ ...arrival, moment }));
}

/** The same arrival, given that of several functions the one that `chosen` names is called. */
export function choosing(
  flow: Flow,
  application: Application,
  chosen: ts.Expression,
  arrival: CallArrival,
): CallArrival[] {
  const run = arrival.moment.run();
  const selector = selectorOf(flow, run, application, chosen);
  if (!selector) return [{ ...arrival, isSure: false }];
  const { whenTrue, whenFalse } = branchOn(run, selector, application.callee);
  return isDead(whenTrue) ? [] : [{ ...arrival, moment: arrival.moment.with(whenTrue), others: whenFalse.path }];
}
