import type { Call, Unit } from '../program/syntax.js';
import type { Variable } from '../program/variables.js';
import type { State, Value } from './domain.js';

/** Where a value came from, if a caller of its function can say more of it. `state` is that in which it was read. */
export type Provenance =
  | { readonly kind: 'argument'; readonly owner: Unit; readonly index: number; readonly isRest: boolean }
  | { readonly kind: 'receiver'; readonly owner: Unit }
  | { readonly kind: 'captured'; readonly variable: Variable }
  /** What a variable of a module held when the function began. */
  | { readonly kind: 'module'; readonly variable: Variable }
  | { readonly kind: 'property'; readonly owner: Value; readonly name: string; readonly state: State }
  | { readonly kind: 'element'; readonly owner: Value; readonly key: Value; readonly state: State }
  /** Stands for each index of an array, from one on. */
  | { readonly kind: 'position'; readonly owner: Value; readonly from: number; readonly state: State }
  /** The result of what is, or may be, a standard function. */
  | {
      readonly kind: 'standard';
      readonly call: Call;
      readonly receiver: Value | undefined;
      readonly args: readonly Value[];
      readonly state: State;
    }
  /** The result of a function, as its summary tells it. */
  | { readonly kind: 'result'; readonly value: () => Value | undefined };
