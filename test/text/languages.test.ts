import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { readRecords, seeded } from "../../bench/corpora.js";
import { english } from "../../src/english.js";
import { createScorer } from "../../src/index.js";

const scorers = new Map();

function scorerFor(options) {
  const key = JSON.stringify(options);
  const language = options.language === "en" ? english : options.language;
  if (!scorers.has(key)) scorers.set(key, createScorer({ ...options, language }));
  return scorers.get(key);
}

/** The value that both backends give, and that the steps of `align` bear out. */
function score(metric, language, reference, hypothesis, options = {}) {
  const [wasm, js] = ["wasm", "js"].map((backend) =>
    scorerFor({ metrics: [metric], language, backend, ...options }),
  );
  const value = wasm.score(reference, hypothesis)[metric];
  expect(js.score(reference, hypothesis)[metric]).toBe(value);
  if (metric === "wer" || metric === "cer")
    expect(wasm.align(reference, hypothesis).some(({ type }) => type !== "hit")).toBe(value > 0);
  return value;
}

const WAYS = [
  ["wer", {}],
  ["cer", {}],
  ["wer", { normalize: "english" }],
  ["cer", { normalize: "english" }],
  ["extended_wer", {}],
  ["extended_wer", { normalize: "basic" }],
];

const inEveryWay = (...pair) => WAYS.map(([metric, options]) => score(metric, ...pair, options));

it.each([
  ["zh", "今天，天气很好。", "今天天气很好"],
  ["zh", "我买了《红楼梦》这本书", "我 买了 红楼梦 这 本 书"],
  ["zh", "我用 iPhone 打电话", "我用iPhone打电话"],
  ["zh", "2019 年 3 月", "２０１９年３月"],
  ["zh", "约翰·史密斯说：“好！”", "约翰史密斯说好"],
  ["zh", "涨了３．５倍", "涨了3.5倍"],
  ["zh", "⼈⼝", "人口"],
  ["ja", "すみません、駅はどこですか？", "すみません\u3000駅 は どこ です か"],
  ["ja", "「𠮷野家」 で・食べる", "𠮷野家で食べる"],
  ["ja", "ＰＣを買う", "pcを買う"],
  ["ja", "ｺｰﾋｰとﾊﾟﾝとｶﾞｽ｡", "コーヒーとパンとガス"],
  ["ja", "か\u3099っこう", "がっこう"],
  ["ja", "葛\u{e0100}飾 辻\ufe00", "葛飾辻"],
  ["ko", "한국".normalize("NFD"), "한국"],
  ["ko", "\uffa1\uffc2 \uffdc", "ㄱㅏ ㅣ"],
  ["th", "ทำงาน", "ท\u0e4dางาน"],
  ["th", "น้ำ น้ำ น้ำ", "น\u0e4d\u0e49า น\u0e49\u0e4dา นำ\u0e49"],
  ["th", "เเมว", "แมว"],
  ["th", "วันนี้ อากาศ\u200bดี", "วันนี้อากาศดี"],
  ["lo", "ຄຳ ນ້ຳ", "ຄ\u0ecdານ\u0ecd\u0ec9າ"],
  ["km", "ខ្ញុំ\u200bស្រឡាញ់ អ្នក។", "ខ្ញុំស្រឡាញ់អ្នក"],
  ["my", "မြန်မာ စာ။", "မြန်မာစာ"],
  ["en", "a won\u00adder\u200bful\u2060 day", "a wonderful day"],
  ["en", "\ufeff\u202ahello \u200b there\u202c \u200d", "hello there"],
  ["en", "the ﬁrst oﬃce", "the first office"],
  ["en", "don‘t", "don't"],
  ["de", "Auf\u200clage", "Auflage"],
  ["ar", "\u200fصباح \u061cالخير\u2069", "صباح الخير"],
  ["ar", "جمـــيل ـ جدا", "جميل جدا"],
  ["ar", "ﺍﻟﺴﻼﻡ", "السلام"],
  ["ar", "ا\u0654كل", "أكل"],
  ["ar", "رب\u0651\u064e", "رب\u064e\u0651"],
  ["ar", "٣٫٥", "٣.٥"],
  ["ar", "٥٠٪", "٥٠%"],
  ["he", "בית־ספר", "בית-ספר"],
  ["fa", "کار\u200cها خانه\u200c", "کارها خانه"],
  ["hi", "ल\u095cका", "लड\u093cका"],
  ["bn", "হঠাত\u09cd\u200d", "হঠাৎ"],
  ["ml", "അവന\u0d4d\u200d വന്നു", "അവൻ വന്നു"],
  ["ta", "க\u0bc6\u0bbeடு", "க\u0bcaடு"],
  ["hy", "ինչպե՞ս ես, գնա՛նք, ի՜նչ", "ինչպես ես գնանք ինչ"],
  ["hy", "բարև", "բարեւ"],
  ["he", 'צה״ל ארה"ב ג׳ירפה', "צהל ארהב ג'ירפה"],
  ["ca", "col·legi coŀlegi", "collegi collegi"],
  ["tr", "İstanbul IŞIK Irmak İLK", "istanbul ışık ırmak ilk"],
  ["tr-TR", "I\u0307yi i\u0307yi", "iyi iyi"],
  ["az", "QIZ İki", "qız iki"],
  ["tur", "KAPI", "kapı"],
])("in %s, %j is %j", (...pair) => expect(inEveryWay(...pair)).toEqual(WAYS.map(() => 0)));

