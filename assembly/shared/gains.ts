// Weighted edit distance (Wagner and Fischer 1974) in a diagonal band (Ukkonen 1985), as a sum of gains: a pair
// gains the two gaps that it saves, less its own cost. Gaps then add nothing, and need no work in the inner loop.
//
// Invariant: cell (i, j) holds the most that the reference from i and the hypothesis from j can gain inside the
// band, and every cheapest alignment lies inside the band. Only one block of rows and the first row of each
// other block are kept.
import { allocate, get, mark, release, set, slot } from "./memory";

export const BLOCK = 256;

let table: usize = 0;
let unlisted = 0;
let reference: usize = 0;
let hypothesis: usize = 0;
let rows = 0;
let columns = 0;
/** For each symbol of the hypothesis, its offset in a row of the table. */
let offsets: usize = 0;
let cells: usize = 0;
/** The band holds the cells whose j - i lies from `low` to `high`. */
let low = 0;
let high = 0;
export let width = 0;

/** The table's layout is given with `Costs`, in the twin. */
export function useCosts(costs: usize, listed: i32): void {
  table = costs;
  unlisted = listed;
}

function indexOf(symbol: i32): i32 {
  return min(symbol >> 1, unlisted);
}

function deletion(index: i32): i32 {
  return get(table, index);
}

function insertion(index: i32): i32 {
  return get(table, unlisted + 1 + index);
}

function gainsOf(index: i32): usize {
  return slot(table, (index + 2) * (unlisted + 1));
}

export function gain(a: i32, b: i32): i32 {
  const index = indexOf(a);
  return (a ^ b) >> 1 ? get(gainsOf(index), indexOf(b)) : deletion(index) + insertion(index);
}

export function firstColumn(i: i32): i32 {
  return max(0, i + low);
}

export function lastColumn(i: i32): i32 {
  return min(columns, i + high);
}

/** Where column 0 of a row would be. The cell on either side of the band holds -1. */
export function rowAt(i: i32): usize {
  const within = i & (BLOCK - 1);
  const place = (within ? <u32>rows / BLOCK + within : <u32>i / BLOCK) * (width + 2);
  return slot(cells, place + 1 - inline.always(firstColumn(i)));
}

/** Fills the rows from `to - 1` back to `from`. Row `to` is the last, or the first of a block. */
export function fill(from: i32, to: i32): void {
  const columnOffsets = offsets;
  let below = rowAt(to);
  if (to == rows) {
    set(below, firstColumn(to) - 1, -1);
    for (let j = firstColumn(to); j <= columns; j++) set(below, j, 0);
  }
  for (let i = to - 1; i >= from; i--) {
    const row = inline.always(rowAt(i));
    const first = inline.always(firstColumn(i));
    let j = inline.always(lastColumn(i));
    set(row, first - 1, -1);
    set(row, j + 1, -1);
    if (j == columns) set(row, j--, 0);
    const symbol = get(reference, i);
    let best = 0;
    let diagonal = get(below, j + 1);
    if (symbol >> 1 < unlisted) {
      const gains = gainsOf(symbol >> 1);
      for (let at = j << 2, end = first << 2; at >= end; at -= 4) {
        const down = load<i32>(below + at);
        best = max(best, max(down, diagonal + load<i32>(gains + load<u32>(columnOffsets + at))));
        store<i32>(row + at, best);
        diagonal = down;
      }
    } else {
      for (; j >= first; j--) {
        best = max(best, max(get(below, j), get(below, j + 1) + gain(symbol, get(hypothesis, j))));
        set(row, j, best);
      }
    }
    below = row;
  }
}

/** Returns the least cost, and leaves the first block filled. The caller releases the memory. */
export function solve(a: usize, n: i32, b: usize, m: i32): i32 {
  reference = a;
  hypothesis = b;
  rows = n;
  columns = m;
  offsets = allocate(4 * m);
  let gaps = 0;
  let leastDeletion = 1 << 20;
  let leastInsertion = 1 << 20;
  for (let i = 0; i < n; i++) {
    const cost = deletion(inline.always(indexOf(get(a, i))));
    gaps += cost;
    leastDeletion = min(leastDeletion, cost);
  }
  for (let j = 0; j < m; j++) {
    const index = inline.always(indexOf(get(b, j)));
    set(offsets, j, index << 2);
    gaps += insertion(index);
    leastInsertion = min(leastInsertion, insertion(index));
  }
  const unavoidable = n > m ? (n - m) * leastDeletion : (m - n) * leastInsertion;
  const start = mark();
  let margin = 2;
  while (true) {
    low = min(0, m - n) - margin;
    high = max(0, m - n) + margin;
    width = min(high - low, m) + 1;
    cells = allocate(4 * (width + 2) * (n / BLOCK + min(n + 1, BLOCK)));
    fill(0, n);
    const cost = gaps - get(rowAt(0), 0);
    // Each diagonal that a path strays by costs it a deletion and an insertion.
    const needed = min((cost - unavoidable) / (leastDeletion + leastInsertion), min(n, m));
    if (needed <= margin) return cost;
    margin = min(needed, 4 * margin + 32);
    release(start);
  }
}
