import type ts from 'typescript';
import type { Contract, Sourced } from '../contracts/contract.js';
import type { Relation } from '../contracts/relation.js';
import type { TypeValues } from '../program/types.js';
import { ANYTHING } from '../values/index.js';

/** What types and contracts say of a value. The analysis takes it as true. */
export interface Declared {
  readonly type: TypeValues;
  /** The type is known to leave out `undefined` when it should not, as for `items[i]` or without strict null checks. */
  readonly isLoose: boolean;
  readonly contracts: readonly Sourced<Contract>[];
  /** A contract on the length of a parameter or a result holds only until something may have changed the array. */
  readonly hasLastingLength: boolean;
  property(name: string): Declared;
  element(): Declared;
  awaited(): Declared;
}

/** All that the analysis needs to know of types and contracts. */
export interface Declarations {
  /** For an expression, or for a variable, a parameter or a binding element. */
  of(node: ts.Node): Declared;
  /** What holds of any value that is assigned to a variable. A parameter's own tags speak only of its argument. */
  ofAssigned(declaration: ts.Node): Declared;
  /** Whether a variable has a written type or a contract of its own. */
  isAnnotated(declaration: ts.Node): boolean;
  preconditionsOf(declaration: ts.SignatureDeclaration): readonly Relation[];
  postconditionsOf(call: ts.CallExpression): readonly Relation[];
  /** Whether a function states contracts on its parameters, and on its result. */
  statedBy(declaration: ts.SignatureDeclaration): { readonly demands: boolean; readonly promises: boolean };
}

export const UNDECLARED: Declared = {
  type: { values: ANYTHING, listed: [] },
  isLoose: false,
  contracts: [],
  hasLastingLength: true,
  property: () => UNDECLARED,
  element: () => UNDECLARED,
  awaited: () => UNDECLARED,
};

/** The same, but for which values its type spells out. */
export function withListed(declared: Declared, listed: TypeValues['listed']): Declared {
  const { type, isLoose, contracts, hasLastingLength } = declared;
  return {
    type: { ...type, listed },
    isLoose,
    contracts,
    hasLastingLength,
    property: (name) => declared.property(name),
    element: () => declared.element(),
    awaited: () => declared.awaited(),
  };
}

/** A value that is declared twice has the contracts of both. */
export function bothDeclared(own: Declared, earlier: Declared | undefined): Declared {
  if (!earlier || earlier === own) return own;
  return {
    get type() {
      return own.type;
    },
    get isLoose() {
      return own.isLoose;
    },
    get contracts() {
      return [...own.contracts, ...earlier.contracts];
    },
    get hasLastingLength() {
      return own.hasLastingLength && earlier.hasLastingLength;
    },
    property: (name) => bothDeclared(own.property(name), earlier.property(name)),
    element: () => bothDeclared(own.element(), earlier.element()),
    awaited: () => bothDeclared(own.awaited(), earlier.awaited()),
  };
}
