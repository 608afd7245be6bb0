/** Global functions with one contract each, and a few whose bodies cannot be seen. */
export const SINKS = `
declare function size(/** @range 1..300 */ n: number): void;
declare function divisor(/** @nonzero */ n: number | bigint): void;
declare function index(/** @integer @nonnegative */ n: number): void;
declare function byte(/** @integer @range 0..255 */ n: number): void;
declare function unit(/** @range 0..1 */ n: number): void;
declare function whole(/** @integer */ n: number): void;
declare function finite(/** @finite */ n: number): void;
declare function positive(/** @positive */ n: number | bigint): void;
declare function aligned(/** @multipleOf 4 */ n: number): void;
declare function month(/** @integer @range 1..12 */ n: number): void;
declare function bigByte(/** @range 0n..255n */ n: bigint): void;
declare function side(/** @oneOf "left", "right" */ s: string): void;
declare function slug(/** @pattern /^[a-z]+$/ */ s: string): void;
declare function filled(/** @nonempty */ s: string | ArrayLike<unknown>): void;
declare function pair(/** @length 2 */ s: string | ArrayLike<unknown>): void;
declare function bytes(/** @integer @range 0..255 */ items: readonly number[]): void;
/** @pre low <= high */
declare function ordered(low: number, high: number): void;
/** @range at 0..items.length - 1 */
declare function pick(items: ArrayLike<unknown>, at: number): void;
/** @distinct a, b */
declare function apart(a: unknown, b: unknown): void;
declare function read(): number;
declare function flip(): boolean;
declare function use(...values: unknown[]): void;
declare function fail(): never;
declare function assert(condition: unknown, message?: string): asserts condition;
`;
