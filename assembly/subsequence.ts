// Length of the longest common subsequence, bit-parallel (Hyyrö 2004), 64 rows at a time.
// Invariant: a clear bit of `flat` marks a row at which the length grows in the current column.
import { allocate, get, set, slot } from "./shared/memory";
import { clearMasks, commonPrefix, commonSuffix, longestTrial, maskOf, setMasks } from "./shared/sequences";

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

export function subsequence(symbols: usize, bounds: usize, size: i32, out: usize): void {
  const carries = allocate(longestTrial(bounds, size));
  for (let trial = 0; trial < size; trial++) {
    const a = slot(symbols, get(bounds, 2 * trial));
    const b = slot(symbols, get(bounds, 2 * trial + 1));
    const n = get(bounds, 2 * trial + 1) - get(bounds, 2 * trial);
    const m = get(bounds, 2 * trial + 2) - get(bounds, 2 * trial + 1);
    const prefix = commonPrefix(a, b, min(n, m));
    const suffix = commonSuffix(slot(a, n), slot(b, m), min(n, m) - prefix);
    let length = prefix + suffix;
    for (let row = prefix; row < n - suffix; row += 64) {
      const height = min(64, n - suffix - row);
      length += strip(slot(a, row), height, slot(b, prefix), m - prefix - suffix, carries, row == prefix);
    }
    set(out, trial, length);
  }
}
