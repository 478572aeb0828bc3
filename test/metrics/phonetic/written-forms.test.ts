import { expect, test } from "vitest";
import { english } from "../../../src/english.js";
import { createScorer } from "../../../src/index.js";

const normalized = createScorer({ metrics: ["per", "pwld"], language: english, normalize: "english" });
const plain = createScorer({ metrics: ["per"], language: english });
const given = createScorer({ metrics: ["per"], phonemes: true });
const sounds = (scorer, text) =>
  scorer
    .align(text, "")
    .map(({ reference }) => reference.value)
    .join(" ");

test.each([
  ["$21.50", "twenty one dollars and fifty cents"],
  ["it cost $5 million then", "it cost five million dollars then"],
  ["£1", "one pound"],
  ["$0.5", "fifty cents"],
  ["-$3", "minus three dollars"],
  ["¥2.5", "two point five yen"],
  ["a dollar fifty", "one dollar and fifty cents"],
  ["in cents", "in cents"],
])("after the English normalisers, %s sounds as %s", (written, said) => {
  expect(sounds(normalized, written)).toBe(sounds(plain, said));
  expect(normalized.score(written, said)).toEqual({ per: 0, pwld: 0 });
});

test("the normalisers leave other languages the accents that they are pronounced by", () => {
  const lexicon = { pêche: "pɛʃ", péché: "peʃe" };
  const french = createScorer({ metrics: ["per"], language: "fr", normalize: "english", lexicon });
  expect(sounds(french, "[bruit] pêche péché")).toBe("p ɛ ʃ p e ʃ e");
});

test("a signature names the language once", () => {
  expect(normalized.signature.match(/language=en/g)).toHaveLength(2);
});

test.each([
  ["[hh ay]", "HH AY"],
  ["/sh iy1/", "SH IY"],
  ["k.ae.t", "K AE T"],
  ["th-ih-ng", "TH IH NG"],
  ["ˈer.ər", sounds(given, "erər")],
])("marks do not change the notation that %s is read in", (text, phonemes) => {
  expect(sounds(given, text)).toBe(phonemes);
});
