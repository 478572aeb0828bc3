import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { BACKENDS, describeShared, readJsonLines, shared } from "../support/data.js";
import { scored } from "../support/job.js";

const STM = `;; a comment
call A ann 1.0 2.0 <o,f> a
call A x 3.0 4.0 IGNORE_TIME_SEGMENT_IN_SCORING
call A bob 5.0 6.0 { b / bee }
`;
const ctm = (words, channel = "call A") =>
  Object.entries(words)
    .map(([word, middle]) => `${channel} ${(middle - 0.25).toFixed(2)} 0.50 ${word} 0.9\n`)
    .join("");
const CTM = ctm({ p: 0.5, a: 1.5, q: 2, r: 3.5, s: 4.5, bee: 5.5, t: 9 });
const seglst = (...list) =>
  JSON.stringify(
    list.map(([session_id, speaker, start_time, words]) => ({
      session_id,
      speaker,
      start_time,
      end_time: start_time + 1,
      words,
    })),
    null,
    1,
  );

async function rowsOf(files, options) {
  const { text } = await scored(files, { format: "jsonl", details: true, ...options });
  return text.split("\n").filter(Boolean).map(JSON.parse);
}

describe("STM against CTM", () => {
  it("gives each segment the words up to its end, and drops those of an ignored one", async () => {
    expect(await rowsOf({ "r.stm": STM, "h.ctm": CTM })).toMatchObject([
      {
        file: "call",
        channel: "A",
        speaker: "ann",
        labels: "o,f",
        start: 1,
        end: 2,
        hypothesis: "p a",
        wer: 1,
      },
      { speaker: "bob", hypothesis: "s bee t", wer_hits: 1, wer_insertions: 2 },
    ]);
  });

  it("takes files without their extensions, with blank lines, CRLF and times in any order", async () => {
    const { text } = await scored({ "r.stm": STM, "h.ctm": CTM });
    const [r, h] = [STM, CTM.toLowerCase()].map((file) => file.split("\n").reverse().join("\r\n\r\n"));
    const messy = await scored({ "r.txt": r, "h.txt": h });
    expect(messy.text).toBe(text);
    expect(messy.notices).toMatch(/r\.txt is not in the order[^]*h\.txt is not in the order/);
  });

  it("keeps the order of words that overlap, as sclite does", async () => {
    const h = "call A 1.10 0.03 a\ncall A 1.06 0.45 result\n";
    expect((await rowsOf({ "r.stm": STM, "h.ctm": h }))[0].hypothesis).toBe("a result");
  });

  it("counts a channel without words as missed, and warns", async () => {
    const files = { "r.stm": `${STM}call B cy 0.0 1.0 c d\n`, "h.ctm": CTM };
    expect((await rowsOf(files))[2]).toMatchObject({ speaker: "cy", wer_deletions: 2 });
    expect((await scored(files)).warnings).toMatch(/1 channel that h\.ctm lacks: "call B"/);
    expect(await rowsOf(files, { missing: "skip" })).toHaveLength(2);
    expect(await rowsOf({ ...files, "h.ctm": "" })).toMatchObject([{ wer: 1 }, { wer: 1 }, { wer: 1 }]);
  });

  it.each([
    [`${STM}call A bob 7.0 8.0 { a / b\n`, CTM, /r\.stm, line 5: .*never closed/],
    [`${STM}call A bob 9.0 8.0 a\n`, CTM, /r\.stm, line 5: .*before it starts/],
    [`${STM}call A 7.0 8.0 a\n`, CTM, /r\.stm, line 5: "a" is not a time/],
    [STM, `${CTM}call A * * <ALT_BEGIN>\n`, /h\.ctm, line 8: .*no <ALT_END>/],
    [STM, `${CTM}call A * * <ALT>\n`, /h\.ctm, line 8: .*out of place/],
    [STM, `${CTM}call A 9.5 0.1 two words\n`, /h\.ctm, line 8: "words" is not a confidence/],
    [STM, `${CTM}other A 1.0 1.0 a\n`, /h\.ctm, line 8: .*"other"/],
  ])("names the line of a fault (%#)", (r, h, message) =>
    expect(scored({ "r.stm": r, "h.ctm": h })).rejects.toThrow(message),
  );
});

describe("beside other formats", () => {
  const TWO = ctm({ a: 1, b: 2 }, "u1 1") + ctm({ c: 1 }, "u2 1");

  it("pairs recordings with ids, or one recording with a document", async () => {
    expect(await rowsOf({ text: "u1 a b\nu2 d\n", "h.ctm": TWO })).toMatchObject([
      { id: "u1", wer: 0 },
      { id: "u2", wer: 1 },
    ]);
    expect(await rowsOf({ "r.stm": STM, "h.txt": "a\nbee\n" })).toMatchObject([{ wer: 0 }]);
    await expect(scored({ "r.txt": "a b c", "h.ctm": TWO })).rejects.toThrow(
      /h\.ctm: this holds 2 recordings/,
    );
  });

  it("shares a recogniser's words by their times, but not its longer segments", async () => {
    const words = [
      { word: " a", start: 1, end: 2 },
      { word: " b", start: 5, end: 6 },
    ];
    const json = (own) => JSON.stringify({ segments: [{ start: 1, end: 9, text: " a b", ...own }] });
    expect(await rowsOf({ "r.stm": STM, "h.json": json({ words }) })).toMatchObject([
      { hypothesis: "a" },
      { hypothesis: "b" },
    ]);
    expect(await rowsOf({ "r.stm": STM, "h.json": json() })).toMatchObject([{ id: "call", wer: 0 }]);
  });

  it("reads the alternatives of trn, and names the side of an open brace", async () => {
    expect(await rowsOf({ "r.trn": "a { b / c } (s_1)\n", "h.trn": "a c (s_1)\n" })).toMatchObject([
      { wer: 0 },
    ]);
    await expect(scored({ "r.trn": "a (s_1)\n", "h.trn": "\n{ a (s_1)\n" })).rejects.toThrow(
      /h\.trn, line 2/,
    );
  });
});

