import ts from 'typescript';
import type { Contract, Sourced } from '../../contracts/contract.js';
import { multipleOf } from '../../contracts/multiples.js';
import { tryPattern } from '../../contracts/patterns.js';
import { shorten } from '../../contracts/wording.js';
import { symbolOf } from '../../program/symbols.js';
import { literalOfType } from '../../program/types.js';
import type { Primitive } from '../../values/index.js';
import { originAt } from '../origins.js';
import type { SourceContext } from '../reading.js';
import { UNITS_OR_POINTS } from './lengths.js';
import { contractOfLimits, isBinding, type Limit } from './limits.js';
import { contractsOfMachineType } from './machine-types.js';
import { isOfTypia, typiaIn, type Typia } from './typia-versions.js';

type TypeTag = (argument: Primitive, typia: Typia | undefined) => (Contract | undefined)[];

function limit(shape: Omit<Limit, 'value'>): TypeTag {
  return (value) =>
    typeof value === 'number' || typeof value === 'bigint'
      ? [contractOfLimits([{ ...shape, value }].filter(isBinding))]
      : [];
}

function lengthLimit(side: Limit['side']): TypeTag {
  return (value, typia) => limit({ side, measure: typia?.counting ?? UNITS_OR_POINTS })(value, typia);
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
    Type: (name, typia) => contractsOfMachineType(String(name), typia),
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

/** The contracts that a member of an intersection, such as typia's `tags.Minimum<1>`, puts on the whole of it. */
export function contractsOfTypeTag(node: ts.TypeReferenceNode, context: SourceContext): Sourced<Contract>[] {
  const name = ts.isIdentifier(node.typeName) ? node.typeName : node.typeName.right;
  const read = TYPE_TAGS.get(name.text);
  const argument = node.typeArguments?.[0];
  if (!read || !argument || !context.settings.sources.schemas) return [];
  const { checker } = context;
  const symbol = symbolOf(checker, name);
  const declaration = symbol?.name === name.text ? symbol.declarations?.[0] : undefined;
  if (!declaration || !isOfTypia(declaration.getSourceFile())) return [];
  const literal = literalOfType(checker, checker.getTypeFromTypeNode(argument));
  const origin = originAt('schemas', shorten(node.getText()), node.getSourceFile(), node.getStart());
  return read(literal?.value, typiaIn(context.program)).flatMap((contract) =>
    contract ? [{ ...contract, origin }] : [],
  );
}
