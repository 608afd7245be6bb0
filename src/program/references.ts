import ts from 'typescript';
import { mayBe } from '../values/index.js';
import { memoize, remember } from './memo.js';
import { symbolOf } from './symbols.js';
import { isAccess, isWritten, keyOf } from './syntax.js';
import { valuesAt } from './types.js';

const NAME_CHARACTER = /[\p{ID_Continue}$]/u;

/** The deepest node of the tree that spans `position`, leading trivia included. */
export function nodeAt(root: ts.Node, position: number): ts.Node {
  const spanning = (node: ts.Node): ts.Node | undefined =>
    node.pos <= position && position < node.end ? node : undefined;
  const search = (nodes: readonly ts.Node[]): ts.Node | undefined => {
    let [low, high] = [0, nodes.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((nodes[middle]?.end ?? 0) <= position) low = middle + 1;
      else high = middle;
    }
    const candidate = nodes[low];
    return candidate && spanning(candidate);
  };
  let node = root;
  for (let child: ts.Node | undefined = root; child; child = ts.forEachChild(node, spanning, search)) node = child;
  return node;
}

const foundInFile = memoize<ts.SourceFile, Map<string, readonly ts.Identifier[]>>(() => new Map());

/** The identifiers within `scope` that spell `name`. */
export function identifiersNamed(name: string, scope: ts.Node): readonly ts.Identifier[] {
  return ts.isSourceFile(scope) ? remember(foundInFile(scope), name, () => search(name, scope)) : search(name, scope);
}

/** Searching the text is far quicker than walking the tree. */
function search(name: string, scope: ts.Node): ts.Identifier[] {
  const file = scope.getSourceFile();
  const text = file.text.slice(0, scope.end);
  const found: ts.Identifier[] = [];
  for (let at = text.indexOf(name, scope.pos); at !== -1 && name; at = text.indexOf(name, at + name.length)) {
    const end = at + name.length;
    if (NAME_CHARACTER.test(text.charAt(at - 1)) || NAME_CHARACTER.test(text.charAt(end))) continue;
    const node = nodeAt(scope, at);
    if (ts.isIdentifier(node) && node.end === end && node.text === name) found.push(node);
  }
  return found;
}

/** The node within which a variable's name is visible. */
export const scopeOf = memoize((declaration: ts.Node): ts.Node => {
  const isBlockScoped = (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.BlockScoped) !== 0;
  const isScope = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) ||
    (isBlockScoped && (ts.isBlock(node) || ts.isCaseBlock(node) || ts.isIterationStatement(node, false)));
  return ts.findAncestor(declaration.parent, isScope) ?? declaration.getSourceFile();
});

/** The mentions of a variable in the file that declares it, other than its declaration, that pass `filter`. */
export function referencesTo(
  checker: ts.TypeChecker,
  declaration: ts.NamedDeclaration,
  filter: (reference: ts.Identifier) => boolean,
): ts.Identifier[] {
  const { name } = declaration;
  if (!name || !ts.isIdentifier(name)) return [];
  return identifiersNamed(name.text, scopeOf(declaration)).filter(
    (node) => node !== name && filter(node) && symbolOf(checker, node)?.declarations?.includes(declaration),
  );
}

/** Whether a file assigns to any member that has the name of this one, and that can hold a function. */
export function isFunctionAssignedIn(
  checker: ts.TypeChecker,
  file: ts.SourceFile,
  { name }: ts.NamedDeclaration,
): boolean {
  const holdsFunction = (place: ts.Node): boolean => mayBe(valuesAt(checker, place), 'function');
  return identifiersNamed(keyOf(name) ?? '', file).some(
    ({ parent }) => isAccess(parent) && isWritten(parent) && holdsFunction(parent),
  );
}
