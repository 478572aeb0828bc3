import type { Kernel } from "./kernels.js";
import { type Pairs, symbolCount } from "./pairs.js";
import { commonPrefix } from "./shared/sequences.js";

/** Up to here an insertion sort beats the built-in one, which calls back for every comparison. */
const FEW_WORDS = 48;

function sortSequence(
  symbols: Int32Array,
  from: number,
  to: number,
  separator: number,
  out: Int32Array,
): void {
  const symbolAt = (i: number): number => (i < to && symbols[i] !== separator ? symbols[i] : -1);
  const compare = (a: number, b: number): number => {
    for (; ; a++, b++) {
      const symbol = symbolAt(a);
      if (symbol !== symbolAt(b) || symbol < 0) return symbol - symbolAt(b);
    }
  };
  const starts: number[] = [];
  for (let i = from; i < to; i++) if (i === from || symbols[i - 1] === separator) starts.push(i);
  if (starts.length > FEW_WORDS) starts.sort(compare);
  else {
    for (let i = 1; i < starts.length; i++) {
      const start = starts[i];
      let place = i;
      for (; place > 0 && compare(starts[place - 1], start) > 0; place--) starts[place] = starts[place - 1];
      starts[place] = start;
    }
  }
  let at = from;
  for (const start of starts) {
    if (at > from) out[at++] = separator;
    for (let i = start; i < to && symbols[i] !== separator; i++) out[at++] = symbols[i];
  }
}

/**
 * Writes the symbols again with each sequence's words in order; the bounds stay as they are. A trial whose sides
 * are the same is only copied, since they match in any order. The sequences hold one `separator` between words,
 * and none at their ends.
 */
export const sortWords: Kernel<[pairs: Pairs, separator: number, out: Int32Array]> = {
  js({ size, symbols, bounds }, separator, out) {
    for (let s = 0; s < 2 * size; s += 2) {
      const a = bounds[s];
      const b = bounds[s + 1];
      const end = bounds[s + 2];
      if (b - a === end - b && commonPrefix(symbols, a, b, b - a) === b - a)
        out.set(symbols.subarray(a, end), a);
      else {
        sortSequence(symbols, a, b, separator, out);
        sortSequence(symbols, b, end, separator, out);
      }
    }
  },
  wasm(host, pairs, separator, out) {
    const sorted = host.reserve(4 * symbolCount(pairs));
    host.exports.sortWords(host.putSymbols(pairs), host.putBounds(pairs), pairs.size, separator, sorted);
    host.take(sorted, out, symbolCount(pairs));
  },
};
