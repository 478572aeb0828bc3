import { describe, expect, test } from "vitest";
import { readRecords } from "../../../bench/corpora.js";
import { BACKENDS, describeShared, fixture, sharedRecords } from "../../support/data.js";
import { classesOf, extendedScorer, figures, scorer, valuesOf, wordErrors } from "./support.js";

test.each(BACKENDS)("every worked example comes out, on %s", (backend) => {
  const using = extendedScorer({ backend });
  const rows = readRecords(fixture("extended.tsv"));
  expect(rows.length).toBeGreaterThan(70);
  for (const row of rows) {
    const found = { ...row, word_errors: String(wordErrors(row.reference, row.hypothesis, using)) };
    if (row.substitution_class)
      found.substitution_class = classesOf(row.reference, row.hypothesis, using).join();
    expect(found).toEqual(row);
  }
});

describe("the defects of the authors' program are absent", () => {
  const errors = (substitutions, deletions, insertions) => ({ substitutions, deletions, insertions });
  const none = errors(0, 0, 0);
  test.each([
    ["notebook book", "note book", { ...errors(1, 0, 0), class_compound: 0 }],
    ["book case", "bookcase a", { ...errors(0, 0, 1), class_compound: 1, hits: 2 }],
    ["book case", "book case bookcase", errors(0, 0, 1)],
    ["bookcase", "book case bookcase", { ...errors(0, 0, 1), class_compound: 1 }],
    ["", "hello there", { extended_wer: NaN, wil: NaN, insertions: 2 }],
    ["it is late", "it is late.", { punctuation_rate: NaN, punctuation_insertions: 1, punctuation_f1: 0 }],
    ["the red door", "The Red door", { capitalisation_rate: NaN, capitalisation_insertions: 2 }],
    ["Are you coming?", "Are you coming.", { punctuation_f1: 0, question_mark_rate: 1 }],
    ["the NATO summit", "the Nato summit", { capitalisation_substitutions: 1, capitalisation_rate: 1 }],
    ["a,", "a.", { punctuation_rate: 1, punctuation_f1: 0, comma_rate: 1 }],
    ["a.", "a,", { punctuation_rate: 1, punctuation_f1: 0, period_rate: 1 }],
    ["press 4 5 6", "press 6", errors(0, 2, 0)],
    ["Main St.", "Main Street", { ...none, hits: 2, class_compound: 0 }],
    ["WE DON'T KNOW", "WE DO NOT KNOW", { ...none, capitalisation_rate: 0, capitalisation_hits: 4 }],
    ["it's been", "it has been", none],
    ["café", "cafe", { ...none, class_compound: 0 }],
    ["end.\r\nNext", "end. Next", { ...none, punctuation_rate: 0 }],
    ["a - b – c…d", "a b c d", { ...none, dash_rate: 1, punctuation_deletions: 3 }],
    ["你好，世界。", "你好世界", { ...none, hits: 4, punctuation_deletions: 2 }],
    ["happy", "unhappy", { class_prefix: 1 }],
    ["кот", "дом", { class_word: 1 }],
    ["cat", "kite", { class_word: 1 }],
    ["दिन", "दान", errors(1, 0, 0)],
  ])("%j against %j", (reference, hypothesis, expected) => {
    expect(figures(reference, hypothesis)).toMatchObject(expected);
  });

  test.each([
    ["1,000,000", "1000000"],
    ["five and six", "5 and 6"],
    ["two and", "2 and"],
    ["five point", "5 point"],
    ["point 2.5 hundred", "point 250"],
    ["two dollars and five cents", "dollar 2.05"],
    ["$0.5", "cent 50"],
    ["eighth ninth", "8th 9th"],
    ["one second", "1 2nd"],
    ["O Lord", "O Lord"],
    ["at that point two men", "at that point 2 men"],
    ["12345678901234567890", "12345678901234567890"],
    ["one hundred 25", "125"],
    ["twenty 5", "25"],
    ["aver rds", "aver rds"],
    ["Dr . Who", "Doctor . Who"],
    ["don’t she'll 'til", "do not she will until"],
    ["cafe\u0301s", "cafes"],
    ["no\u00a0break", "no break"],
    ['she said "run"', "she said run"],
    ["[door slams] good morning", "good morning"],
    ["a 5 mm screw", "a 5 mm screw"],
    ["yes um. No", "yes . No"],
    ["Tom's hat", "Tom's hat"],
    ["one, two, three", "1 , 2 , 3"],
    ["oh no", "oh no"],
  ])("%j reads as %j", (text, expected) => expect(valuesOf(text)).toBe(expected));
});

