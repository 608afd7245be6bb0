import ts from 'typescript';
import type { Origin } from '../../contracts/contract.js';
import type { FunctionWithBody } from '../../program/syntax.js';
import { nameOfSubject, subjectOf } from '../subjects.js';
import { inputsOf, type Formula } from './terms.js';

/** A test, and the way that it goes. */
export interface Condition {
  readonly formula: Formula;
  readonly outcome: boolean;
  /** Completes "if ..." or "unless ...": `'n < 0'`. */
  readonly words: string;
}

/** A check that a function makes of its arguments. */
export interface Guard {
  /** A call fails it when all of these are met. The last is the check itself, and the others lead up to it. */
  readonly conditions: readonly Condition[];
  readonly manner: 'throws' | 'rejects' | 'asserts';
  /** The function in which it is written. */
  readonly holder: FunctionWithBody;
  /** A wrapper has it, because it passes its arguments on to the holder. */
  readonly isPassedOn: boolean;
  /** Whether each wrapper on the way is sure to call the next, and not a namesake. That takes types, so ask last. */
  readonly isCertain: () => boolean;
  readonly origin: Origin;
}

/** The last condition that depends on the arguments. A guard with none says nothing of them. */
export function checkOf({ conditions }: Guard): Condition | undefined {
  return conditions.findLast(({ formula }) => inputsOf(formula).length > 0);
}

/** A function as a message names it. */
export function titleOf(owner: FunctionWithBody): string {
  const subject = subjectOf(owner);
  const name = ts.isConstructorDeclaration(owner) ? owner.parent.name?.text : subject && nameOfSubject(subject);
  if (name === undefined) return 'a function';
  if (ts.isSetAccessor(owner)) return `the setter of '${name}'`;
  return `${ts.isConstructorDeclaration(owner) ? 'new ' : ''}${name}()`;
}
