import { checkOf, createRule, locate } from './rule.js';

export default createRule({
  name: 'no-violation',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a value that is sure to break a contract', requiresTypeChecking: true },
    messages: {
      violation: '{{target}} must {{expectation}}, but {{actual}}. Contract: {{origin}}.',
      guard: '{{target}} {{expectation}}, and here {{actual}}. Contract: {{origin}}.',
    },
    schema: [],
  },
  create: (context) => ({
    'Program:exit'(): void {
      for (const { verdict, node, target, expectation, actual, origin } of checkOf(context).breaches()) {
        if (verdict !== 'violation') continue;
        const messageId = origin.source === 'guards' ? 'guard' : 'violation';
        context.report({
          loc: locate(context, node),
          messageId,
          data: { target, expectation, actual, origin: origin.text },
        });
      }
    },
  }),
});
