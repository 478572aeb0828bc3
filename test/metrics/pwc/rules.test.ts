import { describe, expect, it } from "vitest";
import { english } from "../../../src/english.js";
import { createScorer } from "../../../src/index.js";
import { describeShared, sharedRecords } from "../../support/data.js";

const scorerWith = (options) =>
  createScorer({ metrics: ["pwc"], details: true, language: english, ...options });

/** Pairs are written as `target>response`, with `_` for a space. */
function wholeCredit(options, list) {
  const scorer = scorerWith(options);
  const pairs = list.trim().split(/\s+/);
  const isCredited = (pair) => scorer.score(...pair.replaceAll("_", " ").split(">")).pwc === 100;
  return { credited: pairs.filter(isCredited), refused: pairs.filter((pair) => !isCredited(pair)) };
}

const CASES = [
  [
    "homophones",
    "sale>sail read>red read>reed their>they're their>theyre you>u flour>flower meter>metre",
    "water>waiter last>lass midst>mist cot>caught colour>caller ship>sheep",
  ],
  [
    "typos",
    `water>wayer house>hous the>teh and>adn because>becuase receive>recieve until>untill night>nite enough>enuf
     tomorrow>tommorow necessary>neccesary colour>colur café>cafe don't>don´t don't>don\`t didn't>ddin't walked>walkd jumps>jumpd`,
    `water>waiter water>wader water>walter water>vater cat>cot cat>gat cat>ca walk>walkd child>childs run>runned
     nine>nite wife>wite top>tom join>john eastern>easter mouse>hous then>teh there>theyre ox>xx 15>16 sale>sail`,
  ],
  [
    "compounds",
    "ice_cream>icecream icecream>ice-cream mother-in-law>motherinlaw 1_2_3>123",
    "a_nice>an_ice icecream>cream_ice icecream>ice",
  ],
  [
    "numbers",
    "two>2 five>$5 21>twenty-one twenty_one>21 twenty_one>20_1 a_hundred_and_five>105 1,000>1000 third>3rd nineteen_eighty>1980 four_oh_two>402 2.5>two_point_five",
    "two>3 third>3 twenty_one>20 21>twenty to>2 one_hundred>hundred",
  ],
  [
    "contractions",
    "don't>do_not do_not>dont it's>it_has he_would>he'd can't>cannot can_not>can't",
    "don't>do we_will>well john's>john_is",
  ],
  [
    "spellings",
    "colour>color center>centre realise>realize neighbour's>neighbor's",
    "four>for colour>colors",
  ],
  ["plural", "cat>cats boxes>box baby>babies knives>knife", "a>as i>is hi>his it>ites cat>dogs walk>walked"],
  ["plural-add", "cat>cats box>boxes", "cats>cat"],
  [
    "tense",
    "walk>walked baked>bake stop>stopped tried>try use>used",
    "an>and be>bed see>seed car>card cat>cats",
  ],
  ["tense-add", "walk>walked", "walked>walk"],
  ["a-the", "a>the the>a an>the", "the>that"],
  ["double-letter", "letter>leter to>too", "letter>litter 11>1"],
  ["stem", "walks>walking connect>connection", "walk>wall"],
  ["root-word", "cat>catalog go>going", "catalog>cat a>apple"],
  ["spellings,plural", "colours>color", "colours>collar"],
  ["double-letter,tense", "travel>traveled filled>fil", "filled>fell"],
  ["numbers,homophones", "for>4 2>too", "for>5"],
];

