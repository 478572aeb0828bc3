// Jaro's pairing in linear time. Each symbol has a queue of its positions in b. The window only moves
// right, so the leftmost unpaired position inside it is always at the head once older ones are dropped.
import { TABLE, allocate, get, set, slot } from "./shared/memory";
import { clearMasks, commonPrefix, longestTrial } from "./shared/sequences";

/** Queues count positions from the end of b, so that 0 can mean that there is none. */
function pair(a: usize, n: i32, b: usize, m: i32, window: i32, next: usize, paired: usize, out: usize): void {
  for (let j = m - 1; j >= 0; j--) {
    const entry = get(b, j) << 3;
    set(next, m - j, load<i32>(entry, TABLE));
    store<i32>(entry, m - j, TABLE);
  }
  let pairs = 0;
  for (let i = 0, end = min(n, m + window); i < end; i++) {
    const symbol = get(a, i);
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
  let misplaced = 0;
  for (let j = 0, k = 0; j < m; j++) {
    const symbol = get(b, j);
    const isPaired = get(next, m - j) >>> 31;
    misplaced += isPaired & (<i32>(symbol != get(paired, k)));
    k += isPaired;
  }
  clearMasks(b, m);
  store<i32>(out, load<i32>(out) + pairs);
  store<i32>(out, misplaced, 4);
}

/** Writes two numbers a trial: the pairs, and the places where the two sides' paired symbols differ. */
export function jaro(symbols: usize, bounds: usize, size: i32, out: usize): void {
  const bytes = (longestTrial(bounds, size) + 1) << 2;
  const next = allocate(bytes);
  const paired = allocate(bytes);
  set(next, 0, 0);
  for (let s = 0; s < 2 * size; s += 2) {
    const a = slot(symbols, get(bounds, s));
    const b = slot(symbols, get(bounds, s + 1));
    const n = get(bounds, s + 1) - get(bounds, s);
    const m = get(bounds, s + 2) - get(bounds, s + 1);
    const prefix = inline.always(commonPrefix(a, b, min(n, m)));
    set(out, s, prefix);
    set(out, s + 1, 0);
    if (prefix == min(n, m)) continue;
    const window = max((max(n, m) >> 1) - 1, 0);
    pair(slot(a, prefix), n - prefix, slot(b, prefix), m - prefix, window, next, paired, slot(out, s));
  }
}
