// This schema lets through what the code cannot take.

import { z } from 'zod';
import { divide } from './divide.js';
import { Receipt } from './request.js';

const LooseReceipt = Receipt.extend({
  people: z.int().nonnegative(),
  decimals: z.int().min(0).max(200),
});

export function share(body: unknown): string {
  const receipt = LooseReceipt.parse(body);
  const each = divide(receipt.total, receipt.people);
  return each.toFixed(receipt.decimals);
}

export const sample: z.input<typeof Receipt> = { image: 'lunch.png', size: 640, total: 42, people: 3 };
