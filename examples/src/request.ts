// A request that zod has checked needs no tags: its schema is its contract.

import { z } from 'zod';
import { divide } from './divide.js';
import { MAX_SIZE, thumbnailUrl } from './thumbnail.js';

export const Receipt = z.object({
  image: z.string().min(1),
  size: z.int().min(1).max(MAX_SIZE),
  total: z.number().positive(),
  people: z.int().min(1),
  decimals: z.int().min(0).max(4).default(2),
});

export function describe(body: unknown): string {
  const { image, size, total, people, decimals } = Receipt.parse(body);
  return `${thumbnailUrl(image, size)}: ${divide(total, people).toFixed(decimals)} each`;
}
