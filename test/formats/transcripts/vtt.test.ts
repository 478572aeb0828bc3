import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { splitLines } from "../../../src/formats/bytes/lines.js";
import { inTimeOrder, vttCues } from "../../../src/formats/transcripts/cues/vtt.js";
import { describeInBrowser, visit } from "../../support/browser.js";
import { subtitles } from "../../support/cues.js";

const times = (from, to = from + 1) =>
  [from, to].map((at) => `00:${at.toFixed(3).padStart(6, "0")}`).join(" --> ");
const fileOf = (...texts) => `WEBVTT\n\n${texts.map((text, i) => `${times(i)}\n${text}\n\n`).join("")}`;
const vtt = (text) => subtitles("vtt", text);

describe("WebVTT", () => {
  it.each([
    ["c&oelig;ur &iquest;&amp;lt; &#128512; R&D", "cœur ¿&lt; 😀 R&D"],
    ["<ruby>漢<rt.small>かん</rt></ruby>字 <ruby>a<rt><i>x</i></ruby>b", "漢字 ab"],
    ["open C:\\home and \\New", "open C:\\home and \\New"],
    ["a<br>b", "a b"],
  ])("reads %s", async (text, said) => {
    expect(await vtt(fileOf(text))).toMatchObject({ said, notices: "" });
  });

  it("gives each voice's turn, with its cue's times", async () => {
    expect((await vtt(fileOf("x", "<v.loud Ann &amp; Al>Hi</v> <v Bob><i>Yo</i>\nthere"))).cues).toEqual([
      { start: 0, end: 1, line: 3, text: "x" },
      { start: 1, end: 2, line: 6, voice: "Ann & Al", text: "Hi" },
      { start: 1, end: 2, line: 6, voice: "Bob", text: "Yo there" },
    ]);
  });

  it("ends a tag with its cue, and tells what that hid", async () => {
    const { said, notices } = await vtt(fileOf("I <3 you", "so much", ">> next"));
    expect(said).toBe("I so much >> next");
    expect(notices).toMatch(/line 3 .*never closed/);
  });

  it("leaves out blocks without times, and tells of those that are not notes", async () => {
    const { said, notices } = await vtt(fileOf("a\n\nNOTE x\n\nstray", "b\n\nstray"));
    expect([said, notices]).toEqual([
      "a b",
      "t.vtt: line 8 (and 1 other) has text without times, which was left out.",
    ]);
  });

  it("reads a cue whose times are only misspelt, and refuses one whose times are broken", async () => {
    const { said, notices } = await vtt("WEBVTT\n\n0:00:01,000 --> 0:00:02,000\na\n");
    expect([said, notices]).toEqual(["a", expect.stringContaining("line 3 has times that")]);
    for (const broken of ["00:03.000 -> 00:04.000", "00:03.000 --> soon"])
      await expect(vtt(fileOf(`a\n\n${broken}\nb`))).rejects.toThrow("line 6: a cue must start with times");
  });

  it("takes no cue's number for a word where the empty line holds a space", async () => {
    expect((await vtt(`WEBVTT\n\n1\n${times(1)}\na\n \n2\n${times(2)}\nb\n \n3\n${times(3)}\n4`)).said).toBe(
      "a b 4",
    );
  });

  it("may have two carriage returns on each line", async () => {
    expect((await vtt(fileOf("a", "b").replaceAll("\n", "\r\r\n"))).said).toBe("a b");
  });
});

describe("scrolling captions", () => {
  it.each([
    ["Japanese", [" \n今日<00:00:00.200><c>は</c>", "今日は\n ", "今日は\n雨"], "今日は 雨"],
    [
      "colours",
      [" \nthe<c.a><00:00:00.200><c> cat</c></c>", "the<c.a> cat\n </c>", "the<c.a> cat\nsat</c>"],
      "the cat sat",
    ],
  ])("count once in %s", async (_, texts, said) => {
    expect((await vtt(fileOf(...texts))).said).toBe(said);
  });

  it("count once after conversion to SubRip", async () => {
    const cues = [
      `${times(0, 2)}\n\nno way`,
      `${times(2, 2.01)}\nno way`,
      `${times(2.01, 4)}\nno way\nno way`,
    ];
    expect((await subtitles("srt", cues.map((cue, i) => `${i + 1}\n${cue}\n\n`).join(""))).said).toBe(
      "no way no way",
    );
  });

  it("are not lines that are merely said twice", async () => {
    expect((await vtt(fileOf("no", "no\nway"))).said).toBe("no no way");
    expect((await vtt(fileOf("la<00:00.500><c> la</c>", "la<00:01.500><c> la</c>"))).said).toBe(
      "la la la la",
    );
  });
});

