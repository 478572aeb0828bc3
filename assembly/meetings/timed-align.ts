// The edit distance of words that may pair only when near in time (von Neumann et al., 2023), as the greatest gain.
// Row i changes only the columns of its window. Windows never move back, so one row of gains serves for all:
// before a window it is as it was, and after it, as at the window's end.
import { allocate, get, set } from "../shared/memory";
import { WORD_BYTES, gainOf } from "../shared/timed-words";

const INSERT: u8 = 0;
const DELETE: u8 = 1;
const PAIR: u8 = 2;

/** Follows the moves back from the last cell. */
function trace(n: i32, m: i32, windows: usize, moves: usize, partners: usize): void {
  for (let i = n - 1, j = m; i >= 0; i--) {
    const first = get(windows, 2 * i);
    const end = get(windows, 2 * i + 1);
    moves -= end - first;
    j = min(j, end);
    while (j > first && load<u8>(moves + j - first - 1) == INSERT) j--;
    set(partners, i, j > first && load<u8>(moves + j - first - 1) == PAIR ? --j : -1);
  }
}

/** `moves` has a byte for each column of each window. With `partners`, writes each word's partner there, or -1. */
export function timedAlign(
  said: usize,
  n: i32,
  heard: usize,
  m: i32,
  windows: usize,
  moves: usize,
  partners: usize,
): i32 {
  const gains = allocate(4 * (m + 1));
  let reached = 0;
  set(gains, 0, 0);
  for (let i = 0; i < n; i++, said += WORD_BYTES) {
    const first = get(windows, 2 * i);
    const end = get(windows, 2 * i + 1);
    for (; reached < end; reached++) set(gains, reached + 1, get(gains, reached));
    let diagonal = get(gains, first);
    let left = diagonal;
    for (let j = first; j < end; j++) {
      const above = get(gains, j + 1);
      const best = max(max(above, diagonal + gainOf(said, heard + j * WORD_BYTES)), left);
      if (partners) store<u8>(moves++, select(INSERT, select(DELETE, PAIR, best == above), best == left));
      set(gains, j + 1, (left = best));
      diagonal = above;
    }
  }
  if (partners) trace(n, m, windows, moves, partners);
  return get(gains, reached);
}
