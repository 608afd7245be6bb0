import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { walk } from '../../src/program/syntax.js';
import { addTags } from '../../src/report/mends/doc-comment.js';

/** The code with the tags added to its last function. */
function tagged(code: string, ...tags: string[]) {
  const file = ts.createSourceFile('main.ts', code, ts.ScriptTarget.Latest, true);
  let host: ts.Node = file;
  walk(file, (node) => {
    if (ts.isFunctionLike(node)) host = node;
    return true;
  });
  const edits = addTags(host, tags.length > 0 ? tags : ['@nonzero n']);
  return edits?.reduceRight((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), code);
}

describe('adding tags to a function', () => {
  it.each([
    ['makes a comment', 'export function f(n) {}', '/** @nonzero n */\nexport function f(n) {}'],
    ['puts it before the variable', 'export const f = (n) => n;', '/** @nonzero n */\nexport const f = (n) => n;'],
    ['puts it before decorators', 'class A {\n\t@d m(n) {}\n}', 'class A {\n\t/** @nonzero n */\n\t@d m(n) {}\n}'],
    ['stays within a line', 'class A { m(n) {} }', 'class A { /** @nonzero n */ m(n) {} }'],
    [
      'opens a one-line comment',
      '  /** Halves. */\r\n  function f(n) {}',
      '  /**\r\n   * Halves.\r\n   * @nonzero n\r\n   */\r\n  function f(n) {}',
    ],
    [
      'extends a block',
      '/**\n * Halves.\n * @param n - Count.\n */\nfunction f(n) {}',
      '/**\n * Halves.\n * @param n - Count.\n * @nonzero n\n */\nfunction f(n) {}',
    ],
    [
      'moves a closing mark that follows text',
      '/** Halves\n * a count. */\nfunction f(n) {}',
      '/** Halves\n * a count.\n * @nonzero n\n */\nfunction f(n) {}',
    ],
    [
      'breaks no line after return',
      'function g() { return /** Halves. */ (n) => n; }',
      'function g() { return /** Halves. @nonzero n */ (n) => n; }',
    ],
    [
      'keeps a directive next to its line',
      '// Old.\n// @ts-expect-error\nfunction f(n) {}',
      '// Old.\n/** @nonzero n */\n// @ts-expect-error\nfunction f(n) {}',
    ],
    [
      'leaves a licence alone',
      '/** @license MIT */\n\nfunction f(n) {}',
      '/** @license MIT */\n\n/** @nonzero n */\nfunction f(n) {}',
    ],
  ])('%s', (_, code, expected) => {
    expect(tagged(code)).toBe(expected);
  });

  it('gives each of several tags a line', () => {
    expect(tagged('function f(n) {}', '@integer n', '@range n 1..')).toBe(
      '/**\n * @integer n\n * @range n 1..\n */\nfunction f(n) {}',
    );
  });

  it('refuses a tag that would end the comment, or would not be read', () => {
    expect(tagged('function f(n) {}', '@oneOf n "*/"')).toBeUndefined();
    expect(tagged('/**\n * ```\n * f(1)\n */\nfunction f(n) {}', '@oneOf n "```"')).toBeUndefined();
  });
});
