/** The sites at which a function is handed to other code, which calls it. */
import ts from 'typescript';
import {
  argumentsOf,
  nameOfCallee,
  type Callee,
  type Invocation,
  type Invoking,
} from '../declared/shapes/invocations.js';
import { allOf, FREE } from '../declared/shapes/shape.js';
import { argumentOf, contractsOfCallable, contractsOfSignature } from '../declared/shapes/signatures.js';
import { shapeOfType } from '../declared/shapes/types.js';
import { applicationsAt } from '../program/applications.js';
import { trace } from '../program/callees.js';
import { isChangedInPlace } from '../program/mutation.js';
import { declarationOf } from '../program/symbols.js';
import {
  hasBody,
  isCall,
  isFunctionValue,
  keyOf,
  lastName,
  parametersOf,
  typeNodeOf,
  type Call,
} from '../program/syntax.js';
import { membersOfType } from '../program/types.js';
import { isVariableDeclaration, variableOf } from '../program/variables.js';
import type { Catalogue } from '../sources/catalogue.js';
import { ELEMENT } from '../sources/reading.js';
import { declaredParameters } from '../sources/subjects.js';
import type { ValueSites } from './obligations.js';
import type { Demand } from './site.js';
import { positionsBetween } from './tuples.js';

const STOPPING_EARLY = /^(?:some|every|find)/;

function isChangedByClosure(checker: ts.TypeChecker, array: ts.Expression): boolean {
  const declaration = declarationOf(checker, array);
  return (
    isVariableDeclaration(declaration) &&
    variableOf(checker, declaration).isCaptured() &&
    isChangedInPlace(checker, declaration)
  );
}

function demandOf(
  catalogue: Catalogue,
  { signature, declaration, contracts }: Callee,
  index: number,
  owner: string,
): Demand {
  const typed =
    index < signature.parameters.length ? shapeOfType(catalogue, signature.getTypeParameterAtPosition(index)) : FREE;
  const shape = allOf([argumentOf(contracts, declaration, index), typed]);
  return { shape, target: { path: keyOf(declaredParameters(declaration)[index]?.name) ?? '', owner } };
}

/** `sizes.forEach(resize)` calls `resize` with each element, and `promise.then(resize)` with the promise's value. */
export function addFed(
  catalogue: Catalogue,
  call: Call,
  { form, callees, name, offset, args: [source], isPartial }: Invocation,
  values: ValueSites,
): void {
  if (!source) return;
  for (const callee of callees) {
    const demand = demandOf(catalogue, callee, offset, name);
    const isSure = callees.length === 1 && !isPartial && !STOPPING_EARLY.test(lastName(call.expression) ?? '');
    const certainty = isSure ? 'full' : 'sometimes';
    if (form === 'then') {
      values.addAwaited(source.node, demand, certainty);
    } else {
      const mayChange =
        declaredParameters(callee.declaration).length > offset + 2 ||
        isChangedByClosure(catalogue.context.checker, source.node);
      values.addElement(source.node, ELEMENT, demand, mayChange ? 'unknown' : certainty);
    }
  }
}

/**
 * In `[resize].forEach((each) => each(size))`, only the type of `each` leads to `resize`. It may be that of a
 * look-alike, so the arguments are never more than unproven.
 */
export function addUntraced(catalogue: Catalogue, call: Invoking, values: ValueSites): void {
  const { checker } = catalogue.context;
  if (!ts.isCallExpression(call)) return;
  const name = `${nameOfCallee(checker, call.expression)}()`;
  const type = checker.getNonNullableType(checker.getTypeAtLocation(call.expression));
  for (const signature of membersOfType(type).flatMap((member) => onlySignatureOf(checker, member) ?? [])) {
    const { declaration } = signature;
    if (!declaration) continue;
    const callee = { signature, declaration, contracts: contractsOfSignature(catalogue, declaration) };
    let isPlaced = true;
    argumentsOf(call, 'direct')?.forEach(({ node, isSpread }, index) => {
      isPlaced &&= !isSpread;
      const positions = isPlaced ? [index] : positionsBetween(0, signature.parameters.length - 1);
      for (const demand of positions.map((position) => demandOf(catalogue, callee, position, name)))
        if (isSpread) values.addElement(node, ELEMENT, demand, 'unknown');
        else values.addInferred(node, demand);
    });
  }
}

/** Whether a name stands where its value is given a type, and is not followed from there to its calls. */
export function isHandedOver(node: ts.Node): node is ts.Expression {
  const { parent } = node;
  if (isCall(parent)) return parent.expression !== node && applicationsAt(parent)[1]?.callee !== node;
  if (ts.isVariableDeclaration(parent)) return parent.initializer === node && typeNodeOf(parent) !== undefined;
  if (ts.isBinaryExpression(parent))
    return parent.right === node && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  if (ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent)) return parent.initializer === node;
  return (
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isJsxExpression(parent) ||
    ts.isReturnStatement(parent) ||
    ts.isArrayLiteralExpression(parent)
  );
}

function onlySignatureOf(checker: ts.TypeChecker, type: ts.Type | undefined): ts.Signature | undefined {
  const [only, another] = type ? checker.getNonNullableType(type).getCallSignatures() : [];
  return another ? undefined : only;
}

/** What a function value states of its first parameters. */
export function demandsOfFunction(catalogue: Catalogue, node: ts.Expression, count: number): Demand[] {
  const { context } = catalogue;
  const signature = onlySignatureOf(context.checker, context.checker.getTypeAtLocation(node));
  const declaration = signature?.declaration;
  const { holders, bound, isOneOfSeveral } = trace(context, node);
  if (!declaration || bound.length > 0 || isOneOfSeveral() || isFunctionValue(node)) return [];
  const callee = {
    signature,
    declaration,
    contracts: contractsOfCallable(catalogue, { signature: declaration, holders }),
  };
  return Array.from({ length: count }, (_, index) =>
    demandOf(catalogue, callee, index, `${nameOfCallee(context.checker, node)}()`),
  );
}

/** The parameters of the function type that a value is given. */
export function parametersExpectedOf(checker: ts.TypeChecker, node: ts.Expression): ts.ParameterDeclaration[] {
  const expected = onlySignatureOf(checker, checker.getContextualType(node))?.declaration;
  // A type that was inferred from a function binds only that function.
  if (!expected || ts.isJSDocSignature(expected) || hasBody(expected) || ts.isFunctionDeclaration(expected)) return [];
  return parametersOf(expected).filter(({ dotDotDotToken }) => !dotDotDotToken);
}
