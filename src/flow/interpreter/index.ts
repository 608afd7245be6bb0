import type { Interpreter } from '../run.js';
import { testCondition } from './conditions.js';
import { evaluateExpression } from './expressions.js';
import { executeStatement } from './statements.js';

export const INTERPRETER: Interpreter = {
  evaluate: evaluateExpression,
  execute: executeStatement,
  test: testCondition,
};
