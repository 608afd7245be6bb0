import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { chromium, type Browser, type Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { BUILTIN_ENTRIES } from '../../src/sources/builtins/index.js';
import { BROWSER_PRELUDE, hostsOf, PRELUDE } from './probes.js';
import { scriptOf, trialsOf } from './trials.js';

function findChromium(): string {
  const folders = process.env.PATH?.split(path.delimiter) ?? [];
  const onPath = folders.flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => path.join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find(fs.existsSync);
  if (!found) throw new Error('There is no chromium on PATH. Install it, or set CHROMIUM to its path.');
  return found;
}

// An isolated page has SharedArrayBuffer.
const server = http.createServer((_, response) => {
  response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
  response.setHeader('Cross-Origin-Embedder-Policy', 'require-corp');
  response.setHeader('Content-Type', 'text/html');
  response.end('<!doctype html><title>Built-ins</title>');
});
let browser: Browser | undefined;
let page: Page;

beforeAll(async () => {
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const address = server.address();
  if (typeof address !== 'object' || !address) throw new Error('The server has no port.');
  browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${address.port}/`);
});

afterAll(async () => {
  await browser?.close();
  server.close();
});

const entries = BUILTIN_ENTRIES.filter((entry) => hostsOf(entry).includes('browser'));

describe('Chromium takes what keeps the contract, and refuses what breaks it', () => {
  it.for(entries.map((entry) => [entry.origin.text, entry] as const))('%s', async ([, entry]) => {
    const trials = trialsOf(entry, 'browser');
    expect(trials.some(({ isKept }) => !isKept)).toBe(true);
    expect(await page.evaluate(`${scriptOf(trials, PRELUDE + BROWSER_PRELUDE)}()`)).toEqual([]);
  });
});
