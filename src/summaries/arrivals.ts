/** Works out what a function gets in an application, whatever its form. */
import ts from 'typescript';
import { UNDECLARED } from '../declared/declared.js';
import type { Value } from '../flow/domain.js';
import type { Flow } from '../flow/flow.js';
import type { Moment, Observation } from '../flow/observation.js';
import type { Operands } from '../flow/run.js';
import { SOME_ITEMS } from '../flow/standard/collections.js';
import { argumentsBeforeCallback, type Application } from '../program/applications.js';
import type { Project } from '../program/project.js';
import { isCall, isFreshObject } from '../program/syntax.js';
import { Numbers } from '../values/index.js';

/** The state and the arguments at the start of one call. */
export interface CallArrival {
  readonly moment: Moment;
  readonly operands: Operands;
  /** The arguments that the caller holds on to, and may change while the callee waits. */
  readonly kept: readonly Value[];
  /** If not, the callee may not be called at all. */
  readonly isSure: boolean;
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
    case 'element':
      return arrival;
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
      return { ...arrival, moment: present, operands: only(moment.anyElement(array)), isSure: !isEmpty };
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
