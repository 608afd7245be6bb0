export { checked, params, type CallDecorator, type ParameterContracts } from './calls.js';
export { ContractError } from './contract.js';
export type { ContractDecorator } from './decorator.js';
export {
  finite,
  flags,
  integer,
  length,
  multipleOf,
  noneOf,
  nonempty,
  nonnegative,
  nonzero,
  oneOf,
  pattern,
  positive,
  range,
} from './factories.js';
