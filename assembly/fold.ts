// Rewrites texts by a table of what each character becomes. src/kernels/fold.ts says what its entries mean.
//
// Letters of ASCII and single spaces go 64 bytes at a time, where the table does no more than lower their case.
// Invariant: the output has no space at its start, and never two together.
import { SPACE, encode, endOf, equalBits, setSpan, startOf } from "./shared/bytes";
import { get } from "./shared/memory";

const UNKNOWN = 0;
const DROPPED = -1;
const NUMERIC = -2;
const ELISION = -3;
const ALONE = -5;
const APOSTROPHE = 0x27;

const LOW_HALVES: u64 = 0x0000ffff0000ffff;
/** The constants of `foldBlock`. As literals they would be built again for each block. */
const VECTORS = memory.data(80, 16);

/** Whether anything beyond ASCII has been written. */
let isWide = false;

function isDigit(symbol: i32): bool {
  return <u32>(symbol - 0x30) < 10;
}

function isPlainNonDigit(symbol: i32): bool {
  return symbol < 0x80 && symbol != APOSTROPHE && !isDigit(symbol);
}

/** The bits of the 16 bytes that are letters, and above them those that are spaces. It writes them, as they become. */
function foldBlock(
  from: usize,
  out: usize,
  caseBit: v128,
  lowering: v128,
  shift: v128,
  limit: v128,
  space: v128,
): u32 {
  const given = v128.load(from);
  const letters = i8x16.gt_s(limit, i8x16.add(v128.or(given, caseBit), shift));
  v128.store(out, v128.or(given, v128.and(letters, lowering)));
  return i8x16.bitmask(letters) | (equalBits(given, space) << 16);
}

let copied: usize = 0;

/** Copies a run of characters beyond ASCII that stay, or that stay as words. Returns its end, and sets `copied`. */
function copyKept(from: usize, end: usize, table: usize, out: usize, isAfterSpace: bool): usize {
  while (from < end) {
    const bytes = load<u32>(from);
    const two = ((bytes & 0x1f) << 6) | ((bytes >> 8) & 0x3f);
    if ((bytes & 0xf0) == 0xe0) {
      const point = <i32>((two << 6) | ((bytes >> 16) & 0x3f));
      const entry = get(table, point);
      store<u32>(out, (bytes & 0xffffff) | ((<u32>SPACE) << 24));
      if (entry == point) {
        out += 3;
        isAfterSpace = false;
      } else if (isAfterSpace && entry == ALONE - point) out += 4;
      else break;
      from += 3;
    } else if ((bytes & 0xe0) == 0xc0 && get(table, two) == two) {
      store<u16>(out, bytes);
      out += 2;
      from += 2;
      isAfterSpace = false;
    } else break;
  }
  copied = out;
  return from;
}

/** Returns where the output ends, or 0 if the table is not enough. */
function foldText(from: usize, end: usize, table: usize, start: usize): usize {
  const caseBit = v128.load(VECTORS);
  const lowering = v128.load(VECTORS, 16);
  const shift = v128.load(VECTORS, 32);
  const limit = v128.load(VECTORS, 48);
  const space = v128.load(VECTORS, 64);
  let out = start;
  // The last byte that was written.
  let previous = <i32>SPACE;
  while (from < end) {
    let point = <i32>load<u8>(from);
    if (point >= 0xc0) {
      const stop = copyKept(from, end, table, out, previous == SPACE);
      if (stop > from) {
        from = stop;
        out = copied;
        previous = load<u8>(out - 1);
        isWide = true;
        continue;
      }
    }
    if ((load<u16>(from) & 0x8080) == 0) {
      let follows = <u64>(previous == SPACE);
      let run: i32;
      while (true) {
        const w = <u64>inline.always(foldBlock(from, out, caseBit, lowering, shift, limit, space));
        const x = <u64>inline.always(foldBlock(from + 16, out + 16, caseBit, lowering, shift, limit, space));
        const y = <u64>inline.always(foldBlock(from + 32, out + 32, caseBit, lowering, shift, limit, space));
        const z = <u64>inline.always(foldBlock(from + 48, out + 48, caseBit, lowering, shift, limit, space));
        const even = w | (y << 32);
        const odd = x | (z << 32);
        const letters = (even & LOW_HALVES) | ((odd & LOW_HALVES) << 16);
        const spaces = ((even >> 16) & LOW_HALVES) | (odd & ~LOW_HALVES);
        const stops = ~(letters | spaces) | (spaces & ((spaces << 1) | follows));
        run = min(<i32>ctz(stops), <i32>(end - from));
        if (run < 64) break;
        follows = spaces >> 63;
        from += 64;
        out += 64;
      }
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

/** Whether each of the 26 letters from `first` becomes the one `by` further on. */
function shiftsAll(table: usize, first: i32, by: i32): bool {
  for (let letter = first; letter < first + 26; letter++) if (get(table, letter) != letter + by) return false;
  return true;
}

/**
 * Writes the texts from `out` on, and their spans. A text that the table cannot settle gets a span of zeros.
 * Returns twice the number of those, plus one if any text that was written is not ASCII.
 */
export function fold(spans: usize, count: i32, table: usize, outSpans: usize, out: usize): i32 {
  const areSmallKept = shiftsAll(table, 0x61, 0) && get(table, SPACE) == SPACE;
  const lowers = shiftsAll(table, 0x41, 0x20);
  v128.store(VECTORS, i8x16.splat(lowers || shiftsAll(table, 0x41, 0) ? 0x20 : 0));
  v128.store(VECTORS, i8x16.splat(lowers ? 0x20 : 0), 16);
  v128.store(VECTORS, i8x16.splat(<i8>(0x80 - 0x61)), 32);
  v128.store(VECTORS, i8x16.splat(<i8>(areSmallKept ? 26 - 0x80 : -0x80)), 48);
  v128.store(VECTORS, i8x16.splat(<i8>(areSmallKept ? 0x20 : -1)), 64);
  let unsettled = 0;
  isWide = false;
  for (let s = 0; s < count; s++) {
    const end = inline.always(foldText(startOf(spans, s), endOf(spans, s), table, out));
    setSpan(outSpans, s, select(out, 0, end), end);
    unsettled += <i32>(end == 0);
    out = max(out, end);
  }
  return 2 * unsettled + <i32>isWide;
}
