// A quick test that spares most sentences the search of spacing.ts.
// Invariant: in two runs that it credits, the first words differ and one starts the other, or the last words differ
// and one ends the other. Doubled letters aside, that is.
import { MOST_PARTS, type Spelling } from "../word-lists.js";

/** The most letters that two runs may differ by. */
export const MOST_APART = 3;

export interface Sentences {
  readonly meant: readonly Spelling[];
  readonly typed: readonly Spelling[];
  /** For each word of `typed`. A run is credited only if it has an odd word. */
  readonly isOdd: readonly boolean[];
  fits(meant: string[], typed: string[]): boolean;
}

/** `count` words from `at` on, or with a `step` of -1 up to it. */
function runOf(words: readonly Spelling[], at: number, count: number, step: number): string[] {
  const from = step > 0 ? at : at + 1 - count;
  return words.slice(from, from + count).map(({ letters }) => letters);
}

/** Whether any runs fit that start at words `i` and `j`, or with a `step` of -1 end there. */
function fitFrom({ meant, typed, isOdd, fits }: Sentences, i: number, j: number, step: number): boolean {
  const [mostSaid, mostHeard] = step > 0 ? [meant.length - i, typed.length - j] : [i + 1, j + 1];
  let [hasOdd, length, mask] = [false, 0, 0];
  for (let heard = 1; heard <= Math.min(mostHeard, MOST_PARTS); heard++) {
    const last = j + step * (heard - 1);
    hasOdd ||= isOdd[last];
    length += typed[last].letters.length;
    mask |= typed[last].mask;
    for (let said = 1, ownLength = 0, ownMask = 0; hasOdd && said <= Math.min(mostSaid, MOST_PARTS); said++) {
      ownLength += meant[i + step * (said - 1)].letters.length;
      ownMask |= meant[i + step * (said - 1)].mask;
      // Where both sides have several words, only the spaces may differ.
      const isNear =
        said > 1 && heard > 1
          ? length === ownLength && mask === ownMask
          : said + heard === 2 || Math.abs(length - ownLength) <= MOST_APART;
      if (isNear && fits(runOf(meant, i, said, step), runOf(typed, j, heard, step))) return true;
    }
  }
  return false;
}

const shareStart = (a: string, b: string): boolean =>
  a.length < b.length ? b.startsWith(a) : a.startsWith(b);
const shareEnd = (a: string, b: string): boolean => (a.length < b.length ? b.endsWith(a) : a.endsWith(b));

export function mayBeRespaced(sentences: Sentences): boolean {
  const { meant, typed, isOdd } = sentences;
  for (let j = 0; j < typed.length; j++) {
    let [mayStart, mayEnd] = [false, false];
    for (let k = 0; k < MOST_PARTS; k++) {
      mayStart ||= j + k < typed.length && isOdd[j + k];
      mayEnd ||= j >= k && isOdd[j - k];
    }
    const { letters, once, first, last } = typed[j];
    for (let i = 0; (mayStart || mayEnd) && i < meant.length; i++) {
      const own = meant[i];
      const starts = mayStart && own.first === first && own.letters !== letters && shareStart(own.once, once);
      if (starts && fitFrom(sentences, i, j, 1)) return true;
      const ends = mayEnd && own.last === last && own.letters !== letters && shareEnd(own.once, once);
      if (ends && fitFrom(sentences, i, j, -1)) return true;
    }
  }
  return false;
}
