/** The sites at which a function hands over a result. */
import ts from 'typescript';
import { overriddenProperties, signaturesExpectedOf } from '../declared/shapes/bases.js';
import { resultExpectedOf } from '../declared/shapes/expressions.js';
import { shapeOfMember } from '../declared/shapes/members.js';
import { allOf, AWAITED, beyond, FREE, isIndex, shapeWith, type Shape } from '../declared/shapes/shape.js';
import { contractsOfSignature } from '../declared/shapes/signatures.js';
import { shapeOfType } from '../declared/shapes/types.js';
import { anyOf, type Option } from '../declared/shapes/unions.js';
import { mayJump } from '../program/control.js';
import { identifiersNamed } from '../program/references.js';
import {
  hasBody,
  isAsync,
  isFunctionValue,
  lastName,
  typeNodeOf,
  unitOf,
  type FunctionWithBody,
} from '../program/syntax.js';
import { valuesAt } from '../program/types.js';
import type { Catalogue } from '../sources/catalogue.js';
import { ELEMENT } from '../sources/reading.js';
import { nameOfSubject, subjectOf } from '../sources/subjects.js';
import { mayBeObject } from '../values/index.js';
import { shapeOfInferred } from './inferred.js';
import type { ValueSites } from './obligations.js';
import { returnedBy } from '../program/returns.js';
import type { PostconditionSite, Site } from './site.js';

export function nameOfFunction(node: ts.Node): string {
  if (ts.isConstructorDeclaration(node)) return `new ${node.parent.name?.text ?? 'this class'}()`;
  const subject = subjectOf(node);
  const name = subject && nameOfSubject(subject);
  return name === undefined ? 'this function' : `${name}()`;
}

function statedResult(catalogue: Catalogue, owner: FunctionWithBody): Shape {
  if (ts.isGetAccessor(owner)) return shapeOfMember(catalogue, owner);
  return allOf([contractsOfSignature(catalogue, owner).result(), resultExpectedOf(catalogue, owner)]);
}

function isInPlace(owner: FunctionWithBody): boolean {
  return isFunctionValue(owner) || (ts.isMethodDeclaration(owner) && ts.isObjectLiteralExpression(owner.parent));
}

/** The results that the overloads of an implementation promise. */
function overloadsOf(catalogue: Catalogue, owner: FunctionWithBody): Option[] {
  const { checker } = catalogue.context;
  const symbol =
    owner.name && !ts.isAccessor(owner) && !isInPlace(owner) ? checker.getSymbolAtLocation(owner.name) : undefined;
  return (symbol ? checker.getTypeOfSymbol(symbol).getCallSignatures() : []).flatMap((signature) => {
    const { declaration } = signature;
    if (!declaration || declaration === owner) return [];
    const type = signature.getReturnType();
    const shape = allOf([contractsOfSignature(catalogue, declaration).result(), shapeOfType(catalogue, type)]);
    return { type: (isAsync(owner) ? checker.getAwaitedType(type) : undefined) ?? type, shape };
  });
}

/** The `finally` blocks that run after a `return`. */
export function finallyBlocksAfter(exit: ts.Node, owner: ts.Node): ts.Block[] {
  const blocks: ts.Block[] = [];
  for (let node = exit; node !== owner; node = node.parent)
    if (ts.isTryStatement(node) && node.finallyBlock && node.finallyBlock.pos >= exit.end)
      blocks.push(node.finallyBlock);
  return blocks;
}

/** Whether a `finally` block may return something else, or change the object that is returned. */
function mayOverrule(checker: ts.TypeChecker, block: ts.Block, result: ts.Expression): boolean {
  if (mayJump(block)) return true;
  const isMentioned = identifiersNamed(lastName(result) ?? '', block).length > 0;
  return isMentioned && mayBeObject(valuesAt(checker, result));
}

function postconditionsAt(
  catalogue: Catalogue,
  node: ts.Node,
  exit: ts.Node,
  owner: FunctionWithBody,
): PostconditionSite[] {
  const blocks = finallyBlocksAfter(exit, owner);
  if (owner.asteriskToken || blocks.some(mayJump)) return [];
  const site = {
    kind: 'postcondition',
    node,
    exit,
    mayBeUndone: blocks.length > 0,
    name: nameOfFunction(owner),
  } as const;
  return contractsOfSignature(catalogue, owner).postconditions.map((relation) => ({ ...site, relation }));
}

