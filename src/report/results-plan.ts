// What a run must gather for its results to be shown. Every run of the command loads this, so it is kept apart.
import type { Engine } from "../metrics/engine.js";
import type { SummaryOptions } from "../stats/summary.js";

/** How many of the worst trials a report holds, for each metric. */
export const REPORT_TRIALS = 50;

export const phoneticMetric = ({ metrics }: Engine): string | undefined =>
  ["per", "pwld"].find((name) => metrics.some(({ definition }) => definition.name === name));

/** Asks a summary for what `resultsOf` needs, with this many of the worst trials for each metric. */
export function planResults(options: SummaryOptions, engine: Engine, worst: number): void {
  const metric = phoneticMetric(engine);
  options.worst = worst;
  if (metric) options.tallies = [...new Set(options.tallies).add(`${metric}_confusions`)];
}
