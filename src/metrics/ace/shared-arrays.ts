/** An array that threads share when it is sent to them, wherever the platform allows that. */
export function sharedArray<T>(
  type: { new (buffer: ArrayBuffer): T; BYTES_PER_ELEMENT: number },
  length: number,
): T {
  const Memory = globalThis.SharedArrayBuffer ?? ArrayBuffer;
  return new type(new Memory(length * type.BYTES_PER_ELEMENT) as unknown as ArrayBuffer);
}
