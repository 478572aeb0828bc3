import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { generateCorpus } from "../../../bench/corpora.js";
import { ratingCorrelations, votesFollowed } from "../../../bench/judgements.js";
import { espeakVoice } from "../../../src/cli/espeak.js";
import { english } from "../../../src/english.js";
import { createScorer } from "../../../src/index.js";
import { BACKENDS, describeShared, sharedRecords, sum } from "../../support/data.js";
import { seeded } from "../../support/sequences.js";
import { textbookGradedError } from "./textbook.js";

const hasEspeak = spawnSync("espeak-ng", ["--version"]).status === 0;
const scorerFor = (options = {}) =>
  createScorer({ metrics: ["graded_error"], language: english, ...options });
const score = (reference, hypothesis, options = {}) =>
  scorerFor(options).score(reference, hypothesis).graded_error.toFixed(4);
const costsOf = (steps) =>
  ["reference", "hypothesis"].flatMap((side) =>
    steps.flatMap((step) => (step.costs && step[side] ? step.costs[side] : [])),
  );

describe.each(BACKENDS)("the worked values of graded_error on %s", (backend) => {
  it.each([
    ["the cat sat", "the bat sat", "0.3572 0.1786", "0.0412"],
    ["the cat sat", "cat sat", "0.4648", "0.0358"],
    ["the cat sat", "the the cat sat", "0.0930", "0.0072"],
    ["the cat sat", "", "0.4648 0.7746 0.7746", "0.1549"],
    ["", "hello", "0.5000", "0.0500"],
    ["", "", "", "0.0000"],
    ["It costs $40.", "it costs forty dollars", "", "0.0303"],
    ["to recognize speech", "to wreck a nice beach", "0.5758 0.5728 0.1846 0.0932 0.1214 0.2493", "0.1382"],
    ["il est décédé hier", "il est décédée hier", "0.0459 0.1693", "0.0154", "fr"],
    ["il va à paris", "il va a paris", "", "0.0071", "fr"],
  ])("%j as %j", (reference, hypothesis, costs, expected, language = english) => {
    expect(score(reference, hypothesis, { language, backend })).toBe(expected);
    const steps = scorerFor({ language, backend }).align(reference, hypothesis);
    expect(
      costsOf(steps)
        .map((cost) => cost.toFixed(4))
        .join(" "),
    ).toBe(costs);
  });

  it.each([
    ["do not take it", "do take it", "0.0332"],
    ["it is possible", "it is impossible", "0.0222"],
    ["take fifteen tablets", "take fifty tablets", "0.0533"],
    ["take the tablets", "take the tables", "0.0541"],
    ["one cent", "one scent", "0.1122"],
    ["the ice cream", "the icecream", "0.0337"],
  ])("%j as %j, which it misjudges", (reference, hypothesis, expected) => {
    expect(score(reference, hypothesis, { backend })).toBe(expected);
  });

  it.skipIf(!hasEspeak)("a French homophone costs less with espeak-ng", () => {
    const language = { code: "fr", pronouncer: espeakVoice("fr") };
    expect(score("il est décédé hier", "il est décédée hier", { language, backend })).toBe("0.0121");
  });

  it("equal a textbook version's on random texts, with sounds and without", () => {
    const random = seeded(21);
    const pool = ["a", "à", "ab", "ba", "aab", "bé", "be", "cab", "abc", "𝒶b", "\u0301", "ccc"];
    const text = () => Array.from({ length: random(9) }, () => pool[random(pool.length)]).join(" ");
    const [references, hypotheses] = [0, 1].map(() => Array.from({ length: 1200 }, text));
    const sounds = (word) =>
      Array.from(word.normalize("NFD"), (letter) => "ptk"[letter.codePointAt(0) % 3]).reverse();
    for (const soundsOf of [undefined, sounds]) {
      const lexicon = soundsOf && ((word) => soundsOf(word).join(" "));
      const scorer = scorerFor({ language: "eo", lexicon, backend, ignoreFormatting: true });
      const { graded_error } = scorer.scoreBatch(references, hypotheses);
      references.forEach((reference, t) =>
        expect(graded_error[t], `${reference} / ${hypotheses[t]}`).toBeCloseTo(
          textbookGradedError(reference, hypotheses[t], soundsOf),
          12,
        ),
      );
    }
  });
});

