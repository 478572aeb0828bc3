// Ratcliff and Obershelp's matching blocks, as Python's difflib.SequenceMatcher finds them.
//
// The longest-match search samples rows. A run longer than the best so far holds at least that many pairs of
// neighbours, so it is enough to look for one such pair of a in every so many, eight places of b at a time.
// Invariant: every run that starts at or before the sampled row has been measured or cannot win.
import { TABLE, allocate, get, set, slot } from "./shared/memory";
import { clearMasks, commonPrefix, commonSuffix, longestTrial } from "./shared/sequences";

const COMMON_RULE_FROM = 200;

let bestA = 0;
let bestB = 0;
let bestLength = 0;

function findRun(a: usize, aFrom: i32, aTo: i32, b: usize, bFrom: i32, bTo: i32, ceiling: i32): void {
  let length = 0;
  for (let i = aFrom; i < aTo - 1 && length < ceiling; i += max(length, 1)) {
    const head = v128.load32_splat(slot(a, i));
    const tail = v128.load32_splat(slot(a, i), 4);
    for (let block = bFrom; block < bTo - 1; block += 8) {
      const p = slot(b, block);
      const low = v128.and(i32x4.eq(v128.load(p), head), i32x4.eq(v128.load(p, 4), tail));
      const high = v128.and(i32x4.eq(v128.load(p, 16), head), i32x4.eq(v128.load(p, 20), tail));
      for (let found = i16x8.bitmask(i16x8.narrow_i32x4_s(low, high)); found; found &= found - 1) {
        const j = block + ctz(found);
        if (j >= bTo - 1) break;
        const before = inline.always(commonSuffix(slot(a, i), slot(b, j), min(i - aFrom, j - bFrom)));
        const run = before + inline.always(commonPrefix(slot(a, i), slot(b, j), min(aTo - i, bTo - j)));
        if (run > length || (run == length && i - before < bestA)) {
          length = run;
          bestA = i - before;
          bestB = j - before;
        }
      }
    }
  }
  bestLength = length;
}

function findSymbol(a: usize, aFrom: i32, aTo: i32, b: usize, bFrom: i32, bTo: i32): void {
  for (let i = aFrom; i < aTo; i++) {
    const wanted = v128.load32_splat(slot(a, i));
    for (let block = bFrom; block < bTo; block += 4) {
      const found = i32x4.bitmask(i32x4.eq(v128.load(slot(b, block)), wanted));
      if (found && block + ctz(found) < bTo) {
        bestA = i;
        bestB = block + ctz(found);
        bestLength = 1;
        return;
      }
    }
  }
}

/** Copies b with -1 in place of each symbol that difflib calls popular. */
function hideCommon(b: usize, m: i32, copy: usize): void {
  for (let j = 0; j < m; j++) store<i32>(get(b, j) << 3, load<i32>(get(b, j) << 3, TABLE) + 1, TABLE);
  for (let j = 0; j < m; j++) set(copy, j, load<i32>(get(b, j) << 3, TABLE) > m / 100 + 1 ? -1 : get(b, j));
  clearMasks(b, m);
}

/** `searched` is b, or its copy without common symbols. A part holds no longer run than its whole did. */
function matched(a: usize, n: i32, b: usize, m: i32, searched: usize, stack: usize): i32 {
  let total = 0;
  let top = stack;
  let aFrom = 0;
  let aTo = n;
  let bFrom = 0;
  let bTo = m;
  let ceiling = m;
  while (true) {
    bestA = aFrom;
    bestB = bFrom;
    bestLength = 0;
    const room = min(ceiling, min(aTo - aFrom, bTo - bFrom));
    if (room > 1) findRun(a, aFrom, aTo, searched, bFrom, bTo, room);
    if (room > 0 && bestLength == 0) findSymbol(a, aFrom, aTo, searched, bFrom, bTo);
    ceiling = bestLength;
    if (searched != b) {
      const before = commonSuffix(slot(a, bestA), slot(b, bestB), min(bestA - aFrom, bestB - bFrom));
      bestA -= before;
      bestB -= before;
      bestLength = commonPrefix(slot(a, bestA), slot(b, bestB), min(aTo - bestA, bTo - bestB));
    }
    total += bestLength;
    if (bestLength > 0 && bestA + bestLength < aTo && bestB + bestLength < bTo) {
      set(top, 0, bestA + bestLength);
      set(top, 1, aTo);
      set(top, 2, bestB + bestLength);
      set(top, 3, bTo);
      set(top, 4, ceiling);
      top += 20;
    }
    if (bestA > aFrom && bestB > bFrom) {
      aTo = bestA;
      bTo = bestB;
      ceiling--;
    } else if (top > stack) {
      top -= 20;
      aFrom = get(top, 0);
      aTo = get(top, 1);
      bFrom = get(top, 2);
      bTo = get(top, 3);
      ceiling = get(top, 4);
    } else return total;
  }
}

export function sequenceMatcher(
  symbols: usize,
  bounds: usize,
  size: i32,
  out: usize,
  hidesCommon: bool,
): void {
  const longest = longestTrial(bounds, size);
  const stack = allocate(10 * longest);
  const copy = allocate(longest << 2);
  for (let trial = 0; trial < size; trial++) {
    const a = slot(symbols, get(bounds, 2 * trial));
    const b = slot(symbols, get(bounds, 2 * trial + 1));
    const n = get(bounds, 2 * trial + 1) - get(bounds, 2 * trial);
    const m = get(bounds, 2 * trial + 2) - get(bounds, 2 * trial + 1);
    const isHidden = hidesCommon && m >= COMMON_RULE_FROM;
    if (isHidden) hideCommon(b, m, copy);
    set(
      out,
      trial,
      n == m && commonPrefix(a, b, n) == n ? n : matched(a, n, b, m, isHidden ? copy : b, stack),
    );
  }
}
