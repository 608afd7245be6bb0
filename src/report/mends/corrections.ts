import type ts from 'typescript';
import type { Fault } from '../../contracts/faults.js';
import { quote, shorten } from '../../contracts/wording.js';
import { MOST_SUGGESTIONS, type Suggestion } from './suggestion.js';

/** Suggests the mends that a refused contract comes with. Each is shown with the words that it touches. */
export function suggestCorrections(
  { text: source }: ts.SourceFile,
  { span, mends }: Fault,
): Suggestion<'correct' | 'remove'>[] {
  return mends.slice(0, MOST_SUGGESTIONS).map(({ start = span.start, end = span.end, text }) => {
    const shown = shorten(source.slice(Math.min(start, span.start), start) + text).trim();
    const edits = [{ start, end, text }];
    return shown
      ? { kind: 'correct', data: { text: quote(shown) }, edits }
      : { kind: 'remove', data: { text: quote(shorten(source.slice(start, end)).trim()) }, edits };
  });
}
