import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { chromium, type Browser, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { allTrialsFor } from './engines.js';
import { BROWSER_PRELUDE, PRELUDE } from './probes.js';
import { scriptOf } from './trials.js';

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

it('Chromium takes what keeps each contract, and refuses what breaks it', async () => {
  const trials = allTrialsFor('browser');
  console.log(`Chromium ${browser?.version()} is given ${trials.length} calls.`);
  expect(await page.evaluate(`${scriptOf(trials, PRELUDE + BROWSER_PRELUDE)}()`)).toEqual({ wrong: [], lacking: [] });
});
