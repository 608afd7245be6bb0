import ts from 'typescript';
import { literalText } from '../../contracts/wording.js';
import { primitivesOf } from '../../program/constant.js';
import { OverBudget } from '../../program/limits.js';
import type { Project } from '../../program/project.js';
import { resolveName, symbolOf } from '../../program/symbols.js';
import { accessedKey, contains, hasModifier, isAccess, parametersOf, unwrap } from '../../program/syntax.js';
import { literalOfType } from '../../program/types.js';
import type { Formula, Input, Term } from '../../sources/guards/terms.js';
import type { Primitive } from '../../values/index.js';
import { OPAQUE, operation, type Claim, type Literal } from './claims.js';

const MOST_NODES = 5_000;
const LONGEST_LIST = 64;
/** A tag should not reach into the inner workings of an object, such as `schema._def.checks`. */
const DEEPEST_PATH = 3;
const PUBLIC_NAME = /^[\p{ID_Start}$][\p{ID_Continue}$]*$/u;

export function literal(value: Primitive): Literal {
  return { kind: 'literal', value, text: literalText(value).replaceAll('*/', '*\\/') };
}

/** One that remembers its last match is no contract. A star before a slash would end the comment. */
function regexp(source: string, flags: string): Claim {
  const escaped = source.replaceAll('*/', '*\\/').replace(/\*$/, '*(?:)');
  return /[gy]/.test(flags) ? OPAQUE : { kind: 'regexp', source: escaped, flags };
}

function isEmptyObject(term: Term): boolean {
  const value = term.kind === 'formula' ? unwrap(term.expression) : undefined;
  return value !== undefined && ts.isObjectLiteralExpression(value) && value.properties.length === 0;
}

/** Whether code that has run may have changed a property: it was handed an object on the way to it. */
function isExposed({ index, path }: Input, exposed: readonly Input[] = []): boolean {
  return exposed.some(
    (each) => each.index === index && each.path.length < path.length && each.path.every((key, at) => key === path[at]),
  );
}

/** Retells the terms of a guard in the words of one signature, as a declaration file will have it. */
export class Translator {
  readonly #project: Project;
  readonly #signature: ts.SignatureDeclaration;
  readonly #nameOf: (input: Input) => string | undefined;
  #nodes = 0;

  constructor(project: Project, signature: ts.SignatureDeclaration, nameOf: (input: Input) => string | undefined) {
    this.#project = project;
    this.#signature = signature;
    this.#nameOf = nameOf;
  }

  ofTerm(term: Term): Claim {
    switch (term.kind) {
      case 'argument':
        return this.#input({ index: term.index, path: [] });
      case 'rest':
        return this.#input({ index: term.from, path: [] }, true);
      case 'property':
        return this.#property(this.ofTerm(term.owner), term.key, term.effects?.exposed);
      case 'default': {
        const given = this.ofTerm(term.given);
        if (given.kind === 'literal') return given.value === undefined ? this.ofTerm(term.fallback) : given;
        if (given.kind !== 'input') return OPAQUE;
        return isEmptyObject(term.fallback) || given.fallback
          ? given
          : { ...given, fallback: this.ofTerm(term.fallback) };
      }
      case 'formula':
        return this.#ofNode(term.expression, term);
      case 'omitted':
        return literal(undefined);
      case 'unknown':
        return OPAQUE;
    }
  }

  /** A destructured parameter has no name, though its properties do. */
  #input(input: Input, isRest = false): Claim {
    const parameter = parametersOf(this.#signature)[input.index];
    const isAligned = parameter !== undefined && (input.path.length > 0 || ts.isRestParameter(parameter) === isRest);
    return isAligned ? { ...input, kind: 'input', text: this.#nameOf(input) ?? '' } : OPAQUE;
  }

  #property(owner: Claim, key: string | undefined, exposed: readonly Input[] | undefined): Claim {
    if (owner.kind !== 'input' || key === undefined || !PUBLIC_NAME.test(key) || owner.path.length >= DEEPEST_PATH)
      return OPAQUE;
    const input = { index: owner.index, path: [...owner.path, key] };
    const claim = isExposed(input, exposed) ? OPAQUE : this.#input(input);
    return claim.kind === 'input' && owner.fallback && (owner.fallback.kind !== 'literal' || key === 'length')
      ? { ...claim, fallback: OPAQUE }
      : claim;
  }

