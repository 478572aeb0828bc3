import { jaro } from "../kernels/jaro.js";
import type { MetricDefinition } from "./definition.js";
import { MEAN_COUNTS, mean } from "./formulas.js";
import { DOCUMENT_LIMIT } from "./metric.js";

/** As in R's stringdist, half of an odd number of misplaced characters is not rounded. */
function distance(pairs: number, misplaced: number, n: number, m: number): number {
  if (pairs === 0) return n + m === 0 ? 0 : 1;
  return 1 - (pairs / n + pairs / m + (pairs - misplaced / 2) / pairs) / 3;
}

export const jaroDistance: MetricDefinition<"jaro_distance"> = {
  name: "jaro_distance",
  rank: 20,
  title: "Jaro distance",
  about: "From 0, the same, to 1, no characters in common.",
  unit: "number",
  better: "lower",
  highest: 1,
  create: ({ normalization }) => ({
    signature: normalization.signature,
    limit: DOCUMENT_LIMIT,
    countNames: MEAN_COUNTS,
    value: mean("jaro_distance"),
    errorCount: "sum",
    count(chunk, { sum, trials }) {
      const text = chunk.anySymbols(normalization.characters);
      const { bounds } = text;
      const results = chunk.results(2);
      chunk.kernels.run(jaro, text, results);
      for (let t = 0, s = 0; t < chunk.size; t++, s += 2) {
        sum[t] = distance(
          results[s],
          results[s + 1],
          bounds[s + 1] - bounds[s],
          bounds[s + 2] - bounds[s + 1],
        );
        trials[t] = 1;
      }
    },
  }),
};
