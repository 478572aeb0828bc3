import { aceMetrics } from "./ace/index.js";
import { extendedMetrics } from "./extended/index.js";
import { phoneticMetrics } from "./phonetic/index.js";
import { cer, wer } from "./error-rates.js";
import { jaroDistance } from "./jaro-distance.js";
import { levenshtein } from "./levenshtein.js";
import type { MetricDefinition } from "./metric.js";
import { pwc } from "./pwc/index.js";
import { tsr } from "./tsr.js";

export type MetricName =
  "levenshtein" | "jaro_distance" | "tsr" | "pwc" | "wer" | "cer" | "extended_wer" | "per" | "pwld" | "ace";

export const METRICS: readonly MetricDefinition[] = [
  levenshtein,
  jaroDistance,
  tsr,
  pwc,
  wer,
  cer,
  ...extendedMetrics,
  ...phoneticMetrics,
  ...aceMetrics,
];

export const DEFAULT_METRICS: readonly MetricName[] = ["tsr", "pwc", "wer"];
