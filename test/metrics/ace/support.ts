import { fileURLToPath } from "node:url";
import { aceModel } from "../../../src/ace.js";
import { encodeNgrams, encodeVectors, joinParts } from "../../../src/metrics/ace/files/model-file.js";
import { Trainer } from "../../../src/metrics/ace/training.js";
import { wordList } from "../../../src/metrics/ace/word-list.js";

export const ENGLISH = fileURLToPath(new URL("../../../data/ace-english.model", import.meta.url));

let english;
export const englishModel = () => (english ??= aceModel({ model: ENGLISH }));

/** Table 1 of Kafle and Huenerfauth, ASSETS 2017. */
export const TABLE_1 = [
  "based on the information we gather we will send it off to the lead recruiter for each of those teams",
  "on the information we gather we will send it off to relief worker for each of those chains",
  "based the information gather will send it off the lead recruiter for each those teams",
];

export function train(lines, order) {
  const trainer = new Trainer();
  for (const line of lines) trainer.addLine(line);
  return trainer.finish(order);
}

/** A model file, before gzip. */
export function modelFile(lines, order = 3) {
  const vectors = { words: wordList(["cat", "dog"]), dimensions: 2, values: Int8Array.of(3, 4, 4, 3) };
  return joinParts(encodeNgrams(train(lines, order)), encodeVectors(vectors));
}

/** Counts by n-gram, whose words are joined with spaces. */
export function countNgrams(sentences, order) {
  const counts = new Map();
  for (const sentence of sentences) {
    const words = ["<s>", ...sentence, "</s>"];
    for (let from = 0; from < words.length; from++) {
      for (let to = from + 1; to <= Math.min(words.length, from + order); to++) {
        const key = words.slice(from, to).join(" ");
        counts.set(key, (counts.get(key) ?? 0) + 1);
      }
    }
  }
  return counts;
}

/** The textbook form: every word of the vocabulary is scored. `count` takes a list of words. */
export function textbookGap({ vocabulary, total, order, count }, before, after) {
  const backoff = (word, context, join, shorten) => {
    if (context.length === 0) return count([word]) / total;
    const seen = count(join(context, word));
    return seen ? seen / count(context) : 0.4 * backoff(word, shorten(context), join, shorten);
  };
  const left = before.slice(Math.max(0, before.length - order + 1));
  const right = after.slice(0, order - 1);
  const scores = vocabulary.map(
    (word) =>
      (backoff(
        word,
        left,
        (c, w) => [...c, w],
        (c) => c.slice(1),
      ) *
        backoff(
          word,
          right,
          (c, w) => [w, ...c],
          (c) => c.slice(0, -1),
        )) /
      (count([word]) / total),
  );
  const best = [...Float64Array.from(scores).sort().reverse().subarray(0, 20)];
  const sum = best.reduce((a, b) => a + b);
  const shares = best.map((score) => score / sum);
  return { shares, entropy: -shares.reduce((h, p) => h + p * Math.log(p), 0) / Math.log(20) };
}
