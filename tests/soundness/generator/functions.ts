/** Closures, helpers, generators and classes. Each is put in scope after its body is made, so none is recursive. */
import { contractNamed } from '../contracts.js';
import { braced, deletable, FUEL, site } from '../markup.js';
import { condition } from './conditions.js';
import { armless, constant, number } from './numbers.js';
import type { Scope } from './scope.js';
import { contractFor, sinkCall } from './sites.js';
import { statements, write } from './statements.js';
import { array } from './values.js';

/** A body that most often writes to something outside it. */
function effects(scope: Scope): string {
  return FUEL + (scope.random.chance(0.7) ? deletable(write(scope)) : '') + statements(scope, 0, 2);
}

const arrow = (scope: Scope) => `()‹: void› => ${braced(effects(scope.inFunction({ arrow: true })))}`;

export function functionStatement(scope: Scope): string {
  return scope.random.choose(
    [3, () => closure(scope)],
    [2, () => `defer(${arrow(scope)});${statements(scope, 1, 2)}${deletable('flush();')}`],
    [0.7, () => `(${arrow(scope)})();`],
    [1.5, () => callback(scope)],
    [1.5, () => hoisted(scope)],
    [2, () => helper(scope)],
    [1, () => generator(scope)],
    [1, () => asynchronous(scope)],
    [1, () => accessors(scope)],
    [1.2, () => classAndInstance(scope)],
  );
}

export function closure(scope: Scope): string {
  const [name, value] = [scope.fresh('act'), arrow(scope)];
  scope.add(`${name}()`, 'action');
  return `const ${name} = ${value};`;
}

function callback(scope: Scope): string {
  const items = array(scope, 0);
  const inner = scope.inFunction({ arrow: true });
  const method = scope.random.word('forEach forEach map some');
  return `${items}.${method}((${inner.declare('number')}) => ${braced(effects(inner))});`;
}

function hoisted(scope: Scope): string {
  const [name, body] = [scope.fresh('act'), braced(effects(scope.inFunction()))];
  scope.add(`${name}()`, 'action');
  return `${deletable(`${name}();`)}${statements(scope, 1, 2)}\nfunction ${name}()‹: void› ${body}`;
}

export function helper(scope: Scope): string {
  const { random } = scope;
  const name = scope.fresh('helper');
  const inner = scope.inFunction({ jumps: [] });
  const initial = random.chance(0.15) ? ` = ${constant(scope)}` : '';
  const n = inner.declare('number', true);
  const returning = (result: () => string) => {
    const early = random.chance(0.5) ? deletable(`if (${condition(inner)}) return ${result()};`) : '';
    return braced(`${FUEL}${statements(inner, 0, 1)}${early}\nreturn ${result()};`);
  };
  const contract = contractFor(scope, 'number');
  const tags = `‹/** ${contractNamed(contract).tags} */ ›`;
  const promise = contractNamed(contract).tags.replace(/@\w+/g, '$& return');
  const plain = `(${n}‹: number›${initial})`;
  const kept = () => site(`${contract}!`, armless(inner, 1));
  const [text, role, call] = random.choose<[string, 'helper' | 'predicate', string]>(
    [2, () => [`const ${name} = ${plain}‹: number› => ${number(inner)};`, 'helper', `${name}(#)`]],
    [2, () => [`function ${name}${plain}‹: number› ${returning(() => number(inner))}`, 'helper', `${name}(#)`]],
    [2, () => [`const ${name} = ${plain}‹: boolean› => ${condition(inner)};`, 'predicate', name]],
    [1, () => [`function ${name}${plain}‹: boolean› ${returning(() => condition(inner))}`, 'predicate', name]],
    [1.5, () => [`‹/** ${promise} */›\nfunction ${name}${plain}‹: number› ${returning(kept)}`, 'helper', `${name}(#)`]],
    [1, () => [contractedParameter(scope, name, tags), 'helper', `${name}(${site(`${contract}!`, '#')})`]],
  );
  scope.add(call, role);
  return text;
}

/** The parameter is never assigned, since that would be a site too. */
function contractedParameter(scope: Scope, name: string, tags: string): string {
  const inner = scope.inFunction({ jumps: [] });
  const head = `function ${name}(${tags}${inner.declare('number')}‹: number›)‹: number›`;
  return `${head} ${braced(`${FUEL}${deletable(`${sinkCall(inner)};`)}\nreturn ${number(inner)};`)}`;
}

function generator(scope: Scope): string {
  const [name, running] = [scope.fresh('produce'), scope.fresh('running')];
  const inner = scope.inFunction({ pause: 'yield' });
  const body = braced(`${effects(inner)}\nyield ${number(inner, 1)};${statements(inner)}`);
  const resume = scope.add(`${running}.next(${constant(scope)})`, 'action');
  if (scope.random.chance(0.3)) scope.add(`${running}.return()`, 'action');
  const start = `function* ${name}()‹: Generator<number, void, number>› ${body}\nconst ${running} = ${name}();`;
  return start + deletable(`${resume};`) + statements(scope, 1, 2) + deletable(`${resume};`);
}

function asynchronous(scope: Scope): string {
  const inner = scope.inFunction({ arrow: true, pause: 'await' });
  const body = braced(`${effects(inner)}\nawait 0;${statements(inner)}`);
  return `(async () => ${body})().catch(() => {});`;
}

function accessors(scope: Scope): string {
  const name = scope.fresh('live');
  const [reader, writer] = [scope.inFunction({ jumps: [] }), scope.inFunction()];
  const getter = `get size()‹: number› ${braced(`${effects(reader)}\nreturn ${number(reader, 1)};`)}`;
  const setter = `set size(${writer.declare('number')}‹: number›) ${braced(effects(writer))}`;
  scope.add(`${name}.size`, 'number', true);
  return `const ${name} = ${braced(`\n${getter},\n${setter},`)};`;
}

function classAndInstance(scope: Scope): string {
  const { random } = scope;
  const [name, instance] = [scope.fresh('Counter'), scope.fresh('counter')];
  const member = (jumps: string[], ...paths: string[]) => {
    const inner = scope.inFunction({ jumps });
    for (const path of paths) inner.add(path, 'number', true);
    return inner;
  };
  const method = member(['return;'], 'this.limit', 'this.count');
  method.add('this.bump()', 'action');
  const members = [
    `\ncount‹: number› = ${number(member([]), 1)};`,
    `\nlimit‹: number› = ${number(member([], 'this.count'), 1)};`,
    random.chance(0.3) ? deletable(`static start = ${number(member([]))};`) : '',
    random.chance(0.3) ? deletable(`static ${braced(effects(member([])))}`) : '',
    random.chance(0.3) ? deletable(`constructor() ${braced(effects(member(['return;'], 'this.count')))}`) : '',
    `\nbump()‹: void› ${braced(effects(member(['return;'], 'this.count')))}`,
    `\nrun()‹: void› ${braced(FUEL + statements(method, 2, 3))}`,
  ];
  const between = statements(scope, 0, 1);
  scope.add(`${instance}.count`, 'number', true);
  const run = scope.add(`${instance}.run()`, 'action');
  return `class ${name} ${braced(members.join(''))}${between}\nconst ${instance} = new ${name}();${deletable(`${run};`)}`;
}
