import type { Probes } from '../tools/probe.js';
import { discord } from './discord.js';
import { big, bignumber, decimal } from './numbers.js';
import { lruCache, pLimit, pMap, pQueue, pRetry, pThrottle, pTimeout, quickLru } from './scheduling.js';
import { argon2, bcrypt, bcryptjs, jsonwebtoken } from './secrets.js';
import { cookie, express, fastify, ws } from './servers.js';
import { anthropic, AWS, octokit, openai, stripe } from './services.js';
import { sharp } from './sharp.js';
import { dateFns, uuid } from './texts.js';

/** By the name of the package. */
export const PROBES: Readonly<Record<string, Probes>> = {
  ...AWS,
  '@anthropic-ai/sdk': anthropic,
  '@octokit/openapi-types': octokit,
  openai,
  stripe,
  '@discordjs/builders': discord,
  argon2,
  bcrypt,
  bcryptjs,
  'big.js': big,
  'bignumber.js': bignumber,
  cookie,
  'date-fns': dateFns,
  'decimal.js': decimal,
  express,
  fastify,
  jsonwebtoken,
  'lru-cache': lruCache,
  'p-limit': pLimit,
  'p-map': pMap,
  'p-queue': pQueue,
  'p-retry': pRetry,
  'p-throttle': pThrottle,
  'p-timeout': pTimeout,
  'quick-lru': quickLru,
  sharp,
  uuid,
  ws,
};
