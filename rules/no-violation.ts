import { MEND_MESSAGES, reportFinding } from './findings.js';
import { checkOf, createRule } from './rule.js';

export default createRule({
  name: 'no-violation',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a value that is sure to break a contract', requiresTypeChecking: true },
    hasSuggestions: true,
    messages: {
      violation: '{{target}} must {{expectation}}, but {{actual}}. Contract: {{origin}}.',
      guard: '{{target}} {{expectation}}, and here {{actual}}. Contract: {{origin}}.',
      ...MEND_MESSAGES,
    },
    schema: [],
  },
  create: (context) => ({
    'Program:exit'(): void {
      for (const finding of checkOf(context).breaches()) {
        if (finding.verdict === 'violation')
          reportFinding(context, finding.origin.source === 'guards' ? 'guard' : 'violation', finding);
      }
    },
  }),
});
