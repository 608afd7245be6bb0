/** Recognises the calls that a test expects to throw. */
import ts from 'typescript';
import { attempt } from '../program/limits.js';
import { memoize, rememberAcyclic } from '../program/memo.js';
import { referencesTo } from '../program/references.js';
import { staticSymbolOf } from '../program/symbols.js';
import {
  accessedKey,
  contains,
  hasBody,
  isAccess,
  isCall,
  isFunctionValue,
  isNotFunction,
  isWritten,
  lastName,
  parametersOf,
  unwrap,
  withWrappers,
} from '../program/syntax.js';
import { subjectOf } from '../sources/subjects.js';

/** `assert.throws(f)`, `t.throwsAsync(f)`, `should.throw(f)`, `assert.isRejected(p)`, `t.exception(f)`. */
const THROWING_ASSERTION = /^(?:(?:throws|rejects|raises)(?:[A-Z]\w*)?|[tT]hrow|isRejected|exception)$/;
/** `assertRejects(f)`, `expectToThrow(f)`, `shouldFail(f)`, `getError(f)`. */
const THROWING_HELPER =
  /^(?:assert|expect|should|must)\w*(?:throw|reject|raise|fail|error|exception)|^(?:get|capture)(?:thrown|error|exception)/i;
/** The words after `expect(f)` or `f.should`. */
const THROWING_MATCHER = /^(?:to(?:Be)?)?(?:throw|reject)/i;
const NEGATION = /^not$|doesNot|NotThrow|NotReject|NoThrow|NoError|NotTo|ToNot|NotFail/i;
/** `it.fails(...)`, `test.failing(...)`. */
const FAILING_TEST = /^(?:it|test)\b.*\.(?:fails|failing)\b/;
const ASSERTION = /^(?:expect|assert|should)|\.should\b|^t\.\w+$|^(?:strict|deep\w*)?equal$|^done$/i;
const FAILURE = /(?:^|\.)(?:fail|unreachable)$/;
const TEST_WORDS = /expect|assert|should|throws|rejects/i;

const hasTestWords = memoize(({ text }: ts.SourceFile) => TEST_WORDS.test(text));

/** The names in the chain of members that follows an expression. */
function namesAfter(start: ts.Node): string[] {
  const names: string[] = [];
  for (let node = withWrappers(start); ; node = withWrappers(node.parent)) {
    const { parent } = node;
    if (!(isAccess(parent) || ts.isCallExpression(parent)) || parent.expression !== node) return names;
    if (isAccess(parent)) names.push(accessedKey(parent) ?? '');
  }
}

function expectsThrow(names: readonly string[]): boolean {
  const at = names.findIndex((name) => THROWING_MATCHER.test(name));
  return at !== -1 && !names.slice(0, at + 1).some((name) => NEGATION.test(name));
}

function assertsThrow(call: ts.CallExpression): boolean {
  const name = lastName(call.expression) ?? '';
  const callee = unwrap(call.expression);
  const owner = isAccess(callee) ? lastName(callee.expression) : undefined;
  // A generator has a `throw` too.
  const isAssertion = THROWING_ASSERTION.test(name) && (name !== 'throw' || owner === 'should');
  if (isAssertion || THROWING_HELPER.test(name)) return !NEGATION.test(name) && owner !== 'not';
  return expectsThrow(namesAfter(call)) || (isAccess(callee) && FAILING_TEST.test(callee.getText()));
}

function isCallTo(name: RegExp, node: ts.Node): boolean {
  return ts.isCallExpression(node) && name.test(node.expression.getText());
}

/** An assertion that can pass, unlike `fail(error)` and `done(error)`. */
function hasAssertion(code: ts.Node): boolean {
  const failsTest = (node: ts.Node): boolean =>
    isCallTo(FAILURE, node) || (isCallTo(/^done$/, node) && isCall(node) && node.arguments?.length !== 0);
  return contains(code, (node) => isCallTo(ASSERTION, node) && !failsTest(node));
}

