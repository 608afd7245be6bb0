import { it } from 'vitest';
import { expectLabels } from '../support/lint.js';

it('reaches an inner catch when nothing has changed since the outer try could throw', () => {
  expectLabels(`declare function divisor(/** @nonzero */ n: number): void;
    export function nested(error: Error, box: { size: number }) {
      try {
        box.size;
        try { throw error; } catch { divisor(0); } //=> violation
      } finally {}
    }`);
});
