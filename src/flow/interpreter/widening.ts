import ts from 'typescript';
import { scopeOf } from '../../program/references.js';
import { isWithin } from '../../program/syntax.js';
import { constantOf, isSubset, join, meet, Numbers, Strings, widen, type ValueSet } from '../../values/index.js';
import type { Knowledge, Ordering, State, Value, Varying, Witness } from '../domain.js';
import * as IntMaps from '../int-map.js';
import { asPartOf, hasWitness, weakerTrust } from '../knowledge.js';
import { CLOSED, isMark, type Cell } from '../memory/memory.js';
import { areDeclaredFinite, MODEST } from '../overflow.js';
import { knowledgeAt } from '../reasoning/knowledge-at.js';
import { gapBetween, numbersOf, withOrdering } from '../reasoning/order.js';
import type { Run } from '../run.js';

/** A cell that the loop changes, and the value that stands for it on every remaining pass. */
interface Changing {
  readonly cell: Cell;
  readonly isOwned: boolean;
  readonly start: Value;
  readonly value: Value;
  readonly knowledge: Knowledge;
  /** On which sides of its start it has stayed so far. */
  readonly stays: readonly ('below' | 'above')[];
  readonly rounds: number;
}

const ROUNDS_OF_JOINING = 2;
const ROUNDS_WITH_THRESHOLDS = 5;
/** Of a counter that stays modest. */
const LARGEST_STEP = 1000;

/** The step of `i++` or `i += 2`, if that is all that a pass does to a value. */
function stepOf(next: Value, previous: Value, state: State): number | undefined {
  if (next.definition.kind !== 'computed') return undefined;
  const {
    operation,
    operands: [first, second],
  } = next.definition;
  const amount = operation.key.length === 2 ? 1 : second && constantOf(knowledgeAt(second, state).values)?.value;
  if (first?.id !== previous.id || typeof amount !== 'number' || !['+', '-', '++', '--'].includes(operation.key))
    return undefined;
  return operation.key.startsWith('+') ? amount : -amount;
}

/** Finds a state that holds at the top of every remaining pass of a loop. */
export class Widening {
  readonly #run: Run;
  readonly #entry: State;
  readonly #body: ts.Node;
  readonly #test: ts.Node | undefined;
  readonly #changing = new Map<number, Changing>();
  readonly #unsettledFamilies = new Set<number>();
  #hasNewEpoch = false;
  /** The head, without the orderings of its changing values. */
  #base: State;

  constructor(run: Run, entry: State, body: ts.Node, test: ts.Node | undefined) {
    this.#run = run;
    this.#entry = this.#base = entry;
    this.#body = body;
    this.#test = test;
  }