describe("the rules", () => {
  it.each(CASES)("%s credits what it names, and no more", (names, right, wrong) => {
    const rules = names.split(",");
    expect(wholeCredit({}, right).credited).toEqual([]);
    expect(wholeCredit({ rules }, right).refused).toEqual([]);
    expect(wholeCredit({ rules }, wrong).credited).toEqual([]);
  });

  it("score Bosker's Table 1 as the person did, under lenient", () => {
    const scorer = scorerWith({ rules: ["lenient"] });
    const sentence = "The big blue house is for sale";
    const counts = (target, responses) =>
      responses.map((response) => scorer.score(target, response).pwc_correct);
    expect(counts("water", ["water", "wayer", "walking", ""])).toEqual([1, 1, 0, 0]);
    expect(counts(sentence, [sentence, "The hous is for sale", "sail", ""])).toEqual([7, 5, 1, 0]);
  });

  it("say which of them credited which word", () => {
    const scorer = scorerWith({ rules: ["lenient", "plural"] });
    expect(scorer.score("The colours of ice cream water", "wayer of the icecream color").pwc_credits).toBe(
      "colours=color (spellings+plural); ice cream=icecream (compounds); water=wayer (typos)",
    );
  });

  it("have one signature in any order", () => {
    const signature = (rules) => scorerWith({ rules }).signature;
    expect(signature(["lenient"])).toContain("rules=spellings,numbers,compounds,homophones,typos)");
    expect(signature(["plural", "typos", "typos"])).toBe(signature(["typos", "plural"]));
  });

  it("say what they lack", () => {
    expect(() => createScorer({ rules: ["typos"] })).toThrow(/rules: typos needs .* "misheard\/english"/);
    expect(() => createScorer({ words: "content" })).toThrow(/words: "content" needs .* "misheard\/english"/);
    expect(() => createScorer({ rules: ["compounds", "plural"], language: "de" })).toThrow(
      "rules: plural: only for English",
    );
    expect(() => createScorer({ rules: ["typo"] })).toThrow('rules: "typo" is not one of');
    expect(() => createScorer({ acceptable: [{ target: "a" }] })).toThrow(
      "acceptable[0] must be two strings",
    );
  });

  it("work in any language where they need no data", () => {
    expect(wholeCredit({ rules: ["compounds"], language: "de" }, "Haustür>haus_tür").refused).toEqual([]);
  });

  it("take any word as a word", () => {
    const rules = ["lenient", "contractions", "stem", "plural"];
    const text = `constructor __proto__ valueOf 猫 🙂 ${"a".repeat(5000)} ${"9".repeat(500)}`;
    expect(scorerWith({ rules }).score(`${text} water`, `wayer ${text}`)).toMatchObject({
      pwc: 100,
      pwc_total: 8,
    });
  });
});

describe("accepted spellings", () => {
  const acceptable = [
    { target: "Model", acceptable: "modal, moddel" },
    { target: "a lot", acceptable: "lots" },
    { target: "thousand", acceptable: "1,000" },
  ];

  it("let each listed response stand for its target, one way", () => {
    const { refused } = wholeCredit(
      { acceptable },
      "model>modal model>Moddel a_lot>lots thousand>1,000 modal>model thousand>1",
    );
    expect(refused).toEqual(["modal>model", "thousand>1"]);
  });

  it("are signed by their content", () => {
    const signature = (table) => scorerWith({ acceptable: table }).signature;
    expect(signature(acceptable.toReversed())).toBe(signature(acceptable));
    expect(signature(acceptable.slice(1))).not.toBe(signature(acceptable));
  });
});

describe("the words that count", () => {
  it("can be the content words", () => {
    const scorer = scorerWith({ words: "content" });
    const rows = scorer.scoreWords("She didn't see the dog's bowl, it's in there", "the bowl");
    expect(rows.map(({ word, word_position, word_correct }) => [word_position, word, word_correct])).toEqual([
      [3, "see", 0],
      [5, "dog's", 0],
      [6, "bowl", 1],
    ]);
    expect(scorer.score("it is", "it is").pwc).toBeNaN();
    expect(scorer.signature).toContain("words=content");
  });

  it("can be keywords, each as often as it is listed", () => {
    const scorer = scorerWith({ words: "keywords", rules: ["homophones"] });
    const keywords = ["BLUE, sale", "big|big;house", "big", ""];
    const scores = scorer.scoreBatch(
      Array(4).fill("big big blue house for sale"),
      Array(4).fill("big sail"),
      keywords,
    );
    expect([...scores.pwc_correct]).toEqual([1, 1, 1, 0]);
    expect([...scores.pwc_total]).toEqual([2, 3, 1, 0]);
  });

  it("refuse keywords that are absent, unasked for, or not in the reference", () => {
    const scorer = scorerWith({ words: "keywords" });
    expect(() => scorer.score("a cat", "a cat")).toThrow("needs the keywords");
    expect(() => scorerWith({}).score("a cat", "a cat", "cat")).toThrow('need the option words: "keywords"');
    expect(() => scorer.score("a cat", "a cat", "dog")).toThrow('the keyword "dog" is not in the reference');
    expect(() => scorer.score("a cat", "a cat", "cat cat")).toThrow("more often");
  });
});

describeShared("on real listeners", () => {
  it("the quick count equals the count of the full search", () => {
    const scorer = scorerWith({ rules: ["lenient", "contractions", "plural", "tense", "a-the"] });
    for (const { target, response } of sharedRecords("data/listeners.csv")) {
      const credited = scorer.scoreWords(target, response).filter((row) => row.word_correct);
      expect(scorer.score(target, response).pwc_correct).toBe(credited.length);
    }
  });
});

it("counts neither here nor there as a content word", () => {
  expect(scorerWith({ words: "content" }).score("here we are, there said the man", "said").pwc).toBe(50);
});
