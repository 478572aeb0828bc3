import { expect, it } from "vitest";
import { createScorer } from "../../../src/index.js";
import { modelOf } from "../../../src/metrics/ace/metric.js";
import { indexNgrams } from "../../../src/metrics/ace/ngrams.js";
import { wordList } from "../../../src/metrics/ace/word-list.js";
import { train } from "./support.js";

/** A model that holds these two words as they are spelled, as a stored one may. They are 0.4 apart. */
function modelWith(words) {
  const vectors = { words: wordList(words), dimensions: 2, values: Float32Array.of(1, 0, 0.6, 0.8) };
  return modelOf({ ngrams: indexNgrams(train(["a b"], 2)), vectors, signature: "" });
}

it.each([
  ["ar", ["جمـيل", "قبيح"], "جمـيل", "قبيح"],
  ["de", ["ｐｃ", "rech\u00adner"], "ＰＣ", "Rechner"],
  ["tr", ["işık", "i\u0307lk"], "Işık", "İlk"],
  ["th", ["ท\u0e4dางาน", "แมว"], "ท\u0e4dางาน", "แมว"],
])("in %s, finds the stored words %j", (language, words, reference, hypothesis) => {
  const scorer = createScorer({ metrics: ["ace"], aceModel: modelWith(words), language });
  expect(scorer.align(reference, hypothesis).map(({ distance }) => distance)).toEqual([expect.closeTo(0.4)]);
});