  #ofNode(expression: ts.Expression, formula: Formula): Claim {
    if (++this.#nodes > MOST_NODES) throw new OverBudget();
    const node = unwrap(expression);
    const of = (inner: ts.Expression): Claim => this.#ofNode(inner, formula);
    const bound = formula.names.get(node);
    if (bound) return this.ofTerm(bound.term);
    if (!contains(node, (inner) => formula.names.has(inner))) return this.#ofConstant(node);
    if (isAccess(node)) return this.#property(of(node.expression), accessedKey(node), formula.effects?.exposed);
    if (ts.isTypeOfExpression(node)) return { kind: 'prefix', operator: 'typeof', operand: of(node.expression) };
    if (ts.isPrefixUnaryExpression(node))
      return { kind: 'prefix', operator: ts.tokenToString(node.operator) ?? '', operand: of(node.operand) };
    if (ts.isCallExpression(node)) return this.#ofCall(node, formula);
    if (!ts.isBinaryExpression(node)) return OPAQUE;
    const [operator, left, right] = [node.operatorToken.getText(), of(node.left), of(node.right)];
    // What `switch (true)` implies.
    if (formula.impliedBy && operator === '===' && left.kind === 'literal' && left.value === true) return right;
    return operation(operator, left, right);
  }

  #ofCall(node: ts.CallExpression, formula: Formula): Claim {
    const callee = unwrap(node.expression);
    const args = node.arguments.map((argument) => this.#ofNode(argument, formula));
    const root = ts.isPropertyAccessExpression(callee) ? callee.expression : callee;
    const isStandard = !formula.names.has(root) && this.#project.constants.globalName(root, formula.impliedBy);
    if (isStandard) return { kind: 'call', name: callee.getText(), args };
    if (!ts.isPropertyAccessExpression(callee)) return OPAQUE;
    const receiver = this.#ofNode(root, formula);
    const name = receiver.kind === 'list' && callee.name.text === 'has' ? 'includes' : callee.name.text;
    return { kind: 'call', receiver, name, args };
  }

  #ofConstant(node: ts.Expression): Claim {
    const constant = this.#project.sealedConstants.evaluate(node);
    if (!constant || constant.kind === 'object') return OPAQUE;
    if (constant.kind === 'regexp') return regexp(constant.source, constant.flags);
    const name = this.#isVisible(node) ? node.getText() : undefined;
    if (constant.kind === 'primitive') return { ...literal(constant.value), ...(name && { text: name }) };
    const members = primitivesOf(constant);
    return members && (name ?? members.length <= LONGEST_LIST)
      ? { kind: 'list', members: members.map(literal), name }
      : OPAQUE;
  }

  /** Whether the declaration file has a constant under this name, and its value too. */
  #isVisible(node: ts.Expression): boolean {
    const { checker, constants } = this.#project;
    const root = ts.isPropertyAccessExpression(node) ? node.expression : node;
    if (!ts.isIdentifier(root)) return false;
    if (root !== node && constants.globalName(root)) return true;
    const [owner, symbol] = [symbolOf(checker, root), symbolOf(checker, node)];
    const [outer, own] = [owner?.valueDeclaration, symbol?.valueDeclaration];
    if (!symbol || !outer || !own || outer.getSourceFile() !== this.#signature.getSourceFile()) return false;
    const type = checker.getTypeOfSymbol(symbol);
    return (
      hasModifier(outer, ts.ModifierFlags.Export) &&
      !hasModifier(own, ts.ModifierFlags.Private) &&
      resolveName(checker, root.text, this.#signature)?.valueDeclaration === outer &&
      (literalOfType(checker, type) !== undefined || checker.isTupleType(type))
    );
  }
}
