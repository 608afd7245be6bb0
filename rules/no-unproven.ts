import type { Source } from '../src/contracts/contract.js';
import { checkOf, createRule, locate } from './rule.js';

type Options = [{ sources?: ('builtins' | 'schemas')[] }];

const STATED: readonly Source[] = ['tags', 'decorators', 'external'];

export default createRule<Options, 'unproven'>({
  name: 'no-unproven',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Require a check wherever a value is not shown to keep a contract',
      requiresTypeChecking: true,
    },
    messages: {
      unproven: '{{target}} must {{expectation}}, but {{actual}}. Check the value first. Contract: {{origin}}.',
    },
    schema: [
      {
        type: 'object',
        properties: {
          sources: {
            description: 'Sources of contracts to cover besides tags, decorators and `external`.',
            type: 'array',
            items: { type: 'string', enum: ['builtins', 'schemas'] },
            uniqueItems: true,
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ sources: [] }],
  },
  create: (context) => ({
    'Program:exit'(): void {
      const covered = [...STATED, ...(context.options[0].sources ?? [])];
      for (const { verdict, node, target, expectation, actual, origin, sources } of checkOf(context).findings()) {
        if (verdict !== 'unproven' || !sources.some((source) => covered.includes(source))) continue;
        context.report({
          loc: locate(context, node),
          messageId: 'unproven',
          data: { target, expectation, actual, origin: origin.text },
        });
      }
    },
  }),
});
