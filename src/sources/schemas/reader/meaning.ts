/** What an expression stands for in the making of a schema, and how a library says what its functions do. */
import type ts from 'typescript';
import type { Origin } from '../../../contracts/contract.js';
import type { Constant } from '../../../program/constant.js';
import type { FunctionWithBody } from '../../../program/syntax.js';
import type { Action, Argument, Schema } from '../model/schema.js';

/** What a call of `parse` or one of its kin gives. */
export interface Parsed {
  readonly kind: 'parsed';
  readonly schema: Schema;
  readonly isAsync: boolean;
  /** For `safeParse`: the property that holds the value, and whether it holds the bad one after a failure. */
  readonly holder?: { readonly key: string; readonly isSetOnFailure: boolean } | undefined;
  /** The argument, if a bad one makes the call throw. */
  readonly argument?: Argument | undefined;
}

/** A function that parses its argument with one schema. */
export interface Parser {
  readonly kind: 'parser';
  readonly schema: Schema;
  /** It gives a result that tells of success, and not the value. */
  readonly isAsking: boolean;
  readonly parse: (use: Use) => Parsed;
}

/** A function of the program's own. */
export interface Closure {
  readonly kind: 'closure';
  readonly node: FunctionWithBody;
  /**
   * What it returns for these arguments, or for any, if it has one way to return a value. `depth` counts the helpers that
   * are being followed.
   */
  readonly result: (operands?: readonly Operand[], depth?: number) => Operand | undefined;
}

export type Later = () => Meaning | undefined;

export type Meaning =
  | { readonly kind: 'module'; readonly symbol: ts.Symbol }
  | { readonly kind: 'export'; readonly dialect: Dialect; readonly name: string; readonly symbol: ts.Symbol }
  | { readonly kind: 'schema'; readonly dialect: Dialect; readonly schema: Schema }
  | { readonly kind: 'action'; readonly action: Action }
  | { readonly kind: 'table'; readonly entries: ReadonlyMap<string, Later>; readonly isComplete: boolean }
  | { readonly kind: 'list'; readonly items: readonly Later[] }
  | Closure
  | Parser
  | Parsed;

/** An expression, with what the parameters of the functions around it stand for. */
export interface Operand {
  readonly node: ts.Expression;
  readonly meaning: Later;
  readonly constant: () => Constant | undefined;
  /** Another expression of the same function. */
  readonly beside: (node: ts.Expression) => Operand;
  /** The standard global that it names, such as `Number`. */
  readonly globalName: () => string | undefined;
}

/** One call of a library's function or method. */
export interface Use {
  readonly operands: readonly Operand[];
  readonly origin: () => Origin;
}

export type Factory = (use: Use) => Schema;
export type Method = (schema: Schema, use: Use) => Schema | Parsed | Parser;
export type ActionReader = (use: Use) => Action;

/** The vocabulary of one version of a library. Whatever it leaves out gives a schema of which nothing is known. */
export interface Dialect {
  /** The name under which the tables below list an export. */
  readonly nameOf: (symbol: ts.Symbol, file: ts.SourceFile) => string;
  /** The functions that make a schema. */
  readonly factories: ReadonlyMap<string, Factory>;
  /** The methods of a schema, or the functions that take one first. */
  readonly methods: ReadonlyMap<string, Method>;
  /** The checks and transformations, as methods or as functions. */
  readonly actions: ReadonlyMap<string, ActionReader>;
  /** For a function that no table lists: what its declaration says that it does. */
  readonly actionOfUnlisted?: (symbol: ts.Symbol, checker: ts.TypeChecker) => ActionReader | undefined;
  /** The properties of a schema that give what it is made of. */
  readonly properties: ReadonlyMap<string, 'fields' | 'element' | 'options' | 'inner'>;
  /** The types that are inferred from a schema. */
  readonly types: ReadonlyMap<string, 'input' | 'output'>;
}

export interface Library {
  readonly packageName: string;
  /** The functions that parse, or that take a default: all whose calls are sites or give facts. */
  readonly siteWords: readonly string[];
  /** The exported names of the types that are inferred from a schema. */
  readonly typeWords: readonly string[];
  /** The dialect of one of its files. `files` are all that the program has of that copy of the library. */
  readonly dialectOf: (file: ts.SourceFile, files: readonly ts.SourceFile[]) => Dialect;
}

/** A table in which a key may list several names, with spaces between them. */
export function table<T>(rows: Readonly<Record<string, T>>): Map<string, T> {
  return new Map(Object.entries(rows).flatMap(([names, row]) => names.split(' ').map((name) => [name, row] as const)));
}
