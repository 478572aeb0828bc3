// What a summary measures, as plain data. With it, sums can be read and merged where there is no engine.
import type { Engine } from "../engine/engine.js";
import { information } from "../metrics/edit-counts.js";
import { countColumn, ratio } from "../metrics/formulas.js";
import type { Column, Formula, Ratio } from "../metrics/metric.js";

/** Plain data, so that it can be sent to a worker. */
export interface SummaryOptions {
  /** Columns whose cells make the groups. */
  by?: string[];
  /** The column whose cells are the units of the intervals, in place of the trials. */
  cluster?: string;
  /** The column of people's scores. */
  human?: string;
  /** The names of the metrics' tallies to keep, exactly and for each group. */
  tallies?: string[];
  /** Keep this many of the worst trials for each metric, and the counts for its histogram. */
  worst?: number;
  /** Whether the commonest errors go uncounted, since nobody will see them. */
  skipsErrors?: boolean;
}

export interface MetricLayout {
  /** That of its column. */
  name: string;
  unit: "rate" | "number";
  better: "higher" | "lower";
  highest: number | null;
  counts: string[];
  value: Ratio["formula"];
  details: Record<string, Formula>;
}

export interface Layout {
  by: string[];
  cluster: string | null;
  human: string | null;
  metrics: MetricLayout[];
}

export function layoutOf(engine: Engine, options: SummaryOptions): Layout {
  const metrics = engine.metrics.map(({ definition: { unit, better, highest = null }, metric }) => ({
    name: metric.value.name,
    unit,
    better,
    highest: metric.isUnbounded ? null : highest,
    counts: [...metric.countNames],
    value: metric.value.formula,
    details: Object.fromEntries(
      (metric.details ?? []).flatMap(({ name, formula }) => (formula ? [[name, formula]] : [])),
    ),
  }));
  return { by: options.by ?? [], cluster: options.cluster ?? null, human: options.human ?? null, metrics };
}

/**
 * A row of sums holds the number of trials, then for each metric its counts and this many more: the trials with
 * an error, the trials that have a numerator x or a denominator y, and the sums of x², xy and y².
 */
export const EXTRA_SUMS = 5;

/** Where each metric starts in a row of sums, and lastly the row's length. */
export function sumOffsets({ metrics }: Layout): number[] {
  let at = 1;
  return [at, ...metrics.map(({ counts }) => (at += counts.length + EXTRA_SUMS))];
}

function columnOf(formula: Formula): Column {
  if (formula.kind === "count") return countColumn("", formula.count);
  if (formula.kind !== "ratio") return information("", formula.kind, formula.empty ?? NaN);
  const [atZero, atOne] = formula.empty.map((value) => value ?? NaN);
  const whenEmpty = (count: number): number => (count === 0 ? atZero : count * atOne);
  return ratio("", formula.numerator, formula.denominator, { scale: formula.scale, whenEmpty });
}

/** Gives the value of any formula over these summed counts. */
export function evaluator(sums: Record<string, number>): (formula: Formula) => number {
  const counts = Object.fromEntries(Object.entries(sums).map(([name, sum]) => [name, Float64Array.of(sum)]));
  const value = new Float64Array(1);
  return (formula) => {
    columnOf(formula).fill(counts, 1, value, 0);
    return value[0];
  };
}

/** The columns whose cells, together, name a stratum. */
export function labelColumns({ by = [], cluster }: SummaryOptions | Layout): string[] {
  return typeof cluster === "string" ? [...by, cluster] : by;
}

/** The engine's signature, and the choice of unit, since that changes every interval. */
export const signatureOf = ({ signature }: Engine, { cluster }: SummaryOptions): string =>
  cluster === undefined ? signature : `${signature} | cluster=${JSON.stringify(cluster)}`;
