import { beforeAll, describe, expect, test } from "vitest";
import { createScorer } from "../../../src/index.js";
import { summarize } from "../../../src/stats.js";
import { sentenceBreaks } from "../../../src/metrics/ace/sentences.js";
import { describeShared, sharedRecords } from "../../support/data.js";
import { log } from "../../../src/metrics/ace/log.js";
import { TABLE_1, englishModel } from "./support.js";

let options;
let scorer;
beforeAll(async () => {
  options = { metrics: ["ace"], details: true, aceModel: await englishModel() };
  scorer = createScorer(options);
});

const errors = (reference, hypothesis, using = scorer) =>
  using.align(reference, hypothesis).filter(({ type }) => type !== "hit");
const ace = (reference, hypothesis) => scorer.score(reference, hypothesis).ace;
const capped = (reference, hypothesis) => scorer.score(reference, hypothesis).ace_capped;
const distance = (said, heard) => errors(said, heard)[0].distance;

describe("the worked values", () => {
  const rows = (hypothesis) =>
    errors(TABLE_1[0], hypothesis).map((step) => [
      step.reference.text,
      ...[step.unpredictability, step.distance, step.impact].map((value) => Number(value.toFixed(4))),
    ]);

  test("the paper's first hypothesis is hurt most by teams → chains", () => {
    expect(rows(TABLE_1[1])).toEqual([
      ["based", 0.9372, 0.25, 0.6967],
      ["the", 0.4549, 0.15, 0.3482],
      ["lead", 0.7676, 1, 0.8489],
      ["recruiter", 0.833, 0.6408, 0.7657],
      ["teams", 0.8058, 0.935, 0.851],
    ]);
    expect(ace(TABLE_1[0], TABLE_1[1])).toBeCloseTo(0.6139, 4);
  });

  test("its second loses only short words, and scores better", () => {
    expect(rows(TABLE_1[2])).toEqual([
      ["on", 0.0808, 0.1, 0.0875],
      ["we", 0.7503, 0.1, 0.5227],
      ["we", 0.8043, 0.1, 0.5578],
      ["to", 0.835, 0.1, 0.5778],
      ["of", 0.0469, 0.1, 0.0655],
    ]);
    expect(ace(TABLE_1[0], TABLE_1[2])).toBeCloseTo(0.4168, 4);
  });

  test.each([
    ["requested", "request", 0.1843],
    ["college", "launch", 1],
    ["monday", "tuesday", 0.013],
    ["increase", "decrease", 0.1404],
    ["fifteen", "fifty", 0.1562],
  ])("%s is this far from %s: %f", (said, heard, expected) => {
    expect(distance(said, heard)).toBeCloseTo(expected, 4);
  });

  test("the ___ was barking is easy to guess, whatever word stood there", () => {
    for (const word of ["dog", "qzxv"])
      expect(errors(`the ${word} was barking`, "the was barking")[0].unpredictability).toBeCloseTo(0.3, 2);
  });
});

describe("errors", () => {
  test("a word without a vector is compared by its code points", () => {
    expect(distance("qzxv", "qzxvab")).toBe(2 / 6);
    expect(distance("a", "and")).toBe(2 / 3);
    expect(distance("𝐚𝐛", "𝐚c")).toBe(1 / 2);
    expect(distance("<constructor", "constructor")).toBe(1 / 12);
  });

  test("a lost or added word costs 0.05 a character, up to 1", () => {
    expect(distance("so 𝐚𝐛", "so")).toBe(0.1);
    expect(distance("so", `so ${"x".repeat(30)}`)).toBe(1);
  });

  test("an insertion takes the mean of its neighbours, or the only one at an edge", () => {
    const gaps = errors("we went home", "").map((step) => step.unpredictability);
    expect(errors("we went home", "oh we went back home now").map((step) => step.unpredictability)).toEqual([
      gaps[0],
      (gaps[1] + gaps[2]) / 2,
      gaps[2],
    ]);
  });

  test("apostrophes are no error, but the model is asked with them", () => {
    expect(ace("we're late", "were late")).toBe(0);
    const gap = (reference) => errors(reference, "").at(-1).unpredictability;
    expect(gap("we’re late")).toBe(gap("we're late"));
    expect(gap("we're late")).not.toBe(gap("were late"));
    expect(gap("'very' late")).toBe(gap("very late"));
  });

  test("a text's own <s> is an unknown word", () => {
    expect(errors("so <s> we go", "so <s> go")[0].impact).toBe(errors("so qzx we go", "so qzx go")[0].impact);
  });

  test("without normalising, case is an error but means the same", () => {
    const [step] = errors("The dog", "The Dog", createScorer({ ...options, normalize: "none" }));
    expect(step.distance).toBe(0);
    expect(step.unpredictability).toBe(errors("the dog", "the")[0].unpredictability);
  });
});

