/**
 * When a witness is believed. There is one rule, in three parts, and it never bears on a proof or a violation:
 *
 * 1. `written.ts`: somebody wrote the value down, as a value that is meant to occur.
 * 2. `replay.ts`: on the path that brings it, it passes every test that the analysis can read, with no help from NaN or
 *    an infinity, and with no change to a place that the function has not written.
 * 3. `unread.ts`: no code that the analysis cannot read has had a say in it, by testing it, what holds it or what it is
 *    made from. Such code is taken to keep the bad value out. `firsts.ts` and `components.ts` say where it stands in
 *    callbacks and in components.
 *
 * A false warning is a breach of one of these, and is mended in that file.
 */
export { isRefuted, ordinary, takesExtraordinary } from './replay.js';
export {
  asBelievedGetter,
  asBelievedResult,
  asBelievedState,
  expectsItems,
  expectsMatch,
  expectsToFind,
  expectsValue,
  isEntryPoint,
  isTestedBeforeFallback,
  isReplacedBySpread,
} from './unread.js';

export { mayBeTurnedOff, testOfUpdatedState } from './components.js';
export { isFirstPassedBy } from './firsts.js';
