import ts from 'typescript';
import type { Origin } from '../../contracts/contract.js';
import { append, memoize, remember } from '../../program/memo.js';
import { isOfPlatform } from '../../program/packages.js';
import { readEntry, type Entry } from '../entries.js';
import { ambientModules, exportedNames } from '../package-names.js';
import { lastStepOf, lastStepTo, resolveQualifiedName, type Scope } from '../qualified-names.js';
import { mergeReadings, type SourceContext, type SourceReader } from '../reading.js';
import type { Subject } from '../subjects.js';
import { isOfCheck } from './checks/index.js';
import { ECMASCRIPT } from './ecmascript.js';
import { NODE } from './node.js';
import { originText, type Table } from './table.js';
import { inWholeNumbers } from './truncation.js';
import { WEB } from './web.js';

/** In the format of `settings.contracts.external`. A key that is not one of Node's modules stands for globals. */
export const BUILTINS: Readonly<Record<string, Table>> = { ECMAScript: ECMASCRIPT, 'Web API': WEB, ...NODE };

export interface BuiltinEntry extends Entry {
  /** Its key in `BUILTINS`. */
  readonly section: string;
}

export const BUILTIN_ENTRIES: readonly BuiltinEntry[] = Object.entries(BUILTINS).flatMap(([section, table]) =>
  Object.entries(table).map(([name, tags]): BuiltinEntry => ({
    section,
    name,
    tags,
    origin: { source: 'builtins', text: originText(section, name) },
  })),
);

function originsOf(names: RegExp): ReadonlySet<Origin> {
  return new Set(BUILTIN_ENTRIES.filter(({ name }) => names.test(name)).map(({ origin }) => origin));
}

const SILENT = originsOf(/^(?:(?:Number\.)?parseInt|(?:Window\w+\.)?set(?:Timeout|Interval)|scheduler\.wait)$/);
const OF_FINITE_NUMBERS = originsOf(/\.to(?:Exponential|Precision)$/);

/** Whether a bad value makes a built-in misbehave, where most throw. */
export function failsSilently(origin: Origin): boolean {
  return isOfCheck(origin) ? origin.isSilent : SILENT.has(origin);
}

/** Whether a method of numbers looks at its argument only if the number is finite. */
export function skipsNonFinite(origin: Origin): boolean {
  return OF_FINITE_NUMBERS.has(origin);
}

const BY_LAST_STEP = new Map<string, BuiltinEntry[]>();
for (const entry of BUILTIN_ENTRIES) append(BY_LAST_STEP, lastStepOf(entry.name), entry);

type Named = Pick<BuiltinEntry, 'section' | 'name'>;

/** Finds the declarations of built-ins in one program, each when first asked for. */
class Platform {
  readonly #program: ts.Program;
  readonly #scopes = new Map<string, Scope>();
  readonly #subjects = new Map<Named, readonly Subject[]>();

  constructor(program: ts.Program) {
    this.#program = program;
  }

  #scopeOf(section: string): Scope {
    const checker = this.#program.getTypeChecker();
    if (section.startsWith('node:')) {
      const names = exportedNames(this.#program, ambientModules(checker, section));
      return (name) => names.get(name) ?? [];
    }
    return (name) => [checker.resolveName(name, undefined, ts.SymbolFlags.All, false) ?? []].flat();
  }

  subjectsOf(entry: Named): readonly Subject[] {
    return remember(this.#subjects, entry, () => {
      const scope = remember(this.#scopes, entry.section, () => this.#scopeOf(entry.section));
      const resolution = resolveQualifiedName(this.#program.getTypeChecker(), scope, entry.name);
      // A borrowed member counts: Node's typings take `Response` from undici's.
      return resolution.kind === 'missing'
        ? []
        : resolution.subjects.filter((each) => isOfPlatform(this.#program, each.declaration));
    });
  }
}

export const platformOf = memoize((program: ts.Program): Platform => new Platform(program));

/** Contracts of the language, the web platform and Node.js. */
export const readBuiltins: SourceReader = (subject, context) => {
  const namesakes = context.settings.sources.builtins ? BY_LAST_STEP.get(lastStepTo(subject) ?? '') : undefined;
  if (!namesakes || !isOfPlatform(context.program, subject.declaration)) return undefined;
  const entries = namesakes.filter((entry) => platformOf(context.program).subjectsOf(entry).includes(subject));
  const reading = mergeReadings(entries.map((entry) => readEntry(entry, subject, context)));
  const annotations = reading.annotations.map((each) => ({ ...each, contract: inWholeNumbers(each.contract) }));
  return { ...reading, annotations };
};

export function builtinNames({ settings }: SourceContext): Iterable<string> {
  return settings.sources.builtins ? BY_LAST_STEP.keys() : [];
}
