import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, misheard } from "../support/command.js";
import { blocksOf, readersFolder } from "../support/manual.js";

const [STUDY] = blocksOf("docs/listener-studies.md").filter(({ code }) =>
  code.startsWith("cd examples/study"),
);
const [CHANGE_FOLDER, ...COMMANDS] = STUDY.code.split("\n\n");

test("the manual takes a study of each shape to the same table of groups, with no warning", () => {
  const { folder, shell } = readersFolder();
  const groups = join(folder, "examples/study/groups.csv");
  expect(COMMANDS).toHaveLength(6);
  const tables = COMMANDS.map((command) => {
    rmSync(groups, { force: true });
    const { status, stderr } = shell(`${CHANGE_FOLDER}\n${command}`);
    expect([status, stderr.match(/warning.*|too narrow/)]).toEqual([0, null]);
    return readFileSync(groups, "utf8");
  });
  expect(new Set(tables).size).toBe(1);
  const [header, babble, quiet] = tables[0].split("\n").map((line) => line.split(","));
  expect(header).toEqual(["condition", "trials", "clusters", "pwc", "pwc_low", "pwc_high"]);
  // Words correct, by listener: 5+3, 4+3 and 0+3 of 33; 5+3, 4+4 and 5+2 of 27.
  expect(babble.slice(0, 3)).toEqual(["babble", "6", "3"]);
  expect(Number(babble[3])).toBeCloseTo((100 * 18) / 33, 10);
  expect(Number(quiet[3])).toBeCloseTo((100 * 23) / 27, 10);
  expect(Number(quiet[4])).toBeLessThan(Number(quiet[3]));
});

test("a review that was saved among the participants' files is not scored as trials", () => {
  const cwd = folderWith({
    "p1.csv": "target,response\nthe owl,the towel\n",
    "review.csv": "target,response,count,accept\nowl,towel,1,y\n",
  });
  const { stdout, stderr } = misheard(["score", "--stack", ".", "-m", "pwc"], { cwd });
  expect(stdout.trim().split("\n")).toHaveLength(2);
  expect(stderr).toMatch(/warning: .*review.csv: this is a list of near misses/);
});

function largeStudy() {
  const items = Array.from({ length: 3000 }, (_, i) => i);
  const cwd = folderWith({
    "key.csv": `item,target,snr\n${items.map((i) => `s${i},the owl ${i} hooted,${i % 3}\n`).join("")}`,
  });
  mkdirSync(join(cwd, "data"));
  for (let p = 0; p < 40; p++) {
    const rows = items.map(
      (i) =>
        `s${(7 * i + p) % 3000},${i % 5 ? "text" : "audio"},the towel ${i + p} hooted ${"and then ".repeat(6)}\n`,
    );
    writeFileSync(join(cwd, `data/p${p}.csv`), `item,zone,response\n${rows.join("")}`);
  }
  return cwd;
}

test("a stacked, keyed and filtered run gives the same on any number of threads, and counts every row", () => {
  const cwd = largeStudy();
  const [one, three] = ["1", "3"].map((threads) => {
    const flags =
      "--stack data --key key.csv --id item --where zone=text --where snr!=2 --by snr --cluster file -m wer,cer";
    const { stdout, stderr } = misheard(
      ["score", ...flags.split(" "), "--summary", "s.json", "--threads", threads],
      { cwd },
    );
    return { stdout, stderr, summary: JSON.parse(readFileSync(join(cwd, "s.json"), "utf8")) };
  });
  expect(three.stdout === one.stdout).toBe(true);
  expect([three.stderr, three.summary]).toEqual([one.stderr, one.summary]);
  expect(one.summary.rows + one.summary.inputs[0].left_out).toBe(120_000);
  expect(one.summary.rows).toBe(64_000);
  expect(one.summary.inputs[0].stacked.slice(1, 3).map(({ file }) => file)).toEqual([
    "data/p1.csv",
    "data/p2.csv",
  ]);
});

const TRIALS =
  "listener,noise,target,response\nP1,a,the owl,the owl\nP1,b,a cat,a hat\nP2,a,the owl,owl\nP2,b,a cat,a cat\n";

