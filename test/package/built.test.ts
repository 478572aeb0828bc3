// The build rewrites the library's code, and most tests run its source.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { english } from "../../src/english.js";
import * as source from "../../src/index.js";

const built = (name) => import(new URL(`../../dist/${name}.js`, import.meta.url).href);
const required = (name) => createRequire(import.meta.url)(`../../dist/cjs/${name}.cjs`);

const pairs = readFileSync(new URL("../fixtures/formatting.tsv", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => line.split("\t").slice(-3, -1))
  .concat([
    ["l’été – “déjà”… −5 %", "L'ete deja -5％"],
    ["เเม่น้ำ （你好） می‌روم", "แม่นํ้า 你 好 میروم"],
    ["ﬁne ＡＢＣ हिन्दी 𠮷", "fine abc हिंदी 𠮷野"],
  ]);
const sides = [0, 1].map((side) => pairs.map((pair) => pair[side]));
const metrics = "levenshtein jaro_distance tsr pwc wer cer extended_wer graded_error".split(" ");

test.each([
  ["modules", built],
  ["CommonJS", required],
])("the library as %s gives the numbers of its source", async (_, load) => {
  const [{ createScorer }, data] = [await load("index"), await load("english")];
  expect(pairs.length).toBeGreaterThan(80);
  for (const code of ["en", "th", "fa"]) {
    const options = {
      metrics: code === "en" ? [...metrics, "per", "pwld"] : metrics,
      rules: ["lenient"],
      details: true,
    };
    const [ours, theirs] = [data.english, english].map((own) => ({
      ...options,
      language: code === "en" ? own : code,
    }));
    expect(createScorer(ours).scoreBatch(...sides)).toEqual(source.createScorer(theirs).scoreBatch(...sides));
  }
});
