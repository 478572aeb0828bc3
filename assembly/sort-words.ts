// Sorts the words of each sequence by symbol: counting ranks in short runs, then merging.
// A word is moved as 16 bytes: its key, then its address and its length in the packed copy.
import { allocate, get, set, slot } from "./shared/memory";
import { compareTails, keyOf, pack, split } from "./shared/packed-words";
import { commonPrefix, longestTrial } from "./shared/sequences";

const RUN = 64 << 4;
const RANK_KEYS = memory.data((64 + 4) << 3, 16);

function isAfter(entry: usize, key: u64, word: usize, length: i32): bool {
  const other = load<u64>(entry);
  if (other != key) return other > key;
  return compareTails(load<usize>(entry, 8), load<i32>(entry, 12), word, length) > 0;
}

/** Counting the smaller keys takes no branch that could be mispredicted, and nearly always settles the order. */
function sortRun(starts: usize, count: i32, packed: usize, shift: i32, from: usize, to: usize): void {
  for (let i = 0; i < count; i++) {
    const word = packed + (get(starts, i) << shift);
    const length = (get(starts, i + 1) - 1 - get(starts, i)) << shift;
    const key = inline.always(keyOf(word, length));
    v128.store(from + (i << 4), i64x2(key, (<u64>word) | ((<u64>length) << 32)));
    store<u64>(RANK_KEYS + (i << 3), ((key >> 1) & ~63) | i);
  }
  const end = RANK_KEYS + (count << 3);
  v128.store(end, i64x2.splat(i64.MAX_VALUE));
  v128.store(end, i64x2.splat(i64.MAX_VALUE), 16);
  for (let i = 0; i < count; i++) {
    const key = v128.load64_splat(RANK_KEYS + (i << 3));
    let smaller = i64x2.splat(0);
    for (let p = RANK_KEYS; p < end; p += 32) {
      smaller = i64x2.sub(
        smaller,
        i64x2.add(i64x2.gt_s(key, v128.load(p)), i64x2.gt_s(key, v128.load(p, 16))),
      );
    }
    const rank = i32x4.extract_lane(smaller, 0) + i32x4.extract_lane(smaller, 2);
    v128.store(to + (rank << 4), v128.load(from + (i << 4)));
  }
  // Ranks saw only seven bytes, so longer words may still need moving.
  for (let next = to + 16; next < to + (count << 4); next += 16) {
    const key = load<u64>(next);
    const length = load<i32>(next, 12);
    const mayDiffer = (<i32>(max(length, load<i32>(next - 4)) > 7)) | (<i32>(length != load<i32>(next - 4)));
    if (!(mayDiffer & (<i32>((key ^ load<u64>(next - 16)) < 128)))) continue;
    const entry = v128.load(next);
    const word = load<usize>(next, 8);
    let place = next;
    for (; place > to && isAfter(place - 16, key, word, length); place -= 16)
      v128.store(place, v128.load(place - 16));
    v128.store(place, entry);
  }
}

function mergeRuns(from: usize, to: usize, bytes: i32, run: i32): void {
  for (let start = 0; start < bytes; start += 2 * run) {
    const middle = from + min(start + run, bytes);
    const end = from + min(start + 2 * run, bytes);
    for (let left = from + start, right = middle; left < middle || right < end; to += 16) {
      const takesRight =
        left == middle ||
        (right < end && isAfter(left, load<u64>(right), load<usize>(right, 8), load<i32>(right, 12)));
      v128.store(to, v128.load(takesRight ? right : left));
      if (takesRight) right += 16;
      else left += 16;
    }
  }
}

/** Copies in blocks, so up to seven symbols after the end are overwritten. */
function copySymbols(from: usize, to: usize, length: i32): void {
  for (const end = slot(from, length); from < end; from += 32, to += 32) {
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
  }
}

export function sortWords(symbols: usize, bounds: usize, size: i32, separator: i32, out: usize): void {
  const longest = longestTrial(bounds, size);
  const mostWords = (longest >> 1) + 2;
  const packed = allocate(longest << 2);
  const starts = allocate(mostWords << 2);
  let entries = allocate(mostWords << 4);
  let spare = allocate(mostWords << 4);
  for (let side = 0; side < 2 * size; side++) {
    const text = slot(symbols, get(bounds, side));
    const span = get(bounds, side + 1) - get(bounds, side);
    let to = slot(out, get(bounds, side));
    const isTwice = !(side & 1) && get(bounds, side + 2) - get(bounds, side + 1) == span;
    if (isTwice && commonPrefix(text, slot(text, span), span) == span) {
      copySymbols(text, to, 2 * span);
      side++;
      continue;
    }
    const shift = pack(text, span, packed);
    const count = split(text, 0, span, separator, starts);
    const bytes = count << 4;
    for (let i = 0; i < count; i += RUN >> 4) {
      sortRun(slot(starts, i), min(RUN >> 4, count - i), packed, shift, spare, entries + (i << 4));
    }
    for (let run = RUN; run < bytes; run <<= 1) {
      mergeRuns(entries, spare, bytes, run);
      const merged = spare;
      spare = entries;
      entries = merged;
    }
    for (let entry = entries; entry < entries + bytes; entry += 16) {
      const length = load<i32>(entry, 12) >> shift;
      copySymbols(slot(text, (<i32>(load<usize>(entry, 8) - packed)) >> shift), to, length);
      set(to, length, separator);
      to = slot(to, length + 1);
    }
  }
}
