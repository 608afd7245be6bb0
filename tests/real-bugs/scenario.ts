/** A bug that a public project reported and fixed, written afresh as a small module. */
export interface Scenario {
  name: string;
  /** The URL of the issue or pull request. */
  report: string;
  /**
   * True if the faulty code spells out the bad value or the values that compute it, false if it only gives a reason for
   * doubt. Model-labelled, without sight of what the rules report.
   */
  isValueInCode: boolean;
  /** `settings.contracts`, for a bug of an older engine. */
  settings?: unknown;
  faulty: string;
  /** With the fix that the project made, which may leave other bad inputs open. */
  fixed: string;
}
