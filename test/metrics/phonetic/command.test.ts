import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { espeakVoice } from "../../../src/cli/espeak.js";
import {
  lexiconRows,
  parseCostMatrix,
  parseFeatureTable,
  parseLexicon,
} from "../../../src/metrics/phonetic/files.js";
import { folderWith, misheard } from "../../support/command.js";

const TRIALS = "noise,target,response\nlow,pat,bat\nlow,pat,pat\nhigh,pat,bad\nhigh,at,bats\nhigh,tap,at\n";

function run(args, files = {}, options = {}) {
  const cwd = folderWith({ "trials.csv": TRIALS, ...files });
  const lines = (name) => readFileSync(join(cwd, name), "utf8").trim().split(/\r?\n/);
  return { ...misheard(args, { cwd, ...options }), lines };
}

test("align shows the words and the phonemes in rows", () => {
  expect(
    run(["align", "-m", "per", "a test cent", "the best test scent"]).stdout.split("\n").slice(0, 7),
  ).toEqual([
    "ref     a   ********  test      cent",
    "     ** AH  * ** * *  T EH S T  S EH N T",
    "     DH AH  B EH S T  T EH S T  S EH N T",
    "hyp  the    best      test      scent",
    "     I      I I  I I",
    "                                homophone",
    "",
  ]);
});

test.each(["per", "pwld"])("--confusions writes the matrix of %s, with its gaps", (metric) => {
  expect(run(["score", "trials.csv", "-m", metric, "--confusions", "c.csv"]).lines("c.csv")).toEqual([
    "reference,P,B,T,D,S,AE,deletion",
    "P,1,2,1,0,0,0,0",
    "B,0,0,0,0,0,0,0",
    "T,0,0,3,1,0,0,1",
    "D,0,0,0,0,0,0,0",
    "S,0,0,0,0,0,0,0",
    "AE,0,0,0,0,0,5,0",
    "insertion,0,1,0,0,1,0,0",
  ]);
});

test("both tables come for each group, and features relative to a baseline", () => {
  const { lines } = run(
    "score trials.csv -m pwld --by noise --confusions c.csv --features f.csv --baseline low".split(" "),
  );
  expect(lines("c.csv").filter((line) => line.includes(",P,"))).toEqual([
    "scope,noise,reference,P,B,T,D,S,AE,deletion",
    "corpus,,P,1,2,1,0,0,0,0",
    "group,high,P,0,1,1,0,0,0,0",
    "group,low,P,1,1,0,0,0,0,0",
  ]);
  expect(lines("f.csv").filter((line) => /scope|voiced|high,.*labial/.test(line))).toEqual([
    "scope,noise,class,feature,trials,gained,lost,gained_per_trial,lost_per_trial,gained_difference,lost_difference,gained_ratio,lost_ratio",
    "corpus,,consonant,voiced,5,3,0,0.6,0,0.1,0,1.2,",
    `group,high,consonant,voiced,3,2,0,${2 / 3},0,${1 / 6},0,${4 / 3},`,
    `group,high,consonant,labial,3,0,1,0,${1 / 3},0,${1 / 3},,`,
    "group,low,consonant,voiced,2,1,0,0.5,0,0,0,1,",
  ]);
});

test("the summary says how many words were guessed or not pronounced", () => {
  const { stderr } = run(["score", "t.csv", "-m", "pwld"], { "t.csv": "ref,hyp\nblorft 猫,blorft\n" });
  expect(stderr).toMatch(/guessed: 2\./);
  expect(stderr).toMatch(/without a pronunciation: 1\./);
});

test("a lexicon, costs and features are read from files", () => {
  const files = {
    "words.txt": "hund\thʊnt\nbund\tbʊnt\n",
    "costs.csv": ",b,deletion\nh,5,20\n",
    "features.csv": "ipa,syl,voi,cont\nh,-,-,+\nb,-,+,-\nn,-,+,-\nt,-,-,-\nʊ,+,+,+\n",
  };
  const flags =
    "-m per,pwld --details --language de --lexicon words.txt --phoneme-costs costs.csv --feature-table features.csv";
  const { stdout } = run(["align", "Hund", "Bund", ...flags.split(" ")], files, { env: { PATH: "" } });
  expect(stdout).toMatch(/^per_cost +5$/m);
  expect(stdout).toMatch(/^pwld +1$/m);
});

