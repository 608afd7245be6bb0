import ts from 'typescript';
import { resolveAlias } from '../program/symbols.js';
import { declaredName, isWithin } from '../program/syntax.js';
import { membersOfType } from '../program/types.js';
import { nameOfSubject, subjectOf, type Subject } from './subjects.js';

const NEW = 'new';

/** The steps of a qualified name. `new Shape`, `Shape.new` and `Shape.constructor` are one name. */
export function stepsOf(name: string): string[] {
  return name
    .replace(/^new (.*)$/, `$1.${NEW}`)
    .replace(/\.constructor$/, `.${NEW}`)
    .split('.');
}

/** The name that a call or an access spells: for a constructor, that of its class. */
export function lastStepOf(name: string): string {
  return stepsOf(name).findLast((step) => step !== NEW) ?? name;
}

/** The `lastStepOf` the names of a subject. The standard library declares `new Array` in `ArrayConstructor`. */
export function lastStepTo(subject: Subject): string | undefined {
  const name = nameOfSubject(subject);
  if (name !== undefined) return name;
  const owner = ts.findAncestor(subject.declaration, (node) => declaredName(node) !== undefined);
  return owner && declaredName(owner)?.replace(/Constructor$/, '');
}

/** The name of a declaration by those around it. */
function qualifiedNameOf(declaration: ts.Node): string {
  const isConstructor = ts.isConstructorDeclaration(declaration) || ts.isConstructSignatureDeclaration(declaration);
  const steps = isConstructor ? [NEW] : [];
  for (let node = declaration; !ts.isSourceFile(node); node = node.parent) {
    if (ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === 'global')) break;
    const name = declaredName(node);
    if (name !== undefined) steps.unshift(name);
  }
  return steps.join('.');
}

/** The names that can start a qualified name, each with what it stands for. */
export type Scope = (name: string) => readonly ts.Symbol[];

export type Resolution =
  | { readonly kind: 'found'; readonly subjects: readonly Subject[] }
  /** Another type declares the member, so a contract on it would bind more than the name says. */
  | { readonly kind: 'borrowed'; readonly subjects: readonly Subject[]; readonly declaredAs: string }
  /** The step at `at` leads nowhere. `choices` is empty for the first step, as a scope does not list its names. */
  | { readonly kind: 'missing'; readonly at: number; readonly choices: readonly string[] };

/** The types that hold the members of a symbol: those of the value, and those of its instances. */
function sidesOf(checker: ts.TypeChecker, symbol: ts.Symbol): { value: ts.Type[]; instance: ts.Type[] } {
  const parts = (type: ts.Type): ts.Type[] => [...membersOfType(checker.getNonNullableType(type))];
  return {
    value: symbol.flags & ts.SymbolFlags.Value ? parts(checker.getTypeOfSymbol(symbol)) : [],
    instance: symbol.flags & ts.SymbolFlags.Type ? parts(checker.getDeclaredTypeOfSymbol(symbol)) : [],
  };
}

/** Exports and static members come first, so `Shape.prototype.x` is needed only where a static `x` hides it. */
export function membersOf(checker: ts.TypeChecker, owner: ts.Symbol, isInstanceOnly = false): ts.Symbol[][] {
  const { value, instance } = sidesOf(checker, owner);
  const properties = (types: ts.Type[]): ts.Symbol[] => types.flatMap((type) => checker.getPropertiesOfType(type));
  if (isInstanceOnly) return [properties(instance)];
  const exported = owner.flags & ts.SymbolFlags.Module ? checker.getExportsOfModule(owner) : [];
  return [exported, properties(value), properties(instance)];
}

function isOwn(declaration: ts.Node, owner: ts.Symbol): boolean {
  const { parent } = declaration;
  if (ts.isInterfaceDeclaration(parent) && parent.name.text === `${owner.name}Constructor`) return true;
  return owner.declarations?.some((node) => isWithin(declaration, node)) ?? false;
}

/** A module passes on what others declare, and that is still one thing. */
function isOwnMember(member: ts.Symbol, owner: ts.Symbol): boolean {
  if (!(member.flags & ts.SymbolFlags.ClassMember)) return true;
  return member.declarations?.some((declaration) => isOwn(declaration, owner)) ?? false;
}

function signaturesOf(checker: ts.TypeChecker, symbol: ts.Symbol, kind: ts.SignatureKind): ts.Node[] {
  const { value, instance } = sidesOf(checker, symbol);
  return [...value, ...instance]
    .flatMap((type) => checker.getSignaturesOfType(type, kind))
    .flatMap(({ declaration }) => declaration ?? []);
}

/** A name stands for its own declarations, and for the signatures that are written in them. */
function declarationsOf(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Node[] {
  const signatures = [ts.SignatureKind.Call, ts.SignatureKind.Construct]
    .flatMap((kind) => signaturesOf(checker, symbol, kind))
    .filter((signature) => isOwn(signature, symbol));
  // As a value, a variable would stand for its first overload only.
  const isReplaced = (node: ts.Node): boolean => signatures.length > 0 && subjectOf(node)?.kind === 'value';
  return [...(symbol.declarations ?? []).filter((node) => !isReplaced(node)), ...signatures];
}

function resolutionOf(declarations: readonly ts.Node[], borrowed: ts.Node | undefined): Resolution {
  const subjects = [...new Set(declarations.flatMap((declaration) => subjectOf(declaration) ?? []))];
  return borrowed ? { kind: 'borrowed', subjects, declaredAs: qualifiedNameOf(borrowed) } : { kind: 'found', subjects };
}

/** Follows a qualified name, such as `Shape.setX`, to the subjects that it stands for. */
export function resolveQualifiedName(checker: ts.TypeChecker, scope: Scope, name: string): Resolution {
  const steps = stepsOf(name);
  const resolved = (symbols: readonly ts.Symbol[]): ts.Symbol[] =>
    symbols.flatMap((symbol) => resolveAlias(checker, symbol) ?? []);
  let owners = resolved(scope(steps[0] ?? ''));
  let isBorrowed = false;
  if (owners.length === 0) return { kind: 'missing', at: 0, choices: [] };
  for (const [at, step] of steps.entries()) {
    if (at === 0 || (step === 'prototype' && at < steps.length - 1)) continue;
    const constructors = (owner: ts.Symbol): ts.Node[] => signaturesOf(checker, owner, ts.SignatureKind.Construct);
    const signatures = step === NEW && at === steps.length - 1 ? owners.flatMap(constructors) : [];
    if (signatures.length > 0) {
      const own = signatures.filter((signature) => owners.some((owner) => isOwn(signature, owner)));
      return own.length > 0 && !isBorrowed ? resolutionOf(own, undefined) : resolutionOf(signatures, signatures[0]);
    }
    const groups = owners.map((owner) => ({ owner, all: membersOf(checker, owner, steps[at - 1] === 'prototype') }));
    const pick = (isWanted: (member: ts.Symbol, owner: ts.Symbol) => boolean): ts.Symbol[] =>
      groups.flatMap(
        ({ owner, all }) =>
          all
            .map((members) => members.filter((member) => member.name === step && isWanted(member, owner)))
            .find((members) => members.length > 0) ?? [],
      );
    const own = pick(isOwnMember);
    isBorrowed ||= own.length === 0;
    owners = resolved(own.length > 0 ? own : pick(() => true));
    if (owners.length === 0)
      return { kind: 'missing', at, choices: groups.flatMap(({ all }) => all.flat().map((member) => member.name)) };
  }
  const declarations = owners.flatMap((owner) => declarationsOf(checker, owner));
  return resolutionOf(declarations, isBorrowed ? declarations[0] : undefined);
}
