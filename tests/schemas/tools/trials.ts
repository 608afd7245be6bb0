/** Values for a tagged declaration, labelled with the answers of a tool and of the plugin. */
import { expect } from 'vitest';
import type { Setup } from '../../support/run.js';
import { codeOf, verdictsOf } from '../verdicts.js';

export interface Labels {
  /** The tool takes them, and they get no report. */
  readonly good?: readonly unknown[];
  /** The tool refuses them, and they get an error. */
  readonly bad?: readonly unknown[];
  /** The tool refuses them, but the tag is skipped. */
  readonly skipped?: readonly unknown[];
  /** The tool takes them, as it ignores what the comment plainly states. They get an error. */
  readonly stated?: readonly unknown[];
  /** Tools differ, so they are unproven. */
  readonly undecided?: readonly unknown[];
}

/** The lines of a property's comment, its type and its values. */
export type Trial = readonly [tags: string | readonly string[], type: string, labels: Labels];

const MEANINGS = {
  good: { isTaken: true, verdict: 'silent' },
  bad: { isTaken: false, verdict: 'violation' },
  skipped: { isTaken: false, verdict: 'silent' },
  stated: { isTaken: true, verdict: 'violation' },
  undecided: { isTaken: undefined, verdict: 'unproven' },
} satisfies Record<keyof Labels, unknown>;

export interface Sample {
  /** Of its trial. */
  readonly at: number;
  readonly title: string;
  readonly value: unknown;
  readonly isTaken: boolean | undefined;
  readonly verdict: string;
}

export function samplesOf(trials: readonly (readonly [...unknown[], Labels])[]): Sample[] {
  return trials.flatMap((trial, at) =>
    Object.entries(MEANINGS).flatMap(([label, meaning]) => {
      // The last member of a trial is its labels, and these are their keys.
      const values = (trial.at(-1) as Labels)[label as keyof Labels] ?? [];
      return values.map((value) => ({
        at,
        title: `${codeOf(trial.slice(0, -1))} ${codeOf(value)}`,
        value,
        ...meaning,
      }));
    }),
  );
}

export function commentOf(tags: Trial[0]): string {
  return `/**\n * ${[tags].flat().join('\n * ')}\n */`;
}

/** Declares `Model0`, `Model1` and so on, each with the property `x`. */
export function modelsOf(trials: readonly Trial[]): string {
  return trials
    .map(([tags, type], at) => `export interface Model${at} {\n${commentOf(tags)}\nx: ${type};\n}`)
    .join('\n');
}

function asProperty({ at, value }: Sample): string {
  return `void ({ x: ${codeOf(value)} } satisfies Model${at});`;
}

export function expectVerdicts(declarations: string, samples: readonly Sample[], setup: Setup, use = asProperty): void {
  const verdicts = verdictsOf(declarations, samples.map(use), setup);
  expect(
    samples.flatMap(({ title, verdict }, index) => (verdicts[index] === verdict ? [] : `${title}: ${verdicts[index]}`)),
  ).toEqual([]);
}

export function expectAnswers(samples: readonly Sample[], takes: (sample: Sample) => boolean): void {
  const wrong = samples.filter((sample) => sample.isTaken !== undefined && takes(sample) !== sample.isTaken);
  expect(wrong.map(({ title, isTaken }) => `${title}: ${isTaken ? 'refused' : 'taken'}`)).toEqual([]);
}
