import type { Kernel } from "./kernels.js";
import { type AnyPairs, wideSymbols, withRoom } from "./pairs.js";
import { clearMasks, commonPrefix, symbolTable } from "./shared/sequences.js";

const PAIRED = -1;

let links = new Int32Array(0);
let pairedSymbols = new Int32Array(0);

function pair(symbols: Int32Array, bounds: Int32Array, s: number, out: Int32Array): void {
  const longest = Math.max(bounds[s + 1] - bounds[s], bounds[s + 2] - bounds[s + 1]);
  const window = Math.max((longest >> 1) - 1, 0);
  const prefix = commonPrefix(symbols, bounds[s], bounds[s + 1], bounds[s + 2] - bounds[s] - longest);
  const a = bounds[s] + prefix;
  const b = bounds[s + 1] + prefix;
  const n = bounds[s + 1] - a;
  const m = bounds[s + 2] - b;
  const heads = symbolTable();
  const next = (links = withRoom(links, m + 1));
  const paired = (pairedSymbols = withRoom(pairedSymbols, m));
  // Queues count positions from the end of b, so that 0 can mean that there is none.
  for (let j = m - 1; j >= 0; j--) {
    next[m - j] = heads[symbols[b + j]];
    heads[symbols[b + j]] = m - j;
  }
  let pairs = 0;
  for (let i = 0; i < n; i++) {
    const symbol = symbols[a + i];
    let head = heads[symbol];
    while (head > 0 && m - head < i - window) head = next[head];
    heads[symbol] = head;
    if (head === 0 || m - head > i + window) continue;
    heads[symbol] = next[head];
    next[head] = PAIRED;
    paired[pairs++] = symbol;
  }
  let misplaced = 0;
  for (let j = 0, k = 0; k < pairs; j++)
    if (next[m - j] === PAIRED && symbols[b + j] !== paired[k++]) misplaced++;
  clearMasks(heads, symbols, b, m);
  out[s] = prefix + pairs;
  out[s + 1] = misplaced;
}

/** Writes two numbers a trial: Jaro's pairs, and the places where the two sides' paired symbols differ. */
export const jaro: Kernel<[pairs: AnyPairs, out: Int32Array]> = {
  js(pairs, out) {
    const symbols = wideSymbols(pairs);
    for (let s = 0; s < 2 * pairs.size; s += 2) pair(symbols, pairs.bounds, s, out);
  },
  wasm: (host, pairs, out) => host.scorePairs(host.exports.jaro, pairs, out, 2),
};
