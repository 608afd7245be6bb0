import { FAULT_MESSAGES } from '../src/contracts/faults.js';
import { suggestCorrections } from '../src/report/mends/corrections.js';
import { checkOf, createRule, report } from './rule.js';

export default createRule({
  name: 'valid-contract',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a contract that cannot be read, fit or met', requiresTypeChecking: true },
    hasSuggestions: true,
    messages: { ...FAULT_MESSAGES, correct: 'Change to {{text}}.', remove: 'Remove {{text}}.' },
    schema: [],
  },
  create: (context) => ({
    'Program:exit'(): void {
      const { file, faults } = checkOf(context);
      for (const fault of faults()) {
        const { span, reason, data } = fault;
        report(context, { at: span, messageId: reason, data, suggestions: suggestCorrections(file, fault) });
      }
    },
  }),
});
