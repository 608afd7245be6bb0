/** An editor with ESLint's language server, open on a copy of examples/ that has the built plugin installed. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { connect } from './connection.js';

interface Position {
  readonly line: number;
  readonly character: number;
}

interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Diagnostic {
  readonly range: Range;
  readonly code?: string;
  /** 1 is an error, and 2 a warning. */
  readonly severity: number;
  readonly message: string;
}

interface Action {
  readonly title: string;
  readonly command: { readonly command: string };
}

interface WorkspaceEdit {
  readonly edit: { readonly documentChanges: { readonly textDocument: { uri: string }; readonly edits: TextEdit[] }[] };
}

interface TextEdit {
  readonly range: Range;
  readonly newText: string;
}

const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));
const SERVER = path.join(REPOSITORY, 'node_modules/vscode-langservers-extracted/bin/vscode-eslint-language-server');

/** What the ESLint extension of VS Code sends by default. */
const SETTINGS = {
  validate: 'on',
  run: 'onType',
  packageManager: 'npm',
  nodePath: null,
  options: {},
  experimental: {},
  problems: { shortenToSingleLine: false },
  rulesCustomizations: [],
  onIgnoredFiles: 'off',
  codeActionOnSave: { enable: false, mode: 'all' },
  codeAction: { disableRuleComment: { enable: true, location: 'separateLine' }, showDocumentation: { enable: true } },
};

function installExamples() {
  if (!fs.existsSync(path.join(REPOSITORY, 'dist'))) throw new Error('The editor tests need `npm run build` first.');
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'contracts-editor-')));
  fs.cpSync(path.join(REPOSITORY, 'examples'), root, {
    recursive: true,
    filter: (name) => path.basename(name) !== 'node_modules',
  });
  fs.mkdirSync(path.join(root, 'node_modules'));
  const link = (name: string, target: string) =>
    fs.symlinkSync(target, path.join(root, 'node_modules', name), 'junction');
  link('eslint-plugin-contracts', REPOSITORY);
  for (const name of ['eslint', 'typescript', 'typescript-eslint', 'zod'])
    link(name, path.join(REPOSITORY, 'node_modules', name));
  return root;
}

function offsetOf(text: string, { line, character }: Position) {
  return (
    text
      .split(/(?<=\n)/)
      .slice(0, line)
      .join('').length + character
  );
}

export async function openEditor() {
  const root = installExamples();
  const workspaceFolder = { uri: pathToFileURL(root).href, name: 'examples' };
  const uriOf = (name: string) => pathToFileURL(path.join(root, 'src', name)).href;
  const buffers = new Map<string, string>();
  /** The server answers with no diagnostics when a rule throws, and says so only in these. */
  const complaints: string[] = [];
  let version = 0;
  let onEdited: () => void = () => undefined;

  function setText(uri: string, text: string) {
    const textDocument = { uri, version: ++version };
    if (buffers.has(uri)) server.notify('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
    else server.notify('textDocument/didOpen', { textDocument: { ...textDocument, languageId: 'typescript', text } });
    buffers.set(uri, text);
  }

  function applyEdit({ edit }: WorkspaceEdit) {
    for (const { textDocument, edits } of edit.documentChanges) {
      const splice = (text: string, { range, newText }: TextEdit) =>
        text.slice(0, offsetOf(text, range.start)) + newText + text.slice(offsetOf(text, range.end));
      setText(textDocument.uri, edits.reduceRight(splice, buffers.get(textDocument.uri) ?? ''));
    }
    onEdited();
    return { applied: true };
  }

  // The casts below give the protocol's types to its messages.
  const server = connect([SERVER, '--stdio'], root, (method, params) => {
    if (method === 'workspace/configuration') return [{ ...SETTINGS, workspaceFolder }];
    if (method === 'workspace/applyEdit') return applyEdit(params as WorkspaceEdit);
    const isError = method.startsWith('window/') && (params as { type: number }).type <= 2;
    if (isError || /^eslint\/(?:no|probeFailed)/.test(method)) complaints.push(`${method} ${JSON.stringify(params)}`);
    return null;
  });
  const capabilities = { workspace: { configuration: true, applyEdit: true }, textDocument: { diagnostic: {} } };
  await server.request('initialize', {
    processId: process.pid,
    rootUri: workspaceFolder.uri,
    workspaceFolders: [workspaceFolder],
    capabilities,
  });
  server.notify('initialized', {});

  const textOf = (name: string) => buffers.get(uriOf(name)) ?? '';
  const savedTextOf = (name: string) => fs.readFileSync(path.join(root, 'src', name), 'utf8');
  return {
    complaints,
    textOf,
    savedTextOf,
    /** Opens a file or changes its buffer, with no saving, and gives its diagnostics. */
    async type(name: string, text = savedTextOf(name)) {
      setText(uriOf(name), text);
      return this.diagnostics(name);
    },
    async diagnostics(name: string) {
      const report = await server.request('textDocument/diagnostic', { textDocument: { uri: uriOf(name) } });
      return (report as { items: Diagnostic[] }).items;
    },
    squiggled(name: string, { range }: Diagnostic) {
      const text = textOf(name);
      return text.slice(offsetOf(text, range.start), offsetOf(text, range.end));
    },
    /** The code actions that come from the rule, and not those for every rule, such as to disable it. */
    async suggestions(name: string, diagnostic: Diagnostic) {
      const params = {
        textDocument: { uri: uriOf(name) },
        range: diagnostic.range,
        context: { diagnostics: [diagnostic] },
      };
      const actions = (await server.request('textDocument/codeAction', params)) as Action[];
      return actions.filter(({ command }) => command.command === 'eslint.applySuggestion');
    },
    async apply({ command }: Action) {
      const edited = new Promise<void>((resolve) => (onEdited = resolve));
      await Promise.all([server.request('workspace/executeCommand', command), edited]);
    },
    async close() {
      await server.close();
      fs.rmSync(root, { recursive: true });
    },
  };
}
