/** The exported functions at the top, where values enter. */
import { contractNamed } from '../../contracts.js';
import { taggedContract } from './leaves.js';
import { block, type Callee, type Module } from './module.js';
import { configured } from './state.js';

/** Adds an entry point. A mistaken one is written with a wrong constant or test, which a callee may yet make up for. */
export function entry(module: Module, { call, range }: Callee, isMistaken: boolean): void {
  const { random } = module;
  const { low, high } = range;
  const value = isMistaken ? module.unsuitable(range) : module.suitable(range);
  const other = module.suitable(range);
  const slack = isMistaken ? 1 : 0;
  const test = isMistaken
    ? random.pick([`input > ${high}`, `input >= ${low - 1} && input <= ${high}`])
    : `${random.chance(0.6) ? 'Number.isInteger(input) && ' : ''}input >= ${low} && input <= ${high}`;
  const [parameters, text] = random.choose<[string, string]>(
    [8, () => ['', call(value)]],
    [2, () => ['', `${call(other)}\n${call(value)}`]],
    [3, () => ['', call(configured(module, value, range))]],
    [1, () => ['isOn: boolean', call(value, 'isOn')]],
    [1, () => ['isOn: boolean', `const level = isOn ? ${value} : ${other};\n${call('level', 'isOn')}`]],
    [1, () => ['input?: number', call(`input ?? ${value}`)]],
    [3, () => ['input: number', `if (${test}) ${block(call('input'))}`]],
    [1, () => ['input: number', call('input')]],
    [1, () => [`input: ${value} | ${other}`, call('input')]],
    [1, () => [`/** ${contractNamed(taggedContract(module)[0]).tags} */ input: number`, call('input')]],
    [1, () => ['', `for (let at = ${low - slack}; at <= ${Math.min(high, low + 3)}; at++) ${block(call('at'))}`]],
    [1, () => ['', `for (const item of [${other}, ${value}]) ${block(call('item'))}`]],
  );
  module.add(`export function ${module.name('main')}(${parameters}): void ${block(text)}`);
}
