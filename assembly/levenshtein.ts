// Levenshtein distance by Myers' bit-parallel algorithm, in Hyyrö's form (2001).
import * as band from "./shared/band";
import { areBytes, byteMask, narrow } from "./shared/byte-pattern";
import { allocate, get, set, slot } from "./shared/memory";
import {
  clearMasks,
  commonPrefix,
  commonSuffix,
  longestTrial,
  lowBits,
  maskOf,
  setMasks,
} from "./shared/sequences";

/** Invariant: `up` and `down` mark the rows where the current column is one above or below the row before. */
function oneWord(
  pattern: usize,
  rows: i32,
  text: usize,
  columns: i32,
  isBytes: bool,
  w: v128,
  x: v128,
  y: v128,
  z: v128,
): i32 {
  if (!isBytes) setMasks(pattern, rows);
  let up: u64 = <u64>-1;
  let down: u64 = 0;
  for (let p = text, end = slot(text, columns); p < end; p += 4) {
    const equal = isBytes ? inline.always(byteMask(p, w, x, y, z)) : maskOf(p);
    const same = (((equal & up) + up) ^ up) | equal | down;
    const rises = ((down | ~(same | up)) << 1) | 1;
    up = ((same & up) << 1) | ~(same | rises);
    down = same & rises;
  }
  if (!isBytes) clearMasks(pattern, rows);
  const used = lowBits(rows);
  return columns + <i32>(popcnt(up & used) - popcnt(down & used));
}

function short(pattern: usize, rows: i32, text: usize, columns: i32): i32 {
  const w = inline.always(narrow(pattern));
  const x = inline.always(narrow(pattern + 64));
  const y = inline.always(narrow(pattern + 128));
  const z = inline.always(narrow(pattern + 192));
  if (inline.always(areBytes(w, x, y, z)))
    return inline.always(oneWord(pattern, rows, text, columns, true, w, x, y, z));
  return inline.always(oneWord(pattern, rows, text, columns, false, w, x, y, z));
}

function banded(a: usize, n: i32, b: usize, m: i32, space: usize): i32 {
  let bound = band.firstBound(n, m);
  while (true) {
    band.start(a, b, space);
    band.aim(n, m, bound);
    while (band.advance(0)) if (band.row == n) return band.lastCost + m - band.last;
    bound = band.nextBound();
  }
}

function distance(a: usize, n: i32, b: usize, m: i32, space: usize): i32 {
  const prefix = inline.always(commonPrefix(a, b, min(n, m)));
  if (prefix == min(n, m)) return abs(n - m);
  const shared = prefix + inline.always(commonSuffix(slot(a, n), slot(b, m), min(n, m) - prefix));
  const longer = slot(n > m ? a : b, prefix);
  const shorter = slot(n > m ? b : a, prefix);
  const more = max(n, m) - shared;
  const fewer = min(n, m) - shared;
  if (fewer == 0) return more;
  if (more <= 64) return short(longer, more, shorter, fewer);
  if (fewer <= 64) return short(shorter, fewer, longer, more);
  return banded(shorter, fewer, longer, more, space);
}

export function levenshtein(symbols: usize, bounds: usize, size: i32, out: usize): void {
  const space = allocate(longestTrial(bounds, size));
  for (let trial = 0; trial < size; trial++) {
    const a = get(bounds, 2 * trial);
    const b = get(bounds, 2 * trial + 1);
    const end = get(bounds, 2 * trial + 2);
    set(out, trial, distance(slot(symbols, a), b - a, slot(symbols, b), end - b, space));
  }
}
