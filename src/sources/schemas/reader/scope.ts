/** Works out what expressions stand for: through constants, imports, tables and the program's own helpers. */
import ts from 'typescript';
import type { Constant } from '../../../program/constant.js';
import { memoize, once, rememberAcyclic } from '../../../program/memo.js';
import { isOverwritten, useOfObject } from '../../../program/mutation.js';
import { literalOf } from '../../../program/operators.js';
import type { Project } from '../../../program/project.js';
import { isFinalMember } from '../../../program/replacements.js';
import { returnedBy } from '../../../program/returns.js';
import { exportOf, staticSymbolOf, symbolOf } from '../../../program/symbols.js';
import * as Syntax from '../../../program/syntax.js';
import { hasBody, isAccess, unwrap, type Access, type FunctionWithBody } from '../../../program/syntax.js';
import { isNeverAssigned, variableOf } from '../../../program/variables.js';
import { UNKNOWN } from '../model/schema.js';
import { callOfFunction, callOfMethod, isSuccess, propertyOfSchema, useOf } from './calls.js';
import { loadedIn } from './libraries.js';
import { listOf, tableOf } from './literals.js';
import type { Closure, Dialect, Meaning, Operand } from './meaning.js';

/** Helpers that are followed one within another. */
const DEEPEST_HELPER = 6;

/** These state checks of their own, so they are worth asking the checker about where the receiver is not known. */
const ADDING_METHODS = new Set(['extend', 'safeExtend', 'merge', 'pipe']);

/** One call of a helper. */
interface Frame {
  readonly owner: FunctionWithBody;
  /** Undefined if they may be any. */
  readonly operands: readonly Operand[] | undefined;
  /** Where the helper is written. */
  readonly outer: Scope;
  readonly depth: number;
}

/** `return null` beside `return result.data` adds nothing that a contract speaks of. */
const onlyResultOf = memoize((owner: FunctionWithBody): ts.Expression | undefined => {
  const isMissing = (node: ts.Expression): boolean =>
    ts.isIdentifier(node) ? node.text === 'undefined' : literalOf(node)?.value === null;
  const [only, another] = returnedBy(owner).filter((node) => !isMissing(node));
  return another || owner.asteriskToken ? undefined : only;
});

export class Scope {
  readonly #known = new Map<ts.Node, Meaning | undefined>();

  constructor(
    readonly project: Project,
    readonly frame?: Frame,
  ) {}

  operand(node: ts.Expression): Operand {
    return {
      node,
      meaning: () => this.meaningOf(node),
      constant: once(() => this.#constantOf(node)),
      beside: (other) => this.operand(other),
      globalName: () => this.project.constants.globalName(node),
    };
  }

  meaningOf(written: ts.Expression): Meaning | undefined {
    const node = unwrap(written);
    return rememberAcyclic(this.#known, node, undefined, () => this.#read(node));
  }

  /** The dialect of the library that declares a symbol. */
  dialectOf(symbol: ts.Symbol | undefined): Dialect | undefined {
    const declaration = symbol?.declarations?.[0];
    return declaration && loadedIn(this.project.program).dialects.get(declaration.getSourceFile());
  }

  memberOf(owner: Meaning | undefined, name: string | undefined): Meaning | undefined {
    if (!owner || name === undefined) return undefined;
    switch (owner.kind) {
      case 'module':
        return this.ofSymbol(exportOf(this.project.checker, owner.symbol, name));
      case 'export':
        return { ...owner, name: `${owner.name}.${name}` };
      case 'schema':
        return propertyOfSchema(owner.dialect, owner.schema, name);
      case 'table':
        return owner.entries.get(name)?.();
      case 'list':
        return owner.items[Number(name)]?.();
      default:
        return undefined;
    }
  }

  ofSymbol(symbol: ts.Symbol | undefined): Meaning | undefined {
    const declaration = symbol?.valueDeclaration;
    if (!symbol || !declaration) return undefined;
    if (ts.isSourceFile(declaration) || ts.isModuleDeclaration(declaration)) return { kind: 'module', symbol };
    const dialect = this.dialectOf(symbol);
    if (dialect) return { kind: 'export', dialect, symbol, name: dialect.nameOf(symbol, declaration.getSourceFile()) };
    const scope = this.#around(declaration);
    return rememberAcyclic(scope.#known, declaration, undefined, () => scope.#ofDeclaration(declaration));
  }

  #around(declaration: ts.Node): Scope {
    const { frame } = this;
    if (!frame || ts.findAncestor(declaration.parent, (node) => node === frame.owner)) return this;
    return frame.outer.#around(declaration);
  }

  #argumentFor(parameter: ts.ParameterDeclaration): Operand | undefined {
    const { frame, project } = this;
    if (parameter.parent !== frame?.owner || !frame.operands || parameter.dotDotDotToken) return undefined;
    if (!isNeverAssigned(variableOf(project.checker, parameter))) return undefined;
    const at = Syntax.parametersOf(frame.owner).indexOf(parameter);
    if (frame.operands.slice(0, at + 1).some(({ node }) => ts.isSpreadElement(node))) return undefined;
    return frame.operands[at] ?? (parameter.initializer && this.operand(parameter.initializer));
  }

  #constantOf(written: ts.Expression): Constant | undefined {
    const node = unwrap(written);
    const declaration = this.frame && ts.isIdentifier(node) && symbolOf(this.project.checker, node)?.valueDeclaration;
    if (!declaration || !ts.isParameter(declaration)) return this.project.constants.evaluate(written);
    return this.#around(declaration).#argumentFor(declaration)?.constant();
  }

