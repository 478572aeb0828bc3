import { expect, it } from "vitest";
import { WordFacts } from "../../../src/metrics/pwc/word-facts.js";

it("forgets its words once their keys are too many, however few the words are", () => {
  const keys = (word) => Array.from({ length: 1000 }, (_, i) => `${word} ${i}`);
  const facts = new WordFacts([{ name: "many", words: { keys } }], (text) => text);
  const sizes = [];
  for (let i = 0; i < 600; i++) {
    facts.trim();
    facts.vocabulary.words.push(`w${i}`);
    facts.learn();
    facts.enter(facts.words.at(-1), true);
    sizes.push(facts.words.length);
  }
  expect(sizes[500]).toBe(501);
  expect(sizes.at(-1)).toBeLessThan(100);
});
