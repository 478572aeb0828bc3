import type { Engine } from "../metrics/engine.js";
import type { Chunk } from "../text/chunk.js";
import type { BatchSummary, SummaryOptions, Totals } from "./summary.js";

/** Sums a batch's counts where it is scored, which may be in a worker. */
export class Collector {
  private groups = new Map<string, Totals>();

  constructor(
    private readonly engine: Engine,
    private readonly options: SummaryOptions,
  ) {}

  /** Call it from `Engine.score`. `cells` holds the whole batch's cells for each of `summaryColumns(options)`. */
  add(chunk: Chunk, cells: readonly (readonly string[])[]): void {
    const groups = Array.from({ length: chunk.size }, (_, t) =>
      this.group(cells.map((column) => column[chunk.from + t])),
    );
    for (const group of groups) group.rows++;
    for (const [m, { metric, counts }] of this.engine.metrics.entries()) {
      for (const [name, values] of Object.entries(counts)) {
        groups.forEach(({ sums }, t) => (sums[m][name] = (sums[m][name] ?? 0) + values[t]));
      }
      for (const tally of metric.tallies ?? []) {
        if (!this.options.tallies?.includes(tally.name)) continue;
        tally.collect(chunk, (trial, ...items) => {
          const key = JSON.stringify([
            tally.name,
            ...items.map((item) => (item < 0 ? null : tally.label(item))),
          ]);
          groups[trial].tallies.set(key, (groups[trial].tallies.get(key) ?? 0) + 1);
        });
      }
    }
  }

  /** What was added since the last call, in a form that can pass between threads. */
  endBatch(): BatchSummary {
    const { groups } = this;
    this.groups = new Map();
    return groups;
  }

  private group(labels: string[]): Totals {
    const key = JSON.stringify(labels);
    if (!this.groups.has(key))
      this.groups.set(key, { rows: 0, sums: this.engine.metrics.map(() => ({})), tallies: new Map() });
    return this.groups.get(key) as Totals;
  }
}
