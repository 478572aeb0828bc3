import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { WasmHost } from "../../src/kernels/host.js";
import { jaro } from "../../src/kernels/jaro.js";
import { levenshtein } from "../../src/kernels/levenshtein.js";
import { sequenceMatcher } from "../../src/kernels/sequence-matcher.js";
import { subsequence } from "../../src/kernels/subsequence.js";
import { KERNELS, batches, check, longPairs, toPairs } from "../support/sequences.js";
import * as textbook from "../support/textbook.js";

const agrees = (inputs, kernel, judge, setting?) =>
  fc.property(inputs, (trials) => {
    const expected = trials.flatMap(([a, b]) => judge(a, b, setting));
    for (const kernels of KERNELS) {
      const out = new Int32Array(expected.length).fill(-7);
      kernels.run(kernel, toPairs(trials), out, setting);
      expect([...out], kernels.backend).toEqual(expected);
    }
  });

describe("both backends equal the textbook", () => {
  it("in Levenshtein distance", () => check(agrees(batches, levenshtein, textbook.levenshtein), 400));
  it("in Levenshtein distance, where the band must widen", () =>
    check(agrees(longPairs, levenshtein, textbook.levenshtein), 60));
  it("in Jaro's pairs", () => check(agrees(batches, jaro, textbook.jaro), 400));
  it("in the longest common subsequence", () =>
    check(agrees(batches, subsequence, textbook.subsequence), 200));
  it("in matching blocks", () =>
    check(agrees(batches, sequenceMatcher, textbook.sequenceMatcher, false), 200));
  it("in matching blocks without common symbols", () =>
    check(agrees(batches, sequenceMatcher, textbook.sequenceMatcher, true), 200));
});

it("keeps its place when memory grows in the middle of a batch", () => {
  const host = new WasmHost();
  const long = Array.from({ length: 600_000 }, (_, i) => i % 1000);
  const pairs = toPairs([
    [
      [1, 2, 3],
      [1, 3],
    ],
    [long, [7, ...long.slice(1, -1), 7]],
    [[4], [5, 6, 7]],
  ]);
  const before = host.exports.memory.buffer.byteLength;
  const out = new Int32Array(3);
  levenshtein.wasm(host, pairs, out);
  expect(host.exports.memory.buffer.byteLength).toBeGreaterThan(before);
  expect([...out]).toEqual([1, 2, 3]);
});
