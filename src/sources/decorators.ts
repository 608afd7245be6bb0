import ts from 'typescript';
import type { Contract, Named } from '../contracts/contract.js';
import { catchFault, Fault, type TextSpan } from '../contracts/faults.js';
import { noneOf, nonzero, oneOf } from '../contracts/lists.js';
import { flags, integer, isFlag, multipleOf } from '../contracts/multiples.js';
import { tryPattern } from '../contracts/patterns.js';
import { finite, isEmptySpan, length, nonempty, nonnegative, positive, range, type Span } from '../contracts/ranges.js';
import { membersOfConstant } from '../contracts/syntax/list.js';
import { isValueTag, VALUE_TAGS, type ValueTag, type ValueTagName } from '../contracts/tags.js';
import { shorten } from '../contracts/wording.js';
import type { Constant } from '../program/constants.js';
import { LIMITS } from '../program/limits.js';
import { packageOf } from '../program/packages.js';
import { symbolOf } from '../program/symbols.js';
import { isConst, lastName, parametersOf, unwrap } from '../program/syntax.js';
import { originAt } from './origins.js';
import { mergeReadings, type Place, type Reading, type SourceContext, type SourceReader } from './reading.js';

/** The arguments of one factory call, as constants. */
class Arguments {
  readonly #nodes: readonly ts.Expression[];

  constructor(
    readonly tag: ValueTagName,
    readonly call: ts.Expression,
    readonly span: TextSpan,
    readonly context: SourceContext,
  ) {
    this.#nodes = ts.isCallExpression(call) ? call.arguments : [];
  }

  fault(reason: Fault['reason'], node: ts.Node, data: Record<string, string> = {}): Fault {
    return new Fault(reason, this.span, { tag: this.tag, found: shorten(node.getText()), ...data });
  }

  #constantOf(node: ts.Expression): Constant {
    const constant = this.context.constants.evaluate(ts.isSpreadElement(node) ? node.expression : node);
    if (!constant) throw this.fault('notConstant', node);
    return constant;
  }

  constant(index: number): Constant {
    const node = this.#nodes[index];
    if (node) return this.#constantOf(node);
    const definition: ValueTag = VALUE_TAGS[this.tag];
    throw this.fault('wrongOperand', this.call, { needs: definition.operands?.needs ?? 'more arguments' });
  }

  number(index: number): number | bigint {
    const constant = this.constant(index);
    const value = constant.kind === 'primitive' ? constant.value : undefined;
    if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value))) return value;
    throw this.fault('wrongOperand', this.#nodes[index] ?? this.call, { needs: 'a number' });
  }

  bounds(isSecondOptional: boolean): Span[] {
    const hasSecond = this.#nodes.length > 1 && !ts.isObjectLiteralExpression(unwrap(this.#nodes[1] ?? this.call));
    const span = {
      low: { value: this.number(0) },
      high: { value: this.number(hasSecond || !isSecondOptional ? 1 : 0) },
    };
    if (isEmptySpan(span)) throw this.fault('emptyRange', this.call);
    return [span];
  }

  members(): Named[] {
    const members = this.#nodes.flatMap((node) => {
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

/** Follows constants, so that `const percent = range(0, 100)` can be used as `@percent`. */
function resolve(expression: ts.Expression, { checker }: SourceContext): ts.Expression {
  let node = unwrap(expression);
  for (let depth = 0; depth < LIMITS.definitionDepth && lastName(node) !== undefined; depth++) {
    const declaration = symbolOf(checker, node)?.valueDeclaration;
    if (!declaration || !ts.isVariableDeclaration(declaration) || !isConst(declaration) || !declaration.initializer)
      break;
    const next = unwrap(declaration.initializer);
    if (lastName(next) === undefined && !ts.isCallExpression(next)) break;
    node = next;
  }
  return node;
}

/** The tag that a decorator means. The runtime's own are known by their declaration, whatever name they go by. */
function meaningOf(expression: ts.Expression, context: SourceContext): ValueTagName | 'params' | undefined {
  const written = unwrap(ts.isCallExpression(expression) ? expression.expression : expression);
  const callee = resolve(written, context);
  const symbol = lastName(callee) === undefined ? undefined : symbolOf(context.checker, callee);
  const file = symbol?.valueDeclaration?.getSourceFile();
  if (symbol && file?.fileName.includes('/runtime/') && packageOf(file)?.name === 'eslint-plugin-contracts') {
    return symbol.name === 'params' || isValueTag(symbol.name) ? symbol.name : undefined;
  }
  const { decorators } = context.settings;
  return decorators.get(lastName(written) ?? '') ?? decorators.get(symbol?.name ?? '');
}

function readContract(written: ts.Expression, place: Place, context: SourceContext): Partial<Reading> | undefined {
  const call =
    meaningOf(unwrap(written), context) && ts.isCallExpression(unwrap(written))
      ? unwrap(written)
      : resolve(written, context);
  const tag = meaningOf(call, context);
  if (!tag || tag === 'params') return undefined;
  const span = { start: written.getStart(), end: written.end };
  const read = catchFault(() => FACTORIES[tag](new Arguments(tag, call, span, context)));
  if (read instanceof Fault) return { faults: [read] };
  const origin = originAt(
    'decorators',
    `@${lastName(ts.isCallExpression(call) ? call.expression : call) ?? tag}`,
    written.getSourceFile(),
    span.start,
  );
  return { annotations: [{ ...place, contract: { ...read, origin }, span }] };
}

function readParams(call: ts.CallExpression, count: number, context: SourceContext): (Partial<Reading> | undefined)[] {
  return call.arguments.flatMap((argument, root) => {
    const items = ts.isArrayLiteralExpression(argument) ? argument.elements : [argument];
    return items.map((item) => {
      if (item.getText() === 'undefined') return undefined;
      const [span, found] = [{ start: item.getStart(), end: item.end }, shorten(item.getText())];
      if (root >= count) return { faults: [new Fault('noSuchPosition', span, { found, count: String(count) })] };
      return (
        readContract(item, { root, path: [] }, context) ?? {
          faults: [new Fault('unreadable', span, { found, needs: 'a contract' })],
        }
      );
    });
  });
}

function decoratorsOf(node: ts.Node): readonly ts.Expression[] {
  return (ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined)?.map(({ expression }) => expression) ?? [];
}

/** Contracts in the runtime's decorators, and in those that the `decorators` setting names. */
export const readDecorators: SourceReader = ({ declaration, named, kind }, context) => {
  if (kind === 'type' || !(ts.isClassElement(named) || ts.isParameter(named))) return undefined;
  const parameters = ts.isFunctionLike(declaration) ? parametersOf(declaration) : [];
  const own = decoratorsOf(ts.isConstructorDeclaration(declaration) && declaration.body ? declaration.parent : named);
  const parts = [
    ...own.flatMap((expression) => {
      if (ts.isCallExpression(expression) && meaningOf(expression, context) === 'params')
        return readParams(expression, parameters.length, context);
      return readContract(expression, { root: 'self', path: [] }, context);
    }),
    ...parameters.flatMap((parameter, index) =>
      decoratorsOf(parameter).map((expression) =>
        readContract(expression, { root: kind === 'value' ? 'self' : index, path: [] }, context),
      ),
    ),
  ];
  return parts.some(Boolean) ? mergeReadings(parts) : undefined;
};
