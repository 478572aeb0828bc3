import { type Pairs, withRoom } from "../kernels/pairs.js";

interface Utf16Writer {
  write(text: string, offset: number, encoding: "utf16le"): number;
}

// Where there is a Buffer, it copies a string natively, many times faster than a loop.
const nativeBuffer = (globalThis as { Buffer?: { from(memory: ArrayBufferLike): Utf16Writer } }).Buffer;

const SURROGATE = /[\ud800-\udfff]/;

/** A chunk's texts as UTF-16 code units. */
export class Units implements Pairs<Uint16Array> {
  size = 0;
  symbols = new Uint16Array(0);
  bounds = new Int32Array(1);
  private joined = "";
  private writer: Utf16Writer | undefined;

  /** Takes the texts joined, once `bounds` says where each ends. One large copy is cheaper than many small. */
  fill(joined: string, size: number): void {
    this.joined = joined;
    this.size = size;
    if (this.symbols.length <= joined.length) {
      this.symbols = withRoom(this.symbols, joined.length + 1);
      this.writer = nativeBuffer?.from(this.symbols.buffer);
    }
    const { symbols, writer } = this;
    if (writer) writer.write(joined, 0, "utf16le");
    else for (let i = 0; i < joined.length; i++) symbols[i] = joined.charCodeAt(i);
  }

  /** Whether every unit is a whole code point. */
  get areCodePoints(): boolean {
    return !SURROGATE.test(this.joined);
  }

  /** Sequence `s` as a string. */
  text(s: number): string {
    return this.joined.slice(this.bounds[s], this.bounds[s + 1]);
  }
}
