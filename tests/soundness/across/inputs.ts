/** Arguments that a declaration allows: awkward ones, and those that the program mentions. */
import ts from 'typescript';
import { contractNamed, contracts } from '../contracts.js';
import type { Random } from '../generator/random.js';
import { awkwardNumber } from '../inputs.js';

export function contractOf(parameter: ts.ParameterDeclaration): string | undefined {
  const tags = /^\s*\/\*\* (.*?) \*\//.exec(parameter.getFullText())?.[1];
  if (tags === undefined) return undefined;
  const name = Object.entries(contracts.number).find(([, contract]) => contract.tags === tags)?.[0];
  if (!name) throw new Error(`No contract has the tags ${tags}.`);
  return name;
}

/** The numbers in a program's text, and in the tags of the contracts that it names. */
export function constantsIn(text: string): number[] {
  const mentioned = Object.entries(contracts.number).filter(([name]) => new RegExp(`\\b${name}\\b`).test(text));
  const all = [text, ...mentioned.map(([, { tags }]) => tags)].join(' ');
  return [...new Set([0, 1, ...(all.match(/-?(?<!\w)\d+(\.\d+)?/g) ?? []).map(Number)])];
}

export class Inputs {
  #lastBox: unknown;

  constructor(
    private readonly random: Random,
    private readonly constants: readonly number[],
    /** The number to give nearly every time. Without one, some input of a run with many is nearly always bad. */
    private readonly usual?: number,
  ) {}

  readonly number = (): number => {
    const { random, constants, usual } = this;
    if (usual !== undefined && random.chance(0.9)) return usual;
    return random.chance(0.4) ? random.pick(constants) : awkwardNumber(random, { constants });
  };

  argumentsFor(parameters: readonly ts.ParameterDeclaration[]): unknown[] {
    return parameters.flatMap((parameter) => {
      if (parameter.dotDotDotToken) return this.random.several(0, 3, this.number);
      if ((parameter.questionToken ?? parameter.initializer) && this.random.chance(0.3)) return [undefined];
      const contract = contractOf(parameter);
      for (;;) {
        const value = this.#valueOf(parameter.type);
        if (!contract || contractNamed(contract).holds(value)) return [value];
      }
    });
  }

  #valueOf(type: ts.TypeNode | undefined): unknown {
    const { random } = this;
    if (!type) throw new Error('What is exported must state its types.');
    if (ts.isUnionTypeNode(type)) return this.#valueOf(random.pick(type.types));
    if (ts.isLiteralTypeNode(type)) return Number(type.getText());
    if (ts.isArrayTypeNode(type)) return random.several(0, 3, () => this.#valueOf(type.elementType));
    if (ts.isTypeLiteralNode(type)) {
      const members = type.members
        .filter(ts.isPropertySignature)
        .filter((it) => !it.questionToken || random.chance(0.7));
      return Object.fromEntries(members.map((member) => [member.name.getText(), this.#valueOf(member.type)]));
    }
    switch (type.getText()) {
      case 'number':
        return this.number();
      case 'boolean':
        return random.chance(0.5);
      case 'string':
        return random.pick(['', 'on', 'off']);
      case 'Box':
        if (!this.#lastBox || random.chance(0.6)) this.#lastBox = { size: this.number(), count: 0, label: '' };
        return this.#lastBox;
      default:
        throw new Error(`There are no inputs of the type ${type.getText()}.`);
    }
  }
}