it.each([
  ["es", "un año más", "un ano más"],
  ["es", "mi papá", "mi papa"],
  ["es", "pingüino", "pingueino"],
  ["pt-BR", "avó", "avô"],
  ["fr", "il a été là", "il à été la"],
  ["it", "lui è", "lui e"],
  ["de", "schön", "schon"],
  ["sv", "får", "far"],
  ["da", "søn", "son"],
  ["fi", "sää", "saa"],
  ["pl", "łaska", "laska"],
  ["cs", "být", "byt"],
  ["hu", "kör", "kor"],
  ["ro", "fată", "fata"],
  ["vi", "bạn", "bán"],
  ["vi", "đi", "di"],
  ["yo", "ọkọ\u0300", "ọkọ\u0301"],
  ["el", "πότε", "ποτέ"],
  ["tr", "su", "şu"],
  ["tr", "Irak", "irak"],
  ["tr", "SIK", "sik"],
  ["ru", "мой", "мои"],
  ["uk", "її", "іі"],
  ["hi", "दिन", "दान"],
  ["th", "ข้าว", "ขาว"],
  ["ja", "ｶﾞｽ", "カス"],
  ["zh", "10²", "102"],
])("in %s, %j is not %j", (...pair) => expect(inEveryWay(...pair)).not.toContain(0));

it.each([
  ["en", "café Müller", "cafe Mueller"],
  ["id", "saté", "sate"],
  ["de", "Müller STRASSE Öl", "Mueller Straße Oel"],
  ["fr", "cœur", "coeur"],
  ["ro", "şi ţara", "și țara"],
  ["ru", "Ёлка ещё", "Елка еще"],
  ["ru", "доро\u0301га", "дорога"],
  ["ar", "ذَهَبَ الطَّالِبُ", "ذهب الطالب"],
  ["ar", "أنا إلى آخر مدرسة", "انا الي اخر مدرسه"],
  ["ar", "سنة ٢٠٢٤", "سنة 2024"],
  ["fa", "علي كتاب خانهٔ", "علی کتاب خانه"],
  ["fa", "۱۲۳", "١٢٣"],
  ["he", "שָׁלוֹם עוֹלָם׃", "שלום עולם"],
  ["hi", "२५ लोग", "25 लोग"],
  ["th", "๒๕ คน", "25 คน"],
])("in %s, only the normalisers take %j for %j", (...pair) => {
  expect(inEveryWay(...pair).map(Math.sign)).toEqual([1, 1, 0, 0, 0, 1]);
  expect(score("extended_wer", ...pair, { skipNormalizers: ["diacritics"] })).toBeGreaterThan(0);
});

