/** Reads the schemas of zod and valibot from the code that builds them. */
import ts from 'typescript';
import type { Fault } from '../../../contracts/faults.js';
import { memoize, once } from '../../../program/memo.js';
import { isAccess } from '../../../program/syntax.js';
import type { SourceContext } from '../../reading.js';
import type { Model } from '../model/cases.js';
import type { Argument } from '../model/schema.js';
import { faultsOfSchemas } from './faults.js';
import { modelOfType, type TypeReference } from './inferred-types.js';
import { loadedIn } from './libraries.js';
import type { Meaning, Parsed } from './meaning.js';
import { Scope } from './scope.js';
import { inputHandedTo, isOfTrpc } from './trpc.js';
import { usesOfSchemas, type SchemaUses } from './uses.js';

export { isSuccess } from './calls.js';
export type { Parsed, TypeReference };

export interface SchemaReader {
  readonly uses: () => SchemaUses;
  /** For a type such as `z.infer<typeof Query>`. `symbol` is what the reference names. */
  readonly modelOfType: (node: TypeReference, symbol: ts.Symbol) => Model | undefined;
  /** What a call gives, if it parses or returns what it has parsed. */
  readonly parsedBy: (call: ts.CallExpression) => Parsed | undefined;
  /** The default that a call gives a schema. */
  readonly defaultAt: (call: ts.CallExpression) => Argument | undefined;
  /** The `input` in the first parameter of a tRPC resolver. */
  readonly inputIn: (parameter: ts.ParameterDeclaration) => Model | undefined;
  readonly faultsIn: (file: ts.SourceFile) => Fault[];
  /** Whether a call is a library's own, and takes only schemas, limits or input: no value of the type that it gives. */
  readonly takesNoContract: (call: ts.CallExpression) => boolean;
  /** Whether one of the libraries declares a symbol. */
  readonly declares: (symbol: ts.Symbol | undefined) => boolean;
  /** What an expression is: a schema, a check, a function of the program's own and so on. */
  readonly sortOf: (node: ts.Node) => Meaning['kind'] | undefined;
}

/** Undefined if the program has none of the libraries, and then nothing more is ever done. */
export const schemaReaderOf = memoize((context: SourceContext): SchemaReader | undefined => {
  if (!context.settings.sources.schemas || loadedIn(context.program).libraries.length === 0) return undefined;
  const scope = new Scope(context);
  return {
    uses: once(() => usesOfSchemas(scope)),
    modelOfType: (node, symbol) => modelOfType(scope, node, symbol),
    parsedBy(call) {
      const meaning = scope.meaningOf(call);
      return meaning?.kind === 'parsed' ? meaning : undefined;
    },
    defaultAt(call) {
      const meaning = scope.meaningOf(call);
      const value = meaning?.kind === 'schema' ? meaning.schema.defaultValue : undefined;
      return value?.node.parent === call ? value : undefined;
    },
    inputIn(parameter) {
      const schema = inputHandedTo(scope, parameter);
      return schema && isOfTrpc(context.checker, parameter) ? schema.output() : undefined;
    },
    takesNoContract(call) {
      const { expression: callee } = call;
      const meaning = scope.meaningOf(call);
      const takesNoOutput =
        meaning?.kind === 'schema' ? !meaning.schema.inner : meaning?.kind === 'action' || meaning?.kind === 'parsed';
      if (!takesNoOutput) return false;
      return (
        scope.meaningOf(callee)?.kind === 'export' ||
        (isAccess(callee) && scope.meaningOf(callee.expression)?.kind === 'schema')
      );
    },
    declares: (symbol) => scope.dialectOf(symbol) !== undefined,
    sortOf: (node) => (ts.isExpression(node) ? scope.meaningOf(node)?.kind : undefined),
    faultsIn: (file) => faultsOfSchemas(scope, file),
  };
});
