import { Decoder, decodePieces } from "../decode.js";
import type { Notify } from "../errors.js";
import { blocksOf, splitLines } from "../lines.js";

/** Calls `onLine` with each line of a text file of any size, and its number. */
export async function forEachLine(
  name: string,
  pieces: AsyncIterable<Uint8Array>,
  notify: Notify | undefined,
  onLine: (text: string, line: number) => void,
): Promise<void> {
  for await (const { text, line } of blocksOf(name, decodePieces(pieces, new Decoder(name, { notify }))))
    splitLines(text).forEach((content, i) => onLine(content, line + i));
}
