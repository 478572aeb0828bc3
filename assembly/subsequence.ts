// Length of the longest common subsequence, bit-parallel (Hyyrö 2004), 64 rows at a time.
// Invariant: a clear bit of `flat` marks a row at which the length grows in the current column.
import { countCharacters, lengthOf, mostBytes, startOf } from "./shared/bytes";
import { allocate, set, slot } from "./shared/memory";
import * as middle from "./shared/middle";
import { clearMasks, maskOf, setMasks } from "./shared/sequences";

function strip(pattern: usize, height: i32, b: usize, m: i32, carries: usize, isFirst: bool): i32 {
  setMasks(pattern, height);
  let flat: u64 = <u64>-1;
  for (let j = 0; j < m; j++) {
    const matched = flat & maskOf(slot(b, j));
    const sum = flat + matched + select<u64>(0, load<u8>(carries + j), isFirst);
    store<u8>(carries + j, <u8>((matched | (flat & ~sum)) >> 63));
    flat = sum | (flat ^ matched);
  }
  clearMasks(pattern, height);
  return <i32>popcnt(~flat);
}

/** Writes two numbers a trial: that length, and the characters of both texts together. */
export function subsequence(spans: usize, size: i32, areAscii: bool, out: usize): void {
  const most = mostBytes(spans, size);
  const carries = allocate(most);
  const points = allocate(most << 2);
  for (let trial = 0; trial < size; trial++) {
    inline.always(middle.take(spans, trial, areAscii, true, true));
    middle.widen(points);
    const bytes = lengthOf(spans, 2 * trial);
    const ends = (areAscii ? bytes : countCharacters(startOf(spans, 2 * trial), bytes, false)) - middle.n;
    let length = ends;
    for (let row = 0; row < middle.n; row += 64)
      length += strip(slot(middle.a, row), min(64, middle.n - row), middle.b, middle.m, carries, row == 0);
    set(out, 2 * trial, length);
    set(out, 2 * trial + 1, 2 * ends + middle.n + middle.m);
  }
}
