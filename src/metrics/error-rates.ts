import { align } from "../kernels/align.js";
import { symbolCount, withRoom } from "../kernels/pairs.js";
import { none } from "../text/normalization.js";
import { type Aligner, alignerText } from "../text/tool-text.js";
import type { MetricDefinition } from "./definition.js";
import { EDIT_COUNTS, editColumns, information, matchErrorRate, setEditCounts } from "./edit-counts.js";
import { wordErrors } from "./error-tally.js";
import { errorRate, ratio } from "./formulas.js";
import { DOCUMENT_LIMIT, type Metric, PASSAGE_LIMIT } from "./metric.js";
import type { Settings } from "./settings.js";
import { alignTokens } from "./steps.js";

const ALIGNERS: readonly Aligner[] = ["jiwer", "kaldi", "sclite"];

/** sclite's costs need the whole matrix, so its limit follows the number of tokens. */
const SCLITE_LIMITS = { wer: PASSAGE_LIMIT, cer: 35_000 };

function create(name: "wer" | "cer", { options, kernels, normalization }: Settings): Metric {
  const tool = ALIGNERS.find((aligner) => aligner === options.compat);
  const text = tool ? alignerText(tool, options.normalize ? normalization : none) : normalization;
  const rule = tool ?? "jiwer";
  const locate = name === "wer" ? text.locateWords : text.locateCharacters;
  const withoutReference = tool === "jiwer" ? 0 : NaN;
  const wordMeasures = [
    matchErrorRate("mer"),
    information("wil", "lost", withoutReference),
    information("wip", "preserved", withoutReference),
  ];
  const alignments = { counts: new Int32Array(0), paths: new Uint8Array(0) };
  return {
    signature: text.signature,
    limit: tool === "sclite" ? SCLITE_LIMITS[name] : DOCUMENT_LIMIT,
    countNames: EDIT_COUNTS,
    value:
      tool === "jiwer"
        ? ratio(name, "errors", "length", { whenEmpty: (insertions) => insertions })
        : errorRate(name, "errors", "length"),
    errorCount: "errors",
    details: [...editColumns(name), ...(name === "wer" ? wordMeasures : [])],
    tallies: name === "wer" ? [wordErrors(name, text.words, alignments)] : [],
    count(chunk, counts) {
      const tokens = name === "wer" ? chunk.words(text.words) : chunk.symbols(text.characters);
      alignments.counts = withRoom(alignments.counts, 4 * chunk.size);
      alignments.paths = withRoom(alignments.paths, symbolCount(tokens));
      kernels.run(align, tokens, rule, alignments.counts, name === "wer" ? alignments.paths : undefined);
      setEditCounts(alignments.counts, 4, chunk.size, counts);
    },
    align: (reference, hypothesis) => alignTokens(kernels, rule, locate(reference), locate(hypothesis)),
  };
}

export const wer: MetricDefinition<"wer"> = {
  name: "wer",
  rank: 50,
  title: "Word error rate",
  about: "Words changed, missed or added, per word said.",
  view: "words",
  unit: "rate",
  better: "lower",
  compat: ALIGNERS,
  create: (settings) => create("wer", settings),
};

export const cer: MetricDefinition<"cer"> = {
  ...wer,
  name: "cer",
  rank: 60,
  title: "Character error rate",
  about: "Characters changed, missed or added, per character said.",
  view: "characters",
  create: (settings) => create("cer", settings),
};
