// Sorts the words of each text by their bytes, and so by code point: counting ranks in short runs, then merging.
// A word is moved as 16 bytes: its key, then its address and its length.
import { SPACE, bytePrefix, copyBytes, endOf, lengthOf, mostBytes, setSpan, startOf } from "./shared/bytes";
import { allocate, get, slot } from "./shared/memory";
import { split } from "./shared/words";

const RUN = 64 << 4;
const RANK_KEYS = memory.data((64 + 4) << 3, 16);

const PICKS = memory.data(9 * 8, 16);
for (let length = 0; length <= 8; length++) {
  for (let i = 0; i < 8; i++) store<u8>(PICKS + length * 8 + 7 - i, i < length ? i : 0x80);
}

/** The first eight of `length` bytes as a big-endian number, padded with zeros. */
function keyOf(word: usize, length: i32): u64 {
  const picks = v128.load64_zero(PICKS + (min(length, 8) << 3));
  return i64x2.extract_lane(i8x16.swizzle(v128.load64_zero(word), picks), 0);
}

/** Orders two words whose first keys are equal: negative, zero or positive. */
function compareTails(a: usize, aLength: i32, b: usize, bLength: i32): i32 {
  for (let i = 8; i < min(aLength, bLength); i += 8) {
    const x = inline.always(keyOf(a + i, aLength - i));
    const y = inline.always(keyOf(b + i, bLength - i));
    if (x != y) return x < y ? -1 : 1;
  }
  return aLength - bLength;
}

function isAfter(entry: usize, key: u64, word: usize, length: i32): bool {
  const other = load<u64>(entry);
  if (other != key) return other > key;
  return compareTails(load<usize>(entry, 8), load<i32>(entry, 12), word, length) > 0;
}

/** Counting the smaller keys takes no branch that could be mispredicted, and nearly always settles the order. */
function sortRun(starts: usize, count: i32, from: usize, to: usize): void {
  for (let i = 0; i < count; i++) {
    const word = <usize>get(starts, i);
    const length = get(starts, i + 1) - 1 - get(starts, i);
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

/** Writes the texts from `out` on, and their spans. A trial whose sides are the same stays where it is. */
export function sortWords(spans: usize, size: i32, outSpans: usize, out: usize): void {
  const mostWords = (mostBytes(spans, size) >> 1) + 2;
  const starts = allocate(mostWords << 2);
  let entries = allocate(mostWords << 4);
  let spare = allocate(mostWords << 4);
  for (let side = 0; side < 2 * size; side++) {
    const text = startOf(spans, side);
    const length = lengthOf(spans, side);
    const mayBeTwice = !(side & 1) && lengthOf(spans, side + 1) == length;
    if (mayBeTwice && inline.always(bytePrefix(text, startOf(spans, side + 1), length)) == length) {
      setSpan(outSpans, side, text, text + length);
      setSpan(outSpans, ++side, text, text + length);
      continue;
    }
    const count = inline.always(split(text, endOf(spans, side), starts));
    const bytes = count << 4;
    for (let i = 0; i < count; i += RUN >> 4)
      sortRun(slot(starts, i), min(RUN >> 4, count - i), spare, entries + (i << 4));
    for (let run = RUN; run < bytes; run <<= 1) {
      mergeRuns(entries, spare, bytes, run);
      const merged = spare;
      spare = entries;
      entries = merged;
    }
    setSpan(outSpans, side, out, out + length);
    for (let entry = entries, to = out; entry < entries + bytes; entry += 16) {
      to = inline.always(copyBytes(load<usize>(entry, 8), to, load<i32>(entry, 12)));
      store<u8>(to++, SPACE);
    }
    out += length;
  }
}
