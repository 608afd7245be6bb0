import type { Scenario } from '../scenario.js';

/** `IndexSizeError`, from media elements. */
export const SCENARIOS: Scenario[] = [
  {
    name: "a gain of up to 3 passed on as a media element's volume",
    report: 'https://github.com/zhaohappy/libmedia/pull/33',
    isValueInCode: true,
    faulty: `
function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}
export class Player {
  private level = 1;
  constructor(private readonly video?: HTMLVideoElement, private readonly amplifier?: GainNode) {}
  setLevel(level: number): void {
    this.level = clamp(level, 0, 3);
    if (this.amplifier) this.amplifier.gain.value = this.level;
    else if (this.video) this.video.volume = this.level;
  }
}
`,
    fixed: `
function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}
export class Player {
  private level = 1;
  constructor(private readonly video?: HTMLVideoElement, private readonly amplifier?: GainNode) {}
  private get playsNatively(): boolean {
    return this.video !== undefined;
  }
  setLevel(level: number): void {
    this.level = this.playsNatively ? clamp(level, 0, 1) : clamp(level, 0, 3);
    if (this.amplifier) this.amplifier.gain.value = this.level;
    else if (this.video) this.video.volume = this.level;
  }
}
`,
  },
  {
    name: 'a first volume in percent where a fraction is meant',
    report: 'https://github.com/lijinke666/react-music-player/issues/412',
    isValueInCode: true,
    faulty: `
const FULL_VOLUME = 1;
function fadeTo(audio: HTMLAudioElement, target: number): void {
  audio.volume = target;
}
export class Jukebox {
  private state = { loudness: FULL_VOLUME * 100 };
  constructor(private readonly audio: HTMLAudioElement) {}
  load(loudness: number): void {
    this.state = { loudness: Math.max(0, Math.min(loudness, 1)) };
  }
  play(): void {
    fadeTo(this.audio, this.state.loudness ** 2);
  }
}
`,
    fixed: `
const FULL_VOLUME = 1;
function fadeTo(audio: HTMLAudioElement, target: number): void {
  audio.volume = target;
}
export class Jukebox {
  private state = { loudness: FULL_VOLUME };
  constructor(private readonly audio: HTMLAudioElement) {}
  load(loudness: number): void {
    this.state = { loudness: Math.max(0, Math.min(loudness, 1)) };
  }
  play(): void {
    fadeTo(this.audio, this.state.loudness ** 2);
  }
}
`,
  },
  {
    name: 'the first buffered range before there is one',
    report: 'https://github.com/2013gang/angular-video-background/issues/3',
    isValueInCode: false,
    faulty: `
export function watchBuffer(video: HTMLVideoElement, report: (share: number) => void): void {
  video.addEventListener('progress', () => {
    report(video.buffered.end(0) / video.duration);
  });
}
`,
    fixed: `
export function watchBuffer(video: HTMLVideoElement, report: (share: number) => void): void {
  video.addEventListener('progress', () => {
    if (video.buffered.length > 0) report(video.buffered.end(0) / video.duration);
  });
}
`,
  },
  {
    name: 'a volume bar dragged past its end',
    report: 'https://github.com/videogular/videogular/issues/260',
    isValueInCode: false,
    faulty: `
export class Controls {
  constructor(private readonly media: HTMLMediaElement) {}
  changeVolume(level: number): void {
    this.media.volume = level;
  }
}
export function onDrag(event: MouseEvent, bar: HTMLElement, controls: Controls): void {
  const fromTop = (event.offsetY * 100) / bar.offsetHeight;
  controls.changeVolume(1 - fromTop / 100);
}
`,
    fixed: `
export class Controls {
  constructor(private readonly media: HTMLMediaElement) {}
  changeVolume(level: number): void {
    level = Math.max(Math.min(level, 1), 0);
    this.media.volume = level;
  }
}
export function onDrag(event: MouseEvent, bar: HTMLElement, controls: Controls): void {
  const fromTop = (event.offsetY * 100) / bar.offsetHeight;
  controls.changeVolume(1 - fromTop / 100);
}
`,
  },
  {
    name: 'a volume step capped at the top only',
    report: 'https://github.com/sampotts/plyr/issues/83',
    isValueInCode: false,
    faulty: `
export function turnTo(media: HTMLMediaElement, notch?: number): void {
  if (notch === undefined) notch = Number(localStorage.getItem('notch') || 5);
  if (notch > 10) notch = 10;
  media.volume = notch / 10;
}
`,
    fixed: `
export function turnTo(media: HTMLMediaElement, notch?: number): void {
  if (notch === undefined) notch = Number(localStorage.getItem('notch') || 5);
  if (notch > 10) notch = 10;
  if (notch < 0) notch = 0;
  media.volume = notch / 10;
}
`,
  },
];
