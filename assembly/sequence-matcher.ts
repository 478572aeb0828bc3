// Ratcliff and Obershelp's matching blocks, as Python's difflib.SequenceMatcher finds them.
//
// The longest-match search samples rows. A run longer than the best so far holds at least that many pairs of
// neighbours, so it is enough to look for one such pair of a in every so many, many places of b at a time.
// Invariant: every run that starts at or before the sampled row has been measured or cannot win.
import { bytePrefix, countCharacters, equalBits, find32, lengthOf, mostBytes, startOf } from "./shared/bytes";
import { TABLE, allocate, get, set } from "./shared/memory";
import * as middle from "./shared/middle";
import { commonPrefix, commonSuffix, symbolAt } from "./shared/sequences";

const COMMON_RULE_FROM = 200;

let bestA = 0;
let bestB = 0;
let bestLength = 0;

// T is u8 for ASCII, and otherwise i32.
function at<T>(symbols: usize, index: i32): usize {
  return symbols + index * sizeof<T>();
}

/** How many symbols are shared from `a` and `b` on. */
function ahead<T>(a: usize, b: usize, limit: i32): i32 {
  if (sizeof<T>() == 4) return inline.always(commonPrefix(a, b, limit));
  let shared = 0;
  let step: i32;
  do {
    const low = equalBits(v128.load(a + shared), v128.load(b + shared));
    shared += step = ctz(~(low | (equalBits(v128.load(a + shared, 16), v128.load(b + shared, 16)) << 16)));
  } while ((<i32>(step == 32)) & (<i32>(shared < limit)));
  return min(shared, limit);
}

function behind<T>(a: usize, b: usize, limit: i32): i32 {
  if (sizeof<T>() == 4) return inline.always(commonSuffix(a, b, limit));
  let shared = 0;
  let step: i32;
  do shared += step = clz(~(equalBits(v128.load(a - shared - 16), v128.load(b - shared - 16)) << 16));
  while ((<i32>(step == 16)) & (<i32>(shared < limit)));
  return min(shared, limit);
}

/** A bit for each place from `b` on, 32 bytes of them, that holds the symbol at `a`. */
function places<T>(a: usize, b: usize): u32 {
  if (sizeof<T>() == 1) return inline.always(find32(b, v128.load8_splat(a)));
  const wanted = v128.load32_splat(a);
  return i16x8.bitmask(
    i16x8.narrow_i32x4_s(i32x4.eq(v128.load(b), wanted), i32x4.eq(v128.load(b, 16), wanted)),
  );
}

function findRun<T>(a: usize, aFrom: i32, aTo: i32, b: usize, bFrom: i32, bTo: i32, ceiling: i32): void {
  const step = 32 / <i32>sizeof<T>();
  let length = 0;
  for (let i = aFrom; i < aTo - 1 && length < ceiling; i += max(length, 1)) {
    for (let block = bFrom; block < bTo - 1; block += step) {
      const heads = inline.always(places<T>(at<T>(a, i), at<T>(b, block)));
      const tails = inline.always(places<T>(at<T>(a, i + 1), at<T>(b, block + 1)));
      const within = (<u32>-1) >> (32 - min(bTo - 1 - block, 32));
      for (let found = heads & tails & within; found; found &= found - 1) {
        const j = block + <i32>ctz(found);
        const before = inline.always(behind<T>(at<T>(a, i), at<T>(b, j), min(i - aFrom, j - bFrom)));
        const run = before + inline.always(ahead<T>(at<T>(a, i), at<T>(b, j), min(aTo - i, bTo - j)));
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

function findSymbol<T>(a: usize, aFrom: i32, aTo: i32, b: usize, bFrom: i32, bTo: i32): void {
  for (let i = aFrom; i < aTo; i++) {
    for (let block = bFrom; block < bTo; block += 32 / <i32>sizeof<T>()) {
      const found = inline.always(places<T>(at<T>(a, i), at<T>(b, block)));
      if (found && block + <i32>ctz(found) < bTo) {
        bestA = i;
        bestB = block + <i32>ctz(found);
        bestLength = 1;
        return;
      }
    }
  }
}

/** Copies b with -1 in place of each symbol that difflib calls popular. */
function hideCommon<T>(b: usize, m: i32, copy: usize): usize {
  for (let j = 0; j < m; j++)
    store<i32>(symbolAt<T>(b, j) << 3, load<i32>(symbolAt<T>(b, j) << 3, TABLE) + 1, TABLE);
  for (let j = 0; j < m; j++) {
    const symbol = symbolAt<T>(b, j);
    store<T>(at<T>(copy, j), load<i32>(symbol << 3, TABLE) > m / 100 + 1 ? -1 : symbol);
  }
  for (let j = 0; j < m; j++) store<i32>(symbolAt<T>(b, j) << 3, 0, TABLE);
  return copy;
}

/** `copy` is room for b without its common symbols, or 0. A part holds no longer run than its whole did. */
function matched<T>(a: usize, n: i32, b: usize, m: i32, copy: usize, stack: usize): i32 {
  const searched = copy && m >= COMMON_RULE_FROM ? hideCommon<T>(b, m, copy) : b;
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
    if (room > 1) findRun<T>(a, aFrom, aTo, searched, bFrom, bTo, room);
    if (room > 0 && bestLength == 0) findSymbol<T>(a, aFrom, aTo, searched, bFrom, bTo);
    ceiling = bestLength;
    if (searched != b) {
      const before = behind<T>(at<T>(a, bestA), at<T>(b, bestB), min(bestA - aFrom, bestB - bFrom));
      bestA -= before;
      bestB -= before;
      bestLength = ahead<T>(at<T>(a, bestA), at<T>(b, bestB), min(aTo - bestA, bTo - bestB));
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

/** Writes two numbers a trial: the characters that match, and those of both texts together. */
export function sequenceMatcher(
  spans: usize,
  size: i32,
  areAscii: bool,
  out: usize,
  hidesCommon: bool,
): void {
  const most = mostBytes(spans, size);
  const stack = allocate(10 * most);
  const points = allocate(most << 2);
  const copy = hidesCommon ? allocate(most << 2) : 0;
  for (let trial = 0; trial < size; trial++) {
    const text = startOf(spans, 2 * trial);
    const bytes = lengthOf(spans, 2 * trial);
    let total: i32;
    let count: i32;
    if (
      bytes == lengthOf(spans, 2 * trial + 1) &&
      bytePrefix(text, startOf(spans, 2 * trial + 1), bytes) == bytes
    ) {
      count = areAscii ? bytes : countCharacters(text, bytes, false);
      total = 2 * count;
    } else {
      inline.always(middle.take(spans, trial, areAscii, false, false));
      if (!middle.isNarrow) middle.widen(points);
      total = middle.n + middle.m;
      count = middle.isNarrow
        ? matched<u8>(middle.a, middle.n, middle.b, middle.m, copy, stack)
        : matched<i32>(middle.a, middle.n, middle.b, middle.m, copy, stack);
    }
    set(out, 2 * trial, count);
    set(out, 2 * trial + 1, total);
  }
}
