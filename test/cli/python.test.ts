import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
/** Python then takes everything for ASCII. */
const BARE_LOCALE = { LC_ALL: "C", PYTHONUTF8: "0", PYTHONCOERCECLOCALE: "0" };

const python = (...args) =>
  spawnSync("python3", ["-B", ...args], {
    cwd: pathOf("../python"),
    encoding: "utf8",
    timeout: 200_000,
    env: { ...process.env, ...BARE_LOCALE, MISHEARD: "", PYTHONPATH: pathOf("../../examples") },
  });

describe.skipIf(python("-c", "").status !== 0)("misheard.py (needs python3)", { timeout: 240_000 }, () => {
  it("passes its own tests", () => {
    expect(python("-m", "unittest").stderr).toMatch(/Ran [1-9]\d* tests.*\s+OK\s*$/);
  });
});
