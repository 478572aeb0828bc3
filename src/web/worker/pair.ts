import type { Engine } from "../../metrics/engine.js";
import type { MetricDefinition } from "../../metrics/metric.js";
import type { MetricName } from "../../metrics/table.js";
import { type Alignment, alignerFor } from "../../report/alignment-columns.js";
import { buildEngine } from "./engines.js";

export interface PairScores {
  scores: (Pick<MetricDefinition, "name" | "unit" | "better"> & { value: number })[];
  alignments: Alignment[];
}

const MOST_COLUMNS = 400;
const engines = new Map<string, Engine>();

/** The alignments are those of the metric `aligned`. */
export async function scorePair(
  metrics: MetricName[],
  aligned: MetricName,
  reference: string,
  hypothesis: string,
): Promise<PairScores> {
  const engine = engines.get(metrics.join()) ?? (await buildEngine({ metrics }));
  engines.set(metrics.join(), engine);
  const columns = engine.score({ references: [reference], hypotheses: [hypothesis] });
  const scores = engine.metrics.map(({ definition: { name, unit, better } }) => ({
    name,
    unit,
    better,
    value: columns[name][0] as number,
  }));
  return { scores, alignments: alignerFor(engine, aligned, MOST_COLUMNS)(reference, hypothesis) };
}
