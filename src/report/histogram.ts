import type { MetricLayout } from "../stats/layout.js";

export interface Histogram {
  /** The bars start at 0, and are this wide. */
  width: number;
  counts: number[];
  /** What the last bar holds besides: the top of the scale, or all that lies beyond it. */
  end: "plain" | "closed" | "open";
}

const MOST_BARS = 25;
/** The bars cover this share of the trials, so that a few outliers do not squeeze the rest into one. */
const COVERED = 0.99;

/** The least of 1, 2, 5, 10, 20 and so on that is at least `size`. */
function roundSize(size: number): number {
  for (let power = 1; ; power *= 10)
    for (const digit of [1, 2, 5]) if (digit * power >= size) return digit * power;
}

/** From the number of trials at each value, in hundredths. */
export function histogramOf(spread: Map<number, number>, { highest, unit }: MetricLayout): Histogram {
  const entries = [...spread].sort(([a], [b]) => a - b);
  let left = COVERED * entries.reduce((sum, [, count]) => sum + count, 0);
  const [covered = 0] = entries.find(([, count]) => (left -= count) <= 0) ?? [];
  const top = highest === null ? Math.max(covered, 100) : 100 * highest;
  const isWhole = unit === "number" && entries.every(([value]) => value % 100 === 0) && highest !== 1;
  const width = roundSize(Math.max(top / MOST_BARS, isWhole ? 100 : 1));
  const bars = highest === null ? Math.floor(top / width) + 1 : Math.ceil(top / width);
  const isOpen = highest === null && (entries.at(-1)?.[0] ?? 0) >= bars * width;
  const counts = Array<number>(bars + Number(isOpen)).fill(0);
  for (const [value, count] of entries)
    counts[Math.min(Math.floor(value / width), counts.length - 1)] += count;
  return { width: width / 100, counts, end: isOpen ? "open" : highest === null ? "plain" : "closed" };
}
