/** Code that is built to exhaust an analysis. Each marked line gets the verdict that its `//=>` comment names. */
const times = (count: number, part: (at: number) => string, separator = '\n') =>
  Array.from({ length: count }, (_, at) => part(at)).join(separator);

export const HOSTILE = {
  '20 nested loops': `
    function f(n: number) {
      let total = 1;
      ${times(20, (at) => `for (let i${at} = 0; i${at} < n; i${at}++) {`)}
        total += i0 + i19;
        divisor(0); //=> violation
        divisor(total - 7); //=> unproven
      ${'}'.repeat(20)}
    }`,
  '20 nested loops with constant bounds': `
    function f() {
      ${times(20, (at) => `for (let i${at} = 1; i${at} < 30; i${at}++) {`)}
        size(i0); //=> proven
      ${'}'.repeat(20)}
    }`,
  'a sum of 5,000 terms': `
    function f(/** @integer @range 1..2 */ n: number) {
      size(${times(5000, () => '1', ' + ')}); //=> violation
      size(${times(5000, () => 'n', ' + ')}); //=> violation
    }`,
  'a condition of 500 terms': `
    function f(n: number) {
      if (${times(500, (at) => `n === ${at + 1}`, ' || ')}) divisor(n); //=> proven
    }`,
  'a switch of 5,000 cases': `
    function f(n: number) {
      let width: number;
      switch (n) {
        ${times(5000, (at) => `case ${at}: width = ${at + 301}; break;`)}
        default: return;
      }
      size(width); //=> violation
      index(n); //=> proven
    }`,
  'a chain of 500 else-ifs': `
    function f(n: number) {
      let width = 1;
      ${times(500, (at) => `if (n === ${at}) width = ${at + 2};`, '\nelse ')}
      divisor(width); //=> proven
    }`,
  'a list of 10,000 members': `
    declare function code(/** @oneOf ${times(10_000, (at) => String(at * at), ', ')} */ n: number): void;
    declare function word(/** @oneOf ${times(10_000, (at) => `"w${at}"`, ', ')} */ s: string): void;
    code(9801); //=> proven
    code(9802); //=> violation
    word('w10000'); //=> violation
    function f(n: number, s: string) {
      code(n); //=> unproven
      if (s === 'w1' || s === 'w9999') word(s); //=> proven
    }`,
  'an array of 50,000 elements': `
    const table = [${times(50_000, (at) => String(at + 1), ', ')}];
    filled(table); //=> proven
    for (const n of table) divisor(n - 0.5); //=> unproven`,
  'a huge bigint': `
    divisor(2n ** 10n ** 9n); //=> proven
    divisor(2n ** 10n ** 9n % 3n); //=> unproven
    bigByte(1n << 10n ** 9n); //=> violation
    let n = 3n;
    ${times(100, () => 'n *= n;')}
    positive(n); //=> proven`,
  'a huge string': `
    filled('x'.repeat(2 ** 29)); //=> proven
    filled('x'.padEnd(2 ** 29)); //=> proven
    let text = 'ab';
    ${times(40, () => 'text += text;')}
    pair(text); //=> violation
    let replaced = 'aaaa';
    ${times(40, () => `replaced = replaced.replaceAll('a', 'aaaa');`)}
    slug(replaced); //=> unproven`,
  'cyclic constants and aliases': `
    const A: number = B + 1;
    const B: number = A + 1;
    enum E { X = E.Y, Y = E.X }
    type P = Q;
    type Q = P;
    type Tree = { next: Tree; items: Tree[] };
    declare function take(p: P, tree: Tree): void;
    function f(p: P, tree: Tree) {
      size(A); //=> unproven
      size(p); //=> unproven
      take(p, tree); //=> proven
    }`,
  'generic types that double at each of 30 levels': `
    /** @range 1..300 */ type Size = number;
    interface Level0<A, B> { a: A; b: B }
    ${times(30, (at) => `type Level${at + 1}<A, B> = Level${at}<A[], B> | Level${at}<A, B[]>;`)}
    interface Bounded<T extends Bounded<T, U>, U extends Bounded<U, T>> extends Level0<T, U> {}
    declare function take<T extends Bounded<T, T>>(n: Size, deep?: Level30<Size, Size>, self?: T): void;
    take(0, undefined, undefined); //=> violation`,
  'a union of 80 tuples that hold that union': `
    /** @range 1..300 */ type Size = number;
    type Tree = ${times(80, (at) => `["op${at}", Tree | Size, ...(Tree | Tree[])[]]`, ' | ')};
    type Other = ${times(80, (at) => `["op${at}", Other | number, ...Other[]]`, ' | ')};
    declare function draw(tree: Tree): void;
    declare const other: Other;
    draw(["op1", ["op2", 0]]); //=> violation
    draw(other); //=> unproven`,
  'a chain of 5,000 constants': `
    const c0 = 1;
    ${times(5000, (at) => `const c${at + 1} = c${at} + 1;`)}
    size(c5000); //=> violation`,
  'an object that holds itself': `
    function f() {
      const node: any = { n: 0 };
      node.next = node;
      for (let at = node; flip(); at = at.next) at.next = { next: at };
      divisor(node.next.n); //=> unproven
    }`,
  'mutual recursion': `
    function ping(n: number): number { return pong(n) + pong(n + 1); }
    function pong(n: number): number { return ping(n) + ping(n - 1); }
    size(ping(1)); //=> unproven`,
  'helpers that fan out': `
    const h0 = (n: number) => n;
    ${times(30, (at) => `const h${at + 1} = (n: number): number => ${times(9, () => `h${at}(n)`, ' + ')};`)}
    size(h30(1)); //=> unproven
    size(h1(100)); //=> violation`,
  'a pattern that backtracks without end': `
    declare function name(/** @pattern /^(a+)+$/ */ s: string): void;
    name('aaa'); //=> proven
    name('${'a'.repeat(60)}!'); //=> unproven
    function f() {
      const s = '${'a'.repeat(60)}!';
      divisor(/^(a+)+$/.test(s) ? 1 : s.search(/^(a+)+$/) + s.replace(/^(a+)+$/, '').length); //=> unproven
    }`,
  '30 nested finally blocks': `
    function f() {
      ${'try { if (flip()) return; use(); } finally { '.repeat(30)}
        divisor(0); //=> violation
      ${'}'.repeat(30)}
    }`,
  '200 nested closures': `
    const zero = 0;
    ${'use(() => '.repeat(200)}
      divisor(zero) //=> violation
    ${')'.repeat(200)};`,
  '1,000 branches that feed each other': `
    function f(n: number) {
      let a = 1, b = 1;
      ${times(1000, (at) => `if (a + n > ${at}) a = a + b; else b = b + a;`)}
      positive(a); //=> proven
    }`,
  '500 choices between objects': `
    function f() {
      let box = { n: 1 };
      ${times(500, (at) => `if (flip()) box = { n: box.n + ${at} };`)}
      divisor(box.n); //=> unproven
    }`,
} satisfies Record<string, string>;

/** Functions of any length, each dense with one sort of work. */
export const LONG = {
  variables: (length: number) =>
    times(length, (at) => `let v${at} = ${at + 1}; if (flip()) v${at} += 2; divisor(v${at});`),
  branches: (length: number) =>
    `let total = 1; ${times(length, (at) => `if (n > ${at}) total += 1; else total += 2; divisor(total);`)}`,
  guards: (length: number) =>
    times(length, (at) => `const v${at} = read(); if (v${at} <= 0 || v${at} > n) return; divisor(v${at});`),
  properties: (length: number) =>
    times(length, (at) => `o.p${at} = n; if (o.p${at} > 0) o.count++; if (o.count > 0) divisor(o.count);`),
  objects: (length: number) =>
    times(length, (at) => `const b${at} = { n: ${at + 1} }; if (flip()) b${at}.n++; divisor(b${at}.n);`),
  loops: (length: number) => times(length, () => 'for (let i = 1; i < n; i++) divisor(i);'),
  'one loop': (length: number) =>
    `${times(length, (at) => `let v${at} = 1;`)} while (flip()) { ${times(length, (at) => `if (flip()) v${at}++; divisor(v${at});`)} }`,
  'one try': (length: number) =>
    `try { ${times(length, (at) => `let v${at} = read(); if (v${at} > 0) divisor(v${at});`)} } catch { divisor(n * n + 1); }`,
  closures: (length: number) => times(length, (at) => `const v${at} = n * n + 1; use(() => divisor(v${at}));`),
  helpers: (length: number) => times(length, (at) => `divisor(atLeast(n, ${at + 1}));`),
} satisfies Record<string, (length: number) => string>;

export const functionOf = (body: string) => `
  const atLeast = (n: number, low: number) => (n > low ? n : low);
  export function f(n: number, o: Record<string, number>) { ${body} }`;

/** Programs of `count` functions or calls, with one bad call at the top. */
export const MANY = {
  'a chain of wrappers': (count: number) => `
    ${times(count, (at) => `export function f${at}(n: number) { f${at + 1}(n); }`)}
    export function f${count}(n: number) { size(n); }
    f0(0);`,
  diamonds: (count: number) => `
    ${times(count, (at) => `export function f${at}(n: number) { left${at}(n); right${at}(n); }`)}
    ${times(count, (at) => `function left${at}(n: number) { f${at + 1}(n); } function right${at}(n: number) { f${at + 1}(n); }`)}
    export function f${count}(n: number) { size(n); }
    f0(0);`,
  callers: (count: number) => `
    function shared(n: number) { size(n); }
    ${times(count, (at) => `export function f${at}() { shared(${(at % 300) + 1}); }`)}
    shared(0);`,
  'a circle of calls': (count: number) => `
    ${times(count, (at) => `export function f${at}(n: number) { if (flip()) f${(at + 1) % count}(n); }`)}
    export function enter(n: number) { size(n); f0(n); }
    enter(0);`,
  'a chain of results': (count: number) => `
    ${times(count, (at) => `function f${at}(n: number): number { return f${at + 1}(n); }`)}
    function f${count}(n: number) { return n - 1; }
    size(f0(1));`,
} satisfies Record<string, (count: number) => string>;
