import type { Kernel } from "./kernels.js";
import { type Pairs, symbolCount, withRoom } from "./pairs.js";
import { commonPrefix } from "./shared/sequences.js";

/** Each trial's words as numbers that are equal where the words are. Numbers start from 0 in every trial. */
export interface NumberedWords extends Pairs {
  /** Where each word starts among the symbols that it came from. */
  offsets: Int32Array;
}

let hashTable = new Int32Array(0);
let wordLengths = new Int32Array(0);

/** Every word but a sequence's last is followed by a separator. */
function makeRoom(pairs: Pairs, out: NumberedWords): number {
  const mostWords = (symbolCount(pairs) >> 1) + pairs.size + 1;
  out.size = pairs.size;
  out.bounds = withRoom(out.bounds, 2 * pairs.size + 1);
  out.symbols = withRoom(out.symbols, mostWords);
  out.offsets = withRoom(out.offsets, mostWords);
  return mostWords;
}

/** The sequences hold one `separator` between words, and none at their ends. */
export const numberWords: Kernel<[pairs: Pairs, separator: number, out: NumberedWords]> = {
  js(pairs, separator, out) {
    const { size, symbols, bounds } = pairs;
    const mostWords = makeRoom(pairs, out);
    const lengths = (wordLengths = withRoom(wordLengths, mostWords));
    const tableBits = 33 - Math.clz32(mostWords);
    // A place holds the index, plus one, of a word's first appearance. Earlier trials' entries read as free.
    const table = (hashTable = withRoom(hashTable, 1 << tableBits)).fill(0, 0, 1 << tableBits);
    const { symbols: ids, offsets } = out;
    let words = 0;
    let distinct = 0;
    out.bounds[0] = 0;
    for (let side = 0; side < 2 * size; side++) {
      const base = out.bounds[side & ~1];
      if (side % 2 === 0) distinct = 0;
      for (let i = bounds[side], end = bounds[side + 1]; i < end; i++, words++) {
        const start = i;
        let hash = 0;
        for (; i < end && symbols[i] !== separator; i++) hash = Math.imul(hash ^ symbols[i], 0x9e3779b1);
        const length = (lengths[words] = i - start);
        offsets[words] = start;
        for (let place = hash >>> (32 - tableBits); ; place = (place + 1) & ((1 << tableBits) - 1)) {
          const other = table[place] - 1;
          if (other < base) {
            table[place] = words + 1;
            ids[words] = distinct++;
            break;
          }
          if (lengths[other] === length && commonPrefix(symbols, start, offsets[other], length) === length) {
            ids[words] = ids[other];
            break;
          }
        }
      }
      out.bounds[side + 1] = words;
    }
  },
  wasm(host, pairs, separator, out) {
    const mostWords = makeRoom(pairs, out);
    const ids = host.reserve(4 * mostWords);
    const offsets = host.reserve(4 * mostWords);
    const idBounds = host.reserve(8 * pairs.size + 4);
    const symbols = host.putSymbols(pairs);
    const bounds = host.putBounds(pairs);
    const words = host.exports.numberWords(symbols, bounds, pairs.size, separator, ids, idBounds, offsets);
    host.take(ids, out.symbols, words);
    host.take(offsets, out.offsets, words);
    host.take(idBounds, out.bounds, 2 * pairs.size + 1);
  },
};
