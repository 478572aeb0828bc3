// Counts of confused pairs: by number where they are scored, and by text once batches meet.
import { withRoom } from "../kernels/pairs.js";
import type { Tally } from "../metrics/metric.js";
import type { Chunk } from "../text/chunk.js";
import { compareText } from "./labels.js";
import { PairTable } from "./pair-table.js";

export interface TallyEntry {
  /** Null in an insertion. */
  reference: string | null;
  /** Null in a deletion. */
  hypothesis: string | null;
  count: number;
}

/** Entries as in a `PairTable`, whose items index `labels`. The first label is null. */
export interface TallyPart {
  labels: (string | null)[];
  keys: Int32Array;
  counts: Float64Array;
}

/** Gathers one tally over a batch. */
export class TallyCollector {
  private readonly table = new PairTable();
  private parts: TallyPart[] = [];
  private labels: (string | null)[] = [null];
  /** For each item plus one, its index in `labels`, or 0. */
  private labelOf = new Int32Array(1);
  private readonly count: Parameters<Tally["collect"]>[1];

  /** `strata` gives the group of each trial of the current chunk. Without it there is one group. */
  constructor(
    private readonly tally: Tally,
    strata?: Int32Array,
  ) {
    const { table } = this;
    this.count = (trial, reference, hypothesis) =>
      table.add(strata ? strata[trial] : 0, reference + 1, hypothesis + 1, 1);
  }

  add(chunk: Chunk): void {
    // Items may change their meaning from one call of the engine to the next.
    if (chunk.from === 0) this.endPart();
    const { table, labels } = this;
    const known = table.size;
    this.tally.collect(chunk, this.count);
    for (let at = 3 * known; at < 3 * table.size; at += 3) {
      for (let side = 1; side <= 2; side++) {
        const item = table.keys[at + side];
        if (item >= this.labelOf.length) this.labelOf = withRoom(this.labelOf, item + 1);
        if (this.labelOf[item] === 0 && item > 0)
          this.labelOf[item] = labels.push(this.tally.label(item - 1)) - 1;
      }
    }
  }

  endBatch(): TallyPart[] {
    this.endPart();
    return this.parts.splice(0);
  }

  private endPart(): void {
    const { table, labels, labelOf } = this;
    if (table.size === 0) return;
    const keys = table.keys.slice(0, 3 * table.size);
    for (let at = 0; at < keys.length; at += 3) {
      keys[at + 1] = labelOf[keys[at + 1]];
      keys[at + 2] = labelOf[keys[at + 2]];
    }
    this.parts.push({ labels, keys, counts: table.counts.slice(0, table.size) });
    this.labels = [null];
    labelOf.fill(0);
    table.clear();
  }
}

/** A tally over a corpus. Past `capacity` entries it forgets the rarer half or more. */
export class TallyTotals {
  /** No count is too high, and none, of an entry that is here or not, is too low by more than this. */
  shortfall = 0;
  private readonly table = new PairTable();
  private labels: (string | null)[] = [];
  private numbers = new Map<string | null, number>();

  constructor(private readonly capacity: number) {}

  /** `groups` renumbers the part's groups. Without it they become one. */
  add({ labels, keys, counts }: TallyPart, groups?: readonly number[]): void {
    const items = labels.map((label) => this.numberOf(label));
    for (let e = 0, at = 0; e < counts.length; e++, at += 3)
      this.table.add(groups ? groups[keys[at]] : 0, items[keys[at + 1]], items[keys[at + 2]], counts[e]);
    this.trim();
  }

  addEntry({ reference, hypothesis, count }: TallyEntry, group = 0): void {
    this.table.add(group, this.numberOf(reference), this.numberOf(hypothesis), count);
  }

  /** The highest count that must be left out, for at most `most` entries to remain. */
  cutOff(most: number): number {
    const { size, counts } = this.table;
    return size <= most ? 0 : counts.slice(0, size).sort()[size - most - 1];
  }

  /** Calls `visit` for each entry that was counted more than `above` times. */
  forEach(visit: (entry: TallyEntry, group: number) => void, above = 0): void {
    const { labels } = this;
    const { size, keys, counts } = this.table;
    for (let e = 0, at = 0; e < size; e++, at += 3) {
      if (counts[e] > above)
        visit(
          { reference: labels[keys[at + 1]], hypothesis: labels[keys[at + 2]], count: counts[e] },
          keys[at],
        );
    }
  }

  /** Call it after whole parts only, so that what is forgotten does not depend on the order within one. */
  trim(): void {
    if (this.table.size <= this.capacity) return;
    const cutOff = this.cutOff(this.capacity / 2);
    const kept: [TallyEntry, number][] = [];
    this.forEach((entry, group) => kept.push([entry, group]), cutOff);
    this.shortfall += cutOff;
    this.table.clear();
    this.labels = [];
    this.numbers = new Map();
    for (const [entry, group] of kept) this.addEntry(entry, group);
  }

  private numberOf(label: string | null): number {
    let number = this.numbers.get(label);
    if (number === undefined) this.numbers.set(label, (number = this.labels.push(label) - 1));
    return number;
  }
}

/** Ties go by text, so that the order does not depend on how the corpus was divided. */
export const commonestFirst = (a: TallyEntry, b: TallyEntry): number =>
  b.count - a.count ||
  compareText(a.reference ?? "", b.reference ?? "") ||
  compareText(a.hypothesis ?? "", b.hypothesis ?? "");