/** `fail()`, `throw new Error('should have thrown')`, `done(new Error())`, `expect(true).toBe(false)`. */
function isFailure(statement: ts.Statement | undefined): boolean {
  if (!statement || ts.isThrowStatement(statement)) return statement !== undefined;
  const isPlain = ts.isExpressionStatement(statement) || ts.isReturnStatement(statement);
  const isAbsurd = /^(?:expect\((?:true|false)\)|assert(?:\.ok)?\(false\b|done\([^)])/.test(statement.getText());
  return isPlain && (isAbsurd || contains(statement, (node) => isCallTo(FAILURE, node), isNotFunction));
}

/** The `try` block ends in a failure, or the error is examined: in the `catch` block, or in what follows. */
function isTestOfThrowing(statement: ts.TryStatement): boolean {
  const { tryBlock, catchClause, parent } = statement;
  if (!catchClause) return false;
  if (isFailure(tryBlock.statements.at(-1)) || hasAssertion(catchClause)) return true;
  const following =
    ts.isBlock(parent) || ts.isSourceFile(parent) ? parent.statements.filter(({ pos }) => pos >= statement.end) : [];
  const keepsOutcome = contains(
    catchClause,
    (node) => ts.isReturnStatement(node) || (ts.isIdentifier(node) && isWritten(node)),
  );
  return keepsOutcome && (isFailure(following[0]) || following.some(hasAssertion)) && TEST_WORDS.test(parent.getText());
}

/** `promise.catch((error) => expect(error)...)` and `promise.then(fail, (error) => ...)`. */
function examinesRejection(call: ts.CallExpression): boolean {
  const handler = call.arguments[['catch', 'then'].indexOf(lastName(call.expression) ?? '')];
  return handler !== undefined && isFunctionValue(handler) && hasAssertion(handler);
}

class Expectations {
  readonly #checker: ts.TypeChecker;
  readonly #known = new WeakMap<ts.Node, boolean>();

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  /** Whether a test expects a throw from code, or from the function or the promise that it is part of. */
  covers(code: ts.Node): boolean {
    return ts.findAncestor(code, (node) => !ts.isSourceFile(node) && this.#isExpected(node)) !== undefined;
  }

  #isExpected(node: ts.Node): boolean {
    const { parent } = node;
    if (ts.isTryStatement(parent)) return parent.tryBlock === node && isTestOfThrowing(parent);
    if (ts.isCallExpression(node) && examinesRejection(node)) return true;
    if (ts.isFunctionDeclaration(node)) return this.#isUsedInExpectation(node);
    return (isFunctionValue(node) || isCall(node)) && this.#isHandedOver(node);
  }

  /** Whether a function or a promise reaches an assertion that it throws or rejects. */
  #isHandedOver(subject: ts.Node): boolean {
    const outer = withWrappers(subject);
    const { parent } = outer;
    const own = namesAfter(outer);
    if (own[0] === 'should' || own[0] === 'must') return expectsThrow(own);
    if (ts.isVariableDeclaration(parent)) return this.#isUsedInExpectation(parent);
    if (!ts.isCallExpression(parent) || parent.expression === outer) return false;
    return assertsThrow(parent) || this.#isUsedInExpectation(this.#parameterTaking(outer, parent));
  }

  /** For a helper of the test's own: `const fails = (f) => expect(f).toThrow()`. */
  #parameterTaking(argument: ts.Node, call: ts.CallExpression): ts.ParameterDeclaration | undefined {
    const isWorthLookUp = isFunctionValue(argument) && hasTestWords(call.getSourceFile());
    const declaration = isWorthLookUp ? staticSymbolOf(this.#checker, call.expression)?.valueDeclaration : undefined;
    const helper = declaration && !ts.isParameter(declaration) ? subjectOf(declaration)?.declaration : undefined;
    return helper && hasBody(helper)
      ? parametersOf(helper)[call.arguments.findIndex((each) => each === argument)]
      : undefined;
  }

  /** `const bad = () => f(0); expect(bad).toThrow()`. */
  #isUsedInExpectation(declaration: ts.NamedDeclaration | undefined): boolean {
    if (!declaration) return false;
    return rememberAcyclic(this.#known, declaration, false, () => {
      const isExpected = (name: ts.Identifier): boolean =>
        isCall(name.parent) && name.parent.expression === name ? this.covers(name) : this.#isHandedOver(name);
      const uses = hasTestWords(declaration.getSourceFile())
        ? referencesTo(this.#checker, declaration, () => true)
        : [];
      return uses.some(isExpected);
    });
  }
}

const expectationsOf = memoize((checker: ts.TypeChecker) => new Expectations(checker));

export function isExpectedToThrow(checker: ts.TypeChecker, site: ts.Node): boolean {
  return attempt(() => expectationsOf(checker).covers(site), false);
}
