import type ts from 'typescript';
import { Constants } from './constants.js';
import { memoize } from './memo.js';

/** One version of a program. Whatever depends on more than one file is cached on it, so an edit starts afresh. */
export interface Project {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  /** Constants as a tag means them. */
  readonly constants: Constants;
  /** Constants that no code can change. */
  readonly sealedConstants: Constants;
}

export const projectOf = memoize((program: ts.Program): Project => ({
  program,
  checker: program.getTypeChecker(),
  constants: new Constants(program, 'as written'),
  sealedConstants: new Constants(program, 'sealed'),
}));
