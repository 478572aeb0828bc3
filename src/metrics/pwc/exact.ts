import { type Pairs, symbolCount, withRoom } from "../../kernels/pairs.js";
import type { Counts } from "../metric.js";

let unusedByWord = new Int32Array(0);

/** Matches equal words, each at most once. A trial's words are numbered from 0. */
export function countSharedWords(words: Pairs, { correct, total, missed }: Counts): void {
  const { size, symbols, bounds } = words;
  const unused = (unusedByWord = withRoom(unusedByWord, symbolCount(words)));
  for (let t = 0; t < size; t++) {
    const a = bounds[2 * t];
    const b = bounds[2 * t + 1];
    for (let i = a; i < b; i++) unused[symbols[i]] = 0;
    for (let j = b, end = bounds[2 * t + 2]; j < end; j++) unused[symbols[j]]++;
    let lacking = 0;
    for (let i = a; i < b; i++) lacking += --unused[symbols[i]] >>> 31;
    total[t] = b - a;
    missed[t] = lacking;
    correct[t] = b - a - lacking;
  }
}
