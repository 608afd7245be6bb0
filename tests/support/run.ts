/** Runs the plugin through ESLint on files in memory. */
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import type ts from 'typescript';
import plugin from '../../rules/index.js';
import { compile, ROOT, type Files } from './program.js';

export interface Setup {
  /** Of the code under test. The default is `main.ts`. */
  readonly filename?: string;
  /** Further files, which are compiled but not linted. */
  readonly files?: Files;
  readonly compilerOptions?: ts.CompilerOptions;
  /** `settings.contracts`. */
  readonly settings?: unknown;
  /** Added to the rules that have a label. */
  readonly rules?: Linter.RulesRecord;
}

export const LABELS: Readonly<Record<string, string>> = {
  'contracts/no-violation': 'violation',
  'contracts/no-possible-violation': 'possible',
  'contracts/no-unproven': 'unproven',
  'contracts/valid-contract': 'invalid',
  'contracts/compatible-override': 'override',
  'contracts/no-discarded-result': 'discarded',
};

export function run(code: string, { filename = 'main.ts', files, compilerOptions, settings, rules }: Setup = {}) {
  const program = compile({ ...files, [filename]: code }, compilerOptions);
  const config: Linter.Config = {
    files: ['**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}'],
    languageOptions: { parser, parserOptions: { programs: [program], tsconfigRootDir: ROOT } },
    plugins: { contracts: plugin },
    rules: { ...Object.fromEntries(Object.keys(LABELS).map((id) => [id, 'error'] as const)), ...rules },
    settings: { contracts: settings },
  };
  const messages = new Linter({ cwd: ROOT }).verify(code, config, `${ROOT}/${filename}`);
  const fatal = messages.find(({ ruleId }) => ruleId === null);
  if (fatal) throw new Error(`Line ${fatal.line}: ${fatal.message}`);
  const typeErrors = () => {
    const file = program.getSourceFile(`${ROOT}/${filename}`);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  };
  return { messages, typeErrors, program, path: `${ROOT}/${filename}` };
}
