/** Finds, from syntax alone, the numbers and texts that one call can leave for the next: in a module, or in an instance. */
import ts from 'typescript';
import { memoize } from '../program/memo.js';
import { outlineOf } from '../program/outline.js';
import { identifiersNamed } from '../program/references.js';
import { isAccess, isConst, isWritten, keyOf, unitOf, unwrap, type Call } from '../program/syntax.js';

export interface ModuleState {
  /** Of the variables that functions write, and of the constant objects whose properties they write. */
  readonly names: ReadonlySet<string>;
  /** Of the functions that write one, or that mention a function which does. */
  readonly writers: ReadonlySet<string>;
  /** Of the variables that start out as a new instance. */
  readonly instances: ReadonlySet<string>;
}

/** A flag or an object meets no contract, and most state is one of these. */
function holdsAmount({ type, initializer }: ts.VariableDeclaration | ts.PropertyDeclaration): boolean {
  return type
    ? /^(?:number|string|bigint)\b/.test(type.getText())
    : /^-?\.?\d|^['"]/.test(initializer?.getText() ?? '');
}

function writesOfVariable(declaration: ts.VariableDeclaration, name: string): ts.Identifier[] {
  const file = declaration.getSourceFile();
  if (!isConst(declaration)) return holdsAmount(declaration) ? identifiersNamed(name, file).filter(isWritten) : [];
  const isObject = declaration.initializer && ts.isObjectLiteralExpression(declaration.initializer);
  return isObject ? identifiersNamed(name, file).filter(({ parent }) => isAccess(parent) && isWritten(parent)) : [];
}

/** The name of the function at the top of a file that a node stands in. */
function nameOfOutermost(node: ts.Node): string | undefined {
  const unit = ts.findAncestor(node, (outer) => ts.isFunctionLike(outer) && ts.isSourceFile(unitOf(outer)));
  if (!unit) return undefined;
  return keyOf(
    ts.isFunctionDeclaration(unit) ? unit.name : ts.isVariableDeclaration(unit.parent) ? unit.parent.name : undefined,
  );
}

export const stateOfModule = memoize((file: ts.SourceFile): ModuleState => {
  const [names, writers, instances] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const addWriters = (places: readonly ts.Node[]): void => {
    for (const name of places.map(nameOfOutermost)) if (name !== undefined) writers.add(name);
  };
  for (const { declarationList } of file.statements.filter(ts.isVariableStatement)) {
    for (const declaration of declarationList.declarations) {
      const name = keyOf(declaration.name) ?? '';
      const writes = writesOfVariable(declaration, name).filter((place) => unitOf(place) !== file);
      if (writes.length > 0) names.add(name);
      addWriters(writes);
      if (declaration.initializer && ts.isNewExpression(declaration.initializer)) instances.add(name);
    }
  }
  for (const name of writers) addWriters(identifiersNamed(name, file));
  return { names, writers, instances };
});

/** By function: where its first mention of its module's state, or of a writer of that, ends. */
const firstMentions = memoize((file: ts.SourceFile): ReadonlyMap<ts.Node, number> => {
  const { names, writers } = stateOfModule(file);
  const mentions = [...names, ...writers].flatMap((name) => identifiersNamed(name, file));
  return new Map(mentions.sort((a, b) => b.end - a.end).map((mention) => [unitOf(mention), mention.end]));
});

const CLOSED = ts.ModifierFlags.Private | ts.ModifierFlags.Readonly;

/** The names of the fields that a class writes, or that other code may. */
export const stateOfClass = memoize((owner: ts.ClassLikeDeclaration): ReadonlySet<string> => {
  const { assigned } = outlineOf(owner.getSourceFile());
  const fields = owner.members.filter(ts.isPropertyDeclaration).filter(holdsAmount);
  const isState = (field: ts.PropertyDeclaration): boolean =>
    assigned.has(keyOf(field.name) ?? '') || !(ts.getCombinedModifierFlags(field) & CLOSED);
  return new Set(fields.filter(isState).flatMap(({ name }) => keyOf(name) ?? []));
});

/** Whether the code before a call, in its own function, may have left something that its callee reads. */
export function followsWrite(call: Call): boolean {
  const [callee, unit] = [unwrap(call.expression), unitOf(call)];
  const isBefore = (place: ts.Node): boolean => place.end <= call.pos && unitOf(place) === unit;
  if (ts.isIdentifier(callee)) return (firstMentions(call.getSourceFile()).get(unit) ?? Infinity) <= call.pos;
  const isOwn = (node: ts.Node): boolean => isAccess(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
  const owner = isOwn(callee) ? ts.findAncestor(call, ts.isClassLike) : undefined;
  const [{ assigned }, block] = [outlineOf(call.getSourceFile()), ts.findAncestor(call, ts.isBlock)];
  const isOutright = ({ parent: write }: ts.Node): boolean =>
    ts.isBinaryExpression(write) &&
    write.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    write.parent.parent === block;
  return [...(owner ? stateOfClass(owner) : [])].some((name) =>
    assigned.get(name)?.some((place) => isOwn(place) && isBefore(place) && isOutright(place)),
  );
}
