// The functions that take two strings and need no set-up.
import { levenshtein as kernel } from "../kernels/levenshtein.js";
import { writeCodePoints } from "../text/profile.js";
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
const short = { size: 1, symbols: new Int32Array(200), bounds: new Int32Array(3) };
const result = new Int32Array(1);

/** The fewest edits of one code point between the strings as given. */
export function levenshtein(reference: string, hypothesis: string): number {
  checkPair(reference, hypothesis);
  if (reference.length + hypothesis.length > short.symbols.length)
    return longLevenshtein(reference, hypothesis);
  short.bounds[1] = writeCodePoints(reference, short.symbols, 0);
  short.bounds[2] = writeCodePoints(hypothesis, short.symbols, short.bounds[1]);
  kernel.js(short, result);
  return result[0];
}

/** From 0 (the same) to 1, between the strings as given. */
export const jaroDistance = plain("jaro_distance", "none");

/** From 0 to 100 (the same words, in any order), after `basic` normalising. */
export const tokenSortRatio = plain("tsr", "basic");

/** Word errors per reference word, after `basic` normalising. NaN if only the reference is empty. */
export const wordErrorRate = plain("wer", "basic");
