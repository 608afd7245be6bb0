import ts from 'typescript';
import { isCollection, type Collection, type Constant } from './constant.js';
import { referencesTo } from './references.js';
import { declarationOf } from './symbols.js';
import {
  accessedKey,
  hasBody,
  hasModifier,
  isAccess,
  isComponent,
  isWritten,
  keyOf,
  lastName,
  parametersOf,
  unitOf,
  unwrap,
  withWrappers,
} from './syntax.js';

const CHANGING_METHODS = new Set(
  'push pop shift unshift splice sort reverse fill copyWithin add set delete clear'.split(' '),
);
const READING_METHODS = new Set(
  'includes has indexOf lastIndexOf at get join slice concat keys values entries test'.split(' '),
);
/** These call back with each element, its index, and the collection itself. */
export const VISITING_METHODS: ReadonlySet<string> = new Set(
  'forEach map flatMap filter some every find findLast findIndex findLastIndex'.split(' '),
);
export const REDUCING_METHODS: ReadonlySet<string> = new Set(['reduce', 'reduceRight']);

type Use = 'reads' | 'changes' | 'shares';

function useOfMember(access: ts.PropertyAccessExpression | ts.ElementAccessExpression): Use {
  if (isWritten(access)) return 'changes';
  const outer = withWrappers(access);
  const { parent } = outer;
  if (!ts.isCallExpression(parent) || parent.expression !== outer)
    return useOf(access) === 'changes' ? 'changes' : 'reads';
  const method = accessedKey(access) ?? '';
  if (CHANGING_METHODS.has(method)) return 'changes';
  const [callback] = parent.arguments;
  const visits = callback && ts.isArrowFunction(callback) && callback.parameters.length < 3;
  return READING_METHODS.has(method) || (VISITING_METHODS.has(method) && visits) ? 'reads' : 'shares';
}

function useOf(reference: ts.Node): Use {
  const outer = withWrappers(reference);
  const { parent } = outer;
  if (isAccess(parent)) return parent.expression === outer ? useOfMember(parent) : 'reads';
  if (ts.isCallExpression(parent)) {
    const callee = lastName(parent.expression) ?? '';
    if (callee === 'assign' && parent.arguments[0] === outer) return 'changes';
    return ['keys', 'values', 'entries'].includes(callee) ? 'reads' : 'shares';
  }
  const onlyReads =
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    ts.isForOfStatement(parent) ||
    ts.isTypeQueryNode(parent) ||
    (ts.isVariableDeclaration(parent) && !ts.isIdentifier(parent.name));
  return onlyReads ? 'reads' : 'shares';
}

/**
 * What the file that declares a constant does with the object in it: it only reads members, it visibly changes them,
 * or it lets other code have the object.
 */
export function useOfObject(checker: ts.TypeChecker, declaration: ts.VariableDeclaration): Use {
  const uses = referencesTo(checker, declaration, (node) => useOf(node) !== 'reads').map(useOf);
  if (uses.includes('changes')) return 'changes';
  const file = declaration.getSourceFile();
  const isGlobal = !ts.isExternalModule(file) && declaration.parent.parent.parent === file;
  // A component's template, which TypeScript does not see, can write to the objects of its script.
  const isInTemplate = isComponent(file) && ts.isSourceFile(unitOf(declaration));
  return uses.length > 0 || isGlobal || isInTemplate || hasModifier(declaration, ts.ModifierFlags.Export)
    ? 'shares'
    : 'reads';
}

/** Whether the code that can see a variable visibly changes the object in it. */
export function isChangedInPlace(checker: ts.TypeChecker, declaration: ts.NamedDeclaration): boolean {
  return referencesTo(checker, declaration, (node) => useOf(node) === 'changes').length > 0;
}

