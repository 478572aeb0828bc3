// Two captions of one sentence with the same word error rate, and ACE scores as far apart as they can be, made from
// a recogniser's own errors. After Kafle and Huenerfauth (2017), section 5.1.
//
//   node examples/stimulus-pairs.js "what was said" "what the recogniser wrote"
//   node examples/stimulus-pairs.js "or the errors marked one by one, [as said|as written] or [dropped|]"
import console from "node:console";
import process from "node:process";
import { createScorer } from "misheard";
import { aceModel } from "misheard/ace";

const [LEAST_WER, MOST_WER] = [0.2, 0.3];
const MOST_RUNS = 16;

function fail(message, status) {
  console.error(message);
  process.exit(status);
}

const texts = process.argv.slice(2);
if (texts.length === 0 || texts.length > 2)
  fail("Give what was said and what was written, or one text with [said|written] in it.", 2);
const scorer = createScorer({ metrics: ["ace", "wer"], details: true, aceModel: await aceModel() });

// A run of errors puts its `words` in place of the reference from `start` to `end`.

/** The longest stretches without a hit. */
function alignedRuns(reference, hypothesis) {
  const runs = [];
  let [run, position] = [undefined, 0];
  for (const step of scorer.align(reference, hypothesis)) {
    if (step.type === "hit") run = undefined;
    else if (!run) runs.push((run = { start: undefined, end: position, words: [] }));
    position = step.reference?.end ?? position;
    if (run && step.reference)
      Object.assign(run, { start: run.start ?? step.reference.start, end: position });
    if (run && step.hypothesis) run.words.push(step.hypothesis.text);
  }
  return { reference, runs };
}

/** Marks can part errors that follow each other, as the paper does by their times. */
function markedRuns(text) {
  const runs = [];
  let removed = 0;
  const reference = text.replace(/\[([^[|\]]*)\|([^[|\]]*)\]/g, (mark, said, written, at) => {
    runs.push({ start: at - removed, end: at - removed + said.length, words: [written] });
    removed += mark.length - said.length;
    return said;
  });
  return { reference, runs };
}

const { reference, runs } = texts.length === 2 ? alignedRuns(...texts) : markedRuns(...texts);
if (runs.length > MOST_RUNS)
  fail(`This trial has ${runs.length} runs of errors, and at most ${MOST_RUNS} can be tried. Split it.`, 1);

/** The reference with the runs whose bits are set in `mask`. */
const candidate = (mask) =>
  runs
    .reduceRight(
      (text, { end, start = end, words }, bit) =>
        (mask >> bit) & 1 ? `${text.slice(0, start)} ${words.join(" ")} ${text.slice(end)}` : text,
      reference,
    )
    .replace(/\s+/g, " ")
    .replace(/ (?=[,.;:!?])/g, "")
    .trim();

const candidates = Array.from({ length: 2 ** runs.length - 1 }, (_, i) => candidate(i + 1));
const scores = scorer.scoreBatch(Array(candidates.length).fill(reference), candidates);

// By the number of errors. Ties keep the lower mask.
const pairs = [];
for (const [i, text] of candidates.entries()) {
  const [wer, ace] = [scores.wer[i], scores.ace[i]];
  if (scores.ace_saturated[i] || !(wer >= LEAST_WER && wer <= MOST_WER)) continue;
  const errors = scores.wer_substitutions[i] + scores.wer_deletions[i] + scores.wer_insertions[i];
  const pair = (pairs[errors] ??= { wer, better: { text, ace }, worse: { text, ace } });
  if (ace < pair.better.ace) pair.better = { text, ace };
  if (ace > pair.worse.ace) pair.worse = { text, ace };
}

const gap = ({ better, worse }) => worse.ace - better.ace;
const [widest] = pairs.filter((pair) => gap(pair) > 0).sort((a, b) => gap(b) - gap(a));
if (!widest)
  fail(`These errors make no pair that differs in ACE at a WER from ${LEAST_WER} to ${MOST_WER}.`, 1);
console.log(`wer ${widest.wer.toFixed(4)}, gap ${gap(widest).toFixed(4)}`);
for (const { ace, text } of [widest.better, widest.worse]) console.log(`ace ${ace.toFixed(4)}  ${text}`);
