import { expect, it } from 'vitest';
import { mended } from './mended.js';

it.each([
  ['lock();', 'void lock();'],
  ['await load();', 'void await load();'],
  ['flag && lock();', 'flag && void lock();'],
  ['flag ? next() : lock();', 'flag ? next() : void lock();'],
  ['(lock());', 'void (lock());'],
  ['lock() as boolean;', 'void (lock() as boolean);'],
  ['for (; flag; lock()) next();', 'for (; flag; void lock()) next();'],
])('discards the result in %s', (code, output) => {
  expect(mended(/discard/, code)).toEqual([output]);
});
