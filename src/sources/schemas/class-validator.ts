import ts from 'typescript';
import { isCollection, type Constant } from '../../program/constant.js';
import { packageOf } from '../../program/packages.js';
import { propertyOf, symbolOf } from '../../program/symbols.js';
import { baseOf, contains, keyOf, lastName, unwrap } from '../../program/syntax.js';
import { decoratorsOf } from '../decorators/index.js';
import { Places } from '../places.js';
import { ELEMENT, SELF, type Place, type SourceContext, type SourceReader } from '../reading.js';
import { isLimit, readingOfStatements, refuses, type Demand, type Statement } from './statements.js';
import { VALIDATORS } from './validators.js';

const ELEMENTS: Place = { root: 'self', path: [ELEMENT] };
const DEEPEST_WRAPPER = 3;
const DEEPEST_BASE = 16;

/** With one of these, the value as written may never be validated. `Transform` is class-transformer's. */
const CONDITIONS = /^(?:ValidateIf|CONDITIONAL_VALIDATION|Transform)$/;

/** Whether some code names a condition, or calls a function of the project that does. */
function mentionsCondition(code: ts.Node, checker: ts.TypeChecker, depth = 0): boolean {
  return contains(code, (node) => {
    if (ts.isIdentifier(node) && CONDITIONS.test(node.text)) return true;
    const used = ts.isCallExpression(node) ? node.expression : node === code && ts.isIdentifier(node) && node;
    const symbol = used ? symbolOf(checker, used) : undefined;
    const declaration = symbol?.valueDeclaration;
    if (!declaration) return false;
    if (declaration.getSourceFile().isDeclarationFile) return CONDITIONS.test(symbol.name);
    return depth < DEEPEST_WRAPPER && mentionsCondition(declaration, checker, depth + 1);
  });
}

/** A condition on a property also holds for the properties that override it. */
function isConditional(member: ts.ClassElement, checker: ts.TypeChecker, depth = 0): boolean {
  if (decoratorsOf(member).some((decorator) => mentionsCondition(decorator, checker))) return true;
  const key = keyOf(member.name);
  const base = ts.isClassLike(member.parent) ? baseOf(member.parent) : undefined;
  if (!base || key === undefined || depth > DEEPEST_BASE) return false;
  const overridden = propertyOf(checker, checker.getTypeAtLocation(base), key)?.valueDeclaration;
  return overridden !== undefined && ts.isClassElement(overridden) && isConditional(overridden, checker, depth + 1);
}

/** Whether the options say `each`. Undefined if they cannot be read, or make the check apply only sometimes. */
function isOfEach(options: Constant | undefined): boolean | undefined {
  if (!options || (options.kind === 'primitive' && options.value === undefined)) return false;
  if (!isCollection(options) || options.entries.has('groups') || options.entries.has('validateIf')) return undefined;
  if (!options.entries.has('each')) return false;
  const each = options.entries.get('each');
  return each?.kind === 'primitive' ? Boolean(each.value) : undefined;
}

function readCall(
  call: ts.CallExpression,
  { checker, constants }: SourceContext,
): { demands: Demand[]; isEach: boolean } | undefined {
  const symbol = symbolOf(checker, call.expression);
  const validator = symbol && VALIDATORS.get(symbol.name);
  const file = symbol?.valueDeclaration?.getSourceFile();
  if (!validator || !file || packageOf(file)?.name !== 'class-validator') return undefined;
  const given = call.arguments.map((node) => (ts.isSpreadElement(node) ? undefined : constants.evaluate(node)));
  if (!given.every((constant) => constant !== undefined)) return undefined;
  // `Matches` takes its options in place of its modifiers too.
  const operands = symbol.name === 'Matches' && isCollection(given[1]) ? 1 : validator.operands;
  const isEach = isOfEach(given[operands]);
  return isEach === undefined ? undefined : { demands: validator.read(...given.slice(0, operands)), isEach };
}

/** The '', 0 or [] that a property starts with only because it has to start with something. */
function placeholderOf(member: ts.ClassElement): '' | 0 | readonly [] | undefined {
  const start = ts.isPropertyDeclaration(member) && member.initializer ? unwrap(member.initializer) : undefined;
  if (!start) return undefined;
  if (ts.isArrayLiteralExpression(start)) return start.elements.length === 0 ? [] : undefined;
  if (ts.isNumericLiteral(start)) return start.text === '0' ? 0 : undefined;
  return ts.isStringLiteralLike(start) && start.text === '' ? '' : undefined;
}

/** Contracts in class-validator's decorators. */
export const readClassValidator: SourceReader = (subject, context) => {
  const { declaration: member, kind } = subject;
  if (kind !== 'value' || !ts.isClassElement(member) || !context.settings.sources.schemas) return undefined;
  const { checker } = context;
  const calls = decoratorsOf(member)
    .filter(ts.isCallExpression)
    .flatMap((call) => {
      const read = readCall(call, context);
      return read ? [{ ...read, name: `@${lastName(call.expression) ?? ''}`, position: call.getStart() }] : [];
    });
  if (calls.length === 0 || isConditional(member, checker)) return undefined;
  const places = new Places(subject, checker);
  const placeholder = placeholderOf(member);
  const statements = calls.flatMap(({ demands, isEach, name, position }) =>
    demands.flatMap((demand): Statement[] => {
      const isOfElements = isEach && places.mayBe(SELF, ['array']);
      const isOfArray = isLimit(demand) && demand.measure === 'items';
      // A contract on a value reaches into every array below its place, and a validator reaches no further.
      if (!isOfArray && places.mayBe(isOfElements ? ELEMENTS : SELF, ['array'])) return [];
      const place = isOfArray && isOfElements ? ELEMENTS : SELF;
      return place === SELF && refuses(demand, placeholder) ? [] : [{ place, demand, name, position }];
    }),
  );
  return readingOfStatements(statements, places);
};
