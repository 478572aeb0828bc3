// The pairs are made up, and their answers are model-labelled.
import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { createScorer } from "../../../src/index.js";
import { folderWith, misheard } from "../../support/command.js";

const hasEspeak = spawnSync("espeak-ng", ["--version"]).status === 0;
const pairsIn = (list) =>
  list
    .trim()
    .split(/\s+/)
    .map((pair) => pair.replaceAll("_", " ").split(">"));

/** The pairs that the command credits in full, as they were written. Without `isVoiced` it finds no espeak-ng. */
function run(flags, list, files = {}, isVoiced = false) {
  const cwd = folderWith(files);
  const pairs = pairsIn(list);
  const input = pairs
    .map(([reference, hypothesis]) => `${JSON.stringify({ reference, hypothesis })}\n`)
    .join("");
  const env = isVoiced ? process.env : { ...process.env, PATH: cwd };
  const result = misheard(["score", "-", "-m", "pwc", ...flags.split(" ")], { input, cwd, env });
  const scores = result.stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line).pwc);
  return { ...result, credited: pairs.filter((_, i) => scores[i] === 100) };
}

describe("lenient in a language without data", () => {
  it.each([
    [
      "es",
      "está>esta comió>comio mamá>màma ventana>ventnaa canción>cancoin casa>casaaa casa>casa+ también>tam_bién",
      "gato>pato pero>perro casa>cosa calvo>clavo ventana>ventanas cuatro>cuarto",
    ],
    [
      "nl",
      "één>een ideeën>ideeen voetbal>voet_bal gisteren>gistreen mooi>mooooi",
      "man>maan bomen>bommen kat>kast drop>dorp verlaten>verlagen",
    ],
    ["ru", "ёлка>елка спасибо>спаисбо да>дааа", "дом>том"],
    ["he", "שָׁלוֹם>שלום", "התלמידים>התמלידים"],
    ["hi", "रेलगाड़ी>रेल_गाड़ी", "किताब>कताब काम>कम"],
  ])("forgives in %s only what cannot be another word", (language, right, wrong) => {
    const scorer = createScorer({ metrics: ["pwc"], rules: ["lenient"], language });
    const isCredited = (pair) => scorer.score(...pair).pwc === 100;
    expect(pairsIn(`${right} ${wrong}`).filter(isCredited)).toEqual(pairsIn(right));
    expect(scorer.signature).toContain("rules=compounds,accents,slips)");
  });

  it("has accents as a rule of its own, in English too", () => {
    for (const language of ["en", "fr"]) {
      const scorer = createScorer({ metrics: ["pwc"], rules: ["accents"], language, details: true });
      expect(scorer.score("café noir", "cafe nior")).toMatchObject({
        pwc: 50,
        pwc_credits: "café=cafe (accents)",
      });
    }
  });

  it("says that it had no voice, and refuses a rule that was asked for by name and cannot run", () => {
    const { stderr, credited } = run("--language es --rules lenient", "está>esta vaca>baca");
    expect(credited).toEqual([["está", "esta"]]);
    expect(stderr).toMatch(/note: going on without a voice[^]*rules=compounds,accents,slips\)/);
    expect(run("--language es --rules homophones", "a>a")).toMatchObject({ status: 2 });
  });

  it("takes homophones from a lexicon", () => {
    const files = { "nl.txt": "hij\th ɛi\nhei\th ɛi\nhuis\th œy s\n" };
    const { credited, stderr } = run(
      "--language nl --rules lenient --lexicon nl.txt",
      "hij>hei hij>huis zee>ze",
      files,
    );
    expect(credited).toEqual([["hij", "hei"]]);
    expect(stderr).toMatch(/rules=compounds,accents,homophones,slips voice=nl pronunciations=\w{12}\)/);
  });

  it.skipIf(!hasEspeak).each([
    ["es", "vaca>baca hola>ola", "pero>perro hablo>habló casa>cosa"],
    ["nl", "hij>hei wordt>word lach>lag", "man>maan kat>kast"],
    ["fr", "vert>verre mer>mère sont>son", "vin>vent poisson>poison"],
    ["de", "meer>mehr rad>rat", "stadt>staat bitten>bieten"],
    ["fi", "", "tuli>tuuli kuka>kukka"],
    ["vi", "", "ma>má mà>mã"],
    ["zh", "他>她", "妈>马"],
  ])("takes homophones in %s from espeak-ng, with length, stress and tone", (language, right, wrong) => {
    const { credited } = run(`--language ${language} --rules homophones`, `${right} ${wrong}`, {}, true);
    expect(credited).toEqual(right ? pairsIn(right) : []);
  });
});

