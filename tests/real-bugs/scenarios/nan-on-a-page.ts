import type { Scenario } from '../scenario.js';

/** `NaN%` on a page. Only these scenarios carry a tag: on the function that shows the value. */
export const SCENARIOS: Scenario[] = [
  {
    name: 'traffic used of a quota of zero',
    report: 'https://github.com/libnyanpasu/clash-nyanpasu/pull/3651',
    isValueInCode: false,
    faulty: `
function showPercent(label: HTMLElement, /** @range 0..100 */ percent: number): void {
  label.textContent = percent.toFixed(2) + '%';
}
export function showTraffic(label: HTMLElement, plan: { quota?: { down: number; up: number; total: number } }): void {
  let used = 0;
  let total = 0;
  if (plan.quota) {
    used = plan.quota.down + plan.quota.up;
    total = plan.quota.total;
  }
  showPercent(label, (used / total) * 100);
}
`,
    fixed: `
function showPercent(label: HTMLElement, /** @range 0..100 */ percent: number): void {
  label.textContent = percent.toFixed(2) + '%';
}
export function showTraffic(label: HTMLElement, plan: { quota?: { down: number; up: number; total: number } }): void {
  let used = 0;
  let total = 0;
  let share = 0;
  if (plan.quota) {
    used = plan.quota.down + plan.quota.up;
    total = plan.quota.total;
    share = (used / (total || 1)) * 100;
  }
  showPercent(label, share);
}
`,
  },
  {
    name: 'the win rate of a match with no games yet',
    report: 'https://github.com/leela-zero/leela-zero-server/issues/164',
    isValueInCode: false,
    faulty: `
function showPercent(cell: HTMLElement, /** @range 0..100 */ percent: number): void {
  cell.textContent = '(' + percent.toFixed(2) + '%)';
}
export function showWinRate(cell: HTMLElement, match: { wins: number; losses: number }): void {
  showPercent(cell, (match.wins * 100) / (match.wins + match.losses));
}
`,
    fixed: `
function showPercent(cell: HTMLElement, /** @range 0..100 */ percent: number): void {
  cell.textContent = '(' + percent.toFixed(2) + '%)';
}
export function showWinRate(cell: HTMLElement, match: { wins: number; losses: number }): void {
  showPercent(cell, match.wins && (match.wins * 100) / (match.wins + match.losses));
}
`,
  },
  {
    name: 'upload progress after the count of files was reset',
    report: 'https://github.com/Alfresco/Aikau/pull/846',
    isValueInCode: true,
    faulty: `
function showPercent(title: HTMLElement, /** @range 0..100 */ percent: number): void {
  title.textContent = 'Uploading: ' + percent + '%';
}
export class Uploads {
  private expected = 0;
  private readonly files: { percent: number; active: boolean }[] = [];
  add(files: { percent: number; active: boolean }[]): void {
    this.files.push(...files);
    this.expected += files.length;
  }
  reset(): void {
    this.expected = 0;
  }
  refresh(title: HTMLElement): void {
    const whole = this.expected * 100;
    const active = this.files.filter((file) => file.active);
    const done = active.reduce((sum, file) => sum + file.percent, 0) + (this.expected - active.length) * 100;
    showPercent(title, active.length ? Math.floor((done / whole) * 100) : 100);
  }
}
`,
    fixed: `
function showPercent(title: HTMLElement, /** @range 0..100 */ percent: number): void {
  title.textContent = 'Uploading: ' + percent + '%';
}
export class Uploads {
  private expected = 0;
  private readonly files: { percent: number; active: boolean }[] = [];
  add(files: { percent: number; active: boolean }[]): void {
    this.files.push(...files);
    this.expected += files.length;
  }
  reset(): void {
    this.expected = 0;
  }
  refresh(title: HTMLElement): void {
    const whole = this.expected * 100;
    const active = this.files.filter((file) => file.active);
    const done = active.reduce((sum, file) => sum + file.percent, 0) + (this.expected - active.length) * 100;
    showPercent(title, active.length && whole ? Math.floor((done / whole) * 100) : 100);
  }
}
`,
  },
  {
    name: 'a pool size summed from a field that the server does not send',
    report: 'https://github.com/pricingassistant/mrq/pull/125',
    isValueInCode: false,
    faulty: `
function showPercent(dial: HTMLElement, /** @range 0..100 */ percent: number): void {
  dial.textContent = percent + '%';
}
export async function showLoad(dial: HTMLElement, response: Response): Promise<void> {
  const { workers } = await response.json();
  let slots = 0;
  let busy = 0;
  for (const worker of workers) {
    slots += worker.config.gevent;
    busy += worker.jobs.length;
  }
  showPercent(dial, slots === 0 ? 0 : Math.round((busy / slots) * 100));
}
`,
    fixed: `
function showPercent(dial: HTMLElement, /** @range 0..100 */ percent: number): void {
  dial.textContent = percent + '%';
}
export async function showLoad(dial: HTMLElement, response: Response): Promise<void> {
  const { workers } = await response.json();
  let slots = 0;
  let busy = 0;
  for (const worker of workers) {
    slots += worker.config.greenlets;
    busy += worker.jobs.length;
  }
  showPercent(dial, slots === 0 ? 0 : Math.round((busy / slots) * 100));
}
`,
  },
];
