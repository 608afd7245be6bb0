import type { Scenario } from '../scenario.js';

/** `RangeError: Invalid count value`, from `String.prototype.repeat`. */
export const SCENARIOS: Scenario[] = [
  {
    name: 'a caret for an offset before the start of its line',
    report: 'https://github.com/vitejs/vite/pull/8747',
    isValueInCode: false,
    faulty: `
export function pointAt(source: string, offset: number): string {
  let consumed = 0;
  for (const line of source.split(/\\r?\\n/)) {
    consumed += line.length + 1;
    if (consumed < offset) continue;
    const indent = offset - (consumed - line.length) + 1;
    return line + '\\n' + ' '.repeat(indent) + '^';
  }
  return '';
}
`,
    fixed: `
export function pointAt(source: string, offset: number): string {
  let consumed = 0;
  for (const line of source.split(/\\r?\\n/)) {
    consumed += line.length + 1;
    if (consumed < offset) continue;
    const indent = Math.max(offset - (consumed - line.length) + 1, 0);
    return line + '\\n' + ' '.repeat(indent) + '^';
  }
  return '';
}
`,
  },
  {
    name: 'a log label longer than its column',
    report: 'https://github.com/srowhani/sass-lint-auto-fix/issues/36',
    isValueInCode: false,
    faulty: `
export class Log {
  private readonly column: number;
  constructor(options: { column?: number } = {}) {
    this.column = options.column || 10;
  }
  align(label: string): string {
    return label + ' '.repeat(this.column - label.length);
  }
  warn(topic: string, text: string): string {
    return this.align('@' + topic) + text;
  }
}
`,
    fixed: `
export class Log {
  private readonly column: number;
  constructor(options: { column?: number } = {}) {
    this.column = options.column || 10;
  }
  align(label: string): string {
    return label + ' '.repeat(Math.max(0, this.column - label.length));
  }
  warn(topic: string, text: string): string {
    return this.align('@' + topic) + text;
  }
}
`,
  },
  {
    name: 'a progress bar with more steps than its total',
    report: 'https://github.com/caffeinelabs/mops/pull/74',
    isValueInCode: false,
    faulty: `
export function drawSteps(step: number, total: number): string {
  const cells = Math.round((step / total) * 10);
  return '[' + ':'.repeat(cells) + ' '.repeat(10 - cells) + ']';
}
`,
    fixed: `
export function drawSteps(step: number, total: number): string {
  const cells = Math.round((step / total) * 10);
  return '[' + ':'.repeat(cells) + ' '.repeat(Math.max(0, 10 - cells)) + ']';
}
`,
  },
  {
    name: 'a border tiled with an empty pattern',
    report: 'https://github.com/kamiyo/multi-progress-bars/issues/19',
    isValueInCode: false,
    faulty: `
export class Panel {
  private readonly width = process.stdout.columns || 80;
  private rule(pattern: string): string {
    return pattern.repeat(Math.ceil(this.width / pattern.length)).slice(0, this.width);
  }
  footer(options: { pattern: string }): string {
    return this.rule(options.pattern);
  }
}
`,
    fixed: `
export class Panel {
  private readonly width = process.stdout.columns || 80;
  private rule(pattern: string): string {
    if (!pattern) return ' '.repeat(this.width);
    return pattern.repeat(Math.ceil(this.width / pattern.length)).slice(0, this.width);
  }
  footer(options: { pattern: string }): string {
    return this.rule(options.pattern);
  }
}
`,
  },
  {
    name: 'an animation that runs past its last frame',
    report: 'https://github.com/tuzig/terminal7/issues/344',
    isValueInCode: true,
    faulty: `
export function animateWait(timeout: number, write: (text: string) => void): () => void {
  const frames = 20;
  let frame = 0;
  const timer = setInterval(() => {
    write(' '.repeat(frame) + '>' + '.'.repeat(frames - frame - 1));
    frame++;
  }, timeout / frames);
  return () => clearInterval(timer);
}
`,
    fixed: `
export function animateWait(timeout: number, write: (text: string) => void): () => void {
  const frames = 20;
  let frame = 0;
  const timer = setInterval(() => {
    write(' '.repeat(frame) + '>' + '.'.repeat(Math.max(0, frames - frame)));
    frame++;
  }, timeout / frames);
  return () => clearInterval(timer);
}
`,
  },
  {
    name: 'a usage meter above 100 percent',
    report: 'https://github.com/NachoSEO/claudegram/pull/11',
    isValueInCode: false,
    faulty: `
function meter(percent: number): string {
  const lit = Math.round(percent / 10);
  const dark = 10 - lit;
  return '#'.repeat(lit) + '-'.repeat(dark);
}
export function describeUsage(usage: { input: number; output: number; limit: number }): string {
  const percent = usage.limit > 0 ? Math.round(((usage.input + usage.output) / usage.limit) * 100) : 0;
  return meter(percent);
}
`,
    fixed: `
function meter(percent: number): string {
  const lit = Math.round(Math.max(0, Math.min(100, percent)) / 10);
  const dark = 10 - lit;
  return '#'.repeat(lit) + '-'.repeat(dark);
}
export function describeUsage(usage: { input: number; output: number; limit: number }): string {
  const percent = usage.limit > 0 ? Math.round(((usage.input + usage.output) / usage.limit) * 100) : 0;
  return meter(percent);
}
`,
  },
];
