import type { Engine } from "../../engine/engine.js";
import type { MetricDefinition } from "../../metrics/definition.js";
import type { Alignment } from "../../report/alignment/model.js";
import { alignmentOf, drawnMetrics } from "../../report/alignment/views.js";
import { engineFor } from "../../run/recipe.js";
import { pageHost } from "./host.js";

export interface PairScores {
  scores: (Pick<MetricDefinition, "name" | "title" | "about" | "unit" | "better"> & { value: number })[];
  /** For each metric that has a view. */
  views: { title: string; alignment: Alignment }[];
}

const engines = new Map<string, Engine>();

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
  const views = drawnMetrics(engine).map((metric) => ({
    title: metric.definition.title,
    alignment: alignmentOf(engine, metric, { reference, hypothesis }),
  }));
  return { scores, views };
}
