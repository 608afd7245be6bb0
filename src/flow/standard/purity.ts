/** Tells the callbacks that change nothing, so that `rows.map((row) => row.id)` leaves `rows.length` as it was. */
import ts from 'typescript';
import { accessorNames } from '../../program/accessors.js';
import { finalCalleeOf } from '../../program/callees.js';
import { memoize } from '../../program/memo.js';
import {
  contains,
  isAccess,
  isAssignmentOperator,
  isFunctionValue,
  isUpdate,
  lastName,
  unwrap,
  walk,
} from '../../program/syntax.js';
import type { Run } from '../run.js';
import { standardOwnerOf } from './model.js';

const LONGEST_CALLBACK = 400;
const CONVERSIONS = new Set('Number String Boolean parseInt parseFloat isNaN isFinite'.split(' '));
const LOOK_UPS = new Set('includes indexOf slice at get has getTime toISOString'.split(' '));
/** Forms that write, or that run code which is not named where they stand. */
const ACTIVE_FORMS = new Set([
  ts.SyntaxKind.NewExpression,
  ts.SyntaxKind.DeleteExpression,
  ts.SyntaxKind.AwaitExpression,
  ts.SyntaxKind.YieldExpression,
  ts.SyntaxKind.TaggedTemplateExpression,
  ts.SyntaxKind.SpreadElement,
  ts.SyntaxKind.ArrayBindingPattern,
  ts.SyntaxKind.ComputedPropertyName,
  ts.SyntaxKind.ForOfStatement,
  ts.SyntaxKind.ForInStatement,
  ts.SyntaxKind.ClassExpression,
  ts.SyntaxKind.ClassDeclaration,
  ts.SyntaxKind.JsxOpeningElement,
  ts.SyntaxKind.JsxSelfClosingElement,
  ts.SyntaxKind.JsxFragment,
]);

function isActive(node: ts.Node): boolean {
  // `using` runs code on the way out.
  if (ts.isVariableDeclarationList(node)) return !/^(?:const|let)\b/.test(node.getText());
  const isAssignment = ts.isBinaryExpression(node) && isAssignmentOperator(node.operatorToken.kind);
  return isAssignment || isUpdate(node) || ACTIVE_FORMS.has(node.kind);
}

/** The names and the callees in a callback. Undefined if it does more than read and call. */
const partsOf = memoize((callback: ts.Node): { names: string[]; callees: ts.Expression[] } | undefined => {
  const isBarred = (node: ts.Node): boolean => isActive(node) || (node !== callback && ts.isFunctionLike(node));
  if (callback.getWidth() > LONGEST_CALLBACK || contains(callback, isBarred)) return undefined;
  const parts = { names: new Array<string>(), callees: new Array<ts.Expression>() };
  walk(callback, (node) => {
    if (ts.isMemberName(node) || ts.isStringLiteralLike(node)) parts.names.push(node.text);
    if (ts.isCallExpression(node)) parts.callees.push(unwrap(node.expression));
    return true;
  });
  return parts;
});

function isPureCallee(run: Run, callee: ts.Expression): boolean {
  const { project, summaries } = run.surroundings;
  const name = lastName(callee) ?? '';
  if (CONVERSIONS.has(name) && project.constants.globalName(callee) === name) return true;
  const owner = isAccess(callee) ? standardOwnerOf(run, callee) : undefined;
  // `replace` takes a callback of its own.
  if (owner !== undefined)
    return /^(?:String|Number|Math)$/.test(owner)
      ? !name.startsWith('replace')
      : /(?:Array|Map|Set|Date)$/.test(owner) && LOOK_UPS.has(name);
  const declaration = finalCalleeOf(project, callee);
  const changes = declaration && summaries.changesOf(declaration);
  return changes?.properties.length === 0 && changes.variables.length === 0;
}

export function changesNothing(run: Run, written: ts.Expression | undefined): boolean {
  // A summary speaks only of calls that return.
  if (!written || run.frame.condition || run.tryDepth > 0) return false;
  const callback = unwrap(written);
  if (!isFunctionValue(callback)) return ts.isIdentifier(callback) && isPureCallee(run, callback);
  const parts = partsOf(callback);
  const accessors = accessorNames(run.surroundings.project.program);
  return (
    parts !== undefined &&
    !parts.names.some((name) => accessors.has(name)) &&
    parts.callees.every((callee) => isPureCallee(run, callee))
  );
}
