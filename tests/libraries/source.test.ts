import fs from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { installed, lintProject, type Setup } from './project.js';

const SHARP = `
  export interface JpegOptions { quality?: number }
  export interface Sharp { jpeg(options?: JpegOptions): Sharp; median(size?: number): Sharp }
  export default function sharp(): Sharp;`;
const CALLS = `import sharp from 'sharp';
  sharp().jpeg({ quality: 0.8 });
  sharp().median(0);
  sharp().jpeg({ quality: 80 }).median(1);`;

const EXPRESS = {
  ...installed(
    '@types/express',
    '5.0.0',
    "import * as core from 'express-serve-static-core'; export interface Response extends core.Response {}",
  ),
  ...installed(
    '@types/express-serve-static-core',
    '5.0.0',
    `export interface Response {
      status(code: number): this;
      sendFile(path: string): void;
      sendFile(path: string, options: { root: string }): void;
    }`,
  ),
};
const REPLIES = `import type { Response } from 'express';
  declare const reply: Response;
  reply.status(99);
  reply.status(200.5);`;

function linesOf(messages: readonly string[]): number[] {
  return messages.map((message) => Number.parseInt(message));
}

function sharpLines(version: string, setup?: Setup): number[] {
  return linesOf(lintProject(CALLS, installed('sharp', version, SHARP), setup));
}

