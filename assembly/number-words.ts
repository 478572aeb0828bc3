// Numbers the distinct words of each trial in order of first appearance, with an open-addressed hash table.
// Words are compared in full, so a collision cannot make two words equal.
import { TABLE, allocate, get, set, slot } from "./shared/memory";
import { compareTails, keyOf, pack, split } from "./shared/packed-words";
import { commonPrefix, longestTrial } from "./shared/sequences";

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

/** Whether each word is one symbol, as in Chinese. */
function areSingles(symbols: usize, from: i32, to: i32, separator: i32): bool {
  for (let i = from + 1; i < to; i += 2) if (get(symbols, i) != separator) return false;
  return true;
}

/** Such words need no hashing: the symbol table holds each one's number plus one. */
function numberSingles(symbols: usize, offsets: usize, ids: usize, from: i32, to: i32): void {
  let distinct = 0;
  for (let i = from; i < to; i++) {
    const entry = get(symbols, get(offsets, i)) << 3;
    const known = load<i32>(entry, TABLE);
    distinct += <i32>(known == 0);
    const number = select(known, distinct, known);
    store<i32>(entry, number, TABLE);
    set(ids, i, number - 1);
  }
  for (let i = from; i < to; i++) store<i32>(get(symbols, get(offsets, i)) << 3, 0, TABLE);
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
    const middle = get(bounds, s + 1);
    const span = get(bounds, s + 2) - origin;
    const before = words;
    if (
      areSingles(symbols, origin, middle, separator) &&
      areSingles(symbols, middle, origin + span, separator)
    ) {
      for (let side = s; side < s + 2; side++) {
        for (let i = get(bounds, side), end = get(bounds, side + 1); i < end; i += 2)
          set(offsets, words++, i);
        set(idBounds, side + 1, words);
      }
      numberSingles(symbols, offsets, ids, before, words);
      continue;
    }
    const half = middle - origin;
    const isTwice =
      span == 2 * half && commonPrefix(slot(symbols, origin), slot(symbols, middle), half) == half;
    const shift = pack(slot(symbols, origin), isTwice ? half : span, packed);
    const bits = tableBits((span >> 1) + 2);
    for (let side = s; side < s + 2 - <i32>isTwice; side++) {
      const starts = slot(offsets, words);
      const count = split(symbols, get(bounds, side), get(bounds, side + 1), separator, starts);
      describe(starts, count, packed - (origin << shift), shift, bits, records + (words - before) * RECORD);
      words += count;
      set(idBounds, side + 1, words);
    }
    assign(records, words - before, table, bits, before, ids);
    if (!isTwice) continue;
    for (let i = before, end = words; i < end; i++, words++) {
      set(ids, words, get(ids, i));
      set(offsets, words, get(offsets, i) + half);
    }
    set(idBounds, s + 2, words);
  }
  return words;
}
