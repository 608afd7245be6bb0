import type ts from 'typescript';
import { remember } from '../../program/memo.js';
import type { State, Value } from '../domain.js';
import * as IntMaps from '../int-map.js';
import type { Provenance } from '../provenance.js';
import { isDead, refinementOf } from '../state.js';
import { Trail } from '../trail.js';
import { ValueFactory } from '../value-factory.js';

/** A place that holds a value: a variable, or one property of one object. */
export interface Cell {
  readonly id: number;
  /** Cells of one family may be the same place: a write to one changes the version of all. */
  readonly family: number;
  readonly variable?: ts.Node;
  readonly object?: Value;
  readonly name: string;
  /** What it holds in a state that has no entry for it. */
  readonly fallback: (state: State) => Value | undefined;
}

/** Marks an object that no other code can reach. */
export const OWNED = '\0owned';
/** Marks an object that has no properties but those with an entry. */
export const CLOSED = '\0closed';
export const ANY_PROPERTY = '\0any';
export const ANY_ELEMENT = '\0element';
const MOST_EXPOSED = 400;
const MOST_SEARCHED = 16;

export function isIndex(name: string): boolean {
  return /^(?:0|[1-9]\d*)$/.test(name);
}

export function isMark(name: string): boolean {
  return name.startsWith('\0');
}

/** Variables and objects: where values are kept, who can reach them, and when they are forgotten. */
export class Memory {
  readonly values = new ValueFactory();
  readonly trail = new Trail();
  /** For each path, the values that it has held. */
  readonly idsAt = new Map<string, number[]>();
  /** The reverse of `idsAt`. */
  readonly paths = new Map<number, string>();
  readonly writtenPaths = new Set<string>();
  /** The values that were read from their path before anything was written to it. */
  readonly readBeforeWrite = new Set<number>();
  /** By value: the state in which it was first converted to a primitive. */
  readonly firstConverted = new Map<number, State>();
  /** By path and epoch: what a getter gave at the start of that epoch. */
  readonly getterResults = new Map<string, { owner: number; value: Value; versions: State['versions'] }>();
  /** By value. */
  readonly provenances = new Map<number, Provenance>();
  /** Of the analysed function, and of the closures within it. */
  readonly arguments: Value[] = [];
  readonly #families = new Map<number, string>();
  readonly #cells = new Map<number, Cell>();
  readonly #variables = new Map<ts.Node, Cell>();
  readonly #properties = new Map<number, Map<string, Cell>>();

  cell(id: number): Cell | undefined {
    return this.#cells.get(id);
  }

