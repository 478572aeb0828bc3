// A pattern of up to 64 symbols below 255, held in four vectors. Comparing them with a symbol gives its mask
// with no table to fill and clear, which is most of the work for a sentence.

/** Sixteen symbols as bytes. All from 255 up become 255. */
export function narrow(symbols: usize): v128 {
  return i8x16.narrow_i16x8_u(
    i16x8.narrow_i32x4_s(v128.load(symbols), v128.load(symbols, 16)),
    i16x8.narrow_i32x4_s(v128.load(symbols, 32), v128.load(symbols, 48)),
  );
}

/** Whether no symbol was too large for `narrow`. What follows a short pattern may give a needless no. */
export function areBytes(w: v128, x: v128, y: v128, z: v128): bool {
  return i8x16.all_true(v128.not(i8x16.max_u(i8x16.max_u(w, x), i8x16.max_u(y, z))));
}

/** The positions that hold the symbol stored at `address`. Bits past the pattern's end are arbitrary. */
export function byteMask(address: usize, w: v128, x: v128, y: v128, z: v128): u64 {
  const symbol = i8x16.splat(<i8>min(load<u32>(address), 255));
  const low = <u32>(i8x16.bitmask(i8x16.eq(w, symbol)) | (i8x16.bitmask(i8x16.eq(x, symbol)) << 16));
  const high = <u32>(i8x16.bitmask(i8x16.eq(y, symbol)) | (i8x16.bitmask(i8x16.eq(z, symbol)) << 16));
  return (<u64>low) | ((<u64>high) << 32);
}
