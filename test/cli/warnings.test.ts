import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { merge, summarize } from "../../src/stats/library.js";
import { folderWith, misheard } from "../support/command.js";

const TITLED = "A study\n\ntarget,response\nthe cat,the hat\na dog,a dog\n";

it("--quiet leaves out notes and the summary, and changes no output", () => {
  const cwd = folderWith({ "t.csv": TITLED });
  const [loud, quiet] = [[], ["--quiet"]].map((flags) => misheard(["score", "t.csv", ...flags], { cwd }));
  expect(loud.stderr).toMatch(/^note: [^]*2 trials/);
  expect([quiet.status, quiet.stderr, quiet.stdout]).toEqual([0, "", loud.stdout]);
});

it("--quiet changes no file that holds errors", () => {
  const cwd = folderWith({ "t.csv": TITLED });
  for (const [flag, name] of Object.entries({ "--summary": "s.json", "--confusions": "c.csv" })) {
    const [loud, quiet] = [[], ["--quiet"]].map((flags) => {
      misheard(["score", "t.csv", "-m", "wer,per", flag, name, ...flags], { cwd });
      return readFileSync(join(cwd, name), "utf8");
    });
    expect(quiet).toBe(loud);
    expect(quiet).toContain("HH");
  }
});

it("--quiet keeps warnings and errors", () => {
  expect(misheard(["align", "a.txt", "b.txt", "--quiet"]).stderr).toMatch(/^warning: .*two file names.*\n$/);
  expect(misheard(["align", "a cat.", "a hat.", "--quiet"]).stderr).toBe("");
  expect(misheard(["score", "absent.csv", "--quiet"]).stderr).toMatch(/^misheard: absent.csv/);
});

it("a summary lists its warnings, and merging keeps each once", () => {
  const cwd = folderWith({ "t.csv": TITLED });
  misheard(["score", "t.csv", "--summary", "s.json"], { cwd });
  expect(JSON.parse(readFileSync(join(cwd, "s.json"), "utf8")).warnings).toEqual([]);
  const shard = (warnings) => ({ ...summarize(["a b"], ["a c"]), warnings });
  expect(merge([shard(["One."]), shard(["One.", "Two."])]).warnings).toEqual(["One.", "Two."]);
  expect(() => merge([shard("One.")])).toThrow(/warnings should be a list/);
});
