import { type Pairs, withRoom } from "../kernels/pairs.js";
import { SPACE, type Texts, spell } from "../kernels/texts.js";

/** Past this many words, or bytes of them, `trim` starts afresh, which bounds memory on an endless stream. */
const MOST_WORDS = 1 << 17;
const MOST_BYTES = 1 << 21;
const MIXER = 0x9e3779b1;

/** Gives each distinct word a lasting number, from 0 up, so that what is known of it can be kept in an array. */
export class Vocabulary {
  /** By number. It grows as words are met. */
  words: string[] = [];
  private spellings = new Uint8Array(0);
  private starts = new Int32Array(1);
  private hashes = new Int32Array(0);
  /** Open addressing; a place holds a word's number plus one. */
  private table = new Int32Array(1 << 12);
  private shift = 32 - 12;

  /** Writes the numbers of the words in what a word profile made. */
  encode(texts: Texts, out: Pairs): void {
    const { bytes, words } = texts.heap;
    const ids = (out.symbols = withRoom(out.symbols, (texts.bytes + texts.count) >> 1));
    out.bounds = withRoom(out.bounds, texts.count + 1);
    out.size = texts.count / 2;
    let count = 0;
    for (let s = 0, span = texts.spans >> 2; s < texts.count; s++, span += 2) {
      for (let i = words[span], end = words[span + 1]; i < end; i++) {
        const start = i;
        let hash = 0;
        for (; i < end && bytes[i] !== SPACE; i++) hash = Math.imul(hash ^ bytes[i], MIXER);
        ids[count++] = this.find(bytes, start, i, hash);
      }
      out.bounds[s + 1] = count;
    }
  }

  /**
   * Forgets every word if there are too many, or if too much is known of them (`isFull`). If it returns true, so must
   * whoever keeps facts by number.
   */
  trim(isFull = false): boolean {
    const { length } = this.words;
    if (!(isFull || length > MOST_WORDS || this.starts[length] > MOST_BYTES)) return false;
    this.words = [];
    this.table.fill(0);
    return true;
  }

  private find(bytes: Uint8Array, start: number, end: number, hash: number): number {
    const { table, starts, spellings } = this;
    for (let place = hash >>> this.shift; ; place = (place + 1) & (table.length - 1)) {
      const id = table[place] - 1;
      if (id < 0) return this.add(bytes, start, end, hash);
      let at = starts[id];
      if (starts[id + 1] - at !== end - start) continue;
      let i = start;
      while (i < end && bytes[i] === spellings[at++]) i++;
      if (i === end) return id;
    }
  }

  private add(bytes: Uint8Array, start: number, end: number, hash: number): number {
    const id = this.words.push(spell(bytes, start, end)) - 1;
    const at = this.starts[id];
    this.starts = withRoom(this.starts, id + 2);
    this.starts[id + 1] = at + end - start;
    this.spellings = withRoom(this.spellings, at + end - start);
    this.spellings.set(bytes.subarray(start, end), at);
    this.hashes = withRoom(this.hashes, id + 1);
    this.hashes[id] = hash;
    if (4 * id >= this.table.length) {
      this.table = new Int32Array(2 * this.table.length);
      this.shift--;
      for (let known = 0; known < id; known++) this.enter(known);
    }
    this.enter(id);
    return id;
  }

  private enter(id: number): void {
    let place = this.hashes[id] >>> this.shift;
    while (this.table[place] !== 0) place = (place + 1) & (this.table.length - 1);
    this.table[place] = id + 1;
  }
}
