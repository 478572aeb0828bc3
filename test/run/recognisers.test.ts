import { describe, expect, it } from "vitest";
import { scored } from "../support/job.js";

const SAID = ["the kettle is on", "please come in"];
const HEARD = ["the cattle is on", "please come in"];
const REF = `${SAID.join("\n")}\n`;
const lines = (objects) => objects.map((object) => `${JSON.stringify(object)}\n`).join("");
const manifest = (...keys) =>
  [0, 1].map((i) => ({
    audio_filepath: `a/${i}.wav`,
    ...(keys.includes("text") && { text: SAID[i] }),
    ...(keys.includes("pred_text") && { pred_text: HEARD[i] }),
  }));
const segments = HEARD.map((text, i) => ({ start: i, end: i + 1, text: ` ${text}` }));
const shortGrid = (tiers) =>
  `File type = "ooTextFile"\nObject class = "TextGrid"\n\n0\n9\n<exists>\n${Object.keys(tiers).length}\n${Object.entries(
    tiers,
  )
    .map(
      ([name, texts]) =>
        `"IntervalTier"\n"${name}"\n0\n9\n${texts.length}\n${texts.map((text, i) => `${i}\n${i + 1}\n"${text}"\n`).join("")}`,
    )
    .join("")}`;

async function errorsIn(files, options) {
  const { summary, warnings } = await scored(files, options);
  const { errors, length } = summary.counts("wer");
  return `${errors}/${length}${warnings}`;
}