it.each([
  ["fa", "می\u200cروم", "میروم"],
  ["si", "ශ්\u200dරී", "ශ්රී"],
  ["bn", "র\u200d্যাব", "র্যাব"],
  ["en", "👩\u200d🔬", "👩🔬"],
])("in %s, a joiner that changes %j stays", (...pair) => expect(score("wer", ...pair)).toBe(1));

it("counts the spaces of Korean, and those between Latin words among Han", () => {
  expect(score("cer", "ko", "안녕 친구", "안녕친구")).toBe(1 / 5);
  expect(score("cer", "zh", "去 new york 玩", "去newyork玩")).toBe(1 / 10);
});

it.each([
  ["th", "น้ำที่ดี ok ๒๕", "น้ำ ที่ ดี ok ๒๕"],
  ["th", "เรียน", "เ รี ย น"],
  ["lo", "ສະບາຍດີ", "ສ ະ ບ າ ຍ ດີ"],
  ["km", "ខ្ញុំស្រឡាញ់", "ខ្ញុំ ស្រ ឡា ញ់"],
  ["my", "မြန်မာကမ္ဘာ", "မြ န် မာ က မ္ဘာ"],
])("in %s, the words of %j are its graphemes", (language, text, words) => {
  for (const [metric, options] of WAYS.filter(([name]) => name !== "cer")) {
    expect(score(metric, language, text, words.replace(/^\S+/, "x"), options)).toBe(
      1 / words.split(" ").length,
    );
  }
  const steps = scorerFor({ metrics: ["wer"], language }).align(text, text);
  expect(steps.map(({ reference }) => reference.text).join(" ")).toBe(words);
});

it("names the language in a signature where it can change a number", () => {
  const signature = (options) => createScorer({ metrics: ["wer"], ...options }).signature.split(" | ")[1];
  expect(["tr", "th", "fr"].map((language) => signature({ language }))).toEqual([
    "wer(normalize=basic language=tr)",
    "wer(normalize=basic language=th)",
    "wer(normalize=basic)",
  ]);
  expect(signature({ language: "tr", normalize: "none" })).toBe("wer(normalize=none)");
  expect(signature({ language: "tr", normalize: "basic", compat: "kaldi" })).toBe(
    "wer(normalize=basic compat=kaldi)",
  );
});

describe.each([
  { normalize: "none" },
  { compat: "jiwer" },
  { compat: "jiwer", normalize: "basic" },
  { compat: "sclite", normalize: "basic" },
])("%j", (options) => {
  it.each([
    ["cer", "zh", "今天 天气", "今天天气", 1 / 5],
    ["wer", "en", "won\u00adderful", "wonderful", 1],
    ["wer", "tr", "KAPI", "kapı", 1],
    ["wer", "th", "แมวดี", "แมวมี", 1],
  ])("keeps its %s in %s", (metric, language, reference, hypothesis, value) =>
    expect(score(metric, language, reference, hypothesis, options)).toBe(value),
  );
});

it("leaves extended_wer without normalising, and the normalisers before a tool, as they are in any language", () => {
  expect(score("extended_wer", "ar", "جمـيل", "جميل", { normalize: "none" })).toBe(1);
  expect(score("wer", "es", "año", "ano", { normalize: "english", compat: "jiwer" })).toBe(0);
});

