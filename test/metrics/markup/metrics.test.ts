import { describe, expect, it } from "vitest";
import { english } from "../../../src/english.js";
import { createScorer } from "../../../src/meetings.js";
import { BACKENDS, describeShared, readJsonLines, shared } from "../../support/data.js";

const ALL = ["alternatives", "optional", "fragments"];
const editsOf = (scores, name = "wer") =>
  ["hits", "substitutions", "deletions", "insertions"].map((kind) => scores[`${name}_${kind}`]);
const score = (options, ...texts) =>
  createScorer({ markup: ALL, details: true, metrics: ["wer"], ...options }).score(...texts);

describe("under sclite's rules", () => {
  it.each([
    ["{ a / b c }", "x", [0, 1, 0, 0]],
    ["{ a / b c / @ }", "x", [0, 0, 0, 1]],
    ["{ a b / @ }", "a", [1, 0, 1, 0]],
    ["{ a b c / a }", "a b", [2, 0, 1, 0]],
    ["{ a / a b c }", "a b", [1, 0, 0, 1]],
    ["{and/or} and/or", "OR and/or", [2, 0, 0, 0]],
    ["{ a / }", "", [0, 0, 1, 0]],
    ["a (uh) b", "a b", [3, 0, 0, 0]],
    ["a (uh) b", "a um b", [2, 1, 0, 0]],
    ["a b", "a (uh) b", [3, 0, 0, 0]],
    ["th- the", "the", [1, 0, 1, 0]],
    ["th-", "thi-", [1, 0, 0, 0]],
    ["thi-", "th-", [0, 1, 0, 0]],
    ["a;tag b\\;c d*", "a b\\;c d", [3, 0, 0, 0]],
  ])("%s against %s", (said, heard, edits) =>
    expect(editsOf(score({ compat: "sclite" }, said, heard))).toEqual(edits),
  );
});

it("normalises the words within the marks", () => {
  expect(editsOf(score({}, "Well, { I'm / I am } (Uh-huh), Sh- sure.", "well i am uh she sure"))).toEqual([
    7, 0, 0, 0,
  ]);
  expect(score({}, "我{的/得}书", "我得书").wer).toBe(0);
});

it("reads only the marks that are asked for", () => {
  expect(editsOf(score({ markup: ["alternatives"] }, "(uh) th- a/the", "the"))).toEqual([1, 0, 3, 0]);
});

it("gives other metrics the reading that wer chose", () => {
  const metrics = ["levenshtein", "cer", "tsr"];
  expect(score({ metrics }, "the { colour / color } (um) red", "a color red")).toEqual(
    createScorer({ metrics, details: true }).score("the color red", "a color red"),
  );
});

it("lets extended_wer, pwc and the English normaliser choose by their own rules", () => {
  const [said, heard] = ["take { twenty / thirty } { four / five } drops", "take 35 drops"];
  expect(score({ metrics: ["extended_wer"], language: english }, said, heard).extended_wer).toBe(0);
  expect(score({ normalize: "english", language: english }, said, heard).wer).toBe(0);
  expect(score({ metrics: ["pwc"] }, "{ big / red } dog ran far", "dog ran far red").pwc).toBe(100);
  const long = Array.from({ length: 300 }, (_, i) => `w${"abcdefghij"[i % 10]}`).join(" ");
  expect(
    score(
      { metrics: ["extended_wer"], language: english },
      `${long} ${said} ${long}`,
      `${long} ${heard} ${long}`,
    ).extended_wer,
  ).toBe(0);
});

it.each([
  ["(A/The) owl(s) (is/was) here.", "the owl was here", 4],
  ["A/The owl(s) is/was here", "a owls is", 3],
  ["the owl hooted", "a/some owl hooted", 2],
])("counts each choice of %s as one word", (said, heard, correct) => {
  const { pwc_correct, pwc_total } = score({ markup: ["choices"], metrics: ["pwc"] }, said, heard);
  expect([pwc_correct, pwc_total]).toEqual([correct, said.split(" ").length]);
});

it.each([
  ["The owls hooted", "owl(s), hooted"],
  ["The owl(s) hooted", "owls hooted"],
  ["The { owls / owl } hooted", "owls hooted"],
])("lets the keywords of %s follow the choice", (said, keywords) => {
  const options = { markup: ["choices", "alternatives"], metrics: ["pwc"], words: "keywords" };
  expect(score(options, said, "an owl hooted", keywords)).toMatchObject({ pwc: 100, pwc_total: 2 });
});

it("scores a batch as it scores each trial, and aligns by places in the marked text", () => {
  const scorer = createScorer({ markup: ALL, metrics: ["wer", "pwc"] });
  const said = Array.from({ length: 1200 }, (_, i) => (i % 700 === 5 ? "a { b / c } (d)" : "a b"));
  const { wer } = scorer.scoreBatch(
    said,
    said.map(() => "a c"),
  );
  expect([...wer]).toEqual(said.map((text) => (text === "a b" ? 0.5 : 0)));
  expect(scorer.align(said[5], "a c").map(({ reference }) => [reference.text, reference.start])).toEqual([
    ["a", 0],
    ["c", 8],
  ]);
});

it.each([
  ["a { b / c", /trial 0: .*never closed/],
  ["a b } c", /closes no/],
  ["{ ".repeat(40), /deep/],
])("refuses %s", (said, message) => expect(() => score({}, said, "a")).toThrow(message));

describeShared("sclite's own counts", () => {
  it.each(BACKENDS)("come out on %s", (backend) => {
    for (const { reference, hypothesis, flags, H, S, D, I } of readJsonLines(
      shared("expected/alternatives.jsonl"),
    )) {
      const markup = ALL.filter((_, i) => i === 0 || flags.includes(["", "-D", "-F"][i]));
      // We always fold ASCII case under sclite's rules, so for its -s the capitals become other letters.
      const spelled = (text) =>
        flags.includes("-s")
          ? text.replace(/[A-Z]/g, (c) => String.fromCharCode(c.charCodeAt(0) + 0x400))
          : text;
      expect(
        editsOf(score({ compat: "sclite", markup, backend }, spelled(reference), spelled(hypothesis))),
      ).toEqual([H, S, D, I]);
    }
  });
});

it.each([
  ["(A / the) man (is / was) here.", "the man was here", 4, 4],
  ["A / the owl(s) is/ was here", "a owls was", 3, 4],
  ["(He is/He's) here", "he's here", 2, 2],
  ["(He is/He's) here", "he is here", 3, 3],
  ["{ a / b c } 1 / 2 (so it is)", "b c 1 2 so it is", 7, 7],
])("reads the choices of %s, which have spaces", (said, heard, pwc_correct, pwc_total) => {
  const options = { markup: ["choices", "alternatives"], metrics: ["pwc"] };
  expect(score(options, said, heard)).toMatchObject({ pwc_correct, pwc_total });
});
