/** Limits that the API references state and the models lack, by the name after `@aws-sdk/client-`. */

type Entries = Readonly<Record<string, string>>;

function each(owners: string, members: Entries): Entries {
  const entries = Object.entries(members);
  return Object.fromEntries(
    owners.split(' ').flatMap((owner) => entries.map(([key, tags]) => [`${owner}.${key}`, tags])),
  );
}

const BATCH = '@length 1..10';
const BATCH_ID = String.raw`@pattern /^[\w-]{1,80}$/`;
const FIFO = { MessageGroupId: '@length ..128', MessageDeduplicationId: '@length ..128' };
const VISIBILITY = '@range 0..43200';
const PART = '@range 1..10000';

export const ADDITIONS: Readonly<Record<string, Entries>> = {
  sqs: {
    ...each('ReceiveMessageRequest', {
      MaxNumberOfMessages: '@range 1..10',
      WaitTimeSeconds: '@range 0..20',
      VisibilityTimeout: VISIBILITY,
      ReceiveRequestAttemptId: '@length ..128',
    }),
    ...each('SendMessageRequest SendMessageBatchRequestEntry', {
      MessageBody: '@length 1..1048576 UTF-8 bytes',
      DelaySeconds: '@range 0..900',
      ...FIFO,
    }),
    ...each('ChangeMessageVisibilityRequest ChangeMessageVisibilityBatchRequestEntry', {
      VisibilityTimeout: VISIBILITY,
    }),
    ...each('SendMessageBatchRequest DeleteMessageBatchRequest ChangeMessageVisibilityBatchRequest', {
      Entries: BATCH,
    }),
    ...each('SendMessageBatchRequestEntry DeleteMessageBatchRequestEntry ChangeMessageVisibilityBatchRequestEntry', {
      Id: BATCH_ID,
    }),
    ...each('ListQueuesRequest ListDeadLetterSourceQueuesRequest', { MaxResults: '@range 1..1000' }),
    'CreateQueueRequest.QueueName': String.raw`@length 1..80 @pattern /^[\w-]+(?:\.fifo)?$/`,
    'AddPermissionRequest.Label': '@length ..80',
    'StartMessageMoveTaskRequest.MaxNumberOfMessagesPerSecond': '@range ..500',
  },
  sns: {
    ...each('PublishInput PublishBatchRequestEntry', {
      Message: '@length 1..1048576 UTF-8 bytes',
      Subject: String.raw`@length ..100 code points @pattern /^[^\r\n]*$/`,
      ...FIFO,
    }),
    'PublishBatchInput.PublishBatchRequestEntries': BATCH,
    'PublishBatchRequestEntry.Id': BATCH_ID,
    'CreateTopicInput.Name': String.raw`@length 1..256 @pattern /^[\w-]+(?:\.fifo)?$/`,
    'CreatePlatformApplicationInput.Name': String.raw`@pattern /^[\w.-]{1,256}$/`,
  },
  s3: {
    ...each('UploadPartRequest UploadPartCopyRequest GetObjectRequest HeadObjectRequest CompletedPart', {
      PartNumber: PART,
    }),
    ...each('PutObjectRequest CopyObjectRequest CreateMultipartUploadRequest', { Key: '@length ..1024 UTF-8 bytes' }),
    ...each('ListObjectsRequest ListObjectsV2Request ListObjectVersionsRequest', { MaxKeys: '@nonnegative' }),
    'Delete.Objects': '@length 1..1000',
  },
};

/** A page is never longer, whatever is asked for. */
export const CUTS: Readonly<Record<string, Entries>> = {
  s3: {
    ...each('ListObjectsRequest ListObjectsV2Request ListObjectVersionsRequest', { MaxKeys: '@range ..1000' }),
    'ListMultipartUploadsRequest.MaxUploads': '@range ..1000',
    'ListPartsRequest.MaxParts': '@range ..1000',
  },
};
