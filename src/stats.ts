export type { Comparison } from "./stats/compare.js";
export { type CompareOptions, type SummarizeOptions, compare, merge, summarize } from "./stats/library.js";
export type { StoredSummary as Summary } from "./stats/stored.js";
