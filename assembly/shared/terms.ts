// The two sequences of one trial as terms, and the compounds between them. src/kernels/shared/terms.ts has the layout.
import { get } from "./memory";

export const VALUE = 0;
export const FOLDED = 1;
export const GROUP = 2;
export const SHAPE = 3;
export const READINGS = 4;
const KEYS = 5;
const PUNCTUATION = 2;
export const CAPITALS = 3;

let terms: usize = 0;
let letters: usize = 0;
/** Tokens count from 1, as rows and columns do. */
let rows: usize = 0;
let columns: usize = 0;
export let rowCount = 0;
export let columnCount = 0;
/** The cell after the compound that `joins` found. */
export let endRow = 0;
export let endColumn = 0;

export function useTable(records: usize, keys: usize): void {
  terms = records;
  letters = keys;
}

export function useTrial(reference: usize, n: i32, hypothesis: usize, m: i32): void {
  rows = reference - 4;
  columns = hypothesis - 4;
  rowCount = n;
  columnCount = m;
}

export function rowTerm(i: i32): usize {
  return terms + (get(rows, i) << 5);
}

export function columnTerm(j: i32): usize {
  return terms + (get(columns, j) << 5);
}

export function gapCost(group: i32): i32 {
  return select(1, 2, group == PUNCTUATION);
}

export function substitutionCost(a: i32, b: i32): i32 {
  return select(gapCost(a), 4, a == b);
}

export function keyLength(term: usize, key: i32): i32 {
  return get(term, KEYS + key + 1) - get(term, KEYS + key);
}

function letter(at: i32): i32 {
  return load<u16>(letters + (at << 1));
}

/**
 * 16 bits for each key, from the first two letters that it and the next term's spell, or `without` if it is empty.
 * It only rules compounds out.
 */
export function head(term: usize, next: usize, without: i32): i32 {
  let both = 0;
  for (let key = 0; key < 2; key++) {
    const at = get(term, KEYS + key);
    const length = keyLength(term, key);
    const second = select(at + 1, get(next, KEYS + key), length > 1);
    both = (both << 16) | (select(letter(at) * 251 + letter(second), without, length > 0) & 0xffff);
  }
  return both;
}

/** Whether a compound starts with these two tokens. It compares the letters themselves. */
export function joins(row: i32, column: i32, key: i32): bool {
  let p = 0;
  let pEnd = 0;
  let q = 0;
  let qEnd = 0;
  let length = 0;
  let i = row - 1;
  let j = column - 1;
  do {
    if (p == pEnd) {
      if (++i > rowCount) return false;
      p = get(rowTerm(i), KEYS + key);
      pEnd = get(rowTerm(i), KEYS + key + 1);
    }
    if (q == qEnd) {
      if (++j > columnCount) return false;
      q = get(columnTerm(j), KEYS + key);
      qEnd = get(columnTerm(j), KEYS + key + 1);
    }
    if (p == pEnd || q == qEnd || letter(p++) != letter(q++)) return false;
    length++;
  } while (p < pEnd || q < qEnd);
  endRow = i;
  endColumn = j;
  return (
    length > 1 && (i > row || j > column || (get(rowTerm(i), SHAPE) ^ get(columnTerm(j), SHAPE)) > CAPITALS)
  );
}
