import type { Kernel } from "./kernels.js";
import type { Pairs } from "./pairs.js";

/** A set of symbols below 128 is 16 bytes. */
export function addMember(members: Uint8Array, symbol: number): void {
  members[symbol & 15] |= 1 << (symbol >> 4);
}

/** Writes 1 for each sequence that has only members, and no separator at an end or beside another. Else 0. */
export const withinSet: Kernel<
  [pairs: Pairs<Uint16Array>, members: Uint8Array, separator: number, out: Int32Array]
> = {
  js({ size, symbols, bounds }, members, separator, out) {
    for (let s = 0; s < 2 * size; s++) {
      const end = bounds[s + 1];
      let i = bounds[s];
      let previous = i < end ? separator : -1;
      for (; i < end; i++) {
        const symbol = symbols[i];
        if (symbol > 127 || ((members[symbol & 15] >> (symbol >> 4)) & 1) === 0) break;
        if (((symbol ^ separator) | (previous ^ separator)) === 0) break;
        previous = symbol;
      }
      out[s] = Number(i === end && previous !== separator);
    }
  },
  wasm(host, pairs, members, separator, out) {
    const results = host.reserve(8 * pairs.size);
    const symbols = host.put(pairs.symbols, pairs.bounds[2 * pairs.size]);
    host.exports.withinSet(symbols, host.putBounds(pairs), pairs.size, results, host.put(members), separator);
    host.take(results, out, 2 * pairs.size);
  },
};
