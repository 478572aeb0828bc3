import type { Column, Ratio } from "./metric.js";

/** A count as it stands. */
export function countColumn(name: string, count: string): Column {
  return {
    name,
    formula: { kind: "count", count },
    fill(counts, size, out, at) {
      const values = counts[count];
      for (let i = 0; i < size; i++) out[at + i] = values[i];
    },
  };
}

interface RatioOptions {
  scale?: number;
  /** The value when the denominator is 0, from the numerator. By default there is none. */
  whenEmpty?: (numerator: number) => number;
}

export function ratio(
  name: string,
  numerator: string,
  denominator: string,
  options: RatioOptions = {},
): Ratio {
  const { scale = 1, whenEmpty = (): number => NaN } = options;
  const empty = [0, 1].map((count) => whenEmpty(count)).map((value) => (Number.isNaN(value) ? null : value));
  return {
    name,
    formula: { kind: "ratio", numerator, denominator, scale, empty },
    numerator,
    denominator,
    scale,
    fill(counts, size, out, at) {
      const above = counts[numerator];
      const below = counts[denominator];
      for (let i = 0; i < size; i++)
        out[at + i] = below[i] === 0 ? whenEmpty(above[i]) : (scale * above[i]) / below[i];
    },
  };
}

/** Errors over reference length. Nothing against nothing is 0; errors against nothing have no rate. */
export function errorRate(name: string, errors: string, length: string): Ratio {
  return ratio(name, errors, length, { whenEmpty: (count) => (count === 0 ? 0 : NaN) });
}

/** The counts of a metric whose corpus value is the mean of its trials' values. */
export const MEAN_COUNTS = ["sum", "trials"] as const;

export function mean(name: string): Ratio {
  return ratio(name, ...MEAN_COUNTS);
}
