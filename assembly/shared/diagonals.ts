// Myers' edit distance in a band of 32 or 64 diagonals that fits one word (Hyyrö 2003), for ASCII.
//
// In column j, bit k stands for row j + lowest + k. The rows that match come from comparing that stretch of the
// text with the column's byte, so there is no table to fill. Invariant: every value is the cost of a real path,
// and is exact on each cheapest path that stays within the band.
import { find32, find64 } from "./bytes";

/** A traced column is two u64: the cells that a deletion reaches, and those that jiwer leaves by an insertion. */
export const TRACED_COLUMN = 16;

const BOTTOM: u64 = (<u64>1) << 63;

let lowest = 0;

function sweep(a: usize, n: i32, b: usize, m: i32, width: i32, trace: usize, isTraced: bool): i32 {
  const gap = abs(n - m);
  if (gap >= width) return -1;
  const margin = (width - 1 - gap) >> 1;
  const top = (lowest = min(n - m, 0) - margin);
  const goal = n - m - top;
  // Rows above the first match nothing, and cost what row 0 does.
  let real = (<i64>-1) << -top;
  let up = <u64>real;
  let down: u64 = 0;
  let cost = max(n - m, 0);
  for (let j = 0, rows = a + top; j < m; j++, rows++) {
    const byte = v128.load8_splat(b + j);
    const equal =
      (width == 32 ? <u64>inline.always(find32(rows, byte)) : inline.always(find64(rows, byte))) & real;
    // These are the complements of the usual masks, which shortens the chain from one column to the next.
    const sum = (equal & up) + up;
    const dearer = (sum ^ ~up) & ~(equal | down);
    const level = (sum | (up | equal)) & ~down;
    down = ~((dearer >> 1) | (level | BOTTOM));
    up = ((dearer >> 1) & level) | ((up & ~dearer) | (level & BOTTOM));
    real >>= 1;
    cost += (<i32>(dearer >> goal)) & 1;
    if (isTraced) {
      store<u64>(trace + j * TRACED_COLUMN, up << 1);
      store<u64>(trace + j * TRACED_COLUMN, ~(level | dearer), 8);
    }
  }
  return cost < gap + 2 * (margin + 1) ? cost : -1;
}

/** The edit distance, or -1 if a cheapest path may leave the band. `trace` takes a traced column for each of b. */
export function distance(a: usize, n: i32, b: usize, m: i32, trace: usize, isTraced: bool): i32 {
  if (max(n, m) <= 30) return inline.always(sweep(a, n, b, m, 32, trace, isTraced));
  return inline.always(sweep(a, n, b, m, 64, trace, isTraced));
}

/** The deletions on jiwer's path through the last trace. It takes a column a step, so no branch asks which move. */
export function deletions(n: i32, m: i32, trace: usize): i32 {
  let k = n - m - lowest;
  let count = 0;
  for (let column = trace + (m - 1) * TRACED_COLUMN; m > 0; m--, column -= TRACED_COLUMN) {
    const run = <i32>clz(~load<u64>(column) << (63 - k));
    count += run;
    k -= run;
    k += <i32>((load<u64>(column, 8) >> k) & 1);
  }
  return count + max(k + lowest, 0);
}
