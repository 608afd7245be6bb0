/** Holds an analysis's findings against what happens when programs of several functions run. */
import type ts from 'typescript';
import { compile } from '../compile.js';
import { show } from '../execute.js';
import type { Analysis, Finding } from '../harness.js';
import { isCall, readings } from './calls.js';
import { execute, type Behaviour, type Execution } from './execute.js';
import type { Program } from './generator/program.js';
import type { Story } from './trace.js';

export interface Failure {
  /** A contract is lost in a false proof where the tagged function was called as a value, and not by its name. */
  readonly kind: 'false violation' | 'false proof' | 'lost contract' | 'violation at no call' | 'crash';
  readonly detail: string;
}

export interface Outcome {
  readonly program: Program;
  readonly behaviour: Behaviour;
  /** Some call failed and never finished well. If none did, as when one pass of a loop fails, any error would be false. */
  readonly allowsError: boolean;
  readonly findings: readonly { readonly verdict: Finding['verdict']; readonly place: string }[];
  /** What the runs made of each `possible`. */
  readonly warnings: readonly ('seen bad' | 'never bad' | 'not reached')[];
  readonly failures: readonly Failure[];
}

export function examine(analysis: Analysis, programs: readonly Program[]): Outcome[] {
  const compiled = compile(programs.map(({ text }) => text));
  return programs.map((program, at) => {
    const file = compiled.files[at];
    if (!file) throw new Error('The program was not compiled.');
    const execution = executed(program, file);
    const { behaviour, evidence } = execution;
    const allowsError = [...evidence.failed].some((place) => !evidence.clean.has(place));
    try {
      const findings = analysis(compiled.program, file);
      return {
        program,
        behaviour,
        allowsError,
        findings: findings.filter(isOfStrictPreset).map(({ verdict, node }) => ({ verdict, place: placeOf(node) })),
        warnings: warnings(execution, findings),
        failures: [...falseViolations(execution, findings), ...falseProofs(execution, findings)],
      };
    } catch (error) {
      const detail = error instanceof Error ? String(error.stack) : String(error);
      return { program, behaviour, allowsError, findings: [], warnings: [], failures: [{ kind: 'crash', detail }] };
    }
  });
}

/** The preset asks for no proof of a built-in's contract. */
function isOfStrictPreset({ verdict, sources }: Finding): boolean {
  return verdict !== 'unproven' || (sources?.some((source) => source !== 'builtins') ?? true);
}

function executed({ seed, text }: Program, file: ts.SourceFile): Execution {
  try {
    return execute(seed, file);
  } catch (cause) {
    throw new Error(`The program of seed ${seed} is malformed:${text}`, { cause });
  }
}

function placeOf(node: ts.Node): string {
  const { line } = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart());
  return `line ${line}, \`${node.getText().replace(/\n.*/s, ' ...')}\``;
}

const told = (story: Story) => story.map(([target, values]) => `${target}(${show(values)})`).join('; ');

/** A finding that can be read in two ways is wrong only if it is wrong in both. */
function falseViolations({ places, evidence }: Execution, findings: readonly Finding[]): Failure[] {
  return findings.flatMap(({ verdict, node }): Failure[] => {
    if (verdict !== 'violation') return [];
    const stories = readings(node).map(({ part }) => evidence.clean.get(places.indexOf(part)));
    if (stories.length === 0) return [{ kind: 'violation at no call', detail: placeOf(node) }];
    const [story] = stories;
    if (!story || stories.includes(undefined)) return [];
    return [{ kind: 'false violation', detail: `${placeOf(node)} finished well in ${told(story)}` }];
  });
}

function falseProofs({ places, evidence }: Execution, findings: readonly Finding[]): Failure[] {
  const reported = new Set<ts.Node>(findings.flatMap(({ node }) => readings(node).map(({ call }) => call)));
  return [...evidence.breaches.values()].flatMap(({ owner, values, stack, story }): Failure[] => {
    const calls = stack.flatMap((place) => places[place] ?? []).filter(isCall);
    const site = calls.at(-1);
    if (!site) throw new Error('An input broke the contract of an entry point.');
    if (calls.some((call) => reported.has(call))) return [];
    const isByName = owner === undefined || site.expression.getText() === owner;
    const detail = `${placeOf(site)} got ${show(values.slice(0, 2))} in ${told(story)}`;
    return [{ kind: isByName ? 'false proof' : 'lost contract', detail }];
  });
}

function warnings({ places, evidence }: Execution, findings: readonly Finding[]): Outcome['warnings'] {
  return findings
    .filter(({ verdict }) => verdict === 'possible')
    .map(({ node }) => {
      const calls = readings(node).map(({ call }) => places.indexOf(call));
      if (calls.some((call) => evidence.everBad.has(call))) return 'seen bad';
      return calls.some((call) => evidence.reached.has(call)) ? 'never bad' : 'not reached';
    });
}
