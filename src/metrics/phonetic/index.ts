import { checkBoolean } from "../../errors.js";
import { checkPhonemeCosts } from "../../phonetics/costs.js";
import { checkFeatureTable } from "../../phonetics/features.js";
import { checkLexicon } from "../../phonetics/user-lexicon.js";
import type { MetricDefinition } from "../metric.js";
import { createPer } from "./per.js";
import { createPwld } from "./pwld.js";

export type { PhoneticOptions } from "./transcribers.js";

const per: MetricDefinition = {
  name: "per",
  description: "phoneme error rate, with the words aligned by their sounds (Picone)",
  unit: "rate",
  better: "lower",
  usesLanguage: ({ phonemes }) => !phonemes,
  options: {
    phonemes: (value) => checkBoolean("phonemes", value),
    lexicon: checkLexicon,
    featureTable: checkFeatureTable,
    phonemeCosts: checkPhonemeCosts,
  },
  create: createPer,
};

const pwld: MetricDefinition = {
  ...per,
  name: "pwld",
  description: "edit distance between phonemes, weighted by their features (Fontan)",
  unit: "number",
  create: createPwld,
};

export const phoneticMetrics: readonly MetricDefinition[] = [per, pwld];
