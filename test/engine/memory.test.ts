import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { writeDistinctWords } from "../../bench/distinct-words.js";
import { folderWith, misheard } from "../support/command.js";

/** Without a bound, these rows need more than twice this heap. */
const ROWS = 40_000;
const SMALL_HEAP = "--max-old-space-size=128";

function distinctWords() {
  const cwd = folderWith();
  writeDistinctWords(join(cwd, "t.csv"), ROWS);
  return cwd;
}

describe("lenient, on words that never repeat", { timeout: 180_000 }, () => {
  it("runs in a small heap, and scores a trial alike whatever came before it", () => {
    const cwd = distinctWords();
    const [header, ...distinct] = readFileSync(join(cwd, "t.csv"), "utf8").trim().split("\n");
    const rows = distinct.map((row, i) => (i % 50 === 0 ? "the kettle is there,the kettel was their" : row));
    const score = (some) =>
      misheard(["score", "-", "-m", "pwc", "--rules", "lenient", "--threads", "1"], {
        node: [SMALL_HEAP],
        input: [header, ...some].join("\n"),
      })
        .stdout.trim()
        .split("\n")
        .slice(1);
    const scored = score(rows);
    expect(scored.filter((row) => row.endsWith("their,75"))).toHaveLength(ROWS / 50);
    expect(scored.slice(-2000)).toEqual(score(rows.slice(-2000)));
  });

  it("does so in one call of the library too", () => {
    const code = `import { readFileSync } from "node:fs";
      import { createScorer } from "${new URL("../../dist/index.js", import.meta.url)}";
      import { english } from "${new URL("../../dist/english.js", import.meta.url)}";
      const rows = readFileSync("t.csv", "utf8").trim().split("\\n").slice(1).map((row) => row.split(","));
      const scorer = createScorer({ metrics: ["pwc"], rules: ["lenient"], language: english });
      console.log(scorer.scoreBatch(rows.map((row) => row[0]), rows.map((row) => row[1])).pwc.length);`;
    const { stdout } = spawnSync(process.execPath, [SMALL_HEAP, "--input-type=module", "-e", code], {
      cwd: distinctWords(),
      encoding: "utf8",
    });
    expect(stdout.trim()).toBe(String(ROWS));
  });
});
