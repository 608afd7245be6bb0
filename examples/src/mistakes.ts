// Every call here satisfies the type checker and breaks a contract.

import { Calendar } from './calendar.js';
import { derivative } from './derivative.js';
import { transition } from './dfa.js';
import { divide } from './divide.js';
import { MAX_SIZE, thumbnailUrl } from './thumbnail.js';

const JANUARY = 0;

divide(10, 0);
thumbnailUrl('cat.png', MAX_SIZE * 2);
new Calendar().setMonth(JANUARY);
derivative(Math.sin, 0.5);
transition('even', '2');

export function preview(image: string, size: number): string {
  // The test is the wrong way round.
  return size > MAX_SIZE ? thumbnailUrl(image, size) : image;
}

export function shares(total: number): number[] {
  const result = [];
  // The loop starts one too early.
  for (let people = 0; people <= 4; people++) result.push(divide(total, people));
  return result;
}
