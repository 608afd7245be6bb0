/** Answers questions that depend on each other in circles, by going round each a fixed number of times. */
import { OnDemand } from '../program/on-demand.js';

interface Plan<K, V> {
  readonly count: number;
  /** What the members of a circle are told of each other in the first round. */
  readonly nothing: V;
  /** If not, its circle is told `nothing` of it in every round. */
  readonly isWorthRounds: (question: K) => boolean;
  readonly answer: (question: K, ask: (other: K) => V) => V;
}

interface Answer<V> {
  readonly value: V;
  /** No circle had a say in it, so it is the same in every round. */
  readonly isFinal: boolean;
}

/** In each round, the members of a circle are told what the others answered in the round before. */
export function inRounds<K, V>({ count, nothing, isWorthRounds, answer }: Plan<K, V>): (question: K) => V {
  const final = new Map<K, Answer<V>>();
  const roundAt = (number: number): ((question: K) => Answer<V>) => {
    const earlier = number > 1 ? roundAt(number - 1) : undefined;
    const answerOf = (question: K): Answer<V> => final.get(question) ?? round.get(question);
    const workOut = (question: K): Answer<V> => {
      const told: Answer<V>[] = [];
      const value = answer(question, (other) => {
        const given = answerOf(other);
        told.push(given);
        return given.value;
      });
      const result = { value, isFinal: told.every(({ isFinal }) => isFinal) };
      if (result.isFinal) final.set(question, result);
      return result;
    };
    const round: OnDemand<K, Answer<V>> = new OnDemand(workOut, (question) => ({
      value: earlier && isWorthRounds(question) ? earlier(question).value : nothing,
      isFinal: false,
    }));
    return answerOf;
  };
  const last = roundAt(count);
  return (question) => last(question).value;
}