describe('a shipped table', () => {
  // It comes first, as a process reads each table once.
  it('is read only if the project has the typings of its package', () => {
    const read = vi.spyOn(fs, 'readFileSync');
    const tablesRead = () =>
      read.mock.calls.flatMap(([file]) => /libraries\/tables\/(.*)/.exec(String(file))?.[1] ?? []);
    const files = { ...installed('sharp', '0.34.0', SHARP), ...EXPRESS };
    lintProject('export const size = 1;', files);
    expect(tablesRead()).toEqual([]);
    lintProject(CALLS, files);
    expect(tablesRead()).toEqual(['sharp.json']);
    read.mockRestore();
  });

  it('names the package and what happens, and skips the names that the package lacks', () => {
    const files = {
      ...installed('sharp', '0.34.0', SHARP),
      ...installed('bcryptjs', '3.0.2', 'export function genSalt(rounds?: number): string;'),
      ...installed(
        '@aws-sdk/client-sqs',
        '3.700.0',
        'export interface ReceiveMessageRequest { MaxNumberOfMessages?: number }',
      ),
    };
    const code = `import sharp from 'sharp';
      import { genSalt } from 'bcryptjs';
      import type { ReceiveMessageRequest } from '@aws-sdk/client-sqs';
      sharp().median(0);
      genSalt(100);
      export const request: ReceiveMessageRequest = { MaxNumberOfMessages: 11 };`;
    expect(lintProject(code, files).map((message) => message.replace(/.* Contract: /, ''))).toEqual([
      'Sharp.median in sharp, which throws.',
      'genSalt in bcryptjs, where the value is silently cut.',
      'ReceiveMessageRequest.MaxNumberOfMessages in @aws-sdk/client-sqs, whose service refuses the request.',
    ]);
  });

  it.each([
    ['0.33.0', [2, 3]],
    ['0.35.10', [2, 3]],
    ['0.32.6', []],
    ['0.36.0', []],
    ['0.34.0-rc.1', []],
  ])('holds or not for version %s', (version, lines) => {
    expect(sharpLines(version)).toEqual(lines);
  });

  it('says nothing of another package under the same name', () => {
    expect(lintProject(CALLS, installed('blunt', '0.34.0', SHARP, 'node_modules/sharp'))).toEqual([]);
  });

  it('goes by the version of each copy', () => {
    const files = {
      ...installed('sharp', '0.20.0', SHARP),
      ...installed('thumbs', '1.0.0', "export { default as newer } from 'sharp';"),
      ...installed('sharp', '0.34.0', SHARP, 'node_modules/thumbs/node_modules/sharp'),
    };
    expect(linesOf(lintProject(`${CALLS}\nimport { newer } from 'thumbs'; newer().median(0);`, files))).toEqual([5]);
  });

  it('goes by the version of the code, and by that of @types only if there is none', () => {
    expect(linesOf(lintProject(REPLIES, { ...EXPRESS, ...installed('express', '4.21.2') }))).toEqual([3]);
    expect(linesOf(lintProject(REPLIES, { ...EXPRESS, ...installed('express', '3.0.0') }))).toEqual([]);
    expect(linesOf(lintProject(REPLIES, EXPRESS))).toEqual([3, 4]);
  });

  it('can single out the overloads that lack a parameter', () => {
    const code = `${REPLIES}\nreply.sendFile('index.html');\nreply.sendFile('index.html', { root: '.' });`;
    expect(linesOf(lintProject(code, EXPRESS))).toEqual([3, 4, 5]);
  });

  it('follows a value through a wrapper, and does not bind an override', () => {
    const code = `import sharp, { type Sharp } from 'sharp';
      function smooth(size: number) { return sharp().median(size); }
      smooth(0);
      class Gentle implements Sharp { jpeg() { return this; } median(size: number) { return smooth(size < 1 ? 1 : size); } }
      new Gentle().median(0);`;
    expect(linesOf(lintProject(code, installed('sharp', '0.34.0', SHARP)))).toEqual([3]);
  });

  it('takes an empty string or list for a stand-in, unless it is written in the call', () => {
    const typings = `
      export interface SendMessageRequest { MessageBody: string; DelaySeconds?: number }
      export interface SendMessageBatchRequest { Entries: string[] }
      export function send(request: SendMessageRequest | SendMessageBatchRequest): void;`;
    const files = {
      ...installed('@aws-sdk/client-sqs', '3.700.0', typings),
      ...installed('decimal.js', '10.4.0', 'export class Decimal { constructor(n: string) }'),
    };
    const code = `import { send, type SendMessageBatchRequest } from '@aws-sdk/client-sqs';
      import { Decimal } from 'decimal.js';
      declare const text: string | undefined, digits: string | undefined, typed: string | undefined;
      send({ MessageBody: '' });
      send({ Entries: [] });
      send({ MessageBody: text ?? '' });
      export const batch: SendMessageBatchRequest = { Entries: [] };
      new Decimal(digits ?? '');
      try { new Decimal(typed ?? ''); } catch { send({ MessageBody: 'a', DelaySeconds: -1 }); }`;
    expect(linesOf(lintProject(code, files))).toEqual([4, 5, 8, 9]);
  });

  it('finds options that reach a call through a variable, a function or a type of the project', () => {
    const code = `import sharp from 'sharp';
      const low = 0, presets = { web: { quality: 0.5 } } as const;
      const options = { quality: 0.5 };
      const copy = { ...options };
      const make = () => ({ quality: 101 });
      interface Own { quality: number }
      function encode(own: Own) { return sharp().jpeg(own); }
      sharp().jpeg(copy);
      sharp().jpeg(make());
      encode({ quality: low });
      sharp().jpeg(presets.web);`;
    expect(linesOf(lintProject(code, installed('sharp', '0.34.0', SHARP)))).toEqual([8, 9, 10, 11]);
  });

  it('is covered by no-unproven only on request, and proves nothing of what is read', () => {
    const code = `import sharp, { type JpegOptions } from 'sharp';
      declare function percent(/** @range 1..100 */ level: number | undefined): void;
      export const smooth = (size: number) => sharp().median(size);
      export const read = (options: JpegOptions) => percent(options.quality);`;
    const linesWith = (sources: string[]) =>
      linesOf(
        lintProject(code, installed('sharp', '0.34.0', SHARP), {
          rules: { 'contracts/no-unproven': ['error', { sources }] },
        }),
      );
    expect(linesWith([])).toEqual([4]);
    expect(linesWith(['libraries'])).toEqual([3, 4]);
  });
});

describe('the settings', () => {
  const external = (entries: Record<string, string>) => ({ settings: { external: { sharp: entries } } });

  it('turn all tables off', () => {
    expect(sharpLines('0.34.0', { settings: { sources: { libraries: false } } })).toEqual([]);
  });

  it('turn one entry off, or one package', () => {
    expect(sharpLines('0.34.0', external({ 'Sharp.median': '', 'Sharp.dilate': '' }))).toEqual([2]);
    expect(sharpLines('0.34.0', external({ '*': '' }))).toEqual([]);
  });

  it('replace an entry, by any of its names', () => {
    expect(sharpLines('0.34.0', external({ 'JpegOptions.quality': '@range 0..1' }))).toEqual([3, 4]);
    expect(sharpLines('0.34.0', external({ 'Sharp.prototype.median': '@nonnegative size' }))).toEqual([2]);
    const settings = { external: { express: { 'Response.status': '@range code ..100' } } };
    expect(linesOf(lintProject(REPLIES, EXPRESS, { settings }))).toEqual([4]);
  });

  it('refuse to turn off what is not shipped', () => {
    expect(() => sharpLines('0.34.0', external({ 'Sharp.medain': '' }))).toThrow(
      /\["Sharp\.medain"\] must be a string of tags/,
    );
  });
});
