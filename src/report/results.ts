// All that the page and the report show of a run, as plain data of bounded size.
import type { MetricDefinition } from "../metrics/definition.js";
import type { TallyEntry } from "../metrics/metric.js";
import { confusionMatrix, phonemesIn } from "../metrics/phonetic/confusions.js";
import { type Figures, figuresOf } from "../stats/figures.js";
import type { MetricLayout } from "../stats/layout.js";
import type { RankedTrial } from "../stats/spread.js";
import type { Summary } from "../stats/summary.js";
import type { Alignment } from "./alignment-columns.js";
import { type Histogram, histogramOf } from "./histogram.js";
import { doubtsOf } from "./summary-text.js";

export interface ShownTrial extends RankedTrial {
  /** A report holds them. The page asks for them as it shows the trial. */
  alignments?: Alignment[];
}

export interface MetricResults extends MetricLayout, Pick<MetricDefinition, "title" | "about" | "viewNote"> {
  /** That of the metric, which `name` is not where another tool's column name is used. */
  metric: string;
  histogram: Histogram;
  worst: ShownTrial[];
}

export interface Confusions {
  metric: string;
  phonemes: string[];
  /** As `confusionMatrix` gives it. */
  matrix: number[][];
  /** How many rare phonemes are left out. */
  omitted: number;
}

export interface Results {
  figures: Figures;
  /** `figures` has only the first groups. */
  groupCount: number;
  metrics: MetricResults[];
  confusions: Confusions | null;
  /** What a reader should know before trusting the figures. */
  caveats: string[];
  /** Why the figures are probably not what was wanted. */
  warnings: string[];
}

const MOST_GROUPS = 200;
const MOST_PHONEMES = 60;

function confusionsOf(entries: TallyEntry[], metric: string, listed: readonly string[]): Confusions {
  const uses = new Map<string | null, number>();
  for (const { reference, hypothesis, count } of entries)
    for (const name of [reference, hypothesis]) uses.set(name, (uses.get(name) ?? 0) + count);
  const all = phonemesIn(entries, listed);
  const commonest = [...all].sort((a, b) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0)).slice(0, MOST_PHONEMES);
  const kept = new Set([...commonest, null]);
  const phonemes = all.filter((name) => kept.has(name));
  const shown = entries.filter(({ reference, hypothesis }) => kept.has(reference) && kept.has(hypothesis));
  return {
    metric,
    phonemes,
    matrix: confusionMatrix(shown, phonemes),
    omitted: all.length - phonemes.length,
  };
}

function confusionResults(summary: Summary): Pick<Results, "confusions" | "caveats"> {
  const { definition, metric } = summary.engine.firstWith("confusions") ?? {};
  const caveats = doubtsOf(summary).map((doubt) => `${doubt}.`);
  if (!definition || !metric?.confusions) return { confusions: null, caveats };
  try {
    const { tally, listed } = metric.confusions;
    return { confusions: confusionsOf(summary.tally(tally), definition.name, listed), caveats };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return {
      confusions: null,
      caveats: [...caveats, "There are too many groups to count phoneme confusions."],
    };
  }
}

export function resultsOf(summary: Summary): Results {
  const { totals, engine, spreads } = summary;
  const metrics = totals.layout.metrics.map((layout, m): MetricResults => {
    const { name, title, about, viewNote } = engine.metrics[m].definition;
    const { counts, worst } = spreads.of(m);
    return { ...layout, metric: name, title, about, viewNote, histogram: histogramOf(counts, layout), worst };
  });
  const figures = figuresOf(totals, MOST_GROUPS);
  const groupCount = figures.groups.length > 0 ? totals.groups.labels.length : 0;
  return {
    figures,
    groupCount,
    metrics,
    warnings: [...(totals.warnings ?? [])],
    ...confusionResults(summary),
  };
}
