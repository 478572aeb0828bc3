// Numbers 64-bit values in order of first appearance, by their bits, so that each is turned into text only once.
import { allocate, get, set } from "../shared/memory";

/** Writes each value's number to `ids`, and the distinct ones to the front of `values`. Returns how many those are. */
export function numberValues(values: usize, count: i32, ids: usize): i32 {
  const bits = 33 - clz(count);
  const places = allocate(4 << bits);
  memory.fill(places, 0, 4 << bits);
  let distinct = 0;
  for (let i = 0; i < count; i++) {
    const value = load<u64>(values + (i << 3));
    let place = <i32>(((value ^ (value >> 32)) * 0x9e3779b97f4a7c15) >> (64 - bits));
    let id: i32;
    while ((id = get(places, place) - 1) >= 0 && load<u64>(values + (id << 3)) != value)
      place = (place + 1) & ((1 << bits) - 1);
    if (id < 0) {
      store<u64>(values + ((id = distinct) << 3), value);
      set(places, place, ++distinct);
    }
    set(ids, i, id);
  }
  return distinct;
}