describe("one error in seven words, and no warning", () => {
  it.each([
    ["a manifest", { m: lines(manifest("text", "pred_text")) }],
    ["two manifests", { r: lines(manifest("text")), h: lines(manifest("text", "pred_text")) }],
    ["manifests in another order", { r: lines(manifest("text")), h: lines(manifest("pred_text").reverse()) }],
    [
      "manifests of two machines",
      { r: lines(manifest("text")), h: lines(manifest("pred_text")).replaceAll("a/", "/b/") },
    ],
    [
      "parts of one recording",
      {
        r: lines(SAID.map((text, offset) => ({ audio_filepath: "a.wav", offset, text }))),
        h: lines(
          HEARD.map((pred_text, offset) => ({ audio_filepath: "a.wav", offset, pred_text })).reverse(),
        ),
      },
    ],
    ["lines and a manifest", { r: REF, h: lines(manifest("text", "pred_text")) }],
    [
      "those, when told of lines",
      { r: REF, h: lines(manifest("text", "pred_text")) },
      { inputFormat: "lines" },
    ],
    [
      "a data set's transcription",
      { t: `transcription,prediction\n${SAID[0]},${HEARD[0]}\n${SAID[1]},${HEARD[1]}\n` },
    ],
    ["Whisper's JSON", { r: REF, h: JSON.stringify({ text: HEARD.join(" "), segments, language: "en" }) }],
    [
      "that, as a document",
      { r: REF, h: JSON.stringify({ segments }, null, 2) },
      { inputFormat: "document" },
    ],
    ["a long recording", { r: REF, h: JSON.stringify({ text: " ".repeat(200_000), segments }) }],
    ["an array of segments", { r: SAID.join(" "), h: JSON.stringify(segments) }, { inputFormat: "document" }],
    [
      "whisper.cpp's pieces of words",
      {
        r: REF,
        h: JSON.stringify({
          transcription: [" the", " cat", "tle", " is on", ".", " please come in"].map((text) => ({ text })),
        }),
      },
    ],
    ["Whisper's TSV", { r: REF, "h.tsv": `start\tend\ttext\n0\t1\t"${HEARD[0]}\n1\t2\t${HEARD[1]}\n` }],
    [
      "whisper.cpp's CSV",
      { r: REF, "h.csv": `start,end,text\n0,1," the cattle, is on"\n1,2," ${HEARD[1]}"\n` },
    ],
    [
      "what Whisper prints",
      {
        r: REF,
        h: `Detected language: English\n[00:00.000 --> 00:01.000]  ${HEARD[0]}\n[00:01.000 --> 00:02.000]  ${HEARD[1]}\n`,
      },
    ],
    [
      "what faster-whisper prints",
      { r: REF, h: `[0.00s -> 1.00s]  ${HEARD[0]}\n[1.00s -> 2.00s]  ${HEARD[1]}\n` },
    ],
    [
      "whisper.cpp's colours",
      { r: REF, h: `[00:00.000\u00a0--> 00:01.000]   \x1b[38;5;71m${HEARD.join("\x1b[0m ")}\n` },
    ],
    ["WhisperX's speakers", { r: REF, h: `[SPEAKER_00]: ${HEARD[0]}\n[SPEAKER_01]: ${HEARD[1]}\n` }],
    [
      "a path into any JSON",
      { r: REF, h: JSON.stringify({ results: HEARD.map((t) => ({ best: [{ t }, { t: "x" }] })) }) },
      { inputFormat: "document", hypothesis: "results.best[0].t" },
    ],
    [
      "recogs",
      {
        t: `u1:\tref=['the', "kettle", 'is', 'on']\nu1:\thyp=['the', 'cattle', 'is', 'on']\nu1:\ttimestamp_hyp=[0.1]\nu2:\tref=${SAID[1]}\nu2:\thyp=${HEARD[1]}\n`,
      },
    ],
    [
      "a short TextGrid",
      { r: shortGrid({ notes: [""], words: [SAID[0], "", "sil", SAID[1]] }), h: HEARD.join("\n") },
    ],
    ["a tier", { r: shortGrid({ phones: ["DH"], words: SAID }), h: HEARD.join("\n") }, { tier: "words" }],
    [
      "speakers' tiers",
      { r: shortGrid({ B: ["", SAID[1]], A: [SAID[0]] }), h: HEARD.join("\n") },
      { tier: "A,B" },
    ],
    [
      "id|text",
      { "r.csv": `a.wav|${SAID[0]}\nb.wav|${SAID[1]}\n`, h: `b.wav|${HEARD[1]}\na.wav|${HEARD[0]}\n` },
    ],
    [
      "objects from ids to texts",
      {
        r: JSON.stringify({ x: SAID[0], y: SAID[1] }),
        h: JSON.stringify({ y: HEARD[1].split(" "), x: HEARD[0].split(" ") }, null, 1),
      },
    ],
    [
      "tokens",
      {
        t: lines([
          { ref: SAID[0].split(" "), hyp: ["▁the", "▁cat", "tle", "▁is", "▁on"] },
          { ref: SAID[1], hyp: HEARD[1] },
        ]),
      },
    ],
    [
      "JSON in a cell",
      { t: `ref,out\n${SAID.map((text, i) => `${text},"{""Q.0"":""${HEARD[i]}""}"\n`).join("")}` },
      { hypothesis: "out.Q.0" },
    ],
    [
      "a column before a path",
      { t: lines(SAID.map((ref, i) => ({ ref, a: { b: "x" }, "a.b": HEARD[i] }))) },
      { hypothesis: "a.b" },
    ],
    [
      "a path in a second file",
      {
        r: REF,
        h: lines(HEARD.map((text) => ({ out: { words: text.split(" ").map((word) => ({ word })) } }))),
      },
      { hypothesis: "out.words.word" },
    ],
  ])("%s", async (_, files, options) => {
    expect(await errorsIn(files, options)).toBe("1/7");
  });
});

it("reads Python's NaN as nothing heard, and writes valid JSON", async () => {
  const t = '{"ref": "a NaN", "hyp": NaN, "p": -Infinity}\n{"ref": "b", "hyp": "b"}\n';
  expect(JSON.parse((await scored({ t })).text.split("\n")[0])).toEqual({
    ref: "a NaN",
    hyp: null,
    p: -Infinity,
    wer: 1,
  });
});

