import { expect, test } from "vitest";
import { notSpeech } from "../../../src/formats/transcripts/not-speech.js";

const SAID = ["the kettle is on", "come in and sit down", "we leave at noon"];

test.each([
  ["speakers' labels", (text, i) => `(speaker ${i % 2}) ${text}`],
  ["speakers' labels", (text, i) => `<speaker:${i % 2}> ${text}`],
  ["speakers' labels", (text, i) => `spk${i % 2} ${text}`],
  ["speakers' labels", (text) => `${text} [SPEAKER_TURN]`],
  ["a figure at the end", (text, i) => `${text} -1${i}.53`],
  ["a figure at the start", (text, i) => `${i + 2}.53 ${text}`],
  ["the names of recordings", (text, i) => `/data/${i}.flac 1230.5 ${text}`],
  ["the names of recordings", (text) => `${text} call.wav`],
  ["a decoder's marks", (text) => `<en><asr> ${text}`],
  ["a decoder's marks", (text) => text.replace(/the|and/, "$&(2)")],
  ["times", (text, i) => `${text} (${i}000ms - ${i}900ms)`],
  ["a program's printout", (text) => `results {\n  transcript: "${text}"\n}`],
])("finds %s, case %#", (what, write) => {
  expect(notSpeech(SAID.flatMap((text, i) => write(text, i).split("\n")))?.what).toContain(what);
});

test.each([
  [["3.5 million came", "2.5 million left", "the rest stayed"]],
  [["it fell to -3.5", "then it rose", "and fell again"]],
  [["contact tower 118.5", "contact ground 121.9", "contact radar 124.35"]],
  [["open song.mp3 please", "play it again", "stop"]],
  [["<unk> <unk> hello", "<noise> <unk> yes", "<unk> no"]],
  [["see section 5(2)", "and article 6a(3)", "my 401(k) grew"]],
  [["speaker two is next", "the speaker 1 cable", "{breath} fine"]],
])("takes %j for speech", (texts) => {
  expect(notSpeech(texts)).toBeUndefined();
});
