import { checkOf, createRule, report } from './rule.js';

export default createRule({
  name: 'compatible-override',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow an override that demands more or promises less than its base',
      requiresTypeChecking: true,
    },
    messages: {
      demandsMore:
        '{{target}} must {{expectation}}, but {{base}} takes {{example}}. An override cannot demand more than its base. Contract: {{origin}}.',
      promisesLess:
        '{{target}} may be {{example}}, but {{base}} promises that it will {{expectation}}. An override cannot promise less than its base. Contract: {{origin}}.',
    },
    schema: [],
  },
  create: (context) => ({
    'Program:exit'(): void {
      for (const { kind, node, target, base, expectation, example, origin } of checkOf(context).mismatches())
        report(context, {
          at: node,
          messageId: kind,
          data: { target, base, expectation, example, origin: origin.text },
        });
    },
  }),
});
