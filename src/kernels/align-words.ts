import type { Heap } from "./heap.js";
import type { Kernel } from "./kernels.js";
import { HEADER, finishRecord } from "./pair-records.js";
import { withRoom } from "./pairs.js";
import { DELETION, HIT, INSERTION, PathWriter, SUBSTITUTION } from "./shared/path.js";
import { TIE_RULES, type TieRule, Tracer } from "./shared/tracer.js";
import { trialWords } from "./shared/words.js";
import type { Texts } from "./texts.js";

let steps = new Uint8Array(0);

function copyWord(bytes: Uint8Array, word: number, to: number): number {
  const { starts, lengths } = trialWords;
  for (let i = 0; i < lengths[word]; i++) bytes[to + i] = bytes[starts[word] + i];
  return lengths[word];
}

/** Writes a record for each error on the path that starts at `from` in `steps`. */
function listErrors(heap: Heap, trial: number, from: number, record: number): number {
  const { bytes } = heap;
  for (let at = from, i = 0, j = trialWords.n; at < trialWords.end; at++) {
    const step = steps[at];
    if (step !== HIT) {
      const text = 4 * (record + HEADER);
      const said = step === INSERTION ? 0 : copyWord(bytes, i, text);
      const heard = step === DELETION ? 0 : copyWord(bytes, j, text + said);
      record = finishRecord(heap, record, trial, said, heard, 1);
    }
    if (step !== INSERTION) i++;
    if (step !== DELETION) j++;
  }
  return record;
}

/** The room that the errors may need. A word and its space take two bytes, and its record at most 40 more. */
export const errorBytes = ({ bytes, count }: Texts): number => 21 * (bytes + count);

/**
 * Writes four counts of words a trial: hits, substitutions, deletions, insertions. Unless the address `errors` is 0,
 * each error goes there as a pair record whose group is its trial, in no set order. Returns where those end.
 * The texts hold one space between words, and none at their ends.
 */
export const alignWords: Kernel<[trials: Texts, rule: TieRule, out: Int32Array, errors: number], number> = {
  js(trials, rule, out, errors) {
    const path = new PathWriter(out, errors ? (steps = withRoom(steps, (trials.bytes >> 1) + 2)) : undefined);
    const tracer = new Tracer(rule, path);
    let record = errors >> 2;
    for (let t = 0; 2 * t < trials.count; t++) {
      trialWords.take(trials, t, rule === "jiwer");
      const { ids, n, end, said } = trialWords;
      path.begin(t, end);
      tracer.align(ids, 0, n, end);
      if (errors) record = listErrors(trials.heap, t, out[4 * t + HIT] + out[4 * t + SUBSTITUTION], record);
      out[4 * t + HIT] += said - n;
    }
    return 4 * record;
  },
  wasm(host, { spans, count }, rule, out, errors) {
    host.results(
      out,
      2 * count,
      (at) => (errors = host.exports.alignWords(spans, count / 2, at, TIE_RULES.indexOf(rule), errors)),
    );
    return errors;
  },
};
