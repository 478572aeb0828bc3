// Spearman's correlation. Ranks cannot be summed, but counts of each distinct pair can, and they give it exactly.

/** Past this many distinct pairs it is given up, which bounds memory and the summary's size. */
export const MOST_PAIRS = 100_000;

type CountedPair = [u: number, v: number, count: number];

/** In the order in which they were first met. Null once there were too many. */
export type CountedPairs = CountedPair[] | null;

/** The lists stay plain data, for threads and files, so what finds a pair by v and u is kept beside them. */
const indexes = new WeakMap<CountedPair[], Map<number, Map<number, CountedPair>>>();

/** Returns the list, which must have been built up from an empty one by this function. */
export function countPair(pairs: CountedPairs, u: number, v: number, count: number): CountedPairs {
  if (!pairs) return null;
  let index = indexes.get(pairs);
  if (!index) indexes.set(pairs, (index = new Map()));
  let byU = index.get(v);
  if (!byU) index.set(v, (byU = new Map()));
  const known = byU.get(u);
  if (known) known[2] += count;
  else byU.set(u, pairs[pairs.push([u, v, count]) - 1]);
  return pairs.length > MOST_PAIRS ? null : pairs;
}

/** Counts `more` into `pairs`, and leaves `more` as it was. */
export const joinPairs = (pairs: CountedPairs, more: CountedPairs): CountedPairs =>
  more && more.reduce((all: CountedPairs, pair) => countPair(all, ...pair), pairs);

/** Each value's rank less the mean rank. Equal values share the mean of their ranks. */
function centredRanks(pairs: CountedPair[], side: 0 | 1): Map<number, number> {
  const counts = new Map<number, number>();
  for (const pair of pairs) counts.set(pair[side], (counts.get(pair[side]) ?? 0) + pair[2]);
  const ranks = new Map<number, number>();
  let below = -pairs.reduce((trials, [, , count]) => trials + count, 0) / 2;
  for (const [value, count] of [...counts].sort(([a], [b]) => a - b)) {
    ranks.set(value, below + count / 2);
    below += count;
  }
  return ranks;
}

/** NaN if there were too many pairs, or if a side does not vary. */
export function spearman(pairs: CountedPairs): number {
  if (!pairs) return NaN;
  const [first, second] = [centredRanks(pairs, 0), centredRanks(pairs, 1)];
  let [xx, yy, xy] = [0, 0, 0];
  for (const [u, v, count] of pairs) {
    const [x, y] = [first.get(u) as number, second.get(v) as number];
    xx += count * x * x;
    yy += count * y * y;
    xy += count * x * y;
  }
  return Math.max(-1, Math.min(1, xy / Math.sqrt(xx * yy)));
}
