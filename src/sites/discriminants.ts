/** A write to the discriminant of a union makes its object another member, whose contracts are then trusted. */
import type ts from 'typescript';
import { shorten } from '../contracts/wording.js';
import { allOf, beyond } from '../declared/shapes/shape.js';
import { shapeOfType } from '../declared/shapes/types.js';
import { objectTypesIn, typesAfter } from '../declared/shapes/unions.js';
import { accessedKey, isAccess, unwrap } from '../program/syntax.js';
import { membersOfType } from '../program/types.js';
import type { Catalogue } from '../sources/catalogue.js';
import { shapeOfInferred } from './inferred.js';
import type { ValueSites } from './obligations.js';
import { targetAfter } from './site.js';

export function addSwitched(
  catalogue: Catalogue,
  place: ts.Expression,
  value: ts.Expression,
  values: ValueSites,
): void {
  const { checker } = catalogue.context;
  const node = unwrap(place);
  const key = isAccess(node) ? accessedKey(node) : undefined;
  if (!isAccess(node) || key === undefined) return;
  const union = checker.getTypeAtLocation(node.expression);
  const members = objectTypesIn(checker, union);
  if (members.length < 2) return;
  const given = checker.getTypeAtLocation(value);
  const fits = (member: ts.Type, type: ts.Type): boolean =>
    typesAfter(checker, member, key).some((each) => checker.isTypeAssignableTo(type, each));
  if (members.every((member) => fits(member, given))) return;
  const reached = members.filter((member) => membersOfType(given).some((each) => fits(member, each)));
  const shape = allOf(reached.map((member) => shapeOfInferred(catalogue, member)));
  const [known, owner] = [shapeOfType(catalogue, union), { path: shorten(node.expression.getText()) }];
  for (const name of shape.names().filter((each) => each !== key)) {
    const demand = { shape: beyond(shape.move(name), known.move(name)), target: targetAfter(owner, name) };
    values.addElement(node.expression, name, demand, 'unknown');
  }
}
