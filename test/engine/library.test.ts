import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createScorer, jaroDistance, levenshtein, tokenSortRatio, wordErrorRate } from "../../src/index.js";
import { check } from "../support/sequences.js";
import * as textbook from "../support/textbook.js";

const CORE = ["levenshtein", "jaro_distance", "tsr", "pwc", "wer", "cer"];
const text = fc.string({
  unit: fc.constantFrom(..."ab C.é你🙂", "\ud83d", "\ude42", "\ufffd"),
  maxLength: 150,
  size: "max",
});

describe("the plain functions", () => {
  it("compare distances as given, and ratios after normalising", () => {
    expect([levenshtein("Water", "water!"), jaroDistance("a", "A")]).toEqual([2, 1]);
    expect([tokenSortRatio("Blue, big", "big blue"), wordErrorRate("A test.", "a best")]).toEqual([100, 0.5]);
  });

  it("count code points, and tell lone surrogates apart", () => {
    expect([levenshtein("🙂", ""), levenshtein("\ud83d", "\ud83e"), levenshtein("\ud83d", "\ude42")]).toEqual(
      [1, 1, 1],
    );
    check(
      fc.property(text, text, (a, b) => levenshtein(a, b) === textbook.levenshtein([...a], [...b])),
      300,
    );
  });

  it("name an argument that is not text", () => {
    expect(() => levenshtein("a", 5)).toThrow("hypothesis must be a string, not number");
    expect(() => tokenSortRatio(null, "a")).toThrow("reference must be a string, not null");
  });
});