test("--groups has the summary's figures, in the format of its name, and merge writes the same", () => {
  const cwd = folderWith({ "t.csv": TRIALS });
  misheard("score t.csv -m wer --by noise --details --groups g.jsonl --summary s.json".split(" "), { cwd });
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  const { value, interval, details } = JSON.parse(read("s.json")).groups[0].metrics.wer;
  const first = {
    noise: "a",
    trials: 2,
    wer: value,
    wer_low: interval[0],
    wer_high: interval[1],
    ...details,
  };
  expect(JSON.parse(read("g.jsonl").split("\n")[0])).toEqual(first);
  misheard("merge s.json --details --groups m.jsonl".split(" "), { cwd });
  expect(read("m.jsonl")).toBe(read("g.jsonl"));
  expect(misheard("score t.csv -m wer -o o.csv --groups -".split(" "), { cwd }).stdout).toMatch(
    /^trials,wer,wer_low,wer_high\n4,0.25,0,/,
  );
});

test.each([["noise"], ["noise,listener,target"], ["long"]])(
  "the groups of %s fit 80 columns, and no label is cut",
  (by) => {
    const long = "聞き取り ".repeat(12);
    const cwd = folderWith({
      "t.csv": TRIALS.replace(/^(?=.)/gm, (_, at) => (at ? `${long}${at},` : "long,")),
    });
    const metrics = "levenshtein,jaro_distance,tsr,pwc,wer,cer";
    const { stderr } = misheard(["score", "t.csv", "-m", metrics, "--by", by, "--cluster", "listener"], {
      cwd,
    });
    const tables = stderr.split("\n\n").filter((paragraph) => paragraph.includes("(all)"));
    for (const line of tables.join("\n").split("\n"))
      expect(line.replace(/[^ -~]/g, "xx").length).toBeLessThanOrEqual(80);
    for (const metric of metrics.split(",")) expect(tables.join()).toContain(`${metric}  `);
    if (by === "long") expect(tables[0].replaceAll("\n", "").split(long)).toHaveLength(5);
  },
);

test.each([
  ["t.csv u.csv key.csv", /3 files were given.*--stack/],
  ["t.csv u.csv --key key.csv", /--stack/],
  ["--stack t.csv ./t.csv", /given twice/],
  ["--stack t.csv u.csv -o u.csv", /would replace u.csv/],
  ["t.csv --where noise=a -o t.csv", /lose its rows that --where leaves out/],
  ["t.csv --key key.csv -o key.csv", /would overwrite key.csv/],
  ["t.csv --groups t.csv", /would overwrite t.csv/],
  ["t.csv --groups g.sav", /cannot write g.sav/],
  ["t.csv --groups -", /standard output is taken/],
  ["t.csv --where noise", /COLUMN=TEXT/],
])("score %s is refused as bad usage", (args, message) => {
  const cwd = folderWith({ "t.csv": TRIALS, "u.csv": TRIALS, "key.csv": "noise,target\na,b\nb,c\n" });
  const { status, stderr } = misheard(["score", ...args.split(" ")], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(readFileSync(join(cwd, "t.csv"), "utf8")).toBe(TRIALS);
});

test("compare takes a stack, a key and a filter", () => {
  const cwd = folderWith({
    "key.csv": "item,target\n1,the owl\n2,a cat\n",
    "p1.csv": "item,first,second\n1,owl,the owl\n2,a hat,a cat\npractice,,\n",
    "p2.csv": "item,first,second\n2,cat,a cat\n1,the,the towel\n",
  });
  const flags =
    "--stack p1.csv p2.csv --key key.csv --where item!=practice --hypothesis first,second -m wer --summary -";
  const comparison = JSON.parse(misheard(["compare", ...flags.split(" ")], { cwd }).stdout);
  expect(comparison.signature).toContain('where=["item!=practice"]');
  expect(comparison.inputs[0].left_out).toBe(1);
  expect(comparison.metrics.wer.difference).toBe(1 / 8 - 4 / 8);
});

test("the summary points out labels that are one number, and files of two shards that have one name", () => {
  const cwd = folderWith({ "p.csv": 'snr,target,response\n-2.5,a b,a\n"-2,5",a b,b\n' });
  const run = (words) => misheard(words.split(" "), { cwd });
  for (const name of "ab")
    run(`score --stack p.csv --by snr --cluster file --summary ${name}.json --errors e.csv`);
  const { stderr } = run("merge a.json b.json");
  expect(stderr).toContain('snr has both "-2,5" and "-2.5"');
  expect(stderr).toContain('Several files are called "p.csv"');
  expect(readFileSync(join(cwd, "e.csv"), "utf8")).toMatch(/^trial,snr,file,sheet,/);
});
