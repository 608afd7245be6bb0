/** Applies suggestions, and checks that each gives code that parses, has no new type error and lacks its report. */
import type { Linter, Rule } from 'eslint';
import ts from 'typescript';
import { run, type Setup } from './run.js';

type Outcome = ReturnType<typeof run>;
type Range = readonly [number, number];

interface Trial {
  readonly report: Linter.LintMessage;
  readonly label: string;
  readonly fix: Rule.Fix;
}

const VERDICT_RULE = /\/no-(?:violation|possible-violation|unproven)$/;
const CONTRACT_RULE = /\/(?:valid-contract|compatible-override)$/;

/** ESLint counts positions from after a byte-order mark. */
function withoutMark(code: string) {
  return code.replace(/^\uFEFF/, '');
}

export function applyFixes(code: string, fixes: readonly Rule.Fix[]) {
  const text = withoutMark(code);
  const edited = fixes
    .toSorted((a, b) => b.range[0] - a.range[0])
    .reduce((all, { range, text: added }) => all.slice(0, range[0]) + added + all.slice(range[1]), text);
  return code.slice(0, code.length - text.length) + edited;
}

function rangeFinder(code: string) {
  const starts = [
    0,
    ...[...withoutMark(code).matchAll(/\r\n|[\r\n\u2028\u2029]/g)].map((end) => end.index + end[0].length),
  ];
  const offset = (line: number, column: number) => (starts[line - 1] ?? 0) + column - 1;
  return ({ line, column, endLine = line, endColumn = column }: Linter.LintMessage): Range => [
    offset(line, column),
    offset(endLine, endColumn),
  ];
}

function touches(a: Range, b: Range) {
  return a[0] <= b[1] && b[0] <= a[1];
}

/** Where a range is once the fixes are made. It grows to take in a fix that it touches. */
function rangeAfter(range: Range, fixes: readonly Rule.Fix[]): Range {
  const growth = (some: readonly Rule.Fix[]) =>
    some.reduce((sum, fix) => sum + fix.text.length - (fix.range[1] - fix.range[0]), 0);
  return [
    range[0] + growth(fixes.filter((fix) => fix.range[1] < range[0])),
    range[1] + growth(fixes.filter((fix) => fix.range[0] <= range[1])),
  ];
}

/** The three verdicts on one target count as one topic: a mend may not turn a violation into an unproven site. */
function topicOf({ ruleId, messageId, message }: Linter.LintMessage) {
  return VERDICT_RULE.test(ruleId ?? '') ? message.replace(/ must .*/s, '') : messageId;
}

function newTypeErrors(before: Outcome, after: Outcome) {
  const errors = after.typeErrors();
  const old = errors.length > 0 ? before.typeErrors().map(({ code }) => code) : [];
  return errors
    .filter(({ code }) => !old.includes(code) || old.splice(old.indexOf(code), 1).length === 0)
    .map(({ messageText }) => `new type error: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
}

function distinctFixes(trials: readonly Trial[]) {
  return [...new Map(trials.map(({ fix }) => [JSON.stringify(fix), fix])).values()];
}

/** What is wrong once all of these suggestions are applied. */
function faultsOf(code: string, setup: Setup | undefined, before: Outcome, trials: readonly Trial[]): string[] {
  const fixes = distinctFixes(trials);
  const edited = applyFixes(code, fixes);
  let after: Outcome;
  try {
    after = run(edited, setup);
  } catch (error) {
    return [String(error)];
  }
  const [rangeBefore, rangeNow] = [rangeFinder(code), rangeFinder(edited)];
  const remaining = trials.flatMap(({ report }) => {
    const own = rangeBefore(report);
    const ranges = [own, ...fixes.map(({ range }) => range).filter((range) => touches(range, own))].flat();
    const region: Range = [Math.min(...ranges), Math.max(...ranges)];
    const alike = ({ messages }: Outcome, rangeOf: typeof rangeNow, within: Range) =>
      messages.filter((each) => topicOf(each) === topicOf(report) && touches(rangeOf(each), within));
    const left = alike(after, rangeNow, rangeAfter(region, fixes));
    return left.length < alike(before, rangeBefore, region).length ? [] : `still reported: ${left[0]?.message}`;
  });
  // To mend one fault of a tag may bring its next to light, but a tag that is written for the user has to be right.
  const refused = ({ messages }: Outcome) => messages.filter(({ ruleId }) => CONTRACT_RULE.test(ruleId ?? ''));
  const isMendOfValues = trials.every(({ report }) => VERDICT_RULE.test(report.ruleId ?? ''));
  const badTags = isMendOfValues && refused(after).length > refused(before).length ? ['a new tag is refused'] : [];
  return [...newTypeErrors(before, after), ...remaining, ...badTags];
}

/** Sorts suggestions into as few rounds as it can, such that those of one round are for different reports and places. */
function inRounds(trials: readonly Trial[]) {
  const fits = (a: Trial, b: Trial) =>
    a.report !== b.report && (!touches(a.fix.range, b.fix.range) || distinctFixes([a, b]).length === 1);
  const rounds: Trial[][] = [];
  for (const trial of trials) {
    const round = rounds.find((each) => each.every((other) => fits(trial, other)));
    if (round) round.push(trial);
    else rounds.push([trial]);
  }
  return rounds;
}

/**
 * A line for each suggestion that does not mend its report. To save time, many are tried in one program, and are only
 * blamed if they also fail alone. One could hide another's fault there, so `isThorough` tries each alone at once, as
 * does the environment variable SUGGESTIONS=each.
 */
export function faultySuggestions(
  code: string,
  setup: Setup | undefined,
  before: Outcome,
  isThorough = process.env.SUGGESTIONS === 'each',
) {
  const trials = before.messages.flatMap((report) =>
    (report.suggestions ?? []).map(({ desc, fix }) => ({ report, label: desc, fix })),
  );
  const search = (group: readonly Trial[]): string[] => {
    const [first] = group;
    const faults = first ? faultsOf(code, setup, before, group) : [];
    if (!first || faults.length === 0) return [];
    if (group.length > 1) return [group.slice(0, group.length >> 1), group.slice(group.length >> 1)].flatMap(search);
    const line = code.split('\n')[first.report.line - 1]?.trim();
    return [`${line}\n  suggestion: ${first.label}\n  writes: ${first.fix.text}\n  ${faults.join('\n  ')}`];
  };
  return (isThorough ? trials.map((trial) => [trial]) : inRounds(trials)).flatMap(search);
}
