import ts from 'typescript';
import { catchFault, Fault } from '../../contracts/faults.js';
import { isValueTag, type ValueTagName } from '../../contracts/tags.js';
import { shorten } from '../../contracts/wording.js';
import { LIMITS } from '../../program/limits.js';
import { memoize } from '../../program/memo.js';
import { packageOf } from '../../program/packages.js';
import { declarationOf, symbolOf } from '../../program/symbols.js';
import {
  hasBody,
  hasModifier,
  isConst,
  isFunctionValue,
  isWithin,
  lastName,
  parametersOf,
  unwrap,
} from '../../program/syntax.js';
import { contractOfCall, spanOf } from './factories.js';
import { originAt } from '../origins.js';
import { mergeReadings, SELF, type Place, type Reading, type SourceContext, type SourceReader } from '../reading.js';

type Outcome = Partial<Reading> | undefined;

export function decoratorsOf(node: ts.Node): ts.Expression[] {
  return (ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined)?.map(({ expression }) => expression) ?? [];
}

const runtimeFilesOf = memoize((program: ts.Program): ts.SourceFile[] =>
  program
    .getSourceFiles()
    .filter((file) => file.fileName.includes('/runtime/') && packageOf(file)?.name === 'eslint-plugin-contracts'),
);

/** The runtime's own name for an expression's type: `range` for that factory, whatever name it goes by here. */
function runtimeNameOf(expression: ts.Expression, { program, checker }: SourceContext): string | undefined {
  const files = runtimeFilesOf(program);
  const symbol = files.length > 0 ? checker.getTypeAtLocation(expression).getSymbol() : undefined;
  return symbol?.declarations?.some((node) => files.includes(node.getSourceFile())) ? symbol.name : undefined;
}

function calleeOf(expression: ts.Expression): ts.Expression {
  return unwrap(ts.isCallExpression(expression) ? expression.expression : expression);
}

/** The tag that a decorator means, by the runtime or by the `decorators` setting. */
function meaningOf(expression: ts.Expression, context: SourceContext): ValueTagName | 'params' | undefined {
  const callee = calleeOf(expression);
  const name = lastName(callee);
  if (name === undefined) return undefined;
  const own = runtimeNameOf(callee, context);
  if (own !== undefined && (own === 'params' || isValueTag(own))) return own;
  const { decorators } = context.settings;
  return decorators.get(name) ?? decorators.get(symbolOf(context.checker, callee)?.name ?? '');
}

/** The value of a constant, a readonly property or a member of an object literal. */
function valueOf(declaration: ts.Declaration): ts.Expression | undefined {
  if (ts.isPropertyAssignment(declaration)) return declaration.initializer;
  if (ts.isVariableDeclaration(declaration) && isConst(declaration)) return declaration.initializer;
  const isReadonly = ts.isPropertyDeclaration(declaration) && hasModifier(declaration, ts.ModifierFlags.Readonly);
  return isReadonly ? declaration.initializer : undefined;
}

/** What a function with no parameters returns, if that is all it does. */
function resultOf(declaration: ts.Declaration): ts.Expression | undefined {
  const wrapper = [valueOf(declaration)].find((value) => value && isFunctionValue(value)) ?? declaration;
  if (!hasBody(wrapper) || wrapper.parameters.length > 0) return undefined;
  if (!ts.isBlock(wrapper.body)) return wrapper.body;
  const [first] = wrapper.body.statements;
  return first && ts.isReturnStatement(first) ? first.expression : undefined;
}

/** Follows `const percent = range(0, 100)` from `@percent`, and `() => range(0, 100)` from `@percent()`. */
function resolve(written: ts.Expression, context: SourceContext): ts.Expression {
  let node = unwrap(written);
  for (let depth = 0; depth < LIMITS.definitionDepth && !meaningOf(node, context); depth++) {
    const declaration = lastName(calleeOf(node)) && declarationOf(context.checker, calleeOf(node));
    const next = declaration && (ts.isCallExpression(node) ? resultOf(declaration) : valueOf(declaration));
    if (!next) break;
    node = unwrap(next);
  }
  return node;
}

