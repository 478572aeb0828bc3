import type { SpelledTally, Tally, TallyEntry } from "../metrics/metric.js";
import type { Chunk } from "../text/chunk.js";
import { compareText } from "./labels.js";
import { PairCounts } from "./pair-counts.js";

/** Gives a function that adds a chunk's pairs to `pairs`, each in the group that `groups` has for its trial. */
export function tallyInto(
  pairs: PairCounts,
  tally: Tally | SpelledTally,
  groups: Int32Array,
): (chunk: Chunk) => void {
  if ("collectSpelled" in tally) {
    const add: Parameters<SpelledTally["collectSpelled"]>[1] = (trial, symbols, a, aEnd, b, bEnd) =>
      pairs.add(groups[trial], symbols, a, aEnd, b, bEnd, 1);
    return (chunk) => tally.collectSpelled(chunk, add);
  }
  const label = (item: number): string | null => (item < 0 ? null : tally.label(item));
  return (chunk) =>
    tally.collect(chunk, (trial, reference, hypothesis) =>
      pairs.addText(groups[trial], label(reference), label(hypothesis), 1),
    );
}

/** Ties go by text, so that the order does not depend on how the corpus was divided. */
const commonestFirst = (a: TallyEntry, b: TallyEntry): number =>
  b.count - a.count ||
  compareText(a.reference ?? "", b.reference ?? "") ||
  compareText(a.hypothesis ?? "", b.hypothesis ?? "");

/** Code points held for each entry of the capacity, which bounds memory where "words" are whole lines. */
const SYMBOLS_AN_ENTRY = 40;

/** A tally over a corpus. Past its capacity it forgets the rarer half of its entries, or more. */
export class TallyTotals extends PairCounts {
  /** No count is too high, and none, of an entry that is here or not, is too low by more than this. */
  shortfall = 0;

  constructor(private readonly capacity = Infinity) {
    super();
  }

  /** Call it after whole batches only, so that what is forgotten does not depend on the order within one. */
  trim(): void {
    const { size, capacity } = this;
    if (size <= capacity && this.bounds[2 * size] <= SYMBOLS_AN_ENTRY * capacity) return;
    const cutOff = this.cutOff(Math.min(size, capacity) >> 1);
    this.shortfall += cutOff;
    this.addAll(this.take(), (group) => group, cutOff);
  }

  /** The highest count that must be left out, for at most `most` entries to remain. */
  cutOff(most: number): number {
    const { size, counts } = this;
    let repeated = 0;
    for (let e = 0; e < size; e++) repeated += +(counts[e] > 1);
    // Most errors happen once, which saves the sort.
    if (repeated <= most) return +(size > most);
    return counts.slice(0, size).sort()[size - most - 1];
  }

  /** The entries that were counted more than `above` times, commonest first. */
  sorted(above = 0): TallyEntry[] {
    const entries: TallyEntry[] = [];
    for (let e = 0; e < this.size; e++) if (this.counts[e] > above) entries.push(this.entry(e));
    return entries.sort(commonestFirst);
  }

  /** The `most` commonest substitutions, deletions and insertions. Only those that may be among them are spelt. */
  commonest(most: number): TallyEntry[][] {
    const { size, counts, bounds } = this;
    const lists: TallyEntry[][] = [[], [], []];
    for (let e = 0; e < size; e++) {
      const middle = bounds[2 * e + 1];
      const list = lists[middle === bounds[2 * e + 2] ? 1 : middle === bounds[2 * e] ? 2 : 0];
      if (list.length === most && counts[e] < list[most - 1].count) continue;
      const entry = this.entry(e);
      let at = list.length;
      while (at > 0 && commonestFirst(entry, list[at - 1]) < 0) at--;
      if (at < most) list.splice(at, 0, entry);
      if (list.length > most) list.pop();
    }
    return lists;
  }
}
