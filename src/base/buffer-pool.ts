// Lends buffers of about a batch's size. One that was used a moment ago is still in the processor's cache, and a new
// one is not, which is most of the cost of reading and writing a file.

const BUFFER_BYTES = 256 * 1024;
/** Smaller ones would waste a buffer. */
const FEWEST_BYTES = BUFFER_BYTES / 4;
const MOST_SPARE = 32;

const lent = new WeakSet<ArrayBufferLike>();
const spare: ArrayBufferLike[] = [];

/** Its bytes may hold anything. It need not be given back. */
export function borrow(length: number): Uint8Array {
  if (length < FEWEST_BYTES || length > BUFFER_BYTES) return new Uint8Array(length);
  const buffer = spare.pop() ?? new ArrayBuffer(BUFFER_BYTES);
  lent.add(buffer);
  return new Uint8Array(buffer, 0, length);
}

/** For whoever reads these bytes last. Bytes that were not borrowed are left alone. */
export function giveBack({ buffer }: ArrayBufferView): void {
  if (lent.delete(buffer) && spare.length < MOST_SPARE) spare.push(buffer);
}
