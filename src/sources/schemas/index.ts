/** Contracts that were written for other tools: schema tags, typia's type tags and class-validator's decorators. */
export { isValidator, readClassValidator, refusesPlaceholder } from './class-validator/index.js';
export { classOfMember, classOfType, validationOf } from './class-validator/inheritance.js';
export { usesClassValidator } from './class-validator/package.js';
export { replacedMembers } from './class-validator/subclasses.js';
export { isSchemaTag, isSchemaTagAt } from './keywords.js';
export { readSchemaTags } from './tags.js';
export { contractsOfTypeTag } from './typia.js';
