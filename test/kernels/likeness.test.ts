import fc from "fast-check";
import { expect, it } from "vitest";
import { createScorer } from "../../src/index.js";
import { summarize } from "../../src/stats.js";
import { BACKENDS } from "../support/data.js";
import { check, seeded } from "../support/sequences.js";
import * as textbook from "../support/textbook.js";

const LETTERS = { hit: "C", substitution: "S", deletion: "D", insertion: "I" };
const OPTIONS = { metrics: ["wer"], normalize: "none" };
const pathOf = (steps) => steps.map(({ type }) => LETTERS[type]).join("");

function lettersOf(word) {
  const letters = [...word];
  while (Buffer.byteLength(letters.join("")) > 32) letters.pop();
  return letters;
}

function likenessOf(path, a, b) {
  let [i, j, sum] = [0, 0, 0];
  for (const step of path) {
    const [x, y] = [step === "I" ? "" : a[i++], step === "D" ? "" : b[j++]].map(lettersOf);
    if (step === "S") sum += Math.floor((510 * textbook.subsequence(x, y)) / (x.length + y.length));
  }
  return sum;
}

/** Every alignment that has these counts of hits, substitutions, deletions and insertions. */
function* pathsWith(a, b, counts) {
  if (counts.some((count) => count < 0)) return;
  if (a.length + b.length === 0) yield "";
  const steps = [
    a.length > 0 && b.length > 0 && (a[0] === b[0] ? "C" : "S"),
    a.length > 0 && "D",
    b.length > 0 && "I",
  ];
  for (const step of steps.filter(Boolean)) {
    const left = counts.map((count, k) => count - (step === "CSDI"[k]));
    for (const rest of pathsWith(a.slice(step !== "I"), b.slice(step !== "D"), left)) yield step + rest;
  }
}

const vocabularies = fc.constantFrom("abc", "aéèд猫猪🙂🙃").chain((alphabet) => {
  const letter = fc.constantFrom(...alphabet);
  const word = fc.oneof(
    ...[3, 5, 45].map((maxLength) => fc.array(letter, { minLength: 1, maxLength, size: "max" })),
  );
  return fc.array(
    word.map((letters) => letters.join("")),
    { minLength: 3, maxLength: 14, size: "max" },
  );
});

const trialsOf = (maxLength) =>
  vocabularies.chain((words) => {
    const side = fc.array(fc.constantFrom(...words), { maxLength, size: "max" });
    return fc.tuple(side, side);
  });

it("of all the alignments with its counts, the one that is given has the likest pairs", () => {
  const scorer = createScorer(OPTIONS);
  check(
    fc.property(trialsOf(8), ([a, b]) => {
      const usual = textbook.align(a, b, "jiwer");
      const path = pathOf(scorer.align(a.join(" "), b.join(" ")));
      const all = [...pathsWith(a, b, textbook.countSteps(usual))];
      const best = Math.max(...all.map((other) => likenessOf(other, a, b)));
      expect(all).toContainEqual(path);
      expect(likenessOf(path, a, b)).toBe(best);
      if (likenessOf(usual, a, b) === best) expect(path).toEqual(usual);
    }),
    600,
  );
});

it.each(BACKENDS)("pairing changes no count, and %s lists the pairs that align shows", (backend) => {
  const options = { ...OPTIONS, backend };
  const scorer = createScorer(options);
  check(
    fc.property(fc.oneof(trialsOf(10), trialsOf(30), trialsOf(150)), ([a, b]) => {
      const [reference, hypothesis] = [a.join(" "), b.join(" ")];
      const steps = scorer.align(reference, hypothesis);
      const usual = textbook.align(a, b, "jiwer");
      expect(textbook.countSteps(pathOf(steps))).toEqual(textbook.countSteps(usual));
      expect(likenessOf(pathOf(steps), a, b)).toBeGreaterThanOrEqual(likenessOf(usual, a, b));
      const pairs = steps.map((step) => [step.reference?.value ?? null, step.hypothesis?.value ?? null]);
      expect(pairs.map(([said, heard]) => said === heard)).toEqual(steps.map(({ type }) => type === "hit"));
      const { entries } = summarize([reference], [hypothesis], options).state.errors.wer;
      expect(entries.flatMap(([said, heard, count]) => Array(count).fill([said, heard])).sort()).toEqual(
        pairs.filter(([said, heard]) => said !== heard).sort(),
      );
    }),
    300,
  );
});

const substitutions = (options, ...texts) =>
  createScorer(options)
    .align(...texts)
    .flatMap(({ type, reference, hypothesis }) =>
      type === "substitution" ? `${reference.text}/${hypothesis.text}` : [],
    );

it("pairs house with hous, unless another tool's pairs are asked for", () => {
  expect(substitutions({}, "the big house", "the hous")).toEqual(["house/hous"]);
  expect(substitutions({}, "большой дом", "дома")).toEqual(["дом/дома"]);
  expect(substitutions({ compat: "jiwer" }, "the big house", "the hous")).toEqual(["big/hous"]);
  expect(summarize(["the big house"], ["the hous"], { compat: "jiwer" }).errors.wer.deletions).toEqual([
    { reference: "house", hypothesis: null, count: 1 },
  ]);
});

it("pairs like words all through a long document", () => {
  const random = seeded(3);
  const links = Array.from({ length: 3000 }, (_, i) => `w${i} x${random(1000)} y${i}`);
  const found = substitutions({}, links.join(" big house "), links.join(" hous "));
  expect(found).toEqual(Array(2999).fill("house/hous"));
});
