import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { describe, expect, it, onTestFinished } from "vitest";
import { CLI, folderWith, misheard } from "../support/command.js";

const row = (i) =>
  `${JSON.stringify({ ref: `The ${i} cats sat on mat ${i % 13}.`, hyp: `a ${i % 7} cat sat` })}\n`;
const rows = (from, count) => Array.from({ length: count }, (_, i) => row(from + i)).join("");

function started(args, cwd) {
  const child = spawn(process.execPath, [CLI, "score", "-", ...args], { cwd });
  onTestFinished(() => child.kill());
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const run = { child, stderr: "", closed: once(child, "close") };
  child.stderr.on("data", (text) => (run.stderr += text));
  run.ask = async (text) => {
    child.stdin.write(text);
    let answer = "";
    for (let left = text.split("\n").length - 1; left > 0; left--)
      answer += `${(await answers.next()).value}\n`;
    return answer;
  };
  return run;
}

/** Waits for the answers to each write, and holds them and the summary equal to those of a file. */
async function expectAsFile(writes, args) {
  const cwd = folderWith({ "standard input": writes.join("") });
  const run = started([...args, "--summary", "live.json"], cwd);
  let output = "";
  for (const write of writes) output += await run.ask(write);
  run.child.stdin.end();
  expect(await run.closed).toEqual([0, null]);
  const file = misheard(["score", "standard input", ...args, "--summary", "file.json"], { cwd });
  expect(output).toBe(file.stdout);
  expect(run.stderr).toBe(file.stderr);
  expect(readFileSync(join(cwd, "live.json"), "utf8")).toBe(readFileSync(join(cwd, "file.json"), "utf8"));
}

describe("a live pipe", { timeout: 120_000 }, () => {
  it("answers each row with every metric of one trial", () =>
    expectAsFile(
      [row(1), row(2), row(3)],
      ["--details", "-m", "levenshtein,jaro_distance,tsr,pwc,wer,cer,extended_wer,per,pwld,ace,graded_error"],
    ));

  it("leaves no answer with a worker", () =>
    expectAsFile(
      Array.from({ length: 24 }, (_, i) => rows(20_000 * i, i % 2 ? 20_000 : 1)),
      ["-m", "wer,jaro_distance", "--threads", "3"],
    ));

  it("ends at a bad row, though its input is still open", async () => {
    const run = started([]);
    expect(JSON.parse(await run.ask(row(1)))).toHaveProperty("wer");
    run.child.stdin.write("{oops\n");
    expect(await run.closed).toEqual([1, null]);
    expect(run.stderr).toMatch(/^misheard: standard input, line 2: this is not valid JSON.*\n$/);
  });
});
