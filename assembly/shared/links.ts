// One trial's links: moves over several tokens that the host has found. src/kernels/shared/links.ts has the layout.
import { get, set } from "./memory";

export const ROW = 0;
export const COLUMN = 1;
export const END_ROW = 2;
export const END_COLUMN = 3;
export const COST = 4;
/** The least cost, so far, of the cell that it ends in by way of it. */
const REACHED = 5;
export const BYTES: usize = 24;

/** Whether links take the place of the kernel's own compounds. */
export let areGiven = false;
export let first: usize = 0;
export let end: usize = 0;

export function use(records: usize, from: i32, to: i32): void {
  areGiven = records != 0;
  first = records + <usize>from * BYTES;
  end = records + <usize>to * BYTES;
  for (let link = first; link < end; link += BYTES) set(link, REACHED, i32.MAX_VALUE);
}

export function reach(link: usize, cost: i32): void {
  set(link, REACHED, min(get(link, REACHED), cost));
}

/** The first of the cheapest links into a cell. */
export function into(row: i32, column: i32): usize {
  let best: usize = 0;
  for (let link = first; link < end; link += BYTES) {
    if (get(link, END_ROW) != row || get(link, END_COLUMN) != column) continue;
    if (!best || get(link, REACHED) < get(best, REACHED)) best = link;
  }
  return best;
}