describe("--word-list", () => {
  const WORDS =
    "water later fiets huis muis kat kast het de een café wasmachine ziekenhuis lopen loopt gelukkig onmiddellijk 's-Hertogenbosch".split(
      " ",
    );
  const RIGHT =
    "water>wayer fiets>fiest huis>hius het_water>he_twater wasmachine>was_machien gelukkig>gelukig onmiddellijk>onmidelyk";
  const WRONG = "kat>kast water>later muis>hius huis>huise lopen>loopt";
  const FLAGS = "--language nl --rules lenient --word-list words.txt";

  it("tells a typo from another word, and is signed by its words however it was saved", () => {
    const forms = [
      WORDS.join("\n"),
      `\ufeff${WORDS.toReversed().join("\r\n").toUpperCase()}\r\n\r\n`,
      `${WORDS.length}\n${WORDS.map((word) => `${word}/AbC`).join("\n")}`,
      WORDS.map((word, i) => `${i + 1}\t${word}\t${900 - i}`).join("\n"),
      WORDS.map((word) => `"${word.normalize("NFD")}",12`).join("\n"),
      Buffer.from(`\ufeff${WORDS.join("\r")}`, "utf16le"),
    ];
    const runs = forms.map((form) => run(FLAGS, `${RIGHT} ${WRONG}`, { "words.txt": form }));
    for (const { credited } of runs) expect(credited).toEqual(pairsIn(RIGHT));
    const signatures = runs.map(
      ({ stderr }) => /rules=compounds,accents,typos word-list=\w+/.exec(stderr)[0],
    );
    expect(new Set(signatures).size).toBe(1);
  });

  it("takes no ending that the list lacks for a typo", () => {
    const { credited } = run(
      FLAGS.replace("nl", "es"),
      "ventana>ventanas hablar>habla gato>gata ventana>ventama",
      { "words.txt": "ventana\nhablar\ngato" },
    );
    expect(credited).toEqual([["ventana", "ventama"]]);
  });

  it("takes no form of another listed word for a typo, where the list lacks such forms", () => {
    const right = "casas>csaas perros>perrps comieron>comeiron";
    const wrong = "casas>cazas perros>peros pesos>pisos comieron>cosieron miramos>tiramos";
    const { credited } = run(FLAGS.replace("nl", "es"), `${right} ${wrong}`, {
      "words.txt": "casa caza perro pero peso piso comer coser mirar tirar".replaceAll(" ", "\n"),
    });
    expect(credited).toEqual(pairsIn(right));
  });

  it("adds to the English words", () => {
    const { credited } = run("--rules lenient --word-list words.txt", "water>wayer water>watre", {
      "words.txt": "Wayer",
    });
    expect(credited).toEqual([["water", "watre"]]);
  });

  it("is refused when it is empty, or would change nothing", () => {
    expect(run(FLAGS, "a>a", { "words.txt": "\n12\n" }).stderr).toContain(
      "words.txt: this word list has no words",
    );
    expect(run("--word-list words.txt", "a>a", { "words.txt": "a" }).stderr).toContain(
      "needs --rules typos or lenient",
    );
  });
});

it("warns that lenient agrees less with people under --normalize english", () => {
  expect(run("--rules lenient --normalize english", "cat>hat").stderr).toMatch(
    /^warning: --normalize english/m,
  );
  expect(run("--rules lenient", "cat>hat").stderr).not.toContain("warning");
});
