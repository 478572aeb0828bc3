import { describe, expect, it } from "vitest";
import { compare, summarize } from "../../src/stats.js";
import { tQuantile } from "../../src/stats/interval.js";
import { shareOf, simulator, study } from "./simulation.js";

const metrics = ["wer"];

describe("an interval", () => {
  // From SciPy's t.ppf.
  it.each([
    [1, 12.7062047],
    [5, 2.5705818],
    [15, 2.1314495],
    [16, 2.1199053],
    [26, 2.0555294],
    [1000, 1.9623391],
  ])("takes Student's t for %i degrees of freedom", (degrees, quantile) => {
    expect(Math.abs(tQuantile(degrees) - quantile)).toBeLessThan(1e-6);
  });

  it("is the textbook's for a mean", () => {
    const { levenshtein } = summarize(Array(4).fill(""), ["aaaa", "aaaaa", "aaaaaa", "aaaaaaaaa"], {
      metrics: ["levenshtein"],
    }).metrics;
    const half = (3.182446 * Math.sqrt(14 / 3)) / 2;
    expect(levenshtein.interval[0]).toBeCloseTo(6 - half, 10);
    expect(levenshtein.interval[1]).toBeCloseTo(6 + half, 10);
  });

  it("takes a cluster as one trial that holds all its words, in whichever groups they lie", () => {
    const clustered = summarize(["a b", "c", "d e f", "g", "h i"], ["a x", "c", "d e x", "x", "h i"], {
      metrics,
      cluster: [1, 2, 1, 3, 3],
      by: { half: [1, 1, 2, 2, 1] },
    });
    const joined = summarize(["a b d e f", "c", "g h i"], ["a x d e x", "c", "x h i"], { metrics });
    expect(clustered.metrics.wer.interval).toEqual(joined.metrics.wer.interval);
    expect([clustered, ...clustered.groups].map(({ clusters }) => clusters)).toEqual([3, 3, 2]);
  });

  it("stops at the ends of the scale", () => {
    const found = summarize(["a", "b"], ["a", "c"], {
      metrics: ["pwc", "tsr", "jaro_distance", "wer"],
    }).metrics;
    expect([found.pwc.interval, found.tsr.interval, found.jaro_distance.interval]).toEqual([
      [0, 100],
      [0, 100],
      [0, 1],
    ]);
    expect(found.wer.interval[1]).toBeGreaterThan(1);
  });

  it("does not exist for one trial, one cluster or no words", () => {
    expect(summarize(["a b"], ["a"]).metrics.wer.interval).toBeNull();
    expect(summarize(["a b", ""], ["a", ""]).metrics.wer.interval).toBeNull();
    expect(summarize(["a b", "c"], ["a", "c"], { cluster: [1, 1] }).metrics.wer.interval).toBeNull();
    expect(summarize(["", ""], ["a", "b"]).metrics.wer).toMatchObject({ value: NaN, interval: null });
  });

  it("has no width when every trial is alike, whatever the rounding", () => {
    const { value, interval } = summarize(Array(999).fill("martha"), Array(999).fill("marhta"), {
      metrics: ["jaro_distance"],
    }).metrics.jaro_distance;
    expect(interval).toEqual([value, value]);
  });
});

describe("in a simulation", () => {
  function coverage(listeners, trials, spread, isClustered) {
    const world = simulator(7);
    return shareOf(1500, () => {
      const { references, systems, cluster } = study(world, listeners, trials, () => [
        world.around(0.25, spread),
      ]);
      const options = { metrics, cluster: isClustered ? cluster : undefined };
      const [low, high] = summarize(references, systems[0], options).metrics.wer.interval;
      return low <= 0.25 && 0.25 <= high;
    });
  }

  it.each([
    ["60 trials", 60, 1, 0.2, false],
    ["24 listeners", 24, 4, 0.2, true],
    ["6 listeners", 6, 8, 0.1, true],
  ])("the interval of %s covers the true rate 93 to 97 times in 100", (_, ...design) => {
    const covered = coverage(...design);
    if (process.env.FIGURES) console.log(_, covered);
    expect(covered).toBeGreaterThan(0.93);
    expect(covered).toBeLessThan(0.97);
  });

  it("ignoring the listeners makes the interval too narrow", () => {
    expect(coverage(6, 8, 0.2, false)).toBeLessThan(0.8);
  });

  it.each([
    ["100 trials", 100, 1, false],
    ["12 listeners", 12, 4, true],
  ])(
    "two equal systems on %s are called different about 5 times in 100",
    (_, listeners, trials, isClustered) => {
      const world = simulator(11);
      const called = shareOf(1500, () => {
        const { references, systems, cluster } = study(world, listeners, trials, () => {
          const shared = world.around(0.25, 0.1);
          return [world.around(shared, 0.1), world.around(shared, 0.1)];
        });
        const options = { metrics, resamples: 399, cluster: isClustered ? cluster : undefined };
        return compare(references, ...systems, options).metrics.wer.p < 0.05;
      });
      if (process.env.FIGURES) console.log(_, called);
      expect(called).toBeGreaterThan(0.035);
      expect(called).toBeLessThan(0.065);
    },
  );
});
