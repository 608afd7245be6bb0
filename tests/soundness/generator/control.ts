/** Statements that branch, loop and jump. */
import { braced, deletable, FUEL, indented } from '../markup.js';
import { condition, test } from './conditions.js';
import { constant, number, numberVariable, numeral, step } from './numbers.js';
import type { Scope } from './scope.js';
import { sinkCall } from './sites.js';
import { block, statements, write } from './statements.js';
import { array, string, stringLiteral } from './values.js';

function jump(scope: Scope): string {
  const { random, place } = scope;
  if (place.jumps.length === 0 || random.chance(0.2)) return random.pick(['throw 0;', 'halt();']);
  return random.pick(random.chance(0.6) ? place.jumps.slice(-2) : place.jumps);
}

function blockThatMayJump(scope: Scope, probability: number, opening = ''): string {
  return braced(opening + statements(scope) + (scope.random.chance(probability) ? deletable(jump(scope)) : ''));
}

export function branch(scope: Scope): string {
  const { random } = scope;
  const arm = () => blockThatMayJump(scope.nested(), 0.15);
  return random.choose(
    [4, () => `if (${test(scope)}) ${arm()}`],
    [3, () => `if (${test(scope)}) ${arm()} else ${arm()}`],
    [0.5, () => `if (${test(scope)}) ${arm()} else if (${test(scope)}) ${arm()}`],
    [3, () => `if (${test(scope)}) ${sinkCall(scope)};`],
    [1, () => `${test(scope)} ${random.word('&& ||')} ${sinkCall(scope)};`],
    [2.5, () => correlated(scope)],
  );
}

/** A value that goes with a flag or with a test that is made twice. */
function correlated(scope: Scope): string {
  const { random } = scope;
  const name = scope.fresh('n');
  const tested = condition(scope);
  const flag = random.chance(0.5) ? scope.declare('boolean', true) : undefined;
  const opening = `let ${scope.add(name, 'number', true)} = ${constant(scope)};${flag ? `\nlet ${flag} = false;` : ''}`;
  const setting = braced(`\n${name} = ${constant(scope)};${flag ? `\n${flag} = true;` : ''}`);
  const between = random.chance(0.5) ? deletable(write(scope.nested())) : '';
  scope.shared.recent.push(name);
  const again = `${random.pick(['', '', '!'])}${flag ?? tested}`;
  return `${opening}\nif (${tested}) ${setting}${between}\nif (${again}) ${sinkCall(scope)};`;
}

export function jumpingGuard(scope: Scope): string {
  const guard = scope.random.choose(
    [5, () => `if (${test(scope)}) ${jump(scope)}`],
    [2, () => `if (!${condition(scope)}) ${jump(scope)}`],
    [1.5, () => `check(${test(scope)});`],
    [0.5, () => `${test(scope)} || halt();`],
  );
  return guard + deletable(`${sinkCall(scope)};`);
}

export function loop(outer: Scope): string {
  const { random } = outer;
  const label = random.chance(0.25) ? outer.fresh('loop') : undefined;
  const scope = outer.nested(...(label ? [`break ${label};`, `continue ${label};`] : []), 'break;', 'continue;');
  const body = (opening = '') => blockThatMayJump(scope.nested(), 0.1, FUEL + opening);
  const over = (keyword: string, source: string, type: 'number' | 'string') =>
    `for (const ${scope.declare(type)} ${keyword} ${source}) ${body()}`;
  const exit = () => `\nif (${test(scope)}) break;`;
  const progress = () => (scope.given('number', 1, true) ? deletable(`${step(scope).slice(1, -1)};`) : '');
  const text = random.choose(
    [6, () => `for (${counter(scope)}) ${body()}`],
    [2, () => over('of', array(scope), 'number')],
    [0.4, () => over('of', string(scope, 0), 'string')],
    [0.4, () => over('in', array(scope, 0), 'string')],
    [1.5, () => `while (${test(scope)}) ${body(progress())}`],
    [
      scope.given('number', 1.5, true),
      () => `while (${step(scope)} ${random.word('< > >= !==')} ${constant(scope)}) ${body()}`,
    ],
    [1, () => `do ${body(progress())} while (${test(scope)});`],
    [1, () => `${random.pick(['for (;;)', 'while (true)'])} ${body(progress() + exit())}`],
  );
  return label ? `${label}: ${text}` : text;
}

function counter(scope: Scope): string {
  const { random } = scope;
  const end = () =>
    random.choose(
      [4, () => numeral(random.pick(scope.shared.constants))],
      [2, () => number(scope, 1)],
      [scope.given('array', 3), () => `${scope.use('array')}.length`],
    );
  const [near, far] = [random.word('0 0 0 1 -3'), end()];
  const i = scope.add(scope.fresh('i'), 'number', random.chance(0.2));
  const stride = random.word('2 3 4 0.5 0.1');
  return random.choose(
    [5, () => `let ${i} = ${near}; ${i} ${random.word('< < <= <= !==')} ${far}; ${i}++`],
    [2, () => `let ${i} = ${near}; ${i} ${random.word('< <=')} ${far}; ${i} += ${stride}`],
    [
      2,
      () =>
        `let ${i}‹: number› = ${far}; ${i} ${random.word('> >=')} ${near}; ${random.pick([`${i}--`, `${i} -= ${stride}`])}`,
    ],
    [0.7, () => `let ${i} = 1; ${i} < ${far}; ${i} ${random.word('*= <<=')} 2`],
  );
}

export function switching(scope: Scope): string {
  const { random } = scope;
  const [subject, label] = random.choose<[string, () => string]>(
    [4, () => [numberVariable(scope), () => (random.chance(0.85) ? constant(scope) : number(scope, 1))]],
    [1, () => [number(scope, 1), () => constant(scope)]],
    [2, () => ['true', () => condition(scope)]],
    [scope.given('string', 2), () => [scope.use('string'), () => stringLiteral(scope)]],
  );
  const count = random.between(2, 4);
  const defaultAt = random.between(0, count);
  const clauses = Array.from({ length: count }, (_, at) => {
    const head = at === defaultAt ? 'default' : `case ${label()}`;
    const body = statements(scope.nested('break;'), 0, 2) + (random.chance(0.6) ? deletable('break;') : '');
    return deletable(`${head}:${indented(body)}`);
  });
  return `switch (${subject}) ${braced(clauses.join(''))}`;
}

export function trying(scope: Scope): string {
  const { random } = scope;
  const inner = scope.nested();
  const risk = () => deletable(random.chance(0.6) ? 'mayThrow();' : `if (${test(inner)}) ${jump(inner)}`);
  const attempt = `try ${braced(statements(inner, 0, 2) + risk() + statements(inner, 1, 2))}`;
  const handler = () => ` catch ${blockThatMayJump(scope.nested(), 0.15)}`;
  const cleanup = () => ` finally ${blockThatMayJump(scope.nested(), 0.15)}`;
  return attempt + random.choose([3, handler], [2, cleanup], [2, () => handler() + cleanup()]);
}

export function labelled(scope: Scope): string {
  const label = scope.fresh('block');
  const inner = scope.nested(`break ${label};`);
  return `${label}: ${block(inner, statements(inner, 0, 1) + deletable(`if (${test(inner)}) break ${label};`))}`;
}