/** The variable or the parameter that a mention hands its object to. */
function takerOf(checker: ts.TypeChecker, mention: ts.Node): ts.NamedDeclaration | undefined {
  const outer = withWrappers(mention);
  const { parent } = outer;
  if (ts.isVariableDeclaration(parent)) return parent.initializer === outer ? parent : undefined;
  if (
    ts.isBinaryExpression(parent) &&
    parent.right === outer &&
    parent.operatorToken.kind === ts.SyntaxKind.EqualsToken
  ) {
    const variable = declarationOf(checker, parent.left);
    return variable && ts.isVariableDeclaration(variable) ? variable : undefined;
  }
  if (!ts.isCallExpression(parent) || parent.expression === outer) return undefined;
  const declaration = declarationOf(checker, parent.expression);
  const callee = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  const parameter =
    callee && hasBody(callee) ? parametersOf(callee)[parent.arguments.findIndex((each) => each === outer)] : undefined;
  return parameter?.dotDotDotToken ? undefined : parameter;
}

/** Whether the object in a variable is visibly changed under another name. A read-only type does not prevent that. */
export function isChangedThroughAlias(checker: ts.TypeChecker, declaration: ts.NamedDeclaration): boolean {
  const names = new Set([declaration]);
  for (const name of names)
    for (const mention of referencesTo(checker, name, (node) => useOf(node) === 'shares')) {
      const taker = takerOf(checker, mention);
      if (taker?.name && ts.isIdentifier(taker.name)) names.add(taker);
    }
  return [...names].slice(1).some((name) => isChangedInPlace(checker, name));
}

/** Whether `Object.assign` may overwrite a static property, which `readonly` does not prevent. */
export function isOverwritten(checker: ts.TypeChecker, { parent: owner, name }: ts.PropertyDeclaration): boolean {
  const mayHaveKey = (source: ts.Expression): boolean =>
    !ts.isObjectLiteralExpression(source) ||
    source.properties.some((each) => [undefined, keyOf(name)].includes(keyOf(each.name)));
  const overwrites = (mention: ts.Node): boolean => {
    const { parent } = withWrappers(mention);
    return (
      ts.isCallExpression(parent) &&
      useOf(mention) === 'changes' &&
      parent.arguments.slice(1).map(unwrap).some(mayHaveKey)
    );
  };
  return owner.name !== undefined && referencesTo(checker, owner, overwrites).length > 0;
}

/** The position of the element among the callback's parameters. The index and the array follow it. */
export function elementPosition(method: string): number | undefined {
  return VISITING_METHODS.has(method) ? 0 : REDUCING_METHODS.has(method) ? 1 : undefined;
}

/** Whether a method's callback is sure not to be handed the array itself. */
export function ignoresArray(method: string, callback: ts.Node | undefined): boolean {
  if (!callback || !ts.isArrowFunction(callback)) return false;
  const { parameters } = callback;
  return parameters.length <= (elementPosition(method) ?? 0) + 2 && !parameters.some((each) => each.dotDotDotToken);
}

function collectionsIn(constant: Collection, key?: string): Collection[] {
  return (key === undefined ? [...constant.entries.values()] : [constant.entries.get(key)]).filter(isCollection);
}

/** Whether a mention of one of these collections leaves it, and every collection within it, out of other hands. */
function keepsParts(mention: ts.Node, collections: readonly Collection[]): boolean {
  if (collections.length === 0) return true;
  const outer = withWrappers(mention);
  const { parent } = outer;
  const isCalled = ts.isCallExpression(parent.parent) && parent.parent.expression === parent;
  if (isAccess(parent) && parent.expression === outer && !isCalled)
    return (
      !isWritten(parent) &&
      keepsParts(
        parent,
        collections.flatMap((each) => collectionsIn(each, accessedKey(parent))),
      )
    );
  // A loop, a spread, a pattern or a method hands on what the collection holds.
  return (
    useOf(outer) === 'reads' &&
    (ts.isTypeQueryNode(parent) || collections.every((each) => collectionsIn(each).length === 0))
  );
}

/** Whether no code can change the objects within a constant. */
export function sharesNoPart(
  checker: ts.TypeChecker,
  declaration: ts.VariableDeclaration,
  constant: Constant,
): boolean {
  return (
    isCollection(constant) && referencesTo(checker, declaration, (name) => !keepsParts(name, [constant])).length === 0
  );
}
