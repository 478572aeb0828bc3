// Set membership by nibbles (Muła 2018), sixteen symbols at a time: the low nibble picks a byte of the set, and
// the high nibble a bit of it. Invariant: `follows` is 1 if the block before ended in a separator.
import { get, set } from "./shared/memory";

function isWithin(from: usize, length: i32, members: v128, separator: i32): bool {
  const bits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
  const highest = i16x8.splat(255);
  let follows = 1;
  for (let left = length; left > 0; left -= 16, from += 32) {
    const block = i8x16.narrow_i16x8_u(
      i16x8.min_u(v128.load(from), highest),
      i16x8.min_u(v128.load(from, 16), highest),
    );
    const row = i8x16.swizzle(members, v128.and(block, i8x16.splat(15)));
    const strangers = i8x16.bitmask(
      i8x16.eq(v128.and(row, i8x16.swizzle(bits, i8x16.shr_u(block, 4))), i8x16.splat(0)),
    );
    const separators = i8x16.bitmask(i8x16.eq(block, i8x16.splat(<i8>separator)));
    const last = 1 << (min(left, 17) - 1);
    if ((strangers | (separators & ((separators << 1) | follows | last))) & (2 * last - 1)) return false;
    follows = separators >> 15;
  }
  return true;
}

/** The symbols are u16, and `members` is 16 bytes. Writes 1 or 0 for each sequence. */
export function withinSet(
  symbols: usize,
  bounds: usize,
  size: i32,
  out: usize,
  members: usize,
  separator: i32,
): void {
  for (let s = 0; s < 2 * size; s++) {
    const from = get(bounds, s);
    set(
      out,
      s,
      <i32>isWithin(symbols + (from << 1), get(bounds, s + 1) - from, v128.load(members), separator),
    );
  }
}
