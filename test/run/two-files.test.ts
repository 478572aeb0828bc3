import { describe, expect, it } from "vitest";
import { scored, textOf } from "../support/job.js";

const BY_ID = "id,reference,hypothesis,wer\nutt1,a b,a c,0.5\nutt2,d,,1\n";
const WHOLE =
  "reference,hypothesis,wer\nGood morning. It is 5 & 6,good morning it is 5 and 6,0.16666666666666666\n";

describe("two files", () => {
  it("pair line by line, where an empty line is nothing heard", async () => {
    expect(await textOf({ r: "a b\r\nd\r\n1st e\r\n\r\n\r\n", h: "a c\n\n1st e\n\n" })).toBe(
      "reference,hypothesis,wer\na b,a c,0.5\nd,,1\n1st e,1st e,0\n",
    );
  });

  it.each([
    ["Kaldi text", { r: "utt1 a b\nutt2\td\n", h: "utt2\n\nutt1  a c\n" }],
    ["trn", { r: ";; a comment\na b (utt1)\nd (utt2)\n", h: "(utt2)\na c (utt1)\n" }],
    ["trn and Kaldi text", { r: "a b (utt1)\nd (utt2)\n", h: "utt2\nutt1 a c\n" }],
    ["two tables", { r: "id,text\nutt1,a b\nutt2,d\n", h: "Text\tID\n\tutt2\na c\t utt1\n" }],
    ["TSV with no header", { "r.tsv": "utt1\ta b\nutt2\td\n", "h.tsv": "utt2\t\nutt1\ta c\n" }],
  ])("join by id: %s", async (_, files) => {
    expect(await textOf(files)).toBe(BY_ID);
  });

  it("join by any word when told that they are Kaldi text", async () => {
    expect(
      await textOf({ r: "constructor a\nb c\n", h: "b c\nconstructor x\n" }, { inputFormat: "kaldi" }),
    ).toContain("constructor,a,x,1\nb,c,c,0");
  });

  it("do not take digits that were said for ids", async () => {
    expect(await textOf({ r: "1 5 9\n2 4 6\n", h: "1 5 9\n2 4 8\n" })).toContain("\n1 5 9,1 5 9,0\n");
  });

  it.each([
    ["words before a tab", "alpha\ta b\nbeta\td\n", "alpha\ta c\nbeta\n"],
    ["hyphens", "19-198 a b\n19-199 d\n", "19-198 a c\n19-199\n"],
    ["names of recordings", "a.wav a b\nb.wav d\n", "a.wav a c\nb.wav\n"],
    ["line numbers", "1 a b\n2 d\n", "1 a c\n2\n"],
    ["a series", "S1 a b\nS2 d\n", "S1 a c\nS2\n"],
    ["words in brackets", "a b (x)\nd (y)\n", "(y)\na c (x)\n"],
  ])("recognise plain ids: %s", async (_, r, h) => {
    expect(await textOf({ r, h })).toMatch(/^id,.*\n.*,a b,a c,0.5\n.*,d,,1\n$/);
  });

  it.each([
    "B12 is a vitamin\nCOVID-19 is here\nMP3 players\n",
    "3 men came\n12 dogs bark\n",
    "Jaws was made (1975)\nAlien too (1979)\n",
    "come in\nsit down\n",
  ])("do not take the words of %j for ids", async (text) => {
    expect(await textOf({ r: text, h: text })).toMatch(/^reference,/);
  });

  it("take words for ids when three or more come in another order", async () => {
    expect(await textOf({ r: "x a\ny b\nz c\n", h: "z c\nx a\ny\n" })).toContain("\nx,a,a,0\ny,b,,1\n");
    expect(await textOf({ r: "a cat\nthe dog\n", h: "the cat\na dog\n" })).toContain("\na cat,the cat,0.5\n");
  });

  it("count a line of scrolling captions once", async () => {
    const cues = [" \nno<00:00:01.000><c> way</c>", "no way\n ", "no way\nno", "no\n ", "no\nno"];
    const r = `WEBVTT\n\n${cues.map((cue, i) => `00:0${i}.000 --> 00:0${i + 1}.000\n${cue}\n\n`).join("")}`;
    expect(await textOf({ r, h: "x" })).toContain("\nno way no no,x,");
  });

  it("read the line breaks and entities of subtitles", async () => {
    const r = "1\n00:00:01,000 --> 00:00:02,000\nit&rsquo;s<br>a\\Ncaf&eacute;\n";
    expect(await textOf({ r, h: "x" })).toContain("\nit’s a café,x,");
  });

  it("keep the other columns of both tables", async () => {
    const files = {
      "r.csv": "key,ref,note\nx,a,1\ny,b,2\n",
      "h.jsonl": '{"key":"y","hyp":"b","note":3}\n{"key":"x","hyp":"c"}',
    };
    expect(await textOf(files, { id: "key" })).toBe("key,ref,note,hyp,note_2,wer\nx,a,1,c,,1\ny,b,2,b,3,0\n");
  });

  it.each([
    ["documents", "Good morning.\n\nIt is 5 & 6\n", { inputFormat: "document" }],
    [
      "SRT",
      "1\r\n00:00:01,000 --> 00:00:02,000\r\n{\\an8}<i>Good morning.</i>\r\n\r\n2\r\n00:00:03,000 --> 00:00:04,000\r\nIt is\r\n5\r\n& 6\r\n",
      {},
    ],
    [
      "WebVTT",
      "WEBVTT\nKind: captions\n\nSTYLE\n::cue { color: red }\n\nintro\n00:01.000 --> 00:02.000 align:start\n<v Ann>Good <00:01.500><c.x>morning.</c>\n\nNOTE not said\nnor this\n\n00:03.000 --> 00:04.000\nIt is 5 &amp; &#54;\n",
      {},
    ],
  ])("score as their whole text: %s", async (_, r, options) => {
    expect(await textOf({ r, h: "good morning\nit is 5 and 6\n" }, options)).toBe(WHOLE);
  });

  it.each([
    ["unequal lines", { r: "a\nb\nc\n", h: "a\nb\n" }, /r: this has 3 lines, but h has 2 lines/],
    [
      "a repeated reference",
      { r: "u1 a\nu1 b\n", h: "u1 a\n" },
      /r repeats 1 id: "u1" \(line 1 and line 2\)/,
    ],
    ["a repeated hypothesis", { r: "u1 a\n", h: "u1 a\nu1 b\n" }, /h repeats 1 id: "u1"/],
    [
      "unmatched ids",
      { r: "u1 a\nu2 b\n", h: "u3 a\nu1 b\n" },
      /r has 1 id that h lacks: "u2" \(line 2\).*h has 1 id that r lacks: "u3"/,
    ],
    ["a table with no header", { r: "u1,a b\n", h: "u1,c b\n" }, /r: this looks like a table with no header/],
    [
      "tables in another order",
      { r: "file\ttext\nx\ta\ny\tb\n", h: "file\ttext\ny\tb\nx\ta\n" },
      /"file" shows that the rows are not in the same order/,
    ],
    [
      "a table and ids in another order",
      { "r.csv": "file,text\nu1,a\nu2,b\n", h: "u2 b\nu1 a\n" },
      /"file" shows/,
    ],
    ["ids on one side only", { r: "u1 a\n", h: "a\n" }, /h: its lines seem to have no ids/],
    [
      "an open alternation",
      { r: "a { b / c (u1)\n", h: "a b (u1)\n" },
      /r, line 1: this line has a \{ that is never closed/,
    ],
    ["trn with no id", { "r.trn": "a (u1)\nb\n", "h.trn": "a (u1)\n" }, /r\.trn, line 2: /],
    [
      "a broken cue",
      { "r.srt": "1\n00:00:01,000 --> 00:00:02,000\na\n\n2\n00:00:03,000 -> 00:00:04,000\nb\n", h: "a" },
      /line 6: /,
    ],
  ])("name what does not fit: %s", async (_, files, message) => {
    await expect(scored(files)).rejects.toThrow(message);
  });
});
