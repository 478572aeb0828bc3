// Subtitles as particular programs write them.
import { describe, expect, it } from "vitest";
import { subtitles } from "../../support/cues.js";

const time = (seconds) => `00:00:${String(seconds).padStart(2, "0")}.000`;
const cue = (start, text) => `${time(start)} --> ${time(start + 1)}\n${text}\n`;
const fileOf = (format, texts, step = 1) =>
  (format === "vtt" ? "WEBVTT\n\n" : "") +
  texts.map((text, i) => `${i + 1}\n${cue(step * i, text)}`).join("\n");

describe.each(["srt", "vtt"])("%s", (format) => {
  const said = async (texts, step) => (await subtitles(format, fileOf(format, texts, step))).said;

  it("counts a subtitle once whose words are highlighted in turn", async () => {
    const texts = [
      "<u>come</u> in\nnow",
      "come in\nnow",
      "come <u>in</u>\nnow",
      "come in\n<u>now</u>",
      "<u>yes</u>",
    ];
    const { cues } = await subtitles(format, fileOf(format, texts));
    expect(cues.map(({ start, end, text }) => [start, end, text])).toEqual([
      [0, 4, "come in now"],
      [4, 5, "yes"],
    ]);
    expect(await said(['<font color="#00ff00">go</font> on', 'go <font color="#00ff00">on</font>'])).toBe(
      "go on",
    );
  });

  it("keeps what is said twice", async () => {
    const once = ["<u>go</u> on", "go <u>on</u>"];
    expect(await said([...once, ...once])).toBe("go on go on");
    expect(await said(once, 2)).toBe("go on go on");
    expect(await said(["<u>no</u>", "<u>no</u>", "no", "no"])).toBe("no no no no");
  });

  it("drops every mark of writing direction", async () => {
    expect(await said(["\u202bשלום\u202c", "&#x2067;טוב\u2069\u061c"])).toBe("שלום טוב");
    const marked = fileOf(format, ["one", "two"]).replace(/^(?=\d)/gm, "\u200f");
    expect((await subtitles(format, marked)).said).toBe("one two");
  });
});

describe("WebVTT", () => {
  it.each(["", "\n"])("counts a cue once that two joined segments of a stream hold", async (gap) => {
    const head = "WEBVTT\nX-TIMESTAMP-MAP=MPEGTS:900000,LOCAL:00:00:00.000\n\n";
    const segments = [cue(1, "one"), `${cue(1, "one")}\n${cue(2, "one")}`, cue(3, "two")];
    const { said, notices } = await subtitles("vtt", segments.map((cues) => head + cues).join(gap));
    expect(said).toBe("one one two");
    expect(notices).toMatch(/line \d+ \(and 1 other\) starts another WebVTT file/);
  });

  it("warns where a line of spaces makes words of what follows it", async () => {
    const { notices } = await subtitles("vtt", `WEBVTT\n\n${cue(1, "one")} \ncue-2\n${cue(2, "two")}`);
    expect(notices).toContain("line 3 starts a cue that goes on after a line of only spaces");
    expect((await subtitles("vtt", fileOf("vtt", [" \none", "two\n "]))).notices).toBe("");
  });
});

describe("an older transcript of Teams", () => {
  const turns = (...texts) => texts.map((text, i) => `0:0:${i}.0 --> 0:0:${i}.250\n${text}\n`).join("");

  it("has speakers, and not their names among the words", async () => {
    const file = turns("Lee, Anna (Guest)\nHello.", "陈波\nGood morning.", "Lee, Anna (Guest)\nShall we?");
    const { cues, said, notices } = await subtitles("srt", file);
    expect(said).toBe("Hello. Good morning. Shall we?");
    expect(cues.map(({ voice }) => voice)).toEqual(["Lee, Anna (Guest)", "陈波", "Lee, Anna (Guest)"]);
    expect(notices).toContain("line 2 was taken for a speaker's name");
  });

  it("is not seen in subtitles of two lines", async () => {
    const { said } = await subtitles("srt", turns("Come in\nand sit.", "Then tell me\nall of it."));
    expect(said).toBe("Come in and sit. Then tell me all of it.");
  });
});
