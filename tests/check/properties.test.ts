import { describe, it } from 'vitest';
import { expectLabels } from '../support/lint.js';

const OPTIONS = `interface Options { /** @range 0..5 */ retries: number; name?: string; inner?: Options }
  declare function connect(options: Options): void;
  /** @range n 0..5 */ declare function retry(n: number): void;`;

describe('a contract on a property', () => {
  it('binds an object literal wherever it meets the type', () => {
    expectLabels(`${OPTIONS}
      declare const flag: boolean, all: Options[], table: Map<string, Options>;
      const retries = 6;
      connect({ retries }); //=> violation
      connect({ "retries": 6 }); //=> violation
      connect({ ["retries"]: 6 }); //=> violation
      connect({ retries: 1, inner: { retries: 1, inner: { retries: 6 } } }); //=> violation
      connect(flag ? { retries: 6 } : { retries: 1 }); //=> violation
      const a: Options = { retries: 6 }; //=> violation
      const b = { retries: 6 } satisfies Options; //=> violation
      const c = { retries: 6 } as Options; //=> violation
      const d = (): Options => ({ retries: 6 }); //=> violation
      const e: Partial<Options> = { retries: 6 }; //=> violation
      const f: Readonly<Pick<Options, "retries">> = { retries: 6 }; //=> violation
      const g: Omit<Options, "name"> & { more: 1 } = { retries: 6, more: 1 }; //=> violation
      const h: Omit<Options, "retries"> & { retries: number } = { retries: 6 }; //=> proven
      const i: Record<keyof Options, number> = { retries: 6, name: 6, inner: 6 }; //=> proven
      const j: { [K in keyof Options]: number } = { retries: 6 }; //=> proven
      const k: Options = Object.freeze({ retries: 6 }); //=> violation
      const l: Options[] = [1].map(() => ({ retries: 6 })); //=> violation
      all.push({ retries: 6 }); //=> violation
      all[0] = { retries: 6 }; //=> violation
      table.set("a", { retries: 6 }); //=> violation
      new Promise<Options>((resolve) => resolve({ retries: 6 })); //=> violation
      function defaulted(options: Options = { retries: 6 }) {} //=> violation
      function taken({ retries = 6 }: Partial<Options>) {} //=> violation
      const unrelated = { retries: 6 }; //=> proven`);
  });

  it('is checked when it is written through a key of literal type', () => {
    expectLabels(`/** @positive */ type Size = number;
      interface Box { width: Size; height: Size; offset: number }
      export function set(box: Box, sizes: Record<"a" | "b", Size>, side: "width" | "height", any: keyof Box, name: "a" | "b") {
        const key = "width";
        box[key] = 0; //=> violation
        box[side] = 0; //=> violation
        box[side] = 1; //=> proven
        box[any] = 0; //=> quiet
        sizes[name] = 0; //=> violation
      }`);
  });

  it('follows spreads, of which the last wins', () => {
    expectLabels(`${OPTIONS}
      declare const good: Options, some: Partial<Options>, loose: { retries: number };
      const bad = { retries: 6 } as const;
      connect({ ...bad }); //=> violation
      connect({ ...bad, retries: 1 }); //=> proven
      connect({ ...bad, ...good }); //=> proven
      connect({ ...good, retries: 6 }); //=> violation
      connect({ ...good, ...some }); //=> proven
      connect({ ...good, ...loose }); //=> unproven
      connect({ retries: 6, ...some }); //=> possible
      connect({ ...bad, ...some }); //=> possible
      connect({ retries: 6, ...{ name: "a" } }); //=> violation`);
  });

  it('binds an object that is passed later, as it is then', () => {
    expectLabels(`${OPTIONS}
      declare function touch(value: object): void;
      function use() {
        const bad = { retries: 6 };
        connect(bad); //=> violation
        const mended = { retries: 6 };
        mended.retries = 1;
        connect(mended); //=> proven
        const spoilt = { retries: 1 };
        spoilt.retries = 6;
        connect(spoilt); //=> violation
        const shared = { retries: 6 };
        touch(shared);
        connect(shared); //=> unproven
        const nested = { retries: 1, inner: { retries: 6 } };
        connect(nested); //=> violation
        const list = [{ retries: 6 }];
        const all: Options[] = list; //=> violation
        connect(JSON.parse("{}")); //=> unproven
      }`);
  });

  it('binds the right member of a union', () => {
    expectLabels(`type Shape =
        | { kind: "circle"; /** @positive */ size: number }
        | { kind: "offset"; size: number }
        | { kind: "grid"; /** @range 1..9 */ size: number };
      type Untagged = { /** @positive */ size: number; a: 1 } | { size: number; b: 1 };
      declare function draw(shape: Shape): void;
      /** @positive n */ declare function grow(n: number): void;
      draw({ kind: "circle", size: -1 }); //=> violation
      draw({ kind: "offset", size: -1 }); //=> proven
      draw({ kind: "grid", size: 10 }); //=> violation
      const a: Untagged = { size: -1, a: 1 }; //=> violation
      const b: Untagged = { size: -1, b: 1 }; //=> proven
      function use(shape: Shape, kind: "circle" | "offset") {
        draw(shape); //=> proven
        draw({ ...shape }); //=> proven
        draw({ kind, size: -1 }); //=> quiet
        grow(shape.size); //=> unproven
        if (shape.kind === "circle") grow(shape.size); //=> proven
        if (shape.kind === "circle") shape.size = -1; //=> violation
        if (shape.kind === "offset") shape.size = -1; //=> proven
      }`);
  });

  it('is a fact where the property is read', () => {
    expectLabels(`${OPTIONS}
      function use(options: Options, { retries }: Options, all: Options[], some?: Partial<Options>) {
        retry(options.retries); //=> proven
        retry(options.retries + 1); //=> possible
        retry(retries); //=> proven
        retry(all[0].retries); //=> proven
        retry(some?.retries ?? 0); //=> proven
        const { retries: renamed } = options;
        retry(renamed); //=> proven
        const { name, ...rest } = options;
        connect(rest); //=> proven
        connect({ ...options, name: "a" }); //=> proven
      }`);
  });

  it('binds fields, parameter properties, setters and every kind of write', () => {
    expectLabels(`class Gauge {
        /** @range 0..5 */ level = 6; //=> violation
        /** @range 0..5 */ static shared = 0;
        /** @range 0..5 */ #own = 0;
        /** @range 0..5 */ history: number[] = [];
        /** @range 0..5 */ accessor auto = 0;
        constructor(/** @range 0..5 */ public start: number) { this.level = start; } //=> proven
        /** @range 0..5 */ set limit(value: number) { this.#own = value; } //=> proven
        /** @range 0..5 */ get doubled() { return this.#own * 2; } //=> possible
        change(by: number) {
          this.#own = 6; //=> violation
          this.start = 6; //=> violation
          this.limit = 6; //=> violation
          this.auto = 6; //=> violation
          Gauge.shared = 6; //=> violation
          this["level"] = 6; //=> violation
          this.history[0] = 6; //=> violation
          this.history.push(6); //=> violation
          [this.level] = [6]; //=> violation
          ({ a: this.level } = { a: 6 }); //=> violation
          this.level = by; //=> unproven
        }
        up() { this.level++; } //=> possible
        far() { this.level += 6; } //=> violation
        safe() { if (this.level <= 4) this.level += 1; } //=> proven
        orElse() { this.level ||= 6; } //=> violation
        merge() { Object.assign(this, { level: 6 }); } //=> violation
      }
      class Sub extends Gauge { override level = 7; } //=> violation
      new Gauge(6); //=> violation`);
  });

  it('can be stated from the function, by a dotted target or on a destructured parameter', () => {
    expectLabels(`/** @range options.size 1..9 */ function a(options: { size: number }) {}
      /** @range size 1..9 */ function b({ size }: { size: number }) { a({ size }); } //=> proven
      function c({ /** @range 1..9 */ size: renamed = 1 }: { size?: number }) {}
      a({ size: 0 }); //=> violation
      b({ size: 0 }); //=> violation
      c({ size: 0 }); //=> violation
      c({}); //=> proven`);
  });

  it('binds the attributes and children of a component', () => {
    expectLabels(
      `declare global { namespace JSX {
        interface ElementAttributesProperty { props: {} }
        interface ElementChildrenAttribute { children: {} }
        interface IntrinsicElements { meter: { /** @range 0..1 */ value?: number } }
      } }
      interface Props { /** @range 0..1 */ opacity?: number; /** @nonempty */ label?: string; /** @range 0..1 */ children?: number }
      declare function Fade(props: Props): null;
      declare const Typed: (props: Props) => null;
      declare function memo<P>(component: (props: P) => null): (props: P) => null;
      class Old { props!: Props }
      /** @range props.size 1..9 */ function Dotted(props: { size: number }) { return null; }
      const Memo = memo(Fade);
      const bad = { opacity: 2 } as const;
      <Fade opacity={2} />; //=> violation
      <Fade label="" opacity={1} />; //=> violation
      <Typed {...bad} />; //=> violation
      <Typed {...bad} opacity={1} />; //=> proven
      <Memo opacity={2}></Memo>; //=> violation
      <Old opacity={2} />; //=> violation
      <Dotted size={0} />; //=> violation
      <meter value={2} />; //=> violation
      <Fade>{2}</Fade>; //=> violation`,
      { filename: 'main.tsx' },
    );
  });
});
