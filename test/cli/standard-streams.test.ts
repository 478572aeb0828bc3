import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { CLI, folderWith, misheard } from "../support/command.js";

const TRIALS = `ref,hyp\n${"the kettle is on the stove,the cattle is on\n".repeat(60)}`;

function inShell(script) {
  // Every command has more to write than the 24 bytes that are left here of the first 1,024.
  const cwd = folderWith({ "t.csv": TRIALS, out: "x".repeat(1000) });
  if (script.includes("s.json")) misheard(["score", "t.csv", "--summary", "s.json"], { cwd });
  const command = script.replace("misheard", `"${process.execPath}" "${CLI}"`);
  return spawnSync("bash", ["-c", command], { cwd, encoding: "utf8" });
}

describe.skipIf(process.platform === "win32")("standard output that is cut short", () => {
  it.each([
    "score t.csv",
    "score t.csv --format xlsx",
    "merge s.json",
    "compare t.csv t.csv",
    "align kettle cattle",
    "--help",
  ])("ends %s with status 1, and gives the cause once", (args) => {
    const { status, stderr } = inShell(`ulimit -f 1; misheard ${args} >> out`);
    expect([status, stderr.match(/^misheard: .*/gm)]).toEqual([
      1,
      [expect.stringMatching(/standard output: cannot be written: .*limit on a file's size/)],
    ]);
  });

  it.skipIf(!existsSync("/dev/full"))("names a full disk", () => {
    expect(inShell("misheard align a b > /dev/full")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("the disk is full"),
    });
  });

  it("ends with status 1 if it is standard error, which holds the summary", () => {
    expect(inShell("ulimit -f 1; misheard score t.csv 2>> out").status).toBe(1);
  });
});

it.skipIf(process.platform === "win32")("refuses to append to the file that it reads", () => {
  const { status, stdout, stderr } = inShell("misheard score t.csv >> t.csv || cat t.csv");
  expect([status, stdout]).toEqual([0, TRIALS]);
  expect(stderr).toContain("standard output goes to t.csv");
});
