import { describe, expect, it } from "vitest";
import { subtitles } from "../../support/cues.js";

const FIRST = "00:00:01,000 --> 00:00:02,000";
const SECOND = "00:00:03,000 --> 00:00:04,500";
const CLEAN = `1\n${FIRST}\nhello\n\n2\n${SECOND}\nworld\n`;
const srt = (text) => subtitles("srt", text);

describe("SubRip", () => {
  it("gives each cue's times", async () => {
    expect((await srt(CLEAN)).cues).toEqual([
      { start: 1, end: 2, line: 2, text: "hello" },
      { start: 3, end: 4.5, line: 6, text: "world" },
    ]);
  });

  it.each([
    ["two carriage returns", CLEAN.replaceAll("\n", "\r\r\n")],
    ["every line doubled", CLEAN.replaceAll("\n", "\n\n")],
    ["no empty lines", CLEAN.replaceAll("\n\n", "\n")],
    ["a gap after a number", CLEAN.replace("2\n", "2\n\n")],
    ["no numbers", CLEAN.replace(/^\d\n/gm, "")],
    ["a damaged number", CLEAN.replace("2\n", "#2.\n")],
    ["a byte-order mark in the middle", CLEAN.replace("2\n", "\ufeff2\n")],
    ["a negative time", CLEAN.replace("00:00:03", "-00:00:00")],
    ["colons and points", CLEAN.replace("03,", "03:").replace("04,", "04.")],
    ["a position", CLEAN.replace("500", "500  X1:40 X2:600 Y1:20 Y2:50")],
    ["text beside the times", CLEAN.replace("500\n", "500 ")],
    ["Ctrl-Z at the end", `${CLEAN}\x1a`],
    ["tags", CLEAN.replace("world", '{\\an8}<font color="red"><I>world</I></font>')],
  ])("is read with %s", async (_, text) => {
    expect((await srt(text)).said).toBe("hello world");
  });

  it.each([
    "00:00:03,000 —> 00:00:04,000",
    "00:00:03,000 → 00:00:04,000",
    "00:00:03,000 --&gt; 00:00:04,000",
    "00:00:03,000 - 00:00:04,000",
    "00: 00: 03,000 -> 00: 00: 04,000",
    "00：00：03，000 --> 00：00：04，000",
    "OO:00:03,000 --> 00:00:04,000",
    "00:00:03,000 --> ",
    "00:00:03,000",
    "3 00:00:03,000 --> 00:00:04,000",
  ])("is refused with the times %s", async (times) => {
    for (const text of [CLEAN, CLEAN.replace("\n\n2", "")])
      await expect(srt(text.replace(SECOND, times))).rejects.toThrow(
        /line [46]: a cue must start with times/,
      );
  });

  it("is refused where a cue has a number and no times", async () => {
    await expect(srt(CLEAN.replace(`${SECOND}\n`, ""))).rejects.toThrow("line 6: ");
  });

  it.each(["2", "42", "10:30 - 11:30", "a < b <unk> <b and c> d", "open C:\\home", "R&D &not this"])(
    "keeps the words %s",
    async (words) => {
      const text = CLEAN.replace("hello", words);
      for (const form of [text, text.replaceAll("\n", "\n\n"), text.replace("\n\n2\n", "\n\n")])
        expect((await srt(form)).said).toBe(`${words} world`);
    },
  );

  it("keeps the file's order, and tells if the times have another", async () => {
    const { said, notices } = await srt(`1\n${SECOND}\nhello\n\n2\n${FIRST}\nworld\n`);
    expect([said, notices]).toEqual(["hello world", expect.stringContaining("line 6 starts before")]);
  });
});
