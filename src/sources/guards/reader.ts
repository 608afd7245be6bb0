/** Reads the guards at the start of one function. */
import ts from 'typescript';
import type { Clause, Reference } from '../../contracts/relation.js';
import { LIMITS } from '../../program/limits.js';
import { parseExpression } from '../../program/parse.js';
import { literalOf } from '../../program/operators.js';
import { symbolOf } from '../../program/symbols.js';
import {
  contains,
  isCall,
  isNotFunction,
  lastName,
  typeNodeOf,
  unwrap,
  walk,
  type Call,
  type FunctionWithBody,
} from '../../program/syntax.js';
import type { Primitive } from '../../values/index.js';
import { originAt } from '../origins.js';
import type { SourceContext } from '../reading.js';
import { Arguments } from './arguments.js';
import type { Guard } from './guard.js';

/** A clause with the arguments that it uses. */
type Condition = ReturnType<Arguments['clauseOf']>;

const LONGEST_QUOTED = 80;
const PURE_FUNCTION = /^(?:(?:Math|Number)\.\w+|Array\.isArray|Object\.is|isNaN|isFinite|String|Number|Boolean)$/;

function quote(node: ts.Node): string {
  const text = node.getText().replace(/\s+/g, ' ');
  return `'${text.length > LONGEST_QUOTED ? `${text.slice(0, LONGEST_QUOTED - 1)}…` : text}'`;
}

function mayReturn(code: ts.Node): boolean {
  return contains(code, (node) => ts.isReturnStatement(node) || ts.isYieldExpression(node), isNotFunction);
}

function negated({ clause, ...rest }: Condition): Condition {
  return { ...rest, clause: { ...clause, outcome: !clause.outcome } };
}

/** The call that a statement begins with. */
function leadingCall(statement: ts.Node): Call | undefined {
  const isWhole = ts.isExpressionStatement(statement) || ts.isReturnStatement(statement);
  const first = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0]?.initializer : undefined;
  let value = isWhole ? statement.expression : ts.isExpression(statement) ? statement : first;
  value &&= unwrap(value);
  if (value && ts.isBinaryExpression(value) && value.operatorToken.kind === ts.SyntaxKind.EqualsToken)
    value = unwrap(value.right);
  if (value && ts.isAwaitExpression(value)) value = unwrap(value.expression);
  return value && isCall(value) && !ts.isOptionalChain(value) ? value : undefined;
}

export class GuardReader {
  readonly #guards: Guard[] = [];
  readonly #context: SourceContext;
  readonly #owner: FunctionWithBody;
  readonly #arguments: Arguments;
  readonly #guardsOfCall: (call: Call) => readonly Guard[];
  /** The calls that are known to change nothing. */
  readonly #checks = new Set<ts.Node>();

  constructor(context: SourceContext, owner: FunctionWithBody, guardsOfCall: (call: Call) => readonly Guard[]) {
    this.#context = context;
    this.#owner = owner;
    this.#arguments = new Arguments(owner);
    this.#guardsOfCall = guardsOfCall;
  }

  read(): Guard[] {
    const { body } = this.#owner;
    if (this.#arguments.isEmpty) return [];
    if (ts.isBlock(body)) this.#readAll(body.statements, []);
    else this.#readCall(body, []);
    // A function that always throws is meant to, or is not written yet.
    return this.#guards.length > 0 && !this.#alwaysThrows(body) ? this.#guards : [];
  }

  /** The return types that the declarations of a callee spell out. */
  #resultTypesOf({ expression }: Call): (ts.TypeNode | undefined)[] {
    const symbol = lastName(expression) === undefined ? undefined : symbolOf(this.#context.checker, unwrap(expression));
    return (symbol?.declarations ?? []).flatMap((declaration) => {
      const value = ts.isVariableDeclaration(declaration) ? (declaration.type ?? declaration.initializer) : declaration;
      return value && ts.isFunctionLike(value) ? [typeNodeOf(value)] : [];
    });
  }

  #alwaysThrows(code: ts.Node | undefined): boolean {
    if (!code) return false;
    if (ts.isThrowStatement(code)) return true;
    if (ts.isIfStatement(code)) return this.#alwaysThrows(code.thenStatement) && this.#alwaysThrows(code.elseStatement);
    if (ts.isBlock(code) || ts.isDefaultClause(code)) {
      const leaves = (node: ts.Node): boolean =>
        mayReturn(node) || contains(node, ts.isBreakOrContinueStatement, isNotFunction);
      return this.#alwaysThrows(code.statements.at(-1)) && !code.statements.slice(0, -1).some(leaves);
    }
    const call = leadingCall(code);
    const types =
      call &&
      /throw|fail|error|panic|raise|abort|die|unreachable|never|invalid|bad/i.test(lastName(call.expression) ?? '')
        ? this.#resultTypesOf(call)
        : [];
    return types.length > 0 && types.every((type) => type?.kind === ts.SyntaxKind.NeverKeyword);
  }

