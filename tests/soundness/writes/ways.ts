/**
 * The ways in which a value can come to be trusted. In each, `Good` is a type with a contract, `Plain` is the same with
 * none, `ok` is a `Good`, and `VALUE` is the value on trial. `use` takes a `Good`, and runs tell what it gets.
 */

/** With a good constant, these get no report at all. */
export const PROVABLE: Readonly<Record<string, string>> = {
  'a callback': 'const run = (make: () => Good) => use(make()); run(() => VALUE);',
  'a callback in a union': `const run = (next: Good | (() => Good)) => { if (typeof next === 'function') use(next()); }; run(() => VALUE);`,
  'a callback with a plain result type': 'const run = (make: () => Good) => use(make()); run((): Plain => VALUE);',
  'a callback with a block': 'const run = (make: () => Good) => use(make()); run(function () { return VALUE; });',
  'a type argument of a function': 'use(memo<Good>(() => VALUE));',
  'a type argument of a class': 'const cell = new Cell<Good>(ok); cell.change(() => VALUE); use(cell.get());',
  'a type argument that is expected': 'const cell: Cell<Good> = new Cell(VALUE); use(cell.get());',
  'a type argument of a base class':
    'class Own extends Cell<Good> {} const cell = new Own(ok); cell.set(VALUE); use(cell.get());',
  'an updater': 'const cell = new Cell<Good>(ok); cell.update(() => VALUE); use(cell.get());',
  'a generic function type': 'const make: Make<Good> = () => VALUE; use(make());',
  'a generic method in a literal': 'const source: Source<Good> = { read() { return VALUE; } }; use(source.read());',
  'a generic arrow in a literal': 'const source: Source<Good> = { read: () => VALUE }; use(source.read());',
  'a method in a literal': 'const source: { read(): Good } = { read() { return VALUE; } }; use(source.read());',
  'a named function': 'function plain() { return VALUE; } const make: () => Good = plain; use(make());',
  'a named arrow as an argument':
    'const plain = () => VALUE; const run = (make: () => Good) => use(make()); run(plain);',
  'a named function in a property':
    'const read = () => VALUE; const source: { read(): Good } = { read }; use(source.read());',
  'a named function in an array': 'const plain = () => VALUE; const all: (() => Good)[] = [plain]; use(all[0]());',
  'a named function that is assigned':
    'const plain = () => VALUE; let make: () => Good = () => ok; make = plain; use(make());',
  'a named function that is returned':
    'const plain = () => VALUE; function pick(): () => Good { return plain; } use(pick()());',
  'a named function as a default':
    'const plain = () => VALUE; function run(make: () => Good = plain) { use(make()); } run();',
  'a named function in an arm':
    'const plain = () => VALUE; const make: () => Good = flag ? plain : () => ok; use(make());',
  'a named function that is pushed':
    'const plain = () => VALUE; const all: Make<Good>[] = []; all.push(plain); use(all[0]());',
  'a named function for a type argument': 'const plain = () => VALUE; use(memo<Good>(plain));',
  'a function that returns a function': 'const make: () => () => Good = () => () => VALUE; use(make()());',
  'an instance with a method':
    'class Own { read() { return VALUE; } } const source: { read(): Good } = new Own(); use(source.read());',
  'a class with a generic interface':
    'class Own implements Source<Good> { read() { return VALUE; } } const source: Source<Good> = new Own(); use(source.read());',
  'a parameter property':
    'interface Has { item: Good } class Own implements Has { constructor(public item: Plain) {} } const has: Has = new Own(VALUE); use(has.item);',
  'a field of an implementing class':
    'interface Has { item: Good } class Own implements Has { item: Plain = VALUE; } const has: Has = new Own(); use(has.item);',
  'a getter in a literal': 'const has: { item: Good } = { get item() { return VALUE; } }; use(has.item);',
  'a new Map': `const all = new Map<string, Good>([['a', VALUE]]); use(all.get('a')!);`,
  'an expected Map': `const all: Map<string, Good> = new Map([['a', VALUE]]); for (const [, each] of all) use(each);`,
  'a key of a Map': 'const all = new Map<Good, string>(); all.set(VALUE, "a"); for (const [each] of all) use(each);',
  'a new Set': 'const all = new Set<Good>([VALUE]); for (const each of all) use(each);',
  'an expected Set': 'const all: Set<Good> = new Set([VALUE]); for (const each of all) use(each);',
  'an array as an iterable': 'const all: Iterable<Good> = [VALUE]; for (const each of all) use(each);',
  'a yield': 'function* all(): Generator<Good> { yield VALUE; } for (const each of all()) use(each);',
  'a yield from an array': 'function* all(): Generator<Good> { yield* [VALUE]; } for (const each of all()) use(each);',
  'a new promise': 'use(await new Promise<Good>((resolve) => resolve(VALUE)));',
  'an async callback': 'const make: () => Promise<Good> = async () => VALUE; use(await make());',
  'a result of map': 'const all: Good[] = [1].map(() => VALUE); use(all[0]);',
  'a result of reduce': 'use([1].reduce<Good>(() => VALUE, ok));',
  'the seed of reduce': 'use([1].reduce<Good>((all) => all, VALUE));',
  fill: 'const all: Good[] = new Array<Good>(1); all.fill(VALUE); use(all[0]);',
  'Object.assign into a new object':
    'const base: { item: Good } = { item: ok }; const has: { item: Good } = Object.assign({}, base, { item: VALUE }); use(has.item);',
  'Object.assign with no type':
    'const base: { item: Good } = { item: ok }; const has = Object.assign({}, base, { item: VALUE }); use(has.item);',
  'an early source of Object.assign':
    'const has: { item: Good } = { item: ok }; Object.assign(has, { item: VALUE }, {}); use(has.item);',
  'a spread':
    'const base: { item: Good } = { item: ok }; const has: { item: Good } = { ...base, ...{ item: VALUE } }; use(has.item);',
  'a write to a spread copy':
    'const base: { item: Good } = { item: ok }; const copy = { ...base }; copy.item = VALUE; use(copy.item);',
  'an overload':
    'function get(): Good; function get(n: number): string; function get(n?: number): Plain | string { if (n) return "a"; return VALUE; } use(get());',
  'one of two like overloads':
    'function get(): Good; function get(n: number): Plain; function get(n?: number): Plain { return VALUE; } use(get());',
  'a key and its value': `interface Has { item: Good; other: string } const has: Has = { item: ok, other: '' }; put(has, 'item', VALUE); use(has.item);`,
  'a key of a generic class': `interface Has { item: Good; other: string } const store = new Store<Has>({ item: ok, other: '' }); store.put('item', VALUE); use(store.state.item);`,
  'a computed key': `const has: { item: Good; other: Plain } = { item: ok, other: ok }; const key = flag ? 'item' : 'other'; has[key] = VALUE; use(has.item);`,
  'an index signature': 'const plain = { item: VALUE }; const all: Record<string, Good> = plain; use(all.item);',
  'a written index signature':
    'const plain = { item: VALUE }; const all: { [key: string]: Good } = plain; use(all.item);',
  'an annotated callback of forEach': '[VALUE].forEach((each: Good) => use(each));',
  'an annotated callback of then': 'await Promise.resolve(VALUE).then((each: Good) => use(each));',
  'an arm of an inferred type':
    'const base: { item: Good } = { item: ok }; const has = flag ? { item: VALUE } : base; const read = () => use(has.item); read();',
  'an element of an inferred type':
    'const base: { item: Good } = { item: ok }; const all = [base, { item: VALUE }]; all.forEach((has) => use(has.item));',
  'an inferred result':
    'const base: { item: Good } = { item: ok }; function pick() { if (!flag) return base; return { item: VALUE }; } use(pick().item);',
  'an inferred type argument': 'const base: { item: Good } = { item: ok }; use(second(base, { item: VALUE }).item);',
  'a placeholder': 'const has: { item: Good } = { item: BAD }; has.item = VALUE; use(has.item);',
  'a default in a pattern': 'function run({ item = VALUE }: { item?: Good }) { use(item); } run({});',
};