it("keeps the punctuation of nlp", async () => {
  const r = "token|speaker|ts|endTs|punctuation|prepunctuation|case\nHi|1|0.1|0.5|,||UC\nyou|2|||?|¿|LC\n";
  expect((await scored({ r, h: "hi" })).text).toContain('"Hi, ¿you?",hi');
});

it("keeps the columns that have the usual names", async () => {
  const { summary, warnings } = await scored({ t: "target,text,response,prediction\na b,x,a c,0.5\n" });
  expect(summary.toJSON().inputs).toEqual([
    {
      reference: { file: "t", format: "csv", column: "target" },
      hypothesis: { file: "t", format: "csv", column: "response" },
      pairing: "row",
      id: null,
      missing: 0,
    },
  ]);
  expect(warnings).toBe("");
});

describe("--missing", () => {
  const files = { r: `u1 ${SAID[0]}\nu2 ${SAID[1]}\n`, h: `u1 ${HEARD[0]}\n` };

  it.each([
    ["empty", "4/7"],
    ["skip", "1/4"],
  ])("%s is counted, and enters the signature", async (missing, rate) => {
    expect(await errorsIn(files, { missing })).toBe(rate);
    const { signature, inputs } = (await scored(files, { missing })).summary.toJSON();
    expect([signature.split(" | ").at(-1), inputs[0].missing]).toEqual([`missing=${missing}`, 1]);
  });

  it.each([
    [files, {}, /--missing empty/],
    [{ ...files, h: "u1 a\nu3 b\n" }, { missing: "skip" }, /h has 1 id that r lacks/],
    [{ ...files, r: "u1 a\nu2 b\nu2 c\n" }, { missing: "empty" }, /r repeats 1 id/],
    [{ r: "a\nb\n", h: "a\n" }, { missing: "empty" }, /needs ids/],
  ])("does not excuse %j with %j", async (given, options, message) => {
    await expect(scored(given, options)).rejects.toThrow(message);
  });
});

it.each([
  ["several tiers", { r: shortGrid({ a: ["x"], b: ["y"] }), h: "x" }, {}, /tiers "a", "b".*--tier/],
  [
    "a TextGrid cut short",
    { r: shortGrid({ a: SAID }).slice(0, -20), h: "x" },
    {},
    /r, line \d+: .*cut short/,
  ],
  ["one side alone", { r: shortGrid({ a: SAID }) }, {}, /a TextGrid, which holds one side/],
  ["recogs with a line lost", { t: "u1:\tref=['a']\nu2:\tref=['b']\nu2:\thyp=[]\n" }, {}, /line 1: no hyp=/],
  [
    "a repeated key",
    { r: '{"u1": "a",\n"u1": "b"}', h: '{"u1": "a"}' },
    {},
    /repeats 1 id: "u1" \(line 1 and line 2/,
  ],
  ["an object", { t: lines([{ ref: "a", hyp: { n: 1, text: "a" } }]) }, {}, /such as hyp\.text/],
  [
    "a wrong path",
    { t: lines([{ ref: "a", hyp: { text: "a" } }]) },
    { hypothesis: "hyp.txt" },
    /has no "txt"/,
  ],
  ["numbers of tokens", { t: lines([{ ref: "a", hyp: [50364, 440] }]) }, {}, /numbers of tokens/],
  ["an n-best list", { t: lines([{ ref: "a b", hyp: ["a b", "a c"] }]) }, {}, /such as hyp\.0/],
  [
    "unknown JSON",
    { r: "a b", h: '{"job": 1, "out": [{"said": "a b"}]}' },
    { inputFormat: "document" },
    /--hypothesis out\.said/,
  ],
])("refuses %s", async (_, files, options, message) => {
  await expect(scored(files, options)).rejects.toThrow(message);
});
