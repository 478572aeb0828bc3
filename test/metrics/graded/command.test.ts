import { expect, it } from "vitest";
import { folderWith, misheard } from "../../support/command.js";

it("lists each word's cost by region, the worst first", () => {
  const { stdout } = misheard(["align", "the cat sat down", "the bat sat", "-m", "graded_error"]);
  expect(stdout).toContain("0.5367  down 0.5367 → *\n0.5358  cat 0.3572 → bat 0.1786\n");
});

it("goes by spelling alone without espeak-ng, and says so", () => {
  const args = [
    "align",
    "il est décédé hier",
    "il est décédée hier",
    "-m",
    "graded_error",
    "--language",
    "fr",
  ];
  const { stdout, stderr, status } = misheard(args, { env: { ...process.env, PATH: folderWith({}) } });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/graded_error +0\.0154/)]);
  expect(stderr).toMatch(/note: going on without a voice.*espeak-ng[^]*pronunciations=none/);
});
