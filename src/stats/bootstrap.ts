// The paired bootstrap for a difference of two ratios.
import { NORMAL_QUANTILE, tQuantile } from "./interval.js";

/** A unit is a trial or a cluster: system A's numerator and denominator, then system B's. */
export const UNIT_WIDTH = 4;

/** More units than this are pooled at random into this many, which are as independent as they were. */
const MOST_UNITS = 4096;

/** Whole numbers below a limit, from Marsaglia's xorshift128. They are the same on every machine. */
function seeded(seed: number): (limit: number) => number {
  const state = Int32Array.of(1, 2, 3, 4).map((k) => {
    const mixed = Math.imul(seed + Math.imul(k, 0x9e3779b1), 0x85ebca6b);
    return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  });
  return (limit) => {
    const t = state[0] ^ (state[0] << 11);
    const w = state[3];
    state[0] = state[1];
    state[1] = state[2];
    state[2] = w;
    return (((state[3] = w ^ (w >>> 19) ^ t ^ (t >>> 8)) >>> 0) * (limit / 2 ** 32)) | 0;
  };
}

function pool(units: Float64Array, random: (limit: number) => number): Float64Array {
  if (units.length <= UNIT_WIDTH * MOST_UNITS) return units;
  const pooled = new Float64Array(UNIT_WIDTH * MOST_UNITS);
  for (let from = 0; from < units.length; from += UNIT_WIDTH) {
    const to = UNIT_WIDTH * random(MOST_UNITS);
    for (let k = 0; k < UNIT_WIDTH; k++) pooled[to + k] += units[from + k];
  }
  return pooled;
}

/** B's ratio less A's, over as many units as there are, each of them chosen by `pick`. */
function differenceOver(units: Float64Array, pick: (count: number, i: number) => number): number {
  const count = units.length / UNIT_WIDTH;
  let xa = 0;
  let ya = 0;
  let xb = 0;
  let yb = 0;
  for (let i = 0; i < count; i++) {
    const at = UNIT_WIDTH * pick(count, i);
    xa += units[at];
    ya += units[at + 1];
    xb += units[at + 2];
    yb += units[at + 3];
  }
  return xb / yb - xa / ya;
}

/**
 * Resamples the units, and asks how often the difference strays from the observed one by as much as that is
 * from zero. `margin` is how far the nearest 95% stray: half the width of the interval.
 */
export function pairedBootstrap(
  given: Float64Array,
  resamples: number,
  seed: number,
): { margin: number; p: number } {
  const kept = new Float64Array(given.length);
  let count = 0;
  let changed = 0;
  for (let at = 0; at < given.length; at += UNIT_WIDTH) {
    if (given[at] !== given[at + 2] || given[at + 1] !== given[at + 3]) changed++;
    else if (given[at] === 0 && given[at + 1] === 0) continue;
    for (let k = 0; k < UNIT_WIDTH; k++) kept[UNIT_WIDTH * count + k] = given[at + k];
    count++;
  }
  const difference = differenceOver(kept, (_, i) => i);
  if (count < 2 || !Number.isFinite(difference)) return { margin: NaN, p: NaN };
  const random = seeded(seed);
  const units = pool(kept.subarray(0, UNIT_WIDTH * count), random);
  // Resamples of few units vary too little, by the factors that separate a t interval from a normal one.
  const widening = (Math.sqrt(count / (count - 1)) * tQuantile(count - 1)) / NORMAL_QUANTILE;
  const strays = new Float64Array(resamples)
    .map(() => widening * Math.abs(differenceOver(units, random) - difference))
    .filter(Number.isFinite)
    .sort();
  const margin = strays[Math.min(strays.length, Math.ceil(0.95 * (strays.length + 1))) - 1];
  const beyond = strays.filter((stray) => stray >= Math.abs(difference) - 1e-12).length;
  // If the systems are interchangeable, this is the chance that every unit that changed favours the same one.
  const least = Math.min(1, 2 ** (1 - changed));
  return { margin, p: Math.max(least, (beyond + 1) / (strays.length + 1)) };
}
