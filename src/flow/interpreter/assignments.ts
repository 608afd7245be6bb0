import ts from 'typescript';
import { ARITHMETIC, LOGICAL } from '../../program/operators.js';
import { isAccess, unwrap } from '../../program/syntax.js';
import { isSubset, ofKinds } from '../../values/index.js';
import type { Value } from '../domain.js';
import { unaryOperation } from '../reasoning/operations.js';
import type { Run } from '../run.js';
import { memberOf, readMember, writeMember } from './access.js';
import { readName, variableNamed, writeVariable } from './names.js';
import { applyBinary, shortCircuit } from './operators.js';
import { destructure } from './patterns.js';

/** The left side of an assignment, with its parts evaluated. */
interface Place {
  readonly owner?: Value;
  read(): Value;
  write(value: Value): void;
}

export function placeOf(run: Run, target: ts.Expression): Place {
  const node = unwrap(target);
  if (isAccess(node)) {
    const member = memberOf(run, node, run.evaluate(node.expression));
    return {
      owner: member.object,
      read: () => readMember(run, member),
      write(value) {
        run.record(node, value);
        writeMember(run, member, value);
      },
    };
  }
  const variable = ts.isIdentifier(node) ? variableNamed(run, node) : undefined;
  return {
    read: () => (ts.isIdentifier(node) ? readName(run, node) : run.values.unknown()),
    write(value) {
      run.record(node, value);
      if (variable) writeVariable(run, variable, value);
      else if (ts.isIdentifier(node)) run.expose(value);
      else destructure(run, node, value, placeOf);
    },
  };
}

export function assignTo(run: Run, target: ts.Expression, value: Value): void {
  placeOf(run, target).write(value);
}

export function evaluateAssignment(run: Run, node: ts.BinaryExpression): Value {
  const place = placeOf(run, node.left);
  const [arithmetic, logical] = [ARITHMETIC[node.operatorToken.kind], LOGICAL[node.operatorToken.kind]];
  const assign = (): Value => {
    const value = arithmetic
      ? applyBinary(run, arithmetic, place.read(), run.evaluate(node.right))
      : run.evaluate(node.right);
    if (place.owner)
      run.record(node, run.values.undefined, { receiver: place.owner, given: [value], isComplete: true });
    place.write(value);
    return value;
  };
  return logical ? shortCircuit(run, logical, place.read(), node, assign) : assign();
}

export function evaluateUpdate(run: Run, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): Value {
  const place = placeOf(run, node.operand);
  const before = place.read();
  const after = run.compute(unaryOperation(node.operator === ts.SyntaxKind.PlusPlusToken ? '++' : '--'), before);
  place.write(after);
  if (ts.isPrefixUnaryExpression(node) || ts.isExpressionStatement(node.parent)) return after;
  return isSubset(run.valuesOf(before), ofKinds('number', 'bigint'))
    ? before
    : run.compute(unaryOperation('numeric'), before);
}
