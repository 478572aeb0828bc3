import type { Heap } from "./heap.js";
import type { Kernel } from "./kernels.js";
import { type Texts, countCharacters, lengthAfter, writePoint } from "./texts.js";

const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const KINDS = ["invalid", "ascii", "wide"] as const;

/** What the bytes from one address to another are: not UTF-8, ASCII, or UTF-8 beyond that. */
export const checkUtf8: Kernel<[heap: Heap, from: number, to: number], (typeof KINDS)[number]> = {
  js({ bytes }, from, to) {
    try {
      return strict.decode(bytes.subarray(from, to)).length === to - from ? "ascii" : "wide";
    } catch {
      return "invalid";
    }
  },
  wasm: (host, _, from, to) => KINDS[host.exports.checkUtf8(from, to)],
};

/**
 * Turns spans that count the UTF-16 units at `units` into spans of UTF-8, which is written from `out` on. Returns
 * where that ends.
 */
export const fromUtf16: Kernel<
  [heap: Heap, units: number, spans: number, count: number, out: number],
  number
> = {
  js({ bytes, words }, units, spans, count, out) {
    const unitAt = (i: number): number => bytes[units + 2 * i] | (bytes[units + 2 * i + 1] << 8);
    for (let at = spans >> 2, last = at + 2 * count; at < last; at += 2) {
      const start = out;
      for (let i = words[at], end = words[at + 1]; i < end; i++) {
        let point = unitAt(i);
        if ((point & 0xfc00) === 0xd800 && i + 1 < end && (unitAt(i + 1) & 0xfc00) === 0xdc00)
          point = 0x10000 + ((point & 0x3ff) << 10) + (unitAt(++i) & 0x3ff);
        out = writePoint(point, bytes, out);
      }
      words[at] = start;
      words[at + 1] = out;
    }
    return out;
  },
  wasm: (host, _, ...args) => host.exports.fromUtf16(...args),
};

/** Turns the spans of texts that follow each other, in UTF-16 units, into those of their UTF-8. A zero follows that. */
export const locateUnits: Kernel<[heap: Heap, text: number, spans: number, count: number]> = {
  js({ bytes, words }, text, spans, count) {
    for (let at = spans >> 2, last = at + 2 * count; at < last; at += 2) {
      let left = words[at + 1] - words[at];
      for (words[at] = text; left > 0; left--) {
        const length = lengthAfter(bytes[text]);
        text += length;
        left -= length >> 2;
      }
      words[at + 1] = text;
    }
  },
  wasm: (host, _, ...args) => void host.exports.locateUnits(...args),
};

/** Writes the UTF-16 units of each text. */
export const countUnits: Kernel<[texts: Texts, out: Int32Array]> = {
  js({ heap: { bytes, words }, count, spans }, out) {
    for (let s = 0, at = spans >> 2; s < count; s++, at += 2)
      out[s] = countCharacters(bytes, words[at], words[at + 1], true);
  },
  wasm: (host, { spans, count }, out) =>
    host.results(out, count, (at) => host.exports.countUnits(spans, count, at)),
};
