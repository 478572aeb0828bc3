import { withRoom } from "../../kernels/pairs.js";

/** Up to this length, a loop beats a call to the encoder. */
const SHORT = 24;

/**
 * Builds UTF-8 in memory that it reuses. Much of the output is stretches of one source text: that is encoded once,
 * at the front, and copied from there.
 */
export class ByteWriter {
  private readonly encoder = new TextEncoder();
  private bytes = new Uint8Array(0);
  private source = "";
  /** Where the output starts: after the source if its units are its bytes, and otherwise at 0. */
  private start = 0;
  private end = 0;

  begin(source = ""): void {
    this.end = 0;
    this.text(source);
    this.source = source;
    this.start = this.end = this.end === source.length ? this.end : 0;
  }

  /** Writes `source.slice(from, to)`. */
  copy(from: number, to: number): void {
    if (this.start === 0) return this.text(this.source.slice(from, to));
    this.reserve(to - from).copyWithin(this.end, from, to);
    this.end += to - from;
  }

  text(text: string): void {
    const bytes = this.reserve(3 * text.length);
    if (text.length <= SHORT) {
      let all = 0;
      for (let i = 0; i < text.length; i++) all |= bytes[this.end + i] = Math.min(text.charCodeAt(i), 0x80);
      if (all < 0x80) return void (this.end += text.length);
    }
    this.end += this.encoder.encodeInto(text, bytes.subarray(this.end)).written;
  }

  /** A copy of what was written since `begin`. */
  take(): Uint8Array {
    return this.bytes.slice(this.start, this.end);
  }

  private reserve(length: number): Uint8Array {
    if (this.end + length > this.bytes.length) this.bytes = withRoom(this.bytes, this.end + length);
    return this.bytes;
  }
}
