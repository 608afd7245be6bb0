/** The places where a value meets a contract. */
import { contracts } from '../contracts.js';
import { braced, FUEL, site } from '../markup.js';
import { armless, constant, number, numberVariable, operator } from './numbers.js';
import type { Scope } from './scope.js';
import { array, string } from './values.js';

const COMMON = 'size divisor divisor index byte unit positive';

export function contractFor({ random }: Scope, type: keyof typeof contracts): string {
  return type === 'number' && random.chance(0.6) ? random.word(COMMON) : random.pick(Object.keys(contracts[type]));
}

export function sinkCall(scope: Scope, depth = 2): string {
  const { random } = scope;
  const call = (type: keyof typeof contracts, value: string) => {
    const name = contractFor(scope, type);
    return `${name}(${site(name, value)})`;
  };
  const others = ['bigint', 'string', 'array', 'optional', 'mixed'] as const;
  return random.choose(
    [9, () => call('number', numberVariable(scope))],
    [5, () => call('number', armless(scope, depth))],
    [2.5, () => relation(scope, Math.min(depth, 1))],
    ...others.map(
      (type) => [scope.given(type, type === 'optional' ? 1 : 4), () => call(type, scope.use(type))] as const,
    ),
  );
}

function relation(scope: Scope, depth: number): string {
  const { random } = scope;
  const call = (name: string, ...values: string[]) => `⟦${name}¦${name}(⟨${values.join(', ')}⟩)⟧`;
  const numbers = () => {
    const first = random.chance(0.7) ? numberVariable(scope) : armless(scope, depth);
    const second = random.chance(0.7) ? scope.useOther('number', first) : armless(scope, depth);
    return random.chance(0.5) ? [first, second] : [second, first];
  };
  const element = (items: string) =>
    call('pick', items, random.chance(0.25) ? `${items}.length - ${random.word('0 1 2')}` : armless(scope, depth));
  return random.choose(
    [4, () => call(random.word('ordered below upTo'), ...numbers())],
    [scope.given('array', 6), () => element(scope.use('array'))],
    [0.3 + scope.given('string', 2), () => call('format', string(scope, 0), armless(scope, 0))],
    [scope.given('box', 2), () => call('apart', scope.use('box'), scope.use('box'))],
    [scope.given('array', 2), () => call('apart', scope.use('array'), scope.use('array'))],
  );
}

export function siteStatement(scope: Scope): string {
  return scope.random.choose(
    [20, () => `${sinkCall(scope)};`],
    [1.5, () => propertySite(scope)],
    [scope.given('gauge', 6), () => propertyWrite(scope)],
    [0.4, () => namedContract(scope)],
    [scope.given('array', 1), () => indexedLoop(scope)],
  );
}

function propertySite(scope: Scope): string {
  const { random } = scope;
  const load = () => site('percent', armless(scope, 1));
  const shorthand = () => `\nconst load = ${number(scope)};\nconfigure({ ⟪load: ⟫${site('percent', 'load')} });`;
  const passedLater = (name: string) => {
    const change = random.chance(0.5) ? `\n${name}.load ${random.word('= += -=')} ${armless(scope, 0)};` : '';
    return `⟦percent¦const ${name} = { load: ${armless(scope, 0)} + 0 };${change}\nconfigure(${name});⟪⟨${name}.load⟩;⟫⟧`;
  };
  return random.choose(
    [2, () => `configure({ load: ${load()} });`],
    [1, () => `configure({ load: ${load()}, retries: ${site('digit', armless(scope, 0))} });`],
    [1, () => `install({ gauge: { load: ${load()} } });`],
    [1, () => `configure({ ...{ load: ${constant(scope)} }, load: ${load()} });`],
    [1, () => `void ({ load: ${load()} }‹ satisfies Gauge›);`],
    [1, () => braced(shorthand())],
    [1, () => passedLater(scope.fresh('options'))],
  );
}

function propertyWrite(scope: Scope): string {
  const gauge = scope.use('gauge');
  return scope.random.choose(
    [2, () => `${site('percent!', `${gauge}.load = ${armless(scope, 1)}`)};`],
    [2, () => `${site('percent!', `${gauge}.load ${operator(scope)}= ${armless(scope, 0)}`)};`],
    [1, () => `${site('digit!', `${gauge}.retries = ${armless(scope, 0)}`)};`],
  );
}

function namedContract(scope: Scope): string {
  const value = armless(scope, 1);
  const name = scope.declare('number');
  return scope.random.chance(0.5)
    ? `const ${name}‹: Percent› = ${site('percent!', value)};`
    : `const ${name} = ⟦percent?¦⟨${value}⟩‹ as Percent›⟧;`;
}

/** An index and the length that bounds it, with something between that may break the bound. */
function indexedLoop(scope: Scope): string {
  const { random } = scope;
  const [items, i] = [scope.use('array'), scope.fresh('i')];
  const between = random.pick(['', '', `\n${array(scope, 0)}.pop();`, '\nflush();', `\n${i}++;`]);
  const body = braced(`${FUEL}${between}\n⟦pick¦pick(⟨${items}, ${i}⟩)⟧;`);
  return `for (let ${i} = 0; ${i} ${random.word('< < <=')} ${items}.length; ${i}++) ${body}`;
}
