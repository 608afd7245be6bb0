import { findUntaggedGuards } from '../src/check/untagged-guards.js';
import { checkOf, createRule, locate } from './rule.js';

export default createRule({
  name: 'prefer-contract',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Require a tag for the contract that the guards of an exported function state',
      requiresTypeChecking: true,
    },
    messages: { untagged: 'The guards of {{name}} state a contract that no tag does.' },
    schema: [],
  },
  create: (context) => ({
    'Program:exit'(): void {
      const { judge, file } = checkOf(context);
      for (const { node, name } of findUntaggedGuards(judge, file))
        context.report({ loc: locate(context, node), messageId: 'untagged', data: { name } });
    },
  }),
});