describe("equivalents", () => {
  const equivalents = { gonna: "going to", "you know": "", 裡: "里" };

  it.each(["none", "basic", "english"])("work under %s", (normalize) => {
    for (const metric of ["wer", "cer", "levenshtein", "extended_wer"]) {
      const errors = (...pair) => score(metric, "en", ...pair, { normalize, equivalents });
      expect(errors("you know Gonna go you know you know", "Going to go"), metric).toBe(0);
      expect(errors("you go", "go"), metric).toBeGreaterThan(0);
    }
    expect(score("pwc", "en", "going to go", "gonna go", { normalize, equivalents })).toBe(100);
    expect(scorerFor({ language: "fr", normalize, equivalents }).signature).toMatch(/ equivalents=\w+/);
  });

  it("need no other option, and match within Han", () =>
    expect(score("cer", "zh", "在這裡，好", "在這里好", { equivalents })).toBe(0));

  it("leave the rest of the text as typed under none", () =>
    expect(
      score("levenshtein", "en", "gonna  gonna.", "going to gonna.", { normalize: "none", equivalents }),
    ).toBe(1));

  it("keep Turkish capitals", () => {
    for (const [metric, options] of WAYS)
      expect(
        score(metric, "tr", "IRAK Ok", "iki iyi", { ...options, equivalents: { ırak: "iki", ok: "iyi" } }),
      ).toBe(0);
  });

  it("point at the variant", () => {
    const steps = scorerFor({ metrics: ["wer"], equivalents }).align("So, gonna!", "so going to");
    expect(steps.map(({ reference }) => reference.text)).toEqual(["So", "gonna", "gonna"]);
  });

  it("are refused where only a tool handles the text", () =>
    expect(() => createScorer({ compat: "jiwer", equivalents })).toThrow(/equivalents needs normalize/));
});

it("finds a lexicon's words in any form, and whole in Thai", () => {
  const per = (language, lexicon, ...pair) => score("per", language, ...pair, { lexicon });
  expect(per("th", { แมว: "m ɛ w", หมา: "m a" }, "แมว", "หมา")).toBe(2 / 3);
  expect(per("tr", { Işık: "ɯ ʃ ɯ k", aşık: "a ʃ ɯ k" }, "IŞIK", "aşık")).toBe(1 / 4);
  expect(per("ar", { جمـيل: "ʒ a m i l", جمل: "ʒ a m a l" }, "جميل", "جمل")).toBe(1 / 5);
});

const AISHELL = "../shared/data/aishell-zh.tsv";

it.skipIf(!existsSync(AISHELL))(
  "scores AISHELL alike when its references are segmented and punctuated",
  () => {
    const rows = readRecords(AISHELL);
    const random = seeded(5);
    const gaps = [" ", " ", "，", "。", "、", " “", "” ", "\u3000", "？", ", ", "……", ...Array(14).fill("")];
    const marked = rows.map(({ reference }) =>
      reference.replace(/\p{sc=Han}/gu, (han) => han + gaps[random(gaps.length)]),
    );
    const hypotheses = rows.map(({ hypothesis }) => hypothesis);
    for (const normalize of ["basic", "english"]) {
      const scorer = createScorer({ metrics: ["cer", "wer"], language: "zh", normalize, details: true });
      const plain = scorer.scoreBatch(
        rows.map(({ reference }) => reference),
        hypotheses,
      );
      expect(scorer.scoreBatch(marked, hypotheses)).toEqual(plain);
    }
  },
);

it.each([
  ["ar", { مسئول: "مسؤول" }, "مَسْؤُول", "مَسْئُول"],
  ["ar", { "إن شاء الله": "انشالله" }, "إن شاء الله", "ان شاء الله"],
  ["fa", { یک: "1" }, "۱", "يك"],
  ["he", { אימא: "אמא" }, "אִמָּא", "אִימָּא"],
  ["ru", { чё: "что" }, "Что", "Че"],
])("in %s, the normalisers find a variant of %j however it is marked", (code, equivalents, ...pair) => {
  for (const metric of ["wer", "cer", "extended_wer"])
    expect(score(metric, code, ...pair, { normalize: "english", equivalents })).toBe(0);
});
