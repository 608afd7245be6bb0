/**
 * Tells which calls and values may meet the limits of a library. As for built-ins, it starts from the names of the
 * functions and options, since following their types through a package's typings would cost more than all else.
 */
import ts from 'typescript';
import { memoize, rememberAcyclic } from '../../program/memo.js';
import type { Sought } from '../../program/namesakes.js';
import { membersNamed, outlineOf } from '../../program/outline.js';
import { staticSymbolOf } from '../../program/symbols.js';
import {
  contains,
  declaredName,
  hasBody,
  isAccess,
  isCall,
  isFunctionValue,
  isNotFunction,
  keyOf,
  lastName,
  typeNodeOf,
  unwrap,
  valueOf,
} from '../../program/syntax.js';
import type { Catalogue } from '../../sources/catalogue.js';
import type { LibraryEntry } from '../../sources/libraries/entries.js';
import { namesExport, shippedFor } from '../../sources/libraries/index.js';
import { lastStepOf, lastStepTo } from '../../sources/qualified-names.js';
import { nameOfSubject, subjectOf, type Subject } from '../../sources/subjects.js';
import { passesContext } from './values.js';

/** The variables and properties that get a call signature from its interface, as `get` of a router does. */
function holdersOfSignature({ declaration }: Subject): ts.Node[] {
  const { parent: owner } = declaration;
  const name = ts.isInterfaceDeclaration(owner) ? owner.name.text : '';
  const mentions = outlineOf(owner.getSourceFile()).mentions.get(name) ?? [];
  const isHolder = (node: ts.Node): boolean => ts.isVariableDeclaration(node) || ts.isPropertySignature(node);
  return mentions.flatMap((mention) => ts.findAncestor(mention, isHolder) ?? []);
}

/** The properties that an entry speaks of: its own, unless its tags name parameters, and those on their paths. */
function keysOf({ name, tags }: LibraryEntry): string[] {
  const own = lastStepOf(name);
  const targets = Array.from(
    tags.matchAll(/@(?!pre\b)\w+(?: (?!NaN\b|Infinity\b)([A-Za-z][\w.[\]]*))?/g),
    ([, path = own]) => path,
  );
  return targets.flatMap((path) => {
    const steps = path.replaceAll('[]', '').split('.');
    return steps[0] === own ? [own] : steps.slice(1);
  });
}

/** What a declaration holds, or returns. */
function valuesOf(declaration: ts.Node): ts.Node[] {
  const value = hasBody(declaration) ? declaration : valueOf(declaration);
  const inner = value && ts.isExpression(value) ? unwrap(value) : value;
  if (!inner || !hasBody(inner)) return inner ? [inner] : [];
  if (!ts.isBlock(inner.body)) return [inner.body];
  const returned: ts.Node[] = [];
  const collect = (node: ts.Node): boolean => {
    if (ts.isReturnStatement(node) && node.expression) returned.push(node.expression);
    return false;
  };
  contains(inner.body, collect, isNotFunction);
  return returned;
}

class LibraryNames {
  readonly #catalogue: Catalogue;
  /** Of the functions, and of the properties that can be assigned. */
  readonly #names = new Set<string>();
  readonly #signatureHolders = new Set<ts.Node>();
  /** Of the properties with a contract on them or within them. */
  readonly #keys = new Set<string>();
  readonly #holders = new Map<ts.Node | string, boolean>();

  constructor(catalogue: Catalogue) {
    this.#catalogue = catalogue;
    for (const entry of shippedFor(catalogue.context).entries) {
      const subjects = namesExport(entry) ? entry.subjects() : [];
      const holders = subjects.flatMap((subject) => (nameOfSubject(subject) ? [] : holdersOfSignature(subject)));
      const names = [lastStepOf(entry.name), ...subjects.map(lastStepTo), ...holders.map(declaredName)];
      for (const name of names) if (name) this.#names.add(name);
      for (const holder of holders) this.#signatureHolders.add(holder);
      for (const key of keysOf(entry)) this.#keys.add(key);
    }
  }

