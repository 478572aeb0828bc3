// The parts of a zip archive (PKWARE's APPNOTE). fflate's own reader unpacks a part whole, and checks no checksum.
import { Inflate } from "fflate";

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64 = 0xffffffff;
const DEFLATED = 8;
/** A step unpacks to at most a thousand times this. */
const STEP_BYTES = 1 << 14;

export interface Part {
  /** Unpacked, in bytes. */
  readonly size: number;
  /** Unpacks only as far as it is read. */
  pieces(): Generator<Uint8Array>;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crc32(bytes: Uint8Array, before: number): number {
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc;
}

function* unpacked(
  packed: Uint8Array,
  isDeflated: boolean,
  size: number,
  checksum: number,
): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const inflater = new Inflate((piece) => ready.push(piece));
  let [length, crc] = [0, 0];
  for (let at = 0; at < packed.length && length <= size; at += STEP_BYTES) {
    const step = packed.subarray(at, at + STEP_BYTES);
    if (isDeflated) inflater.push(step, at + STEP_BYTES >= packed.length);
    else ready.push(step);
    for (const piece of ready.splice(0)) {
      [length, crc] = [length + piece.length, crc32(piece, crc)];
      yield piece;
    }
  }
  if (length !== size || crc !== checksum) throw new Error("a part fails its checksum");
}

/** By name, in lower case and with forward slashes. */
export function partsOf(bytes: Uint8Array): Map<string, Part> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const word = (at: number): number => view.getUint32(at, true);
  const long = (at: number): number => word(at) + 2 ** 32 * word(at + 4);

  /** A number that does not fit its field stands in the entry's extra data. */
  function widened(fields: number[], extra: number, extraEnd: number): number[] {
    while (extra < extraEnd && short(extra) !== 1) extra += 4 + short(extra + 2);
    let at = extra - 4;
    return fields.map((field) => (field === IN_ZIP64 ? long((at += 8)) : field));
  }

  let end = bytes.length - 22;
  while (end >= 0 && word(end) !== END_OF_DIRECTORY) end--;
  if (end < 0) throw new Error("it is cut short");
  const isZip64 = end >= 20 && word(end - 20) === ZIP64_LOCATOR;
  const parts = new Map<string, Part>();
  for (let at = isZip64 ? long(long(end - 12) + 48) : word(end + 16); word(at) === DIRECTORY_ENTRY;) {
    const extra = at + 46 + short(at + 28);
    const extraEnd = extra + short(at + 30);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extra));
    const [size, packedSize, local] = widened([word(at + 24), word(at + 20), word(at + 42)], extra, extraEnd);
    const [isDeflated, checksum] = [short(at + 10) === DEFLATED, word(at + 16) | 0];
    parts.set(name.toLowerCase().replaceAll("\\", "/").replace(/^\//, ""), {
      size,
      pieces() {
        const start = local + 30 + short(local + 26) + short(local + 28);
        return unpacked(bytes.subarray(start, start + packedSize), isDeflated, size, checksum);
      },
    });
    at = extraEnd + short(at + 32);
  }
  return parts;
}