  #ofDeclaration(node: ts.Declaration): Meaning | undefined {
    if (ts.isFunctionDeclaration(node)) return hasBody(node) ? this.closureOf(node) : undefined;
    if (ts.isParameter(node)) return this.#argumentFor(node)?.meaning();
    if (ts.isExportAssignment(node)) return this.meaningOf(node.expression);
    if (ts.isBindingElement(node)) {
      const isPlain = Syntax.isConst(node) && !node.initializer && !node.dotDotDotToken;
      return isPlain ? this.memberOf(this.#ofDeclaration(node.parent.parent), Syntax.keyOfElement(node)) : undefined;
    }
    if (!ts.isVariableDeclaration(node) || !node.initializer || !Syntax.isConst(node)) return undefined;
    const meaning = this.meaningOf(node.initializer);
    if (meaning?.kind === 'parsed' && Syntax.typeNodeOf(node)) return undefined;
    const canChange = meaning?.kind === 'table' || meaning?.kind === 'list' || meaning?.kind === 'parsed';
    return canChange && ts.isIdentifier(node.name) && useOfObject(this.project.checker, node) === 'changes'
      ? undefined
      : meaning;
  }

  closureOf(node: FunctionWithBody): Closure {
    const result: Closure['result'] = (operands, depth = (this.frame?.depth ?? 0) + 1) => {
      const returned = depth > DEEPEST_HELPER ? undefined : onlyResultOf(node);
      return returned && new Scope(this.project, { owner: node, operands, outer: this, depth }).operand(returned);
    };
    return { kind: 'closure', node, result };
  }

  #read(node: ts.Expression): Meaning | undefined {
    if (ts.isIdentifier(node)) return this.ofSymbol(symbolOf(this.project.checker, node));
    if (isAccess(node)) return this.#ofAccess(node);
    if (ts.isCallExpression(node)) return this.#ofCall(node);
    if (ts.isObjectLiteralExpression(node)) return tableOf(this.operand(node), node, (each) => this.closureOf(each));
    if (ts.isArrayLiteralExpression(node)) return listOf(this.operand(node), node);
    if (hasBody(node)) return this.closureOf(node);
    const awaited = ts.isAwaitExpression(node) ? this.meaningOf(node.expression) : undefined;
    return awaited?.kind === 'parsed' ? { ...awaited, isAsync: false } : undefined;
  }

  #ofAccess(node: Access): Meaning | undefined {
    const { checker } = this.project;
    const [owner, key] = [this.meaningOf(node.expression), Syntax.accessedKey(node)];
    if (!owner) return this.#ofField(node);
    if (owner.kind !== 'parsed') return this.memberOf(owner, key);
    const { holder, isAsync } = owner;
    if (!holder || isAsync || key !== holder.key) return undefined;
    const isGood = !holder.isSetOnFailure || isSuccess(checker, checker.getTypeAtLocation(node.expression));
    return isGood ? { ...owner, holder: undefined } : undefined;
  }

  /** A read-only field of a class, where no subclass can have replaced it. */
  #ofField(node: Access): Meaning | undefined {
    const { checker } = this.project;
    const isOfThis = node.expression.kind === ts.SyntaxKind.ThisKeyword;
    if (!isOfThis && !((staticSymbolOf(checker, node.expression)?.flags ?? 0) & ts.SymbolFlags.Class)) return undefined;
    const field = symbolOf(checker, node)?.valueDeclaration;
    if (!field || !ts.isPropertyDeclaration(field) || !field.initializer) return undefined;
    const isFixed = Syntax.hasModifier(field, ts.ModifierFlags.Readonly) && (!isOfThis || isFinalMember(field));
    const meaning = isFixed ? this.#around(field).meaningOf(field.initializer) : undefined;
    return meaning?.kind === 'schema' && !isOverwritten(checker, field) ? meaning : undefined;
  }

  #ofCall(call: ts.CallExpression): Meaning | undefined {
    const { checker } = this.project;
    const callee = unwrap(call.expression);
    const operands = (): Operand[] => call.arguments.map((each) => this.operand(each));
    if (isAccess(callee)) {
      const [receiver, name = ''] = [this.meaningOf(callee.expression), Syntax.accessedKey(callee)];
      if (receiver?.kind === 'schema')
        return callOfMethod(receiver.dialect, receiver.schema, name, useOf(call, operands()));
      const dialect = !receiver && ADDING_METHODS.has(name) ? this.dialectOf(symbolOf(checker, callee)) : undefined;
      if (dialect) return callOfMethod(dialect, UNKNOWN, name, useOf(call, operands()));
    }
    const target = this.meaningOf(callee);
    if (target?.kind === 'export') return callOfFunction(checker, target, call, operands());
    if (target?.kind === 'parser') return target.parse(useOf(call, operands()));
    return target?.kind === 'closure' ? this.#ofResult(target, operands()) : undefined;
  }

  /** A helper that declares a type of its own for what it has parsed gives a value of that type, and not the schema's. */
  #ofResult({ node, result }: Closure, operands: readonly Operand[]): Meaning | undefined {
    const meaning = result(operands, (this.frame?.depth ?? 0) + 1)?.meaning();
    if (meaning?.kind !== 'parsed') return Syntax.isAsync(node) ? undefined : meaning;
    if (Syntax.typeNodeOf(node) && !node.typeParameters) return undefined;
    return { ...meaning, isAsync: meaning.isAsync || Syntax.isAsync(node), argument: undefined };
  }
}
