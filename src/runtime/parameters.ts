// JavaScript has no reflection on parameters, so their names, and which is a rest, come from the source text.

import { tokenize, type Token } from './tokens.js';

/** A parameter as it was written. A destructured one has no name. */
export interface Parameter {
  readonly name: string | undefined;
  readonly isRest: boolean;
}

const identifier = /^[\p{ID_Start}$_]/u;

/** The parameters in the source of a function or of a class's constructor; none when they cannot be found. */
export function readParameters(source: string, isConstructor: boolean): Parameter[] {
  const tokens = tokenize(source);
  const opening = isConstructor && tokens[0]?.text === 'class' ? constructorOpening(tokens) : functionOpening(tokens);
  const depth = tokens[opening]?.depth;
  if (depth === undefined) return [];

  const parameters: Parameter[] = [];
  for (let index = opening; index < tokens.length; index++) {
    const token = tokens[index];
    if (index > opening && token?.depth === depth) break;
    const startsParameter = index === opening || (token?.text === ',' && token.depth === depth + 1);
    if (startsParameter && tokens[index + 1]?.text !== ')') parameters.push(parameterAt(tokens, index + 1));
  }
  return parameters;
}

function parameterAt(tokens: readonly Token[], index: number): Parameter {
  const isRest = tokens[index]?.text === '...';
  const text = tokens[isRest ? index + 1 : index]?.text ?? '';
  return { name: identifier.test(text) ? text : undefined, isRest };
}

function functionOpening(tokens: readonly Token[]): number {
  return tokens.findIndex(({ text, depth }) => text === '(' && depth === 0);
}

function constructorOpening(tokens: readonly Token[]): number {
  // The body is the last top-level brace: `extends class { … }` has one too.
  const body = tokens.map(({ text, depth }) => text === '{' && depth === 0).lastIndexOf(true);
  return tokens.findIndex(
    ({ text, depth }, index) =>
      index > body &&
      text === '(' &&
      depth === 1 &&
      /^(['"]?)constructor\1$/.test(tokens[index - 1]?.text ?? '') &&
      !['static', '.'].includes(tokens[index - 2]?.text ?? ''),
  );
}
