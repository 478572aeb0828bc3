// Counts pairs of texts in typed arrays, with no string or object for any of them until it is read.
import {
  HASH,
  HEADER,
  HEARD_BYTES,
  RECORD_GROUP,
  SAID_BYTES,
  finishRecord,
  recordEnd,
  recordWords,
} from "../kernels/pair-records.js";
import { withRoom } from "../kernels/pairs.js";
import { countCharacters, spell, writeText } from "../kernels/texts.js";
import type { TallyEntry } from "../metrics/metric.js";

/** Pair records, one after another, in a form that can pass between threads. */
export type Entries = Int32Array;

const MIXER = 0x9e3779b1;
const FIRST_BITS = 8;

/** Records in memory that grows. */
export class PairLog {
  words = new Int32Array(0);
  bytes = new Uint8Array(0);
  counts = new Float64Array(0);
  /** In words. */
  end = 0;

  append(records: Entries): void {
    this.makeRoom(records.length);
    this.words.set(records, this.end);
    this.end += records.length;
  }

  appendText(group: number, reference: string | null, hypothesis: string | null, count: number): void {
    this.makeRoom(recordWords(3 * ((reference?.length ?? 0) + (hypothesis?.length ?? 0))));
    const start = 4 * (this.end + HEADER);
    const middle = writeText(reference ?? "", this.bytes, start);
    const end = writeText(hypothesis ?? "", this.bytes, middle);
    this.end = finishRecord(this, this.end, group, middle - start, end - middle, count);
  }

  /** Hands over the records, and starts afresh in the same memory. */
  take(): Entries {
    const { end } = this;
    this.end = 0;
    return this.words.slice(0, end);
  }

  protected makeRoom(words: number): void {
    if (this.end + words <= this.words.length) return;
    this.words = withRoom(this.words, this.end + words);
    this.bytes = new Uint8Array(this.words.buffer);
    this.counts = new Float64Array(this.words.buffer);
  }
}

/** A log in which each pair of each group stands once. Pairs are equal only if their bytes are. */
export class PairCounts extends PairLog {
  size = 0;
  /** The code points of all their texts. */
  characters = 0;
  /** Open addressing. A place is two words: a key, and where its record's texts start, so that 0 is free. */
  private places = new Int32Array(2 << FIRST_BITS);
  private shift = 32 - FIRST_BITS;

  /** `regroup` gives each record its group, or -1 to skip it. Without it, all are in group 0. */
  addAll(records: Entries, regroup?: (group: number) => number): void {
    const counts = new Float64Array(records.buffer, records.byteOffset, records.length >> 1);
    this.makeRoom(records.length);
    const { words, counts: totals } = this;
    for (let at = 0, end; at < records.length; at = end) {
      end = recordEnd(records, at);
      const group = regroup ? regroup(records[at + RECORD_GROUP]) : 0;
      if (group < 0) continue;
      const { places } = this;
      const key = Math.imul(records[at + HASH] + group, MIXER);
      for (let place = 2 * (key >>> this.shift); ; place = (place + 2) & (places.length - 1)) {
        const own = places[place + 1] - HEADER;
        if (own < 0) this.enter(place, key, group, records, at, end);
        else if (
          places[place] === key &&
          words[own + RECORD_GROUP] === group &&
          areSame(words, own, records, at, end)
        )
          totals[own >> 1] += counts[at >> 1];
        else continue;
        break;
      }
    }
  }

  /** Forgets the pairs that were counted `most` times or fewer. */
  dropUpTo(most: number): void {
    const { words, counts, end } = this;
    this.end = this.size = this.characters = 0;
    for (let at = 0, next; at < end; at = next) {
      next = recordEnd(words, at);
      if (counts[at >> 1] > most) this.copyIn(words, at, next);
    }
    this.index();
  }

  /** Calls `visit` with the place and the count of each record. */
  forEach(visit: (at: number, count: number) => void): void {
    for (let at = 0; at < this.end; at = recordEnd(this.words, at)) visit(at, this.counts[at >> 1]);
  }

  entry(at: number): TallyEntry {
    const start = 4 * (at + HEADER);
    const middle = start + this.words[at + SAID_BYTES];
    const end = middle + this.words[at + HEARD_BYTES];
    const [reference, hypothesis] = [
      spell(this.bytes, start, middle) || null,
      spell(this.bytes, middle, end) || null,
    ];
    return { reference, hypothesis, count: this.counts[at >> 1] };
  }

  private enter(place: number, key: number, group: number, records: Entries, from: number, to: number): void {
    const at = this.end;
    this.copyIn(records, from, to);
    this.words[at + RECORD_GROUP] = group;
    this.places[place] = key;
    this.places[place + 1] = at + HEADER;
    if (3 * this.size < this.places.length) return;
    this.places = new Int32Array(2 * this.places.length);
    this.shift--;
    this.index();
  }

  private copyIn(records: Entries, from: number, to: number): void {
    const { words, end } = this;
    let high = 0;
    for (let i = 0; i < HEADER; i++) words[end + i] = records[from + i];
    for (let i = HEADER; i < to - from; i++) high |= words[end + i] = records[from + i];
    const start = 4 * (end + HEADER);
    const length = words[end + SAID_BYTES] + words[end + HEARD_BYTES];
    this.characters += high & 0x80808080 ? countCharacters(this.bytes, start, start + length) : length;
    this.end += to - from;
    this.size++;
  }

  private index(): void {
    const { words, shift } = this;
    const places = this.places.fill(0);
    for (let at = 0; at < this.end; at = recordEnd(words, at)) {
      const key = Math.imul(words[at + HASH] + words[at + RECORD_GROUP], MIXER);
      let place = 2 * (key >>> shift);
      while (places[place + 1] !== 0) place = (place + 2) & (places.length - 1);
      places[place] = key;
      places[place + 1] = at + HEADER;
    }
  }
}

function areSame(words: Int32Array, own: number, records: Entries, at: number, end: number): boolean {
  for (let i = SAID_BYTES; i < end - at; i++) if (words[own + i] !== records[at + i]) return false;
  return true;
}
