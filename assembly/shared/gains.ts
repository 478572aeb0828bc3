// Weighted edit distance (Wagner and Fischer 1974) in a diagonal band (Ukkonen 1985), as a sum of gains: a pair
// gains the two gaps that it saves, less its own cost. Gaps then add nothing, and need no work in the inner loop.
//
// Invariant: cell (i, j) holds the most that the reference from i and the hypothesis from j can gain inside the
// band, and every cheapest alignment lies inside the band. Only one block of rows and the first row of each
// other block are kept. Each block's band is as narrow as the row below it allows.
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
/** For each block, the least and the greatest j - i of its band. */
let bands: usize = 0;
/** The most cells in a row. */
export let width = 0;
let leastDeletion = 0;
let leastInsertion = 0;
/** For each listed symbol of the reference, its gain with each of the hypothesis, or 0 until it is needed. */
let profiles: usize = 0;

/** Long texts go four cells at a time, if their profiles would hold no more than so many numbers. */
const MOST_PROFILED = 1 << 23;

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
  return max(0, i + get(bands, 2 * (<u32>i / BLOCK)));
}

export function lastColumn(i: i32): i32 {
  return min(columns, i + get(bands, 2 * (<u32>i / BLOCK) + 1));
}

/** Where column 0 of a row would be. The cell on either side of the band holds -1. */
export function rowAt(i: i32): usize {
  const within = i & (BLOCK - 1);
  const place = (within ? <u32>rows / BLOCK + within : <u32>i / BLOCK) * (width + 2);
  return slot(cells, place + 1 - inline.always(firstColumn(i)));
}

function prepareProfiles(): void {
  profiles = allocate(unlisted << 2);
  memory.fill(profiles, 0, unlisted << 2);
  for (let i = 0; i < rows; i++) {
    const index = get(reference, i) >> 1;
    if (index >= unlisted || get(profiles, index)) continue;
    const profile = allocate(columns << 2);
    for (let j = 0; j < columns; j++) set(profile, j, load<i32>(gainsOf(index) + get(offsets, j)));
    set(profiles, index, <i32>profile);
  }
}

/** Fills a row from column `j` down, while four cells are left. Returns the column to go on from. */
function fillByFours(row: usize, below: usize, profile: usize, j: i32, first: i32): i32 {
  let best = i32x4.splat(0);
  let at = (j - 3) << 2;
  for (const end = first << 2; at >= end; at -= 16) {
    const paired = i32x4.add(v128.load(below + at, 4), v128.load(profile + at));
    let four = i32x4.max_s(v128.load(below + at), paired);
    four = i32x4.max_s(four, i32x4.shuffle(four, four, 1, 2, 3, 3));
    four = i32x4.max_s(four, i32x4.shuffle(four, four, 2, 3, 3, 3));
    v128.store(row + at, i32x4.max_s(four, best));
    best = i32x4.max_s(best, i32x4.shuffle(four, four, 0, 0, 0, 0));
  }
  return (at >> 2) + 3;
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
    if (symbol >> 1 < unlisted) {
      if (profiles) {
        j = fillByFours(row, below, get(profiles, symbol >> 1), j, first);
        best = max(get(row, j + 1), 0);
      }
      let diagonal = get(below, j + 1);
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

/** The least that the gaps from the start to this diagonal can cost. */
function costToReach(diagonal: i32): i32 {
  return diagonal > 0 ? diagonal * leastInsertion : -diagonal * leastDeletion;
}

/** Gives the block above row i the diagonals that a path within `bound` can use. `gaps` are the reference's from there. */
function narrowAbove(i: i32, gaps: i32, bound: i32): void {
  const block = <u32>i / BLOCK;
  const row = rowAt(i);
  const both = leastDeletion + leastInsertion;
  let low = 0;
  let high = 0;
  for (let j = columns - 1; j >= lastColumn(i); j--) gaps += insertion(get(offsets, j) >> 2);
  for (let j = lastColumn(i); j >= firstColumn(i); j--) {
    const slack = bound - (gaps - get(row, j)) - costToReach(j - i);
    if (slack >= 0) {
      low = min(low, min(j - i, 0) - slack / both);
      high = max(high, max(j - i, 0) + slack / both);
    }
    if (j > 0) gaps += insertion(get(offsets, j - 1) >> 2);
  }
  set(bands, 2 * block - 2, max(low, get(bands, 2 * block)));
  set(bands, 2 * block - 1, min(high, get(bands, 2 * block + 1)));
}

/** Fills every block, last first. Unless `bound` is -1, some path is known to cost no more, and the band narrows. */
function fillAll(low: i32, high: i32, bound: i32): void {
  const last = <u32>rows / BLOCK;
  for (let block: u32 = 0; block <= last; block++) {
    set(bands, 2 * block, low);
    set(bands, 2 * block + 1, high);
  }
  if (bound < 0) return fill(0, rows);
  for (let to = rows, from = <i32>last * BLOCK, gaps = 0; to > 0; to = from, from -= BLOCK) {
    fill(from, to);
    for (let i = from; i < to; i++) gaps += deletion(indexOf(get(reference, i)));
    if (from > 0) narrowAbove(from, gaps, bound);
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
  leastDeletion = leastInsertion = 1 << 20;
  profiles = 0;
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
  const unavoidable = costToReach(m - n);
  bands = allocate(8 * (n / BLOCK + 1));
  if (min(n, m) >= BLOCK && <i64>unlisted * m <= MOST_PROFILED) prepareProfiles();
  const start = mark();
  let margin = 2;
  let bound = -1;
  while (true) {
    width = min(abs(m - n) + 2 * margin, m) + 1;
    cells = allocate(4 * (width + 2) * (n / BLOCK + min(n + 1, BLOCK)));
    fillAll(min(0, m - n) - margin, max(0, m - n) + margin, bound);
    const cost = gaps - get(rowAt(0), 0);
    // Each diagonal that a path strays by costs it a deletion and an insertion.
    const needed = min((cost - unavoidable) / (leastDeletion + leastInsertion), min(n, m));
    if (needed <= margin) return cost;
    // A bound that a wider band hardly lowered is about as good as it gets.
    margin = bound >= 0 && bound - cost <= cost >> 2 ? needed : min(needed, 4 * margin + 32);
    if (n >= BLOCK) bound = cost;
    release(start);
  }
}
