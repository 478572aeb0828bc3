// The functions that take two strings and need no set-up.
import { editDistance } from "../kernels/shared/edit-distance.js";
import { writeCodePoints } from "../kernels/texts.js";
import type { MetricName } from "./metrics.js";
import { type Scorer, checkPair, createScorer } from "./scorer.js";

function plain(
  metric: MetricName,
  normalize: "none" | "basic",
): (reference: string, hypothesis: string) => number {
  let scorer: Scorer | undefined;
  return (reference, hypothesis) =>
    (scorer ??= createScorer({ metrics: [metric], normalize })).score(reference, hypothesis)[metric];
}

const longLevenshtein = plain("levenshtein", "none");
// For one short pair, setting up a batch and entering WebAssembly take longer than the twin does.
const short = new Int32Array(200);

/** The fewest edits of one code point between the strings as given. */
export function levenshtein(reference: string, hypothesis: string): number {
  checkPair(reference, hypothesis);
  if (reference.length + hypothesis.length > short.length) return longLevenshtein(reference, hypothesis);
  const middle = writeCodePoints(reference, short, 0);
  return editDistance(short, 0, middle, writeCodePoints(hypothesis, short, middle));
}

/** From 0 (the same) to 1, between the strings as given. */
export const jaroDistance = plain("jaro_distance", "none");

/** From 0 to 100 (the same words, in any order), after `basic` normalising. */
export const tokenSortRatio = plain("tsr", "basic");

/** Word errors per reference word, after `basic` normalising. NaN if only the reference is empty. */
export const wordErrorRate = plain("wer", "basic");
