import { likeness } from "../kernels/shared/likeness.js";
import { writeText } from "../kernels/texts.js";

/** More of a word than `likeness` reads. */
const UNITS = 40;
const bytes = new Uint8Array(2 * 3 * UNITS);

/** From 0 to 255: how alike two words are in spelling. */
export function wordLikeness(a: string, b: string): number {
  const middle = writeText(a.slice(0, UNITS), bytes, 0);
  return likeness(bytes, 0, middle, middle, writeText(b.slice(0, UNITS), bytes, middle));
}
