import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { isUnknownSymbol, symbolReader } from "../../src/cli/espeak-readings.js";
import { espeakVoice } from "../../src/cli/espeak.js";
import { createScorer } from "../../src/index.js";

it.each([
  ["de", "ʃ_t_ˈ??_m", "ʃ t ʊɐ m"],
  ["de", "f_ˈɑː_t_ɜ", "f ɑ t ɜ"],
  ["vi", "m_ˈaːɜ_ m_ˌaː2_", "m a m a"],
  ["cmn", "ts.h_ˈi.5_", "tʂʰ ɨ"],
  ["ko", "t_h_ˈɐ tʃ_h_ˈɐ kh_ˈɐ ˈɐ_n_h_ɛ", "tʰ ɐ tɕʰ ɐ kʰ ɐ ɐ n h ɛ"],
  ["ky", "t[_ˈa_S", "t̪ a ʃ"],
])("reads %s %s as %s", (language, line, symbols) =>
  expect(symbolReader(language)(line).join(" ")).toBe(symbols),
);

it("counts a symbol that is not IPA as a doubt, even where no phoneme has features", () => {
  expect(symbolReader("da")("t_ˈ??_ð").filter(isUnknownSymbol)).toEqual(["?"]);
  const pronouncer = {
    name: "own",
    pronounce: (words) => words.map(() => ({ phonemes: "t ?", unknownSymbols: 1 })),
  };
  const scorer = createScorer({ metrics: ["per"], language: { code: "da", pronouncer }, details: true });
  expect(scorer.score("a b", "a").per_unlisted_phonemes).toBe(3);
});

describe.skipIf(spawnSync("espeak-ng", ["--version"]).error)("other languages (needs espeak-ng)", () => {
  const score = (code, reference, hypothesis, options) =>
    createScorer({
      metrics: ["per"],
      language: { code, pronouncer: espeakVoice(code) },
      details: true,
      ...options,
    }).score(reference, hypothesis);

  it.each([
    ["ja", "山", "川"],
    ["ja", "々", "ー"],
    ["fr", "山", "か"],
    ["fr", "привет", "ḥa"],
    ["de", "山", "مرحبا"],
    ["ko", "山", "川"],
    ["es", "山", "ก"],
    ["hi", "山", "川"],
    ["zh", "𠮷", "か"],
  ])("%s has no pronunciation for %s or %s", (code, ...pair) =>
    expect(score(code, ...pair)).toMatchObject({ per: 1, per_unpronounced_words: 2 }),
  );

  it.each([
    ["fr", "une lettre à un lettré chinois"],
    ["de", "Sturm durch wurde Buchstabe"],
    ["es", "un símbolo chino"],
    ["zh", "德国的本子饿了"],
    ["yue", "食飯"],
    ["ja", "きょうはコーヒーとファイル"],
    ["ko", "한국 사람"],
    ["vi", "người Việt"],
    ["ru", "буква ещё"],
    ["ar", "حرف مرحبا"],
    ["hi", "अक्षर नमस्ते"],
    ["tr", "harf ağaç"],
  ])("%s pronounces %s without doubt", (code, text) =>
    expect(score(code, text, text)).toMatchObject({
      per_unpronounced_words: 0,
      per_unlisted_phonemes: 0,
      per_guessed_words: 0,
    }),
  );

  it.each([
    ["zh", "妈妈妈妈", "麻马骂吗"],
    ["zh-TW", "妈", "马"],
    ["vi", "ma ma ma ma ma", "má mà mả mã mạ"],
  ])("%s drops every tone", (code, ...pair) => {
    for (const normalize of ["basic", "english"])
      expect(score(code.toLowerCase(), ...pair, { normalize }).per).toBe(0);
  });

  it.each([
    ["zh", "山", "三", 1 / 3],
    ["zh", "妈", "怕", 1 / 2],
    ["zh", "怕", "爸", 1 / 2],
    ["ko", "파", "바", 1 / 2],
    ["ko", "같이", "가치", 0],
    ["he", "שָׁלוֹם", "שלום", 0],
    ["de", "Sturm", "Stumm", 1 / 5],
    ["ja", "きゃ", "か", 1 / 2],
  ])("%s tells %s from %s", (code, reference, hypothesis, per) =>
    expect(score(code, reference, hypothesis).per).toBe(per),
  );

  it.each([
    ["he", "שָׁלוֹם", "ʃ a l o m"],
    ["he", "יִשְׂרָאֵל", "i s ʁ a e l"],
    ["he", "כֶּ\u0596לֶב", "k e l e v"],
    ["he", "בֹּקֶר", "b o k e ʁ"],
    ["he", "אֱמֶת", "e m e t"],
    ["he", "שׁוּק", "ʃ u k"],
    ["he", "מִצְוֺת", "m i t s v o t"],
    ["ar", "مُدَرِّس", "m u d a r r i s"],
    ["ar", "ٱلکتاب", "ʔ a l k i t a b"],
    ["fa", "بچِّه", "b a tʃ tʃ e h"],
  ])("%s reads the marks and variant letters of %s", (code, word, phonemes) =>
    expect(espeakVoice(code).pronounce([word.normalize("NFC")])[0].phonemes).toBe(phonemes),
  );

  it("does not take the English name of a mark for a pronunciation", () =>
    expect(espeakVoice("he").pronounce(["ל\u05baד"])[0].phonemes).toBe(""));

  it("takes the words of a rough voice for guesses", () =>
    expect(score("th", "สวัสดี", "ครับ").per_guessed_words).toBe(2));
});
