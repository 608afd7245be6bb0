/** Recognises the calls that a test expects to throw. */
import ts from 'typescript';
import { handlersOf } from '../program/control.js';
import { attempt } from '../program/giving-up.js';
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
  keyOf,
  lastName,
  parametersOf,
  unitOf,
  unwrap,
  withWrappers,
} from '../program/syntax.js';
import { isOfTestFramework } from '../program/test-frameworks.js';
import { subjectOf } from '../sources/subjects.js';

/** The words of the frameworks themselves. They count only in a chain that starts at one. */
const THROWING_ASSERTION =
  /^(?:(?:throws|rejects|raises)(?:[A-Z]\w*)?|[tT]hrow|isRejected|exception|assert(?:Throws|Rejects)|fails|failing)$/;
/** Those after `expect(f)` or `f.should`. */
const THROWING_MATCHER = /^(?:to(?:Be)?)?(?:throw|reject)/i;
const NEGATION = /^not$|doesNot|NotThrow|NotReject/i;
const FAILURE = /^(?:fail|unreachable)$/;
/** These run a test, and assert nothing. */
const RUNNER = /^(?:it|test|describe|(?:before|after)(?:Each|All)?)\b/;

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

/** Every way to expect a throw has one of these words of the frameworks. */
const mayHoldTests = memoize(({ text }: ts.SourceFile) => /expect|assert|should|throws|rejects/i.test(text));

class Expectations {
  readonly #checker: ts.TypeChecker;
  readonly #known = new WeakMap<ts.Node, boolean>();

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  #isOfFramework(node: ts.Node): node is ts.CallExpression {
    return ts.isCallExpression(node) && isOfTestFramework({ checker: this.#checker }, node);
  }

  #assertsThrow(call: ts.CallExpression): boolean {
    const callee = unwrap(call.expression);
    const names = [...(isAccess(callee) ? [callee.expression] : []), callee].map((each) => lastName(each) ?? '');
    const isAssertion =
      names.some((name) => THROWING_ASSERTION.test(name)) && !names.some((name) => NEGATION.test(name));
    return (isAssertion || expectsThrow(namesAfter(call))) && this.#isOfFramework(call);
  }

  /** `fail()`, `done(error)`, `expect(true).toBe(false)`. */
  #failsTest(node: ts.Node): boolean {
    if (!ts.isCallExpression(node)) return false;
    const isAbsurd = /^(?:expect\((?:true|false)\)|assert(?:\.ok)?\(false\b|done\([^)])/.test(node.getText());
    return (isAbsurd || FAILURE.test(lastName(node.expression) ?? '')) && this.#isOfFramework(node);
  }

  /** An assertion that can pass. */
  #hasAssertion(code: ts.Node): boolean {
    const asserts = (node: ts.Node): boolean =>
      (ts.isPropertyAccessExpression(node) && node.name.text === 'should') ||
      (ts.isCallExpression(node) &&
        !RUNNER.test(node.getText()) &&
        this.#isOfFramework(node) &&
        !this.#failsTest(node));
    return contains(code, asserts);
  }

  /** A throw fails a test only in code that is one. */
  #isFailure(statement: ts.Statement | undefined): boolean {
    if (!statement) return false;
    if (ts.isThrowStatement(statement))
      return (
        ts.findAncestor(statement, (node) => this.#isOfFramework(node)) !== undefined ||
        this.#hasAssertion(unitOf(statement))
      );
    const isPlain = ts.isExpressionStatement(statement) || ts.isReturnStatement(statement);
    return isPlain && contains(statement, (node) => this.#failsTest(node), isNotFunction);
  }

  /** The `try` block ends in a failure, or the error is examined: in the `catch` block, or in what follows. */
  #isTestOfThrowing(statement: ts.TryStatement): boolean {
    const { tryBlock, catchClause, parent } = statement;
    if (!catchClause) return false;
    if (this.#isFailure(tryBlock.statements.at(-1)) || this.#hasAssertion(catchClause)) return true;
    const following =
      ts.isBlock(parent) || ts.isSourceFile(parent) ? parent.statements.filter(({ pos }) => pos >= statement.end) : [];
    const keepsOutcome = contains(
      catchClause,
      (node) => ts.isReturnStatement(node) || (ts.isIdentifier(node) && isWritten(node)),
    );
    return keepsOutcome && (this.#isFailure(following[0]) || following.some((each) => this.#hasAssertion(each)));
  }

  /** `promise.catch((error) => expect(error)...)` and `promise.then(fail, (error) => ...)`. */
  #examinesRejection(call: ts.CallExpression): boolean {
    const handler = call.arguments[['catch', 'then'].indexOf(lastName(call.expression) ?? '')];
    return handler !== undefined && isFunctionValue(handler) && this.#hasAssertion(handler);
  }

  /** Whether a test expects a throw from code, or from the function or the promise that it is part of. */
  covers(code: ts.Node, outer: ts.Node = code.getSourceFile()): boolean {
    return ts.findAncestor(code, (node) => (node === outer ? 'quit' : this.#isExpected(node))) !== undefined;
  }

  #isExpected(node: ts.Node): boolean {
    const { parent } = node;
    if (ts.isTryStatement(parent)) return parent.tryBlock === node && this.#isTestOfThrowing(parent);
    if (ts.isCallExpression(node) && this.#examinesRejection(node)) return true;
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
    if (this.#assertsThrow(parent)) return true;
    const parameter = this.#parameterTaking(outer, parent);
    return parameter !== undefined && (this.#isUsedInExpectation(parameter) || this.#isAskedForError(parameter));
  }

  /** `function errorOf(f) { try { f(); } catch (error) { return error; } }`. */
  #isAskedForError(parameter: ts.ParameterDeclaration): boolean {
    const givesError = ({ catchClause }: ts.TryStatement): boolean => {
      const error = keyOf(catchClause?.variableDeclaration?.name);
      const isResult = (node: ts.Node): boolean =>
        ts.isReturnStatement(node) && node.expression !== undefined && lastName(node.expression) === error;
      return catchClause !== undefined && error !== undefined && contains(catchClause, isResult, isNotFunction);
    };
    return referencesTo(this.#checker, parameter, (name) => handlersOf(name).some(givesError)).length > 0;
  }

  /** For a helper of the test's own: `const fails = (f) => expect(f).toThrow()`. */
  #parameterTaking(argument: ts.Node, call: ts.CallExpression): ts.ParameterDeclaration | undefined {
    const declaration = isFunctionValue(argument)
      ? staticSymbolOf(this.#checker, call.expression)?.valueDeclaration
      : undefined;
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
      return (
        mayHoldTests(declaration.getSourceFile()) &&
        referencesTo(this.#checker, declaration, () => true).some(isExpected)
      );
    });
  }
}

const expectationsOf = memoize((checker: ts.TypeChecker) => new Expectations(checker));

/** With `outer`, only a test within that function counts: what is expected of one call of it says nothing of another. */
export function isExpectedToThrow(checker: ts.TypeChecker, site: ts.Node, outer?: ts.Node): boolean {
  return attempt(() => expectationsOf(checker).covers(site, outer), false);
}
