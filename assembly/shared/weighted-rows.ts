// Wagner and Fischer's recurrence, a row at a time and four cells at once, over only the cells within a bound.
//
// A cell holds its cost less that of inserting every column up to its own, so insertions are a running minimum.
// Costs are in eighths, and the low three bits name the move, so the least candidate also wins any tie.
// Invariant: a cell whose cost is within the bound is exact, and every cell outside `first`..`last` is FAR.
import { allocate, get, set, slot } from "./memory";
import * as terms from "./terms";

// Moves, the preferred first. JOIN is a compound.
export const MATCH = 0;
const JOIN = 1;
export const RECASE = 3;
export const REPLACE = 4;
export const INSERT = 5;
const DELETE = 6;

const FAR = 1 << 29;
export const UNBOUNDED = 1 << 28;

// Planes of one i32 a column. The cells come first; three of substitution costs, by the row's group, come last.
const ARRIVAL = 1;
const INSERTED = 2;
const GAP = 3;
const VALUE = 4;
const FOLDED = 5;
const HEAD = 6;
const REPLACED = 7;

let planes: usize = 0;
let stride: usize = 0;
let width = 0;
export let row = 0;
export let first = 0;
export let last = 0;
/** The column of the first move that `advance` wrote. */
export let movesFrom = 0;
let reach = 0;

/** Compounds that have begun and end in a later row: that row, the column, and the cost with its move. */
let pending: usize = 0;
let pendingEnd: usize = 0;
export let pendingRoom: usize = 0;
const ENTRY: usize = 12;

function plane(index: i32): usize {
  return planes + stride * index;
}

export function costAt(j: i32): i32 {
  return get(planes, j) + get(plane(INSERTED), j);
}

/** The cost of reaching the last column along this row. */
export function costToEnd(): i32 {
  return get(planes, last) + get(plane(INSERTED), width);
}

/** Lays out the columns of the current trial. */
export function prepare(): void {
  const m = terms.columnCount;
  stride = (m + 5) << 2;
  planes = allocate(stride * (REPLACED + 3));
  pendingRoom = 16 * ENTRY;
  pending = pendingEnd = allocate(pendingRoom);
  for (let j = 0; j < m + 5; j += 4) v128.store(slot(planes, j), i32x4.splat(FAR));
  for (let j = 0; j < m + 5; j += 4) v128.store(slot(plane(ARRIVAL), j), i32x4.splat(FAR));
  for (let index = INSERTED; index < REPLACED + 3; index++) set(plane(index), 0, 0);
  for (let j = 1, inserted = 0; j <= m; j++) {
    const term = terms.columnTerm(j);
    const group = get(term, terms.GROUP);
    const gap = terms.gapCost(group) << 3;
    set(plane(INSERTED), j, (inserted += gap));
    set(plane(GAP), j, gap);
    set(plane(VALUE), j, get(term, terms.VALUE));
    set(plane(FOLDED), j, get(term, terms.FOLDED));
    set(plane(HEAD), j, inline.always(terms.head(term, terms.columnTerm(min(j + 1, m)), 0)));
    for (let other = 0; other < 3; other++) {
      set(plane(REPLACED + other), j, (terms.substitutionCost(other, group) << 3) | REPLACE);
    }
  }
  first = 1;
  last = 0;
}

export function dropFirst(): void {
  set(planes, first++, FAR);
}

export function dropLast(): void {
  set(planes, last--, FAR);
}

function trim(bound: i32): void {
  while (last >= first && (last > width || costAt(last) > bound)) dropLast();
  while (first <= last && costAt(first) > bound) dropFirst();
}

/** Returns to row 0. */
export function start(bound: i32): void {
  width = last = terms.columnCount;
  row = first = 0;
  pendingEnd = pending;
  for (let j = 0; j <= last; j++) set(planes, j, 0);
  trim(bound);
}

export function save(): usize {
  const cells = max(last - first + 1, 0) << 2;
  const copy = allocate(16 + cells + pendingEnd - pending);
  v128.store(copy, i32x4(row, first, last, <i32>(pendingEnd - pending)));
  memory.copy(copy + 16, slot(planes, first), cells);
  memory.copy(copy + 16 + cells, pending, pendingEnd - pending);
  return copy;
}

/** Returns to a saved row, and from there leaves out all past `column`. */
export function restore(copy: usize, column: i32, bound: i32): void {
  while (first <= last) dropLast();
  row = get(copy, 0);
  first = get(copy, 1);
  last = get(copy, 2);
  width = column;
  const cells = max(last - first + 1, 0) << 2;
  memory.copy(slot(planes, first), copy + 16, cells);
  memory.copy(pending, copy + 16 + cells, get(copy, 3));
  pendingEnd = pending + get(copy, 3);
  trim(bound);
}

