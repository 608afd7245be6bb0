import { FAULT_MESSAGES } from '../src/contracts/faults.js';
import { checkOf, createRule, locate } from './rule.js';

export default createRule({
  name: 'valid-contract',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a contract that cannot be read, fit or met', requiresTypeChecking: true },
    messages: FAULT_MESSAGES,
    schema: [],
  },
  create: (context) => ({
    'Program:exit'(): void {
      for (const { reason, span, data } of checkOf(context).faults())
        context.report({ loc: locate(context, span), messageId: reason, data });
    },
  }),
});
