/** All that another module can do with this one's exports. */
import ts from 'typescript';
import type { Inputs } from './inputs.js';

export interface Caller {
  readonly exports;
  readonly inputs: Inputs;
  /** The instance of each class that this run has made last. */
  readonly instances: Map<string, unknown>;
  /** Notes a step, for the story of a failure. */
  readonly note: (target: string, values: readonly unknown[]) => void;
}

export type Action = (caller: Caller) => void;

const has = (node: ts.Declaration, flags: ts.ModifierFlags) => (ts.getCombinedModifierFlags(node) & flags) !== 0;

function argumentsOf({ inputs, note }: Caller, target: string, parameters: readonly ts.ParameterDeclaration[]) {
  const values = inputs.argumentsFor(parameters);
  note(target, values);
  return values;
}

export function actionsOf(file: ts.SourceFile): Action[] {
  const declarations = file.statements.flatMap((statement): readonly ts.Declaration[] => {
    if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
    return ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement) ? [statement] : [];
  });
  return declarations
    .filter((declaration) => has(declaration, ts.ModifierFlags.Export))
    .flatMap((declaration): Action[] => {
      const name = ts.getNameOfDeclaration(declaration)?.getText() ?? '';
      if (ts.isClassDeclaration(declaration)) return classActions(name, declaration);
      const value = ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
      if (!ts.isFunctionLike(value)) throw new Error(`${name} is neither a function nor a class.`);
      return [(caller) => caller.exports[name](...argumentsOf(caller, name, value.parameters))];
    });
}

function classActions(type: string, { members }: ts.ClassDeclaration): Action[] {
  const parameters = members.find(ts.isConstructorDeclaration)?.parameters ?? [];
  const construct = (caller: Caller) => {
    const made = new caller.exports[type](...argumentsOf(caller, `new ${type}`, parameters));
    caller.instances.set(type, made);
    return made;
  };
  const properties = parameters.filter((parameter) => has(parameter, ts.ModifierFlags.Public));
  const uses = [...members, ...properties].flatMap((member): Action[] => {
    if (!member.name || !ts.isIdentifier(member.name) || has(member, ts.ModifierFlags.NonPublicAccessibilityModifier))
      return [];
    const name = member.name.text;
    const owner = (caller: Caller) =>
      has(member, ts.ModifierFlags.Static) ? caller.exports[type] : (caller.instances.get(type) ?? construct(caller));
    if (ts.isMethodDeclaration(member))
      return [(caller) => owner(caller)[name](...argumentsOf(caller, `${type}.${name}`, member.parameters))];
    if (has(member, ts.ModifierFlags.Readonly)) return [];
    const write: Action = (caller) => {
      const [target, value] = [owner(caller), caller.inputs.number()];
      caller.note(`set ${type}.${name}`, [value]);
      target[name] = value;
    };
    return [write];
  });
  return [construct, ...uses];
}
