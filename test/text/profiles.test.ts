import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { emptyPairs } from "../../src/kernels/pairs.js";
import { Chunk, withTrial } from "../../src/text/chunk.js";
import { basic, none } from "../../src/text/normalization.js";
import { alignerText, fuzzywuzzyWords, tokenSortAppWords } from "../../src/text/tool-text.js";
import { StringTrials } from "../../src/text/trials.js";
import { Vocabulary } from "../../src/text/vocabulary.js";
import { KERNELS, bytesAt, check, pointsOf, utf8Of } from "../support/sequences.js";

const AWKWARD = [
  ..."aB 1 2.,.'’ʼ-_|!\t\n\u00a0\u3000\x1c\x85\0\ufeffΣσİßé٣你好のー。한\u1112\u1161\u0301\u0338=दि्🙂𠮷Å",
  "\ud83d",
  "\ude42",
];
const text = fc.oneof(
  fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 12 }),
  fc.string({ unit: fc.constantFrom(..."a1 .,'’你"), maxLength: 8 }),
  fc.string({ unit: "binary" }),
);
const normalizations = [
  none,
  basic,
  ...["jiwer", "kaldi", "sclite"].flatMap((tool) => [alignerText(tool), alignerText(tool, basic)]),
];
const profiles = [
  ...normalizations.flatMap((n) => [n.characters, n.words, n.lexiconWords]),
  fuzzywuzzyWords,
  tokenSortAppWords,
];

function expectRewritten(profile, references, hypotheses) {
  const expected = references
    .flatMap((text, t) => [text, hypotheses[t]])
    .map((text) => utf8Of(pointsOf(profile.rewrite(text))));
  for (const kernels of KERNELS) {
    const chunk = new Chunk(kernels);
    const found = [];
    chunk.forEach(new StringTrials({ references, hypotheses }), () => {
      const { heap, spans, count, bytes, isAscii } = chunk.texts(profile);
      const own = bytesAt(heap, spans, count);
      expect(own.flat().length).toBeLessThanOrEqual(bytes);
      expect(isAscii && own.flat().some((byte) => byte >= 0x80)).toBe(false);
      found.push(...own);
    });
    expect(found.join("|"), kernels.backend).toBe(expected.join("|"));
  }
}

describe("basic", () => {
  it.each([
    ["  The CAT’s  hat!\n", "the cats hat"],
    ["well-known, 3.5 or 1,000. Then 2. 3", "well known 3.5 or 1,000 then 2 3"],
    ["cafe\u0301 Straße", "café straße"],
    ["दिन दान", "दिन दान"],
    ["$5 + 🙂", "$5 + 🙂"],
    ["ΟΔΟΣ ٣.٥", "οδος ٣.٥"],
    ["你好，abc世界", "你 好 abc 世 界"],
    ["コーヒーを", "コ ー ヒ ー を"],
  ])("makes the words of %j", (source, words) => expect(basic.words.rewrite(source)).toBe(words));

  it("adds no spaces to the characters of Chinese", () =>
    expect(basic.characters.rewrite("你好，世界。")).toBe("你好 世界"));

  it("keeps apostrophes for a lexicon", () =>
    expect(basic.lexiconWords.rewrite("We’ll ' 'em")).toBe("we'll 'em"));

  it("gives a lexicon the same words as any other metric", () =>
    check(
      fc.property(text, (source) => {
        expect(basic.lexiconWords.rewrite(source).replaceAll("'", "")).toBe(basic.words.rewrite(source));
      }),
      3000,
    ));
});

it("encodes by table exactly what each profile's rewrite gives", () =>
  check(
    fc.property(text, text, (a, b) => {
      for (const profile of new Set(profiles)) expectRewritten(profile, [a], [b]);
    }),
    1000,
  ));

it("locates exactly the words and characters that are compared, in order", () =>
  check(
    fc.property(text, (source) => {
      for (const normalization of normalizations) {
        const words = normalization.locateWords(source);
        expect(words.map(({ value }) => value).join(" ")).toBe(normalization.words.rewrite(source));
        const characters = normalization.locateCharacters(source);
        expect(characters.map(({ value }) => value)).toEqual([...normalization.characters.rewrite(source)]);
        for (const token of [...words, ...characters])
          expect(token.text).toBe(source.slice(token.start, token.end));
      }
      const sigma = (word) => word.replaceAll("ς", "σ");
      for (const word of basic.locateWords(source))
        expect(sigma(basic.words.rewrite(word.text))).toBe(sigma(word.value));
    }),
    2000,
  ));

it("gives a word the same number for as long as a vocabulary grows", () => {
  const vocabulary = new Vocabulary();
  const words = Array.from({ length: 5000 }, (_, i) => `w${i}`);
  const ids = emptyPairs();
  withTrial(KERNELS[0], words.join(" "), words.toReversed().join(" "), (chunk) =>
    vocabulary.encode(chunk.texts(basic.words), ids),
  );
  expect(vocabulary.words).toEqual(words);
  expect([...ids.symbols.subarray(5000, 10_000)]).toEqual([...words.keys()].reverse());
});

it("rewrites long runs of letters, among texts that need more", () => {
  const parts = [
    "a",
    "Zz",
    " ",
    "  ",
    "word ".repeat(12),
    "Q".repeat(63),
    "@[`{",
    "'",
    "3.5",
    "é",
    "你好",
    "Привет",
    "\u0301",
  ];
  const long = fc.string({ unit: fc.constantFrom(...parts), maxLength: 8 });
  check(
    fc.property(fc.array(fc.oneof(text, { weight: 4, arbitrary: long }), { minLength: 2 }), (texts) => {
      for (const profile of [basic.words, basic.characters, basic.lexiconWords, none.words])
        expectRewritten(profile, texts, texts.toReversed());
    }),
    300,
  );
});
