import { findUntaggedGuards } from '../src/report/proposals/index.js';
import { listed } from '../src/contracts/wording.js';
import { checkOf, createRule, report } from './rule.js';

export default createRule({
  name: 'prefer-contract',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Require a tag for the contract that the guards of an exported function state',
      requiresTypeChecking: true,
    },
    fixable: 'code',
    messages: {
      untagged: 'The guards of {{name}} state a contract that its .d.ts file will lose. Add {{tags}}.',
    },
    schema: [],
  },
  create: (context) => ({
    'Program:exit'(): void {
      const { catalogue, flow, file } = checkOf(context);
      for (const { node, name, tags, edits } of findUntaggedGuards(catalogue, flow, file)) {
        const quoted = tags.map((tag) => `'${tag}'`);
        report(context, { at: node, messageId: 'untagged', data: { name, tags: listed(quoted, 'and') }, fix: edits });
      }
    },
  }),
});
