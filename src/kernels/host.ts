import { instantiateSync } from "@assemblyscript/loader";
import { binary } from "./binary.generated.js";
import { type AnyPairs, symbolCount } from "./pairs.js";

type Exports = Record<string, (...integers: number[]) => number>;
type Integers = Int32Array | Uint16Array | Uint8Array;

function fromHex(hex: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++) {
    // The digits are 0 to 9 and a to f: a letter has bit 6 set, and its low bits are 9 short of its value.
    const high = hex.charCodeAt(2 * i);
    const low = hex.charCodeAt(2 * i + 1);
    bytes[i] = 16 * (high + 9 * (high >> 6)) + (low & 15) + 9 * (low >> 6);
  }
  return bytes;
}

/** Moves typed arrays into and out of one WebAssembly instance. Addresses last for one kernel call. */
export class WasmHost {
  readonly exports: Exports;
  private readonly memory: WebAssembly.Memory;
  private bytes = new Uint8Array(0);
  private halves = new Uint16Array(0);
  private words = new Int32Array(0);

  /** Throws where WebAssembly or its SIMD is missing or forbidden. */
  constructor() {
    const { exports } = instantiateSync(fromHex(binary)).instance;
    this.exports = exports as Exports;
    this.memory = exports.memory as WebAssembly.Memory;
  }

  reserve(bytes: number): number {
    return this.exports.allocate(bytes);
  }

  /** Copies the first `length` elements in, and returns their address. */
  put(array: Integers, length: number = array.length): number {
    const address = this.reserve(length * array.BYTES_PER_ELEMENT);
    this.viewLike(array).set(array.subarray(0, length), address / array.BYTES_PER_ELEMENT);
    return address;
  }

  /** Copies `length` elements from `address` to the start of `array`. */
  take(address: number, array: Integers, length: number): void {
    const start = address / array.BYTES_PER_ELEMENT;
    array.set(this.viewLike(array).subarray(start, start + length));
  }

  putSymbols(pairs: AnyPairs): number {
    const length = symbolCount(pairs);
    const address = this.put(pairs.symbols, length);
    if (pairs.symbols instanceof Int32Array) return address;
    const wide = this.reserve(4 * length);
    this.exports.widen(address, wide, length);
    return wide;
  }

  putBounds(pairs: AnyPairs): number {
    return this.put(pairs.bounds, 2 * pairs.size + 1);
  }

  /** Calls a kernel of the form `(symbols, bounds, size, out, setting)` that writes `width` integers a trial. */
  scorePairs(kernel: Exports[string], pairs: AnyPairs, out: Int32Array, width: number, setting = 0): void {
    const results = this.reserve(4 * width * pairs.size);
    kernel(this.putSymbols(pairs), this.putBounds(pairs), pairs.size, results, setting);
    this.take(results, out, width * pairs.size);
  }

  private viewLike(array: Integers): Integers {
    // Growing the memory empties every view of it.
    if (this.bytes.length === 0) {
      this.bytes = new Uint8Array(this.memory.buffer);
      this.halves = new Uint16Array(this.memory.buffer);
      this.words = new Int32Array(this.memory.buffer);
    }
    return array instanceof Int32Array ? this.words : array instanceof Uint16Array ? this.halves : this.bytes;
  }
}
