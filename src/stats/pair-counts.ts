// Counts pairs of texts in typed arrays, with no string or object for any of them until it is read.
import { withRoom } from "../kernels/pairs.js";
import type { TallyEntry } from "../metrics/metric.js";
import { spell, writeCodePoints } from "../text/profile.js";

/** Entries in order of arrival, in a form that can pass between threads. */
export interface Entries {
  size: number;
  /** For each, its group and the two halves of its hash. */
  keys: Int32Array;
  counts: Float64Array;
  /** Their code points, laid out as `Pairs` are. */
  symbols: Int32Array;
  bounds: Int32Array;
}

const MIXER = 0x9e3779b1;
const FIRST_BITS = 8;

/** A pair is known by a 64-bit hash. Among a million, the chance that any two share one is 3 in 100 million. */
export class PairCounts implements Entries {
  size = 0;
  keys = new Int32Array(0);
  counts = new Float64Array(0);
  symbols = new Int32Array(0);
  bounds = new Int32Array(1);
  /** Open addressing; a place holds an entry's number plus one. */
  private places = new Int32Array(1 << FIRST_BITS);
  private shift = 32 - FIRST_BITS;
  private scratch = new Int32Array(0);

  add(
    group: number,
    text: Int32Array,
    a: number,
    aEnd: number,
    b: number,
    bEnd: number,
    count: number,
  ): void {
    let low = Math.imul(aEnd - a + 1, MIXER);
    let high = low;
    // The pair is spelt where a new entry would be, and stays only if it is new.
    const { size, bounds } = this;
    const start = bounds[2 * size];
    const end = start + aEnd - a + bEnd - b;
    if (end > this.symbols.length) this.symbols = withRoom(this.symbols, end);
    const { symbols } = this;
    // One loop over both texts has one end to mispredict, not two.
    for (let k = a, at = start; at < end; k++, at++) {
      low = Math.imul(low ^ (symbols[at] = text[k + ((b - aEnd) & ((aEnd - 1 - k) >> 31))]), 0x85ebca6b);
      high = (Math.imul(high ^ (high >>> 15), MIXER) + low) | 0;
    }
    const place = this.placeOf(group, low, high);
    let e = this.places[place] - 1;
    if (e < 0) e = this.append(place, group, low, high, start + aEnd - a, end);
    this.counts[e] += count;
  }

  addText(group: number, reference: string | null, hypothesis: string | null, count: number): void {
    this.scratch = withRoom(this.scratch, (reference?.length ?? 0) + (hypothesis?.length ?? 0));
    const middle = writeCodePoints(reference ?? "", this.scratch, 0);
    const end = writeCodePoints(hypothesis ?? "", this.scratch, middle);
    this.add(group, this.scratch, 0, middle, middle, end, count);
  }

  /** Adds the entries that were counted more than `above` times. `regroup` gives each its group, or -1 to skip it. */
  addAll(entries: Entries, regroup: (group: number) => number, above = 0): void {
    const { size, keys, counts, symbols, bounds } = entries;
    for (let e = 0; e < size; e++) {
      const group = regroup(keys[3 * e]);
      if (group < 0 || counts[e] <= above) continue;
      const low = keys[3 * e + 1];
      const high = keys[3 * e + 2];
      const place = this.placeOf(group, low, high);
      let own = this.places[place] - 1;
      if (own < 0) {
        const shift = this.bounds[2 * this.size] - bounds[2 * e];
        const end = bounds[2 * e + 2];
        if (end + shift > this.symbols.length) this.symbols = withRoom(this.symbols, end + shift);
        for (let k = bounds[2 * e], spelt = this.symbols; k < end; k++) spelt[k + shift] = symbols[k];
        own = this.append(place, group, low, high, bounds[2 * e + 1] + shift, end + shift);
      }
      this.counts[own] += counts[e];
    }
  }

  /** Hands over the entries, and starts afresh in the same memory. */
  take(): Entries {
    const { size, keys, counts, symbols, bounds } = this;
    this.size = 0;
    this.places.fill(0);
    return {
      size,
      keys: keys.slice(0, 3 * size),
      counts: counts.slice(0, size),
      symbols: symbols.slice(0, bounds[2 * size]),
      bounds: bounds.slice(0, 2 * size + 1),
    };
  }

  entry(e: number): TallyEntry {
    const text = (s: number): string | null =>
      spell(this.symbols, this.bounds[s], this.bounds[s + 1]) || null;
    return { reference: text(2 * e), hypothesis: text(2 * e + 1), count: this.counts[e] };
  }

  /** The place that holds this key, or else the free one that would. */
  private placeOf(group: number, low: number, high: number): number {
    const { places, keys } = this;
    for (
      let place = Math.imul(high + group, MIXER) >>> this.shift;
      ;
      place = (place + 1) & (places.length - 1)
    ) {
      const at = 3 * places[place] - 3;
      if (at < 0 || ((keys[at] ^ group) | (keys[at + 1] ^ low) | (keys[at + 2] ^ high)) === 0) return place;
    }
  }

  /** Makes an entry of the symbols that follow the last one's. */
  private append(
    place: number,
    group: number,
    low: number,
    high: number,
    middle: number,
    end: number,
  ): number {
    const e = this.size++;
    if (e === this.counts.length) {
      this.counts = withRoom(this.counts, e + 1);
      this.keys = withRoom(this.keys, 3 * this.counts.length);
      this.bounds = withRoom(this.bounds, 2 * this.counts.length + 1);
    }
    const { keys, bounds } = this;
    keys[3 * e] = group;
    keys[3 * e + 1] = low;
    keys[3 * e + 2] = high;
    this.counts[e] = 0;
    bounds[2 * e + 1] = middle;
    bounds[2 * e + 2] = end;
    this.places[place] = e + 1;
    if (4 * e >= this.places.length) this.grow();
    return e;
  }

  private grow(): void {
    const { keys } = this;
    this.places = new Int32Array(2 * this.places.length);
    this.shift--;
    for (let e = 0; e < this.size; e++)
      this.places[this.placeOf(keys[3 * e], keys[3 * e + 1], keys[3 * e + 2])] = e + 1;
  }
}
