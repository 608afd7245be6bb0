/** The sites at which a function hands over a result. */
import ts from 'typescript';
import { hasBody, isAsync, typeNodeOf, unitOf, type FunctionWithBody } from '../../program/syntax.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { ELEMENT } from '../../sources/reading.js';
import { nameOfSubject, subjectOf } from '../../sources/subjects.js';
import { shapeOfMember } from '../shapes/declarations.js';
import { allOf, AWAITED, FREE, type Shape } from '../shapes/shape.js';
import { contractsOfSignature } from '../shapes/signatures.js';
import { shapeOfType } from '../shapes/types.js';
import type { ValueSites } from './obligations.js';
import type { Site } from './site.js';

export function nameOfFunction(node: ts.Node): string {
  if (ts.isConstructorDeclaration(node)) return `new ${node.parent.name?.text ?? 'this class'}()`;
  const subject = subjectOf(node);
  const name = subject && nameOfSubject(subject);
  return name === undefined ? 'this function' : `${name}()`;
}

function statedResult(catalogue: Catalogue, owner: FunctionWithBody): Shape {
  return ts.isGetAccessor(owner) ? shapeOfMember(catalogue, owner) : contractsOfSignature(catalogue, owner).result();
}

/** Adds a returned or yielded value to `values`, and returns the sites of the postconditions. */
export function sitesOfResult(catalogue: Catalogue, node: ts.Expression, values: ValueSites): Site[] {
  const { checker } = catalogue.context;
  const owner = unitOf(node);
  const isYielded = ts.isYieldExpression(node.parent);
  if (!hasBody(owner) || isYielded !== (owner.asteriskToken !== undefined)) return [];
  const written = isYielded ? undefined : typeNodeOf(owner);
  const type = written ? checker.getTypeFromTypeNode(written) : checker.getContextualType(node);
  const stated = statedResult(catalogue, owner);
  const shape = allOf([isYielded ? stated.move(ELEMENT) : stated, type ? shapeOfType(catalogue, type) : FREE]);
  const name = nameOfFunction(owner);
  const target = { path: '', owner: isYielded ? `each value that ${name} yields` : `the result of ${name}` };
  values.add(node, { shape: isAsync(owner) ? shape.move(AWAITED) : shape, target });
  const relations = isYielded ? [] : contractsOfSignature(catalogue, owner).postconditions;
  return relations.map((relation) => ({ kind: 'postcondition', node, relation, name }));
}