test.each([
  ["someone", "some one"],
  ["secondhand", "second-hand"],
  ["colourblind", "colour blind"],
  ["two three", "23"],
  ["four oh one", "401"],
  ["double oh seven", "007"],
  ["Q1", "Q one"],
  ["COVID-19", "covid nineteen"],
  ["a 10-year plan", "a ten year plan"],
  ["Q&A", "Q and A"],
  ["and/or", "and or"],
  ["self—determination", "self-determination"],
  ["the 10-K", "the 10-k"],
  ["at 10:30, 4:05 or 3:00", "at ten thirty, four oh five or three o'clock"],
  ["24/7", "twenty four seven"],
  ["2/3 or 1/2", "two thirds or one half"],
  ["5kg", "five kg"],
  ["the U.S.-based firm", "the US based firm"],
  ["he'd gone, and I'd go", "he had gone, and I would go"],
  ["St. Paul", "Saint Paul"],
])("%j and %j differ only in formatting", (a, b) => {
  expect([wordErrors(a, b), wordErrors(b, a)]).toEqual([0, 0]);
});

test.each([
  ["2.5", "25"],
  ["-5", "5"],
  ["1/2", "12"],
  ["3:30", "330"],
  ["1-12", "11-2"],
  ["10²", "102"],
  ["we'll", "well"],
  ["it is", "it has"],
  ["Tom's hat", "Tom is hat"],
  ["book, case", "bookcase"],
  ["oh no", "0 no"],
  ["$5", "£5"],
  ["мой", "мои"],
  ["constructor", "__proto__"],
])("%j and %j are not forgiven", (a, b) => {
  expect(Math.min(wordErrors(a, b), wordErrors(b, a))).toBeGreaterThan(0);
});

test("a compound counts its reference tokens, so systems share a denominator", () => {
  expect(figures("the ice cream van", "the icecream man")).toMatchObject({
    extended_wer: 1 / 4,
    hits: 3,
    mer: 1 / 4,
    wil: 1 - (3 / 4) * (3 / 4),
  });
  expect(figures("the icecream van", "the ice cream man")).toMatchObject({ extended_wer: 1 / 3, hits: 2 });
});

test("punctuation, capitals and numbers each get a rate and an F1", () => {
  expect(figures("Ann, Bo and Cy paid 5, 6 or 7.", "Ann, bo and Cy paid 5 8 or 7. 9")).toMatchObject({
    ...{ punctuation_rate: 1 / 3, punctuation_f1: 4 / 5, comma_rate: 1 / 2, comma_f1: 2 / 3, period_f1: 1 },
    ...{ colon_rate: 0, colon_f1: 1, capitalisation_rate: 1 / 3, capitalisation_f1: 4 / 5 },
    ...{ number_rate: 2 / 3, number_f1: 4 / 7, number_insertions: 1, class_number: 1 },
  });
});

test("each normaliser's changes are counted, over both sides", () => {
  expect(figures("Um, Dr. Zoë's colour isn't 5% [laughs]", "uh twenty-one colours")).toMatchObject({
    ...{ normalized_interjections: 2, normalized_abbreviations: 1, normalized_diacritics: 1 },
    ...{ normalized_spelling: 2, normalized_contractions: 1, normalized_symbols: 1 },
    ...{ normalized_annotations: 1, normalized_numbers: 1, normalized_equivalents: 0 },
  });
});

test("the route lies on the original text, with a compound as one step", () => {
  const route = scorer
    .align("Don't e-mail twenty three.", "do not e mail 23")
    .map(({ type, class: name, reference, hypothesis }) => [type, name, reference?.text, hypothesis?.text]);
  expect(route).toEqual([
    ["substitution", "capitalisation", "Do", "do"],
    ["hit", undefined, "n't", "not"],
    ["substitution", "compound", "e-mail", "e mail"],
    ["hit", undefined, "twenty three", "23"],
    ["deletion", "punctuation", ".", undefined],
  ]);
});

describeShared("on recogniser output", () => {
  test.each([
    ["voxpopuli.tsv", 750],
    ["earnings21.tsv", 1],
  ])("both backends agree on %s, and so do the routes and the counts", (name, rows) => {
    const records = sharedRecords(`data/${name}`).slice(-rows);
    const texts = ["reference", "hypothesis"].map((side) => records.map((record) => record[side]));
    const [wasm, js] = BACKENDS.map((backend) => extendedScorer({ backend }).scoreBatch(...texts));
    expect(js).toEqual(wasm);
    const deletions = records.map(
      ({ reference, hypothesis }) =>
        scorer.align(reference, hypothesis).filter((step) => step.type === "deletion" && !step.class).length,
    );
    expect(deletions).toEqual([...wasm.extended_wer_deletions]);
  });
});
