import { levenshtein as kernel } from "../kernels/levenshtein.js";
import { MEAN_COUNTS, mean } from "./columns.js";
import { DOCUMENT_LIMIT, type MetricDefinition } from "./metric.js";

export const levenshtein: MetricDefinition = {
  name: "levenshtein",
  description: "fewest edits of one character that turn the reference into the hypothesis",
  unit: "number",
  better: "lower",
  create: ({ normalization }) => ({
    signature: normalization.signature,
    limit: DOCUMENT_LIMIT,
    countNames: MEAN_COUNTS,
    value: mean("levenshtein"),
    errorCount: "sum",
    count(chunk, { sum, trials }) {
      const distances = chunk.results(1);
      chunk.kernels.run(kernel, chunk.anySymbols(normalization.characters), distances);
      for (let t = 0; t < chunk.size; t++) {
        sum[t] = distances[t];
        trials[t] = 1;
      }
    },
  }),
};
