/** The contract that a call of one of the runtime's factories, such as `range(1, 300)`, states. */
import ts from 'typescript';
import type { Contract, Named } from '../../contracts/contract.js';
import { Fault, type TextSpan } from '../../contracts/faults.js';
import { noneOf, nonzero, oneOf } from '../../contracts/lists.js';
import { flags, integer, isFlag, multipleOf } from '../../contracts/multiples.js';
import { tryPattern } from '../../contracts/patterns.js';
import {
  finite,
  isEmptySpan,
  length,
  nonempty,
  nonnegative,
  positive,
  range,
  type Span,
} from '../../contracts/ranges.js';
import { membersOfConstant } from '../../contracts/syntax/list.js';
import { VALUE_TAGS, type ValueTagName } from '../../contracts/tags.js';
import { shorten } from '../../contracts/wording.js';
import { isCollection, type Constant } from '../../program/constant.js';
import type { Constants } from '../../program/constants.js';
import { isWithin, unwrap } from '../../program/syntax.js';

/** The arguments of one call, as constants. */
class Arguments {
  readonly #nodes: readonly ts.Expression[];

  constructor(
    readonly tag: ValueTagName,
    readonly call: ts.Expression,
    /** The decorator as written, which may only name a constant that holds the call. */
    readonly written: ts.Expression,
    readonly constants: Constants,
  ) {
    this.#nodes = ts.isCallExpression(call) ? call.arguments : [];
  }

  fault(reason: Fault['reason'], node: ts.Node, data: Record<string, string> = {}): Fault {
    const span = spanOf(isWithin(node, this.written) ? node : this.written);
    return new Fault(reason, span, { tag: this.tag, found: shorten(node.getText()), ...data });
  }

  #constantOf(node: ts.Expression): Constant {
    const constant = this.constants.evaluate(ts.isSpreadElement(node) ? node.expression : node);
    if (!constant) throw this.fault('notConstant', node);
    return constant;
  }

  /** With spreads taken apart. */
  get #all(): { constant: Constant | undefined; node: ts.Expression }[] {
    return this.#operands.flatMap((node) => {
      if (!ts.isSpreadElement(node)) return { constant: this.constants.evaluate(node), node };
      const spread = this.#constantOf(node);
      return isCollection(spread) ? [...spread.entries.values()].map((constant) => ({ constant, node })) : [];
    });
  }

  /** A decorator of the project's own may take options, such as a message, after its operands. */
  get #operands(): readonly ts.Expression[] {
    const last = this.#nodes.length > 1 ? this.#nodes.at(-1) : undefined;
    return last && ts.isObjectLiteralExpression(unwrap(last)) ? this.#nodes.slice(0, -1) : this.#nodes;
  }

  constant(index: number): Constant {
    const given = this.#all[index];
    if (given?.constant) return given.constant;
    if (given) throw this.fault('notConstant', given.node);
    throw this.fault('wrongOperand', this.call, { needs: VALUE_TAGS[this.tag].operands?.needs ?? 'more arguments' });
  }

  number(index: number): number | bigint {
    const constant = this.constant(index);
    const value = constant.kind === 'primitive' ? constant.value : undefined;
    if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value))) return value;
    throw this.fault('wrongOperand', this.#all[index]?.node ?? this.call, { needs: 'a number' });
  }

  bounds(isSecondOptional: boolean): Span[] {
    const low = this.number(0);
    const high = isSecondOptional && this.#all.length === 1 ? low : this.number(1);
    const span = { low: { value: low }, high: { value: high } };
    if (isEmptySpan(span)) throw this.fault(low > high ? 'reversedRange' : 'emptyRange', this.call);
    return [span];
  }

  members(): Named[] {
    const members = this.#operands.flatMap((node) => {
      const name = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ? node.getText() : undefined;
      const found = membersOfConstant(this.#constantOf(node), name);
      if (!found) throw this.fault('wrongOperand', node, { needs: 'constant numbers or strings' });
      return found.filter(({ value }) => value !== null && value !== undefined);
    });
    if (members.length === 0) throw this.fault('emptyRange', this.call);
    return members;
  }
}

const FACTORIES: Record<ValueTagName, (given: Arguments) => Contract> = {
  range: (given) => range(given.bounds(false)),
  length: (given) => length(given.bounds(true)),
  nonzero: () => nonzero,
  integer: () => integer,
  finite: () => finite,
  positive: () => positive,
  nonnegative: () => nonnegative,
  nonempty: () => nonempty,
  oneOf: (given) => oneOf(given.members()),
  noneOf: (given) => noneOf(given.members()),
  multipleOf(given) {
    const step = given.number(0);
    if (Number(step) === 0 || Math.abs(Number(step)) === Infinity)
      throw given.fault('wrongOperand', given.call, { needs: 'a finite step other than 0' });
    return multipleOf(step);
  },
  flags(given) {
    const members = given.members();
    if (members.every(isFlag)) return flags(members);
    throw given.fault('wrongOperand', given.call, { needs: 'whole numbers' });
  },
  pattern(given) {
    const constant = given.constant(0);
    const text =
      constant.kind === 'primitive' && typeof constant.value === 'string'
        ? { source: constant.value, flags: '' }
        : undefined;
    const written = constant.kind === 'regexp' ? constant : text;
    if (!written) throw given.fault('wrongOperand', given.call, { needs: 'a regular expression' });
    const contract = tryPattern(written.source, written.flags);
    if (contract instanceof SyntaxError) throw given.fault('invalidPattern', given.call, { reason: contract.message });
    return contract;
  },
};

export function spanOf(node: ts.Node): TextSpan {
  return { start: node.getStart(), end: node.end };
}

/** Throws a fault if the arguments are not constants, or make no contract. */
export function contractOfCall(
  tag: ValueTagName,
  call: ts.Expression,
  written: ts.Expression,
  constants: Constants,
): Contract {
  return FACTORIES[tag](new Arguments(tag, call, written, constants));
}
