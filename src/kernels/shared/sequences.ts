import { SYMBOL_LIMIT } from "../pairs.js";

let table: Int32Array | undefined;

/** One zero for each symbol. A kernel clears what it sets. Unused pages cost nothing. */
export function symbolTable(): Int32Array {
  return (table ??= new Int32Array(SYMBOL_LIMIT));
}

/** How many symbols are shared from `a` and from `b` onwards, at most `limit`. */
export function commonPrefix(symbols: Int32Array, a: number, b: number, limit: number): number {
  let length = 0;
  while (length < limit && symbols[a + length] === symbols[b + length]) length++;
  return length;
}

/** How many symbols are shared just before `aEnd` and `bEnd`, at most `limit`. */
export function commonSuffix(symbols: Int32Array, aEnd: number, bEnd: number, limit: number): number {
  let length = 0;
  while (length < limit && symbols[aEnd - length - 1] === symbols[bEnd - length - 1]) length++;
  return length;
}

/** Enters a pattern of at most 32 symbols in the table. */
export function setMasks(masks: Int32Array, symbols: Int32Array, from: number, length: number): void {
  for (let i = 0; i < length; i++) masks[symbols[from + i]] |= 1 << i;
}

export function clearMasks(masks: Int32Array, symbols: Int32Array, from: number, length: number): void {
  for (let i = from; i < from + length; i++) masks[symbols[i]] = 0;
}

/** How many of the lowest `count` bits are set, for a count from 1 to 32. */
export function countBits(bits: number, count: number): number {
  let x = bits << (32 - count);
  x = (x - ((x >>> 1) & 0x55555555)) | 0;
  x = (x & 0x33333333) + ((x >>> 2) & 0x33333333);
  return Math.imul((x + (x >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
