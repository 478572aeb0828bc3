// The twin of assembly/shared/links.ts.

// A link is a record of `LINK_WIDTH` integers: a move from one cell to another, over at least one token of each side.
const ROW = 0;
const COLUMN = 1;
const END_ROW = 2;
const END_COLUMN = 3;
const COST = 4;
/** For the kernel's own use. */
const REACHED = 5;
export const LINK_WIDTH = 6;

/** Trial `t` has the links from `bounds[t]` up to `bounds[t + 1]`, in the order of their rows. */
export class Links {
  /** The current trial's, each as the index of its record. */
  private first = 0;
  private next = 0;
  private end = 0;

  constructor(
    readonly records: Int32Array,
    readonly bounds: Int32Array,
  ) {}

  use(trial: number): void {
    this.first = this.bounds[trial] * LINK_WIDTH;
    this.end = this.bounds[trial + 1] * LINK_WIDTH;
    for (let link = this.first; link < this.end; link += LINK_WIDTH)
      this.records[link + REACHED] = 2 ** 31 - 1;
  }

  rewind(): void {
    this.next = this.first;
  }

  /** Adds to `pending` the end of each link that starts in this row, and the cost of getting there by `move`. */
  depart(
    cells: { row: number; first: number; last: number; costs: Int32Array },
    move: number,
    pending: number[],
  ): void {
    const { records } = this;
    const { row, first, last, costs } = cells;
    for (; this.next < this.end && records[this.next + ROW] <= row; this.next += LINK_WIDTH) {
      const link = this.next;
      const j = records[link + COLUMN];
      if (records[link + ROW] < row || j < first || j > last) continue;
      const cost = costs[j] + (records[link + COST] << 3);
      records[link + REACHED] = Math.min(records[link + REACHED], cost);
      pending.push(records[link + END_ROW], records[link + END_COLUMN], cost + move);
    }
  }

  /** The start and the cost of the first of the cheapest links into a cell. */
  into(row: number, column: number): [row: number, column: number, cost: number] {
    const { records } = this;
    let best = -1;
    for (let link = this.first; link < this.end; link += LINK_WIDTH) {
      if (records[link + END_ROW] !== row || records[link + END_COLUMN] !== column) continue;
      if (best < 0 || records[link + REACHED] < records[best + REACHED]) best = link;
    }
    return [records[best + ROW], records[best + COLUMN], records[best + COST] << 3];
  }
}
