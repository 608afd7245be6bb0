import ts from 'typescript';
import type { Contract, Sourced } from '../../contracts/contract.js';
import { integer, multipleOf } from '../../contracts/multiples.js';
import { tryPattern } from '../../contracts/patterns.js';
import { range } from '../../contracts/ranges.js';
import { shorten } from '../../contracts/wording.js';
import { packageOf } from '../../program/packages.js';
import { symbolOf } from '../../program/symbols.js';
import { literalOfType } from '../../program/types.js';
import type { Primitive } from '../../values/index.js';
import { originAt } from '../origins.js';
import type { SourceContext } from '../reading.js';
import { CODE_POINTS, CODE_UNITS } from './lengths.js';
import { contractOfLimits, isBinding, type Limit } from './limits.js';

/** `declaration` is typia's own of the tag. */
type TypeTag = (argument: Primitive, declaration: ts.Node) => (Contract | undefined)[];

const LARGEST_FLOAT = 3.4028235e38;

/** Every number of a machine type has these bounds, so they are no witnesses. */
function machineRange(low: number, high: number): Contract {
  return { ...range([{ low: { value: low }, high: { value: high } }]), ends: [] };
}

function contractsOfMachineType(name: Primitive): Contract[] {
  if (name === 'float') return [machineRange(-LARGEST_FLOAT, LARGEST_FLOAT)];
  const [, unsigned, bits] = /^(u?)int(\d+)$/.exec(String(name)) ?? [];
  if (!bits) return [];
  const count = 2 ** Number(bits);
  return [integer, unsigned ? machineRange(0, count - 1) : machineRange(-count / 2, count / 2 - 1)];
}

function limit(shape: Omit<Limit, 'value'>): TypeTag {
  return (value) =>
    typeof value === 'number' || typeof value === 'bigint'
      ? [contractOfLimits([{ ...shape, value }].filter(isBinding))]
      : [];
}

/** Versions of typia count differently, and each spells its test out in the tag's type. */
function lengthLimit(side: Limit['side']): TypeTag {
  return (value, declaration) =>
    limit({ side, measure: declaration.getText().includes('$input.length') ? CODE_UNITS : CODE_POINTS })(
      value,
      declaration,
    );
}

const TYPE_TAGS = new Map<string, TypeTag>(
  Object.entries({
    Minimum: limit({ measure: 'value', side: 'low' }),
    Maximum: limit({ measure: 'value', side: 'high' }),
    ExclusiveMinimum: limit({ measure: 'value', side: 'low', isOpen: true }),
    ExclusiveMaximum: limit({ measure: 'value', side: 'high', isOpen: true }),
    MinItems: limit({ measure: 'items', side: 'low' }),
    MaxItems: limit({ measure: 'items', side: 'high' }),
    MinLength: lengthLimit('low'),
    MaxLength: lengthLimit('high'),
    Type: contractsOfMachineType,
    MultipleOf: (step) =>
      (typeof step === 'number' || typeof step === 'bigint') && step > 0 ? [multipleOf(step)] : [],
    Pattern(source) {
      const contract = typeof source === 'string' ? tryPattern(source, '') : undefined;
      return contract instanceof SyntaxError ? [] : [contract];
    },
  } satisfies Record<string, TypeTag>),
);

/** Matches every use of a type tag. */
export const TYPE_TAG_USE = new RegExp(String.raw`\b(?:${[...TYPE_TAGS.keys()].join('|')})\s*<`);

function isFromTypia(declaration: ts.Node): boolean {
  return /^(?:typia$|@typia\/)/.test(packageOf(declaration.getSourceFile())?.name ?? '');
}

/** The contracts that a member of an intersection, such as typia's `tags.Minimum<1>`, puts on the whole of it. */
export function contractsOfTypeTag(node: ts.TypeReferenceNode, context: SourceContext): Sourced<Contract>[] {
  const name = ts.isIdentifier(node.typeName) ? node.typeName : node.typeName.right;
  const read = TYPE_TAGS.get(name.text);
  const argument = node.typeArguments?.[0];
  if (!read || !argument || !context.settings.sources.schemas) return [];
  const { checker } = context;
  const symbol = symbolOf(checker, name);
  const declaration = symbol?.name === name.text ? symbol.declarations?.[0] : undefined;
  if (!declaration || !isFromTypia(declaration)) return [];
  const literal = literalOfType(checker, checker.getTypeFromTypeNode(argument));
  const origin = originAt('schemas', shorten(node.getText()), node.getSourceFile(), node.getStart());
  return read(literal?.value, declaration).flatMap((contract) => (contract ? [{ ...contract, origin }] : []));
}