/** These can be unproven whatever the value. */
export const CHECKED: Readonly<Record<string, string>> = {
  'a result of then': 'use(await Promise.resolve().then<Good>(() => VALUE));',
  'a plain property of a literal':
    'interface Box { all: Plain[] } function add(box: Box) { box.all.push(VALUE); } const all: Good[] = []; add({ all }); use(all[0]);',
  'a write to a slice': 'const all: Good[] = [ok]; const copy = all.slice(); copy[0] = VALUE; use(copy[0]);',
  'a write to a slice that is returned':
    'function edit(all: Good[]): Good[] { const copy = all.slice(); copy[0] = VALUE; return copy; } use(edit([ok])[0]);',
  'a push to a filtered copy':
    'function edit(all: Good[]): Good[] { const copy = all.filter(() => false); copy.push(VALUE); return copy; } use(edit([ok])[0]);',
  'a write to a spread array':
    'function edit(all: Good[]): Good[] { const copy = [...all]; copy[0] = VALUE; return copy; } use(edit([ok])[0]);',
  'a write to a copy in a callee':
    'function fill(all: Plain[]) { all[0] = VALUE; } function edit(all: Good[]): Good[] { const copy = all.slice(); fill(copy); return copy; } use(edit([ok])[0]);',
  'a plain alias of an array':
    'const all: Good[] = [ok]; const plain: Plain[] = all; plain[0] = VALUE; const read = () => use(all[0]); read();',
  'a plain alias of an object':
    'const has: { item: Good } = { item: ok }; const plain: { item: Plain } = has; plain.item = VALUE; const read = () => use(has.item); read();',
  'a plain parameter':
    'function edit(has: { item: Plain }) { has.item = VALUE; } const has: { item: Good } = { item: ok }; edit(has); use(has.item);',
  'a plain parameter two calls away':
    'function add(all: Plain[]) { all.push(VALUE); } function edit(all: Plain[]) { add(all); } const all: Good[] = []; edit(all); use(all[0]);',
  'a plain parameter of a Map': `function edit(all: Map<string, Plain>) { all.set('a', VALUE); } const all = new Map<string, Good>(); edit(all); use(all.get('a')!);`,
  'a generic parameter':
    'function add<T>(all: T[], item: T) { all.push(item); } const all: Good[] = []; add<Plain>(all, VALUE); use(all[0]);',
  'a plain field':
    'class Own { all: Plain[] = []; add() { this.all.push(VALUE); } } const all: Good[] = []; const own = new Own(); own.all = all; own.add(); use(all[0]);',
  'a plain parameter property':
    'class Own { constructor(private all: Plain[]) {} add() { this.all.push(VALUE); } } const all: Good[] = []; new Own(all).add(); use(all[0]);',
  'a plain alias of a generic class':
    'const cell = new Cell<Good>(ok); const plain: Cell<Plain> = cell; plain.set(VALUE); use(cell.get());',
  'a plain generic class': 'const plain = new Cell<Plain>(VALUE); const cell: Cell<Good> = plain; use(cell.get());',
  'an existing Set':
    'const plain = new Set<Plain>([VALUE]); const all: Set<Good> = plain; for (const each of all) use(each);',
  'an existing Map': `const plain = new Map<string, Plain>([['a', VALUE]]); const all: ReadonlyMap<string, Good> = plain; use(all.get('a')!);`,
  'a Map in a property': `const plain = { all: new Map<string, Plain>([['a', VALUE]]) }; const has: { all: Map<string, Good> } = plain; use(has.all.get('a')!);`,
  'a copy of a Set':
    'const plain = new Set<Plain>([VALUE]); const all = new Set<Good>(plain); for (const each of all) use(each);',
  'a spread of a Set': 'const plain = new Set<Plain>([VALUE]); const all: Good[] = [...plain]; use(all[0]);',
  'a spread of a Set into a call':
    'const plain = new Set<Plain>([VALUE]); const all: Good[] = []; all.push(...plain); use(all[0]);',
  'a WeakMap':
    'const key = {}; const plain = new WeakMap<object, Plain>([[key, VALUE]]); const all: WeakMap<object, Good> = plain; use(all.get(key)!);',
  'an existing generator':
    'function* plain() { yield VALUE; } const all: Iterable<Good> = plain(); for (const each of all) use(each);',
  'a yield from a generator':
    'function* plain() { yield VALUE; } function* all(): Generator<Good> { yield* plain(); } for (const each of all()) use(each);',
  'a generator function':
    'function* plain() { yield VALUE; } const all: () => Iterable<Good> = plain; for (const each of all()) use(each);',
  'an async generator':
    'async function* plain() { yield VALUE; } const all: AsyncIterable<Good> = plain(); for await (const each of all) use(each);',
  'an existing promise':
    'const plain: Promise<Plain> = Promise.resolve(VALUE); const later: Promise<Good> = plain; use(await later);',
  'an expected promise': 'const later: Promise<Good> = new Promise((resolve) => resolve(VALUE)); use(await later);',
  'a promise of a function':
    'const plain = Promise.resolve(() => VALUE); const later: Promise<() => Good> = plain; use((await later)());',
  'a named async function':
    'async function plain() { return VALUE; } const make: () => Promise<Good> = plain; use(await make());',
  'a function with a plain type': 'const take: (item: Plain) => void = use; take(VALUE);',
  'a function as a plain argument': 'function run(take: (item: Plain) => void) { take(VALUE); } run(use);',
  'a function that a callee keeps':
    'let kept = (_: Plain) => {}; function keep(take: (item: Plain) => void) { take(ok); kept = take; } keep(use); kept(VALUE);',
  'an annotated callback': 'function run(take: (item: Plain) => void) { take(VALUE); } run((item: Good) => use(item));',
  'an annotated method':
    'const sink: { take(item: Plain): void } = { take(item: Good) { use(item); } }; sink.take(VALUE);',
  'an instance with a stricter method':
    'class Own { take(item: Good) { use(item); } } const sink: { take(item: Plain): void } = new Own(); sink.take(VALUE);',
  'this with a stricter method':
    'function run(sink: { take(item: Plain): void }) { sink.take(VALUE); } class Own { take(item: Good) { use(item); } go() { run(this); } } new Own().go();',
  'a class with a stricter constructor':
    'class Own { constructor(item: Good) { use(item); } } const Maker: new (item: Plain) => object = Own; new Maker(VALUE);',
  'a bound function':
    'function both(_: string, item: Good) { use(item); } const take: (item: Plain) => void = both.bind(null, "a"); take(VALUE);',
  'a function with a rest type': 'const take: (...all: Plain[]) => void = use; take(VALUE);',
  'a function as a Function': 'const take: Function = use; take(VALUE);',
  'a function through a generic wrapper':
    'function wrap<A extends unknown[]>(f: (...all: A) => void) { return (...all: A) => f(...all); } wrap<[Plain]>(use)(VALUE);',
  'a function in a Map': `const all = new Map<string, (item: Plain) => void>([['a', use]]); all.get('a')!(VALUE);`,
  'a function for a Set': 'new Set<Plain>([VALUE]).forEach(use);',
  'a callback of a callback':
    'const plain = (take: (item: Plain) => void) => take(VALUE); const run: (take: (item: Good) => void) => void = plain; run((item) => use(item));',
  'an object of functions':
    'const plain = { read: () => VALUE }; const source: { read(): Good } = plain; use(source.read());',
  'a spread of functions':
    'const plain = { read: () => VALUE }; const source: { read(): Good } = { ...plain }; use(source.read());',
  'an array of functions': 'const plain = [() => VALUE]; const all: (() => Good)[] = plain; use(all[0]());',
  'a table of functions':
    'const plain = { a: () => VALUE }; const all: Record<string, () => Good> = plain; use(all.a());',
  'a function that is reassigned': 'let make = (): Good => ok; make = () => VALUE; use(make());',
  'an annotated accumulator': '[1].reduce((all: Good) => { use(all); return all; }, VALUE);',
  'an optional spread':
    'const base: { item: Good } = { item: ok }; const patch: { item?: Plain } = { item: VALUE }; const has = { ...base, ...patch }; const read = () => use(has.item); read();',
  'the parameter of an overload':
    'function take(item: Plain): void; function take(item: Plain, n: number): void; function take(item: Good) { use(item); } take(VALUE);',
  'a field of a plain base class':
    'interface Has { item: Good } class Base { item: Plain = VALUE; } class Own extends Base implements Has {} const has: Has = new Own(); use(has.item);',
  'a getter of a class':
    'class Own { get item() { return VALUE; } } const has: { item: Good } = new Own(); use(has.item);',
  'a type argument in a union':
    'function one<T>(all: T | Set<T>): T { return all instanceof Set ? [...all][0] : all; } use(one<Good>(VALUE));',
  'an override of a generic method':
    'class Own extends Cell<Good> { get() { return VALUE; } } const cell: Cell<Good> = new Own(ok); use(cell.get());',
  'an override that a generic base calls':
    'abstract class Base<T> { abstract make(): T; get(): T { return this.make(); } } class Own extends Base<Good> { make() { return VALUE; } } use(new Own().get());',
  'a field that a generic base reads':
    'abstract class Base<T> { abstract item: T; get(): T { return this.item; } } class Own extends Base<Good> { item = VALUE; } use(new Own().get());',
  'an override with a plain result':
    'abstract class Base { abstract make(): Good; go() { use(this.make()); } } class Own extends Base { make() { return VALUE; } } new Own().go();',
  'an override with a plain field':
    'class Base { item: Good = ok; go() { use(this.item); } } class Own extends Base { item = VALUE; } new Own().go();',
  'an override with a stricter parameter':
    'class Base { take(_: Plain) {} go() { this.take(VALUE); } } class Own extends Base { take(item: Good) { use(item); } } new Own().go();',
  'a call of a generic base constructor':
    'class Own extends Cell<Good> { constructor() { super(VALUE); } } use(new Own().get());',
  'an inherited generic constructor': 'class Own extends Cell<Good> {} use(new Own(VALUE).get());',
  'an inherited generic method':
    'class Own extends Cell<Good> { go() { this.set(VALUE); } } const own = new Own(ok); own.go(); use(own.get());',
  'an interface that narrows its base':
    'interface Base { item: Plain } interface Has extends Base { item: Good } const has: Has = { item: ok }; const base: Base = has; base.item = VALUE; const read = () => use(has.item); read();',
  'an inferred type argument of a store':
    'function add<T>(all: T[], item: T) { all.push(item); } const all: Good[] = []; add(all, VALUE); use(all[0]);',
  'an inferred type argument of a class':
    'function set<T>(cell: Cell<T>, item: T) { cell.set(item); } const cell = new Cell<Good>(ok); set(cell, VALUE); use(cell.get());',
  'an inferred type argument of a callback':
    'function apply<T>(item: T, take: (item: T) => void) { take(item); } apply(VALUE, use);',
  'an inferred result of a callback':
    'function edit<T>(item: T, change: (item: T) => T): T { return change(item); } use(edit(ok, () => VALUE));',
  'a method that is taken off its object':
    'const cell = new Cell<Good>(ok); const set = cell.set.bind(cell); set(VALUE); use(cell.get());',
  'a method that is called with call': 'const cell = new Cell<Good>(ok); cell.set.call(cell, VALUE); use(cell.get());',
  'a function in a tuple':
    'function state<T>(item: T): [() => T, (next: T) => void] { return [() => item, (next) => { item = next; }]; } const [get, set] = state<Good>(ok); set(VALUE); use(get());',
  'a function in a generic object':
    'function state<T>(item: T): { get(): T; set(next: T): void } { return { get: () => item, set(next) { item = next; } }; } const own = state<Good>(ok); own.set(VALUE); use(own.get());',
  'a method that is destructured':
    'interface State<T> { get(): T; set(next: T): void } function state<T>(item: T): State<T> { return { get: () => item, set(next) { item = next; } }; } const own = state<Good>(ok); const { set } = own; set(VALUE); use(own.get());',
  'a call signature': 'interface Take<T> { (item: T): void } const take: Take<Good> = use; take(VALUE);',
  'a result of a call signature': 'interface Give<T> { (): T } const give: Give<Good> = () => VALUE; use(give());',
  'a setter in a literal': 'const sink: { item: Plain } = { set item(item: Good) { use(item); } }; sink.item = VALUE;',
  'a setter of an instance':
    'class Own { set item(item: Good) { use(item); } } const sink: { item: Plain } = new Own(); sink.item = VALUE;',
  'a destructuring assignment':
    'const has: { item: Good } = { item: ok }; [has.item] = [VALUE]; const read = () => use(has.item); read();',
  'a loop that assigns':
    'const has: { item: Good } = { item: ok }; for (has.item of [VALUE]); const read = () => use(has.item); read();',
  'an annotated pattern': 'const { item }: { item: Good } = { item: VALUE }; const read = () => use(item); read();',
  'a default in a local pattern':
    'const has: { item?: Good } = {}; const { item = VALUE } = has; const read = () => use(item); read();',
  'a logical assignment':
    'const has: { item?: Good } = {}; has.item ??= VALUE; const read = () => use(has.item!); read();',
  'a splice': 'const all: Good[] = [ok]; all.splice(0, 1, VALUE); const read = () => use(all[0]); read();',
  'the array that a callback gets':
    'const all: Good[] = [ok]; all.forEach((_, at, own) => { own[at] = VALUE; }); const read = () => use(all[0]); read();',
  'a write to the result of sort':
    'const all: Good[] = [ok]; all.sort()[0] = VALUE; const read = () => use(all[0]); read();',
  'a copy that is filled': 'const all: Good[] = [ok]; const more: Good[] = all.slice().fill(VALUE); use(more[0]);',
  'a chain of set': `const all = new Map<string, Good>(); all.set('b', ok).set('a', VALUE); use(all.get('a')!);`,
  'an array within a Map': `const all = new Map<string, Good[]>([['a', []]]); all.get('a')!.push(VALUE); use(all.get('a')![0]);`,
  'a plain result':
    'const all: Good[] = []; function plain(): Plain[] { return all; } plain().push(VALUE); use(all[0]);',
  'an alias that is reassigned':
    'const all: Good[] = []; let plain: Plain[] = []; plain = all; plain.push(VALUE); use(all[0]);',
  'a plain alias that is kept':
    'const plain = { item: ok as Plain }; plain.item = ok; const has: { item: Good } = plain; const edit = () => { plain.item = VALUE; }; edit(); const read = () => use(has.item); read();',
  'a plain array that is kept':
    'const plain: Plain[] = []; const all: Good[] = plain; plain.push(VALUE); const read = () => use(all[0]); read();',
  'a result of catch': 'const later: Promise<Good> = Promise.reject(); use(await later.catch(() => VALUE));',
  'a result of flatMap': 'const all: Good[] = [1].flatMap(() => [VALUE]); use(all[0]);',
  'a result of Promise.all': 'const all: Good[] = await Promise.all([VALUE]); use(all[0]);',
  'what a generator returns':
    'function* all(): Generator<string, Good> { return VALUE; } const step = all().next(); if (step.done) use(step.value);',
  'what a generator is sent':
    'function* all(): Generator<string, void, Good> { use(yield "a"); } const steps = all(); steps.next(); steps.next(VALUE);',
  'an iterable of its own':
    'const all: Iterable<Good> = { *[Symbol.iterator]() { yield VALUE; } }; for (const each of all) use(each);',
  'an iterator of its own':
    'const all: Iterable<Good> = { [Symbol.iterator]() { return [VALUE][Symbol.iterator](); } }; for (const each of all) use(each);',
  'a class that is iterable':
    'class Own { *[Symbol.iterator]() { yield VALUE; } } const all: Iterable<Good> = new Own(); for (const each of all) use(each);',
  'a function in a table that is passed':
    'const table = { use }; function run(all: { use(item: Plain): void }) { all.use(VALUE); } run(table);',
  'a function that merges with another':
    'const other = (_: Plain) => {}; const all = [other, use]; function run(each: ((item: Plain) => void)[]) { each[1](VALUE); } run(all);',
  'a function that merges in a result':
    'const other = (_: Plain) => {}; function pick() { if (!flag) return other; return use; } const take = pick(); take(VALUE);',
  'a function that satisfies a type': 'const take = use satisfies (item: Plain) => void; take(VALUE);',
  'a function that a timer of its own gets':
    'function later<A extends unknown[]>(f: (...all: A) => void, ...all: A) { f(...all); } later(use, VALUE);',
  'a function for sort':
    'const order = (a: Good, b: Good) => { use(a); use(b); return 0; }; [VALUE, VALUE].sort(order);',
  'a function for reduce': 'const step = (_: number, item: Good) => { use(item); return 0; }; [VALUE].reduce(step, 0);',
  'a this parameter': 'function go(this: { item: Good }) { use(this.item); } go.call({ item: VALUE });',
  'a rest of a pattern':
    'const plain = { other: 1, item: VALUE }; const { other, ...rest } = plain; const has: { item: Good } = rest; use(has.item);',
  'a static method':
    'class Own { static read() { return VALUE; } } const source: { read(): Good } = Own; use(source.read());',
  'a second name in a collection':
    'const has: { item: Good } = { item: ok }; const all: { item: Plain }[] = []; all.push(has); for (const each of all) each.item = VALUE; use(has.item);',
  'a generic key': `const has: { item: Good; other: Plain } = { item: ok, other: ok }; function put<K extends 'item' | 'other'>(key: K) { has[key] = VALUE; } put('item'); use(has.item);`,
  'a list of T[K]': `const has: { item: Good } = { item: ok }; function put<T, K extends keyof T>(to: T, key: K, all: T[K][]) { to[key] = all[0]; } put(has, 'item', [VALUE]); use(has.item);`,
  'an array in a collection':
    'const all: Good[] = [ok]; const lists = new Map<string, Plain[]>(); lists.set("a", all); lists.get("a")?.push(VALUE); use(all[1]);',
  'an array in a copy':
    'const has: { all: Good[] } = { all: [ok] }; const copy: { all: Plain[] } = { ...has }; copy.all.push(VALUE); use(has.all[1]);',
  'the array that a callback gets':
    'const all: Good[] = [ok]; all.forEach((_: Plain, at: number, same: Plain[]) => { same[at] = VALUE; }); use(all[0]);',
  'a method under the old name':
    'class Own { item: Plain = ok; change() { this.item = VALUE; } } const own = new Own(); const has: { item: Good } = own; own.change(); use(has.item);',
  'Reflect.set': `const has: { item: Good } = { item: ok }; Reflect.set(has, 'item', VALUE); use(has.item);`,
  'an overloaded callback':
    'function take(item: boolean): void; function take(item: Good): void; function take(item: boolean | Good) { if (typeof item !== "boolean") use(item); } [VALUE].forEach(take);',
  'a concatenation': 'const all: Good[] = [ok]; const more: Good[] = all.concat([VALUE]); use(more[1]);',
  'Array.from': 'const all: Good[] = Array.from([1], () => VALUE); use(all[0]);',
  'Object.fromEntries': `const all: Record<string, Good> = Object.fromEntries([['a', VALUE]]); use(all.a);`,
};
