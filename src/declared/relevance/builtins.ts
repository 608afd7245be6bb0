/** Tells which calls may break the contract of a built-in. */
import ts from 'typescript';
import { breaks } from '../../contracts/contract.js';
import type { Sought } from '../../program/namesakes.js';
import { isOfPlatform } from '../../program/packages.js';
import { staticSymbolOf } from '../../program/symbols.js';
import { isFunctionValue, lastName, typeNodeOf, valueOf, type Call } from '../../program/syntax.js';
import { BUILTIN_ENTRIES, builtinNames } from '../../sources/builtins/index.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { lastStepOf } from '../../sources/qualified-names.js';
import type { SourceContext } from '../../sources/reading.js';
import { nameOfSubject, subjectOf } from '../../sources/subjects.js';

/** `add`, `or` and `load` are among the commonest names, and of the built-ins only `Atomics` has them. */
const NOT_ONLY_OF_ATOMICS = new Set(
  BUILTIN_ENTRIES.flatMap(({ name }) => (name.startsWith('Atomics.') ? [] : lastStepOf(name))),
);

function mayBeAtomics(checker: ts.TypeChecker, owner: ts.Expression): boolean {
  if (lastName(owner) === 'Atomics') return true;
  const declaration = staticSymbolOf(checker, owner)?.valueDeclaration;
  const source = declaration && (typeNodeOf(declaration) ?? valueOf(declaration));
  return source !== undefined && source.getSourceFile().text.endsWith('Atomics', source.end);
}

export function builtinCallees(context: SourceContext): Sought<true> {
  const names = new Set(builtinNames(context));
  return {
    inDeclaration(declaration) {
      const subject = isOfPlatform(context.program, declaration) ? subjectOf(declaration) : undefined;
      return (subject && names.has(nameOfSubject(subject) ?? '')) || undefined;
    },
    byName: (name, owner) =>
      (names.has(name) && (NOT_ONLY_OF_ATOMICS.has(name) || !owner || mayBeAtomics(context.checker, owner))) ||
      undefined,
    seesThroughWrappers: true,
  };
}

/**
 * Whether it is plain that a call keeps the contracts of whichever overload it means, as `setTimeout(f, 500)` does.
 * To pick one, the checker would go through all the arguments, the bodies of callbacks too.
 */
export function suitsEveryOverload(catalogue: Catalogue, call: Call): boolean {
  const { checker, sealedConstants } = catalogue.context;
  const given: readonly ts.Expression[] = call.arguments ?? [];
  const type = checker.getTypeAtLocation(call.expression);
  const signatures = ts.isNewExpression(call) ? type.getConstructSignatures() : type.getCallSignatures();
  const isIndirect = /^(?:call|apply|bind)$/.test(lastName(call.expression) ?? '');
  if (signatures.length < 2 || isIndirect || given.some(ts.isSpreadElement)) return false;
  return signatures.every(({ declaration }) => {
    const reading = declaration && catalogue.readingOf(declaration);
    return (
      reading?.preconditions.length === 0 &&
      reading.annotations.every(({ root, path, contract }) => {
        const argument = typeof root === 'number' ? given[root] : undefined;
        if (!argument || isFunctionValue(argument)) return true;
        const constant = path.length === 0 ? sealedConstants.evaluate(argument) : undefined;
        return constant?.kind === 'primitive' && !breaks(constant.value, contract);
      })
    );
  });
}
