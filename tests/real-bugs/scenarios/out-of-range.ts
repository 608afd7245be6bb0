import type { Scenario } from '../scenario.js';

/** `ERR_OUT_OF_RANGE`, from Node's buffers and file streams. */
export const SCENARIOS: Scenario[] = [
  {
    name: 'a random mask made signed by a bitwise or',
    report: 'https://github.com/theturtle32/WebSocket-Node/issues/315',
    isValueInCode: true,
    faulty: `
export function frameMask(blank: boolean): Buffer {
  const mask = Buffer.alloc(4);
  const key = blank ? 0 : (Math.random() * 0xffffffff) | 0;
  mask.writeUInt32BE(key, 0);
  return mask;
}
`,
    fixed: `
export function frameMask(blank: boolean): Buffer {
  const mask = Buffer.alloc(4);
  const key = blank ? 0 : (Math.random() * 0xffffffff) >>> 0;
  mask.writeUInt32BE(key, 0);
  return mask;
}
`,
  },
  {
    name: 'a one-byte length prefix chosen by characters and filled with bytes',
    report: 'https://github.com/amqp/rhea/issues/257',
    isValueInCode: false,
    faulty: `
function prefix(size: number, width: number): Buffer {
  const bytes = Buffer.alloc(width);
  if (width === 1) bytes.writeUInt8(size, 0);
  else bytes.writeUInt32BE(size, 0);
  return bytes;
}
function encodeField(field: { width: number; text: string }): Buffer {
  const body = Buffer.from(field.text);
  return Buffer.concat([prefix(body.length, field.width), body]);
}
export function encodeText(text: string): Buffer {
  return encodeField({ width: text.length > 255 ? 4 : 1, text });
}
`,
    fixed: `
function prefix(size: number, width: number): Buffer {
  const bytes = Buffer.alloc(width);
  if (width === 1) bytes.writeUInt8(size, 0);
  else bytes.writeUInt32BE(size, 0);
  return bytes;
}
function encodeField(field: { width: number; text: string }): Buffer {
  const body = Buffer.from(field.text);
  return Buffer.concat([prefix(body.length, field.width), body]);
}
export function encodeText(text: string): Buffer {
  return encodeField({ width: Buffer.from(text).length > 255 ? 4 : 1, text });
}
`,
  },
  {
    name: 'a Range header that starts after its end',
    report: 'https://github.com/jfhbrook/node-ecstatic/pull/124',
    isValueInCode: false,
    faulty: `
import { createReadStream, type ReadStream } from 'node:fs';
import type { IncomingMessage } from 'node:http';

export function openRange(request: IncomingMessage, path: string, size: number): ReadStream | undefined {
  const header = request.headers.range;
  if (!header) return createReadStream(path);
  const [from = '', to] = header.replace('bytes=', '').split('-');
  const start = parseInt(from, 10);
  const end = to ? parseInt(to, 10) : size - 1;
  return createReadStream(path, { start, end });
}
`,
    fixed: `
import { createReadStream, type ReadStream } from 'node:fs';
import type { IncomingMessage } from 'node:http';

export function openRange(request: IncomingMessage, path: string, size: number): ReadStream | undefined {
  const header = request.headers.range;
  if (!header) return createReadStream(path);
  const [from = '', to] = header.replace('bytes=', '').split('-');
  const start = parseInt(from, 10);
  const end = Math.min(size - 1, to ? parseInt(to, 10) : size - 1);
  if (start > end || isNaN(start) || isNaN(end)) return undefined;
  return createReadStream(path, { start, end });
}
`,
  },
  {
    name: 'the last byte of an empty file',
    report: 'https://github.com/cloudhead/node-static/pull/134',
    isValueInCode: false,
    faulty: `
import { createReadStream, type ReadStream } from 'node:fs';

export function openInto(path: string, cache: Buffer, firstByte: number): ReadStream {
  return createReadStream(path, { start: firstByte, end: firstByte + cache.length - 1 });
}
`,
    fixed: `
import { createReadStream, type ReadStream } from 'node:fs';

export function openInto(path: string, cache: Buffer, firstByte: number): ReadStream {
  return createReadStream(path, { start: firstByte, end: firstByte + (cache.length ? cache.length - 1 : 0) });
}
`,
  },
];
