import { checkOf, createRule, locate } from './rule.js';

export default createRule({
  name: 'no-possible-violation',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow a value that the code itself can make break a contract',
      requiresTypeChecking: true,
    },
    messages: {
      possible: '{{target}} must {{expectation}}, but {{actual}}. Contract: {{origin}}.',
    },
    schema: [],
  },
  create: (context) => ({
    'Program:exit'(): void {
      for (const { verdict, node, target, expectation, actual, origin } of checkOf(context).breaches()) {
        if (verdict !== 'possible') continue;
        context.report({
          loc: locate(context, node),
          messageId: 'possible',
          data: { target, expectation, actual, origin: origin.text },
        });
      }
    },
  }),
});
