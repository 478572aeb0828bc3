// Rewrites texts by a table of what each character becomes. src/kernels/fold.ts says what its entries mean.
//
// Runs of ASCII that stay or only lose their capitals go sixteen bytes at a time, by set membership on nibbles
// (Muła 2018). Invariant: the output has no space at its start, and never two together.
import { SPACE, encode, endOf, equalBits, setSpan, startOf } from "./shared/bytes";
import { get } from "./shared/memory";

const UNKNOWN = 0;
const DROPPED = -1;
const NUMERIC = -2;
const ELISION = -3;
const ALONE = -5;
const APOSTROPHE = 0x27;

/** Whether anything beyond ASCII has been written. */
let isWide = false;

function isDigit(symbol: i32): bool {
  return <u32>(symbol - 0x30) < 10;
}

function isPlainNonDigit(symbol: i32): bool {
  return symbol < 0x80 && symbol != APOSTROPHE && !isDigit(symbol);
}

/** Returns where the output ends, or 0 if the table is not enough. `lowering` is what a capital gains. */
function foldText(from: usize, end: usize, table: usize, members: v128, lowering: v128, start: usize): usize {
  const bits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
  let out = start;
  // The last byte that was written.
  let previous = <i32>SPACE;
  while (from < end) {
    let point = <i32>load<u8>(from);
    if ((load<u16>(from) & 0x8080) == 0) {
      let follows = <u32>(previous == SPACE);
      let run: i32;
      do {
        const given = v128.load(from);
        const isCapital = i8x16.lt_s(
          i8x16.add(given, i8x16.splat(<i8>(0x80 - 0x41))),
          i8x16.splat(<i8>(26 - 0x80)),
        );
        const block = i8x16.add(given, v128.and(isCapital, lowering));
        const row = i8x16.swizzle(members, v128.and(block, i8x16.splat(15)));
        const strangers = equalBits(
          v128.and(row, i8x16.swizzle(bits, i8x16.shr_u(block, 4))),
          i8x16.splat(0),
        );
        const spaces = equalBits(block, i8x16.splat(SPACE));
        const stops = strangers | (spaces & ((spaces << 1) | follows));
        v128.store(out, block);
        // Moving on by a constant lets the next block start before this one is judged.
        if (!(stops | (<u32>(end - from <= 16)))) {
          follows = spaces >> 15;
          from += 16;
          out += 16;
          continue;
        }
        run = min(<i32>ctz(stops), <i32>(end - from));
        break;
      } while (true);
      from += run;
      out += run;
      previous = select<i32>(load<u8>(out - 1), SPACE, out > start);
      if (from == end) break;
      point = load<u8>(from);
    }
    from++;
    if (point >= 0x80) {
      if (point >= 0xf0) return 0;
      const isLong = point >= 0xe0;
      point = ((point & 0x1f) << 6) | (load<u8>(from++) & 0x3f);
      if (isLong) point = (point << 6) | (load<u8>(from++) & 0x3f);
    }
    let symbol = get(table, point);
    if (symbol <= UNKNOWN) {
      if (symbol <= ALONE) {
        store<u8>(out, SPACE);
        out = inline.always(encode(ALONE - symbol, out + <usize>(previous != SPACE)));
        store<u8>(out++, (previous = SPACE));
        isWide = true;
        continue;
      }
      if (symbol == DROPPED) continue;
      if (symbol == ELISION && previous != SPACE) symbol = APOSTROPHE;
      else if (symbol != NUMERIC) return 0;
      else {
        const next = from < end ? <i32>load<u8>(from) : SPACE;
        if (isDigit(previous) && isDigit(next)) symbol = point;
        else if (isPlainNonDigit(previous) || isPlainNonDigit(next)) symbol = SPACE;
        else return 0;
      }
    }
    if (symbol >= 0x80) {
      out = inline.always(encode(symbol, out));
      isWide = true;
    } else {
      store<u8>(out, symbol);
      out += <usize>(((symbol ^ SPACE) | (previous ^ SPACE)) != 0);
    }
    previous = symbol;
  }
  return out - ((<usize>(previous == SPACE)) & (<usize>(out > start)));
}

/**
 * Writes the texts from `out` on, and their spans. A text that the table cannot settle gets a span of zeros.
 * Returns twice the number of those, plus one if any text that was written is not ASCII.
 */
export function fold(spans: usize, count: i32, table: usize, outSpans: usize, out: usize): i32 {
  let lowers = true;
  for (let capital = 0x41; capital <= 0x5a; capital++)
    lowers = lowers && get(table, capital) == capital + 0x20;
  const members = v128.load(table, 4 << 16);
  const lowering = i8x16.splat(lowers ? 0x20 : 0);
  let unsettled = 0;
  isWide = false;
  for (let s = 0; s < count; s++) {
    const end = inline.always(foldText(startOf(spans, s), endOf(spans, s), table, members, lowering, out));
    setSpan(outSpans, s, select(out, 0, end), end);
    unsettled += <i32>(end == 0);
    out = max(out, end);
  }
  return 2 * unsettled + <i32>isWide;
}
