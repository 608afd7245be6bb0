import { describe, expect, it } from 'vitest';
import { expectLabels, messagesOf } from '../support/lint.js';

describe('a length in another unit', () => {
  it('counts code points and UTF-8 bytes', () => {
    expectLabels(`
      declare function post(/** @length 2..3 code points */ text: string): void;
      declare function hash(/** @length ..6 UTF-8 bytes of the password */ text: string | Uint8Array): void;
      declare function some(/** @length 2.. utf8 bytes */ text: string): void;
      post('😀😀😀'); //=> proven
      post('😀'); //=> violation
      post('abcd'); //=> violation
      hash('€€'); //=> proven
      hash('€€a'); //=> violation
      hash(new Uint8Array(9)); //=> proven
      some('é'); //=> proven
      some('e'); //=> violation
      export function f(text: string, /** @length ..6 UTF-8 bytes */ short: string) {
        if (text.length <= 2) hash(text); //=> proven
        if (text.length <= 3) hash(text); //=> unproven
        if (text.length > 6) hash(text); //=> violation
        if (text.length === 3) post(text); //=> proven
        if (text.length === 2) post(text); //=> unproven
        if (text.length === 6) post(text); //=> unproven
        if (text.length > 6) post(text); //=> violation
        hash(short); //=> proven
      }
    `);
  });

  it('leaves other words, and words that do not suit the target, a description', () => {
    expectLabels(`
      declare function hex(/** @length 2 bytes */ text: string): void;
      declare function points(/** @length ..2 code points */ list: number[]): void;
      declare function names(/** @length ..2 keys */ list: string[]): void;
      declare function note(/** @length ..2 -- not code points */ text: string): void;
      hex('éé'); //=> proven
      points([1, 2, 3]); //=> violation
      names(['a', 'b', 'c']); //=> violation
      note('😀😀'); //=> violation
    `);
  });

  it('refuses what it cannot enforce', () => {
    expectLabels(`
      /** @length text ..most code points */ //=> invalid
      declare function a(text: string, most: number): void;
      declare function b(/** @length 5 code points or fewer */ text: string): void; //=> invalid
      declare function c(/** @length 5..1 code points */ text: string): void; //=> invalid
      declare function d(/** @length ..5 keys */ map: Map<string, string>): void; //=> invalid
    `);
  });

  it('says what it counted', () => {
    expect(
      messagesOf(`
        declare function hash(/** @length ..2 UTF-8 bytes */ text: string): void;
        declare function label(/** @length ..1 keys */ tags: Record<string, string>): void;
        hash('€');
        label({ a: '', b: '' });
      `),
    ).toEqual([
      `'text' of hash() must have a length of at most 2 UTF-8 bytes, but is "€", which has 3.`,
      `'tags' of label() must have a size of at most 1 keys, but its size is 2.`,
    ]);
  });
});

it('counts the keys of a record', () => {
  expectLabels(`
    /** @length 1..2 keys */
    type Labels = Record<string, string | undefined>;
    declare function label(labels: Labels): void;
    declare function nest(/** @length ..1 keys */ rows: Record<number, Record<string, number>>): void;
    label({ a: '', b: '' }); //=> proven
    label({ a: '', b: '', c: '' }); //=> violation
    label({}); //=> violation
    nest({ 0: { a: 1, b: 2 } }); //=> proven
    export function f(known: Labels, other: Record<string, string>, key: string, maybe?: string) {
      label(known); //=> proven
      label(other); //=> unproven
      label({ a: '', [key]: '' }); //=> proven
      label({ a: '', b: '', c: maybe }); //=> unproven
      label({ a: '', ...other }); //=> unproven
      label({ a: '', b: '', c: '', ...other }); //=> violation
      known[key] = ''; //=> unproven
      delete known.a; //=> unproven
      Object.assign(known, other); //=> unproven
      const alias: Record<string, string | undefined> = known; //=> unproven
      alias[key] = '';
    }
  `);
});

it('lets an integer be one of the numbers that are not finite', () => {
  expectLabels(`
    /** @integer count | Infinity -- For no limit. @range count 1.. */
    declare function limit(count: number): void;
    declare function age(/** @integer | NaN | -Infinity */ days: number): void;
    limit(Infinity); //=> proven
    limit(1.5); //=> violation
    limit(NaN); //=> violation
    age(NaN); //=> proven
    age(-Infinity); //=> proven
    age(Infinity); //=> violation
    declare function whole(/** @integer */ n: number): void;
    export function f(n: number, /** @integer | Infinity */ count: number) {
      age(n); //=> unproven
      if (count >= 1) limit(count); //=> proven
      whole(count + 1); //=> unproven
    }
  `);
});

it('steps into the elements of an array', () => {
  expectLabels(`
    interface Request {
      /** @length names ..2 @length names[] 1..2 */
      names?: string[];
      /** @length tags[].key ..2 code points @range tags[].rows[].size 1..5 */
      tags?: { key: string; rows?: { size: number }[] }[];
    }
    declare function send(request: Request): void;
    send({ names: ['ab', 'c'] }); //=> proven
    send({ names: ['abc'] }); //=> violation
    send({ names: ['a', 'b', 'c'] }); //=> violation
    send({ tags: [{ key: '😀😀', rows: [{ size: 5 }] }] }); //=> proven
    send({ tags: [{ key: 'a' }, { key: 'abc' }] }); //=> violation
    send({ tags: [{ key: 'a', rows: [{ size: 6 }] }] }); //=> violation
  `);
});
