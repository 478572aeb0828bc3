// The words of a trial, ready for comparing eight bytes at a time.
//
// The trial's symbols are copied big-endian in the fewest bytes that hold them all, so that the order of the
// bytes is the order of the symbols.
import { narrow } from "./byte-pattern";
import { set, slot } from "./memory";

const PICKS = memory.data(9 * 8, 16);
for (let length = 0; length <= 8; length++) {
  for (let i = 0; i < 8; i++) store<u8>(PICKS + length * 8 + 7 - i, i < length ? i : 0x80);
}

/** Returns how far to shift a count of symbols to get their bytes in `packed`. */
export function pack(symbols: usize, length: i32, packed: usize): i32 {
  // The last block may take in symbols of the next trial. At worst that picks a wider form than needed.
  let seen = i32x4.splat(0);
  for (let i = 0; i < length; i += 16) {
    const p = slot(symbols, i);
    const w = v128.load(p);
    const x = v128.load(p, 16);
    const y = v128.load(p, 32);
    const z = v128.load(p, 48);
    seen = v128.or(v128.or(seen, v128.or(w, x)), v128.or(y, z));
    v128.store(packed + i, inline.always(narrow(p)));
  }
  if (!v128.any_true(i32x4.shr_u(seen, 8))) return 0;
  const shift = v128.any_true(i32x4.shr_u(seen, 16)) ? 2 : 1;
  const order =
    shift == 1 ? i32x4(0x04050001, 0x0c0d0809, 0, 0) : i32x4(0x010203, 0x04050607, 0x08090a0b, 0x0c0d0e0f);
  for (let i = 0; i < length; i += 4) {
    v128.store(packed + (i << shift), i8x16.swizzle(v128.load(slot(symbols, i)), order));
  }
  return shift;
}

/**
 * Lists where each word of symbols `from` to `to` starts, then `to` + 1, and returns how many there are.
 * A word ends one before the next entry.
 */
export function split(symbols: usize, from: i32, to: i32, separator: i32, starts: usize): i32 {
  if (from == to) return 0;
  const wanted = i32x4.splat(separator);
  let count = 1;
  set(starts, 0, from);
  for (let block = from; block < to; block += 64) {
    const length = min(to - block, 64);
    let found: u64 = 0;
    for (let i = 0; i < length; i += 16) {
      const p = slot(symbols, block + i);
      const low = i16x8.narrow_i32x4_s(i32x4.eq(v128.load(p), wanted), i32x4.eq(v128.load(p, 16), wanted));
      const high = i16x8.narrow_i32x4_s(
        i32x4.eq(v128.load(p, 32), wanted),
        i32x4.eq(v128.load(p, 48), wanted),
      );
      found |= (<u64>i8x16.bitmask(i8x16.narrow_i16x8_s(low, high))) << i;
    }
    for (found &= (<u64>-1) >> (64 - length); found; found &= found - 1) {
      set(starts, count++, block + <i32>ctz(found) + 1);
    }
  }
  set(starts, count, to + 1);
  return count;
}

/** The first eight of `length` bytes as a big-endian number, padded with zeros. */
export function keyOf(word: usize, length: i32): u64 {
  const picks = v128.load64_zero(PICKS + (min(length, 8) << 3));
  return i64x2.extract_lane(i8x16.swizzle(v128.load64_zero(word), picks), 0);
}

/** Orders two words whose first keys are equal: negative, zero or positive. */
export function compareTails(a: usize, aLength: i32, b: usize, bLength: i32): i32 {
  for (let i = 8; i < min(aLength, bLength); i += 8) {
    const x = inline.always(keyOf(a + i, aLength - i));
    const y = inline.always(keyOf(b + i, bLength - i));
    if (x != y) return x < y ? -1 : 1;
  }
  return aLength - bLength;
}
