import { describe, expect, test } from "vitest";
import { english } from "../../../src/english.js";
import { createScorer } from "../../../src/index.js";
import { inventoryOf } from "../../../src/phonetics/inventories.js";
import { BACKENDS, describeShared, sharedRecords } from "../../support/data.js";

const BOTH = ["per", "pwld"];
const scorerOf = (options) => createScorer({ metrics: BOTH, details: true, language: english, ...options });
const sid = (scores, prefix) =>
  ["substitutions", "insertions", "deletions"].map((edit) => scores[prefix + edit]).join("/");
const rows = (steps) =>
  ["reference", "hypothesis"].map((side) => steps.map((step) => step[side]?.value ?? "**").join(" "));

describe.each(BACKENDS)("on %s", (backend) => {
  const french = scorerOf({ backend, language: "fr", phonemes: true });
  const scorer = scorerOf({ backend });

  test.each([
    ["p", "b", 3],
    ["batõ", "pato", 7],
    ["batõ", "pitõ", 15],
    ["batõ", "bani", 28],
    ["pəti", "apeti", 32],
    ["bo", "põ", 7],
    ["bo", "ʁi", 27],
  ])("pwld of %s and %s is %i 24ths", (said, heard, cost) => {
    expect(french.score(said, heard).pwld).toBe(cost / 24);
  });

  test.each([
    ["a test", "the best test", 60, 0, "0/5/0", "1/1/0", "1/1/0"],
    ["to recognize speech", "to wreck a nice beach", 27, 4, "1/0/2", "2/0/0", "2/2/0"],
    ["best", "best test", 48, 0, "0/4/0", "0/1/0", "0/1/0"],
    ["anatomy", "and that to me", 48, 3, "1/3/0", "1/0/0", "1/3/0"],
    ["ice cream", "i scream", 0, 2, "0/0/0", "2/0/0", "2/0/0"],
    ["all at", "or", 27, 0, "1/0/2", "1/0/1", "1/0/1"],
  ])("per aligns %s with %s", (said, heard, ...expected) => {
    const scores = scorer.score(said, heard);
    const counts = ["per_", "per_picone_", "per_word_"].map((prefix) => sid(scores, prefix));
    expect([scores.per_cost, scores.per_violations, ...counts]).toEqual(expected);
  });

  test("the phonemes line up as in Picone's figures", () => {
    expect(rows(scorer.align("a test", "the best test"))).toEqual([
      "** AH ** ** ** ** T EH S T",
      "DH AH B EH S T T EH S T",
    ]);
    expect(rows(scorer.align("to recognize speech", "to wreck a nice beach"))).toEqual([
      "T UW R EH K AH G N AY Z S P IY CH",
      "T UW R EH K AH ** N AY ** S B IY CH",
    ]);
  });

  test("empty texts have a distance, and a rate only against nothing", () => {
    const { per, pwld, pwld_rate } = scorer.scoreBatch(["", "cat", ""], ["", "", "cat"]);
    expect([per, pwld, pwld_rate].map((column) => [...column])).toEqual([
      [0, 1, NaN],
      [0, 3, 3],
      [0, 1, NaN],
    ]);
  });

  test("5,000 words are scored", () => {
    const said = "the quick brown fox jumps ".repeat(1000);
    const scores = scorer.score(said, said.replaceAll("fox", "box"));
    expect([sid(scores, "per_"), sid(scores, "per_word_"), scores.pwld]).toEqual([
      "1000/0/0",
      "1000/0/0",
      250,
    ]);
  });
});

describe("words", () => {
  const scorer = scorerOf({});

  test("a homophone is flagged, and counts as a substituted word", () => {
    expect(scorer.score("one cent", "one scent")).toMatchObject({
      per: 0,
      per_homophones: 1,
      per_word_substitutions: 1,
      per_word_hits: 1,
    });
    expect(scorer.align("A Cent!", "a scent").at(-1)).toEqual({
      type: "hit",
      reference: { text: "Cent", value: "T", start: 2, end: 6 },
      hypothesis: { text: "scent", value: "T", start: 2, end: 7 },
      words: { group: 1, type: "substitution" },
      class: "homophone",
    });
  });

  test("an apostrophe changes the sound, but not whether a word is correct", () => {
    expect(scorer.score("we'll", "well")).toMatchObject({ per_substitutions: 1, per_word_hits: 1 });
  });

  test("guessed and unpronounced words are counted, and neither is dropped", () => {
    expect(scorer.score("blorft 猫", "blorft 狗")).toMatchObject({
      per_guessed_words: 2,
      per_unpronounced_words: 2,
      per_hits: 6,
      per_substitutions: 1,
      pwld: 1,
    });
    expect(scorer.score("猫", "猫").per).toBe(0);
  });

  test("a scorer's results do not depend on what it scored or aligned before", () => {
    const texts = [
      ["a test", "the best"],
      ["ice cream", "i scream"],
    ];
    const before = texts.map((pair) => scorerOf({}).score(...pair));
    scorer.align("something", "else");
    expect(texts.map((pair) => scorer.score(...pair))).toEqual(before);
  });

  test("a text with too many phonemes is refused", () => {
    expect(() => scorer.scoreBatch(["a", "7 ".repeat(20_000)], ["a", "b"])).toThrow(
      /trial 1: .*80,000 phonemes/,
    );
  });
});