function refuse(reason: Fault['reason'], node: ts.Node, data: Record<string, string> = {}): Outcome {
  return { faults: [new Fault(reason, spanOf(node), { found: shorten(node.getText()), ...data })] };
}

/** `written` is where a fault is reported. */
function readContract(
  expression: ts.Expression,
  written: ts.Expression,
  place: Place,
  context: SourceContext,
): Outcome {
  const call = resolve(expression, context);
  const tag = meaningOf(call, context);
  if (!tag || tag === 'params')
    return runtimeNameOf(expression, context) === 'ContractDecorator' ? refuse('hiddenDecorator', written) : undefined;
  const contract = catchFault(() => contractOfCall(tag, call, written, context.constants));
  if (contract instanceof Fault) return { faults: [contract] };
  const span = spanOf(written);
  const origin = originAt('decorators', `@${lastName(calleeOf(call)) ?? tag}`, written.getSourceFile(), span.start);
  return { annotations: [{ ...place, contract: { ...contract, origin }, span }] };
}

/** `@params(range(1, 300), undefined, [integer(), positive()])`. */
function readParams(
  call: ts.CallExpression,
  decorator: ts.Expression,
  count: number,
  context: SourceContext,
): Outcome[] {
  const nearest = (...nodes: ts.Expression[]): ts.Expression =>
    nodes.find((node) => isWithin(node, decorator)) ?? decorator;
  const spreadAt = call.arguments.findIndex(ts.isSpreadElement);
  return call.arguments.flatMap((argument, root) => {
    // Past a spread, no position is known.
    if (spreadAt !== -1 && root >= spreadAt)
      return root === spreadAt ? refuse('hiddenDecorator', nearest(argument)) : [];
    const resolved = resolve(argument, context);
    if (resolved.getText() === 'undefined') return [];
    if (root >= count) return refuse('noSuchPosition', nearest(argument), { count: String(count) });
    const items = ts.isArrayLiteralExpression(resolved) ? resolved.elements : [argument];
    return items.map((item) => {
      const written = nearest(item, argument);
      return readContract(item, written, { root, path: [] }, context) ?? refuse('hiddenDecorator', written);
    });
  });
}

/** Contracts in the runtime's decorators, and in those that the `decorators` setting names. */
export const readDecorators: SourceReader = ({ declaration, named, kind }, context) => {
  if (kind === 'type' || !(ts.isClassElement(named) || ts.isParameter(named))) return undefined;
  if (runtimeFilesOf(context.program).length === 0 && context.settings.decorators.size === 0) return undefined;
  const parameters = ts.isFunctionLike(declaration) ? parametersOf(declaration) : [];
  const isConstructor = ts.isConstructorDeclaration(declaration) && declaration.body !== undefined;
  const ofMember = decoratorsOf(isConstructor ? declaration.parent : named).flatMap((decorator) => {
    const call = resolve(decorator, context);
    if (ts.isCallExpression(call) && meaningOf(call, context) === 'params')
      return readParams(call, decorator, parameters.length, context);
    return isConstructor ? [] : readContract(decorator, decorator, SELF, context);
  });
  const ofParameters = parameters.flatMap((parameter, root) =>
    decoratorsOf(parameter).map((decorator) => readContract(decorator, decorator, { root, path: [] }, context)),
  );
  const outcomes = [...ofMember, ...ofParameters].filter((outcome) => outcome !== undefined);
  if (outcomes.length === 0) return undefined;
  const reading = mergeReadings(outcomes);
  // A setter's parameter is the property's value.
  const annotations = reading.annotations.map((each) => (kind === 'value' ? { ...each, ...SELF } : each));
  return { ...reading, annotations };
};
