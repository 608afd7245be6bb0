/** The contracts in class-validator's decorators, which have their own rules of inheritance. */
import type ts from 'typescript';
import { memoizePair } from '../../program/memo.js';
import { declaredName } from '../../program/syntax.js';
import type { Catalogue } from '../../sources/catalogue.js';
import type { Annotation } from '../../sources/reading.js';
import {
  classOfMember,
  isValidator,
  refusesPlaceholder,
  replacedMembers,
  usesClassValidator,
  validationOf,
} from '../../sources/schemas/index.js';
import { allOf, FREE, shapeOfAnnotations, shapeWith, type Shape } from './shape.js';

function validatorsOf(catalogue: Catalogue, member: ts.Node): Annotation[] {
  return catalogue.readingOf(member).annotations.filter(isValidator);
}

/** Marks a shape, and those of the elements that it leads to. */
const replaceable = memoizePair((catalogue: Catalogue, shape: Shape): Shape => {
  if (shape === FREE) return FREE;
  return { ...shape, isReplaceable: true, move: (move, given) => replaceable(catalogue, shape.move(move, given)) };
});

const shapeOfOwnValidators = memoizePair((catalogue: Catalogue, member: ts.Node): Shape => {
  const shape = shapeOfAnnotations(validatorsOf(catalogue, member));
  return shape !== FREE && replacedMembers(catalogue.context).has(member) ? replaceable(catalogue, shape) : shape;
});

const shapeReplacing = memoizePair((catalogue: Catalogue, member: ts.Node): Shape => {
  const shape = shapeOfOwnValidators(catalogue, member);
  return shape === FREE ? FREE : shapeWith({ replaces: [shape] });
});

/** What `validate()` demands of a member in the instances of `owner`, or else of the member's own class. */
export function shapeOfValidators(catalogue: Catalogue, member: ts.Node, owner?: ts.ClassLikeDeclaration): Shape {
  const { context } = catalogue;
  const declaring = classOfMember(member);
  const key = declaring && usesClassValidator(context.program) ? declaredName(member) : undefined;
  if (!declaring || key === undefined) return FREE;
  const { declarations, members, replaced } = validationOf(owner ?? declaring, key, context);
  const suitsStart = (each: ts.Node): boolean =>
    !validatorsOf(catalogue, each).some((validator) => declarations.some((own) => refusesPlaceholder(validator, own)));
  return allOf([
    ...members.filter(suitsStart).map((each) => shapeOfOwnValidators(catalogue, each)),
    ...replaced.map((each) => shapeReplacing(catalogue, each)),
  ]);
}
