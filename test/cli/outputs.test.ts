import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { CLI, folderWith, misheard } from "../support/command.js";

const SMALL = "ref,hyp\na b,a\n";
const SCORED = "ref,hyp,wer\na b,a,0.5\n";
const VTT = "WEBVTT\n\n00:01.000 --> 00:02.000\na b\n";
const inShell = (script, cwd) =>
  spawnSync("bash", ["-c", script.replace("misheard", `"${process.execPath}" "${CLI}"`)], {
    cwd,
    encoding: "utf8",
  });
const read = (...path) => fs.readFileSync(join(...path), "utf8");
const fixture = (name) => fs.readFileSync(new URL(`../fixtures/workbooks/${name}.xlsx`, import.meta.url));

describe("an input is not replaced by a table that lacks", () => {
  it.each([
    ["form", { "r.vtt": VTT, "h.vtt": VTT }, "score r.vtt h.vtt -o h.vtt", /cannot write h\.vtt/],
    ["form", { r: VTT, h: VTT }, "score r h -o h", /lose its form \(WebVTT\)/],
    ["form", { r: "a\n", h: "b\n" }, "score r h -o r", /lose its form/],
    ["title", { t: `Study 1\n${SMALL}` }, "score t -o t", /rows above the header/],
    ["title", { t: `Study 1\n${SMALL}` }, "score - -o t < t", /rows above the header/],
    [
      "title",
      { r: "text\na\n", "h.csv": "Study 1\nid,hyp\n1,a\n" },
      "score r h.csv --input-format csv -o h.csv",
      /rows above/,
    ],
    ["formulas", { t: fixture("libreoffice-formulas") }, "score t -o t", /formulas/],
    ["hidden sheets", { t: fixture("openpyxl-1900") }, "score t -o t", /other sheets/],
    ["trials", { t: SMALL }, "score - --summary t < t", /would overwrite t/],
  ])("its %s", (_, files, args, message) => {
    const cwd = folderWith(files);
    expect(inShell(`misheard ${args}`, cwd)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    for (const [name, content] of Object.entries(files)) expect(read(cwd, name)).toBe(String(content));
  });
});

describe("-o", () => {
  const score = (cwd, output) => misheard(["score", "t.csv", "-m", "wer", "-o", output], { cwd });

  it("keeps a link that leads nowhere yet, and writes where it leads", () => {
    const cwd = folderWith({ "t.csv": SMALL });
    fs.mkdirSync(join(cwd, "a"));
    fs.symlinkSync("a/second", join(cwd, "first"));
    fs.symlinkSync("../o.csv", join(cwd, "a/second"));
    score(cwd, "first");
    expect([fs.readlinkSync(join(cwd, "first")), read(cwd, "o.csv")]).toEqual(["a/second", SCORED]);
  });

  it("writes a large table whole, with a new file's usual permissions", () => {
    const row = `${"x".repeat(1000)},a,a`;
    const cwd = folderWith({ "t.csv": `x,ref,hyp\n${`${row}\n`.repeat(9000)}` });
    score(cwd, "o.csv");
    expect(read(cwd, "o.csv") === `x,ref,hyp,wer\n${`${row},0\n`.repeat(9000)}`).toBe(true);
    expect(fs.statSync(join(cwd, "o.csv")).mode).toBe(fs.statSync(join(cwd, "t.csv")).mode);
    expect(fs.readdirSync(cwd)).toHaveLength(2);
  });

  describe.skipIf(process.getuid?.() !== 0)("on another user's file (needs root)", () => {
    function othersFile(content) {
      const cwd = folderWith({ "t.csv": SMALL, "o.csv": content });
      fs.chownSync(join(cwd, "o.csv"), 1234, 1235);
      fs.chmodSync(join(cwd, "o.csv"), 0o666);
      return cwd;
    }
    const state = (cwd) => ({
      ...fs.statSync(join(cwd, "o.csv")),
      text: read(cwd, "o.csv"),
      files: fs.readdirSync(cwd).length,
    });
    const KEPT = { uid: 1234, gid: 1235, text: SCORED, files: 2 };

    it("keeps the owner", () => {
      const cwd = othersFile("old");
      score(cwd, "o.csv");
      expect(state(cwd)).toMatchObject(KEPT);
    });

    it.each([
      ["old", 0o777],
      ["old".repeat(20), 0o755],
    ])("keeps the owner for a user who cannot give files away", (content, folderMode) => {
      const cwd = othersFile(content);
      fs.chmodSync(cwd, folderMode);
      // The checkout may be closed to that user, so the code is loaded first.
      const asUser =
        'import fs from "node:fs";const open=fs.accessSync;fs.accessSync=(...a)=>(process.getuid()||process.setuid(4321),open(...a));(await import("node:module")).syncBuiltinESMExports()';
      misheard(["score", "t.csv", "-m", "wer", "-o", "o.csv"], {
        cwd,
        node: ["--import", `data:text/javascript,${asUser}`],
      });
      expect(state(cwd)).toMatchObject(KEPT);
    });
  });
});

describe("a file's name decides its format", () => {
  it("for a summary, a report and a metric's table", () => {
    const cwd = folderWith({ "t.csv": SMALL });
    const flags = [
      "--summary",
      "s.json.gz",
      "--report",
      "r.html.gz",
      "--confusions",
      "c.xlsx",
      "--features",
      "f.tsv",
    ];
    expect(misheard(["score", "t.csv", "-m", "per", ...flags], { cwd }).status).toBe(0);
    const unpacked = (name) => String(gunzipSync(fs.readFileSync(join(cwd, name))));
    expect(JSON.parse(unpacked("s.json.gz")).rows).toBe(1);
    expect(unpacked("r.html.gz")).toMatch(/^<!doctype html>/i);
    expect(read(cwd, "c.xlsx")).toMatch(/^PK/);
    expect(read(cwd, "f.tsv")).toMatch(/^\w+\t/);
    expect(JSON.parse(misheard(["merge", "s.json.gz"], { cwd }).stdout).rows).toBe(1);
  });

  it.each(["l.xlsx", "l.jsonl", "l.tsv.gz"])("for the review list %s, which reads back", (name) => {
    const cwd = folderWith({ "t.csv": "ref,hyp\nkettle,kettel\n" });
    const run = (flag) => misheard(["score", "t.csv", "-m", "pwc", flag, name], { cwd });
    expect([run("--review").status, run("--review").status]).toEqual([0, 0]);
    expect(run("--acceptable").stderr).toContain("accepts no spelling");
  });

  it.each([
    "score t.csv --summary s.csv",
    "score t.csv --report r.pdf",
    "score t.csv -o o.csv.zip",
    "score t.csv -m per --confusions c.ods",
    "compare t.csv t.csv --summary s.xlsx",
    "merge t.csv --summary s.tsv",
    "train-ace t.csv -o m.json",
  ])("or is refused before any work: %s", (args) => {
    const cwd = folderWith({ "t.csv": SMALL });
    const { status, stdout, stderr } = misheard(args.split(" "), { cwd });
    expect([status, stdout, fs.readdirSync(cwd)]).toEqual([2, "", ["t.csv"]]);
    expect(stderr).toContain("cannot write");
  });
});
