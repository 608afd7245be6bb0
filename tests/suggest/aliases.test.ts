import { it } from 'vitest';
import { expectLabels } from '../support/lint.js';

it('offers nothing that an alias or a second kind of value would void', () => {
  expectLabels(`/** @nonempty items */ declare function filled(items: number[]): void;
    /** @nonzero n */ declare function either(n: number | bigint): void;
    /** @nonzero n */ declare function plain(n: number): void;
    function a(items: number[], other: number[]) { other.length = 0; filled(items); } //=> unproven
    function b(n: any) { either(n); } //=> unproven
    function c(n: number | bigint) { either(n); } //=> unproven
    function d(n: any) { plain(n); } //=> unproven`);
});
