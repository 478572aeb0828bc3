import fc from "fast-check";
import { expect, it } from "vitest";
import { PLAIN_COSTS, SCLITE_COSTS, choosePath } from "../../../src/metrics/markup/graph-path.js";
import { parseMarkup } from "../../../src/text/markup/parse.js";
import { KERNELS, check } from "../../support/sequences.js";

const MARKS = { alternatives: true, optional: true, fragments: true, isSclite: true };

const word = fc.constantFrom("a", "b", "ab", "ba", "a", "b", "(a)", "(b)", "a-", "-a", "@");
const sequence = (depth, maxLength) =>
  fc.array(
    depth === 0
      ? word
      : fc.oneof(word, word, fc.array(sequence(depth - 1, 2), { minLength: 1, maxLength: 3 })),
    {
      minLength: 1,
      maxLength,
    },
  );
const written = (items) =>
  items.map((item) => (Array.isArray(item) ? `{ ${item.map(written).join(" / ")} }` : item)).join(" ");
const readings = (items) =>
  items.reduce(
    (sofar, item) =>
      sofar.flatMap((start) =>
        (Array.isArray(item) ? item.flatMap(readings) : [[item]]).map((end) => [...start, ...end]),
      ),
    [[]],
  );

function isMatch(said, heard) {
  const [x, y] = [said, heard].map((text) => text.replace(/[()]/g, ""));
  for (const [fragment, other] of [
    [x, y],
    [y, x],
  ]) {
    if (fragment.startsWith("-")) return other.endsWith(fragment.slice(1));
    if (fragment.endsWith("-")) return other.startsWith(fragment.slice(0, -1));
  }
  return x === y;
}

/** The textbook distance of two readings. */
function distance(a, b, substitution, gap, optional) {
  const skip = (text) => (text === "@" ? 0 : text.startsWith("(") ? optional : gap);
  let row = b.reduce((costs, text) => [...costs, costs.at(-1) + skip(text)], [0]);
  for (const said of a) {
    const next = [row[0] + skip(said)];
    b.forEach((heard, j) => {
      const paired = said === "@" || heard === "@" ? Infinity : isMatch(said, heard) ? 0 : substitution;
      next.push(Math.min(row[j] + paired, row[j + 1] + skip(said), next[j] + skip(heard)));
    });
    row = next;
  }
  return row.at(-1);
}

it.each([
  ["the fewest errors", PLAIN_COSTS, [1, 1, 0]],
  ["sclite's least cost", SCLITE_COSTS, [4, 3, 2]],
])("both backends find one path, with %s of all readings", (_, costs, [substitution, gap, optional]) =>
  check(
    fc.property(sequence(2, 4), sequence(1, 5), (said, heard) => {
      const sides = [said, heard].map((items) => parseMarkup(written(items), MARKS));
      const [wasm, js] = KERNELS.map((kernels) => choosePath(kernels, sides, (text) => text, costs));
      expect(js).toEqual(wasm);
      const all = readings(said).flatMap((a) =>
        readings(heard).map((b) => distance(a, b, substitution, gap, optional)),
      );
      const skipped = wasm.readings.flat().reduce((sum, reading) => sum + reading.skipped, 0);
      const [, S, D, I] = wasm.edits;
      expect(substitution * S + gap * (D + I) + optional * skipped).toBe(
        all.reduce((a, b) => Math.min(a, b)),
      );
    }),
    300,
  ),
);
