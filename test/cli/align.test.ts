import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { describe, expect, it, onTestFinished } from "vitest";
import { createScorer } from "../../src/index.js";
import { CLI, folderWith, misheard } from "../support/command.js";

const env = { ...process.env, NO_COLOR: "1", FORCE_COLOR: "0", TERM: "xterm" };
const align = (args, files = {}) => misheard(["align", ...args], { env, cwd: folderWith(files) });

const words = (isWrong) => Array.from({ length: 3000 }, (_, i) => (isWrong(i) ? `x${i}` : `w${i}`)).join(" ");
const CALL = { "ref.txt": `${words(() => false)}\n`, "hyp.txt": `${words((i) => i % 30 === 15)}\n` };
const TRIALS = {
  "ref.txt": "u1 a test\nu2 the big house\nu3 no\n",
  "hyp.txt": "u3 yes\nu2 the hous\nu1 a test\n",
};
const FILES = ["--files", "ref.txt", "hyp.txt"];

it("draws each chosen metric as it decided", () => {
  const { stdout } = align(["the water boils", "boils the wayer", "--rules", "typos"]);
  expect(stdout).toContain("Word error rate\nref  ***** the water boils\nhyp  boils the wayer *****\n");
  expect(stdout).toContain(
    [
      "Percent words correct",
      "ref  the      water    boils",
      "hyp  the      wayer    boils",
      "     credited credited credited",
      "              typos\n",
    ].join("\n"),
  );
});

it("puts words in step with their sounds", () => {
  expect(align(["-m", "per", "to recognize speech", "to wreck a nice beach"]).stdout.split("\n", 5)).toEqual([
    "ref  to    recognize          speech",
    "     T UW  R EH K AH G N AY Z S P IY CH",
    "     T UW  R EH K AH * N AY * S B IY CH",
    "hyp  to    wreck  a    nice     beach",
    "                     D      D   S",
  ]);
});

it("counts only the keywords, given as words or as a column", () => {
  const pair = align(["the big house", "a house", "-m", "pwc", "--keywords", "big,house"]).stdout;
  expect(pair).toMatch(/not counted +missed +credited\n\npwc {2}50\n$/);
  const files = {
    "r.csv": "id,target,keys\n1,the big house,big house\n",
    "h.csv": "id,response\n1,a house\n",
  };
  expect(align(["--files", "r.csv", "h.csv", "-m", "pwc", "--keywords", "keys"], files).stdout).toMatch(
    /^pwc {2}50\n/,
  );
  const { status, stderr } = align(["the big house", "a house", "--keywords", "cat"]);
  expect([status, stderr]).toEqual([1, expect.stringContaining('"cat" is not in the reference')]);
});

it("gives the library's steps as JSON", () => {
  const texts = ["The big\u202e house", "the hous"];
  const { stdout } = align([...texts, "--format", "json", "--normalize", "none"]);
  expect(JSON.parse(stdout)).toEqual(createScorer({ normalize: "none" }).align(...texts));
  expect(stdout).not.toContain("\u202e");
  expect(JSON.parse(align(["", "", "--format", "json"]).stdout)).toEqual([]);
  const steps = JSON.parse(align([...FILES, "--format", "json"], TRIALS).stdout);
  expect(steps.map(({ trial }) => trial).join(" ")).toBe("u1 u1 u2 u2 u2 u3");
});

describe("--files", () => {
  it("gives the scores first, and then every error of a document, with the rest folded", () => {
    const { stdout } = align([...FILES, "-m", "wer"], CALL);
    expect(stdout).toMatch(/^wer {2}0\.0333\n/);
    expect(stdout.match(/x\d+/g)).toEqual(CALL["hyp.txt"].match(/x\d+/g));
    expect(stdout.match(/\[23 words\]/g)).toHaveLength(99);
  });

  it("names each trial that has an error, and counts the others", () => {
    const { stdout } = align([...FILES, "-m", "wer"], TRIALS);
    expect(stdout.match(/^(wer|u\d|Not).*/gm)).toEqual([
      "wer  0.5",
      "u2  wer 0.6667",
      "u3  wer 1",
      "Not shown: 1 trial without an error.",
    ]);
  });

  it("is needed by the options for files, and names the line of a trial that is refused", () => {
    expect(align(["a", "b", "--id", "x"])).toMatchObject({
      status: 2,
      stderr: "misheard: --id needs --files\n",
    });
    const long = { "ref.txt": `u1 a\nu2 ${"b ".repeat(60_000)}\n`, "hyp.txt": "u1 a\nu2 b\n" };
    const { status, stdout, stderr } = align([...FILES, "-m", "per", "--format", "json"], long);
    expect([status, stdout, stderr]).toEqual([1, "", expect.stringContaining("ref.txt, line 2")]);
  });
});

it("refuses a pair without naming a trial", () => {
  const { status, stderr } = align(["the water boils", "water", "-m", "pwc", "--keywords", "kettle"]);
  expect([status, stderr]).toEqual([1, 'misheard: the keyword "kettle" is not in the reference\n']);
});

it("shows a trial that was charged only for its formatting", () => {
  const files = { "ref.txt": "fine, thanks\nall good\n", "hyp.txt": "fine thanks\nall good\n" };
  const { stdout } = align([...FILES, "-m", "graded_error"], files);
  expect(stdout).toContain("Also charged: 1 difference in capitals or punctuation.");
  expect(stdout).toContain("Not shown: 1 trial without an error.");
});

const hasScript = /util-linux/.test(spawnSync("script", ["--version"], { encoding: "utf8" }).stdout ?? "");

describe.skipIf(!hasScript)("on a terminal (needs script, from util-linux)", () => {
  function onTerminal(args, files = {}) {
    const command = `stty cols 80 rows 24; "${process.execPath}" "${CLI}" align ${args}`;
    const child = spawn("script", ["-qec", command, "/dev/null"], { env, cwd: folderWith(files) });
    onTestFinished(() => void child.kill());
    let seen = "";
    child.stdout.on("data", (data) => (seen += data));
    const shows = (text) => expect.poll(() => seen, { timeout: 30_000 }).toContain(text);
    return { child, shows, ended: once(child, "exit") };
  }

  it("rates are percentages", () =>
    onTerminal("'a b c' 'a b' -m wer,tsr").shows("wer  33.33%\r\ntsr  75\r\n"));

  it("the keyboard steps through a document's errors, and the scores stay after it", async () => {
    const { child, shows, ended } = onTerminal("--files ref.txt hyp.txt -m wer", CALL);
    await shows("Errors: 100.");
    child.stdin.write("nn\x1b[Cp");
    await shows("Error 3 of 100.");
    child.stdin.write("q");
    await shows("\x1b[?1049lwer  3.33%");
    expect((await ended)[0]).toBe(0);
  });
});

it("reads the alternatives of sclite's files, as score does", () => {
  const files = { "r.trn": "{ okay / ok } it { is / @ } up (u1)\n", "h.trn": "ok it cup (u1)\n" };
  const { stdout, stderr } = align(["--files", "r.trn", "h.trn", "-m", "wer"], files);
  expect(stdout).toMatch(/^wer {2}0\.3333\n/);
  expect(stderr).toContain("markup=alternatives");
});

it("sends a measure of meetings to the report", () => {
  const { status, stderr } = align([...FILES, "-m", "cpwer"], TRIALS);
  expect([status, stderr]).toEqual([2, expect.stringContaining("score -m cpwer --report")]);
});
