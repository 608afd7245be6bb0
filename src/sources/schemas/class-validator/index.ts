import ts from 'typescript';
import { isCollection, type Constant } from '../../../program/constant.js';
import { declaredName, lastName, unwrap } from '../../../program/syntax.js';
import { decoratorsOf } from '../../decorators/index.js';
import { Places } from '../../places.js';
import { ELEMENT, SELF, type Annotation, type Place, type SourceContext, type SourceReader } from '../../reading.js';
import { isLimit, readingOfStatements, refuses, type Demand, type Statement } from '../statements.js';
import { holdsIfPresent } from './conditions.js';
import { classOfMember, validationOf } from './inheritance.js';
import { nameInPackage } from './package.js';
import { VALIDATORS } from './validators.js';

const ELEMENTS: Place = { root: 'self', path: [ELEMENT] };

function isTrue(constant: Constant | undefined): boolean | undefined {
  return constant?.kind === 'primitive' ? Boolean(constant.value) : undefined;
}

function conditionIn(options: ts.Expression): ts.Expression | undefined {
  const literal = unwrap(options);
  const properties = ts.isObjectLiteralExpression(literal) ? literal.properties : [];
  const last = properties.findLast((each) => ts.isSpreadAssignment(each) || declaredName(each) === 'validateIf');
  return last && ts.isPropertyAssignment(last) ? last.initializer : undefined;
}

/** Whether the options say `each`. Undefined if they cannot be read, or make the check apply only sometimes. */
function isOfEach(written: ts.Expression | undefined, key: string, context: SourceContext): boolean | undefined {
  const options = written && context.constants.evaluate(written);
  if (!written || (options?.kind === 'primitive' && options.value === undefined)) return false;
  if (!isCollection(options)) return undefined;
  const { entries } = options;
  if (entries.has('groups') && !isTrue(entries.get('always'))) return undefined;
  if (entries.has('validateIf') && !holdsIfPresent(conditionIn(written), key, context)) return undefined;
  return entries.has('each') && isTrue(entries.get('each'));
}

function readCall(
  call: ts.CallExpression,
  key: string,
  context: SourceContext,
): { demands: Demand[]; isEach: boolean } | undefined {
  const name = nameInPackage(call, context.checker);
  const validator = name === undefined ? undefined : VALIDATORS.get(name);
  if (!validator) return undefined;
  const given = call.arguments.map((node) => (ts.isSpreadElement(node) ? undefined : context.constants.evaluate(node)));
  if (!given.every((constant) => constant !== undefined)) return undefined;
  // `Matches` takes its options in place of its modifiers too.
  const operands = name === 'Matches' && isCollection(given[1]) ? 1 : validator.operands;
  const isEach = isOfEach(call.arguments[operands], key, context);
  return isEach === undefined ? undefined : { demands: validator.read(...given.slice(0, operands)), isEach };
}

/** The '', 0 or [] that a property starts with only because it has to start with something. */
function placeholderOf(member: ts.Node): '' | 0 | readonly [] | undefined {
  const start = ts.hasOnlyExpressionInitializer(member) && member.initializer ? unwrap(member.initializer) : undefined;
  if (!start) return undefined;
  if (ts.isArrayLiteralExpression(start)) return start.elements.length === 0 ? [] : undefined;
  if (ts.isNumericLiteral(start)) return start.text === '0' ? 0 : undefined;
  return ts.isStringLiteralLike(start) && start.text === '' ? '' : undefined;
}

/** Contracts in the class-validator decorators of one member, as they hold in its own class. */
export const readClassValidator: SourceReader = (subject, context) => {
  const { declaration: member, kind } = subject;
  if (kind !== 'value' || !ts.isClassElement(member) || !context.settings.sources.schemas) return undefined;
  const [owner, key] = [classOfMember(member), declaredName(member)];
  if (!owner || key === undefined) return undefined;
  const calls = decoratorsOf(member)
    .filter(ts.isCallExpression)
    .flatMap((call) => {
      const read = readCall(call, key, context);
      return read ? [{ ...read, name: `@${lastName(call.expression) ?? ''}`, position: call.getStart() }] : [];
    });
  if (calls.length === 0 || !validationOf(owner, key, context).members.includes(member)) return undefined;
  const places = new Places(subject, context.checker);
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
  const annotations = readingOfStatements(statements, places)?.annotations;
  return annotations && { annotations: annotations.map((annotation) => ({ ...annotation, isValidator: true })) };
};

/** A validator is not inherited as other contracts are: `validationOf` says where it holds. */
export function isValidator(annotation: Annotation): boolean {
  return 'isValidator' in annotation;
}

/** Whether a validator turns down the value that a property is declared with only for want of a better one. */
export function refusesPlaceholder({ path, contract }: Annotation, declaration: ts.Node): boolean {
  return path.length === 0 && refuses(contract, placeholderOf(declaration));
}
