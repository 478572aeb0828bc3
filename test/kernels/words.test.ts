import fc from "fast-check";
import { expect, it } from "vitest";
import { numberWords } from "../../src/kernels/number-words.js";
import { emptyPairs } from "../../src/kernels/pairs.js";
import { sortWords } from "../../src/kernels/sort-words.js";
import { KERNELS, check, toPairs } from "../support/sequences.js";

const SPACE = 32;
const alphabets = fc.constantFrom(
  [0, 97],
  [1, 97, 255],
  [97, 0x161, 0x6100, 0xffff],
  [97, 0xffff, 0x10061, 0x10ffff],
);
const trials = alphabets.chain((alphabet) => {
  const word = fc
    .tuple(
      fc.constantFrom(0, 0, 3, 5, 6, 7, 8, 15, 23),
      fc.array(fc.constantFrom(...alphabet), { minLength: 1, maxLength: 3 }),
    )
    .map(([stem, ending]) => [...Array(stem).fill(97), ...ending]);
  const single = fc.constantFrom(...alphabet).map((symbol) => [symbol]);
  const words = fc.oneof(fc.array(word), fc.array(single), fc.array(word, { maxLength: 150, size: "max" }));
  return fc.array(
    fc.oneof(
      fc.tuple(words, words),
      words.map((same) => [same, same]),
    ),
    { maxLength: 4 },
  );
});

const join = (words) => words.flatMap((word) => [SPACE, ...word]).slice(1);
const joinAll = (batch) => toPairs(batch.map((sides) => sides.map(join)));
const compare = (a, b) => {
  const i = a.findIndex((symbol, k) => symbol !== b[k]);
  return i < 0 || i >= b.length ? a.length - b.length : a[i] - b[i];
};

it("both backends sort words by code point, unless the sides are the same", () =>
  check(
    fc.property(trials, (batch) => {
      const expected = joinAll(
        batch.map((sides) =>
          String(join(sides[0])) === String(join(sides[1]))
            ? sides
            : sides.map((words) => words.toSorted(compare)),
        ),
      );
      for (const kernels of KERNELS) {
        const out = new Int32Array(expected.symbols.length);
        kernels.run(sortWords, joinAll(batch), SPACE, out);
        expect(out.join()).toBe(expected.symbols.join());
      }
    }),
    200,
  ));

it("both backends number a trial's words in order of first appearance", () =>
  check(
    fc.property(trials, (batch) => {
      const pairs = joinAll(batch);
      const expected = toPairs(
        batch.map((sides) => {
          const distinct = [...new Set(sides.flat().map(String))];
          return sides.map((words) => words.map((word) => distinct.indexOf(String(word))));
        }),
      );
      const offsets = batch.flat().flatMap((words, s) => {
        let at = pairs.bounds[s];
        return words.map((word) => (at += word.length + 1) - word.length - 1);
      });
      for (const kernels of KERNELS) {
        const out = { ...emptyPairs(), offsets: new Int32Array(0) };
        kernels.run(numberWords, pairs, SPACE, out);
        expect(out.bounds.subarray(0, expected.bounds.length)).toEqual(expected.bounds);
        expect(out.symbols.subarray(0, offsets.length).join()).toBe(expected.symbols.join());
        expect(out.offsets.subarray(0, offsets.length).join()).toBe(offsets.join());
      }
    }),
    200,
  ));
