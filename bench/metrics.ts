// Times each metric from strings, on one thread and both backends, beside its peers.
//
//   npm run bench -- [FILE...] [-m tsr,wer] [--spread 200000] [--no-peers] [--wasm-only]
import { parseArgs } from "node:util";
import type * as Library from "../src/index.js";
import { CONTESTS, type Contest, type Peer, fastestLevenshtein } from "./contests.js";
import { type Corpus, chooseCorpora, spreadOut } from "./corpora.js";
import { library, time } from "./timing.js";

const { createScorer } = library;

const { values: flags, positionals: paths } = parseArgs({
  allowPositionals: true,
  options: {
    metrics: { type: "string", short: "m" },
    spread: { type: "string" },
    "no-peers": { type: "boolean" },
    "wasm-only": { type: "boolean" },
  },
});

function checkAgreement(what: string, ours: ArrayLike<number>, theirs: ArrayLike<number>, within = 0): void {
  for (let i = 0; i < ours.length; i++) {
    if (Object.is(ours[i], theirs[i]) || Math.abs(ours[i] - theirs[i]) <= within) continue;
    throw new Error(`${what} gives ${theirs[i]} for trial ${i}, not ${ours[i]}`);
  }
}

/** A pass of the peer over the corpus, once it is seen to give our numbers. */
function checkedPass(
  corpus: Corpus,
  { name, prepare = (text): string => text, score, same }: Peer,
): () => void {
  const [references, hypotheses] = [corpus.references.map(prepare), corpus.hypotheses.map(prepare)];
  const theirs = new Float64Array(references.length);
  const pass = (): void => {
    for (let i = 0; i < references.length; i++) theirs[i] = score(references[i], hypotheses[i]);
  };
  pass();
  const scores = createScorer(same.options).scoreBatch(corpus.references, corpus.hypotheses);
  const ours = theirs.map((_, i) => same.columns.reduce((sum, column) => sum + scores[column][i], 0));
  checkAgreement(name, ours, theirs, same.within);
  return pass;
}

function print(name: string, nanoseconds: number, yardstick: number, remark = ""): void {
  const cells = [
    Math.round(nanoseconds).toLocaleString("en").padStart(12),
    (nanoseconds / yardstick).toFixed(3).padStart(10),
  ];
  console.log(`  ${name.padEnd(26)}${cells.join("")}  ${remark}`.trimEnd());
}

function runContest(corpus: Corpus, { name, options, peers = [] }: Contest, yardstickPass: () => void): void {
  const backends = flags["wasm-only"] ? (["wasm"] as const) : (["wasm", "js"] as const);
  const passes = backends.map((backend) => {
    const scorer = createScorer({ ...options, backend });
    return () => scorer.scoreBatch(corpus.references, corpus.hypotheses);
  });
  let results: Library.BatchScores[];
  try {
    results = passes.map((pass) => pass());
  } catch (error) {
    if ((error as Error).name !== "TrialError") throw error;
    return console.log(`  ${name} is left out: ${(error as Error).message}`);
  }
  for (const [column, values] of Object.entries(results[0]))
    checkAgreement(`${column} on js`, values, results[results.length - 1][column]);
  const rivals = flags["no-peers"] ? [] : peers;
  const [yardstick, ...times] = time(corpus, [
    yardstickPass,
    ...passes,
    ...rivals.map((peer) => checkedPass(corpus, peer)),
  ]);
  backends.forEach((backend, i) => print(`${name}, ${backend}`, times[i], yardstick));
  if (name === "levenshtein") print(`  ${fastestLevenshtein.name}`, yardstick, yardstick);
  for (const [k, peer] of rivals.entries()) {
    const theirs = times[passes.length + k];
    print(
      `  ${peer.name}`,
      theirs,
      yardstick,
      backends.map((backend, i) => `${(theirs / times[i]).toFixed(1)} × ${backend}`).join(", "),
    );
  }
}

for (const given of chooseCorpora(paths)) {
  const corpus = flags.spread ? spreadOut(given, Number(flags.spread)) : given;
  const characters = [...corpus.references, ...corpus.hypotheses].reduce((sum, text) => sum + text.length, 0);
  console.log(
    `\n${corpus.name}, ${Math.round(characters / corpus.references.length)} characters a trial\n${"ns a trial".padStart(40)}${"Y".padStart(10)}`,
  );
  const yardstick = checkedPass(corpus, fastestLevenshtein);
  for (const contest of CONTESTS) {
    if (flags.metrics?.split(",").includes(contest.name) ?? true) runContest(corpus, contest, yardstick);
  }
}
