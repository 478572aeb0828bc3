import type { Engine } from "../../engine/engine.js";
import type { MetricDefinition } from "../../metrics/definition.js";
import { type Alignment, alignerFor } from "../../report/alignment-columns.js";
import { engineFor } from "../../run/recipe.js";
import { pageHost } from "./host.js";

export interface PairScores {
  scores: (Pick<MetricDefinition, "name" | "title" | "about" | "unit" | "better"> & { value: number })[];
  alignments: Alignment[];
}

const MOST_COLUMNS = 400;
const engines = new Map<string, Engine>();

/** The alignments are those of the first metric that has any. */
export async function scorePair(
  metrics: string[],
  reference: string,
  hypothesis: string,
): Promise<PairScores> {
  const engine = engines.get(metrics.join()) ?? (await engineFor({ metrics }, pageHost()));
  engines.set(metrics.join(), engine);
  const columns = engine.score({ references: [reference], hypotheses: [hypothesis] });
  const scores = engine.metrics.map(({ definition: { name, title, about, unit, better } }) => ({
    name,
    title,
    about,
    unit,
    better,
    value: columns[name][0] as number,
  }));
  const aligned = engine.aligner?.definition.name ?? "";
  return { scores, alignments: alignerFor(engine, aligned, MOST_COLUMNS)(reference, hypothesis) };
}
