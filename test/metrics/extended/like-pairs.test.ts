import fc from "fast-check";
import { expect, test } from "vitest";
import { english } from "../../../src/english.js";
import { createScorer } from "../../../src/index.js";
import { summarize } from "../../../src/stats.js";
import { BACKENDS } from "../../support/data.js";
import { check } from "../../support/sequences.js";

const OPTIONS = { metrics: ["extended_wer"], language: english, details: true };
const errorsIn = (steps) =>
  steps.filter(
    (step) => step.type !== "hit" && !["punctuation", "capitalisation", "compound"].includes(step.class),
  );
const pairOf = (step) => [step.reference, step.hypothesis].map((token) => token?.value.toLowerCase() ?? null);

test.each([
  [
    "the house big",
    "the hous",
    [
      ["house", "hous"],
      ["big", null],
    ],
  ],
  [
    "the big house",
    "the hous",
    [
      ["big", null],
      ["house", "hous"],
    ],
  ],
  [
    "The House, big and red.",
    "the hous",
    [
      ["house", "hous"],
      ["big", null],
      ["and", null],
      ["red", null],
    ],
  ],
  [
    "a cat",
    "a cats, well",
    [
      ["cat", "cats"],
      [null, "well"],
    ],
  ],
])("%s heard as %s pairs like words", (reference, hypothesis, pairs) => {
  expect(errorsIn(createScorer(OPTIONS).align(reference, hypothesis)).map(pairOf)).toEqual(pairs);
});

const PIECES = "the The big house hous House, cat cats. dog fog? ice cream icecream red bread".split(" ");
const text = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 14, size: "max" })
  .map((words) => words.join(" "));

test.each(BACKENDS)(
  "on %s, the steps have the counts of the score, and the commonest errors their pairs",
  (backend) => {
    const scorer = createScorer({ ...OPTIONS, backend });
    check(
      fc.property(text, text, (reference, hypothesis) => {
        const steps = scorer.align(reference, hypothesis);
        const [errors, scores] = [errorsIn(steps), scorer.score(reference, hypothesis)];
        for (const kind of ["substitution", "deletion", "insertion"])
          expect(errors.filter(({ type }) => type === kind).length).toBe(scores[`extended_wer_${kind}s`]);
        const spelt = (side) =>
          steps
            .map((step) => step[side]?.text ?? "")
            .join("")
            .replaceAll(" ", "");
        expect([spelt("reference"), spelt("hypothesis")]).toEqual(
          [reference, hypothesis].map((own) => own.replaceAll(" ", "")),
        );
        const { entries } = summarize([reference], [hypothesis], { ...OPTIONS, backend }).state.errors
          .extended_wer;
        const listed = entries.flatMap(([said, heard, count]) => Array(count).fill([said, heard]));
        expect(listed.sort()).toEqual(errors.map(pairOf).sort());
      }),
      150,
    );
  },
);