describe("a lexicon", () => {
  test.each([
    ["an object", { Tomato: "T AH0 M AA1 T OW2" }],
    ["a Map", new Map([["tomato", "/təˈmɑːtəʊ/"]])],
    ["a callback", (word) => (word === "tomato" ? "T AH M AA T OW" : undefined)],
  ])("overrides English as %s", (_, lexicon) => {
    const scorer = scorerOf({ lexicon });
    expect(rows(scorer.align("a tomato", "constructor"))[0].replaceAll("** ", "")).toMatch(
      /^AH T AH M AA T OW/,
    );
    expect(scorer.signature).not.toBe(scorerOf({}).signature);
  });

  test("is enough for another language", () => {
    const scorer = scorerOf({ language: "fr", lexicon: { bâton: "batɔ̃", piton: "pitɔ̃" } });
    expect(scorer.score("Bâton", "piton").pwld).toBe(0.625);
  });
});

describe("given phonemes", () => {
  const scorer = scorerOf({ language: "en", phonemes: true });

  test.each([
    "! JH OY N T . L IY",
    "JH OY1 N T L IY0",
    "jh oy n t l iy",
    "ˈdʒɔɪnt.li",
    "/ˈd͡ʒɔɪ̯ntliː/",
    "! dʒ ɔɪ n t . l i",
    "ʤɔɪntli:",
  ])("%s is one word", (text) => {
    expect(scorer.score(text, "JH OY N T L IY")).toMatchObject({
      per: 0,
      per_hits: 6,
      per_word_hits: 1,
      per_unlisted_phonemes: 0,
    });
  });

  test("words are split at bars, or at spaces that do not stand between all phonemes", () => {
    expect(scorer.score("AY S | K R IY M", "aɪ skɹim")).toMatchObject({ per: 0, per_violations: 2 });
  });

  test("Picone's symbols are read as CMUdict's", () => {
    expect(scorer.score("AX NX DX WH ə", "AH NG T W ʌ").pwld).toBe(0);
  });

  test("a syllable mark keeps two phonemes from being read as one", () => {
    expect(scorer.score("nʌt.ʃɛl", "N AH T SH EH L").per).toBe(0);
  });

  test("an unlisted symbol is counted, and costs a whole edit against all but itself", () => {
    expect(scorer.score("ʘ ʘ ʘ", "ʘ ǂ P")).toMatchObject({ pwld: 2, per_unlisted_phonemes: 5 });
  });

  test.each(["en", "fr"])("all phonemes of %s are listed and differ in their features", (language) => {
    const { phonemes } = inventoryOf(language);
    const pairs = phonemes.flatMap((a) => phonemes.map((b) => [a, b]));
    const scores = scorerOf({ language, phonemes: true }).scoreBatch(
      pairs.map(([a]) => a),
      pairs.map(([, b]) => b),
    );
    expect(phonemes.length).toBe({ en: 39, fr: 37 }[language]);
    expect([...scores.pwld].map((value) => value === 0)).toEqual(pairs.map(([a, b]) => a === b));
    expect(Math.max(...scores.per_unlisted_phonemes)).toBe(0);
  });
});

