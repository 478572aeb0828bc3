import { joinBytes } from "../../../base/bytes.js";
import type { StreamedFile } from "../../../base/user-file.js";

const NOTHING = new Uint8Array(0);

/** Reads a file a few bytes at a time, since word vectors can be larger than any one array. */
export class ByteStream {
  private rest: Uint8Array = NOTHING;

  constructor(private readonly source: AsyncGenerator<Uint8Array>) {}

  /** Fewer than `length` bytes only at the end. */
  async take(length: number): Promise<Uint8Array> {
    if (this.rest.length === 0) await this.refill();
    if (length <= this.rest.length) return this.takeAtHand(length);
    const bytes = new Uint8Array(length);
    let filled = 0;
    do {
      const part = this.takeAtHand(length - filled);
      bytes.set(part, filled);
      filled += part.length;
    } while (filled < length && (await this.refill()));
    return bytes.subarray(0, filled);
  }

  /** As `take`, but the bytes will be read again. */
  async peek(length: number): Promise<Uint8Array> {
    if (this.rest.length < length) this.rest = joinBytes([await this.take(length), this.rest]);
    return this.rest.subarray(0, length);
  }

  /** All that is left. */
  async *pieces(): AsyncGenerator<Uint8Array> {
    yield this.takeAtHand(Infinity);
    yield* this.source;
  }

  private async refill(): Promise<boolean> {
    const { done, value } = await this.source.next();
    this.rest = value ?? NOTHING;
    return !done;
  }

  private takeAtHand(length: number): Uint8Array {
    const { rest } = this;
    this.rest = rest.subarray(length);
    return rest.subarray(0, length);
  }
}

/** A file that is refused is closed too. */
export async function readStream<T>(
  file: StreamedFile,
  read: (stream: ByteStream) => Promise<T>,
): Promise<T> {
  const pieces = file.pieces();
  try {
    return await read(new ByteStream(pieces));
  } finally {
    await pieces.return(undefined);
  }
}
