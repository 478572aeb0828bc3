import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, misheard } from "../../support/command.js";

const TRIALS = "reference,hypothesis\nyeah twenty ice cream vans,yes 20 icecream vans\n";

function score(files, ...flags) {
  const folder = folderWith({ "trials.csv": TRIALS, ...files });
  return misheard(["score", join(folder, "trials.csv"), ...flags], { cwd: folder });
}

const lastCell = ({ stdout }) => stdout.trim().split(",").at(-1);

test("align shows the original text, with each difference's class", () => {
  const { stdout } = misheard(["align", "-m", "extended_wer", "Two ice cream nights.", "2 icecream knights"]);
  expect(stdout).toMatch(/ref +Two +ice cream +nights +\.\nhyp +2 +icecream +knights +\*+\n +s +S +d\n/);
  expect(stdout).toMatch(/compound +homophone +punctuation\n/);
});

test("normalisers can be skipped, and a table of equivalents added, with or without a header", () => {
  expect(lastCell(score({}, "-m", "extended_wer"))).toBe("0.2");
  expect(lastCell(score({}, "-m", "extended_wer", "--skip-normalizers", "numbers"))).toBe("0.4");
  for (const table of [
    "yeah,yes\n",
    "variant,standard\nyeah,yes\n",
    "note,standard,variant\ncasual,yes,yeah\n",
  ]) {
    const run = score({ "own.csv": table }, "-m", "extended_wer", "--equivalents", "own.csv");
    expect(lastCell(run)).toBe("0");
  }
});

test("--normalize english loads English for wer", () => {
  expect(lastCell(score({}, "-m", "wer", "--normalize", "english"))).toBe("0.6");
});

test.each([
  ["yeah,yes\nyep\n", /own\.csv.*2.*two cells/],
  ["yeah,yes\nYeah,aye\n", /own\.csv.*2.*already stands for "yes"/],
])("the table %j is refused, with its line", (table, message) => {
  const { status, stderr } = score({ "own.csv": table }, "-m", "extended_wer", "--equivalents", "own.csv");
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
});
