/** Contracts that were written for other tools: schema tags, typia's type tags and class-validator's decorators. */
export { readClassValidator } from './class-validator.js';
export { isSchemaTag } from './keywords.js';
export { readSchemaTags } from './tags.js';
export { contractsOfTypeTag } from './typia.js';