describe("scores", () => {
  test("no error scores 0, and insertions into nothing have no score", () => {
    const perfect = { ace: 0, ace_capped: 0, ace_saturated: 0, ace_sum: 0 };
    expect(scorer.score("A test.", "a test")).toEqual(perfect);
    expect(scorer.score("", "")).toEqual(perfect);
    expect(scorer.score("…", "oh")).toEqual({ ace: NaN, ace_capped: NaN, ace_saturated: NaN, ace_sum: NaN });
    expect(errors("", "oh")).toMatchObject([{ distance: 0.1, impact: NaN }]);
  });

  test.each(["", "cold sad green", "one two three four five"])(
    "as many errors as words saturate: %j",
    (heard) => {
      const impacts = errors("we went home", heard).map(({ impact }) => impact);
      const worst = Math.max(...impacts);
      expect(scorer.score("we went home", heard)).toEqual({
        ace: worst / log(3 / 2.5),
        ace_capped: 1,
        ace_saturated: 1,
        ace_sum: impacts.reduce((a, b) => a + b) / 3,
      });
    },
  );

  test("alpha moves the weight from distance to unpredictability, and is in the signature", () => {
    const [step] = errors("we went home", "we went hone");
    const [none, all] = [0, 1].map((aceAlpha) => createScorer({ ...options, aceAlpha }));
    expect(none.score("we went home", "we went hone").ace).toBe(step.distance / log(3));
    expect(all.score("we went home", "we went hone").ace).toBe(step.unpredictability / log(3));
    expect(none.signature).toContain("alpha=0 ngrams=4d7d568c4c2e vectors=433b04738b9c");
  });

  test("a corpus's value is the mean of the trials that have a score", () => {
    const { metrics } = summarize([TABLE_1[0], "", "yes"], [TABLE_1[1], "oh", "yes"], options);
    expect(metrics.ace.value).toBe(ace(TABLE_1[0], TABLE_1[1]) / 2);
  });

  test("wrong options are refused by name", () => {
    expect(() => createScorer({ metrics: ["ace"] })).toThrow(/ace needs a model.*misheard\/ace/);
    expect(() => createScorer({ ...options, aceModel: englishModel() })).toThrow(/aceModel: a promise/);
    for (const aceAlpha of [-0.1, 1.1, NaN, "0.5"])
      expect(() => createScorer({ ...options, aceAlpha })).toThrow(/aceAlpha must be/);
  });
});

describe("sentences", () => {
  test.each([
    "It rained. |We left! |Did you? |no. |fine",
    "Mr. Hale met Dr. J. R. Smith at 3.30 p.m. on St. Mark's Rd. today.",
    "It is 3.5 per cent, e.g. The Times says so, at example.com for No. 5.",
    "We moved to the U.S. |Then came the U.S. Army.",
    '"Why?" he asked. |"It is late." |(It was.) |So did I. |Nobody came.',
    "so did i. |nobody came",
    "Well... maybe… |No.",
    "a line\nwrapped\n\n|A heading\r\n\r\n|End. \n",
    "他来了。|你好吗？|好。",
    "Sie kam. |Österreich gewann 2020. |Élise nicht.",
  ])("breaks fall at the bars: %j", (marked) => {
    const text = marked.replaceAll("|", "");
    const breaks = [0, ...sentenceBreaks(text)];
    expect(breaks.map((start, i) => text.slice(start, breaks[i + 1])).join("|")).toBe(marked);
  });

  test("several sentences average their capped scores, even if the hypothesis has no punctuation", () => {
    const parts = [capped("we went home early", "we want home early"), 0, capped("stop", "shop")];
    const mean = (parts[0] + parts[2]) / 3;
    expect(scorer.score("We went home early. It rained. Stop!", "we want home early it rained shop")).toEqual(
      {
        ace: mean,
        ace_capped: mean,
        ace_saturated: 1,
        ace_sum:
          (errors("we went home early", "we want home early")[0].impact + errors("stop", "shop")[0].impact) /
          7,
      },
    );
  });

  test("a word inserted between sentences joins the first, unless the hypothesis says otherwise", () => {
    const [first, second] = ["we went home early", "it rained all day long"];
    const reference = `${first}. ${second}.`;
    expect(ace(reference, `${first} and ${second}`)).toBe(capped(first, `${first} and`) / 2);
    expect(ace(reference, `${first}. And ${second}`)).toBe(capped(second, `and ${second}`) / 2);
  });

  test("punctuation without words makes no sentence", () => {
    expect(ace("?! We went home. - . ?", "we want home")).toBe(ace("we went home", "we want home"));
  });

  test("a document of 10,000 words scores as each of its sentences does", () => {
    expect(ace(`${TABLE_1[0]}. `.repeat(500), `${TABLE_1[2]} `.repeat(500))).toBeCloseTo(0.4168, 4);
  });
});

describeShared("recogniser output", () => {
  const corpus = (name) => {
    const records = sharedRecords(`data/${name}`);
    return [records.map((row) => row.reference), records.map((row) => row.hypothesis)];
  };

  test.each(["librispeech-other.tsv", "voxpopuli.tsv"])("both backends give the same bytes on %s", (name) => {
    const [wasm, js] = ["wasm", "js"].map((backend) =>
      createScorer({ ...options, backend }).scoreBatch(...corpus(name)),
    );
    expect(Buffer.from(wasm.ace.buffer).equals(Buffer.from(js.ace.buffer))).toBe(true);
  });

  test("a score, which skips errors that cannot be the worst, equals the formula over all of them", () => {
    const [references, hypotheses] = corpus("librispeech-other.tsv");
    const expected = references.map((reference, t) => {
      const steps = scorer.align(reference, hypotheses[t]);
      const impacts = steps.flatMap(({ impact }) => impact ?? []);
      const words = steps.filter((step) => step.reference).length;
      return Math.max(0, ...impacts) / log(words / Math.min(impacts.length, words - 0.5));
    });
    expect([...scorer.scoreBatch(references, hypotheses).ace]).toEqual(expected);
  });
});
