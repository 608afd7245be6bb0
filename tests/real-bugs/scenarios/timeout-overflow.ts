import type { Scenario } from '../scenario.js';

/** `TimeoutOverflowWarning`: a delay that does not fit into 32 bits. */
export const SCENARIOS: Scenario[] = [
  {
    name: 'a queue that sleeps until a retry months away',
    report: 'https://github.com/immers-space/activitypub-express/pull/44',
    isValueInCode: false,
    faulty: `
interface Outbox {
  next(): Promise<{ notBefore?: Date } | undefined>;
}
export async function deliverNext(outbox: Outbox, send: () => void): Promise<void> {
  const job = await outbox.next();
  if (!job) return;
  if (!job.notBefore) return send();
  const sleep = job.notBefore.getTime() - Date.now();
  setTimeout(() => void deliverNext(outbox, send), sleep);
}
`,
    fixed: `
const LONGEST_SLEEP = Math.pow(2, 31) - 1;
interface Outbox {
  next(): Promise<{ notBefore?: Date } | undefined>;
}
export async function deliverNext(outbox: Outbox, send: () => void): Promise<void> {
  const job = await outbox.next();
  if (!job) return;
  if (!job.notBefore) return send();
  const sleep = Math.min(job.notBefore.getTime() - Date.now(), LONGEST_SLEEP);
  setTimeout(() => void deliverNext(outbox, send), sleep);
}
`,
  },
  {
    name: 'a deadline that grows with the number of price steps',
    report: 'https://github.com/kendricktan/ynatm/pull/8',
    isValueInCode: false,
    faulty: `
interface Bidding {
  lowest: number;
  highest: number;
  raise: (price: number) => number;
  pause?: number;
}
export function bid({ lowest, highest, raise, pause = 60_000 }: Bidding, giveUp: () => void): number[] {
  const prices: number[] = [];
  for (let price = lowest; price <= highest; price = raise(price)) prices.push(price);
  setTimeout(giveUp, (prices.length + 1) * pause);
  return prices;
}
`,
    fixed: `
const INT32_MAX = ~(1 << 31);
function capped(delay: number): number {
  if (delay > INT32_MAX) return INT32_MAX;
  return delay;
}
interface Bidding {
  lowest: number;
  highest: number;
  raise: (price: number) => number;
  pause?: number;
}
export function bid({ lowest, highest, raise, pause = 60_000 }: Bidding, giveUp: () => void): number[] {
  const prices: number[] = [];
  for (let price = lowest; price <= highest; price = raise(price)) prices.push(price);
  setTimeout(giveUp, capped((prices.length + 1) * pause));
  return prices;
}
`,
  },
  {
    name: 'a post scheduled more than 24 days ahead',
    report: 'https://github.com/jsantell/poet/pull/120',
    isValueInCode: false,
    faulty: `
export function scheduleDrafts(posts: { date: Date }[], rebuild: () => void): void {
  const cutoff = Date.now() - 5 * 1000;
  posts.forEach((post) => {
    const due = post.date.getTime();
    if (due - cutoff > 0) setTimeout(rebuild, due - cutoff);
  });
}
`,
    fixed: `
export function scheduleDrafts(posts: { date: Date }[], rebuild: () => void): void {
  const cutoff = Date.now() - 5 * 1000;
  posts.forEach((post) => {
    const due = post.date.getTime();
    if (due - cutoff > 0) setTimeout(rebuild, Math.min(due - cutoff, Math.pow(2, 31) - 1));
  });
}
`,
  },
  {
    name: 'a request whose default timeout stands for never',
    report: 'https://github.com/substack/hyperquest/issues/62',
    isValueInCode: true,
    faulty: `
export function limitRequest(request: import('node:http').ClientRequest, options: { timeout?: number }): void {
  const timeout = options.timeout || Math.pow(2, 32) * 1000;
  request.setTimeout(timeout);
}
`,
    fixed: `
export function limitRequest(request: import('node:http').ClientRequest, options: { timeout?: number }): void {
  const timeout = options.timeout || 2147483647;
  request.setTimeout(timeout);
}
`,
  },
];
