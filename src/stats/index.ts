export type { Comparison } from "./compare.js";
export { type CompareOptions, type SummarizeOptions, compare, merge, summarize } from "./library.js";
export type { StoredSummary as Summary } from "./stored.js";
