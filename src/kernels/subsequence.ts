import type { Kernel } from "./kernels.js";
import { type Pairs, withRoom } from "./pairs.js";
import {
  clearMasks,
  commonPrefix,
  commonSuffix,
  countBits,
  setMasks,
  symbolTable,
} from "./shared/sequences.js";

let carryRow = new Uint8Array(0);

function longest(symbols: Int32Array, a: number, b: number, end: number): number {
  const shortest = Math.min(b - a, end - b);
  const prefix = commonPrefix(symbols, a, b, shortest);
  const suffix = commonSuffix(symbols, b, end, shortest - prefix);
  const columns = end - b - prefix - suffix;
  const masks = symbolTable();
  const carries = (carryRow = withRoom(carryRow, columns)).fill(0, 0, columns);
  let length = prefix + suffix;
  for (let row = a + prefix; row < b - suffix; row += 32) {
    const height = Math.min(32, b - suffix - row);
    setMasks(masks, symbols, row, height);
    let flat = -1;
    for (let j = 0; j < columns; j++) {
      const matched = flat & masks[symbols[b + prefix + j]];
      const sum = (flat + matched + carries[j]) | 0;
      carries[j] = (matched | (flat & ~sum)) >>> 31;
      flat = sum | (flat ^ matched);
    }
    clearMasks(masks, symbols, row, height);
    length += countBits(~flat, height);
  }
  return length;
}

/** Writes the length of each trial's longest common subsequence. */
export const subsequence: Kernel<[pairs: Pairs, out: Int32Array]> = {
  js({ size, symbols, bounds }, out) {
    for (let t = 0; t < size; t++)
      out[t] = longest(symbols, bounds[2 * t], bounds[2 * t + 1], bounds[2 * t + 2]);
  },
  wasm: (host, pairs, out) => host.scorePairs(host.exports.subsequence, pairs, out, 1),
};
