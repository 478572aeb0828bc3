// The twin of assembly/shared/sclite.ts.
import { DELETION, INSERTION, type PathWriter } from "./path.js";

const GAP = 3;
const MISMATCH = 4;

export function alignAsSclite(a: Int32Array, b: Int32Array, path: PathWriter): void {
  let n = a.length;
  let m = b.length;
  const stride = (m + 3) >> 2;
  const moves = new Uint8Array(n * stride);
  const costs = b.map((_, j) => (j + 1) * GAP);
  for (let i = 0; i < n; i++) {
    let diagonal = i * GAP;
    let left = diagonal + GAP;
    for (let j = 0; j < m; j++) {
      const differs = a[i] === b[j] ? 0 : 1;
      const paired = diagonal + differs * MISMATCH;
      diagonal = costs[j];
      const gapped = Math.min(left, diagonal) + GAP;
      const move = paired <= gapped ? differs : left <= diagonal ? INSERTION : DELETION;
      moves[i * stride + (j >> 2)] |= move << ((j & 3) << 1);
      costs[j] = left = Math.min(paired, gapped);
    }
  }
  while (n > 0 && m > 0) {
    const move = (moves[(n - 1) * stride + ((m - 1) >> 2)] >> (((m - 1) & 3) << 1)) & 3;
    path.add(move, 1);
    if (move !== INSERTION) n--;
    if (move !== DELETION) m--;
  }
  path.add(DELETION, n);
  path.add(INSERTION, m);
}
