// What the host needs to move a batch in.
export { allocate, reset } from "./shared/memory";

/** Copies u16 symbols to i32 ones. */
export function widen(from: usize, to: usize, length: i32): void {
  for (const end = from + ((<usize>length) << 1); from < end; from += 16, to += 32) {
    v128.store(to, v128.load16x4_u(from));
    v128.store(to, v128.load16x4_u(from, 8), 16);
  }
}
