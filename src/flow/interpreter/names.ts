import ts from 'typescript';
import { OverBudget } from '../../program/giving-up.js';
import { once } from '../../program/memo.js';
import { resolveAlias, symbolOf } from '../../program/symbols.js';
import { isAccess, isWritten } from '../../program/syntax.js';
import { isVariableDeclaration, variableOf, type Variable, type VariableDeclaration } from '../../program/variables.js';
import { ofKinds } from '../../values/index.js';
import { asBelievedState } from '../belief/index.js';
import type { State, Value } from '../domain.js';
import * as IntMaps from '../int-map.js';
import type { Cell, Memory } from '../memory/memory.js';
import { sharedValue } from '../memory/shared.js';
import { holding, knowledgeOfDeclared } from '../reasoning/witnesses.js';
import type { Run } from '../run.js';
import { BLANK } from '../state.js';

export function cellOf(run: Run, variable: Variable): Cell {
  const [{ memory }, { declaration }] = [run, variable];
  const known = memory.existingCell(declaration);
  if (known) return known;
  const { declarations, summaries } = run.surroundings;
  const declared = once(() => holding(declarations.ofAssigned(declaration), summaries.contentsOf(declaration)));
  const cell: Cell = memory.variableCell(declaration, (state) => {
    const time = memory.timeOf(state, cell.family);
    const id = memory.values.idFor(`${String(cell.id)}@${time}`);
    const value = sharedValue(memory, state, String(cell.id), id, () => knowledgeOfDeclared(declared()), { declared });
    const isAsAtStart = time === memory.timeOf(BLANK, cell.family);
    return isAsAtStart && ts.isSourceFile(variable.owner)
      ? memory.withProvenance(value, { kind: 'module', variable })
      : value;
  });
  return cell;
}

/** Whether the variable belongs to code that this run is in the middle of, and only that code can assign it. */
function isLocal(run: Run, variable: Variable): boolean {
  return run.frames.some(({ unit }) => unit === variable.owner) && !variable.isShared();
}

export function variableNamed({ checker, tagScope }: Run, name: ts.Identifier): Variable | undefined {
  const declaration = tagScope ? undefined : symbolOf(checker, name)?.valueDeclaration;
  return isVariableDeclaration(declaration) ? variableOf(checker, declaration) : undefined;
}

/** `var n` may be declared twice, or be a parameter too. The first declaration stands for all. */
export function variableDeclaredBy(run: Run, declaration: VariableDeclaration): Variable {
  const isRepeatable =
    !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.BlockScoped) && !ts.isParameter(declaration);
  const first = isRepeatable
    ? resolveAlias(run.checker, run.checker.getSymbolAtLocation(declaration.name))?.valueDeclaration
    : undefined;
  return variableOf(run.checker, isVariableDeclaration(first) ? first : declaration);
}

function readVariable(run: Run, variable: Variable, name: ts.Identifier): Value {
  const { surroundings, memory, values } = run;
  const cell = cellOf(run, variable);
  const local = isLocal(run, variable) ? IntMaps.get(run.state.owned, cell.id) : undefined;
  // A collection that never changes is known for good, whatever has run since it was made.
  const isCollection =
    !local || (local.definition.kind === 'allocation' && memory.entriesOf(run.state, local).length === 0);
  const constant = isCollection
    ? surroundings.project.sealedConstants.ofSymbol(symbolOf(run.checker, name))
    : undefined;
  if (constant) return values.constant(constant, { kind: 'constant', node: variable.declaration });
  return (
    local ??
    surroundings.captured(variable, memory) ??
    asBelievedState(run, name, memory.read(run.state, cell) ?? values.unknown())
  );
}

export function readName(run: Run, name: ts.Identifier): Value {
  const { values, frame } = run;
  const bound = frame.condition?.bound.get(name);
  if (bound) return bound;
  // Outside strict mode, this assigns a parameter.
  if (name.text === 'arguments' && isAccess(name.parent) && isWritten(name.parent))
    throw new OverBudget("a write to 'arguments' can change any parameter here");
  if (name.text === 'arguments') run.state = run.memory.escapeAll(run.state);
  const variable = variableNamed(run, name);
  const isBuiltIn =
    ['undefined', 'NaN', 'Infinity'].includes(name.text) &&
    (!variable || variable.declaration.getSourceFile().isDeclarationFile);

  if (variable && !isBuiltIn) return readVariable(run, variable, name);
  const { constants, sealedConstants } = run.surroundings.project;
  const constant = (run.tagScope ? constants : sealedConstants).evaluate(name, run.tagScope);
  if (constant) return values.constant(constant, { kind: 'constant', node: name });
  const symbol = run.tagScope ? undefined : symbolOf(run.checker, name);
  if (!symbol?.valueDeclaration || name.text === 'arguments') return values.unknown();
  const isFunction = symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Class);
  const id = values.idFor(symbol);
  return isFunction ? { ...values.within(ofKinds('function')), id } : values.declared(run.describe(name), { id });
}

export function writeVariable(run: Run, variable: Variable, given: Value): Value {
  const { memory, surroundings } = run;
  const { declaration } = variable;
  const cell = cellOf(run, variable);
  const isPromised = surroundings.declarations.isAnnotated(declaration);
  const value = isPromised
    ? run.values.promised(given, () => surroundings.declarations.ofAssigned(declaration))
    : given;
  bindVariable(run, variable, value);
  if (!isLocal(run, variable)) memory.writtenPaths.add(String(cell.id));
  return value;
}

export function bindVariable(run: Run, variable: Variable, value: Value): void {
  const { memory } = run;
  const cell = cellOf(run, variable);
  const isOwned = isLocal(run, variable);
  const mayBeShared =
    value.definition.kind === 'allocation' || value.definition.kind === 'choice' || memory.provenances.has(value.id);
  if (mayBeShared && (!isOwned || variable.isCaptured())) run.expose(value);
  if (!isOwned && variable.owner === run.frames[0]?.unit) run.sheltered.set(cell, variable.escape());
  if (!isOwned) run.state = memory.touch(run.state, cell.family);
  run.state = memory.put(run.state, cell, value, isOwned);
}

/** The value that a local variable has in a state, for the closures that are made in it. */
export function localValue(memory: Memory, state: State, variable: Variable): Value | undefined {
  const cell = memory.existingCell(variable.declaration);
  return cell && IntMaps.get(state.owned, cell.id);
}
