export const bytesOf = (array: ArrayBufferView): Uint8Array =>
  new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

/** `make` gives the room, where there is more than one part. */
export function joinBytes(
  parts: readonly Uint8Array[],
  make = (length: number): Uint8Array => new Uint8Array(length),
): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = make(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
