// Under `normalize: "english"`, an apostrophe alone is no error, just as under `basic`.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { aceModel } from "../../src/ace.js";
import { english } from "../../src/english.js";
import { createScorer } from "../../src/index.js";
import { scoreMeeting } from "../../src/meetings.js";
import { check } from "../support/sequences.js";

const model = await aceModel({ model: new URL("../../dist/web/ace-english.model", import.meta.url) });
const scorerOf = (metric, options = {}) =>
  createScorer({
    metrics: [metric],
    normalize: "english",
    language: english,
    ...(metric === "ace" && { aceModel: model }),
    ...options,
  });

const MARKED =
  `it's let's we'll we're we'd I'll I'd he'll she'll she'd who're 'cause 'em 'bout 'tis one's don't
  John'll people're that'd Tom's dogs' colour's hundred's dollar's cent's Dr's ma'am o'clock y'all I'd've 90's
  here's this'll who'd rock'n'roll shouldn't've`.split(/\s+/);
const WORDS = [...MARKED, ..."the cat sat on a mat, then left. no been".split(" ")];
const sentences = fc.array(fc.tuple(fc.constantFrom(...WORDS), fc.boolean(), fc.boolean()), {
  minLength: 1,
  maxLength: 8,
});
const bare = (word) => word.replaceAll("'", "");

describe.each([
  ...["wer", "cer", "levenshtein", "jaro_distance", "tsr", "pwc", "ace"].map((metric) => [metric, {}]),
  ["graded_error", { ignoreFormatting: true }],
  ["pwc", { rules: ["lenient"] }],
  ["wer", { compat: "jiwer" }],
  ["cer", { compat: "sclite" }],
  ["tsr", { compat: "fuzzywuzzy" }],
])("%s %o", (metric, options) => {
  const scorer = scorerOf(metric, options);
  const perfect = scorer.score("the cat", "the cat")[metric];

  test("scores a text as perfect against itself with other apostrophes", () => {
    const property = fc.property(sentences, (words) => {
      const [a, b] = [1, 2].map((side) =>
        words.map((word) => (word[side] ? word[0] : bare(word[0]))).join(" "),
      );
      expect([a, b, scorer.score(a, b)[metric]]).toEqual([a, b, perfect]);
      expect(scorer.align(a, b).filter(({ type }) => type !== "hit")).toEqual([]);
    });
    check(property, 200);
  });

  test("still tells a contraction's words from its twin", () => {
    expect(scorer.score("we'll see", "we will see")[metric]).toBe(perfect);
    expect(scorer.score("we will see", "well see")[metric]).not.toBe(perfect);
  });
});

test.each(["per", "pwld"])("%s forgives an apostrophe that cannot be heard, and no other", (metric) => {
  const scorer = scorerOf(metric);
  for (const [a, b] of [
    ["it's late", "its late"],
    ["lets go", "let's go"],
    ["no one's here", "no ones here"],
  ]) {
    expect([a, scorer.score(a, b)[metric], scorer.score(b, a)[metric]]).toEqual([a, 0, 0]);
    expect(scorer.align(a, b).every(({ type }) => type === "hit")).toBe(true);
  }
  expect(scorer.score("we'll go", "well go")[metric]).toBeGreaterThan(0);
});

test("one segment of a meeting is not read by the segment before it", () => {
  const segments = (...texts) =>
    texts.map((words, i) => ({ session_id: "s", speaker: "a", start_time: i, end_time: i + 1, words }));
  const options = { metrics: ["cpwer"], normalize: "english", language: english };
  expect(scoreMeeting(segments("we'll", "well"), segments("we will", "well"), options).cpwer).toBe(0);
});
