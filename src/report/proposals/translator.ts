import ts from 'typescript';
import type { Cause, Operation as Computation } from '../../flow/domain.js';
import { STRING_LENGTH } from '../../flow/reasoning/operations.js';
import { IS_MISSING, IS_UNDEFINED } from '../../flow/reasoning/predicates.js';
import { primitivesOf, type Constant } from '../../program/constant.js';
import type { Term } from '../../summaries/terms.js';
import type { Project } from '../../program/project.js';
import { resolveName } from '../../program/symbols.js';
import { declaredName, hasModifier, lastName, parametersOf } from '../../program/syntax.js';
import { literalOfType } from '../../program/types.js';
import { ANY_KEY, branchingsIn, overlap, type Condition, type Effects, type Input } from '../../summaries/terms.js';
import type { Primitive } from '../../values/index.js';
import { literal, OPAQUE, operation, type Claim } from './claims.js';
import { eitherWay, formulaOf, negation } from './formulas.js';

const MOST_NODES = 5_000;
const LONGEST_LIST = 64;
/** A tag should not reach into the inner workings of an object, such as `schema._def.checks`. */
const DEEPEST_PATH = 3;
const FUNCTION_NAME = /^(?:(?:Math|Number|Array)\.\w+|Number|String|BigInt|parse\w+|isFinite|isNaN|same)$/;
const PUBLIC_NAME = /^[\p{ID_Start}$][\p{ID_Continue}$]*$/u;

/** One that remembers its last match is no contract. A star before a slash would end the comment. */
function regexp(source: string, flags: string): Claim {
  const escaped = source.replaceAll('*/', '*\\/').replace(/\*$/, '*(?:)');
  return /[gy]/.test(flags) ? OPAQUE : { kind: 'regexp', source: escaped, flags };
}

/** Whether code that has run may have changed a property: it was handed an object on the way to it. */
function isExposed(input: Input, effects: Effects = []): boolean {
  return effects.some(
    (each) => overlap(each.input, input) && each.input.path.length + Number(each.isOfContents) < input.path.length,
  );
}

/** The name by which a declaration file has a constant and its value, if it has them. */
function visibleNameOf({ checker, constants }: Project, cause: Cause | undefined, scope: ts.Node): string | undefined {
  const node = cause?.kind === 'constant' ? cause.node : undefined;
  if (node && ts.isPropertyAccessExpression(node)) return constants.globalName(node.expression) && node.getText();
  const isNamed = node && (ts.isVariableDeclaration(node) || ts.isEnumMember(node) || ts.isPropertyDeclaration(node));
  if (!isNamed || node.getSourceFile() !== scope.getSourceFile()) return undefined;
  const outer = ts.isVariableDeclaration(node) ? node : node.parent;
  const [root, type] = [declaredName(outer) ?? '', checker.getTypeAtLocation(node.name)];
  const isVisible =
    hasModifier(outer, ts.ModifierFlags.Export) &&
    !hasModifier(node, ts.ModifierFlags.Private) &&
    resolveName(checker, root, scope)?.valueDeclaration === outer &&
    (literalOfType(checker, type) !== undefined || checker.isTupleType(type));
  return isVisible ? (outer === node ? root : `${root}.${node.name.getText()}`) : undefined;
}