  get head(): State {
    const orderings = [...this.#changing.values()].flatMap(({ value, start, stays }) =>
      stays.map((side): Ordering =>
        side === 'below' ? { low: value, high: start, relation: '<=' } : { low: start, high: value, relation: '<=' },
      ),
    );
    return orderings.reduce(withOrdering, this.#base);
  }

  /** Makes room in the head for the state that a pass ended in. False if there was room already. */
  include(end: State): boolean {
    const { memory } = this.#run;
    const before = this.#base;
    const [head, back] = memory.reconcile(this.#withoutBodyVariables(before), this.#withoutBodyVariables(end));
    this.#base = { ...head, escapes: IntMaps.union(head.escapes, back.escapes) };
    let hasGrown = IntMaps.differences(head.exposed, before.exposed).length > 0;
    for (const part of ['owned', 'exposed'] as const) {
      for (const id of IntMaps.differences(head[part], back[part])) {
        const cell = memory.cell(id);
        if (cell) hasGrown = this.#includeCell(cell, part === 'owned', head, back) || hasGrown;
      }
    }
    return this.#includeTime(head, back) || hasGrown;
  }

  #withoutBodyVariables(state: State): State {
    const { memory } = this.#run;
    const isOfBody = (id: number): boolean => {
      const variable = memory.cell(id)?.variable;
      return variable !== undefined && isWithin(scopeOf(variable), this.#body);
    };
    const stale = IntMaps.differences(state.owned, this.#entry.owned).filter(isOfBody);
    return {
      ...state,
      owned: stale.reduce((owned, id) => IntMaps.set(owned, id, IntMaps.get(this.#entry.owned, id)), state.owned),
    };
  }

  #includeTime(head: State, back: State): boolean {
    const { values } = this.#run;
    if (back.epoch !== head.epoch) {
      if (this.#hasNewEpoch) return false;
      this.#hasNewEpoch = true;
      this.#base = { ...this.#base, epoch: values.newId() };
      return true;
    }
    const families = IntMaps.differences(head.versions, back.versions).filter(
      (family) => !this.#unsettledFamilies.has(family),
    );
    for (const family of families) {
      this.#unsettledFamilies.add(family);
      this.#base = this.#run.memory.touch(this.#base, family);
    }
    return families.length > 0;
  }

  #includeCell(cell: Cell, isOwned: boolean, head: State, back: State): boolean {
    const { memory } = this.#run;
    const [inHead, inBack] = [memory.entry(head, cell), memory.entry(back, cell)];
    // Without an entry, a shared cell is already unknown, and an owned one belongs to something that the pass made.
    if (!inHead && !(isOwned && cell.object && memory.hasMark(head, cell.object, CLOSED))) return false;
    if (!inHead || !inBack || isMark(cell.name)) {
      this.#changing.delete(cell.id);
      this.#base = memory.put(this.#base, cell, undefined, isOwned);
      if (isOwned && cell.object)
        this.#base = memory.put(this.#base, memory.propertyCell(cell.object, CLOSED), undefined, true);
      // The cell now falls back to what it held unwritten, which must not be a value that was tested before the loop.
      this.#base = memory.touch(this.#base, isOwned && cell.object ? cell.object.id : cell.family);
      return true;
    }
    const old = this.#changing.get(cell.id);
    const next = this.#grow(cell, isOwned, old, inHead, inBack, back);
    // What a pass goes on to change through the cell can no longer be traced to an argument.
    this.#base = memory.escape(memory.escape(this.#base, inHead), inBack);
    if (next) this.#settle(next);
    return next !== undefined;
  }

  #settle(changing: Changing): void {
    this.#changing.set(changing.cell.id, changing);
    this.#base = this.#run.memory.put(this.#base, changing.cell, changing.value, changing.isOwned);
  }

  #grow(
    cell: Cell,
    isOwned: boolean,
    old: Changing | undefined,
    current: Value,
    next: Value,
    back: State,
  ): Changing | undefined {
    const start = old?.start ?? current;
    // Witnesses from before the loop belong to the passes that were run one by one.
    const before: Knowledge = old?.knowledge ?? {
      ...knowledgeAt(current, this.#entry),
      witnesses: [],
      cause: undefined,
    };
    const after = knowledgeAt(next, back);
    const isOrdered =
      numbersOf(start, this.#entry) !== undefined &&
      !constantOf(knowledgeAt(start, this.#entry).values) &&
      numbersOf(next, back) !== undefined;
    const stays = (old?.stays ?? (isOrdered ? (['below', 'above'] as const) : [])).filter(
      (side) => (side === 'below' ? gapBetween(back, next, start) : gapBetween(back, start, next)) <= 0,
    );
    const witnesses = old ? this.#carried(after).filter((witness) => !hasWitness(before, witness.value)) : [];
    const trust = weakerTrust(before.trust, after.trust);
    const isDeclaredFinite = areDeclaredFinite([before, after]);
    if (
      old?.isOwned === isOwned &&
      isSubset(after.values, before.values) &&
      stays.length === old.stays.length &&
      witnesses.length === 0 &&
      trust === before.trust &&
      isDeclaredFinite === (before.isDeclaredFinite ?? false)
    )
      return undefined;
    const rounds = (old?.rounds ?? 0) + 1;
    const step = stepOf(next, current, back);
    const values = this.#widened(
      cell,
      before.values,
      after.values,
      step === undefined ? rounds : rounds + ROUNDS_OF_JOINING,
    );
    const knowledge = {
      ...asPartOf(before, after),
      values,
      trust,
      isDeclaredFinite,
      witnesses: [...before.witnesses, ...witnesses],
    };
    const peers = (): Value[] => Array.from(this.#changing.values(), ({ value }) => value);
    const definition: Varying = { kind: 'varying', step, test: this.#test, peers };
    const declared = start.declared === next.declared ? start.declared : undefined;
    return {
      cell,
      isOwned,
      start,
      stays,
      rounds,
      knowledge,
      value: this.#run.values.opaque(() => knowledge, { definition, declared }),
    };
  }

  /** The witnesses that one pass hands to the next: the constants that it assigns, and the bound of a test at its end. */
  #carried({ values, witnesses }: Knowledge): Witness[] {
    return witnesses.flatMap(({ value, cause, isComputed, isBound }): Witness[] => {
      if (cause.kind === 'constant') return isComputed ? [] : [{ value, cause, premises: [] }];
      const isEnd =
        isBound && cause.kind === 'test' && cause.node === this.#test && ts.isDoStatement(cause.node.parent);
      return isEnd && Numbers.isIntegral(values.numbers)
        ? [{ value, cause: { kind: 'last pass', node: cause.node }, premises: [] }]
        : [];
    });
  }

  #widened(cell: Cell, before: ValueSet, after: ValueSet, rounds: number): ValueSet {
    if (rounds <= ROUNDS_OF_JOINING) return join(before, after);
    const thresholds = rounds > ROUNDS_WITH_THRESHOLDS ? [] : [...this.#run.thresholds];
    const [old, next] = [before.numbers, after.numbers];
    const growth = Math.max(Numbers.max(next) - Numbers.max(old), Numbers.min(old) - Numbers.min(next));
    const rests =
      cell.name === 'length'
        ? [Strings.LONGEST]
        : growth <= LARGEST_STEP && rounds <= ROUNDS_WITH_THRESHOLDS + 1
          ? [-MODEST, MODEST]
          : [];
    return widen(before, after, [...thresholds, ...rests]);
  }

  /** Takes back what widening added but no pass can reach. False if there was none. */
  tighten(end: State): boolean {
    let hasShrunk = false;
    for (const old of this.#changing.values()) {
      const next = this.#run.memory.entry(end, old.cell);
      const values =
        next &&
        meet(old.knowledge.values, join(knowledgeAt(old.start, this.#entry).values, knowledgeAt(next, end).values));
      if (!values || isSubset(old.knowledge.values, values)) continue;
      const knowledge = { ...old.knowledge, values };
      this.#settle({
        ...old,
        knowledge,
        value: { ...old.value, id: this.#run.values.newId(), atBirth: () => knowledge },
      });
      hasShrunk = true;
    }
    return hasShrunk;
  }
}
