// Jaro's pairing: each symbol of a takes the leftmost free and equal one of b within a window.
import { countCharacters, find32, find64, lengthOf, mostBytes, startOf } from "./shared/bytes";
import { TABLE, allocate, get, set, slot } from "./shared/memory";
import * as middle from "./shared/middle";
import { symbolAt } from "./shared/sequences";

let misplaced = 0;

/** For at most 64 bytes of b, whose free places are the bits of a word. Returns the pairs. */
function pairInWord(a: usize, n: i32, b: usize, m: i32, window: i32, paired: usize, isShort: bool): i32 {
  const all = (<u64>-1) >> (64 - m);
  let free = all;
  let reach = (<u64>-1) >> (63 - min(window, 63));
  let pairs = 0;
  for (let i = 0; i < n; i++) {
    const byte = v128.load8_splat(a + i);
    const equal = isShort ? <u64>inline.always(find32(b, byte)) : inline.always(find64(b, byte));
    const found = equal & reach & free;
    free ^= found & -found;
    store<u8>(paired + pairs, load<u8>(a + i));
    pairs += <i32>(found != 0);
    reach = (reach << 1) | (<u64>(i < window));
  }
  let count = 0;
  for (let taken = all ^ free; taken; taken &= taken - 1)
    count += <i32>(load<u8>(b + <usize>ctz(taken)) != load<u8>(paired++));
  misplaced = count;
  return pairs;
}

/**
 * In linear time. Each symbol has a queue of its positions in b, counted from the end so that 0 can mean none. The
 * window only moves right, so the leftmost free position inside it is at the head once older ones are dropped.
 */
function pairByQueues<T>(a: usize, n: i32, b: usize, m: i32, window: i32, next: usize, paired: usize): i32 {
  for (let j = m - 1; j >= 0; j--) {
    const entry = symbolAt<T>(b, j) << 3;
    set(next, m - j, load<i32>(entry, TABLE));
    store<i32>(entry, m - j, TABLE);
  }
  let pairs = 0;
  for (let i = 0, end = min(n, m + window); i < end; i++) {
    const symbol = symbolAt<T>(a, i);
    let head = load<i32>(symbol << 3, TABLE);
    while (head > m - i + window) head = get(next, head);
    const isPaired = head > max(m - i - window - 1, 0);
    const following = get(next, head);
    store<i32>(symbol << 3, select(following, head, isPaired), TABLE);
    // A paired position needs its link no more, so the link's sign records the pairing.
    set(next, head, following | ((<i32>isPaired) << 31));
    set(paired, pairs, symbol);
    pairs += <i32>isPaired;
  }
  let count = 0;
  for (let j = 0, k = 0; j < m; j++) {
    const symbol = symbolAt<T>(b, j);
    const isPaired = get(next, m - j) >>> 31;
    count += isPaired & (<i32>(symbol != get(paired, k)));
    k += isPaired;
    store<i32>(symbol << 3, 0, TABLE);
  }
  misplaced = count;
  return pairs;
}

/** Writes four numbers a trial: the pairs, the places where the paired symbols differ, and the two lengths. */
export function jaro(spans: usize, size: i32, areAscii: bool, out: usize): void {
  const bytes = (mostBytes(spans, size) + 1) << 2;
  const next = allocate(bytes);
  const paired = allocate(bytes);
  const points = allocate(bytes);
  set(next, 0, 0);
  for (let trial = 0; trial < size; trial++) {
    inline.always(middle.take(spans, trial, areAscii, true, false));
    let prefix = lengthOf(spans, 2 * trial) - middle.n;
    if (!areAscii) prefix = countCharacters(startOf(spans, 2 * trial), prefix, false);
    if (!middle.isNarrow) middle.widen(points);
    const a = middle.a;
    const b = middle.b;
    const n = middle.n;
    const m = middle.m;
    const window = max(((prefix + max(n, m)) >> 1) - 1, 0);
    let pairs = (misplaced = 0);
    if (min(n, m) > 0) {
      if (!middle.isNarrow) pairs = pairByQueues<i32>(a, n, b, m, window, next, paired);
      else if (m <= 32) pairs = inline.always(pairInWord(a, n, b, m, window, paired, true));
      else if (m <= 64) pairs = inline.always(pairInWord(a, n, b, m, window, paired, false));
      else pairs = pairByQueues<u8>(a, n, b, m, window, next, paired);
    }
    v128.store(slot(out, 4 * trial), i32x4(prefix + pairs, misplaced, prefix + n, prefix + m));
  }
}
