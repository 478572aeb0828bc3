import { describe, expect, it } from "vitest";
import { summarize } from "../../src/stats.js";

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
    expect(metrics.pwc).toEqual({ trials: 10, r: expect.closeTo(1, 12) });
  });

  it.each(["two", "2/3", "0x10", "1,2,3", "Infinity"])("refuses %j as a score", (cell) => {
    expect(() => agreement([3, 2, cell, 0, 5])).toThrow(`trial 2: "human" holds "${cell}"`);
  });
});
