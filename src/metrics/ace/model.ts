import type { LoadedModel } from "./index.js";
import { aceMetric } from "./metric.js";
import type { Ngrams } from "./ngrams.js";
import type { Vectors } from "./vectors.js";

/** Plain data in shared arrays, so sending it to a thread copies none of it. */
export interface ModelData {
  signature: string;
  ngrams: Ngrams;
  vectors: Vectors;
}

export function modelOf(data: ModelData): LoadedModel {
  return { signature: data.signature, createMetric: (settings) => aceMetric(data, settings) };
}
