/** Recognises the calls that a test expects to throw. */
import ts from 'typescript';
import { referencesTo } from '../../program/references.js';
import {
  accessedKey,
  contains,
  isAccess,
  isFunctionValue,
  lastName,
  unwrap,
  withWrappers,
} from '../../program/syntax.js';

/** `assert.throws(f)`, `t.throwsAsync(f)`, `assertRejects(f)`, `expectToThrow(f)`. */
const THROWING_HELPER =
  /^(?:throws?|rejects)(?:[A-Z]\w*)?$|^(?:assert|expect|should|must)\w*(?:throws?|reject|fail|error|exception)|^isRejected$/i;
/** The words after `expect(f)` or `f.should`. */
const THROWING_MATCHER = /^(?:to(?:Be)?)?(?:throws?|reject)/i;
const NEGATION = /^not$|doesNot|NotThrow|NoThrow|NoError|NotTo/i;

/** The names in the chain of members that follows an expression. */
function namesAfter(start: ts.Node): string[] {
  const names: string[] = [];
  for (
    let node = withWrappers(start);
    (isAccess(node.parent) || ts.isCallExpression(node.parent)) && node.parent.expression === node;
    node = withWrappers(node.parent)
  )
    if (isAccess(node.parent)) names.push(accessedKey(node.parent) ?? '');
  return names;
}

function expectsThrow(names: readonly string[]): boolean {
  const at = names.findIndex((name) => THROWING_MATCHER.test(name));
  return at !== -1 && !names.slice(0, at + 1).some((name) => NEGATION.test(name));
}

/** Whether a function or a promise is handed to an assertion that it throws or rejects. */
function isHandedToAssertion(subject: ts.Node): boolean {
  const outer = withWrappers(subject);
  const { parent } = outer;
  const own = namesAfter(outer);
  if (own[0] === 'should' || own[0] === 'must') return expectsThrow(own);
  if (!ts.isCallExpression(parent) || parent.expression === outer) return false;
  const name = lastName(parent.expression) ?? '';
  const callee = unwrap(parent.expression);
  const isNegated = NEGATION.test(name) || (isAccess(callee) && lastName(callee.expression) === 'not');
  return (THROWING_HELPER.test(name) && !isNegated) || expectsThrow(namesAfter(parent));
}

/** `const bad = () => f(0); expect(bad).toThrow()`. */
function isNamedInAssertion(checker: ts.TypeChecker, node: ts.Node): boolean {
  const { parent } = withWrappers(node);
  const declaration = ts.isFunctionDeclaration(node) ? node : ts.isVariableDeclaration(parent) ? parent : undefined;
  const isWrapped = (name: ts.Identifier): boolean =>
    ts.isCallExpression(name.parent) && name.parent.expression === name && isHandedToAssertion(name.parent);
  return (
    declaration !== undefined &&
    referencesTo(checker, declaration, (name) => isHandedToAssertion(name) || isWrapped(name)).length > 0
  );
}

function callsAny(node: ts.Node, name: RegExp): boolean {
  return contains(node, (inner) => ts.isCallExpression(inner) && name.test(inner.expression.getText()));
}

/** `try { f(0); fail(); } catch (error) { expect(error)... }`. */
function isTestOfThrowing({ tryBlock, catchClause }: ts.TryStatement): boolean {
  const last = tryBlock.statements.at(-1);
  if (!catchClause || !last) return false;
  const endsInFailure = ts.isExpressionStatement(last) && callsAny(last, /(?:^|\.)(?:fail|unreachable)$/);
  return endsInFailure || callsAny(catchClause, /^(?:expect|assert|t\.\w+$)/);
}

export function isExpectedToThrow(checker: ts.TypeChecker, site: ts.Node): boolean {
  const isExpected = (node: ts.Node): boolean => {
    if (ts.isSourceFile(node)) return false;
    if (ts.isTryStatement(node.parent) && node.parent.tryBlock === node) return isTestOfThrowing(node.parent);
    const isSubject = isFunctionValue(node) || ts.isCallExpression(node);
    return (
      (isSubject && isHandedToAssertion(node)) ||
      ((isSubject || ts.isFunctionDeclaration(node)) && isNamedInAssertion(checker, node))
    );
  };
  return ts.findAncestor(site, isExpected) !== undefined;
}
