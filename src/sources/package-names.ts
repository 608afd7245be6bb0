import ts from 'typescript';
import { append, memoize, once } from '../program/memo.js';
import { packageOf } from '../program/packages.js';
import { isStandard, resolveAlias } from '../program/symbols.js';
import { membersOf, resolveQualifiedName, type Resolution } from './qualified-names.js';
import type { Subject } from './subjects.js';

type Names = Map<string, ts.Symbol[]>;

/** The package whose code a file describes: `@types/a__b` describes `@a/b`. */
export function describedPackageOf(file: ts.SourceFile): string | undefined {
  return packageOf(file)
    ?.name.replace(/^@types\/(.+)__(.+)$/, '@$1/$2')
    .replace(/^@types\//, '');
}

/** The modules that `declare module "name"` declares. Node's are declared with and without `node:`. */
export function ambientModules(checker: ts.TypeChecker, name: string): ts.Symbol[] {
  const spellings = [`"${name}"`, `"${name.replace(/^node:/, '')}"`];
  return checker.getAmbientModules().filter((module) => spellings.includes(module.name));
}

function specifierOf(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) return statement.moduleSpecifier;
  if (ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference))
    return statement.moduleReference.expression;
  const value = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0]?.initializer : undefined;
  const isRequire =
    value && ts.isCallExpression(value) && ts.isIdentifier(value.expression) && value.expression.text === 'require';
  return isRequire ? value.arguments[0] : undefined;
}

const specifiersIn = memoize((program: ts.Program): Map<string, ts.Expression[]> => {
  const specifiers = new Map<string, ts.Expression[]>();
  for (const specifier of program.getSourceFiles().flatMap((file) => file.statements.map(specifierOf)))
    if (specifier && ts.isStringLiteralLike(specifier)) append(specifiers, specifier.text, specifier);
  return specifiers;
});

/**
 * What an importer of these modules can name. The members of `export = value` are imported by their own names, and
 * those of a default export count too, as a package that has both forms has to mean the same in each.
 */
export function exportedNames(program: ts.Program, modules: Iterable<ts.Symbol>): Names {
  const checker = program.getTypeChecker();
  const names: Names = new Map();
  for (const module of modules) {
    const exported = new Map(checker.getExportsOfModule(module).map((symbol) => [symbol.name, symbol]));
    const whole = resolveAlias(checker, module.exports?.get(ts.InternalSymbolName.ExportEquals));
    const value = whole ?? resolveAlias(checker, exported.get('default'));
    const [, members = []] = value ? membersOf(checker, value) : [];
    for (const member of members)
      if (!exported.has(member.name) && !isStandard(program, member)) exported.set(member.name, member);
    for (const [name, symbol] of exported) append(names, name, symbol);
    if (whole) append(names, 'default', whole);
  }
  return names;
}

/** The names declared at the top of a file, and in its `declare module` and `declare global` blocks. */
function declaredIn(statements: readonly ts.Statement[]): ts.Node[] {
  return statements.flatMap((statement): ts.Node[] => {
    if (ts.isVariableStatement(statement)) return statement.declarationList.declarations.map(({ name }) => name);
    if (!ts.isDeclarationStatement(statement) || !statement.name) return [];
    const isBlock = ts.isStringLiteral(statement.name) || statement.flags & ts.NodeFlags.GlobalAugmentation;
    const body = isBlock && ts.isModuleDeclaration(statement) ? statement.body : undefined;
    return body && ts.isModuleBlock(body) ? declaredIn(body.statements) : [statement.name];
  });
}

/** The names of one package, as far as a program has loaded it. */
export class PackageNames {
  readonly #program: ts.Program;
  /** What `import ... from "name"` gives. It hides a namesake deeper in the package. */
  readonly #public: Names;
  readonly #internal = once(() => this.#namesInFiles());
  readonly #entries: ReadonlySet<ts.Symbol>;

  constructor(
    program: ts.Program,
    name: string,
    readonly files = program.getSourceFiles().filter((file) => describedPackageOf(file) === name),
    /** Every file is taken for an entry, where a program that imports none is asked what could be imported. */
    isEveryFileAnEntry = false,
  ) {
    const checker = program.getTypeChecker();
    const importers = [...(specifiersIn(program).get(name) ?? []), ...(isEveryFileAnEntry ? files : [])];
    this.#entries = new Set([
      ...ambientModules(checker, name),
      ...importers.flatMap((node) => checker.getSymbolAtLocation(node) ?? []),
    ]);
    this.#program = program;
    this.#public = exportedNames(program, this.#entries);
  }

  #namesInFiles(): Names {
    const checker = this.#program.getTypeChecker();
    const modules = this.files.flatMap((file) => checker.getSymbolAtLocation(file) ?? []);
    const names = exportedNames(this.#program, modules);
    // Any file may have one, and only the entry's is the package's.
    names.delete('default');
    const blocks = [...this.#entries].flatMap((entry) => entry.declarations ?? []).filter(ts.isModuleDeclaration);
    for (const name of declaredIn([...blocks, ...this.files.flatMap((file) => file.statements)])) {
      const symbol = checker.getSymbolAtLocation(name);
      if (symbol && ts.isIdentifier(name)) append(names, name.text, symbol);
    }
    return names;
  }

  get isLoaded(): boolean {
    return this.#entries.size > 0 || this.files.length > 0;
  }

  /** The names that can start a qualified name. */
  get roots(): string[] {
    return [...new Set([...this.#public.keys(), ...this.#internal().keys()])];
  }

  resolve(name: string): Resolution {
    const scope = (root: string): ts.Symbol[] => this.#public.get(root) ?? this.#internal().get(root) ?? [];
    return resolveQualifiedName(this.#program.getTypeChecker(), scope, name);
  }

  /**
   * What a name stands for in these very files, inherited or not. Typings move a declaration between a namespace, a
   * file and the globals from one version to the next, so one that an export hides counts if the export leads nowhere.
   */
  subjectsWithin(name: string): Subject[] {
    const subjectsIn = (names: Names): Subject[] => {
      const found = resolveQualifiedName(this.#program.getTypeChecker(), (root) => names.get(root) ?? [], name);
      const subjects = found.kind === 'missing' ? [] : found.subjects;
      return subjects.filter(({ declaration }) => this.files.includes(declaration.getSourceFile()));
    };
    const exported = subjectsIn(this.#public);
    return exported.length > 0 ? exported : subjectsIn(this.#internal());
  }
}
