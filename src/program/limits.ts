import type { FunctionWithBody } from './syntax.js';

/** Every budget in one place. Past one, a value is unproven and a contract is reported; docs/analysis.md lists them. */
export const LIMITS = {
  /** Characters in one tag. */
  tagLength: 200_000,
  /** Members of a `@oneOf`, `@noneOf` or `@flags` list, or of a constant collection. */
  setSize: 20_000,
  /** Constants defined by constants, and types defined by types. */
  definitionDepth: 100,
  /** Milliseconds for one match of a pattern that may backtrack. */
  patternTime: 100,
  /** Expressions and statements evaluated in one function, besides `stepsPerCharacter` for its length. */
  steps: 50_000,
  stepsPerCharacter: 10,
  /** Loops nested deeper than this get one pass, in which all that they assign is unknown. */
  loopDepth: 4,
  /** Steps in one nest of loops, besides one for each character, after which its inner loops get that one pass too. */
  loopSteps: 1_500,
  /** Passes of a loop that are run one by one, while its test has a known outcome. */
  unrolledPasses: 32,
  /** Passes in search of what holds for the rest of a loop. */
  wideningPasses: 12,
  /** Elements of an array that are followed one by one. */
  elements: 256,
  /** Helpers called by helpers. */
  helperDepth: 4,
  /** Steps in one call of a helper. */
  helperSteps: 1_000,
  /** Steps in all the helpers of one function, besides one for each character of it. */
  allHelperSteps: 2_000,
  /** Syntax nodes in a helper whose body is followed. */
  helperSize: 200,
  /** Characters in a function that is run for its result, or for what it changes. */
  calleeLength: 3_000,
  /** Characters at the start of a function that are searched for its needs. */
  followedLength: 6_000,
  /** Characters in a function whose needs count within its own circle of calls. */
  recursiveLength: 600,
  /** Rounds of such a circle through which a need is followed. */
  recursiveRounds: 4,
  /** Steps, and operations on sets of values, in the search for a function's needs. */
  needEffort: 4_000,
  /** The same for its guards, which stand near its start, and for each other part of its summary. */
  summaryEffort: 1_000,
  /** Functions that one callee can be. */
  callees: 64,
  /** Needs that one function passes on to its callers. */
  needs: 48,
  /** Operations and tests in one need. */
  termSize: 1_000,
  /** The same in all the needs of callees that one function passes on. */
  needWork: 2_000,
  /** The same in a result that is worked out anew for each call. */
  resultSize: 120,
  /** Places that write one field, or one variable of a module. */
  writes: 64,
  /** Parts of one written type that are read, those of the types that it names included. */
  typeParts: 10_000,
  /** Members of a union whose properties are told apart. */
  unionSize: 500,
  /** Members of unions that are compared while one value is held against a type. */
  unionSteps: 20_000,
  /** Objects within objects at one site. */
  objectDepth: 12,
  /** Properties and elements of one value, at all depths, that are held against a type. */
  objectParts: 2_000,
} as const;

/** Whether a function is too long to be run for the sake of its callers' values. */
export function isTooLong({ body }: FunctionWithBody): boolean {
  return body.end - body.pos > LIMITS.calleeLength;
}