/** A bare `return`, or the body of a function, which may be left at its end. */
export function isBareExit(node: ts.Node): node is ts.ReturnStatement | ts.Block {
  return ts.isReturnStatement(node) ? !node.expression : ts.isBlock(node) && ts.isFunctionLike(node.parent);
}

/** With no result, only the postconditions on `this` and the parameters are at stake. */
export function sitesOfBareExit(catalogue: Catalogue, exit: ts.ReturnStatement | ts.Block): Site[] {
  const owner = unitOf(exit);
  if (!hasBody(owner) || contractsOfSignature(catalogue, owner).postconditions.length === 0) return [];
  const node = ts.isBlock(exit) ? (exit.getLastToken() ?? exit) : exit;
  return postconditionsAt(catalogue, node, exit, owner).filter(({ relation }) =>
    relation.mentions.every(({ operand }) => operand !== 'result'),
  );
}

/** Adds a returned or yielded value to `values`, and returns the sites of the postconditions. */
export function sitesOfResult(catalogue: Catalogue, node: ts.Expression, values: ValueSites): Site[] {
  const { checker } = catalogue.context;
  const owner = unitOf(node);
  const isYielded = ts.isYieldExpression(node.parent);
  if (!hasBody(owner)) return [];
  const name = nameOfFunction(owner);
  const target = { path: '', owner: isYielded ? `each value that ${name} yields` : `the result of ${name}` };
  const isWhole = !owner.asteriskToken;
  const written = isWhole ? typeNodeOf(owner) : undefined;
  const types = [
    written ? checker.getTypeFromTypeNode(written) : checker.getContextualType(node),
    ...(written && isInPlace(owner)
      ? signaturesExpectedOf(checker, owner)
          .slice(0, 1)
          .map((each) => each.getReturnType())
      : []),
  ];
  const inherited = isWhole && !ts.isAccessor(owner) ? overriddenProperties(catalogue.context, owner) : [];
  for (const base of inherited) {
    const [only, another] = checker.getTypeOfSymbol(base).getCallSignatures();
    if (!another) types.push(only?.getReturnType());
  }
  const typed = allOf(types.map((type) => (type ? shapeOfType(catalogue, type) : FREE)));
  const stated = statedResult(catalogue, owner);
  if (ts.isYieldExpression(node.parent) && node.parent.asteriskToken) {
    const item = allOf([stated, typed]).move(ELEMENT);
    values.add(node, {
      shape: item === FREE ? FREE : shapeWith({ move: (move) => (isIndex(move) ? item : FREE) }),
      target: { path: '', owner: `what ${name} yields from` },
    });
    return [];
  }
  const settled = (shape: Shape): Shape => (isAsync(owner) ? shape.move(AWAITED) : shape);
  const overloads = overloadsOf(catalogue, owner).map((each) => ({
    type: each.type,
    shape: isYielded ? each.shape.move(ELEMENT) : isWhole ? settled(each.shape) : FREE,
  }));
  const shape = settled(allOf([isYielded ? stated.move(ELEMENT) : isWhole ? stated : FREE, typed]));
  const isFinal = isYielded || !finallyBlocksAfter(node, owner).some((block) => mayOverrule(checker, block, node));
  values.add(node, { shape: allOf([shape, anyOf(checker, overloads)]), target }, isFinal ? 'full' : 'unknown');
  // There is no telling for which overload a value is returned.
  for (const overload of overloads) values.addInferred(node, { shape: beyond(overload.shape, shape), target });
  if (!written && isWhole && returnedBy(owner).length > 1) {
    const inferred = checker.getSignatureFromDeclaration(owner)?.getReturnType();
    if (inferred)
      values.addInferred(node, { shape: beyond(settled(shapeOfInferred(catalogue, inferred)), shape), target });
  }
  // What a constructor returns takes the place of the instance.
  if (ts.isConstructorDeclaration(owner)) {
    const instance = checker.getSignatureFromDeclaration(owner)?.getReturnType();
    if (instance) values.addInferred(node, { shape: beyond(shapeOfInferred(catalogue, instance), shape), target });
  }
  if (!isWhole) return [];
  return postconditionsAt(catalogue, node, node.parent, owner);
}
