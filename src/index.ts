export type { MetricName } from "./metrics/table.js";
export type { Language, ScorerOptions } from "./metrics/settings.js";
export type { AcceptedSpelling } from "./metrics/pwc/options.js";
export type { Step } from "./metrics/steps.js";
export type { PhonemeCosts } from "./phonetics/costs.js";
export type { FeatureTable } from "./phonetics/features.js";
export { jaroDistance, levenshtein, tokenSortRatio, wordErrorRate } from "./plain.js";
export { type BatchScores, type Scorer, type Scores, type WordScore, createScorer } from "./scorer.js";
export type { Token } from "./text/tokens.js";