describe("a scorer", () => {
  it("scores tsr, pwc and wer unless told otherwise", () => {
    expect(createScorer().score("water", "wayer")).toEqual({ tsr: 80, pwc: 0, wer: 1 });
    expect(createScorer().backend).toBe("wasm");
  });

  it("gives the same values in a batch as one by one, on both backends", () => {
    const [wasm, js] = ["wasm", "js"].map((backend) =>
      createScorer({ metrics: CORE, details: true, backend }),
    );
    const [references, hypotheses] = [1, 2].map((seed) => fc.sample(text, { seed, numRuns: 1300 }));
    const batch = wasm.scoreBatch(references, hypotheses);
    expect(js.scoreBatch(references, hypotheses)).toEqual(batch);
    expect(Object.keys(batch)).toEqual(wasm.columns);
    references.forEach((reference, i) =>
      expect(Object.values(wasm.score(reference, hypotheses[i]))).toEqual(
        wasm.columns.map((name) => batch[name][i]),
      ),
    );
  });

  it("gives the parts of the word error rate", () => {
    expect(createScorer({ metrics: ["wer"], details: true }).score("a b c d", "a x c d e")).toEqual({
      wer: 0.5,
      wer_hits: 3,
      wer_substitutions: 1,
      wer_deletions: 0,
      wer_insertions: 1,
      mer: 0.4,
      wil: 1 - 0.75 * 0.6,
      wip: 0.75 * 0.6,
    });
  });

  it("has no rate for an empty reference, except as jiwer", () => {
    const own = createScorer({ details: true });
    expect(own.score("", "b c")).toMatchObject({ wer: NaN, wer_insertions: 2, mer: 1, pwc: NaN, tsr: 0 });
    expect(own.score("", "")).toMatchObject({ wer: 0, mer: 0, wil: 0, tsr: 100 });
    expect(own.score("a", "")).toMatchObject({ wer: 1, wip: 0, wil: 1, pwc: 0 });
    expect(createScorer({ compat: "jiwer", details: true }).score("", "b c")).toMatchObject({
      wer: 2,
      wil: 1,
    });
  });

  it("credits each response word once", () => {
    expect(createScorer({ details: true }).score("no no no yes", "yes yes no")).toMatchObject({
      pwc_correct: 2,
      pwc_total: 4,
    });
  });

  it("keeps accents and common characters in tsr, which fuzzywuzzy does not", () => {
    const fuzzywuzzy = createScorer({ compat: "fuzzywuzzy" });
    expect([tokenSortRatio("café", "caf"), fuzzywuzzy.score("café", "caf").tsr]).toEqual([86, 100]);
    const long = "ab".repeat(120);
    expect([tokenSortRatio(`x${long}`, long), fuzzywuzzy.score(`x${long}`, long).tsr]).toEqual([100, 0]);
  });

  it("normalises before a tool's own handling only when asked", () => {
    expect(createScorer({ compat: "jiwer" }).score("A b.", "a b").wer).toBe(1);
    expect(createScorer({ compat: "jiwer", normalize: "basic" }).score("A b.", "a b").wer).toBe(0);
    expect(createScorer({ compat: "sclite" }).score("A É", "a é").wer).toBe(0.5);
  });

  it("aligns with offsets into the original texts", () => {
    const steps = createScorer().align("🙂 Don't go", "go!");
    expect(steps.map(({ type }) => type)).toEqual(["deletion", "deletion", "hit"]);
    expect(steps[1]).toEqual({
      type: "deletion",
      reference: { text: "Don't", value: "dont", start: 3, end: 8 },
      hypothesis: null,
    });
    expect(createScorer({ metrics: ["cer"] }).align("I'd", "it")[1].reference).toEqual({
      text: "d",
      value: "d",
      start: 2,
      end: 3,
    });
  });

  it("signs every setting that affects a number, and no other", () => {
    const { signature } = createScorer({
      metrics: ["tsr", "wer"],
      compat: "kaldi",
      backend: "js",
      details: true,
    });
    expect(signature).toMatch(/^misheard [\d.]+ \| tsr\(normalize=basic\) \| wer\(compat=kaldi\)$/);
  });

  it.each([
    [{ metric: ["wer"] }, 'unknown option "metric"'],
    [{ metrics: "wer" }, "metrics must be an array"],
    [{ metrics: ["bleu"] }, 'metrics: "bleu" is not one of'],
    [{ metrics: [] }, "at least one"],
    [{ normalize: true }, "normalize: true"],
    [{ details: "yes" }, "details must be true or false"],
    [{ compat: "kaldi", metrics: ["tsr"] }, "changes only wer or cer"],
    [{ rules: ["compounds"], metrics: ["wer"] }, "rules changes only pwc"],
    [null, "options must be an object"],
  ])("refuses the options %j by name", (options, message) =>
    expect(() => createScorer(options)).toThrow(message),
  );

  it("refuses a bad batch by name", () => {
    const scorer = createScorer();
    expect(() => scorer.scoreBatch(["a"], [])).toThrow("references has 1 texts, but hypotheses has 0");
    expect(() => scorer.scoreBatch("a", ["a"])).toThrow("references must be an array");
    expect(() => scorer.scoreBatch(["a", "b"], ["a", undefined])).toThrow("hypotheses[1] must be a string");
    expect(() => scorer.scoreBatch(["a", "a".repeat(100_001)], ["a", "a"])).toThrow(
      /trial 1: .* tsr takes at most 100,000/,
    );
  });
});

describe("wordErrorRate of two arrays", () => {
  it("is all the errors over all the words, and not the mean of the rates", () => {
    expect(wordErrorRate(["a b c d", "E!", ""], ["a b c d", "f", "g"])).toBe(2 / 5);
    const many = (text) => Array.from({ length: 1500 }, (_, i) => (i < 1200 ? "one two" : text));
    expect(wordErrorRate(many("three"), many("tree"))).toBe(300 / 2700);
  });

  it("has no value without words to get wrong", () => {
    expect([wordErrorRate([], []), wordErrorRate([""], ["a"]), wordErrorRate([""], [""])]).toEqual([
      NaN,
      NaN,
      0,
    ]);
  });

  it("refuses what is not two arrays of as many strings", () => {
    expect(() => wordErrorRate(["a"], ["a", "b"])).toThrow("references has 1 texts, but hypotheses has 2");
    expect(() => wordErrorRate(["a"], ["A"], { compat: "jiwer" })).toThrow("takes no options");
    expect(() => wordErrorRate(["a"], "a")).toThrow("hypotheses must be an array");
    expect(() => wordErrorRate("a", ["a"])).toThrow("hypothesis must be a string");
    expect(() => wordErrorRate(["a", "b"], ["a", null])).toThrow("hypotheses[1] must be a string");
    expect(() => wordErrorRate(["a", "b".repeat(2_000_001)], ["a", "b"])).toThrow(
      /^trial 1: .* takes at most 2,000,000/,
    );
  });
});