const joined = (parts, maxLength) =>
  fc.array(parts, { maxLength, size: "max" }).map((items) => items.join(""));
const cueText = joined(
  fc.constantFrom(
    ...["a", "é", "𠮷", " ", "\t", "\n", "\n ", "<", ">", "&", ";", "/", ".", "\\N", "a --> b"],
    ...[
      "&amp;",
      "&lt;",
      "&amp",
      "&nbsp;",
      "&lrm;",
      "&oelig;",
      "&notit;",
      "&#65;",
      "&#x1F600",
      "&#150;",
      "&#0;",
      "&x;",
    ],
    ...[
      "<i>",
      "</i>",
      "<b.x>",
      "</b>",
      "<c.a.b>",
      "</c>",
      "<v A B>",
      "<v.x C>",
      "</v>",
      "<lang en>",
      "</lang>",
    ],
    ...[
      "<ruby>",
      "<ruby>",
      "</ruby>",
      "<rt>",
      "<rt.x>",
      "</rt>",
      "<ruby>a<rt>b",
      "<x>",
      "</x>",
      "<I>",
      "<>",
      "</>",
    ],
  ),
  14,
);
const cue = fc
  .tuple(
    fc.constantFrom("", "", "name\n", "NOTE\n"),
    fc.nat(5),
    fc.nat(3),
    fc.constantFrom("", " align:start"),
    cueText,
  )
  .map(
    ([name, start, length, settings, text]) =>
      `${name}${times(start, start + length + 1)}${settings}\n${text}`,
  );
const other = fc.constantFrom(
  "NOTE a\nb",
  "STYLE\n::cue { color: red }",
  "REGION\nid:a",
  "stray",
  "a\nb\nc",
  "x --> y\nz",
);
const block = fc.tuple(
  fc.oneof(cue, cue, cue, other),
  fc.constantFrom("\n\n", "\n\n", "\n", "\n\n\n", "\n \n"),
);
const file = fc
  .tuple(
    fc.constantFrom("WEBVTT\n\n", "\ufeffWEBVTT title\nKind: captions\n\n", "WEBVTT\n"),
    joined(
      block.map((parts) => parts.join("")),
      6,
    ),
    fc.constantFrom("\n", "\r\n", "\r"),
  )
  .map(([header, blocks, lineEnd]) => (header + blocks).replaceAll("\n", lineEnd));

/** Runs in the page: each cue's times, and its text without ruby text. */
const chromiumCues = (text) =>
  new Promise((resolve, reject) => {
    const element = document.createElement("video").appendChild(document.createElement("track"));
    element.onerror = () => reject(new Error("not loaded"));
    element.onload = () =>
      resolve(
        Array.from(element.track.cues, (cue) => {
          const content = cue.getCueAsHTML();
          for (const reading of content.querySelectorAll("rt")) reading.remove();
          return [cue.startTime, cue.endTime, content.textContent];
        }),
      );
    element.src = URL.createObjectURL(new Blob([text], { type: "text/vtt" }));
    element.track.mode = "hidden";
  });

describeInBrowser("the parser of WebVTT", () => {
  it("finds the cues, the order and the text that Chromium's does", async () => {
    const page = await visit("about:blank");
    await fc.assert(
      fc.asyncProperty(file, async (text) => {
        const ours = inTimeOrder(vttCues("t", splitLines(text.replace("\ufeff", "")), () => {}));
        expect(
          ours.map(({ start, end, runs }) => [start, end, runs.map((run) => run.text).join("")]),
        ).toEqual(await page.evaluate(chromiumCues, text));
      }),
      { seed: Number(process.env.SEED ?? 1), numRuns: 300 * Number(process.env.RUNS ?? 1) },
    );
  }, 300_000);
});
