// word2vec and fastText cut a long word at a number of bytes, even in the middle of a character.
import { joinBytes } from "../../../base/bytes.js";

/** ASCII's own "substitute". A decoder puts U+FFFD where this would stand. */
const MARK = 0x1a;
/** From here on, Latin-1 has the small letters, with which a word may well end. */
const LATIN_LETTERS = 0xdf;

export const isCutWord = (word: string): boolean => word.endsWith("\x1a") || word.endsWith("\ufffd");

const isTrailing = (byte: number): boolean => byte >= 0x80 && byte < 0xc0;
const lengthFrom = (lead: number): number => (lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);

/** Replaces each part of a character that stands before a space or a tab, so that the rest can be decoded. */
export async function* markingCutWords(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let held: Uint8Array = new Uint8Array(0);
  let isUtf8 = false;
  for await (const piece of pieces) {
    const bytes = joinBytes([held, piece]);
    let at = 0;
    for (; at < bytes.length; at++) {
      if (bytes[at] < 0xc2) continue;
      const whole = at + lengthFrom(bytes[at]);
      let end = at + 1;
      while (end < whole && isTrailing(bytes[end])) end++;
      if (end === whole) isUtf8 = true;
      else if (end === bytes.length) break;
      else if (
        (bytes[end] === 0x20 || bytes[end] === 0x09) &&
        (isUtf8 || end > at + 1 || bytes[at] < LATIN_LETTERS)
      )
        bytes.fill(MARK, at, end);
    }
    held = bytes.slice(at);
    yield bytes.subarray(0, at);
  }
  yield held;
}