  /** What `others` seeks, and the functions of libraries. */
  besides(others: Sought<true>): Sought<true> {
    if (this.#names.size === 0) return others;
    const shipped = shippedFor(this.#catalogue.context);
    const isSought = (node: ts.Node): boolean => {
      if (!shipped.isOfLibrary(node)) return this.#isClone(node);
      const subject = subjectOf(node);
      return this.#signatureHolders.has(node) || (subject !== undefined && shipped.entriesOf(subject).length > 0);
    };
    return {
      ...others,
      inDeclaration: (node) => isSought(node) || others.inDeclaration(node),
      byName: (name, owner) => this.#names.has(name) || others.byName?.(name, owner),
    };
  }

  /** `const Money = Decimal.clone()` may be a constructor of the library under another name. */
  #isClone(declaration: ts.Node): boolean {
    const value = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
    if (!value || !ts.isCallExpression(value)) return false;
    const maker = isAccess(value.expression) ? value.expression.expression : value.expression;
    const declarations = staticSymbolOf(this.#catalogue.context.checker, maker)?.declarations ?? [];
    return declarations.some((each) => shippedFor(this.#catalogue.context).isOfLibrary(each));
  }

  /** Whether a value has the key of an option, in its own text or in that of a declaration which it names. */
  mayHoldOption(value: ts.Node): boolean {
    if (this.#keys.size === 0) return false;
    const isTelling = (node: ts.Node): boolean => {
      if (ts.isObjectLiteralElement(node)) return this.#isOption(node);
      const isKey = ts.isPropertyAssignment(node.parent) && node.parent.name === node;
      return !isKey && ts.isExpression(node) && this.#namesHolder(node);
    };
    return passesContext(value) ? contains(value, isTelling, passesContext) : isTelling(value);
  }

  /** Whether a property of this name may be an option, or hold some. */
  mayLeadToOption(name: string): boolean {
    return this.#keys.has(name) || (this.#keys.size > 0 && this.#isHolder(name));
  }

  #isOption(member: ts.ObjectLiteralElement): boolean {
    const value = valueOf(member);
    return this.#keys.has(keyOf(member.name) ?? '') && !hasBody(member) && !(value && isFunctionValue(value));
  }

  #namesHolder(value: ts.Expression): boolean {
    const [frozen] = isCall(value) && lastName(value.expression) === 'freeze' ? (value.arguments ?? []) : [];
    if (frozen) return this.mayHoldOption(frozen);
    const named = unwrap(ts.isCallExpression(value) ? value.expression : value);
    if (isAccess(named)) return this.#isHolder(lastName(named) ?? '');
    return ts.isIdentifier(named) && this.#leadsToHolder(named);
  }

  #leadsToHolder(name: ts.Identifier): boolean {
    return (
      staticSymbolOf(this.#catalogue.context.checker, name)?.declarations?.some((each) => this.#isHolder(each)) ?? false
    );
  }

  /** Whether a type of the project's own has the key of an option. */
  #declaresOption(type: ts.Node): boolean {
    return contains(type, (node) => {
      if (ts.isPropertySignature(node)) return this.#keys.has(keyOf(node.name) ?? '');
      const name = ts.isTypeReferenceNode(node)
        ? node.typeName
        : ts.isExpressionWithTypeArguments(node) && node.expression;
      return name && ts.isIdentifier(name) && this.#leadsToHolder(name);
    });
  }

  /** For a declaration, or for all the members of one name. */
  #isHolder(holder: ts.Node | string): boolean {
    return rememberAcyclic(this.#holders, holder, false, () => {
      if (typeof holder === 'string')
        return membersNamed(this.#catalogue.context.program, holder).some((member) => this.#isHolder(member));
      if (holder.getSourceFile().isDeclarationFile) return false;
      const type = ts.isInterfaceDeclaration(holder) ? holder : typeNodeOf(holder);
      return (
        (type !== undefined && this.#declaresOption(type)) ||
        valuesOf(holder).some((value) => this.mayHoldOption(value))
      );
    });
  }
}

export const libraryNamesOf = memoize((catalogue: Catalogue): LibraryNames => new LibraryNames(catalogue));
