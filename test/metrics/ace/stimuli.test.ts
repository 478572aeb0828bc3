import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { createScorer } from "../../../src/index.js";
import { summarize } from "../../../src/stats.js";
import { TABLE_1, englishModel } from "./support.js";

const [REFERENCE, FIRST, SECOND] = TABLE_1;
const SCRIPT = fileURLToPath(new URL("../../../examples/stimulus-pairs.js", import.meta.url));
const pairFor = (...texts) => spawnSync(process.execPath, [SCRIPT, ...texts], { encoding: "utf8" });

test("ace_sum is the sum of the impacts for each word said, over sentences and over trials", async () => {
  const options = { metrics: ["ace"], details: true, aceModel: await englishModel() };
  const scorer = createScorer(options);
  const sumOf = (...texts) => scorer.score(...texts).ace_sum;
  expect([FIRST, SECOND, REFERENCE].map((heard) => sumOf(REFERENCE, heard).toFixed(4))).toEqual([
    "0.1755",
    "0.0906",
    "0.0000",
  ]);
  expect(sumOf(`${REFERENCE}. ${REFERENCE}.`, `${FIRST}. ${SECOND}.`)).toBeCloseTo((0.1755 + 0.0906) / 2, 3);
  expect([sumOf("", "a word"), sumOf("", "")]).toEqual([NaN, 0]);
  const { details } = summarize([REFERENCE, "all is well"], [FIRST, "all is well"], options).metrics.ace;
  expect(details.ace_sum).toBeCloseTo((0.1755 * 20) / 23, 3);
});

test("the script for stimulus pairs finds the paper's second hypothesis", () => {
  const marked =
    "[based|] [on|] the information [we|] gather [we|] will send it off [to|] [the lead|relief] [recruiter|worker] " +
    "for each [of|] those [teams|chains]";
  const [gap, better, worse] = pairFor(marked).stdout.split("\n");
  expect([gap, better, worse.slice(0, 10)]).toEqual([
    "wer 0.2500, gap 0.1971",
    `ace 0.4168  ${SECOND}`,
    "ace 0.6139",
  ]);
});

test("the script takes the runs of an alignment as the same runs marked", () => {
  const aligned = pairFor(
    REFERENCE,
    "the information gather will send um it off relief worker for each those chains",
  );
  const marked = pairFor(
    "[based on|] the information [we|] gather [we|] will send[|um] it off [to the lead recruiter|relief worker] " +
      "for each [of|] those [teams|chains]",
  );
  expect([aligned.status, aligned.stdout]).toEqual([0, marked.stdout]);
});

test("the script says when there is no pair, or there are too many runs", () => {
  expect(pairFor("a b", "a b")).toMatchObject({ status: 1, stderr: expect.stringContaining("no pair") });
  expect(pairFor("a b ".repeat(17), "a c ".repeat(17))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Split it"),
  });
});
