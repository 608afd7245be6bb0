import { it } from 'vitest';
import { expectVerdicts } from '../flow/verdicts.js';

const expectOfVue = (code: string) => {
  expectVerdicts(`
    import { computed, reactive, ref, shallowRef, type Ref } from 'vue';
    /** @range 1..300 */
    type Width = number;${code}`);
};

it('knows what a ref or a reactive object holds until other code can change it', () => {
  expectOfVue(`
    export function setup() {
      const [width, box] = [ref(500), reactive({ width: 0 })];
      size(width.value); //=> violation
      size(box.width); //=> violation
      width.value = 300;
      size(width.value); //=> proven
      use(width, box);
      size(width.value); //=> unproven
      size(box.width); //=> unproven
    }`);
});

it('holds what is written to the type argument', () => {
  expectOfVue(`
    export function setup(given: Ref<Width>) {
      const width = shallowRef<Width>(1);
      const box = reactive<{ width: Width }>({ width: 1 });
      ref<Width>(0); //=> violation
      return () => {
        size(width.value); //=> proven
        width.value = 0; //=> violation
        box.width = 0; //=> violation
        given.value = 0; //=> violation
      };
    }`);
});

it('works a computed value out for whenever it is read', () => {
  expectOfVue(`
    export function setup() {
      const width = ref<Width>(1);
      const count = ref(1);
      let extra = 1;
      const half = computed(() => (width.value + 1) / 2);
      const [doubled, counted, late] = [computed(() => width.value * 2), computed(() => count.value), computed(() => extra)];
      extra = 0;
      size(half.value); //=> proven
      size(doubled.value); //=> possible
      size(late.value); //=> unproven
      if (counted.value >= 1 && counted.value <= 300) {
        size(counted.value); //=> proven
        count.value = 0;
        size(counted.value); //=> unproven
      }
    }`);
});
