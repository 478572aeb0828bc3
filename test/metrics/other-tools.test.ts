import { describe, expect, it } from "vitest";
import { createScorer } from "../../src/index.js";
import {
  BACKENDS,
  describeShared,
  fixture,
  readJsonLines,
  shared,
  sharedRecords,
  sum,
} from "../support/data.js";

const LETTERS = { hit: "C", substitution: "S", deletion: "D", insertion: "I" };

describe.each(BACKENDS)("on the %s backend", (backend) => {
  const scoreAll = (rows, options) =>
    createScorer({ backend, ...options }).scoreBatch(
      rows.map((row) => row.reference),
      rows.map((row) => row.hypothesis),
    );

  function expectFuzzyValues(rows) {
    const raw = scoreAll(rows, { metrics: ["levenshtein", "jaro_distance"], normalize: "none" });
    expect([...raw.levenshtein]).toEqual(rows.map((row) => row.levenshtein));
    expect(
      Math.max(...rows.map((row, i) => Math.abs(row.jaro_distance - raw.jaro_distance[i]))),
    ).toBeLessThan(1e-12);
    for (const compat of ["fuzzywuzzy", "fuzzywuzzy-levenshtein", "tokensortratio"]) {
      const scores = scoreAll(rows, { compat })[compat === "tokensortratio" ? "TSR_score" : "tsr"];
      expect([...scores], compat).toEqual(rows.map((row) => row[compat.replace("-", "_")]));
    }
  }

  it.each([
    ["water", "water", 100, 0, 0, 100],
    ["water", "wayer", 0, 1, 0.133, 80],
    ["water", "walking", 0, 5, 0.438, 33],
    ["water", "", 0, 5, 1, 0],
    ["The big blue house is for sale", "The big blue house is for sale", 100, 0, 0, 100],
    ["The big blue house is for sale", "The hous is for sale", 57, 10, 0.244, 80],
    ["The big blue house is for sale", "sail", 0, 27, 0.478, 18],
    ["The big blue house is for sale", "", 0, 30, 1, 0],
  ])("gives Table 1 of Bosker 2021 for %j / %j", (target, response, ...expected) => {
    const scores = createScorer({ backend, metrics: ["pwc", "levenshtein", "jaro_distance", "tsr"] }).score(
      target,
      response,
    );
    expect([
      Math.round(scores.pwc),
      scores.levenshtein,
      Number(scores.jaro_distance.toFixed(3)),
      scores.tsr,
    ]).toEqual(expected);
  });

  it("gives the values of R, fuzzywuzzy and the token sort ratio app", () =>
    expectFuzzyValues(readJsonLines(fixture("fuzzy.jsonl"))));

  it.each(["jiwer", "kaldi", "sclite"])("takes the path of %s, and counts it", (compat) => {
    const rows = readJsonLines(fixture("word-alignment.jsonl"));
    const scorer = createScorer({ backend, compat });
    const paths = rows.map((row) =>
      scorer
        .align(row.reference, row.hypothesis)
        .map((step) => LETTERS[step.type])
        .join(""),
    );
    expect(paths).toEqual(rows.map((row) => row[compat]));
    const scores = scoreAll(rows, { compat, details: true });
    for (const [type, letter] of Object.entries(LETTERS)) {
      expect([...scores[`wer_${type}s`]]).toEqual(paths.map((path) => path.split(letter).length - 1));
    }
  });

  describeShared("real data", () => {
    it("gives the other tools' values for listeners", () => {
      const trials = new Map(sharedRecords("data/listeners.csv").map((row) => [row.id, row]));
      const rows = readJsonLines(shared("expected/listeners-fuzzy.jsonl"));
      expectFuzzyValues(
        rows.map((row) => ({
          ...row,
          reference: trials.get(row.id).target,
          hypothesis: trials.get(row.id).response,
        })),
      );
    });

    it.each([
      ["librispeech-other", 52_343, [3919, 555, 555], [3903, 563, 563]],
      ["librispeech-clean-a", 52_576, [1503, 224, 194], [1501, 225, 195]],
      ["librispeech-clean-b", 52_576, [1084, 187, 196], [1084, 187, 196]],
    ])("gives the totals of %s", (name, words, jiwer, kaldi) => {
      for (const [compat, errors] of Object.entries({ jiwer, kaldi, sclite: kaldi })) {
        const scores = scoreAll(sharedRecords(`data/${name}.tsv`), { compat, details: true });
        const [hits, ...found] = Object.keys(LETTERS).map((type) => sum(scores[`wer_${type}s`]));
        expect([hits + found[0] + found[1], ...found], compat).toEqual([words, ...errors]);
      }
    });

    it("gives jiwer's totals for whole calls", () => {
      const scores = scoreAll(sharedRecords("data/earnings21.tsv"), {
        compat: "jiwer",
        metrics: ["wer", "cer"],
        details: true,
      });
      const total = (metric, types) => sum(types.map((type) => sum(scores[`${metric}_${type}s`])));
      const errors = ["substitution", "deletion", "insertion"];
      expect([
        total("wer", errors),
        total("wer", ["hit", "substitution", "deletion"]),
        total("cer", errors),
      ]).toEqual([116_413, 362_351, 290_541]);
    });
  });
});
