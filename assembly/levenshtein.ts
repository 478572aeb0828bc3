// Levenshtein distance by Myers' bit-parallel algorithm, in Hyyrö's form (2001).
import { mostBytes } from "./shared/bytes";
import * as diagonals from "./shared/diagonals";
import { editDistance } from "./shared/edit-distance";
import { allocate, set } from "./shared/memory";
import * as middle from "./shared/middle";

export function levenshtein(spans: usize, size: i32, areAscii: bool, out: usize): void {
  const most = mostBytes(spans, size);
  const points = allocate(most << 2);
  const space = allocate(most);
  for (let trial = 0; trial < size; trial++) {
    inline.always(middle.take(spans, trial, areAscii, true, true));
    const isLonger = middle.n > middle.m;
    const more = max(middle.n, middle.m);
    const fewer = min(middle.n, middle.m);
    let cost = -1;
    if (middle.isNarrow) {
      const longer = select(middle.a, middle.b, isLonger);
      const shorter = select(middle.b, middle.a, isLonger);
      cost = fewer == 0 ? more : inline.always(diagonals.distance(longer, more, shorter, fewer, 0, false));
    }
    if (cost < 0) {
      middle.widen(points);
      cost = editDistance(middle.a, middle.n, middle.b, middle.m, space);
    }
    set(out, trial, cost);
  }
}
