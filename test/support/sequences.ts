import fc from "fast-check";
import { selectKernels } from "../../src/kernels/kernels.js";
import { BACKENDS } from "./data.js";

export const KERNELS = BACKENDS.map(selectKernels);

export const check = (property, numRuns = 100) =>
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: numRuns * Number(process.env.RUNS ?? 1),
  });

export function toPairs(trials) {
  const sequences = trials.flat();
  const bounds = new Int32Array(sequences.length + 1);
  sequences.forEach((sequence, s) => (bounds[s + 1] = bounds[s] + sequence.length));
  return { size: trials.length, symbols: Int32Array.from(sequences.flat()), bounds };
}

/** Whole numbers below `limit`, from a seed. */
export function seeded(seed) {
  let state = seed | 1;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 3) % limit;
  };
}

const ALPHABETS = [
  [97],
  [97, 98],
  [0, 97, 98, 32],
  [97, 254, 255, 256],
  Array.from({ length: 26 }, (_, i) => 97 + i),
  // Astral characters, lone surrogates, and symbols whose low bytes are alike.
  [0x61, 0x161, 0x10061, 0x1f642, 0x10ffff, 0xd83d, 0xde42],
  Array.from({ length: 700 }, (_, i) => 0x4e00 + i),
];

/** A sequence and a copy with about `percent` of its places edited, now and then in a long stretch. */
export function editedPair(random, alphabet, length, percent) {
  const symbol = () => alphabet[random(alphabet.length)];
  const a = Array.from({ length }, symbol);
  const b = [];
  for (let i = 0; i < length; i++) {
    const stretch = random(40) === 0 ? random(90) : 0;
    const edit = random(100) < percent ? random(3) : -1;
    if (edit === 0) i += stretch;
    else if (edit === 1) b.push(...Array.from({ length: stretch + 1 }, symbol), a[i]);
    else b.push(edit === 2 ? symbol() : a[i]);
  }
  return [a, b];
}

const WORD_EDGES = [31, 32, 33, 63, 64, 65, 127, 128, 129, 199, 200, 255, 256, 257];
const length = fc.oneof(fc.nat(12), fc.constantFrom(...WORD_EDGES), fc.nat(300));

const pair = fc
  .tuple(
    fc.integer(),
    fc.constantFrom(...ALPHABETS),
    length,
    length,
    fc.constantFrom(0, 3, 15, 50, "unrelated", "ends"),
  )
  .map(([seed, alphabet, n, m, kind]) => {
    const random = seeded(seed);
    if (typeof kind === "number") return editedPair(random, alphabet, n, kind);
    const [a, b] = [n, m].map((size) => editedPair(random, alphabet, size, 0)[0]);
    // Ends that differ keep a length on its word boundary once common ends are stripped.
    if (kind === "ends" && n > 0) a[0] = a[n - 1] = 1;
    return [a, b];
  });

export const batches = fc.array(pair, { maxLength: 5 });

export const longPairs = fc
  .tuple(
    fc.integer(),
    fc.constantFrom(...ALPHABETS.slice(1)),
    fc.integer({ min: 300, max: 1500 }),
    fc.nat(100),
    fc.boolean(),
  )
  .map(([seed, alphabet, n, percent, isSwapped]) => {
    const both = editedPair(seeded(seed), alphabet, n, (percent * percent) / 100);
    return [isSwapped ? both.reverse() : both];
  });
