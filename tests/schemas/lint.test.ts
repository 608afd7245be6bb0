import { describe, it } from 'vitest';
import { expectLabels } from '../support/lint.js';

const TAGGED = `
  interface Project {
    /** @min 1 @max 8 */ replicas?: number;
    /** @minimum 0 @exclusiveMinimum true */ ratio?: number;
    /** @minLength 2 @maxItems 2 */ labels?: string[];
    /** @maxLength 1 */ icon?: string;
    /** @items.minimum 1 */ ports?: number[];
    /** @max depends on the plan */ quota?: number;
  }
  declare function create(project: Project): void;
  /**
   * @isInt page
   * @minimum page 1 pages start at one
   */
  declare function list(page: number): void;`;

it('enforces schema tags', () => {
  expectLabels(`${TAGGED}
    create({ replicas: 8, ratio: 0.1, labels: ['ab'], icon: '😀', ports: [1], quota: 1e9 }); list(1); //=> proven
    create({ replicas: 9, ratio: 0, icon: 'ab', ports: [1, 0] }); //=> violation violation violation violation
    create({ labels: ['a'] }); create({ labels: ['ab', 'cd', 'ef'] }); //=> violation violation
    list(0); list(1.5); //=> violation violation
    export const unknown = (page: number) => list(page); //=> proven`);
});

it('is silent when the source is off', () => {
  expectLabels(`${TAGGED} create({ replicas: 9 }); //=> proven`, { settings: { sources: { schemas: false } } });
});

it("enforces typia's type tags", () => {
  expectLabels(`
    import type { tags } from '@typia/interface';
    type Age = number & tags.Type<'uint32'> & tags.Maximum<150>;
    interface Member {
      age?: Age;
      name?: (string & tags.MinLength<2> & tags.Pattern<'^[a-z]+$'>) | null;
      scores?: (number & tags.ExclusiveMinimum<0>)[] & tags.MinItems<1>;
      either?: number & (tags.Maximum<0> | tags.Minimum<10>);
    }
    declare function join(member: Member, step?: number & tags.MultipleOf<5>): void;
    join({ age: 150, name: 'al', scores: [0.5], either: 10 }, 10); join({ name: null, either: 0 }); //=> proven
    join({ age: 151 }); join({ age: -1 }); join({ age: 1.5 }); //=> violation violation violation
    join({ name: 'a' }); join({ name: 'AL' }); //=> violation violation
    join({ scores: [] }); join({ scores: [0] }); join({}, 7); //=> violation violation violation`);
});

it("enforces class-validator's decorators", () => {
  expectLabels(`
    import { ArrayMaxSize, IsIn, IsInt, IsOptional, Length, Max, Min as AtLeast, ValidateIf } from 'class-validator';
    class Post {
      @IsInt() @AtLeast(0) @Max(10) rating?: number;
      @IsOptional() @Length(2, 4) title?: string;
      @ArrayMaxSize(2) @IsIn(['a', 'b'], { each: true }) labels?: string[];
      @ValidateIf(() => false) @AtLeast(1) draft?: number;
      @AtLeast(1) id = 0;
    }
    declare function save(post: Post): void;
    save({ id: 1, rating: 10, title: 'ab', labels: ['a'], draft: 0 }); //=> proven
    save({ id: 1, rating: 11, title: 'a', labels: ['c'] }); //=> violation violation violation
    new Post().rating = 0.5; new Post().labels = ['a', 'a', 'a']; //=> violation violation`);
});

describe('a subclass that replaces validators', () => {
  const PAGES = `
    import { IsOptional, Max, Min, ValidateIf } from 'class-validator';
    /** @range n 1..100 */
    declare function small(n: number): void;
    class Page {
      @Min(1) @Max(100) limit = 10;
      @Min(1) @Max(100) size = 10;
      @Min(1, { each: true }) @Max(100, { each: true }) ids: number[] = [];
    }
    class Export extends Page {
      @Min(1) @Max(1000) limit = 500; //=> proven
      @IsOptional() size = 20;
      @Min(0, { each: true }) ids: number[] = [0];
    }
    class Free extends Page { @ValidateIf(() => false) limit = 500; }`;

  it('may stand in for its base', () => {
    expectLabels(`${PAGES}
      declare function show(page: Page, more?: Page[]): void;
      export const all = (exports: Export[]) => show(new Export(), exports); show(new Free()); //=> proven`);
  });

  it("leaves the base's contract binding where it is written, and no promise where it is read", () => {
    expectLabels(`${PAGES}
      export function use(page: Page, large: Export) {
        small(page.size); //=> proven
        small(page.limit); small(page.ids[0]); //=> unproven unproven
        new Page().limit = 500; //=> violation
        new Page().limit = large.limit; //=> possible
        return { limit: 500 } satisfies Partial<Page>; //=> violation
      }`);
  });
});

it("adds a class's validators to the tags that it inherits", () => {
  expectLabels(`
    import { Min } from 'class-validator';
    interface Request { /** @maximum 8 */ replicas: number }
    class Form implements Request { @Min(1) replicas = 1; } //=> proven
    new Form().replicas = 9; new Form().replicas = 0; //=> violation violation`);
});

it('counts decimal places, and does not doubt arithmetic that it cannot follow', () => {
  expectLabels(`
    import { IsNumber } from 'class-validator';
    class Price { @IsNumber({ maxDecimalPlaces: 2 }) amount = 0; }
    export function set(price: Price, other: Price, n: number) {
      price.amount = 1.234; //=> violation
      price.amount = Math.round(n * 100) / 100; price.amount = other.amount * 2;
      for (let cents = 0; cents < 100; cents++) price.amount = cents / 100;
    }`);
});
