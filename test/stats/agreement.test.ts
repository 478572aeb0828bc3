import { describe, expect, it } from "vitest";
import { generateCorpus } from "../../bench/corpora.js";
import { spearman } from "../../bench/judgements.js";
import { createScorer } from "../../src/index.js";
import { merge, summarize } from "../../src/stats.js";
import { seeded } from "../support/sequences.js";
import { throughJson } from "./support.js";

// pwc finds 3 of 3, 2 of 3, 1 of 4, 0 of 2 and 2 of 8.
const references = ["a b c", "a b c", "a b c d", "a b", "a b c d e f g h"];
const hypotheses = ["a b c", "a b", "a", "x", "a b"];
const agreement = (human, options = {}) => summarize(references, hypotheses, { human, ...options }).human;

describe("agreement with people", () => {
  it("gives Pearson's r for each metric", () => {
    // From SciPy's pearsonr.
    const { metrics, words } = agreement([3, 2, 2, 0, 5]);
    expect(metrics.pwc.r).toBeCloseTo(0.30617940545916, 12);
    expect(metrics.wer.r).toBeCloseTo(-0.30617940545916, 12);
    expect(metrics.pwc.r_percentage).toBeCloseTo(0.89559422953655, 12);
    expect(words.r).toBeCloseTo(0.70006659689864, 12);
  });

  it.each([
    ["count", [3, 2, 2, 0, 5]],
    ["count", ["3,0", " 2 ", "2.0", "0", "５"]],
    ["percentage", [100, 67, 50, 0, 63]],
    ["percentage", ["100%", "66", "50 %", "0%", "62,5"]],
    ["proportion", [1, 2 / 3, "0,5", 0, ".63"]],
  ])("reads a %s from %j", (scale, human) => {
    const { words } = agreement(human);
    expect(words).toMatchObject({ metric: "pwc", scale, trials: 5, equal: 3, equal_share: 0.6 });
    expect(words.disagreements.map(({ row, difference }) => [row, difference])).toEqual([
      [5, -3],
      [3, -1],
    ]);
    expect(words.disagreements[1]).toMatchObject({
      reference: "a b c d",
      hypothesis: "a",
      correct: 1,
      total: 4,
    });
  });

  it("does not round half a word's credit to a whole one", () => {
    expect(agreement([3, 1.5, 1, 0, 2]).words.equal).toBe(4);
    expect(agreement([100, 50, 25, 0, 25]).words.equal).toBe(4);
  });

  it("leaves out trials that nobody scored", () => {
    const { metrics, words } = agreement([3, "", "NA", 0, NaN]);
    expect([metrics.tsr.trials, metrics.tsr.r, words.trials, words.equal_share]).toEqual([2, 1, 2, 1]);
  });

  it("has no r where the scores do not vary", () => {
    expect(agreement(Array(5).fill(0.1)).metrics.tsr.r).toBeNaN();
    expect(agreement(Array(5).fill("")).metrics.tsr).toMatchObject({ trials: 0, r: NaN });
  });

  it("counts no words without a metric that does", () => {
    expect(agreement([3, 2, 2, 0, 5], { metrics: ["tsr"] }).words).toBeNull();
  });

  it("does not take ratings for counts of words", () => {
    const human = [5, 4, 5, 3, 4, 5, 2, 4, 5, 3];
    const heard = human.map((rating) => "a ".repeat(7 + rating));
    const { metrics, words } = summarize(Array(10).fill("a ".repeat(12)), heard, { human }).human;
    expect(words).toBeNull();
    expect(metrics.pwc).toEqual({ trials: 10, r: expect.closeTo(1, 12), spearman: 1 });
  });

  it.each(["two", "2/3", "0x10", "1,2,3", "Infinity"])("refuses %j as a score", (cell) => {
    expect(() => agreement([3, 2, cell, 0, 5])).toThrow(`trial 2: "human" holds "${cell}"`);
  });
});

describe("Spearman's correlation", () => {
  const shard = (human) => throughJson(summarize(references, hypotheses, { human }));

  it("gives equal values the mean of their ranks", () => {
    // The ranks are 5, 4, 2.5, 1, 2.5 and 4, 2.5, 2.5, 1, 5.
    expect(agreement([3, 2, 2, 0, 5]).metrics.pwc.spearman).toBeCloseTo(4.75 / 9.5, 12);
    expect(agreement([3, 2, 2, 0, 5]).metrics.wer.spearman).toBeCloseTo(-4.75 / 9.5, 12);
  });

  it("does not exist where the scores do not vary", () => {
    expect(agreement(Array(5).fill(2)).metrics.pwc.spearman).toBeNaN();
    expect(agreement(Array(5).fill("")).metrics.pwc.spearman).toBeNaN();
  });

  it("equals that of the sorted columns, without the trials that nobody scored", () => {
    const corpus = generateCorpus(1500);
    const random = seeded(4);
    const { tsr } = createScorer().scoreBatch(corpus.references, corpus.hypotheses);
    const human = Array.from(tsr, (value) =>
      random(9) === 0 ? NaN : Math.round(value / 10) + random(4) - 9,
    );
    const scored = (column) => [...column].filter((_, t) => !Number.isNaN(human[t]));
    const found = summarize(corpus.references, corpus.hypotheses, { human }).human.metrics.tsr.spearman;
    expect(found).toBeCloseTo(spearman(scored(tsr), scored(human)), 12);
  });

  it("is exact for 100,000 distinct pairs, and is not given for one more", () => {
    const human = Array.from({ length: 100_000 }, (_, t) => t);
    const heard = human.map((t) => (t < 50_000 ? "b" : "a"));
    const most = summarize(Array(100_000).fill("a"), heard, { human, metrics: ["pwc"] });
    expect(merge([most, most]).human.metrics.pwc.spearman).toBeCloseTo(Math.sqrt(3) / 2, 9);
    const beyond = merge([most, summarize(["a"], ["a"], { human: [0.5], metrics: ["pwc"] })]);
    expect(beyond.state.agreement.pairs).toEqual([null]);
    expect(merge([throughJson(beyond), most]).human.metrics.pwc).toMatchObject({
      trials: 200_001,
      spearman: NaN,
    });
  });

  it("is left out of a merge with a summary that kept no pairs, in either order", () => {
    const [old, recent] = [shard([3, 2, 2, 0, 5]), shard([1, 2, 2, 0, 4])];
    const rest = { ...merge([old, recent]).human.metrics.pwc, spearman: undefined };
    delete old.state.agreement.pairs;
    expect(merge([old, recent]).human.metrics.pwc).toEqual(rest);
    expect(merge([recent, old]).human.metrics.pwc).not.toHaveProperty("spearman");
  });

  it("refuses damaged pairs", () => {
    const summary = shard([3, 2, 2, 0, 5]);
    summary.state.agreement.pairs[1][0][2] = -1;
    expect(() => merge([summary])).toThrow("state.agreement.pairs[1][0][2] should be a count");
  });
});
