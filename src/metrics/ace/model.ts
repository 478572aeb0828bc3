import type { Metric } from "../metric.js";
import type { Settings } from "../settings.js";
import type { Ngrams } from "./ngrams.js";
import type { Vectors } from "./vectors.js";

/** What `aceModel()` of `misheard/ace` gives. Any number of scorers can use one. */
export interface AceModel {
  /** Identifies its content, as in a signature. */
  readonly signature: string;
}

export interface LoadedModel extends AceModel {
  /** Whether a run took the English model only because no language, or English, was named. */
  presumesEnglish?: boolean;
  createMetric(settings: Settings<AceOptions>): Metric;
}

export interface AceOptions {
  /** Needed for `ace`: `await aceModel()`, from `misheard/ace`. */
  aceModel?: AceModel;
  /** The weight of unpredictability in an error's impact, from 0 to 1; distance has the rest. By default 0.65. */
  aceAlpha?: number;
}

/** Plain data in shared arrays, so sending it to a thread copies none of it. */
export interface ModelData {
  signature: string;
  ngrams: Ngrams;
  vectors: Vectors;
}
