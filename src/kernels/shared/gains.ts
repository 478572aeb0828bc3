import { withRoom } from "../pairs.js";

export const BLOCK = 256;

/**
 * The phoneme kernels take a symbol as twice its number, plus one where it ends a word. Numbers from `listed`
 * up share one entry in the table, but each is equal only to itself.
 */
export interface Costs {
  listed: number;
  /**
   * Rows of `listed + 1`: the costs of deletion, those of insertion, and then for each reference symbol what a
   * pair gains, which is the cost of its two gaps less its own. Gaps cost at least 1, and equal symbols nothing.
   */
  table: Int32Array;
}

let cells = new Int32Array(0);
let indexes = new Int32Array(0);

/** The band of gains still to come, for one trial at a time. */
export class Gains {
  width = 0;
  private reference = 0;
  private hypothesis = 0;
  private rows = 0;
  private columns = 0;
  private low = 0;
  private high = 0;

  constructor(
    private readonly symbols: Int32Array,
    private readonly costs: Costs,
  ) {}

  get cells(): Int32Array {
    return cells;
  }

  gain(a: number, b: number): number {
    const { listed, table } = this.costs;
    const index = Math.min(a >> 1, listed);
    return (a ^ b) >> 1
      ? table[(index + 2) * (listed + 1) + Math.min(b >> 1, listed)]
      : table[index] + table[listed + 1 + index];
  }

  firstColumn(i: number): number {
    return Math.max(0, i + this.low);
  }

  lastColumn(i: number): number {
    return Math.min(this.columns, i + this.high);
  }

  /** The index in `cells` that column 0 of a row would have. */
  rowAt(i: number): number {
    const within = i % BLOCK;
    const place = within ? ((this.rows / BLOCK) | 0) + within : (i / BLOCK) | 0;
    return place * (this.width + 2) + 1 - this.firstColumn(i);
  }

  fill(from: number, to: number): void {
    const { symbols, hypothesis, cells } = this;
    const { listed, table } = this.costs;
    const columnIndexes = indexes;
    let below = this.rowAt(to);
    if (to === this.rows) {
      cells[below + this.firstColumn(to) - 1] = -1;
      for (let j = this.firstColumn(to); j <= this.columns; j++) cells[below + j] = 0;
    }
    for (let i = to - 1; i >= from; i--) {
      const row = this.rowAt(i);
      const first = this.firstColumn(i);
      const symbol = symbols[this.reference + i];
      const gains = ((symbol >> 1) + 2) * (listed + 1);
      const isListed = symbol >> 1 < listed;
      let j = this.lastColumn(i);
      cells[row + first - 1] = cells[row + j + 1] = -1;
      if (j === this.columns) cells[row + j--] = 0;
      for (let best = 0; j >= first; j--) {
        const gain = isListed ? table[gains + columnIndexes[j]] : this.gain(symbol, symbols[hypothesis + j]);
        cells[row + j] = best = Math.max(best, cells[below + j], cells[below + j + 1] + gain);
      }
      below = row;
    }
  }

  /** Returns the least cost, and leaves the first block filled. */
  solve(a: number, n: number, b: number, m: number): number {
    const { symbols } = this;
    const { listed, table } = this.costs;
    this.reference = a;
    this.hypothesis = b;
    this.rows = n;
    this.columns = m;
    indexes = withRoom(indexes, m);
    let gaps = 0;
    let leastDeletion = 1 << 20;
    let leastInsertion = 1 << 20;
    for (let i = 0; i < n; i++) {
      const cost = table[Math.min(symbols[a + i] >> 1, listed)];
      gaps += cost;
      leastDeletion = Math.min(leastDeletion, cost);
    }
    for (let j = 0; j < m; j++) {
      const cost = table[listed + 1 + (indexes[j] = Math.min(symbols[b + j] >> 1, listed))];
      gaps += cost;
      leastInsertion = Math.min(leastInsertion, cost);
    }
    const unavoidable = n > m ? (n - m) * leastDeletion : (m - n) * leastInsertion;
    for (let margin = 2; ;) {
      this.low = Math.min(0, m - n) - margin;
      this.high = Math.max(0, m - n) + margin;
      this.width = Math.min(this.high - this.low, m) + 1;
      cells = withRoom(cells, (this.width + 2) * (((n / BLOCK) | 0) + BLOCK));
      this.fill(0, n);
      const cost = gaps - cells[this.rowAt(0)];
      const needed = Math.min(((cost - unavoidable) / (leastDeletion + leastInsertion)) | 0, n, m);
      if (needed <= margin) return cost;
      margin = Math.min(needed, 4 * margin + 32);
    }
  }
}
