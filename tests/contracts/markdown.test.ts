import { describe, it } from 'vitest';
import { expectGroups, expectReadings, onFunction, onProperty } from './reading.js';

describe('Markdown around a tag', () => {
  it('is seen through', () => {
    const groups = {
      '@nonzero x': `
        **@nonzero** x
        **@nonzero x**
        *@nonzero* x
        _@nonzero_ x
        __@nonzero x__
        ***@nonzero*** x
        <b>@nonzero</b> x
        <strong>@nonzero x</strong>
        @nonzero **x**
        @nonzero *x*
        @nonzero <code>x</code>
        @param x **@nonzero**
        @param x - *@nonzero*
        @param x - The divisor, **@nonzero**.
        @param x - The divisor (**@nonzero**)
        @param x - **Must be @nonzero**
        @param x - The divisor. <em>@nonzero</em>
        @param x - The divisor:@nonzero
        @param x -@nonzero
        @param x - The divisor—@nonzero
        @param x - 除数。@nonzero
        @param x 除数@nonzero
        - @nonzero x
        - **@nonzero** x
        1. @nonzero x
        > @nonzero x
        >@nonzero x
        • @nonzero x
        <li>@nonzero x</li>
        <p>@nonzero x</p>
        @nonzero x<br>
        @@nonzero x`,
      '@range x 1..300': `
        **@range** x 1..300
        **@range x 1..300**
        **@range:** x 1..300
        **@range**: x 1..300
        _@range x 1..300_
        *@range x 1..MAX*
        @param x - Width. **@range 1..300**
        @param x - Width. **@range** 1..300 pixels
        @param x - Width. **{@range 1..300}**
        @range x 1..300<br/>`,
      '@range x 0..2147483648': '**@range x 0..2**31**',
      '@pattern name /^a+$/': '**@pattern** name ^a+$\n**@pattern name ^a+$**',
      'call must satisfy x < y': '**@pre** x < y\n**@pre x < y**\n@pre **x < y**\n@pre <code>x < y</code>',
      '@nodiscard': '**@nodiscard**',
      misspeltTag: '**@rnage** x 1..300',
    };
    expectGroups(groups, onFunction);
  });

  it('is seen through on the first line of a comment, and is no margin', () => {
    expectReadings({
      '/** **@nonzero** x */ function f(x: number) {}': '@nonzero x',
      'function f(/** *@nonzero* */ x: number) {}': '@nonzero x',
      '/**\n *@pattern s ^a*\n */ function f(s: string) {}': '@pattern s /^a*/',
      '/**\n **@nonzero x\n */ function f(x: number) {}': '@nonzero x',
      '/**\r\n * **@nonzero** x\r\n */ function f(x: number) {}': '@nonzero x',
    });
  });

  it('is reported if it makes code of a tag that stands alone', () => {
    const table = {
      '`@range x 1..300`': 'quotedTag «`@range x 1..300`» → @range x 1..300',
      '@param x `@nonzero`': 'quotedTag «`@nonzero`» → @nonzero',
      '@param x - Width. `@range 1..300`': 'quotedTag «`@range 1..300`» → @range 1..300',
      '@returns The share. <code>@range 0..1</code>': 'quotedTag «<code>@range 0..1</code>» → @range 0..1',
      'Resizes.\n\n- `@positive x`': 'quotedTag «`@positive x`» → @positive x',
      '`@positive x`\n`@positive y`':
        'quotedTag «`@positive x`» → @positive x; quotedTag «`@positive y`» → @positive y',
    };
    expectReadings(table, onFunction);
  });

  it('leaves a mention a mention', () => {
    const mentions = `
      See \`@range x 1..3\`.
      For example:⏎\`@range x 1..3\`
      You could write⏎\`@range x 1..3\`
      A tag, e.g. \`@range x 1..3\`
      \`@range x 1..3\` is how to say it.
      \`@range z 1..3\`
      \`@range name 1..3\`
      \`@nonzero\`
      \`\`\`⏎\`@range x 1..3\`⏎\`\`\`
      @example⏎\`@range x 1..3\`
      @example⏎f(1);⏎⏎\`@range x 1..3\`
      ~~@range x 1..3~~
      \\@range x 1..3
      "@range x 1..3"
      See the **@range** tag.
      As in "Zero or @positive".
      @param x - Unlike **@positive** values, may be 0.
      @param x - See @positive for more.
      @param x - If @positive, moves right.
      @param x - When @nonzero, enables the cache.
      @param x - Can be @positive or negative.
      @param x - Usually @positive.
      @param x - Has no @nonzero tag on purpose.
      **@deprecated** Use g.
      **@see** range
      @see npm:@range/core
      Write to a@length.example`;
    expectGroups({ '': mentions }, onFunction);
  });
});

