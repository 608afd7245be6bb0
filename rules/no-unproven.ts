import type { Source } from '../src/contracts/contract.js';
import type { MendKind } from '../src/report/mends/index.js';
import { MEND_MESSAGES, reportFinding } from './findings.js';
import { checkOf, createRule } from './rule.js';

type Options = [{ only?: 'suspect'; sources?: ('builtins' | 'schemas' | 'libraries')[] }];

const STATED: readonly Source[] = ['tags', 'decorators', 'external'];

export default createRule<Options, 'unproven' | 'suspect' | MendKind>({
  name: 'no-unproven',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Require a check wherever a value is not shown to keep a contract',
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    messages: {
      unproven: '{{target}} must {{expectation}}, but {{actual}}. Check the value first. Contract: {{origin}}.',
      suspect: '{{target}} must {{expectation}}, but {{actual}}. Contract: {{origin}}.',
      ...MEND_MESSAGES,
    },
    schema: [
      {
        type: 'object',
        properties: {
          only: {
            description: 'Report only the values that there is a reason to doubt.',
            type: 'string',
            enum: ['suspect'],
          },
          sources: {
            description: 'Sources of contracts to cover besides tags, decorators and `external`.',
            type: 'array',
            items: { type: 'string', enum: ['builtins', 'schemas', 'libraries'] },
            uniqueItems: true,
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ sources: [] }],
  },
  create: (context, [{ only, sources = [] }]) => ({
    Program: () => checkOf(context).seek(only ? 'suspects' : 'findings'),
    'Program:exit'(): void {
      const covered = [...STATED, ...sources];
      for (const finding of only ? checkOf(context).suspects() : checkOf(context).findings()) {
        const isCovered = finding.sources.some((source) => covered.includes(source));
        if (finding.verdict === 'unproven' && isCovered) reportFinding(context, only ?? 'unproven', finding);
      }
    },
  }),
});