describe("graded_error", () => {
  it("says in its signature what it went by", () => {
    const signature = (options) => /\((.*)\)/.exec(scorerFor(options).signature)[1];
    expect(signature()).toBe("normalize=english language=en pronunciations=cmudict formatting=charged");
    expect(signature({ language: "fr", ignoreFormatting: true })).toBe(
      "normalize=basic language=fr pronunciations=none formatting=free",
    );
    expect(signature({ language: "fr", lexicon: { a: "a" } })).toMatch(/pronunciations=(?!none)\w+/);
  });

  it("leaves capitals and punctuation free when asked, and still reads numbers", () => {
    expect(score("It costs $40.", "it costs forty dollars", { ignoreFormatting: true })).toBe("0.0000");
    expect(score("Hello, you.", "hello you", { normalize: "basic" })).toBe("0.0000");
  });

  it("takes the options of the normalisers", () => {
    expect(score("the colour", "the color")).toBe("0.0000");
    expect(score("the colour", "the color", { skipNormalizers: ["spelling"] })).not.toBe("0.0000");
    expect(score("the sofa", "the couch", { equivalents: { sofa: "couch" } })).toBe("0.0000");
  });

  it("refuses English without its data", () => {
    expect(() => scorerFor({ language: "en" })).toThrow("graded_error needs the English data");
  });

  it("nearly frees Hebrew and Arabic points, but not the vowels of Devanagari", () => {
    expect(score("שָׁלוֹם", "שלום", { language: "he" })).toBe("0.0091");
    expect(score("كَتَبَ", "كتب", { language: "ar" })).toBe("0.0091");
    expect(Number(score("किताब", "कताब", { language: "hi" }))).toBeGreaterThan(0.02);
  });

  it("counts the wrong words that have no pronunciation", () => {
    const scores = scorerFor({ details: true }).score("да yes нет", "да yes net");
    expect(scores).toMatchObject({ graded_error_unpronounced_words: 1, graded_error_length: 3 });
  });

  it("gives a trial the same score alone as among others, and lists the costs that it summed", () => {
    const { references, hypotheses } = generateCorpus(700);
    references.push("i'm mr smith's ok", "It's 5 p.m., Dr. O'Neil!");
    hypotheses.push("i am mister smiths okay", "its five pm doctor oneill");
    const scorer = scorerFor({ details: true });
    const batch = scorer.scoreBatch(references, hypotheses);
    references.forEach((reference, t) => {
      expect(scorer.score(reference, hypotheses[t]).graded_error).toBe(batch.graded_error[t]);
      expect(sum(costsOf(scorer.align(reference, hypotheses[t])))).toBeCloseTo(
        batch.graded_error_word_costs[t],
        12,
      );
    });
  });
});

describeShared("graded_error on real data", () => {
  const expectWithin = (found, expected, margin) =>
    found.forEach((value, i) => expect(Math.abs(value - expected[i])).toBeLessThanOrEqual(margin));

  it("follows French votes on spelling alone", () => {
    expectWithin(
      votesFollowed(scorerFor({ language: "fr" }), sharedRecords("data/hats-fr.tsv")),
      [93, 80.2, 76.4],
      1,
    );
  });

  it.skipIf(!hasEspeak)("follows them better with espeak-ng", () => {
    const scorer = scorerFor({ language: { code: "fr", pronouncer: espeakVoice("fr") } });
    expectWithin(votesFollowed(scorer, sharedRecords("data/hats-fr.tsv")), [93.5, 83.2, 78.6], 1);
  });

  it("follows English ratings", () => {
    expectWithin(ratingCorrelations(scorerFor(), sharedRecords("data/ratings-en.tsv")), [0.945, 0.82], 0.01);
  });

  it.each(["voxpopuli.tsv", "librispeech-other.tsv"])(
    "counts formatting as extended_wer does in %s",
    (name) => {
      const rows = sharedRecords(`data/${name}`);
      const scores = scorerFor({ metrics: ["graded_error", "extended_wer"], details: true }).scoreBatch(
        ...["reference", "hypothesis"].map((side) => rows.map((row) => row[side])),
      );
      const edits = Object.keys(scores).filter((column) =>
        /_(punctuation|capitalisation)_\w+ions$/.test(column),
      );
      expect([...scores.graded_error_formatting]).toEqual(
        rows.map((_, t) => sum(edits.map((edit) => scores[edit][t]))),
      );
    },
  );
});
