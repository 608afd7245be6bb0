import { MEND_MESSAGES, reportFinding } from './findings.js';
import { checkOf, createRule } from './rule.js';

export default createRule({
  name: 'no-possible-violation',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow a value that the code itself can make break a contract',
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    messages: {
      possible: '{{target}} must {{expectation}}, but {{actual}}. Contract: {{origin}}.',
      ...MEND_MESSAGES,
    },
    schema: [],
  },
  create: (context) => ({
    'Program:exit'(): void {
      for (const finding of checkOf(context).breaches()) {
        if (finding.verdict === 'possible') reportFinding(context, 'possible', finding);
      }
    },
  }),
});
