import { checked, integer, range } from 'eslint-plugin-contracts/runtime';

/** Decorators are read by the linter, and `checked` also enforces them at run time. */
export class Calendar {
  month = 1;

  @checked
  setMonth(@range(1, 12) @integer() month: number): void {
    this.month = month;
  }
}
