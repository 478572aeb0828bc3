import type { Interval } from "../../stats/interval.js";
import type { MetricLayout } from "../../stats/layout.js";
import { bareValue, metricValue } from "../figures-text.js";

/** One trial's value, without the decimals that say nothing. */
export function trialValue({ unit }: Pick<MetricLayout, "unit">, value: number): string {
  if (Number.isNaN(value)) return "none";
  return unit === "rate" ? `${+(100 * value).toFixed(1)}%` : `${+value.toFixed(value < 10 ? 3 : 1)}`;
}

export const rangeText = (metric: MetricLayout, interval: Interval | null): string =>
  interval ? `${bareValue(metric, interval[0])} to ${metricValue(metric, interval[1])}` : "none";
