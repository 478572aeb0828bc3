import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { folderWith, misheard } from "../../support/command.js";

const TRIALS = `id,target,response,keys,human
1,The cold water,the wayer,cold water,2
2,the water is for sale,wayer for sail,water sale,3
3,a tall ship,a sheep,ship,1
`;

function lab(files = {}) {
  const cwd = folderWith({ "trials.csv": TRIALS, ...files });
  return {
    run: (flags) => misheard(["score", "trials.csv", ...flags.split(" ")], { cwd }),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    write: (name, text) => writeFileSync(join(cwd, name), text),
  };
}

/** The cells that follow the input's five. */
const added = ({ stdout }) =>
  stdout
    .trim()
    .split("\n")
    .map((line) => line.split(",").slice(5).join());

describe("the command", () => {
  it("loads English for the rules, and agrees with the person", () => {
    const { run, read } = lab();
    expect(added(run("-m pwc --rules lenient --details --human human --summary s.json")).slice(0, 3)).toEqual(
      [
        "pwc,pwc_correct,pwc_total,pwc_credits",
        "66.66666666666667,2,3,water=wayer (typos)",
        "60,3,5,water=wayer (typos); sale=sail (homophones)",
      ],
    );
    expect(JSON.parse(read("s.json")).human.words).toMatchObject({ scale: "count", equal: 3 });
  });

  it("writes a row for each keyword", () => {
    const result = lab().run("-m pwc --rules typos --keywords keys --per-word");
    expect(added(result).slice(0, 3)).toEqual([
      "pwc,word_position,word,word_correct,word_response,word_rule",
      "50,2,cold,0,,",
      "50,3,water,1,wayer,typos",
    ]);
    expect(result.stderr).toContain("rules=typos words=keywords");
  });

  it("counts content words", () => {
    expect(added(lab().run("-m pwc --words content --details"))[1]).toBe("0,0,2");
  });

  it("names the line of a keyword that is not in its reference", () => {
    const { status, stderr } = lab({ "trials.csv": TRIALS.replace(",ship,", ",boat,") }).run(
      "--keywords keys",
    );
    expect([status, stderr]).toEqual([1, expect.stringContaining('line 4: the keyword "boat"')]);
  });

  it("takes a marked review list back as accepted spellings, and never overwrites the marks", () => {
    const { run, read, write } = lab();
    run("-m pwc --review review.csv");
    expect(read("review.csv")).toBe(
      "target,response,count,accept\nwater,wayer,2,\nsale,sail,1,\nship,sheep,1,\n",
    );
    const marked = read("review.csv").replace("2,", "2,Y").replace("sheep,1,", "sheep,1,no");
    write("review.csv", marked);
    expect(added(run("-m pwc --acceptable review.csv --review next.csv --details")).slice(2)).toEqual([
      "40,2,5,water=wayer (acceptable)",
      "33.333333333333336,1,3,",
    ]);
    expect(read("next.csv")).not.toContain("wayer");
    expect(run("--review review.csv").stderr).toContain("line 2: has marks");
    expect(run("--acceptable review.csv -o review.csv").stderr).toContain("would overwrite review.csv");
    expect(read("review.csv")).toBe(marked);
  });

  it("does not write CSV under the name of an old workbook", () => {
    expect(lab().run("-o scored.xls")).toMatchObject({ status: 2, stderr: expect.stringContaining(".xlsx") });
  });

  it.each([
    ["target,response,count,accept\nwater,wayer,2,maybe\n", 'line 2: the mark "maybe" is unclear'],
    ["target,response\nwater,wayer\n", 'needs the columns "target" and "acceptable"'],
    ["target,acceptable\n,wayer\n", 'line 2: "wayer" has no target'],
  ])("refuses the table %j", (table, message) => {
    const { status, stderr } = lab({ "table.csv": table }).run("--acceptable table.csv");
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  });

  it("gives Autoscore's columns, from Autoscore's tables", () => {
    const { run, read } = lab({
      "spellings.csv": 'Target,Acceptable\nwater,"wayer, watr"\n',
      "compounds.csv": "pattern,replacement\nsheep,tall ship\n",
    });
    const flags =
      "--acceptable spellings.csv --autoscore-compounds compounds.csv --human human --summary s.json";
    expect(run(`--compat autoscore ${flags}`).stdout.trim().split("\n")).toEqual([
      "id,target,response,human,autoscore,equal,keys",
      expect.stringMatching(/^1,The cold water,the wayer,2,2,true,cold water$/i),
      expect.stringMatching(/,3,2,false,/i),
      expect.stringMatching(/,1,3,false,/i),
    ]);
    expect(JSON.parse(read("s.json")).human.words).toMatchObject({ metric: "autoscore", equal: 1 });
  });

  it.each(["--rules typos --language fr", "--words content --keywords keys", "-m wer --review r.csv"])(
    "refuses %s as bad usage",
    (flags) => expect(lab().run(flags).status).toBe(2),
  );
});
