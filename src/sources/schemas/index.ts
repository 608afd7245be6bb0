/** Contracts that were written for other tools: schema tags, typia's type tags and class-validator's decorators. */
import { DECORATOR_CALL } from './class-validator.js';
import { SCHEMA_TAG_START } from './keywords.js';
import { TYPE_TAG_USE } from './typia.js';

export { readClassValidator } from './class-validator.js';
export { isSchemaTag } from './keywords.js';
export { readSchemaTags } from './tags.js';
export { contractsOfTypeTag } from './typia.js';

/** Matches the text of every file in which these sources can find a contract. */
export const MAY_HOLD_SCHEMA = new RegExp(
  [SCHEMA_TAG_START, TYPE_TAG_USE, DECORATOR_CALL].map(({ source }) => source).join('|'),
  'i',
);