test.each([
  ["--confusions c.csv", /--confusions needs per or pwld/],
  ["-m pwld --phoneme-costs 10/7/7", /--phoneme-costs needs per/],
  ["-m per --phoneme-costs 10/7", /substitution\/insertion\/deletion/],
  ["-m pwld --baseline low", /--baseline needs/],
  ["-m pwld --by noise --features f.csv --baseline none", /no group is "none".*"high", "low"/],
  ["-m per --phonemes --language de --features f.csv", /--feature-table/],
])("%s is bad usage", (flags, message) => {
  const { status, stderr } = run(["score", "trials.csv", ...flags.split(" ")]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("a mistyped baseline loses neither the features nor the summary", () => {
  const { lines } = run(
    "score trials.csv -m pwld --by noise --features f.csv --baseline none --summary s.json".split(" "),
  );
  expect(lines("f.csv")).toContain("corpus,,consonant,voiced,5,3,0,0.6,0");
  expect(JSON.parse(lines("s.json").join("")).rows).toBe(5);
});

test("without espeak-ng the message says how to install it", () => {
  const { status, stderr } = run(
    ["align", "-m", "per", "--language", "fr", "un", "an"],
    {},
    { env: { PATH: "" } },
  );
  expect([status, stderr]).toEqual([1, expect.stringContaining("apt install espeak-ng")]);
});

describe("the user's files", () => {
  const table = (text) => text.split("\n").map((line, i) => ({ line: i + 1, cells: line.split(",") }));
  const lexicon = (text) => [...parseLexicon("f", lexiconRows(text))];

  test.each([
    ";;; a comment\nCAT  K AE1 T # pet\nCAT(1)  K AA1 T\n",
    "word\tipa\r\nCAT\tK AE1 T, K AA1 T\r\n\r\n",
    "CAT,K AE1 T",
    "CAT; K AE1 T",
    "CAT\t0.9\tK AE1 T",
    "CAT 1.0 K AE1 T",
    "CAT\t0.9 1e-05 1 K AE1 T",
  ])("%j is a lexicon", (text) => {
    expect(lexicon(text)).toEqual([["CAT", "K AE1 T"]]);
  });

  test("a title, an empty first column and a heading in another case change nothing", () => {
    const clean = parseCostMatrix("f", table(",P,HH\nP,0,4\nHH,5,0"));
    expect(parseCostMatrix("f", table(",Costs\n,,p,hh\n,P,0,4.0\n,HH,5e0,0"))).toEqual(clean);
    expect([...parseLexicon("f", table(",My words\n,IPA,Word\n,kæt,cat"))]).toEqual([["cat", "kæt"]]);
  });

  test("a matrix may be a triangle, with a row and a column of gaps", () => {
    expect(parseCostMatrix("f", table(",P,B,deletion\nP,0,4,9\nB,,0,\ninsertion,7,8,"))).toEqual({
      substitution: { P: { P: 0, B: 4 }, B: { B: 0 } },
      deletion: { P: 9 },
      insertion: { P: 7, B: 8 },
    });
  });

  test.each([
    [() => lexicon("cat K AE T\ndog\n"), /line 2: a lexicon needs/],
    [() => parseCostMatrix("f", table(",P,B\nP,0,0.5")), /line 2: .*column B .*"0.5"/],
    [() => parseCostMatrix("f", table(",P\nP,0\nP,0")), /line 3: "P" is listed twice/],
    [() => parseCostMatrix("f", table(",P\nP,0,3")), /line 2: .*without a name/],
    [() => parseCostMatrix("f", table("P,B\n0,3\n3,0")), /line 2: the first column must name/],
    [() => parseFeatureTable("f", table("ipa,voi\np,-")), /line 1: .*syl/],
    [() => parseFeatureTable("f", table("ipa,syl\np,yes")), /line 2: syl must be/],
  ])("a fault is named with its line (%#)", (parse, message) => {
    expect(parse).toThrow(message);
  });
});

describe.skipIf(spawnSync("espeak-ng", ["--version"]).error)("French (needs espeak-ng)", () => {
  const pronounce = (words) =>
    espeakVoice("fr")
      .pronounce(words)
      .map(({ phonemes }) => phonemes.replaceAll(" ", ""));

  test("is scored from its spelling", () => {
    expect(run(["align", "-m", "pwld", "--language", "fr", "bâton", "piton"]).stdout).toMatch(
      /^pwld +0.625$/m,
    );
  });

  test("an elided word is its consonant, and an English word has French phonemes", () => {
    expect(pronounce(["c'", "l’", "qu'", "parking"])).toEqual(["s", "l", "k", "pɑkiŋ"]);
  });

  test("a word sounds the same in any batch, and is never taken for espeak-ng's own notation", () => {
    const words = ["les", "amis", "-v", "...", "weekend", "a".repeat(3000), "3,5", "[[h@loU]]", "un"];
    expect(pronounce(words)).toEqual(words.flatMap((word) => pronounce([word])));
    expect(pronounce(["[[ami]]"])).toEqual(pronounce(["ami"]));
  });

  test("a language that espeak-ng lacks is bad usage", () => {
    expect(run(["align", "-m", "per", "--language", "zzz", "a", "b"]).status).toBe(2);
  });
});
