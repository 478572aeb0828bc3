// Linear memory: static data, then the symbol table, then a stack that the host shares.

/** One zeroed u64 for each symbol below 2^21. A kernel clears what it sets. Unused pages cost nothing. */
export const TABLE: usize = 1 << 16;
const TABLE_BYTES: usize = 8 << 21;
const STACK: usize = TABLE + TABLE_BYTES + 256;
/** Vector loads and stores may run this far past the end of an allocation. */
const SLACK: usize = 256;

/** The bytes of the stack in use. This is kept in memory, since all the binaries share one stack. */
const USED: usize = 16;

/** Each growth makes the host collect its garbage, so it takes half as much again if it can. */
function grow(pages: i32): bool {
  return memory.grow(max(pages, memory.size() >> 1)) >= 0 || memory.grow(pages) >= 0;
}

/** Uninitialised, 16-byte aligned memory, valid until `release`. */
export function allocate(bytes: usize): usize {
  const start = mark();
  const end = (<u64>start + bytes + SLACK + 15) & ~15;
  const missing = <i32>((end + 0xffff) >> 16) - memory.size();
  // The host reads addresses as signed integers, so they stay below 2 GiB.
  if (missing > 0 && (end >> 31 != 0 || !grow(missing))) unreachable();
  release(<usize>end);
  return start;
}

export function mark(): usize {
  return STACK + load<usize>(USED);
}

/** Frees all that was allocated since `mark` returned this position. */
export function release(position: usize): void {
  store<usize>(USED, position - STACK);
}

/** For the host, after a kernel has stopped half way. */
export function clearTable(): void {
  memory.fill(TABLE, 0, TABLE_BYTES);
}

/** The address of element `index` of an i32 array. */
export function slot(array: usize, index: i32): usize {
  return array + ((<usize>index) << 2);
}

export function get(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

export function set(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((<usize>index) << 2), value);
}
