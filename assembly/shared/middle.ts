// What is left of a trial's texts without their common ends. It always holds whole characters.
import { bytePrefix, byteSuffix, decode, isAscii, isContinuation, lengthOf, startOf } from "./bytes";
import { slot } from "./memory";

/** Where the two sides start, and their lengths: in bytes, or after `widen` in i32 code points. */
export let a: usize = 0;
export let b: usize = 0;
export let n = 0;
export let m = 0;
/** Whether each byte that is left is a character. */
export let isNarrow = true;

/** `areAscii` promises that all the texts are. */
export function take(spans: usize, trial: i32, areAscii: bool, dropsStart: bool, dropsEnd: bool): void {
  const x = startOf(spans, 2 * trial);
  const y = startOf(spans, 2 * trial + 1);
  const xLength = lengthOf(spans, 2 * trial);
  const yLength = lengthOf(spans, 2 * trial + 1);
  const shortest = min(xLength, yLength);
  let prefix = dropsStart ? inline.always(bytePrefix(x, y, shortest)) : 0;
  if (!areAscii) while (prefix < shortest && isContinuation(x + prefix)) prefix--;
  let suffix = dropsEnd ? inline.always(byteSuffix(x + xLength, y + yLength, shortest - prefix)) : 0;
  if (!areAscii) while (suffix > 0 && isContinuation(x + xLength - suffix)) suffix--;
  a = x + prefix;
  b = y + prefix;
  n = xLength - prefix - suffix;
  m = yLength - prefix - suffix;
  isNarrow = areAscii || (isAscii(a, n) && isAscii(b, m));
}

/** `space` holds an i32 for each byte. */
export function widen(space: usize): void {
  n = decode(a, n, space);
  m = decode(b, m, slot(space, n));
  a = space;
  b = slot(space, n);
}
