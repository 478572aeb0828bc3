// Numbers the distinct words of each trial in order of first appearance, with an open-addressed hash table.
// Words are compared in full, so a collision cannot make two words equal.
import { allocate, get, set, slot } from "./shared/memory";
import { compareTails, keyOf, pack, split } from "./shared/packed-words";
import { longestTrial } from "./shared/sequences";

const MIXER: u64 = 0x9e3779b97f4a7c15;
/** Sixteen full bytes, then sixteen zeros. */
const KEEP = memory.data<i64>([-1, -1, 0, 0]);
/** A word's record: its first 16 bytes, then its address, length, place in the table and number. */
const RECORD = 32;

/** At least four places a word, and enough for a sentence to have few collisions. */
function tableBits(words: i32): i32 {
  return max(34 - clz(words), 11);
}

function describe(starts: usize, count: i32, packed: usize, shift: i32, bits: i32, record: usize): void {
  for (const end = slot(starts, count); starts < end; starts += 4, record += RECORD) {
    const word = packed + (load<i32>(starts) << shift);
    const length = (load<i32>(starts, 4) - 1 - load<i32>(starts)) << shift;
    const head = v128.and(v128.load(word), v128.load(KEEP + 16 - min(length, 16)));
    let hash: u64 = (i64x2.extract_lane(head, 0) ^ rotl<u64>(i64x2.extract_lane(head, 1), 29)) * MIXER;
    for (let i = 16; i < length; i += 8)
      hash = (rotl(hash, 29) ^ inline.always(keyOf(word + i, length - i))) * MIXER;
    v128.store(record, head);
    store<usize>(record, word, 16);
    store<i32>(record, length, 20);
    store<i32>(record, <i32>(hash >> (64 - bits)), 24);
  }
}

/**
 * A place holds the batch's index, plus one, of a word. Those up to `before` belong to earlier trials, and
 * read as free. A word whose place is free is compared with itself, so no branch asks whether it is new.
 */
function assign(records: usize, count: i32, table: usize, bits: i32, before: i32, ids: usize): void {
  let distinct = 0;
  for (let i = 0; i < count; i++) {
    const record = records + i * RECORD;
    const length = load<i32>(record, 20);
    store<i32>(record, distinct, 28);
    for (let place = load<i32>(record, 24); ; place = (place + 1) & ((1 << bits) - 1)) {
      const first = <i32>min<u32>(get(table, place) - before - 1, i);
      const other = records + first * RECORD;
      if (
        (<i32>v128.any_true(v128.xor(v128.load(other), v128.load(record)))) |
        (load<i32>(other, 20) ^ length)
      )
        continue;
      if (
        length > 16 &&
        inline.always(compareTails(load<usize>(record, 16), length, load<usize>(other, 16), length))
      )
        continue;
      set(ids, before + i, load<i32>(other, 28));
      set(table, place, before + first + 1);
      distinct += <i32>(first == i);
      break;
    }
  }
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
  const records = allocate(mostWords * RECORD);
  const table = allocate(4 << tableBits(mostWords));
  memory.fill(table, 0, 4 << tableBits(mostWords));
  let words = 0;
  set(idBounds, 0, 0);
  for (let s = 0; s < 2 * size; s += 2) {
    const origin = get(bounds, s);
    const span = get(bounds, s + 2) - origin;
    const shift = pack(slot(symbols, origin), span, packed);
    const bits = tableBits((span >> 1) + 2);
    const before = words;
    for (let side = s; side < s + 2; side++) {
      const starts = slot(offsets, words);
      const count = split(symbols, get(bounds, side), get(bounds, side + 1), separator, starts);
      describe(starts, count, packed - (origin << shift), shift, bits, records + (words - before) * RECORD);
      words += count;
      set(idBounds, side + 1, words);
    }
    assign(records, words - before, table, bits, before, ids);
  }
  return words;
}
