// Rewrites texts by a table of what each character becomes.
import { RESIDENT_WORDS, type Resident } from "./host.js";
import type { Kernel } from "./kernels.js";
import { SPACE, type Texts, lengthAfter, pointAt, writePoint } from "./texts.js";

// An entry is the code point that a character becomes, or one of these.
export const UNKNOWN = 0;
export const DROPPED = -1;
/** It stays between two digits, and is a space elsewhere. */
export const NUMERIC = -2;
/** It becomes `'` inside a word or at its end. */
export const ELISION = -3;
/** The table cannot settle a text that has it. */
export const IN_CONTEXT = -4;
/** `ALONE - c` stands for `c` as a word of its own. */
export const ALONE = -5;

const APOSTROPHE = 0x27;

/** An entry for each character up to U+FFFF. */
export class FoldTable implements Resident {
  readonly entries = new Int32Array(RESIDENT_WORDS);
  version = 0;

  set(point: number, entry: number): void {
    this.entries[point] = entry;
    this.version++;
  }
}

const isDigit = (symbol: number): boolean => symbol >= 0x30 && symbol <= 0x39;
const isPlainNonDigit = (symbol: number): boolean =>
  symbol < 0x80 && symbol !== APOSTROPHE && !isDigit(symbol);

let isWide = false;

function foldText(bytes: Uint8Array, from: number, end: number, table: Int32Array, start: number): number {
  let out = start;
  let previous = SPACE;
  while (from < end) {
    let point = 0;
    let symbol: number;
    // Nearly all the time goes here, so this loop holds no call and one rare branch.
    for (; from < end; from++) {
      symbol = table[(point = bytes[from])];
      if ((point | symbol | (symbol - 1)) & ~0x7f || ((symbol ^ SPACE) | (previous ^ SPACE)) === 0) break;
      bytes[out++] = previous = symbol;
    }
    if (from === end) break;
    if (point >= 0xf0) return 0;
    const length = lengthAfter(point);
    symbol = table[(point = pointAt(bytes, from))];
    from += length;
    if (symbol <= ALONE) {
      if (previous !== SPACE) bytes[out++] = SPACE;
      out = writePoint(ALONE - symbol, bytes, out);
      bytes[out++] = previous = SPACE;
      isWide = true;
      continue;
    }
    if (symbol === DROPPED) continue;
    if (symbol === ELISION && previous !== SPACE) symbol = APOSTROPHE;
    else if (symbol === NUMERIC) {
      const next = from < end ? bytes[from] : SPACE;
      if (isDigit(previous) && isDigit(next)) symbol = point;
      else if (isPlainNonDigit(previous) || isPlainNonDigit(next)) symbol = SPACE;
      else return 0;
    } else if (symbol <= UNKNOWN) return 0;
    if (symbol !== SPACE || previous !== SPACE) out = writePoint(symbol, bytes, out);
    if (symbol >= 0x80) isWide = true;
    previous = symbol;
  }
  return previous === SPACE && out > start ? out - 1 : out;
}

/** The room that `fold` needs for its output. */
export const foldedBytes = ({ bytes, count }: Texts): number => 4 * bytes + count;

/**
 * Writes the texts from `out` on, with one space between words and none at the ends, and their spans. A text that
 * the table cannot settle gets a span of zeros. Returns twice the number of those, plus one if the output may hold
 * more than ASCII.
 */
export const fold: Kernel<[texts: Texts, table: FoldTable, outSpans: number, out: number], number> = {
  js({ heap: { bytes, words }, count, spans }, { entries }, outSpans, out) {
    let unsettled = 0;
    isWide = false;
    for (let at = 0; at < 2 * count; at += 2) {
      const end = foldText(bytes, words[(spans >> 2) + at], words[(spans >> 2) + at + 1], entries, out);
      words[(outSpans >> 2) + at] = end && out;
      words[(outSpans >> 2) + at + 1] = end;
      if (end) out = end;
      else unsettled++;
    }
    return 2 * unsettled + Number(isWide);
  },
  wasm: (host, { spans, count }, table, outSpans, out) =>
    host.exports.fold(spans, count, host.resident(table), outSpans, out),
};
