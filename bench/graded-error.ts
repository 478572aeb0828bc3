// How well graded_error agrees with people, beside other metrics: the table of docs/graded-error.md.
// It needs espeak-ng and a build.
//
//   npx tsx bench/graded-error.ts [HATS] [RATINGS]
import { espeakVoice } from "../src/cli/espeak.js";
import type { ScorerOptions } from "../src/index.js";
import { readRecords } from "./corpora.js";
import { ratingCorrelations, votesFollowed } from "./judgements.js";
import { buildIn } from "./timing.js";

const triples = readRecords(process.argv[2] ?? "../shared/data/hats-fr.tsv");
const ratings = readRecords(process.argv[3] ?? "../shared/data/ratings-en.tsv");
const { library, language: english, aceModel } = await buildIn("dist");
const voiced = { code: "fr", pronouncer: espeakVoice("fr") };

/** Each with its options for both sets, and the language for the French one. */
const ROWS: [name: string, options: ScorerOptions, french: ScorerOptions["language"]][] = [
  ["wer", { metrics: ["wer"] }, "fr"],
  ["cer", { metrics: ["cer"] }, "fr"],
  ["cer --normalize none", { metrics: ["cer"], normalize: "none" }, "fr"],
  // The model is English, so on French it has only spelling to go by.
  ["ace", { metrics: ["ace"], aceModel: await aceModel() }, english],
  ["graded_error", { metrics: ["graded_error"] }, voiced],
  ["graded_error, no pronunciations", { metrics: ["graded_error"] }, "fr"],
];

console.table(
  Object.fromEntries(
    ROWS.map(([name, options, french]) => {
      const [all, most, any] = votesFollowed(library.createScorer({ ...options, language: french }), triples);
      const [overall, flawed] = name.endsWith("no pronunciations")
        ? []
        : ratingCorrelations(library.createScorer({ ...options, language: english }), ratings);
      const row = {
        "HATS 100%": all.toFixed(1),
        "70%": most.toFixed(1),
        all: any.toFixed(1),
        ratings: overall?.toFixed(3) ?? "",
        "with a word error": flawed?.toFixed(3) ?? "",
      };
      return [name, row];
    }),
  ),
);
