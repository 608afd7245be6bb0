/**
 * Which decorators `validate()` runs on a property of an instance. They are inherited along `extends` alone, and by
 * sort: a class with a validator of its own on the property drops all that it would inherit, and the same goes for
 * conditions. A class that has none gets those of every class above it, even of one that its parent had dropped.
 */
import ts from 'typescript';
import type { Project } from '../../../program/project.js';
import { propertyOf } from '../../../program/symbols.js';
import { baseOf, declaredName, hasModifier } from '../../../program/syntax.js';
import { decoratorsOf } from '../../decorators/index.js';
import { givesWhatIsWritten } from './accessors.js';
import { maySkipValue, mayTransform } from './conditions.js';
import { nameInPackage } from './package.js';

const DEEPEST_BASE = 16;
const CONDITIONS = new Set(['IsOptional', 'ValidateIf']);
/** The package files these apart from its validators. Any other decorator may register one, whoever wrote it. */
const NOT_VALIDATORS = new Set([...CONDITIONS, 'Allow', 'IsDefined', 'ValidateNested', 'ValidatePromise']);

/** The declarations of one property in a class and above it, nearest first. */
interface Lineage {
  readonly all: readonly ts.Node[];
  /** Those whose validators are in force. */
  readonly validating: readonly ts.Node[];
  /** Those whose conditions are. */
  readonly conditioning: readonly ts.Node[];
}

function joined(lineages: readonly Lineage[]): Lineage {
  return {
    all: lineages.flatMap(({ all }) => all),
    validating: lineages.flatMap(({ validating }) => validating),
    conditioning: lineages.flatMap(({ conditioning }) => conditioning),
  };
}

/** The class whose instances have a member. The decorators of a static one never run. */
export function classOfMember(member: ts.Node): ts.ClassLikeDeclaration | undefined {
  if (ts.isParameter(member))
    return ts.isParameterPropertyDeclaration(member, member.parent) ? member.parent.parent : undefined;
  const isOfInstance = ts.isClassElement(member) && !hasModifier(member, ts.ModifierFlags.Static);
  return isOfInstance && ts.isClassLike(member.parent) ? member.parent : undefined;
}

/** The class whose instances have just this type. */
export function classOfType(type: ts.Type): ts.ClassLikeDeclaration | undefined {
  const declaration = type.getSymbol()?.valueDeclaration;
  // The type of the class itself has the same symbol.
  const isOfInstance = type.getProperty('prototype') === undefined;
  return declaration && ts.isClassLike(declaration) && isOfInstance ? declaration : undefined;
}

function ownMembers(owner: ts.ClassLikeDeclaration, key: string): ts.Node[] {
  return owner.members
    .flatMap((member): readonly ts.Node[] => (ts.isConstructorDeclaration(member) ? member.parameters : [member]))
    .filter((member) => declaredName(member) === key && classOfMember(member) === owner);
}

function lineageAbove(owner: ts.ClassLikeDeclaration, key: string, checker: ts.TypeChecker, depth: number): Lineage {
  const base = depth < DEEPEST_BASE ? baseOf(owner) : undefined;
  if (!base) return joined([]);
  const type = checker.getTypeAtLocation(base);
  const parent = classOfType(type);
  if (parent) {
    const all = ownMembers(parent, key);
    return joined([{ all, validating: all, conditioning: all }, lineageAbove(parent, key, checker, depth + 1)]);
  }
  // A mixin, or a class that is made from another, passes on at least what is in force for that one.
  const sources = new Set(propertyOf(checker, type, key)?.declarations?.flatMap((each) => classOfMember(each) ?? []));
  return joined([...sources].map((source) => lineageOf(source, key, checker, depth + 1)));
}

function lineageOf(owner: ts.ClassLikeDeclaration, key: string, checker: ts.TypeChecker, depth = 0): Lineage {
  const own = ownMembers(owner, key);
  const above = lineageAbove(owner, key, checker, depth);
  const names = own.flatMap(decoratorsOf).map((decorator) => nameInPackage(decorator, checker) ?? '');
  return {
    all: [...own, ...above.all],
    validating: names.some((name) => !NOT_VALIDATORS.has(name)) ? own : above.validating,
    conditioning: names.some((name) => CONDITIONS.has(name)) ? own : [...own, ...above.conditioning],
  };
}

/** How the property `key` of a class's instances is validated. */
export interface Validation {
  /** The declarations that make the property what it is: the last field, or the last getter and setter. */
  readonly declarations: readonly ts.Node[];
  /** The members whose validators surely run on a value that is written to it. */
  readonly members: readonly ts.Node[];
  /** The members of the classes above whose validators do not. */
  readonly replaced: readonly ts.Node[];
}

export function validationOf(owner: ts.ClassLikeDeclaration, key: string, project: Project): Validation {
  const { all, validating, conditioning } = lineageOf(owner, key, project.checker);
  const declarations = all.filter(({ parent }) => parent === all[0]?.parent);
  const mayEscape =
    !givesWhatIsWritten(declarations, project.checker) ||
    conditioning.flatMap(decoratorsOf).some((decorator) => maySkipValue(decorator, key, project)) ||
    all.flatMap(decoratorsOf).some((decorator) => mayTransform(decorator, project));
  const members = mayEscape ? [] : validating;
  const replaced = all.filter((member) => classOfMember(member) !== owner && !members.includes(member));
  return { declarations, members, replaced };
}