/** Retells terms in the words of one signature, as a declaration file will have it. */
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

  /** The claim that a condition is reached. */
  ofCondition(condition: Condition): Claim {
    return formulaOf(condition, (test) => this.#ofTest(test));
  }

  /** Only the truth of a test matters, so a choice in it can be written with `&&` and `||`. */
  #ofTest(term: Term): Claim {
    const [operand] = term.kind === 'computed' && term.operation.key === '!' ? term.operands : [];
    if (operand) return negation(this.#ofTest(operand));
    const claim = this.ofTerm(term);
    if (claim.kind !== 'opaque' || term.kind !== 'choice' || this.#nodes > MOST_NODES) return claim;
    return eitherWay(this.ofCondition(term.condition), this.#ofTest(term.sources[0]), this.#ofTest(term.sources[1]));
  }

  ofTerm(term: Term): Claim {
    if (++this.#nodes > MOST_NODES) return OPAQUE;
    switch (term.kind) {
      case 'input':
        return this.#input(term.input);
      case 'property':
        return this.#property(this.ofTerm(term.owner), term.name, term.effects);
      case 'constant':
        return this.#ofConstant(term.constant, term.cause);
      case 'computed':
        return this.#ofOperation(
          term.operation,
          term.operands.map((operand) => this.ofTerm(operand)),
        );
      case 'standard': {
        const [receiver = OPAQUE, ...args] = term.operands.map((operand) => this.ofTerm(operand));
        const isChanged =
          receiver.kind === 'input' &&
          isExposed({ root: receiver.index, path: [...receiver.path, ANY_KEY] }, term.effects);
        return isChanged ? OPAQUE : { kind: 'call', receiver, name: lastName(term.call.expression) ?? '', args };
      }
      case 'choice':
        return this.#ofChoice(term.condition, term.sources);
      case 'state':
      case 'element':
      case 'position':
      case 'object':
      case 'unknown':
        return OPAQUE;
    }
  }

  /** A destructured parameter has no name, though its properties do. */
  #input(input: Input): Claim {
    const { root: index, path, isRest = false } = input;
    const parameter = typeof index === 'number' ? parametersOf(this.#signature)[index] : undefined;
    const isAligned = parameter !== undefined && (path.length > 0 || ts.isRestParameter(parameter) === isRest);
    return isAligned && typeof index === 'number'
      ? { kind: 'input', index, path, text: this.#nameOf(input) ?? '' }
      : OPAQUE;
  }

  #property(owner: Claim, key: string, effects?: Effects): Claim {
    if (owner.kind !== 'input' || !PUBLIC_NAME.test(key) || owner.path.length >= DEEPEST_PATH) return OPAQUE;
    const input = { root: owner.index, path: [...owner.path, key] };
    const claim = isExposed(input, effects) ? OPAQUE : this.#input(input);
    return claim.kind === 'input' && owner.fallback && (owner.fallback.kind !== 'literal' || key === 'length')
      ? { ...claim, fallback: OPAQUE }
      : claim;
  }

  /** A default, a `?.`, a `??`, an `&&` or an `||`. */
  #ofChoice(condition: Condition, sources: readonly [Term, Term]): Claim {
    if (typeof condition === 'string' || branchingsIn(condition).length > 1) return OPAQUE;
    const { test } = condition;
    const [ifTrue, ifFalse] = condition.whenTrue === 'reaches' ? sources : [sources[1], sources[0]];
    if (test.key === ifTrue.key) return operation('||', this.#ofTest(test), this.ofTerm(ifFalse));
    if (test.key === ifFalse.key) return operation('&&', this.#ofTest(test), this.ofTerm(ifTrue));
    const [asked] =
      test.kind === 'computed' && [IS_MISSING.key, IS_UNDEFINED.key].includes(test.operation.key) ? test.operands : [];
    if (!asked || test.kind !== 'computed') return OPAQUE;
    const [given, fallback] = [this.ofTerm(ifFalse), this.ofTerm(ifTrue)];
    const isNothing =
      (ifTrue.kind === 'object' && ifTrue.properties.size === 0) ||
      (fallback.kind === 'literal' && fallback.value === undefined);
    if (given.kind === 'input' && isNothing) return given;
    if (asked.key !== ifFalse.key) return OPAQUE;
    if (test.operation.key === IS_MISSING.key) return operation('??', given, fallback);
    return given.kind === 'input' ? { fallback, ...given } : OPAQUE;
  }

  #ofOperation({ key, isSwapped, list }: Computation, operands: readonly Claim[]): Claim {
    const [first = OPAQUE, second] = operands;
    if (list) {
      const name = key.startsWith('among') ? 'includes' : (/^\.(\w+)/.exec(key)?.[1] ?? '');
      return { kind: 'call', receiver: this.#ofList(list.items, list.cause), name, args: operands };
    }
    const pattern = /^test \/(.*)\/(\w*)$/s.exec(key);
    if (pattern)
      return { kind: 'call', receiver: regexp(pattern[1] ?? '', pattern[2] ?? ''), name: 'test', args: operands };
    if (key === STRING_LENGTH.key) return this.#property(first, key);
    if (key === IS_MISSING.key) return operation('==', first, literal(null));
    if (key === IS_UNDEFINED.key) return operation('===', first, literal(undefined));
    if (key === '++' || key === '--') return operation(key.charAt(0), first, literal(1));
    if (/^(?:unary .|[!~]|typeof)$/.test(key))
      return { kind: 'prefix', operator: key.replace('unary ', ''), operand: first };
    if (/^\.\w+$/.test(key)) return { kind: 'call', receiver: first, name: key.slice(1), args: operands.slice(1) };
    if (FUNCTION_NAME.test(key)) return { kind: 'call', name: key === 'same' ? 'Object.is' : key, args: operands };
    if (!second || !/^[^\w[]+$/.test(key)) return OPAQUE;
    return isSwapped ? operation(key.replace(/^</, '>'), second, first) : operation(key, first, second);
  }

  #ofList(items: readonly Primitive[], cause: Cause | undefined): Claim {
    const name = visibleNameOf(this.#project, cause, this.#signature);
    return (name ?? items.length <= LONGEST_LIST) ? { kind: 'list', members: items.map(literal), name } : OPAQUE;
  }

  #ofConstant(constant: Constant, cause: Cause | undefined): Claim {
    if (constant.kind === 'regexp') return regexp(constant.source, constant.flags);
    if (constant.kind !== 'primitive') {
      const items = constant.kind === 'object' ? undefined : primitivesOf(constant);
      return items ? this.#ofList(items, cause) : OPAQUE;
    }
    const name = visibleNameOf(this.#project, cause, this.#signature);
    return { ...literal(constant.value), ...(name && { text: name }) };
  }
}