describe("the user's tables", () => {
  const withCosts = (phonemeCosts) => scorerOf({ language: "en", phonemes: true, phonemeCosts });
  const costOf = (scorer, ...pair) => scorer.score(...pair).per_cost;

  test("by default a vowel pairs with its glide, and with no other consonant", () => {
    expect([costOf(withCosts({}), "IY", "Y"), costOf(withCosts({}), "IY", "W")]).toEqual([8, 24]);
  });

  test("a matrix holds both ways unless both are given, and leaves the rest to the defaults", () => {
    const scorer = withCosts({ substitution: { p: { AA: 1, B: 5 }, B: { p: 6 } }, deletion: { HH: 2 } });
    const pairs = [
      ["P", "AA"],
      ["AA", "P"],
      ["P", "B"],
      ["B", "P"],
      ["T", "D"],
      ["HH", ""],
      ["", "HH"],
    ];
    expect(pairs.map((pair) => costOf(scorer, ...pair))).toEqual([1, 1, 5, 6, 3, 2, 12]);
  });

  test("symbols that the costs tell apart stay apart in per, and pwld is not affected", () => {
    expect(withCosts({ substitution: { AX: { AH: 2 } } }).score("ə", "AH")).toMatchObject({
      per_cost: 2,
      pwld: 0,
    });
    expect(withCosts({ substitution: 10 }).score("AX", "AH")).toMatchObject({ per_cost: 10, pwld: 0 });
    expect(costOf(withCosts({ substitution: { AX: { P: 2 } } }), "AH", "P")).toBe(2);
  });

  test("a feature table counts only the features that vary in a class, and splits diphthongs", () => {
    const featureTable = ["p-----", "b-+---", "t͡s--+--", "a++-+-", "i++--+", "u++--0"].map((row) => {
      const [syl, voi, cor, lo, hi] = row.slice(-5);
      return { ipa: row.slice(0, -5), syl, voi, cor, lo, hi };
    });
    const scorer = scorerOf({ language: "de", phonemes: true, featureTable });
    const pairs = [
      ["pa", "ba"],
      ["tsa", "ba"],
      ["a", "i"],
      ["i", "u"],
      ["ai", "a"],
      ["p", "a"],
    ];
    expect(pairs.map((pair) => scorer.score(...pair).pwld)).toEqual([0.5, 1, 1, 0.5, 1, 1]);
  });

  test("without features, per is the plain edit rate", () => {
    expect(createScorer({ metrics: ["per"], language: "de", phonemes: true }).score("hʊnt", "hant").per).toBe(
      0.25,
    );
  });

  test("each table changes the signature", () => {
    const tables = [{}, { substitution: 9 }, { deletion: 9 }, { deletion: { P: 9 } }, { deletion: { P: 8 } }];
    expect(new Set(tables.map((costs) => withCosts(costs).signature)).size).toBe(5);
  });

  test.each([
    [{ language: undefined }, /import \{ english \} from "misheard\/english"/],
    [{ language: "fr" }, /pronunciations for "fr"/],
    [{ language: "de", phonemes: true }, /featureTable/],
    [{ phonemes: "yes" }, /^phonemes/],
    [{ phonemes: true, lexicon: {} }, /^lexicon/],
    [{ lexicon: { cat: ["K"] } }, /^lexicon: "cat"/],
    [{ phonemeCosts: { deletion: 0 } }, /^phonemeCosts: deletion/],
    [{ phonemeCosts: { substitution: { P: { B: 0.5 } } } }, /^phonemeCosts: substitution of P by B/],
    [{ phonemeCosts: { substitution: { P: { P: 1 } } } }, /must be 0/],
    [{ phonemeCosts: { deletion: { B: 1 }, insertion: { b: 1 } } }, /"b" is the same phoneme/],
    [{ phonemeCosts: { gap: 1 } }, /^phonemeCosts/],
    [{ featureTable: [{ ipa: "p" }] }, /^featureTable: syl of p/],
  ])("%j is refused", (options, message) => {
    expect(() => scorerOf(options)).toThrow(
      expect.objectContaining({ name: "OptionError", message: expect.stringMatching(message) }),
    );
  });
});

describeShared("real data", () => {
  const columns = (file, ...names) => {
    const records = sharedRecords(`data/${file}`);
    return names.map((name) => records.map((record) => record[name]));
  };

  test.each(BACKENDS.flatMap((backend) => ["Arpabet", "IPA"].map((notation) => [notation, backend])))(
    "costs of 10/7/7 on the %s of the confusion corpus give its distances, on %s",
    (notation, backend) => {
      const [said, heard, theirs] = columns(
        "confusions-en.csv",
        `Target-${notation}`,
        `Confusion-${notation}`,
        "Phoneme-distance",
      );
      const phonemeCosts = { substitution: 10, insertion: 7, deletion: 7 };
      const { per_cost } = scorerOf({ phonemes: true, phonemeCosts, backend }).scoreBatch(said, heard);
      expect(per_cost.filter((cost, i) => cost === Number(theirs[i])).length).toBe(3205);
    },
  );

  test("both backends agree on listeners, and the balanced count is never below the word edit distance", () => {
    const texts = columns("listeners.csv", "target", "response");
    const [wasm, js] = BACKENDS.map((backend) =>
      scorerOf({ backend, metrics: [...BOTH, "wer"] }).scoreBatch(...texts),
    );
    expect(wasm).toEqual(js);
    const errors = (prefix, i) =>
      js[`${prefix}substitutions`][i] + js[`${prefix}deletions`][i] + js[`${prefix}insertions`][i];
    expect(texts[0].filter((_, i) => errors("per_word_", i) < errors("wer_", i))).toEqual([]);
  });
});