  #add(cell: Cell): Cell {
    this.#cells.set(cell.id, cell);
    return cell;
  }

  familyOf(name: string): number {
    const key = isIndex(name) ? ANY_ELEMENT : name;
    const family = this.values.idFor(`.${key}`);
    this.#families.set(family, key);
    return family;
  }

  /** The name of a family's properties, or its variable. Undefined for the version of an owned object. */
  subjectOf(family: number): string | ts.Node | undefined {
    return this.#families.get(family) ?? this.#cells.get(family)?.variable;
  }

  /** A value that is read twice keeps the provenance of the first time. */
  withProvenance(value: Value, provenance: Provenance): Value {
    if (!this.provenances.has(value.id)) this.provenances.set(value.id, provenance);
    return value;
  }

  /** Notes that other code may change an object that this function was given, or may keep it. */
  escape(state: State, value: Value, isOfContents = false): State {
    if (isDead(state) || (value.definition.kind !== 'choice' && !this.provenances.has(value.id))) return state;
    const key = value.id * 2 + Number(isOfContents);
    if (IntMaps.get(state.escapes, key)) return state;
    return { ...state, escapes: IntMaps.set(state.escapes, key, { value, isOfContents }) };
  }

  /** For code of which the analysis loses track, such as a use of `arguments`. */
  escapeAll(state: State): State {
    return this.arguments.reduce((current, value) => this.escape(current, value), state);
  }

  variableCell(variable: ts.Node, fallback: Cell['fallback']): Cell {
    return remember(this.#variables, variable, () => {
      const id = this.values.newId();
      return this.#add({ id, family: id, variable, name: '', fallback });
    });
  }

  existingCell(variable: ts.Node): Cell | undefined {
    return this.#variables.get(variable);
  }

  propertyCell(object: Value, name: string, fallback: Cell['fallback'] = () => undefined): Cell {
    const cells = remember(this.#properties, object.id, () => new Map<string, Cell>());
    return remember(cells, name, () =>
      this.#add({ id: this.values.newId(), family: this.familyOf(name), object, name, fallback }),
    );
  }

  /** The properties and marks of an object that have an entry. */
  entriesOf(state: State, object: Value): [Cell, Value][] {
    const entries: [Cell, Value][] = [];
    for (const cell of this.#properties.get(object.id)?.values() ?? []) {
      const value = this.entry(state, cell);
      if (value) entries.push([cell, value]);
    }
    return entries;
  }

  /** The objects in other code's reach that have an entry for a property, each with what it holds. */
  exposedNamed(state: State, name: string): [object: Value, held: Value][] {
    return IntMaps.keysOf(state.exposed).flatMap((id): [Value, Value][] => {
      const [cell, held] = [this.#cells.get(id), IntMaps.get(state.exposed, id)];
      return cell?.object && cell.name === name && held ? [[cell.object, held]] : [];
    });
  }

  /** The id of a property's value, if it has no entry. */
  idOfProperty(state: State, object: Value, name: string, time = this.timeOf(state, this.familyOf(name))): number {
    return this.values.idFor(`${String(object.id)}.${name}@${time}`);
  }

  /** Whether a test has looked at any property of the object since it can last have changed. */
  hasTestedProperty(state: State, object: Value): boolean {
    const names = this.#properties.get(object.id)?.keys() ?? [];
    return [...names]
      .slice(0, MOST_SEARCHED)
      .some((name) => refinementOf(state, this.idOfProperty(state, object, name)));
  }

  entry(state: State, cell: Cell): Value | undefined {
    return IntMaps.get(state.owned, cell.id) ?? IntMaps.get(state.exposed, cell.id);
  }

  read(state: State, cell: Cell): Value | undefined {
    return this.entry(state, cell) ?? cell.fallback(state);
  }

  hasMark(state: State, object: Value, mark: string): boolean {
    const cell = this.#properties.get(object.id)?.get(mark);
    return cell !== undefined && this.entry(state, cell) !== undefined;
  }

  /** Tells apart the times between which a family's cells cannot have changed. */
  timeOf(state: State, family: number): string {
    return `${String(state.epoch)}.${String(IntMaps.get(state.versions, family) ?? 0)}`;
  }

  /** Sets or removes an entry, with no regard for aliases. */
  put(state: State, cell: Cell, value: Value | undefined, isOwned: boolean): State {
    if (isDead(state)) return state;
    return isOwned
      ? { ...state, owned: IntMaps.set(state.owned, cell.id, value) }
      : { ...state, exposed: IntMaps.set(state.exposed, cell.id, value) };
  }

  /** The cells of a family, or of an owned object, no longer hold what they held while they had no entry. */
  touch(state: State, familyOrObject: number): State {
    return isDead(state)
      ? state
      : { ...state, versions: IntMaps.set(state.versions, familyOrObject, this.values.newId()) };
  }

  /** Other code may have run, and changed all that it can reach. */
  forget(state: State): State {
    return isDead(state) ? state : { ...state, exposed: undefined, versions: undefined, epoch: this.values.newId() };
  }

  /** Some cell of each of these families was written, and there is no telling which. */
  invalidate(state: State, families: readonly number[]): State {
    if (isDead(state)) return state;
    const keys = IntMaps.keysOf(state.exposed);
    if (keys.length > MOST_EXPOSED) return this.forget(state);
    let { exposed, versions } = state;
    for (const id of keys) {
      const cell = this.#cells.get(id);
      if (cell && (cell.name === CLOSED || families.includes(cell.family)))
        exposed = IntMaps.set(exposed, id, undefined);
    }
    for (const family of [...families, this.familyOf(ANY_PROPERTY)])
      versions = IntMaps.set(versions, family, this.values.newId());
    return { ...state, exposed, versions };
  }

  /** Other code can now reach this object, and so all within it. What is known of it lasts until that code may run. */
  expose(state: State, value: Value): State {
    if (value.definition.kind !== 'allocation') return this.escape(state, value);
    if (!this.hasMark(state, value, OWNED)) return state;
    const entries = this.entriesOf(state, value);
    let result = state;
    for (const [cell, held] of entries) {
      result = this.put(result, cell, undefined, true);
      if (cell.name !== OWNED) result = this.put(result, cell, held, false);
    }
    return entries.reduce((current, [, held]) => this.expose(current, held), result);
  }

  /** Exposes what an object holds, but not the object. */
  exposeContents(state: State, object: Value): State {
    return this.entriesOf(state, object).reduce(
      (current, [, held]) => this.expose(current, held),
      this.escape(state, object, true),
    );
  }

  /** For a value that goes into a choice, where the function's own objects can no longer be told apart. */
  release(state: State, value: Value): State {
    return value.definition.kind === 'allocation' ? this.expose(state, value) : state;
  }

  exposeAll(state: State): State {
    const objects = IntMaps.keysOf(state.owned).map((id) => this.#cells.get(id)?.object);
    return objects.reduce(
      (current, object) => (object ? this.expose(current, object) : current),
      this.escapeAll(state),
    );
  }

  /** Makes two states agree on which objects are owned, and exposes those that lose their identity between them. */
  reconcile(first: State, second: State): [State, State] {
    let [a, b] = [first, second];
    for (let isSettled = false; !isSettled;) {
      const before = [a, b];
      for (const id of IntMaps.differences(a.owned, b.owned)) {
        const [cell, left, right] = [this.#cells.get(id), IntMaps.get(a.owned, id), IntMaps.get(b.owned, id)];
        if (cell?.variable && !(left && right)) continue;
        const lost = cell?.name === OWNED ? [cell.object] : [left, right];
        for (const value of lost) if (value) [a, b] = [this.release(a, value), this.release(b, value)];
      }
      isSettled = before[0] === a && before[1] === b;
    }
    return [a, b];
  }
}
