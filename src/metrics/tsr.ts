import { emptyPairs, symbolCount, withRoom } from "../kernels/pairs.js";
import { sequenceMatcher } from "../kernels/sequence-matcher.js";
import { sortWords } from "../kernels/sort-words.js";
import { subsequence } from "../kernels/subsequence.js";
import { none } from "../text/normalization.js";
import { type Profile, SPACE } from "../text/profile.js";
import { fuzzywuzzyWords, tokenSortAppWords } from "../text/tool-text.js";
import type { MetricDefinition } from "./definition.js";
import { MEAN_COUNTS, mean } from "./formulas.js";
import { PASSAGE_LIMIT } from "./metric.js";
import type { Settings } from "./settings.js";

interface Variant {
  column: string;
  words: Profile;
  signature: string;
  search: "difflib" | "difflib-autojunk" | "subsequence";
  halves: "even" | "up";
  bothEmpty: number;
}

const OWN = { column: "tsr", search: "difflib", halves: "even", bothEmpty: 100 } as const;

const TOOLS: Record<string, Omit<Variant, "signature">> = {
  fuzzywuzzy: { ...OWN, words: fuzzywuzzyWords, search: "difflib-autojunk" },
  "fuzzywuzzy-levenshtein": { ...OWN, words: fuzzywuzzyWords, search: "subsequence" },
  tokensortratio: {
    column: "TSR_score",
    words: tokenSortAppWords,
    search: "subsequence",
    halves: "up",
    bothEmpty: 0,
  },
};

function variantFor({ options: { compat, normalize }, normalization }: Settings): Variant {
  const tool = compat && TOOLS[compat];
  if (!tool) return { ...OWN, words: normalization.words, signature: normalization.signature };
  if (!normalize || normalization === none) return { ...tool, signature: `compat=${compat}` };
  const signature = `${normalization.signature} compat=${compat}`;
  return { ...tool, words: tool.words.after(normalization.words), signature };
}

/** The order of the operations is the tools', because their rounding errors decide some halves. */
function percentage(matched: number, total: number, halves: Variant["halves"]): number {
  const exact = 100 * ((2 * matched) / total);
  const rounded = Math.round(exact);
  return halves === "even" && rounded - exact === 0.5 ? rounded & ~1 : rounded;
}

export const tsr: MetricDefinition<"tsr"> = {
  name: "tsr",
  rank: 30,
  title: "Token sort ratio",
  about: "Likeness of spelling from 0 to 100, in any word order.",
  unit: "number",
  better: "higher",
  highest: 100,
  compat: Object.keys(TOOLS),
  create(settings) {
    const { column, words, signature, search, halves, bothEmpty } = variantFor(settings);
    const keys = emptyPairs();
    return {
      signature,
      limit: PASSAGE_LIMIT,
      countNames: [...MEAN_COUNTS, "unmatched"],
      value: mean(column),
      errorCount: "unmatched",
      count(chunk, { sum, trials, unmatched }) {
        const { kernels, size } = chunk;
        const text = chunk.symbols(words);
        const { bounds } = text;
        keys.size = size;
        keys.bounds = bounds;
        keys.symbols = withRoom(keys.symbols, symbolCount(text));
        kernels.run(sortWords, text, SPACE, keys.symbols);
        const matched = chunk.results(1);
        if (search === "subsequence") kernels.run(subsequence, keys, matched);
        else kernels.run(sequenceMatcher, keys, matched, search === "difflib-autojunk");
        for (let t = 0; t < size; t++) {
          const total = bounds[2 * t + 2] - bounds[2 * t];
          sum[t] = total === 0 ? bothEmpty : percentage(matched[t], total, halves);
          trials[t] = 1;
          unmatched[t] = total - 2 * matched[t];
        }
      },
    };
  },
};
