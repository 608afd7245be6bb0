/** Knows test frameworks and assertion libraries by the packages that declare their functions. */
import ts from 'typescript';
import { packageOf } from './packages.js';
import type { Project } from './project.js';
import { symbolOf } from './symbols.js';
import { hasModifier, isAccess, unwrap } from './syntax.js';

const PACKAGES =
  /^(?:vitest|@vitest\/.*|@jest\/.*|jest.*|expect.*|@playwright\/test|playwright|chai.*|ava|tap|tape|@tapjs\/.*|uvu|should|must|jasmine.*|mocha|qunit|sinon.*|cypress|bun|bun-types|power-assert|assert|earl|@std\/(?:assert|expect)|@hapi\/code|@japa\/.*|@storybook\/test)$/;
const MODULES = /^(?:node:)?(?:assert(?:\/strict)?|test)$|^bun:test$/;
/** What the frameworks put in the global scope, or hand to a test. These count only where nothing declares them. */
const GLOBALS = /^(?:expect|expectAsync|assert|assertThrows|assertRejects|should|chai|it|test|t|fail|done)$/;

export function isDeclaredByFramework(declaration: ts.Node): boolean {
  const file = declaration.getSourceFile();
  if (!file.isDeclarationFile) return false;
  const isModule = (node: ts.Node): boolean =>
    ts.isModuleDeclaration(node) && MODULES.test(node.name.text) && ts.isStringLiteral(node.name);
  return (
    ts.findAncestor(declaration, isModule) !== undefined ||
    PACKAGES.test(packageOf(file)?.name.replace('@types/', '') ?? '')
  );
}

/** `expect` in `expect(x).to.be.above(0)`. */
function rootOf(expression: ts.Expression): ts.Expression {
  let node = unwrap(expression);
  while (isAccess(node) || ts.isCallExpression(node)) node = unwrap(node.expression);
  return node;
}

/** A declaration of the project's own that does not say where its value comes from. */
function isStandIn(declaration: ts.Declaration): boolean {
  const { fileName, isDeclarationFile } = declaration.getSourceFile();
  return (
    !fileName.includes('/node_modules/') && (isDeclarationFile || hasModifier(declaration, ts.ModifierFlags.Ambient))
  );
}

/** Whether a chain of calls and members starts at a function or an object of a test framework. */
export function isOfTestFramework({ checker }: Pick<Project, 'checker'>, expression: ts.Expression): boolean {
  const root = rootOf(expression);
  if (!ts.isIdentifier(root)) return false;
  const declarations = symbolOf(checker, root)?.declarations ?? [];
  if (declarations.some(isDeclaredByFramework)) return true;
  if (!GLOBALS.test(root.text)) return false;
  // `const { expect } = chai`, or the `t` that a test is handed, has a type that tells.
  const type = checker.getTypeAtLocation(root);
  const origins = (type.aliasSymbol ?? type.getSymbol())?.declarations ?? [];
  if (origins.some(isDeclaredByFramework) || type.flags & ts.TypeFlags.Any) return true;
  return declarations.every(isStandIn);
}

/** Whether a callee is a matcher of a test framework, as in `expect(size).toBe`. It asks the checker for no type. */
export function isMatcher({ checker }: Pick<Project, 'checker'>, callee: ts.Expression): boolean {
  const root = rootOf(callee);
  if (!isAccess(callee) || !ts.isIdentifier(root) || !/^expect(?:TypeOf)?$/.test(root.text)) return false;
  return symbolOf(checker, root)?.declarations?.some(isDeclaredByFramework) ?? false;
}
