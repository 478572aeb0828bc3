// The hits, substitutions, deletions and insertions of a least-cost alignment of two texts' characters.
import { countCharacters, lengthOf, mostBytes, startOf } from "./shared/bytes";
import * as diagonals from "./shared/diagonals";
import { allocate, get, set, slot } from "./shared/memory";
import * as middle from "./shared/middle";
import * as path from "./shared/path";
import * as tracer from "./shared/tracer";

/** Longer texts are seldom within one word's band, and would only fill memory with their trace. */
const MOST_COLUMNS = 2048;

/** Writes four counts a trial to `out`. */
export function alignCharacters(spans: usize, size: i32, areAscii: bool, out: usize, rule: i32): void {
  const most = mostBytes(spans, size);
  const trace = allocate(MOST_COLUMNS * diagonals.TRACED_COLUMN);
  const points = allocate(most << 2);
  const steps = allocate(most);
  const isJiwer = rule == tracer.JIWER;
  tracer.prepare(rule, most);
  for (let trial = 0; trial < size; trial++) {
    const counts = slot(out, 4 * trial);
    inline.always(middle.take(spans, trial, areAscii, isJiwer, isJiwer));
    const n = middle.n;
    const m = middle.m;
    let cost = -1;
    let deleted = n;
    if (isJiwer && middle.isNarrow && m <= MOST_COLUMNS) {
      cost = n + m;
      if (
        min(n, m) > 0 &&
        (cost = inline.always(diagonals.distance(middle.a, n, middle.b, m, trace, true))) >= 0
      )
        deleted = inline.always(diagonals.deletions(n, m, trace));
    }
    if (cost >= 0) v128.store(counts, i32x4(0, cost - 2 * deleted - m + n, deleted, deleted + m - n));
    else {
      middle.widen(points);
      path.begin(steps + most, counts);
      tracer.alignPair(middle.a, middle.n, middle.b, middle.m);
    }
    const bytes = lengthOf(spans, 2 * trial);
    const said = areAscii ? bytes : countCharacters(startOf(spans, 2 * trial), bytes, false);
    set(counts, path.HIT, said - get(counts, path.SUBSTITUTION) - get(counts, path.DELETION));
  }
}
