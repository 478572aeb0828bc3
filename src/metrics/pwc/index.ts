import { countColumn, ratio } from "../columns.js";
import { DOCUMENT_LIMIT, type MetricDefinition } from "../metric.js";
import { countSharedWords } from "./exact.js";

export const pwc: MetricDefinition = {
  name: "pwc",
  description: "percentage of the reference's words that were reported, in any order",
  unit: "number",
  better: "higher",
  highest: 100,
  create: ({ normalization }) => ({
    signature: normalization.signature,
    limit: DOCUMENT_LIMIT,
    countNames: ["correct", "total", "missed"],
    value: ratio("pwc", "correct", "total", { scale: 100 }),
    errorCount: "missed",
    details: [countColumn("pwc_correct", "correct"), countColumn("pwc_total", "total")],
    count: (chunk, counts) => countSharedWords(chunk.words(normalization.words), counts),
  }),
};
export type PwcOptions = object;
