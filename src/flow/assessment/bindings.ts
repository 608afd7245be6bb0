/** Works out what the parameters of a callee hold, whatever the form of the call. */
import ts from 'typescript';
import { argumentsBeforeCallback } from '../../program/applications.js';
import type { Constants } from '../../program/constants.js';
import { once } from '../../program/memo.js';
import { isAccess, isCall, unitOf, unwrap } from '../../program/syntax.js';
import type { PostconditionSite, PreconditionSite } from '../../sites/site.js';
import { declaredParameters } from '../../sources/subjects.js';
import { exactly, has, isSubset, mayBeObject } from '../../values/index.js';
import type { Value } from '../domain.js';
import type { Flow } from '../flow.js';
import type { Moment, Observation } from '../observation.js';
import { defaultedPartsOf, keyOfPart } from '../relations.js';
import type { Arrival } from './relations.js';

interface Made {
  readonly moment: Moment;
  readonly value: Value;
}

function withDefault(constants: Constants, moment: Moment, value: Value, initializer: ts.Expression | undefined): Made {
  const { values } = moment.knowledgeOf(value);
  if (!initializer || !has(values, undefined)) return { moment, value };
  const constant = isSubset(values, exactly(undefined)) ? constants.evaluate(initializer) : undefined;
  if (constant?.kind === 'object' && constant.entries.size === 0 && ts.isObjectLiteralExpression(initializer))
    return moment.objectOf([]);
  const cause = { kind: 'default', node: initializer } as const;
  return { moment, value: constant?.kind === 'primitive' ? moment.constant(constant.value, cause) : moment.unknown() };
}

function argumentsOf({ node, invocation }: PreconditionSite, { moment, operands }: Observation): Arrival['bindings'] {
  const { given: written = [], isComplete = false, receiver } = operands ?? {};
  const { form, offset } = invocation;
  const skipped = form === 'direct' ? 0 : form === 'timer' && isCall(node) ? argumentsBeforeCallback(node) : 1;
  // An object that is bound may change before the call comes.
  const lasting = (value: Value): Value =>
    (form === 'bind' || form === 'timer') && mayBeObject(moment.knowledgeOf(value).values) ? moment.unknown() : value;
  const listed = form === 'apply' ? written[1] && moment.elements(written[1]) : written.slice(skipped);
  return {
    given: [...Array.from({ length: offset }, () => moment.unknown()), ...(listed ?? []).map(lasting)],
    isComplete: isComplete && form !== 'bind' && listed !== undefined,
    receiver: form === 'direct' ? receiver : written[0] && lasting(written[0]),
  };
}

function arrivalAt(constants: Constants, site: PreconditionSite, observation: Observation): Arrival {
  const passed = argumentsOf(site, observation);
  const [given, parts] = [[...passed.given], new Map<string, Value>()];
  const bindings = { ...passed, given, parts };
  let { moment } = observation;
  const keep = (made: Made): Value => {
    moment = made.moment;
    return made.value;
  };
  declaredParameters(site.callee).forEach((parameter, index) => {
    if (!ts.isParameter(parameter) || (index >= passed.given.length && !passed.isComplete)) return;
    given[index] = keep(
      parameter.dotDotDotToken
        ? moment.arrayOf(passed.given.slice(index), passed.isComplete)
        : withDefault(constants, moment, given[index] ?? moment.constant(undefined), parameter.initializer),
    );
    for (const { element, path } of defaultedPartsOf(parameter)) {
      const value = moment.reference({ operand: index, path, text: '' }, bindings);
      parts.set(keyOfPart(index, path), keep(withDefault(constants, moment, value, element.initializer)));
    }
  });
  return { moment, bindings };
}

/** `this` carries no declaration of its own, so nothing would be known of the `this.size` in a condition. */
function withDeclaredReceiver(flow: Flow, { node }: PreconditionSite, observation: Observation): Observation {
  const { operands } = observation;
  const callee = isCall(node) ? unwrap(node.expression) : undefined;
  if (!operands?.receiver || !callee || !isAccess(callee) || callee.expression.kind !== ts.SyntaxKind.ThisKeyword)
    return observation;
  const receiver = { ...operands.receiver, declared: once(() => flow.declarations.of(callee.expression)) };
  return { ...observation, operands: { ...operands, receiver } };
}

/** Undefined if the code up to the site was too much to analyse. */
export function arrivalsAtRelation(flow: Flow, site: PreconditionSite | PostconditionSite): Arrival[] | undefined {
  if (site.kind === 'precondition') {
    const observed = ts.isTaggedTemplateExpression(site.node) ? undefined : flow.observe(site.node, 'operands');
    return observed?.map((each) =>
      arrivalAt(flow.project.sealedConstants, site, withDeclaredReceiver(flow, site, each)),
    );
  }
  return flow.observe(site.exit, 'operands', unitOf(site.node))?.map(({ moment, value, operands }) => ({
    moment: site.mayBeUndone ? moment.afterUnknownCode([value, ...(operands?.given ?? [])]) : moment,
    bindings: { given: [], isComplete: false, receiver: undefined, ...operands, result: value },
  }));
}
