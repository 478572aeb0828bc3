import { type Source, joinBytes, readPieces } from "../bytes.js";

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

/** A source that is not gzip, and whose pieces are best left whole: what is taken from one is not copied. */
export interface UnpackedSource {
  name: string;
  unpacked(): AsyncGenerator<Uint8Array>;
}

/** Gzip is told by the bytes, as a server may have taken it off whatever the name. A refused file is closed too. */
export async function readStream<T>(
  source: Source | UnpackedSource,
  read: (name: string, stream: ByteStream) => Promise<T>,
): Promise<T> {
  const pieces = "unpacked" in source ? source.unpacked() : readPieces(source);
  try {
    return await read(source.name, new ByteStream(pieces));
  } finally {
    await pieces.return(undefined);
  }
}
