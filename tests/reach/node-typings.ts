/** A built-in is found by its declaration, and each major version of @types/node moves some of those. */
import assert from 'node:assert/strict';
import path from 'node:path';
import ts from 'typescript';
import { tagText } from '../../src/contracts/contract.js';
import { once } from '../../src/program/memo.js';
import { projectOf } from '../../src/program/project.js';
import { BUILTIN_ENTRIES, platformOf } from '../../src/sources/builtins/index.js';
import { NODE } from '../../src/sources/builtins/node.js';
import { Catalogue } from '../../src/sources/catalogue.js';
import { keyOfPlace } from '../../src/sources/reading.js';
import { readSettings } from '../../src/sources/settings.js';
import { CHECKOUT } from '../docs/pages.js';
import { copyFixture, installBelow, lintAsLabelled } from './scratch.js';

/** There is no 21 or 23. */
const MAJORS = [20, 22, 24, 25, 26];

/** Every contract that the table of Node's built-ins gives with the typings that are installed in a folder. */
function contractsWithTypingsOf(folder: string): Set<string> {
  const typings = path.join(folder, 'node_modules/@types/node/index.d.ts');
  const program = ts.createProgram([typings], { lib: ['lib.es2022.d.ts'], types: [], strict: true });
  const catalogue = new Catalogue({ ...projectOf(program), settings: readSettings({}) });
  const found = BUILTIN_ENTRIES.filter(({ section }) => section in NODE).flatMap((entry) =>
    platformOf(program)
      .subjectsOf(entry)
      .flatMap(({ declaration }) => catalogue.readingOf(declaration).annotations)
      .map((annotation) => `${entry.origin.text}: ${tagText(annotation.contract, keyOfPlace(annotation))}`),
  );
  return new Set(found);
}

/** `npm test` tries each of these against Node.js itself. */
const tried = once(() => [...contractsWithTypingsOf(CHECKOUT)]);

function check(major: number, installation: string): void {
  const project = copyFixture('node', installation);
  installBelow(project, [`@types/node@${major}`]);
  const found = contractsWithTypingsOf(project);
  assert.deepEqual(
    tried().filter((contract) => !found.has(contract)),
    [],
  );
  lintAsLabelled(project, ['src']);
}

export const NODE_TYPINGS_CHECKS = Object.fromEntries(
  MAJORS.map((major) => [`@types/node ${major}`, (installation: string) => check(major, installation)]),
);
