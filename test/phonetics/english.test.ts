import { distance } from "fastest-levenshtein";
import { expect, test } from "vitest";
import { isHeldOut, readCmudict } from "../../scripts/cmudict.js";
import { english } from "../../src/english.js";
import { ARPABET } from "../../src/phonetics/english/arpabet.js";
import { rules } from "../../src/phonetics/english/cmudict.generated.js";
import { codeOf, letterToSound } from "../../src/phonetics/english/letter-to-sound.js";
import { spellNumber } from "../../src/phonetics/english/spoken-numbers.js";
import { sum } from "../support/data.js";

const pronounce = (word) => english.pronouncer.pronounce([word])[0];
const listed = (words) =>
  words
    .split(" ")
    .map((word) => english.lexicon.pronunciations(word)[0])
    .join(" ");

test("the rules get 90% of phonemes right in words that they were not trained on", () => {
  const guess = letterToSound(rules);
  const asText = (phonemes) => phonemes.map((name) => codeOf(ARPABET.indexOf(name))).join("");
  const heldOut = [...readCmudict()].filter(([word]) => /^[a-z']+$/.test(word) && isHeldOut(word));
  const errors = sum(heldOut.map(([word, [usual]]) => distance(asText(usual), asText(guess(word)))));
  expect(heldOut.length).toBeGreaterThan(6000);
  expect(1 - errors / sum(heldOut.map(([, [usual]]) => usual.length))).toBeGreaterThan(0.9);
});

test.each([
  ["0", "zero"],
  ["21", "twenty one"],
  ["110", "one hundred ten"],
  ["1000", "one thousand"],
  ["1,984", "one thousand nine hundred eighty four"],
  ["1984", "nineteen eighty four"],
  ["1905", "nineteen oh five"],
  ["1900", "nineteen hundred"],
  ["2005", "two thousand five"],
  ["2020", "twenty twenty"],
  ["12000034", "twelve million thirty four"],
  ["3.05", "three point zero five"],
  ["007", "zero zero seven"],
  ["22nd", "twenty second"],
  ["100th", "one hundredth"],
  ["1990s", "nineteen nineties"],
  ["1".repeat(16), Array(16).fill("one").join(" ")],
  ["x1", undefined],
])("%s is read as %s", (digits, words) => {
  expect(spellNumber(digits)?.join(" ")).toBe(words);
});

test.each([
  ["Hello,", "hello"],
  ["'hello'", "hello"],
  ["café", "cafe"],
  ["Don’t", "don't"],
  ["fox-hen", "fox hen"],
  ["$5", "five dollars"],
  ["$21.50", "twenty one dollars and fifty cents"],
  ["£1.01", "one pound and one penny"],
  ["$0.05", "five cents"],
  ["€3.00", "three euros"],
  ["$1.5", "one point five dollars"],
  ["¥500", "five hundred yen"],
  ["50¢", "fifty cents"],
  ["5€", "five euros"],
  ["50%", "fifty percent"],
  ["b52", "b fifty two"],
  ["1,2", "one two"],
])("%s sounds as %s, and is no guess", (word, words) => {
  expect(pronounce(word).phonemes).toBe(listed(words));
  expect(pronounce(word).isGuess).toBeFalsy();
});

test.each([
  ["didnt", listed("didn't")],
  ["xkcd", listed("x k c d")],
  ["sandwich's", `${listed("sandwich")} IH Z`],
  ["blorft", "B L AO R F T"],
])("%s is guessed as %s", (word, phonemes) => {
  expect(pronounce(word)).toEqual({ phonemes, isGuess: true });
});

test.each(["猫", "catкот", "—", "🙂"])("%s has no pronunciation", (word) => {
  expect(pronounce(word).phonemes).toBe("");
});
