// Wagner and Fischer's recurrence with sclite's costs. The move into each cell is kept in two bits.
import { allocate, get, mark, release, set } from "./memory";
import * as path from "./path";

const GAP = 3;
const MISMATCH = 4;

export function alignAsSclite(a: usize, n: i32, b: usize, m: i32): void {
  const position = mark();
  const stride = (m + 3) >> 2;
  const moves = allocate(n * stride);
  const costs = allocate(m << 2);
  for (let j = 0; j < m; j++) set(costs, j, (j + 1) * GAP);
  for (let i = 0; i < n; i++) {
    const symbol = get(a, i);
    let diagonal = i * GAP;
    let left = diagonal + GAP;
    let packed = 0;
    for (let j = 0; j < m; j++) {
      const differs = <i32>(symbol != get(b, j));
      const paired = diagonal + differs * MISMATCH;
      diagonal = get(costs, j);
      const gapped = min(left, diagonal) + GAP;
      const gap = select<i32>(path.INSERTION, path.DELETION, left <= diagonal);
      packed = select(packed, 0, j & 3) | (select(differs, gap, paired <= gapped) << ((j & 3) << 1));
      store<u8>(moves + i * stride + (j >> 2), packed);
      left = min(paired, gapped);
      set(costs, j, left);
    }
  }
  while (n > 0 && m > 0) {
    const move = <u8>(
      (((<i32>load<u8>(moves + (n - 1) * stride + ((m - 1) >> 2))) >> (((m - 1) & 3) << 1)) & 3)
    );
    path.step(move);
    n -= <i32>(move != path.INSERTION);
    m -= <i32>(move != path.DELETION);
  }
  path.repeat(path.DELETION, n);
  path.repeat(path.INSERTION, m);
  release(position);
}
