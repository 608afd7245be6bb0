import type ts from 'typescript';
import { parseExpression } from '../../program/parse.js';
import { QUOTED } from './cursor.js';

const MOST_OPERATORS = 500;
const DEEPEST_BRACKETS = 50;
const STRINGS = new RegExp(QUOTED, 'g');

/** The parser recurses, and one that has run out of stack may go on to misread the project's own files. */
function isSafeToParse(text: string): boolean {
  const symbols = text.replace(STRINGS, '').match(/[^\w\s,]|\b(?:typeof|void|new|delete|await)\b/g) ?? [];
  let depth = 0;
  const isTooDeep = (symbol: string): boolean =>
    (depth += Number('([{'.includes(symbol)) - Number(')]}'.includes(symbol))) > DEEPEST_BRACKETS;
  return symbols.length <= MOST_OPERATORS && !symbols.some(isTooDeep);
}

/** The expression that a part of a tag spells, if it is one of a sane size. */
export function expressionIn(text: string): ts.Expression | undefined {
  return isSafeToParse(text) ? parseExpression(text) : undefined;
}
