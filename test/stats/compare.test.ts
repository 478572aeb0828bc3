import { describe, expect, it } from "vitest";
import { compare, summarize } from "../../src/stats.js";
import { simulator, study } from "./simulation.js";

const metrics = ["wer", "pwc"];
const { references, systems, cluster } = study(simulator(1), 10, 20, () => [0.3, 0.2]);

describe("a comparison", () => {
  it("gives each system's corpus value, and B less A", () => {
    const found = compare(references, ...systems, { metrics }).metrics;
    for (const name of metrics) {
      const [a, b] = systems.map((heard) => summarize(references, heard).metrics[name].value);
      expect(found[name]).toMatchObject({ a, b, difference: b - a, p: 1 / 10_001 });
    }
    expect(found.wer.interval[1]).toBeLessThan(0);
    expect(found.pwc.interval[0]).toBeCloseTo(-100 * found.wer.interval[1], 9);
  });

  it("is the same for the same seed, which the signature names", () => {
    const [first, again, other] = [5, 5, 6].map((seed) =>
      compare(references, ...systems, { metrics, seed, resamples: 500 }),
    );
    expect(again).toEqual(first);
    expect(other.metrics.wer.interval).not.toEqual(first.metrics.wer.interval);
    expect(first.signature).toContain("resamples=500 seed=5");
  });

  it.each([500, 12_000])("of %i trials has the interval that theory gives", (trials) => {
    const made = study(simulator(2), trials, 1, () => [0.3, 0.2]);
    const words = made.references.join(" ").split(" ").length;
    const half = 1.96 * Math.sqrt((0.3 * 0.7 + 0.2 * 0.8) / words);
    const [low, high] = compare(made.references, ...made.systems, { metrics: ["wer"], resamples: 2000 })
      .metrics.wer.interval;
    expect(Math.abs((high - low) / 2 / half - 1)).toBeLessThan(0.08);
  });

  it("finds nothing between a system and itself", () => {
    const { metrics, changes } = compare(references, systems[0], systems[0], { resamples: 100 });
    expect(metrics.wer).toMatchObject({ difference: 0, interval: [0, 0], p: 1 });
    expect(changes.wer).toEqual({ better: 0, worse: 0, improved: [], worsened: [] });
  });

  it("does not call three trials significant, however alike they are", () => {
    expect(compare(["a", "b", "c"], ["x", "x", "x"], ["a", "b", "c"]).metrics.wer.p).toBe(0.25);
  });

  it("cannot test one trial, one cluster or none", () => {
    const untested = { interval: null, p: NaN };
    expect(compare(["a"], ["x"], ["a"]).metrics.wer).toMatchObject({ difference: -1, ...untested });
    expect(compare(["a", "b"], ["x", "b"], ["a", "b"], { cluster: [1, 1] }).metrics.wer).toMatchObject(
      untested,
    );
    expect(compare([], [], []).metrics.wer).toMatchObject({ a: NaN, ...untested });
  });

  it("gives each group what it would get alone", () => {
    const half = references.map((_, t) => t % 2);
    const odd = (cells) => cells.filter((_, t) => half[t]);
    const options = { metrics, resamples: 200 };
    const { groups } = compare(references, ...systems, { ...options, cluster, by: { half } });
    const alone = compare(odd(references), ...systems.map(odd), { ...options, cluster: odd(cluster) });
    expect(groups[1]).toEqual({
      group: { half: "1" },
      rows: alone.rows,
      clusters: 10,
      metrics: alone.metrics,
    });
  });

  it("ranks the trials that changed by what they add to the corpus figure", () => {
    const { changes } = compare(
      ["a", "a b c d", "a b", "a"],
      ["x", "a b", "a b", "a"],
      ["a", "a b c d", "a", "a"],
    );
    for (const name of metrics) {
      expect(changes[name].improved.map(({ row }) => row)).toEqual([2, 1]);
      expect(changes[name]).toMatchObject({ better: 2, worse: 1 });
    }
    expect(changes.wer.worsened).toEqual([
      { row: 3, reference: "a b", a: { hypothesis: "a b", value: 0 }, b: { hypothesis: "a", value: 0.5 } },
    ]);
  });

  it("names what is wrong with its arguments", () => {
    expect(() => compare(["a"], ["a"], [])).toThrow(/but b has 0/);
    expect(() => compare([], [], [], { seed: 0.5 })).toThrow(/seed/);
    expect(() => compare([], [], [], { resamples: 5 })).toThrow(/resamples/);
  });
});
