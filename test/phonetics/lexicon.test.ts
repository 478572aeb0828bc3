import { describe, expect, test } from "vitest";
import { readCmudict } from "../../scripts/cmudict.js";
import { english } from "../../src/english.js";

const { pronunciations } = english.lexicon;

describe("the packed CMUdict", () => {
  test("gives back every pronunciation of every word", () => {
    const wrong = [...readCmudict()].filter(
      ([word, variants]) => pronunciations(word).join() !== variants.map((v) => v.join(" ")).join(),
    );
    expect(wrong).toEqual([]);
  }, 30_000);

  test("puts the usual pronunciation first, without stress or comments", () => {
    expect(pronunciations("a")).toEqual(["AH", "EY"]);
    expect(pronunciations("scent")).toEqual(["S EH N T"]);
    expect(pronunciations("aalen")[0]).toBe("AE L AH N");
  });

  test("has nothing for a word that is not listed", () => {
    for (const word of ["", "__proto__", "a(2)", "Cat", "!", "zzzzzz", "catq", "猫"])
      expect(pronunciations(word)).toEqual([]);
  });
});
