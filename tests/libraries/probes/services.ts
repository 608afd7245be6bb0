/** Clients of remote services. These calls are linted against the real typings, and never run. */
import type { Probes } from '../tools/probe.js';

/** Each sample is an entry's name, then the command and its input. */
function aws(client: string, samples: Record<string, string>): [string, Probes] {
  const entries = Object.entries(samples).map(([name, call]) => [name, `new client.${call}`] as const);
  const setup = `import * as client from '@aws-sdk/client-${client}'; declare const any: never;`;
  return [
    `@aws-sdk/client-${client}`,
    { isRemote: true, isGenerated: true, setup, entries: Object.fromEntries(entries) },
  ];
}

export const AWS = Object.fromEntries([
  aws('cloudwatch', { 'PutMetricDataInput.Namespace': 'PutMetricDataCommand({ Namespace: $, MetricData: any })' }),
  aws('cloudwatch-logs', { 'GetLogEventsRequest.limit': 'GetLogEventsCommand({ logStreamName: any, limit: $ })' }),
  aws('dynamodb', {
    'QueryInput.Limit': 'QueryCommand({ TableName: any, Limit: $ })',
    'TransactGetItemsInput.TransactItems': 'TransactGetItemsCommand({ TransactItems: [$[any]] })',
  }),
  aws('eventbridge', { 'PutEventsRequest.Entries': 'PutEventsCommand({ Entries: [$[{}]] })' }),
  aws('kinesis', { 'PutRecordInput.PartitionKey': 'PutRecordCommand({ Data: any, PartitionKey: $ })' }),
  aws('kms', { 'GenerateRandomRequest.NumberOfBytes': 'GenerateRandomCommand({ NumberOfBytes: $ })' }),
  aws('lambda', {
    'UpdateFunctionConfigurationRequest.MemorySize':
      'UpdateFunctionConfigurationCommand({ FunctionName: any, MemorySize: $ })',
  }),
  aws('s3', {
    'UploadPartRequest.PartNumber': 'UploadPartCommand({ Bucket: any, Key: any, UploadId: any, PartNumber: $ })',
    'PutObjectRequest.Key': 'PutObjectCommand({ Bucket: any, Key: $ })',
    'ListObjectsV2Request.MaxKeys': 'ListObjectsV2Command({ Bucket: any, MaxKeys: $ })',
  }),
  aws('secrets-manager', { 'DeleteSecretRequest.SecretId': 'DeleteSecretCommand({ SecretId: $ })' }),
  aws('sns', { 'PublishInput.Subject': 'PublishCommand({ Message: any, Subject: $ })' }),
  aws('sqs', {
    'ReceiveMessageRequest.MaxNumberOfMessages': 'ReceiveMessageCommand({ QueueUrl: any, MaxNumberOfMessages: $ })',
    'DeleteMessageBatchRequest.Entries': 'DeleteMessageBatchCommand({ QueueUrl: any, Entries: [$[any]] })',
  }),
  aws('sts', {
    'AssumeRoleRequest.DurationSeconds':
      'AssumeRoleCommand({ RoleArn: any, RoleSessionName: any, DurationSeconds: $ })',
  }),
]);

const LIST = "owner: 'a', repo: 'b', per_page: $";

export const octokit: Probes = {
  isRemote: true,
  isGenerated: true,
  needs: (version) => ({ beside: [version.startsWith('19.') ? '@octokit/rest@20' : '@octokit/rest@22'] }),
  setup: `import type { Octokit } from '@octokit/rest';
    import type {} from '@octokit/openapi-types';
    declare const octokit: Octokit;`,
  entries: {
    'operations.issues/list-for-repo.parameters.query.per_page': [
      `octokit.rest.issues.listForRepo({ ${LIST} })`,
      `octokit.request('GET /repos/{owner}/{repo}/issues', { ${LIST} })`,
      `octokit.paginate(octokit.rest.issues.listForRepo, { ${LIST} })`,
    ],
    'operations.repos/create-dispatch-event.requestBody.content.application/json.client_payload':
      "octokit.rest.repos.createDispatchEvent({ owner: 'a', repo: 'b', event_type: 'c', client_payload: { $keys } })",
  },
};

const CHAT = "model: 'm', messages: [{ role: 'user', content: 'a' }]";

export const openai: Probes = {
  isRemote: true,
  setup: "import type OpenAI from 'openai'; declare const ai: OpenAI;",
  entries: {
    'ChatCompletionCreateParamsBase.temperature': [
      `ai.chat.completions.create({ ${CHAT}, temperature: $ })`,
      `ai.chat.completions.create({ ${CHAT}, stream: true, temperature: $ })`,
    ],
    'ChatCompletionCreateParamsBase.metadata': `ai.chat.completions.create({ ${CHAT}, metadata: { $keys } })`,
    'OpenAI.Chat.Completions.create': ["'abcde'", "['a', 'b', 'c', 'd', 'e']"].map(
      (stop) => `ai.chat.completions.create({ ${CHAT}, stop: ${stop} })`,
    ),
    'ResponseCreateParamsBase.max_output_tokens':
      "ai.responses.create({ model: 'm', input: 'a', max_output_tokens: $ })",
    'SpeechCreateParams.speed': "ai.audio.speech.create({ model: 'm', voice: 'alloy', input: 'a', speed: $ })",
    'ImageGenerateParams.n': "ai.images.generate({ prompt: 'a', n: $ })",
  },
};

export const anthropic: Probes = {
  isRemote: true,
  setup: "import type Anthropic from '@anthropic-ai/sdk'; declare const ai: Anthropic;",
  entries: {
    'MessageCreateParamsBase.temperature': `ai.messages.create({ ${CHAT}, max_tokens: 9, temperature: $ })`,
    'MessageCreateParamsBase.max_tokens': `ai.messages.create({ ${CHAT}, max_tokens: $ })`,
    'ThinkingConfigEnabled.budget_tokens': `ai.messages.create({ ${CHAT}, max_tokens: 4000, thinking: { type: 'enabled', budget_tokens: $ } })`,
  },
};

export const stripe: Probes = {
  isRemote: true,
  setup: "import type Stripe from 'stripe'; declare const stripe: Stripe;",
  entries: {
    'Stripe.PaymentIntentCreateParams.amount': "stripe.paymentIntents.create({ currency: 'usd', amount: $ })",
    'Stripe.CustomerCreateParams.metadata': 'stripe.customers.create({ metadata: { $keys } })',
    'Stripe.PaginationParams.limit': 'stripe.customers.list({ limit: $ })',
    'Stripe.Checkout.SessionCreateParams.LineItem.PriceData.unit_amount':
      "stripe.checkout.sessions.create({ line_items: [{ price_data: { currency: 'usd', unit_amount: $ } }] })",
  },
};