function arrive(j: i32, cost: i32): void {
  if (j > width) return;
  set(plane(ARRIVAL), j, min(get(plane(ARRIVAL), j), cost - get(plane(INSERTED), j)));
  movesFrom = min(movesFrom, j);
  reach = max(reach, j);
}

function postpone(endRow: i32, endColumn: i32, cost: i32): void {
  if (pendingEnd - pending == pendingRoom) {
    const larger = allocate(2 * pendingRoom);
    memory.copy(larger, pending, pendingRoom);
    pending = larger;
    pendingEnd = larger + pendingRoom;
    pendingRoom *= 2;
  }
  set(pendingEnd, 0, endRow);
  set(pendingEnd, 1, endColumn);
  set(pendingEnd, 2, cost);
  pendingEnd += ENTRY;
}

function receive(): void {
  for (let entry = pending; entry < pendingEnd;) {
    if (get(entry, 0) != row) entry += ENTRY;
    else {
      arrive(get(entry, 1), get(entry, 2));
      v128.store64_lane(entry, v128.load((pendingEnd -= ENTRY)), 0);
      set(entry, 2, get(pendingEnd, 2));
    }
  }
}

/** Two unlike terms may start a compound. `diagonal` is the cell before them. */
function join(j: i32, diagonal: i32, bound: i32): void {
  if (j == 0 || j > width) return;
  const cost = diagonal + get(plane(INSERTED), j - 1);
  if (cost > bound || !inline.always(terms.joins(row, j))) return;
  if (terms.endRow == row) arrive(terms.endColumn, cost + JOIN);
  else postpone(terms.endRow, terms.endColumn, cost + JOIN);
}

/** Computes the next row, and writes a byte for each cell's move. Returns where those end. */
export function advance(bound: i32, moves: usize): usize {
  const term = terms.rowTerm(++row);
  movesFrom = first <= last ? first : width + 1;
  reach = first <= last ? last + 1 : 0;
  if (pendingEnd != pending) receive();
  if (movesFrom > width) return moves;
  const far = i32x4.splat(FAR);
  const moveBits = i32x4.splat(7);
  const value = i32x4.splat(get(term, terms.VALUE));
  const folded = i32x4.splat(get(term, terms.FOLDED));
  const head = i32x4.splat(inline.always(terms.head(term, terms.rowTerm(min(row + 1, terms.rowCount)), 1)));
  const deletion = i32x4.splat((terms.gapCost(get(term, terms.GROUP)) << 3) | DELETE);
  const step = stride;
  const replaced = step * (REPLACED + get(term, terms.GROUP));
  let above = far;
  let left = far;
  let j = movesFrom;
  let at = slot(planes, j);
  do {
    const up = v128.load(at);
    const diagonal = v128.shuffle<i32>(above, up, 3, 4, 5, 6);
    above = up;
    const isAlike = i32x4.eq(folded, v128.load(at + step * FOLDED));
    const related = v128.andnot(i32x4.eq(head, v128.load(at + step * HEAD)), isAlike);
    if (v128.any_true(related)) {
      const lanes = memory.data(16, 16);
      v128.store(lanes, diagonal);
      for (let bits = i32x4.bitmask(related); bits; bits &= bits - 1) {
        inline.always(join(j + ctz(bits), get(lanes, ctz(bits)), bound));
      }
    }
    const alike = v128.andnot(i32x4.splat(8 | RECASE), i32x4.eq(value, v128.load(at + step * VALUE)));
    const pair = i32x4.sub(
      v128.bitselect(alike, v128.load(at + replaced), isAlike),
      v128.load(at + step * GAP),
    );
    let best = i32x4.min_s(i32x4.add(diagonal, pair), i32x4.add(up, deletion));
    best = i32x4.min_s(best, v128.load(at + step * ARRIVAL));
    v128.store(at + step * ARRIVAL, far);
    let cost = v128.andnot(best, moveBits);
    cost = i32x4.min_s(cost, v128.shuffle<i32>(cost, cost, 0, 0, 1, 2));
    cost = i32x4.min_s(i32x4.min_s(cost, v128.shuffle<i32>(cost, cost, 0, 0, 0, 1)), left);
    v128.store(at, cost);
    if (moves) {
      const inserted = v128.or(v128.shuffle<i32>(left, cost, 3, 4, 5, 6), i32x4.splat(INSERT));
      const move = v128.and(i32x4.min_s(best, inserted), moveBits);
      v128.store32_lane(moves, i8x16.swizzle(move, i32x4.splat(0x0c080400)), 0);
      moves += 4;
    }
    left = v128.shuffle<i32>(cost, cost, 3, 3, 3, 3);
    j += 4;
    at += 16;
  } while (j <= width && (j <= reach || costAt(j - 1) <= bound));
  first = movesFrom;
  last = j - 1;
  trim(bound);
  return moves;
}
