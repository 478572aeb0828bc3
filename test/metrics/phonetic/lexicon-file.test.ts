import { expect, it } from "vitest";
import { bytesSource } from "../../../src/formats/bytes/source.js";
import { userFile } from "../../../src/formats/small-files.js";
import { readLexicon } from "../../../src/metrics/phonetic/files.js";

const lexicon = async (name, text) =>
  Object.fromEntries(await readLexicon(userFile(bytesSource(name, Buffer.from(text)), () => {})));

it.each([
  ["l.txt", "hello\tHH\tAH0\tL\tOW1\na\tAH0\n"],
  ["l.txt", "hello\t0.9\tHH\tAH0\tL\tOW1\na\t1\tAH0\n"],
  ["l.txt", "word\tphonemes\nhello\tHH\tAH0\tL\tOW1\na\tAH0\n"],
  ["l.txt", "hello,HH,AH0,L,OW1\na,AH0\n"],
  ["l.txt", "hello\tHH\tAH0\tL\tOW1\ta greeting\na\tAH0\n"],
  ["l.csv", "hello,HH,AH0,L,OW1\na,AH0,,,\n"],
])("a lexicon may have a cell for each phoneme: %s %j", async (name, text) => {
  expect(await lexicon(name, text)).toEqual({ hello: "HH AH0 L OW1", a: "AH0" });
});

it("so may one in IPA", async () => {
  expect(await lexicon("l", "church\tt͡ʃ\tˈɜː\tt͡ʃ\nfire\tf\taɪə\n")).toEqual({
    church: "t͡ʃ ˈɜː t͡ʃ",
    fire: "f aɪə",
  });
});

it.each([
  "cat\tkæt\tn\neye\taɪ\tn\n",
  "cat\tkæt\tkat\neye\taɪ\n",
  "word\tipa\tpos\ncat\tkæt\tn\neye\taɪ\tn\n",
])("other columns and other pronunciations are no phonemes: %j", async (text) => {
  expect(await lexicon("l", text)).toEqual({ cat: "kæt", eye: "aɪ" });
});
