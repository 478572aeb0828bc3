import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { folderWith, misheard } from "../support/command.js";

function run(files, ...args) {
  const cwd = folderWith();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), content);
  }
  const done = misheard([...args, "-m", "wer", "--summary", "s.json"], { cwd });
  return { ...done, summary: done.status === 0 && JSON.parse(readFileSync(join(cwd, "s.json"), "utf8")) };
}

const REFS = { "r/a.txt": "mp3 is\non\n", "r/x/b.srt": "1\n00:00:01,000 --> 00:00:02,000\ncome in\n" };

it("pairs the files of two folders by name, whatever their formats", () => {
  const { stdout, stderr, summary } = run(
    {
      ...REFS,
      "r/a.wav": "RIFF",
      "r/.DS_Store": "",
      "h/a.wav.txt": "mp3 is in",
      "h/x/b.json": '{"text": "come in"}',
    },
    ...["score", "r", "h"],
  );
  expect(stdout).toBe(`id,reference,hypothesis,wer\na,mp3 is on,mp3 is in,${1 / 3}\nx/b,come in,come in,0\n`);
  expect(stderr).toContain(
    "Scored h (folder: document, jsonl) against r (folder: document, srt), paired by name.",
  );
  expect(summary.warnings).toEqual([]);
});

it("pairs a folder with a file's ids", () => {
  const { stdout } = run(
    { "r.txt": "wavs/u1.wav a b\nwavs/u2.wav c\n", "h/u1.txt": "a x", "h/u2.txt": "" },
    "score",
    "r.txt",
    "h",
  );
  expect(stdout).toContain("wavs/u1.wav,a b,a x,0.5\nwavs/u2.wav,c,,1\n");
});

it("reads one of the files that Whisper writes for a recording", () => {
  const h = { "h/a.txt": "x", "h/a.vtt": "WEBVTT\n", "h/a.json": '{"segments": [{"text": "a c"}]}' };
  expect(run({ "r/a.txt": "a b", ...h }, "score", "r", "h").stdout).toContain("a,a b,a c,0.5");
});

it.each([
  [{ "h/a.txt": "x" }, /r has 1 id that h lacks: "x\/b"\./],
  [{ "h/a.txt": "x", "h/a.lab": "y" }, /a.lab, a.txt are for the same recording/],
  [{ "h/a.txt": "x", "h/x/b.cha": "@UTF8\n@Begin\n" }, /b\.cha: this is a CHAT/],
  [{ "h/a.wav": "x" }, /holds no transcripts/],
])("refuses %j", (files, message) => {
  const { status, stderr } = run({ ...REFS, ...files }, "score", "r", "h");
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
});

it("does not write over a file of an input folder", () => {
  const { status, stderr } = run({ "r/a.txt": "a", "h/a.txt": "b" }, "score", "r", "h", "-o", "h/a.txt");
  expect([status, stderr]).toEqual([2, expect.stringContaining("h/a.txt")]);
});

it("compares folders on the trials that both systems have, and warns of each", () => {
  const files = {
    "r/1.txt": "a b",
    "r/2.txt": "c d",
    "r/3.txt": "e f",
    "a/1.txt": "a x",
    "a/2.txt": "c d",
    "b/1.txt": "a b",
    "b/3.txt": "e",
  };
  const { summary, stderr } = run(files, "compare", "r", "a", "b", "--missing", "skip", "--resamples", "100");
  expect([summary.rows, summary.inputs.map(({ missing }) => missing)]).toEqual([1, [1, 1]]);
  expect(summary.signature).toContain("missing=skip");
  expect(stderr).toMatch(/warning: Every hypothesis equals its reference. Check that r and b /);
});

const IGNORING = "a 1 ann 0 1 { okay / ok } then\na 1 x 1 2 IGNORE_TIME_SEGMENT_IN_SCORING\n";
const HEARD = "a 1 0.1 0.2 ok\na 1 0.5 0.2 when\na 1 1.4 0.2 junk\n";

it.each([
  ["r", "h"],
  ["r.stm", "h"],
  ["r", "h.ctm"],
])("scores STM and CTM by segment, given as %s and %s", (...sides) => {
  const files = { "r/a.stm": IGNORING, "r.stm": IGNORING, "h/a.ctm": HEARD, "h.ctm": HEARD };
  expect(run(files, "score", ...sides).stdout).toBe(
    "file,channel,speaker,labels,start,end,reference,hypothesis,wer\na,1,ann,,0,1,{ okay / ok } then,ok when,0.5\n",
  );
});

it("pairs STM and CTM by the names of their files, and takes an empty one for silence", () => {
  const said = { "r/a.stm": IGNORING, "r/b.stm": "b 1 bob 0 1 yes\n" };
  const heard = { "h/a.ctm": HEARD.replace(/^a/gm, "utt"), "h/b.ctm": "" };
  const { stdout } = run({ ...said, ...heard }, "score", "r", "h", "--missing", "skip");
  expect(stdout).toContain("ok when,0.5\nb,1,bob,,0,1,yes,,1\n");
});

it("warns when the words heard in an ignored segment cannot be dropped", () => {
  const { stderr } = run({ "r.stm": IGNORING, "h/a.txt": "ok then junk" }, "score", "r.stm", "h");
  expect(stderr).toContain("warning: r.stm has segments to ignore");
});