describe('Markdown around an operand', () => {
  it('is seen through in a range or a step', () => {
    const groups = {
      '@range x 1..300': `
        @range x \`1..300\`
        @range \`x\` \`1..300\`
        @range x \`1\`..\`300\`
        @range x \`MIN\`..\`MAX\`
        @range x \`1\` .. \`MAX\`
        @range x 1..\`MAX\` pixels
        @range x \`[1, 300]\`
        @range x [\`1\`, \`MAX\`]
        @range x \`1\`, \`300\`
        @range x \`1, 300\`
        @range x **1..300**
        @range **x** *1..300*
        @range x _1..300_
        @range x **1**..**300**
        @range x <code>1..300</code>
        @range x <b>1..300</b>
        @range x **\`1..300\`**
        @range x \`1..300\`, in pixels
        @param x - Width. @range \`1..300\``,
      '@range x 0..299': '@range x 0..`MAX - 1`\n@range x `0..MAX - 1`',
      '@range x [0, 1)': '@range x `[0, 1)`\n@range x **[0, 1)**',
      '@range x 0 | 5..6': '@range x `0 | 5..6`\n@range x `0` | `5..6`',
      '@length name 3': '@length name `3`\n@length name **3** letters\n@length name 3 `chars`',
      '@multipleOf x 8': '@multipleOf x `8`\n@multipleOf x `N`\n@multipleOf x **8**',
      malformedRange: '@range x `1-300`\n@range x `1..300 px`\n@range x “1..300”',
      notConstant: '@range x 1..`MAXX`',
      reversedRange: '@range x `300..1`',
    };
    expectGroups(groups, onFunction);
  });

  it('is code in a list if that suits the target, and otherwise a string', () => {
    const groups = {
      '@oneOf name "a", "b"': `
        @oneOf name \`"a"\`, \`"b"\`
        @oneOf name \`'a'\` | \`'b'\`
        @oneOf name \`a\`, \`b\`
        @oneOf name \`"a", "b"\`
        @oneOf name \`'a' | 'b'\`
        @oneOf name \`['a', 'b']\`
        @oneOf name [\`"a"\`, \`"b"\`]
        @oneOf name **"a"**, **"b"**
        @oneOf name **"a", "b"**
        @oneOf name _"a"_, _"b"_
        @oneOf name <code>"a"</code>, <code>"b"</code>
        @oneOf name \`"a"\`, \`"b"\`. \`"a"\` is the default.
        @oneOf name \`a\`, \`b\` (default \`a\`)`,
      '@oneOf name "on", "off"': '@oneOf name `STATES`\n@oneOf `name` `STATES`\n@oneOf name **STATES**',
      '@oneOf name "1", "2"': '@oneOf name `1`, `2`',
      '@oneOf name "MIN", "MAX"': '@oneOf name `MIN`, `MAX`',
      '@oneOf name "x", "y"': '@oneOf name `x`, `y`',
      '@oneOf name "true", "null"': '@oneOf name `true`, `null`',
      '@oneOf name ",", "|"': '@oneOf name `,`, `|`',
      '@oneOf name "a, b"': '@oneOf name `"a, b"`',
      '@oneOf name "a *b* c", "_d_"': '@oneOf name "a *b* c", "_d_"',
      '@oneOf x 1, 2': '@oneOf x `1`, `2`\n@oneOf x `1 | 2`\n@oneOf x `Shade`\n@oneOf x `Shade.Dark`, `Shade.Light`',
      '@flags x 1, 2': '@flags x `READ`, `WRITE`\n@flags x `READ | WRITE`',
      notConstant: '@oneOf name `STATSE`\n@oneOf x `Shade.Drak`',
      unquoted: '@oneOf name `a | b`\n@oneOf name **a**, **b**',
      ambiguousProse: `
        @oneOf name \`"a"\` or \`"b"\`
        @oneOf name \`a\`, \`b\` or \`c\`
        @oneOf name \`a\`, \`b\`, or \`c\`
        @oneOf name \`a\` \`b\`
        @oneOf name \`a\` / \`b\`
        @oneOf name \`a\` (first), \`b\` (second)
        @oneOf name⏎\`"a"\`⏎\`"b"\`
        @oneOf name \`a\` - first, \`b\` - second`,
    };
    expectGroups(groups, onFunction);
  });

  it('is seen through in a pattern, whose own marks stay', () => {
    const groups = {
      '@pattern p /^[a-z]+$/': `
        @pattern \`/^[a-z]+$/\`
        @pattern \`\`/^[a-z]+$/\`\`
        @pattern \`^[a-z]+$\`, in lower case
        @pattern \`"^[a-z]+$"\`
        @pattern "/^[a-z]+$/"
        @pattern _^[a-z]+$_
        @pattern **^[a-z]+$**
        @pattern <code>^[a-z]+$</code>
        @pattern \`p\` /^[a-z]+$/`,
      '@pattern p /^a$/i': '@pattern `/^a$/i`',
      '@pattern p /^\\w+$/': '@pattern `WORD`\n@pattern **WORD**',
      '@pattern p /\\/api\\/users/': '@pattern `/api/users`',
      '@pattern p /^a *b* c$/': '@pattern ^a *b* c$',
      '@pattern p /^<b>x<\\/b>$/': '@pattern ^<b>x</b>$',
      '@pattern p /^[−+]\\d$/': '@pattern ^[−+]\\d$',
      notConstant: '@pattern `NO_SUCH`',
      unreadable: '@pattern “^[a-z]+$”\n@pattern ‘^a$’\n@pattern `^a$',
      ambiguousProse: '@pattern `/^a$/` or `/^b$/`\n@pattern `^a$` | `^b$`\n@pattern "^a$" or "^b$"',
    };
    expectGroups(groups, onProperty('string'));
  });

  it('has to hold the whole of a condition', () => {
    const table = {
      '@pre `x < y`, as usual': 'call must satisfy x < y',
      '@pre `x < y` - `y` is the top': 'call must satisfy x < y',
      '@pre name !== `a`': 'call must satisfy name !== `a`',
      '@pre x *(y+1)*(y) > 0': 'call must satisfy x *(y+1)*(y) > 0',
      '@pre `x` < `y`': 'unreadable «`x` < `y`» → x < y',
      '@pre `x` > 0': 'unreadable «`x` > 0» → x > 0',
      '@pre `x > 0` && `y > 0`': 'unreadable «`x > 0` && `y > 0`» → x > 0 && y > 0',
      '@pre `x > 0` and `y > 0`': 'unreadable «`x > 0` and `y > 0`» → x > 0 && y > 0',
      '@pre `x > 0` unless y is 0': 'unreadable «`x > 0` unless y is 0»',
      '@pre `items` must be sorted': 'unreadable «`items` must be sorted»',
      '@pre x < `y`': 'fencedCode «`y`» → y',
      '@pre x === `MAX`': 'fencedCode «`MAX`» → MAX',
      '@pre name === `"a"`': 'fencedCode «`"a"`» → "a"',
      '@pre x &lt;= y': 'unreadable «x &lt;= y» → x <= y',
    };
    expectReadings(table, onFunction);
  });

  it('is never dropped by a mend', () => {
    expectReadings({ '@range x **0..1** or -1': 'ambiguousProse «or -1»' }, onFunction);
  });
});
