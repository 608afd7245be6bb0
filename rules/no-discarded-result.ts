import ts from 'typescript';
import { suggestVoid } from '../src/report/mends/discard.js';
import { checkOf, createRule, locationOf, report } from './rule.js';

export default createRule({
  name: 'no-discarded-result',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow ignoring a result that is marked `@nodiscard`', requiresTypeChecking: true },
    hasSuggestions: true,
    messages: {
      discarded:
        'The result of {{callee}} must be used. To ignore it on purpose, put void before the call. Contract: {{origin}}.',
      discard: 'Ignore the result on purpose, with void.',
    },
    schema: [],
  },
  create: (context) => ({
    'Program:exit'(): void {
      for (const { node, callee, origin } of checkOf(context).discarded()) {
        // Svelte's parser makes a statement of `{f()}` in markup, where the result is used.
        if (!locationOf(context, ts.findAncestor(node, ts.isStatement) ?? node)) continue;
        report(context, {
          at: node,
          messageId: 'discarded',
          data: { callee, origin: origin.text },
          suggestions: [suggestVoid(node)],
        });
      }
    },
  }),
});
