// The twin of assembly/shared/links.ts.

// A link is a record of `LINK_WIDTH` integers: a move from one cell to another, over at least one token of each side.
export const ROW = 0;
export const COLUMN = 1;
export const END_ROW = 2;
export const END_COLUMN = 3;
export const COST = 4;
/** For the kernel's own use. */
export const REACHED = 5;
export const LINK_WIDTH = 6;

/** Trial `t` has the links from `bounds[t]` up to `bounds[t + 1]`, in the order of their rows. */
export interface Links {
  records: Int32Array;
  bounds: Int32Array;
}

/** One trial's links, each as the index of its record. */
export class TrialLinks {
  first = 0;
  end = 0;

  constructor(readonly records: Int32Array) {}

  use(from: number, to: number): void {
    this.first = from * LINK_WIDTH;
    this.end = to * LINK_WIDTH;
    for (let link = this.first; link < this.end; link += LINK_WIDTH)
      this.records[link + REACHED] = 2 ** 31 - 1;
  }

  /** The first of the cheapest links into a cell. */
  into(row: number, column: number): number {
    const { records } = this;
    let best = -1;
    for (let link = this.first; link < this.end; link += LINK_WIDTH) {
      if (records[link + END_ROW] !== row || records[link + END_COLUMN] !== column) continue;
      if (best < 0 || records[link + REACHED] < records[best + REACHED]) best = link;
    }
    return best;
  }
}
