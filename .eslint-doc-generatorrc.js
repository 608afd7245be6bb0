import { format, resolveConfig } from 'prettier';

/** @type {import('eslint-doc-generator').GenerateOptions} */
export default {
  configEmoji: [
    ['strict', '🔒'],
    ['thorough', '🔍'],
  ],
  // Every rule needs type information, so a column for that would say nothing.
  ruleListColumns: ['name', 'description', 'configsError', 'configsWarn', 'fixable', 'hasSuggestions'],
  ruleDocSectionInclude: ['Examples', 'When not to use it'],
  postprocess: async (content, filepath) => format(content, { ...(await resolveConfig(filepath)), filepath }),
};
