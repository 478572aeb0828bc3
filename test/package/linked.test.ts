// pnpm installs dependencies as links, as installedProject does. Node can fail to follow them after it has looked at a pipe.
import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { installedProject } from "../support/installed.js";

describe("with linked dependencies", () => {
  const { folder } = installedProject();
  const MISHEARD = "node_modules/.bin/misheard";

  it.each([
    ["writes to a pipe", `${MISHEARD} align "a b" "a c" -m wer | cat`],
    ["reads from pipes", `${MISHEARD} align --files <(echo a b) <(echo a c) -m wer | cat`],
  ])("the command %s", (_, script) => {
    const { stdout, stderr } = spawnSync("bash", ["-c", script], { cwd: folder, encoding: "utf8" });
    expect(stdout, stderr).toMatch(/^wer +0\.5$/m);
  });
});
