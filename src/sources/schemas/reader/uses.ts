/** Finds where a program uses schemas, from its words, so that the rest of it can be passed by. */
import ts from 'typescript';
import { memoizePair } from '../../../program/memo.js';
import { outlineOf } from '../../../program/outline.js';
import { nodeAt } from '../../../program/references.js';
import { declarationOf, symbolOf } from '../../../program/symbols.js';
import { hasBody, isAccess, isFunctionValue, parametersOf } from '../../../program/syntax.js';
import { modelOfType } from './inferred-types.js';
import { loadedIn } from './libraries.js';
import type { Library } from './meaning.js';
import type { Scope } from './scope.js';
import { inputHandedTo, RESOLVER_WORDS } from './trpc.js';

export interface SchemaUses {
  /** Inferred types and generic helpers. Whatever mentions these may carry a contract. */
  readonly declarations: readonly ts.Node[];
  /** Calls and parameters. Only what is inferred from these may. */
  readonly values: readonly ts.Node[];
  /** Calls that give a schema a default. They are sites, and hand no contract on. */
  readonly defaults: readonly ts.Node[];
}

/** The names of a library's functions in a file, each with its owner if it is a member. */
const wordsIn = memoizePair((file: ts.SourceFile, { siteWords }: Library): ts.Expression[] => {
  const words = new RegExp(
    String.raw`\b(?:${siteWords.join('|')})\b|(?<=\.)(?:${RESOLVER_WORDS.join('|')})(?=\s*[(<])`,
    'g',
  );
  return Array.from(file.text.matchAll(words), ({ index }) => nodeAt(file, index)).flatMap((node): ts.Expression[] => {
    if (isAccess(node.parent) && node.parent.expression !== node) return [node.parent];
    return ts.isIdentifier(node) ? [node] : [];
  });
});

/** `schema.parse(raw)`, in a helper that is handed the schema. */
function isOnParameter(scope: Scope, callee: ts.Expression): boolean {
  const { checker } = scope.project;
  const declaration =
    isAccess(callee) && ts.isIdentifier(callee.expression) && declarationOf(checker, callee.expression);
  return (
    declaration !== false &&
    declaration !== undefined &&
    ts.isParameter(declaration) &&
    scope.dialectOf(symbolOf(checker, callee)) !== undefined
  );
}

function valuesAt(scope: Scope, word: ts.Expression): ts.Node[] {
  const { parent: call } = word;
  if (!ts.isCallExpression(call) || call.expression !== word) {
    // The function may be called under another name.
    const isRenamed =
      isAccess(word) || ts.isBindingElement(call) || ('propertyName' in call && call.propertyName === word);
    const meaning = isRenamed ? scope.meaningOf(word) : undefined;
    return meaning?.kind === 'export' ? [word, ...(meaning.symbol.declarations ?? [])] : [];
  }
  const [callback] = call.arguments;
  const [parameter] = callback && isFunctionValue(callback) ? parametersOf(callback) : [];
  if (isAccess(word) && RESOLVER_WORDS.includes(ts.isPropertyAccessExpression(word) ? word.name.text : ''))
    return parameter && inputHandedTo(scope, parameter) ? [parameter] : [];
  const meaning = scope.meaningOf(call);
  const isUse =
    meaning?.kind === 'schema'
      ? meaning.schema.defaultValue?.node.parent === call
      : meaning?.kind === 'parsed' || meaning?.kind === 'parser';
  return isUse || (!meaning && isOnParameter(scope, word)) ? [call] : [];
}

function inferredTypesIn(scope: Scope, files: readonly ts.SourceFile[], words: readonly string[]): ts.Node[] {
  const names = new Set(words);
  const found: ts.Node[] = [];
  for (const name of names)
    for (const mention of files.flatMap((file) => outlineOf(file).mentions.get(name) ?? [])) {
      const { parent } = ts.isQualifiedName(mention.parent) || isAccess(mention.parent) ? mention.parent : mention;
      if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) names.add(parent.name.text);
      if (!ts.isTypeReferenceNode(parent) && !ts.isExpressionWithTypeArguments(parent) && !ts.isImportTypeNode(parent))
        continue;
      const symbol = symbolOf(scope.project.checker, mention);
      if (symbol && modelOfType(scope, parent, symbol)) found.push(parent);
    }
  return found;
}

export function usesOfSchemas(scope: Scope): SchemaUses {
  const { program } = scope.project;
  const { libraries } = loadedIn(program);
  const files = program
    .getSourceFiles()
    .filter(
      (file) =>
        !program.isSourceFileDefaultLibrary(file) &&
        !(file.isDeclarationFile && file.fileName.includes('/node_modules/')),
    );
  const words = files.flatMap((file) =>
    file.isDeclarationFile ? [] : libraries.flatMap((library) => wordsIn(file, library)),
  );
  const found = words.flatMap((word) => valuesAt(scope, word));
  const isDefault = (node: ts.Node): boolean => ts.isCallExpression(node) && scope.meaningOf(node)?.kind === 'schema';
  const values = found.filter((node) => !isDefault(node));
  // The result of a generic helper has a written type, which hides what it is inferred from.
  const helpers = values.flatMap(
    (node) => ts.findAncestor(node.parent, (each) => hasBody(each) && each.typeParameters !== undefined) ?? [],
  );
  const types = inferredTypesIn(
    scope,
    files,
    libraries.flatMap(({ typeWords }) => typeWords),
  );
  return { declarations: [...types, ...helpers], values, defaults: found.filter(isDefault) };
}
