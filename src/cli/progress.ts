import { counted, wholeNumber } from "../base/wording.js";

const INTERVAL = 250;
const CLEAR_LINE = "\r\x1b[K";

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** `share` is how much is done, from 0 to 1, if that is known. */
export function progressLine(rows: number, seconds: number, share?: number): string {
  const parts = [counted(rows, "trial"), `${wholeNumber(Math.round(rows / seconds))} a second`];
  if (share) parts.push(`${Math.floor(100 * share)}%`, `${duration((seconds * (1 - share)) / share)} left`);
  return parts.join(", ");
}

/** A line on standard error that is redrawn as the work goes on. */
export class Progress {
  private readonly started = performance.now();
  private drawn = this.started;
  private isShown = false;

  update(rows: number, share?: number): void {
    const now = performance.now();
    if (now - this.drawn < INTERVAL) return;
    const line = progressLine(rows, (now - this.started) / 1000, share);
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    this.drawn = now;
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
    this.isShown = false;
  }
}
