import type { Engine } from "../metrics/engine.js";

/** Plain data, so that it can be sent to a worker. */
export interface SummaryOptions {
  /** Columns whose cells make the groups. */
  by?: string[];
  /** The names of the metrics' tallies to keep, exactly and for each group. */
  tallies?: string[];
}

export interface Totals {
  rows: number;
  /** For each metric, its counts by name. */
  sums: Record<string, number>[];
  tallies: Map<string, number>;
}

export type BatchSummary = Map<string, Totals>;

export interface TallyEntry {
  reference: string | null;
  hypothesis: string | null;
  count: number;
}

/** The input columns that a `Collector` needs. */
export function summaryColumns(options: SummaryOptions): string[] {
  return options.by ?? [];
}

/** A corpus's figures, from its batches in order. */
export class Summary {
  private readonly whole: Totals;
  private readonly byGroup = new Map<string, Totals>();

  constructor(
    readonly engine: Engine,
    readonly options: SummaryOptions,
  ) {
    this.whole = this.empty();
  }

  get rows(): number {
    return this.whole.rows;
  }

  /** Each group's cells of the `by` columns. */
  get groups(): string[][] {
    return this.options.by?.length ? [...this.byGroup.keys()].map((key) => JSON.parse(key) as string[]) : [];
  }

  add(batch: BatchSummary): void {
    for (const [key, part] of batch) {
      if (!this.byGroup.has(key)) this.byGroup.set(key, this.empty());
      for (const totals of [this.whole, this.byGroup.get(key) as Totals]) {
        totals.rows += part.rows;
        part.sums.forEach((sums, m) =>
          Object.keys(sums).forEach((name) => (totals.sums[m][name] += sums[name])),
        );
        for (const [entry, count] of part.tallies)
          totals.tallies.set(entry, (totals.tallies.get(entry) ?? 0) + count);
      }
    }
  }

  /** A metric's summed counts by name, for the corpus or one group. */
  counts(metric: string, group?: string[]): Record<string, number> {
    return this.totals(group).sums[
      this.engine.metrics.findIndex(({ definition }) => definition.name === metric)
    ];
  }

  /** A tally's entries, commonest first, for the corpus or one group. */
  tally(name: string, group?: string[]): TallyEntry[] {
    return [...this.totals(group).tallies]
      .map(([key, count]) => [JSON.parse(key) as (string | null)[], count] as const)
      .filter(([key]) => key[0] === name)
      .map(([[, reference, hypothesis], count]) => ({ reference, hypothesis, count }))
      .sort((a, b) => b.count - a.count);
  }

  toJSON(): { format: 1; signature: string; rows: number; metrics: Record<string, { value: number }> } {
    const metrics = this.engine.metrics.map(({ metric }, m) => {
      const sums = Object.entries(this.whole.sums[m]).map(
        ([name, sum]) => [name, Float64Array.of(sum)] as const,
      );
      const value = new Float64Array(1);
      metric.value.fill(Object.fromEntries(sums), 1, value, 0);
      return [metric.value.name, { value: value[0] }] as const;
    });
    return {
      format: 1,
      signature: this.engine.signature,
      rows: this.rows,
      metrics: Object.fromEntries(metrics),
    };
  }

  private totals(group?: string[]): Totals {
    return group ? (this.byGroup.get(JSON.stringify(group)) ?? this.empty()) : this.whole;
  }

  private empty(): Totals {
    const sums = this.engine.metrics.map(({ metric }) =>
      Object.fromEntries(metric.countNames.map((name) => [name, 0])),
    );
    return { rows: 0, sums, tallies: new Map() };
  }
}
