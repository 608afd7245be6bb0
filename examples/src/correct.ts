// Every call here keeps its contracts, so the linter is silent.

import { Calendar } from './calendar.js';
import { derivative } from './derivative.js';
import { transition } from './dfa.js';
import { divide } from './divide.js';
import { MAX_SIZE, thumbnailUrl } from './thumbnail.js';

new Calendar().setMonth(12);
derivative(Math.sin, 2);
transition('even', '1');

export function preview(image: string, size: number): string {
  return thumbnailUrl(image, size > MAX_SIZE ? MAX_SIZE : size);
}

export function shares(total: number): number[] {
  const result = [];
  for (let people = 1; people <= 4; people++) result.push(divide(total, people));
  return result;
}
