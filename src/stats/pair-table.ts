import { withRoom } from "../kernels/pairs.js";

const MIXER = 0x9e3779b1;
const FIRST_BITS = 8;

/** Counts pairs of integers within groups, with no object or string for any of them. */
export class PairTable {
  size = 0;
  /** A group, a reference item and a hypothesis item for each entry, in order of arrival. */
  keys = new Int32Array(0);
  counts = new Float64Array(0);
  /** Open addressing; a place holds an entry's number plus one. */
  private places = new Int32Array(1 << FIRST_BITS);
  private shift = 32 - FIRST_BITS;

  add(group: number, reference: number, hypothesis: number, count: number): void {
    const place = this.placeOf(group, reference, hypothesis);
    const entry = this.places[place] - 1;
    if (entry >= 0) this.counts[entry] += count;
    else this.append(place, group, reference, hypothesis, count);
  }

  /** Keeps its memory, for the next batch. */
  clear(): void {
    this.size = 0;
    this.places.fill(0);
  }

  private placeOf(group: number, reference: number, hypothesis: number): number {
    const { places, keys } = this;
    const hash = Math.imul(Math.imul(Math.imul(group, MIXER) + reference, 0x85ebca6b) + hypothesis, MIXER);
    for (let place = hash >>> this.shift; ; place = (place + 1) & (places.length - 1)) {
      const at = 3 * places[place] - 3;
      if (at < 0 || ((keys[at] ^ group) | (keys[at + 1] ^ reference) | (keys[at + 2] ^ hypothesis)) === 0)
        return place;
    }
  }

  private append(place: number, group: number, reference: number, hypothesis: number, count: number): void {
    const entry = this.size++;
    if (entry === this.counts.length) {
      this.counts = withRoom(this.counts, entry + 1);
      this.keys = withRoom(this.keys, 3 * this.counts.length);
    }
    const { keys } = this;
    keys[3 * entry] = group;
    keys[3 * entry + 1] = reference;
    keys[3 * entry + 2] = hypothesis;
    this.counts[entry] = count;
    this.places[place] = entry + 1;
    if (4 * entry < this.places.length) return;
    this.places = new Int32Array(2 * this.places.length);
    this.shift--;
    for (let e = 0; e <= entry; e++)
      this.places[this.placeOf(keys[3 * e], keys[3 * e + 1], keys[3 * e + 2])] = e + 1;
  }
}