  #add(ways: readonly Condition[], expectation: string, at: ts.Node, isAssertion = false): void {
    const mentions = new Map(ways.flatMap((way) => way.mentions).map((mention) => [mention.text, mention]));
    if (!ways.at(-1)?.mentions.length || this.#guards.length >= LIMITS.guards) return;
    this.#guards.push({
      clauses: ways.map(({ clause }) => clause),
      mentions: [...mentions.values()],
      defaulted: ways.flatMap(({ defaulted }) => defaulted),
      expectation,
      isAssertion,
      origin: originAt('guards', 'guard', at.getSourceFile(), at.getStart()),
    });
  }

  #pass(code: ts.Node): void {
    this.#arguments.pass(
      code,
      (call) => this.#checks.has(call) || (ts.isCallExpression(call) && PURE_FUNCTION.test(call.expression.getText())),
    );
  }

  /** `ways` are the conditions under which these statements do not run. Returns those for the next, if any can be told. */
  #readAll(statements: readonly ts.Statement[], start: readonly Condition[]): readonly Condition[] | undefined {
    let ways: readonly Condition[] | undefined = start;
    for (const statement of statements)
      ways &&=
        this.#arguments.isEmpty || ways.length > LIMITS.guards ? undefined : this.#readStatement(statement, ways);
    return ways;
  }

  #readStatement(statement: ts.Statement, ways: readonly Condition[]): readonly Condition[] | undefined {
    if (ts.isIfStatement(statement)) return this.#readIf(statement, ways);
    if (ts.isBlock(statement)) {
      let after: readonly Condition[] | undefined;
      this.#arguments.inBlock(statement, () => (after = this.#readAll(statement.statements, ways)));
      return after;
    }
    if (ts.isThrowStatement(statement)) {
      this.#add(
        ways,
        `throws unless ${ways
          .map(({ clause }) => quote(clause.expression) + (clause.outcome ? '' : ' is false'))
          .slice(-3)
          .join(' or ')}`,
        statement,
      );
      return undefined;
    }
    if (ts.isSwitchStatement(statement)) this.#readSwitch(statement, ways);
    else this.#readCall(statement, ways);
    this.#pass(statement);
    return mayReturn(statement) ? undefined : ways;
  }

  /** Whether a condition is just a parameter, in a function that does nothing but test it. */
  #isAssertion(condition: ts.Expression): boolean {
    let tested = unwrap(condition);
    while (ts.isPrefixUnaryExpression(tested) && tested.operator === ts.SyntaxKind.ExclamationToken)
      tested = unwrap(tested.operand);
    const { body } = this.#owner;
    const givesResult = contains(
      body,
      (node) => ts.isReturnStatement(node) && node.expression !== undefined,
      isNotFunction,
    );
    const type = typeNodeOf(this.#owner);
    const isDeclared =
      type !== undefined && ts.isTypePredicateNode(type) && type.assertsModifier !== undefined && !type.type;
    return (
      ts.isIdentifier(tested) &&
      (isDeclared ||
        (!givesResult &&
          /assert|invariant|check|ensure|require|expect|ok/i.test(
            this.#owner.name?.getText() ?? this.#owner.parent.getFirstToken()?.getText() ?? '',
          )))
    );
  }

  #readIf(
    { expression, thenStatement, elseStatement }: ts.IfStatement,
    ways: readonly Condition[],
  ): readonly Condition[] | undefined {
    const condition = this.#arguments.clauseOf(expression, true);
    this.#pass(expression);
    const arms = [
      { body: thenStatement, taken: condition, words: 'if' },
      { body: elseStatement, taken: negated(condition), words: 'unless' },
    ];
    let after = ways;
    const throwing = arms.find(({ body }) => this.#alwaysThrows(body));
    if (throwing) {
      this.#add(
        [...ways, negated(throwing.taken)],
        `throws ${throwing.words} ${quote(expression)}`,
        expression,
        this.#isAssertion(expression),
      );
      const other = arms.find((arm) => arm !== throwing)?.body;
      return other && !this.#alwaysThrows(other) ? this.#readStatement(other, ways) : ways;
    }
    for (const { body, taken } of arms) {
      if (!body) continue;
      this.#readStatement(body, [...ways, negated(taken)]);
      this.#pass(body);
      if (mayReturn(body)) after = [...after, taken];
    }
    return after;
  }

  /** `switch (mode) { case "a": ... default: throw }`. */
  #readSwitch({ expression, caseBlock: { clauses } }: ts.SwitchStatement, ways: readonly Condition[]): void {
    const held = this.#arguments.referenceOf(expression);
    const fallback = clauses.find(ts.isDefaultClause);
    if (!held || !fallback || !this.#alwaysThrows(fallback)) return;
    const labels = clauses.filter(ts.isCaseClause).map((clause) => clause.expression);
    const isConstant = (label: ts.Expression): boolean =>
      literalOf(label) !== undefined || this.#context.sealedConstants.evaluate(label)?.kind === 'primitive';
    const test =
      labels.length > 0 && labels.length <= LIMITS.elements && labels.every(isConstant)
        ? parseExpression(labels.map((label) => `$ === (${label.getText()})`).join(' || '))
        : undefined;
    if (!test) return;
    const references = new Map<ts.Node, Reference>();
    walk(test, (node) => !ts.isIdentifier(node) || node.text !== '$' || references.set(node, held.reference).size > 0);
    const clause: Clause = { expression: test, outcome: true, references, scope: fallback };
    const own = { clause, mentions: [held.reference], defaulted: held.hasDefault ? [held.reference] : [] };
    this.#add([...ways, own], `throws unless its switch has a case for ${quote(expression)}`, fallback);
  }

  #asserts(call: Call): boolean {
    const callee = call.expression.getText();
    if (callee === 'console.assert' || /^assert(?:\.ok|\.strict)?$/.test(callee)) return true;
    if (!/assert|invariant|check|ensure|require|expect|verify|ok$/i.test(callee)) return false;
    const types = this.#resultTypesOf(call);
    const isOfFirst = (type: ts.TypePredicateNode): boolean =>
      ts.isFunctionLike(type.parent) && type.parent.parameters[0]?.name.getText() === type.parameterName.getText();
    return (
      types.length > 0 &&
      types.every(
        (type) => type && ts.isTypePredicateNode(type) && type.assertsModifier && !type.type && isOfFirst(type),
      )
    );
  }

  #readCall(code: ts.Node, ways: readonly Condition[]): void {
    const call = leadingCall(code);
    const given: readonly ts.Expression[] = call?.arguments ?? [];
    const [first] = given;
    if (!call || !first || given.every((argument) => this.#arguments.clauseOf(argument, true).mentions.length === 0))
      return;
    const inner = this.#asserts(call) ? undefined : this.#guardsOfCall(call);
    const assertion = inner?.find(({ isAssertion }) => isAssertion);
    if (
      !inner ||
      (assertion?.clauses.length === 1 &&
        assertion.mentions[0]?.operand === 0 &&
        assertion.mentions[0].path.length === 0)
    ) {
      this.#checks.add(call);
      this.#add(
        [...ways, this.#arguments.clauseOf(first, true)],
        `asserts ${quote(first)}`,
        call,
        this.#isAssertion(first),
      );
      return;
    }
    // An argument that changes a parameter leaves the others in doubt.
    for (const argument of given) this.#pass(argument);
    for (const guard of inner) this.#passOn(guard, given, ways);
  }

  /** Restates a callee's guard in terms of this function's arguments. */
  #passOn(guard: Guard, given: readonly ts.Expression[], ways: readonly Condition[]): void {
    const placed = given.some(ts.isSpreadElement) ? given.slice(0, given.findIndex(ts.isSpreadElement)) : given;
    const defaulted: Reference[] = [];
    const restate = ({ operand, path }: Reference): Reference | undefined => {
      const argument = typeof operand === 'number' ? placed[operand] : undefined;
      const held = argument && this.#arguments.referenceOf(argument);
      if (
        !held ||
        (this.#arguments.isStale && guard.mentions.some((each) => each.operand === operand && each.path.length > 0))
      )
        return undefined;
      if (held.hasDefault) defaulted.push(held.reference);
      return {
        ...held.reference,
        path: [...held.reference.path, ...path],
        text: [held.reference.text, ...path].join('.'),
      };
    };
    const constantOf = ({ operand, path }: Reference): Primitive => {
      const argument = typeof operand === 'number' && path.length === 0 ? placed[operand] : undefined;
      const constant = argument && this.#context.sealedConstants.evaluate(argument);
      return constant?.kind === 'primitive' ? constant.value : undefined;
    };
    const clauses = guard.clauses.map((clause): Clause => {
      const [references, constants] = [new Map<ts.Node, Reference>(), new Map(clause.constants)];
      for (const [node, reference] of clause.references) {
        const [restated, constant] = [restate(reference), constantOf(reference)];
        if (restated) references.set(node, restated);
        else if (constant !== undefined) constants.set(node, constant);
      }
      return { ...clause, references, constants };
    });
    const mentions = guard.mentions.flatMap((mention) => restate(mention) ?? []);
    if (mentions.length === 0 || this.#guards.length >= LIMITS.guards) return;
    this.#guards.push({
      ...guard,
      isAssertion: false,
      clauses: [...ways.map(({ clause }) => clause), ...clauses],
      mentions,
      defaulted: [
        ...ways.flatMap((way) => way.defaulted),
        ...guard.defaulted.flatMap((each) => restate(each) ?? []),
        ...defaulted,
      ],
    });
  }
}
