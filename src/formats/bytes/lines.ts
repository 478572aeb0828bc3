import { InputError } from "../../base/errors.js";
import { counted } from "../../base/wording.js";

/** The most UTF-16 units in one row, or in one whole document. */
export const ROW_LIMIT = 16_000_000;

const LINE_END = /\r\n?|\n/;

/** Whole rows, and the number of the line on which they start. */
export interface Block {
  text: string;
  line: number;
}

/** Like `indexOf`, but the text's length stands for "nowhere". */
export function find(text: string, sought: string, from: number): number {
  const at = text.indexOf(sought, from);
  return at < 0 ? text.length : at;
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  for (let at = text.indexOf("\r"); at >= 0; at = text.indexOf("\r", at + 1))
    if (text[at + 1] !== "\n") count++;
  return count;
}

/** Where the next line starts, given where one ends. */
export const afterLineEnd = (text: string, end: number): number =>
  end + (text.startsWith("\r\n", end) ? 2 : 1);

/** Where the line that holds `at` starts. */
export function lineStart(text: string, at: number): number {
  while (at > 0 && text[at - 1] !== "\n" && text[at - 1] !== "\r") at--;
  return at;
}

/** The length of the lines that are surely whole. A carriage return at the very end may yet get its line feed. */
export const wholeLines = (text: string): number =>
  lineStart(text, text.length - Number(text.endsWith("\r")));

export function splitLines(text: string): string[] {
  const lines = text.split(text.includes("\r") ? LINE_END : "\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** Its line counts from the start of the piece that could not be decoded. */
export class DecodeError extends InputError {}

/** Gives a `DecodeError` its place in the file, where its piece follows `text`, which starts on `line`. */
export function placed(error: unknown, text: string, line = 1): unknown {
  if (!(error instanceof DecodeError)) return error;
  return new InputError(error.file, line + countLineEnds(text) + Number(error.line) - 1, error.reason);
}

export function tooLong(file: string, line: number | undefined, advice: string): InputError {
  const limit = counted(ROW_LIMIT, "character");
  return new InputError(file, line, `this is longer than the ${limit} that one row may have. ${advice}.`);
}

/** Regroups text so that no row is split. `wholeRows` gives the length of those that a text begins with. */
export async function* blocksOf(
  file: string,
  pieces: AsyncIterable<string>,
  wholeRows: (text: string) => number = wholeLines,
  line = 1,
): AsyncGenerator<Block> {
  let pending = "";
  // A long row is searched again only when it has doubled, which keeps the time linear.
  let wanted = 0;
  try {
    for await (const piece of pieces) {
      pending += piece;
      if (pending.length < wanted) continue;
      const end = wholeRows(pending);
      if (end > 0) {
        const text = pending.slice(0, end);
        yield { text, line };
        line += countLineEnds(text);
        pending = pending.slice(end);
      }
      if (pending.length > ROW_LIMIT)
        throw tooLong(file, line, "Close any quote that is left open, or split the text");
      wanted = Math.min(2 * pending.length, ROW_LIMIT + 1);
    }
  } catch (error) {
    throw placed(error, pending, line);
  }
  if (pending) yield { text: pending, line };
}
