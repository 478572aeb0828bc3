import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { installedProject } from "../support/installed.js";

describe.skipIf(spawnSync("python3", ["-V"]).status !== 0)("the packed misheard.py (needs python3)", () => {
  const { folder, packaged } = installedProject();

  it("finds the command beside itself", () => {
    const { stdout, stderr } = spawnSync(
      "python3",
      ["-c", 'import misheard; print(misheard.wer("a b", "a"))'],
      {
        cwd: folder,
        encoding: "utf8",
        env: { ...process.env, MISHEARD: "", PYTHONPATH: join(packaged, "examples") },
      },
    );
    expect([stdout, stderr]).toEqual(["0.5\n", ""]);
  }, 60_000);
});
