import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { folderWith, misheard } from "../support/command.js";

const EXAMPLES = fileURLToPath(new URL("../../examples", import.meta.url));
/** Cutting needs no cluster, so Dask itself is left out. */
const CUT = `import json, sys, unittest.mock
sys.modules["distributed"] = unittest.mock.Mock()
from score_on_dask import shards
print(json.dumps([shard.decode() for shard in shards("t")]))`;

const python = (code, cwd) =>
  spawnSync("python3", ["-B", "-c", code], {
    cwd,
    encoding: "utf8",
    env: { ...process.env, PYTHONPATH: EXAMPLES, SHARD_ROWS: "1" },
  });

describe.skipIf(python("").status !== 0)("the Dask example (needs python3)", () => {
  it.each([
    [
      "JSON Lines",
      '{"ref":"a b","hyp":"x y"}\n{"ref":"c d","hyp":"c d"}\n\n{"ref":"e f","hyp":"e f"}\n{"ref":"g h","hyp":"g h"}',
    ],
    [
      "CSV with line breaks in cells",
      '\ufeffref;hyp\r\n"a\r\nb";x y\r\nc d;"c\r\nd"\r\ne f;e f\r\ng h;g h\r\n',
    ],
    ["TSV with a stray quote", 'ref\thyp\n"a b\tx y\nc d\tc d\ne f\te f\ng h\tg h\n'],
  ])("cuts %s so that each trial counts once", (_, t) => {
    const cwd = folderWith({ t });
    const parts = JSON.parse(python(CUT, cwd).stdout).map((input, i) => {
      misheard(["score", "-", "-m", "wer", "--summary", `${i}.json`], { cwd, input });
      return `${i}.json`;
    });
    const merged = JSON.parse(misheard(["merge", ...parts], { cwd }).stdout);
    expect([merged.rows, merged.metrics.wer.value]).toEqual([4, 0.25]);
  });

  it("refuses a JSON array", () => {
    expect(python(CUT, folderWith({ t: '[\n{"ref":"a","hyp":"a"}]' })).stderr).toContain(
      "Write it as JSON Lines",
    );
  });
});
