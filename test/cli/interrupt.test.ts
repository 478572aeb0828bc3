import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { describe, expect, it, onTestFinished } from "vitest";
import { CLI, folderWith } from "../support/command.js";

const letters = (factor) =>
  Array.from({ length: 1_900_000 }, (_, i) => "abcdefg"[((i * i) % factor) % 7]).join("");
/** It takes minutes. The title gives a note, which shows that scoring is about to start. */
const LONG_TRIAL = `title\nref,hyp\n${letters(1_000_003)},${letters(999_983)}\n`;

function started(command, args, cwd) {
  const child = spawn(command, args, { cwd });
  onTestFinished(() => void child.kill("SIGKILL"));
  return child;
}

describe.skipIf(process.platform === "win32")("a signal", () => {
  it.each(["SIGINT", "SIGTERM", "SIGKILL"])(
    "ends a long trial, and leaves only the old file: %s",
    async (signal) => {
      const cwd = folderWith({ "t.csv": LONG_TRIAL, "o.csv": "old" });
      const child = started(process.execPath, [CLI, "score", "t.csv", "-m", "cer", "-o", "o.csv"], cwd);
      await once(child.stderr, "data");
      await pause(1000);
      child.kill(signal);
      expect(await once(child, "exit")).toEqual([null, signal]);
      expect([readFileSync(join(cwd, "o.csv"), "utf8"), readdirSync(cwd).sort()]).toEqual([
        "old",
        ["o.csv", "t.csv"],
      ]);
    },
  );

  it("ends a run that waits for more input, and leaves only the old file", async () => {
    const cwd = folderWith({ "o.csv": "old" });
    const child = started(process.execPath, [CLI, "score", "-", "-o", "o.csv"], cwd);
    await new Promise((resolve) => child.stdin.write(`ref,hyp\n${"a b,a\n".repeat(200_000)}`, resolve));
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    expect([readFileSync(join(cwd, "o.csv"), "utf8"), readdirSync(cwd)]).toEqual(["old", ["o.csv"]]);
  });
});

describe.skipIf(!existsSync("/usr/bin/script") || process.platform !== "linux")("on a terminal", () => {
  it("a long trial shows the time that it has taken, until Ctrl-C", async () => {
    const cwd = folderWith({ "t.csv": LONG_TRIAL });
    const command = `exec "${process.execPath}" "${CLI}" score t.csv -m cer -o o.csv`;
    const child = started("script", ["-qec", command, "/dev/null"], cwd);
    let shown = "";
    child.stdout.on("data", (bytes) => (shown += bytes));
    await expect.poll(() => shown, { timeout: 25_000 }).toMatch(/still scoring, \d+ s/);
    child.stdin.write("\x03");
    expect([await once(child, "exit"), readdirSync(cwd)]).toEqual([[130, null], ["t.csv"]]);
  });
});