describe("meetings", () => {
  const said = seglst(["m", "A", 0, "a b"], ["m", "B", 1, "c d"], ["m", "A", 2, "e f"]);
  const heard = seglst(["m", 1, 0, "a b"], ["m", 2, 1, "c d"], ["m", 2, 2, "e f"]);
  const metrics = ["tcpwer", "tcorcwer"];

  it("have a row each, with the assignment, and the collar in the signature", async () => {
    const files = { "r.json": said, "h.json": heard };
    expect(await rowsOf(files, { metrics })).toMatchObject([
      {
        id: "m",
        tcpwer: 4 / 6,
        tcpwer_assignment: '[["A","1"],["B","2"]]',
        tcorcwer: 0,
        tcorcwer_assignment: '["1","2","2"]',
      },
    ]);
    expect((await scored(files, { metrics, collar: 2.5 })).summary.engine.signature).toMatch(
      /tcpwer\(.*collar=2\.5\)/,
    );
  });

  it("take STM's labels for words only as meeteval does", async () => {
    const files = { "r.stm": "m 1 A 0.0 1.0 <o,f> a b\n", "h.json": seglst(["m", 1, 0, "a b"]) };
    expect(await rowsOf(files, { metrics: ["cpwer"] })).toMatchObject([{ cpwer: 0 }]);
    expect(await rowsOf(files, { metrics: ["cpwer"], compat: "meeteval" })).toMatchObject([{ cpwer: 1 / 3 }]);
  });

  it.each([
    [{ "r.json": said, "h.txt": "a b" }, /h\.txt: tcpwer needs speakers or times/],
    [{ "t.csv": "target,response\na,a\n" }, /tcpwer needs two files/],
    [
      { "r.json": said, "h.json": heard.replace('"end_time": 2', '"end_time": 0') },
      /h\.json, line 9: in segment 2/,
    ],
    [
      { "r.json": seglst(["m", "A", 0, "a"], ["n", "A", 0, "b"]), "h.json": heard },
      /1 meeting that h\.json lacks: "n"/,
    ],
  ])("refuse what cannot be scored (%#)", (files, message) =>
    expect(scored(files, { metrics })).rejects.toThrow(message),
  );
});

const sum = (rows, column) => rows.reduce((total, row) => total + row[column], 0);
const markupOf = (flags) =>
  [flags.includes("-D") && "optional", flags.includes("-F") && "fragments"].filter(Boolean);

async function expectAsSclite(files, flags, { total, speakers }, backend) {
  const rows = await rowsOf(files, { compat: "sclite", markup: markupOf(flags), backend });
  for (const [speaker, { segments, H, S, D, I }] of [[null, total], ...Object.entries(speakers)]) {
    const own = rows.filter((row) => speaker === null || row.speaker === speaker);
    const counts = ["hits", "substitutions", "deletions", "insertions"].map((kind) =>
      sum(own, `wer_${kind}`),
    );
    expect([own.length, ...counts]).toEqual([segments, H, S, D, I]);
  }
}

describeShared("the tools' own counts", () => {
  const totals = () => JSON.parse(readFileSync(shared("data/timed/totals.json")));
  const filesOf = (names) =>
    Object.fromEntries(names.slice(0, 2).map((name) => [name, readFileSync(shared(`data/timed/${name}`))]));

  it.each(BACKENDS)("come out for sclite, on %s", async (backend) => {
    for (const expected of readJsonLines(shared("expected/timed.jsonl")))
      await expectAsSclite(
        { "r.stm": expected.stm, "h.ctm": expected.ctm },
        expected.flags,
        expected,
        backend,
      );
    for (const [run, expected] of Object.entries(totals().sclite))
      await expectAsSclite(filesOf(run.split(" ")), run.split(" "), expected, backend);
  });

  it.each(BACKENDS)("come out for meeteval, on %s", async (backend) => {
    for (const [run, results] of Object.entries(totals().meeteval)) {
      const metrics = Object.keys(results).filter((name) => !name.startsWith("greedy"));
      for (const row of await rowsOf(filesOf(run.split(" ")), { metrics, compat: "meeteval", backend })) {
        for (const name of metrics) {
          const { errors, length, S, D, I } = results[name].meetings[row.id];
          expect(row[name]).toBe(errors / length);
          // Assignments of segments can tie, and then the kinds of error may differ.
          if (name !== "tcorcwer")
            expect(
              ["substitutions", "deletions", "insertions"].map((kind) => row[`${name}_${kind}`]),
            ).toEqual([S, D, I]);
        }
      }
    }
  });
});
