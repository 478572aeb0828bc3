// What the kernels for CSV and TSV share.
import { LINE_FEED, QUOTE, RETURN } from "./bytes";

export const TAB: u8 = 0x09;

/** A bit for each of 16 bytes that is a line's end, or one of two others. */
export function breaksIn(at: usize, first: u8, second: u8): u32 {
  const bytes = v128.load(at);
  const lineEnds = v128.or(i8x16.eq(bytes, i8x16.splat(LINE_FEED)), i8x16.eq(bytes, i8x16.splat(RETURN)));
  const others = v128.or(i8x16.eq(bytes, i8x16.splat(first)), i8x16.eq(bytes, i8x16.splat(second)));
  return i8x16.bitmask(v128.or(lineEnds, others));
}

/** The first such byte from `at` on. A line feed follows all the text, so there is one. */
export function nextBreak(at: usize, first: u8, second: u8): usize {
  let found: u32;
  while (!(found = inline.always(breaksIn(at, first, second)))) at += 16;
  return at + ctz(found);
}

/** The quote that closes the one at `open`, or 0 if a line ends first, or in TSV a cell. */
export function closingQuote(open: usize, delimiter: u8): usize {
  let at = open - 1;
  do {
    at = inline.always(nextBreak(at + 2, QUOTE, delimiter == TAB ? TAB : QUOTE));
    if (load<u8>(at) != QUOTE) return 0;
  } while (load<u8>(at, 1) == QUOTE);
  return at;
}

export function isLineEnd(byte: u8): bool {
  return byte == LINE_FEED || byte == RETURN;
}

export function afterLineEnd(at: usize): usize {
  return at + 1 + <usize>(load<u16>(at) == ((<u16>LINE_FEED) << 8) + RETURN);
}
