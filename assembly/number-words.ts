// Numbers the distinct words of each trial in order of first appearance, with an open-addressed hash table.
// Words are compared in full, so a collision cannot make two words equal.
import { allocate, get, set, slot } from "./shared/memory";
import { compareTails, keyOf, pack, split } from "./shared/packed-words";
import { longestTrial } from "./shared/sequences";

const MIXER: u64 = 0x9e3779b97f4a7c15;

/** At least four places a word, and enough for a sentence to have few collisions. */
function tableBits(words: i32): i32 {
  return max(34 - clz(words), 10);
}

/** Writes each word's number to `ids`, and where it starts to `offsets`. Returns the count of words. */
export function numberWords(
  symbols: usize,
  bounds: usize,
  size: i32,
  separator: i32,
  ids: usize,
  idBounds: usize,
  offsets: usize,
): i32 {
  const longest = longestTrial(bounds, size);
  const mostWords = (longest >> 1) + 2;
  const packed = allocate(longest << 2);
  // Each distinct word of the trial: its key, address and length.
  const known = allocate(mostWords << 4);
  // Places hold a count of distinct words that runs through the batch, so earlier trials' entries read as free.
  const table = allocate(4 << tableBits(mostWords));
  memory.fill(table, 0, 4 << tableBits(mostWords));
  let distinct = 1;
  let words = 0;
  set(idBounds, 0, 0);
  for (let s = 0; s < 2 * size; s += 2) {
    const origin = get(bounds, s);
    const span = get(bounds, s + 2) - origin;
    const shift = pack(slot(symbols, origin), span, packed);
    const bits = tableBits((span >> 1) + 2);
    const base = distinct;
    for (let side = s; side < s + 2; side++) {
      const count = split(symbols, get(bounds, side), get(bounds, side + 1), separator, slot(offsets, words));
      for (const end = words + count; words < end; words++) {
        const start = get(offsets, words);
        const word = packed + ((start - origin) << shift);
        const length = (get(offsets, words + 1) - 1 - start) << shift;
        const key = keyOf(word, length);
        let hash = key * MIXER;
        for (let i = 8; i < length; i += 8) hash = (rotl(hash, 29) ^ keyOf(word + i, length - i)) * MIXER;
        for (let place = <i32>(hash >> (64 - bits)); ; place = (place + 1) & ((1 << bits) - 1)) {
          const id = get(table, place) - base;
          if (id < 0) {
            const entry = known + ((distinct - base) << 4);
            store<u64>(entry, key);
            store<usize>(entry, word, 8);
            store<i32>(entry, length, 12);
            set(ids, words, distinct - base);
            set(table, place, distinct++);
            break;
          }
          const entry = known + (id << 4);
          if (load<u64>(entry) != key || load<i32>(entry, 12) != length) continue;
          if (length > 8 && compareTails(word, length, load<usize>(entry, 8), length) != 0) continue;
          set(ids, words, id);
          break;
        }
      }
      set(idBounds, side + 1, words);
    }
  }
  return words;
}
