import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { generateCorpus } from "../../bench/corpora.js";
import { merge, summarize } from "../../src/stats.js";
import { seeded } from "../support/sequences.js";
import { expectAlike, throughJson } from "./support.js";

const stored = () => JSON.parse(readFileSync(new URL("summary-format-1.json", import.meta.url), "utf8"));

describe("merging", () => {
  const { references, hypotheses } = generateCorpus(2500);
  const random = seeded(9);
  const [noise, listener, human] = [4, 30, 9].map((values) => references.map(() => random(values)));
  const metrics = ["levenshtein", "jaro_distance", "tsr", "pwc", "wer", "cer"];
  const cuts = [0, 1, 1, 40, 700, 713, 2000, 2500];

  it.each([
    ["no groups", () => ({})],
    ["groups", (part) => ({ by: { noise: part(noise) } })],
    [
      "clusters and people's scores",
      (part) => ({ by: { noise: part(noise) }, cluster: part(listener), human: part(human) }),
    ],
  ])("seven unequal shards gives the summary of one run, with %s", (_, columns) => {
    const shard = (from, to) => {
      const part = (cells) => cells.slice(from, to);
      return summarize(part(references), part(hypotheses), { metrics, ...columns(part) });
    };
    const shards = cuts.slice(1).map((to, i) => throughJson(shard(cuts[i], to)));
    expectAlike(merge(shards), shard(0, 2500));
    expectAlike(merge([merge(shards.slice(0, 3)), throughJson(merge(shards.slice(3)))]), shard(0, 2500));
  });

  it("leaves its inputs as they were", () => {
    const shards = [stored(), stored()];
    merge(shards);
    expect(shards).toEqual([stored(), stored()]);
  });

  it("adds up what the shards forgot", () => {
    const shard = stored();
    shard.state.errors.wer.shortfall = 2;
    expect(merge([shard, shard]).errors.wer).toMatchObject({ approximate: true, shortfall: 4 });
  });

  it.each([
    [{ normalize: "none" }, /summaries\[1\]: its signature is .*none.* summaries\[0\] is .*basic/],
    [{ by: { noise: [1] } }, /its by is \["noise"\]/],
    [{ cluster: [1] }, /its signature is .*cluster=/],
    [{ human: [1] }, /its human/],
  ])("refuses a shard that was scored with %j", (options, message) => {
    expect(() => merge([summarize(["a"], ["b"]), summarize(["a"], ["b"], options)])).toThrow(message);
  });
});

describe("a stored summary", () => {
  it("of format 1 still gives the figures that it was written with", () => {
    expectAlike(throughJson(merge([stored()])), stored());
  });

  it("of a later format is refused", () => {
    expect(() => merge([{ ...stored(), format: 2 }])).toThrow(/format 2.*later misheard/);
  });

  it.each([[[]], [[null]], [[{}]], [["text"]], [undefined]])("is not %j", (summaries) => {
    expect(() => merge(summaries)).toThrow(/summary/);
  });

  it("is refused when a stratum was lost", () => {
    const summary = stored();
    summary.state.strata.pop();
    expect(() => merge([summary])).toThrow(/damaged: rows/);
  });

  it("is refused, with the place, when any part of its state has the wrong type", () => {
    const summary = stored();
    const spoil = (holder) => {
      for (const [key, value] of Object.entries(holder)) {
        holder[key] = true;
        expect(() => merge([summary]), key).toThrow(/damaged: state\./);
        holder[key] = value;
        if (value !== null && typeof value === "object") spoil(value);
      }
    };
    spoil(summary.state);
  });
});
