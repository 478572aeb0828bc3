// Sorts the words of each sequence by symbol: insertion sort on short runs, then merging.
// A word is moved as 16 bytes: its key, then its address and its length in the packed copy.
import { allocate, get, set, slot } from "./shared/memory";
import { compareTails, keyOf, pack, split } from "./shared/packed-words";
import { commonPrefix, longestTrial } from "./shared/sequences";

const RUN = 32 << 4;

function isAfter(entry: usize, key: u64, word: usize, length: i32): bool {
  const other = load<u64>(entry);
  if (other != key) return other > key;
  return compareTails(load<usize>(entry, 8), load<i32>(entry, 12), word, length) > 0;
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
    const isRepeat = side & 1 && get(bounds, side) - get(bounds, side - 1) == span;
    if (isRepeat && commonPrefix(text, slot(text, -span), span) == span) {
      memory.copy(to, slot(to, -span), span << 2);
      continue;
    }
    const shift = pack(text, span, packed);
    const bytes = split(text, 0, span, separator, starts) << 4;
    for (let i = 0; i < bytes; i += 16) {
      const word = packed + (get(starts, i >> 4) << shift);
      const length = (get(starts, (i >> 4) + 1) - 1 - get(starts, i >> 4)) << shift;
      const key = keyOf(word, length);
      let place = entries + i;
      for (const runStart = entries + (i & -RUN); place > runStart; place -= 16) {
        if (!inline.always(isAfter(place - 16, key, word, length))) break;
        v128.store(place, v128.load(place - 16));
      }
      store<u64>(place, key);
      store<usize>(place, word, 8);
      store<i32>(place, length, 12);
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
