// All that the page and the report show of a run, as plain data of bounded size.
import type { Engine } from "../metrics/engine.js";
import { phonologyOf } from "../metrics/phonetic/transcribers.js";
import { DOUBTS } from "../phonetics/transcriber.js";
import { type Figures, figuresOf } from "../stats/figures.js";
import type { MetricLayout } from "../stats/layout.js";
import type { RankedTrial } from "../stats/spread.js";
import type { Summary, TallyEntry } from "../stats/summary.js";
import type { Alignment } from "./alignment-columns.js";
import { wholeNumber } from "./figures-text.js";
import { type Histogram, histogramOf } from "./histogram.js";
import { confusionMatrix, phonemesIn } from "./phoneme-tables.js";
import { phoneticMetric } from "./results-plan.js";

export interface ShownTrial extends RankedTrial {
  /** A report holds them. The page asks for them as it shows the trial. */
  alignments?: Alignment[];
}

export interface MetricResults extends MetricLayout {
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
}

const MOST_GROUPS = 200;
const MOST_PHONEMES = 60;

const DOUBT_NAMES: Record<(typeof DOUBTS)[number], string> = {
  guessed_words: "Words that the dictionary lacks, whose pronunciation was guessed",
  unpronounced_words: "Words without a pronunciation, each counted as one phoneme",
  unlisted_phonemes: "Phonemes without features, taken as far from all others",
};

function confusionsOf(entries: TallyEntry[], metric: string, engine: Engine): Confusions {
  const uses = new Map<string | null, number>();
  for (const { reference, hypothesis, count } of entries)
    for (const name of [reference, hypothesis]) uses.set(name, (uses.get(name) ?? 0) + count);
  const all = phonemesIn(entries, phonologyOf(engine.settings, metric).listed);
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

function phoneticResults(summary: Summary): Pick<Results, "confusions" | "caveats"> {
  const metric = phoneticMetric(summary.engine);
  if (!metric) return { confusions: null, caveats: [] };
  const counts = summary.counts(metric);
  const caveats = DOUBTS.filter((name) => counts[name] > 0).map(
    (name) => `${DOUBT_NAMES[name]}: ${wholeNumber(counts[name])}.`,
  );
  try {
    return {
      confusions: confusionsOf(summary.tally(`${metric}_confusions`), metric, summary.engine),
      caveats,
    };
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
    const { name } = engine.metrics[m].definition;
    const { counts, worst } = spreads.of(m);
    return { ...layout, metric: name, histogram: histogramOf(counts, layout), worst };
  });
  const figures = figuresOf(totals, MOST_GROUPS);
  const groupCount = figures.groups.length > 0 ? totals.groups.labels.length : 0;
  return { figures, groupCount, metrics, ...phoneticResults(summary) };
}
