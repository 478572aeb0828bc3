import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, misheard } from "../../support/command.js";
import { TABLE_1 } from "./support.js";

test("align lists the errors with the worst first", () => {
  const { stdout, stderr } = misheard(["align", "-m", "ace", TABLE_1[0], TABLE_1[1]]);
  expect(stdout).toContain(
    [
      "error         ref        hyp     unpredictability  distance  impact",
      "substitution  teams      chains            0.8058    0.9350  0.8510",
      "substitution  lead       relief            0.7676    1.0000  0.8489",
      "substitution  recruiter  worker            0.8330    0.6408  0.7657",
      "deletion      based      *                 0.9372    0.2500  0.6967",
      "deletion      the        *                 0.4549    0.1500  0.3482",
    ].join("\n"),
  );
  expect(stderr).toContain("ace(normalize=basic alpha=0.65 ngrams=4d7d568c4c2e vectors=433b04738b9c)");
});

test("the English model on another language draws a warning", () => {
  const { stderr } = misheard(["align", "-m", "ace", "--language", "de", "ein Hund", "ein Mund"]);
  expect(stderr).toContain("warning: ace's own model is English");
});

test("threads give the same bytes as one", () => {
  const rows = Array.from(
    { length: 20_000 },
    (_, i) => `${TABLE_1[0]},${TABLE_1[1 + (i % 2)].slice(i % 50)}\n`,
  );
  const cwd = folderWith({ "trials.csv": `reference,hypothesis\n${rows.join("")}` });
  const [one, two] = ["1", "2"].map((threads) =>
    misheard(["score", "trials.csv", "-m", "ace", "--ace-alpha", "0.5", "--threads", threads], { cwd }),
  );
  expect(one.stdout.split("\n").length).toBe(20_002);
  expect(two.stdout === one.stdout).toBe(true);
});

test("a trained model scores with its own counts and vectors", () => {
  const cwd = folderWith({
    "a.txt": "<s> A b. </s>\n",
    "b.txt": "A b! A c\n",
    "v.txt": "b 1 0\nc 0.6 0.8\n",
  });
  const trained = misheard(["train-ace", "a.txt", "b.txt", "--vectors", "v.txt", "-o", "my.model"], { cwd });
  expect(trained.stderr).toContain("up to order 5, from 6 words in 3 sentences");
  // After "<s> a" and before "</s>": b has (2/3)(2/3)/(2/12), c has (1/3)(1/3)/(1/12), a has 0.4³ × 3/12.
  const scores = [8 / 3, 4 / 3, 0.016];
  const entropy =
    -scores.reduce((sum, score) => sum + (score / 4.016) * Math.log(score / 4.016), 0) / Math.log(20);
  const { stdout } = misheard(["align", "a b", "a c", "-m", "ace", "--ace-model", "my.model"], { cwd });
  expect(stdout).toMatch(new RegExp(`b +c +${entropy.toFixed(4)} +0.4000`));
});

test("training without vectors takes the English ones, and --ace-vectors replaces them", () => {
  const cwd = folderWith({ "a.txt": "see you on monday", "v.txt": "monday 1 0\ntuesday 0 1\n" });
  misheard(["train-ace", "a.txt", "--order", "2", "-o", "my.model"], { cwd });
  const align = ["align", "on monday", "on tuesday", "-m", "ace", "--ace-model", "my.model"];
  expect(misheard(align, { cwd }).stdout).toContain(" 0.0130 ");
  expect(misheard([...align, "--ace-vectors", "v.txt"], { cwd }).stdout).toContain(" 1.0000 ");
});

test.each([
  [["train-ace", "empty.txt", "-o", "my.model"], 1, /empty\.txt: this holds no words/],
  [["train-ace", "missing.txt", "-o", "my.model"], 1, /missing\.txt: cannot be read/],
  [["train-ace", "a.txt", "--order", "6", "-o", "my.model"], 2, /--order/],
  [["train-ace", "a.txt", "-o", "./a.txt"], 2, /--output: .*a\.txt is one of the inputs/],
  [["align", "a", "b", "-m", "ace", "--ace-model", "a.txt"], 1, /a\.txt: this is not an ACE model/],
  [["align", "a", "b", "-m", "ace", "--ace-alpha", "2"], 2, /--ace-alpha/],
  [["align", "a", "b", "--ace-alpha", "0.5"], 2, /--ace-alpha changes only ace/],
])("%j fails and writes nothing", (args, status, message) => {
  const cwd = folderWith({ "empty.txt": "...\n", "a.txt": "a b" });
  expect(misheard(args, { cwd })).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
  expect(existsSync(join(cwd, "my.model"))).toBe(false);
  expect(readFileSync(join(cwd, "a.txt"), "utf8")).toBe("a b");
});
