// The functions that take two strings and need no set-up.
import type { MetricName } from "./metrics/table.js";
import { type Scorer, createScorer } from "./scorer.js";

function plain(
  metric: MetricName,
  normalize: "none" | "basic",
): (reference: string, hypothesis: string) => number {
  let scorer: Scorer | undefined;
  return (reference, hypothesis) =>
    (scorer ??= createScorer({ metrics: [metric], normalize })).score(reference, hypothesis)[metric];
}

/** The fewest edits of one code point between the strings as given. */
export const levenshtein = plain("levenshtein", "none");

/** From 0 (the same) to 1, between the strings as given. */
export const jaroDistance = plain("jaro_distance", "none");

/** From 0 to 100 (the same words, in any order), after `basic` normalising. */
export const tokenSortRatio = plain("tsr", "basic");

/** Word errors per reference word, after `basic` normalising. NaN if only the reference is empty. */
export const wordErrorRate = plain("wer", "basic");
