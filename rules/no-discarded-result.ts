import { checkOf, createRule, locate } from './rule.js';

export default createRule({
  name: 'no-discarded-result',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow ignoring a result that is marked `@nodiscard`', requiresTypeChecking: true },
    messages: {
      discarded:
        'The result of {{callee}} must be used. To ignore it on purpose, put void before the call. Contract: {{origin}}.',
    },
    schema: [],
  },
  create: (context) => ({
    'Program:exit'(): void {
      for (const { node, callee, origin } of checkOf(context).discarded())
        context.report({ loc: locate(context, node), messageId: 'discarded', data: { callee, origin: origin.text } });
    },
  }),
});
